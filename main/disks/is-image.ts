/** Tells disk images from other files, and keeps other files from being saved over them. */
import { statSync } from 'node:fs';
import { extname } from 'node:path';
import { AmbiguousFormatError } from '../../emulator/disk/detect';
import { IMAGE_EXTENSIONS } from '../../emulator/disk/image';
import { UserError } from '../../emulator/errors';
import { withOpenFile } from './busy-files';
import { errorCode, withPathInErrors } from './failures';
import { readImage } from './image-file';
import { resolveLinks } from './paths';

/** A file with an image's extension counts as one even if it is damaged. */
export function isImage(path: string): boolean {
  if (IMAGE_EXTENSIONS.includes(extname(path).slice(1).toLowerCase())) return true;
  try {
    readImage(path);
    return true;
  } catch (error) {
    return error instanceof AmbiguousFormatError;
  }
}

/** A file that another program keeps from being read may be an image, and may be let go just in time to be replaced. */
function refuseIfBusy(path: string): void {
  try {
    withOpenFile(path, 'r', () => {});
  } catch (error) {
    if (errorCode(error) === 'EBUSY') throw error;
  }
}

/** For a printout, a snapshot or a guest's file that may replace another: these keep no backup. */
export function refuseToReplaceImage(path: string): void {
  withPathInErrors(path, () => {
    const stats = statSync(path, { throwIfNoEntry: false });
    if (!stats?.isFile() || stats.size === 0) return;
    refuseIfBusy(path);
    if (!isImage(resolveLinks(path))) return;
    throw new UserError({
      en: 'It is a disk image, and is never replaced by another kind of file. Choose another name or folder.',
      de: 'Das ist ein Diskettenabbild; es wird nie durch eine andere Art von Datei ersetzt. Wählen Sie einen anderen Namen oder Ordner.',
    });
  });
}
