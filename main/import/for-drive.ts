/** What the window and `a5120 run` share when files take the place of a disk. */
import { parse } from 'node:path';
import type { MachineConfig } from '../../emulator/config';
import { BOOT_FORMATS, choicesFor } from '../../emulator/cpa/options';
import type { FormatId } from '../../emulator/disk/formats';
import { hostName } from '../../emulator/disk/names';
import type { Message } from '../../emulator/errors';
import type { Drives } from '../controller/controller';
import { withPathInErrors } from '../disks/failures';
import { generatedDisk } from '../system-disks';
import { type Collection, type Found, leftOut, notesOf } from './collect';
import { isProgram } from './file-types';
import { formatFor, type Made, makeDisks, nothingToTake } from './make-disks';

const MAX_STEM = 64;

/** A read-me beside an image is no reason to ask which of the two is meant. A program is. */
export function soleImage({ files, images }: Collection): Found | null {
  return images.length === 1 && !files.some(({ path }) => isProgram(path)) ? images[0] : null;
}

/** What is passed over when an image is taken. */
export function notesBesideImage({ files, remarks }: Collection): Message[] {
  const text = leftOut({ en: 'It lies beside the disk image.', de: 'Das liegt neben dem Diskettenabbild.' });
  return notesOf([...files.map(({ path }) => ({ path, text })), ...remarks]);
}

/** A name for the disk that comes of this path, without an extension. */
export function stemOf(path: string, isFolder: boolean): string {
  const { base, name } = parse(path);
  return hostName((isFolder ? base : name).slice(0, MAX_STEM).replace(/\p{Cc}/gu, '_') || 'disk');
}

/** The disk for drive A gets a system too, since CP/A starts from there. `source` is for messages. */
export async function disksForDrive(
  source: string,
  collection: Collection,
  config: MachineConfig,
  drive: number,
  format: FormatId = formatFor(config.drives[drive], drive === 0),
): Promise<Made & { readonly format: FormatId }> {
  const boots = drive === 0 && BOOT_FORMATS.includes(format);
  const first = boots ? await generatedDisk({ ...choicesFor(config), format }) : undefined;
  return withPathInErrors(source, () => {
    if (collection.files.length === 0 && collection.remarks.length > 0) throw nothingToTake(collection.remarks);
    return { ...makeDisks(collection, { format, first }), format };
  });
}

/** The empty drives that take the same disks as `like`. Drive A is left to the system. */
export function freeDrives(drives: Drives, { drives: settings }: MachineConfig, like: number): number[] {
  const takesTheSame = (drive: number): boolean =>
    formatFor(settings[drive], false) === formatFor(settings[like], false);
  return [...settings.keys()].filter(
    (drive) => drive > 0 && drives.isFitted(drive) && !drives.at(drive) && takesTheSame(drive),
  );
}
