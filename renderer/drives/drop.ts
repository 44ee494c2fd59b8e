import { type DragEvent, type HTMLAttributes, useState } from 'react';
import { current, offer, report, send } from '../workstation';
import { withFoldersZipped } from './folder-zip';

type DropProps = HTMLAttributes<HTMLElement> & { 'data-dropping': boolean };

/** The properties that make an element take dropped files. It has `data-dropping="true"` while they hang over it. */
export function useFileDrop(
  take: (tickets: string[]) => Promise<unknown>,
  filesOf = async ({ files }: DataTransfer): Promise<File[]> => [...files],
): DropProps {
  const [dropping, setDropping] = useState(false);
  const hasFiles = (event: DragEvent): boolean => event.dataTransfer.types.includes('Files');
  return {
    'data-dropping': dropping,
    onDragOver(event) {
      if (!hasFiles(event)) return;
      event.preventDefault();
      event.dataTransfer.dropEffect = 'copy';
      setDropping(true);
    },
    onDragLeave(event) {
      if (!event.currentTarget.contains(event.relatedTarget as Node | null)) setDropping(false);
    },
    onDrop(event) {
      if (!hasFiles(event)) return;
      event.preventDefault();
      setDropping(false);
      filesOf(event.dataTransfer).then(offer).then(take).catch(report);
    },
  };
}

/** For images, and for all that can become a disk. Without a drive, the workstation picks a free one. */
export function useDiskDrop(drive?: number): DropProps {
  return useFileDrop(
    (tickets) =>
      drive === undefined
        ? send({ type: 'drive.dropAnywhere', tickets })
        : send({ type: 'drive.drop', drive, tickets }),
    current('about')?.frontEnd === 'browser' ? withFoldersZipped : undefined,
  );
}
