import { type DragEvent, type HTMLAttributes, useState } from 'react';
import { offer, report } from '../workstation';

type DropProps = HTMLAttributes<HTMLElement> & { 'data-dropping': boolean };

/** The properties that make an element take dropped files. It has `data-dropping="true"` while they hang over it. */
export function useFileDrop(take: (tickets: string[]) => Promise<unknown>): DropProps {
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
      offer(event.dataTransfer.files).then(take).catch(report);
    },
  };
}
