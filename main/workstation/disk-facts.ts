/** Small questions about a disk, and the end of its stay in a drive. */
import { parse } from 'node:path';
import type { FormatId } from '../../emulator/disk/formats';
import { type Message, UserError } from '../../emulator/errors';
import type { Disk } from '../disks/disk';
import { saveImage } from '../disks/image-file';
import { disksFolder } from '../settings/folders';
import { unusedPath } from '../unused-path';

/** Null if the disk is blank, foreign, or could have more than one. */
export function knownFormat(disk: Disk): FormatId | null {
  try {
    return disk.format().id;
  } catch (error) {
    if (error instanceof UserError) return null;
    throw error;
  }
}

/** Like `Disk.close`, but what was written to a disk without a file is rescued too. */
export function closeDisk(disk: Disk, data: string): Message | null {
  if (disk.path || !disk.unsaved) return disk.close();
  const path = unusedPath(disksFolder(data), `${parse(disk.label).name}.hfe`);
  saveImage(path, disk.medium, { acceptLoss: true });
  disk.close();
  return {
    en: `${disk.label} had no file and was written to, so it was saved as ${path}.`,
    de: `${disk.label} hatte keine Datei und wurde beschrieben; die Diskette steht jetzt in ${path}.`,
  };
}
