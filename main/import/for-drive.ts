/** What the window and `a5120 run` share when files take the place of a disk. */
import { parse } from 'node:path';
import type { MachineConfig } from '../../emulator/config';
import { BOOT_FORMATS, choicesFor, DEFAULT_OPTIONS } from '../../emulator/cpa/options';
import type { FormatId } from '../../emulator/disk/formats';
import { hostName } from '../../emulator/disk/names';
import type { Drives } from '../controller/controller';
import { withPathInErrors } from '../disks/failures';
import { generatedDisk } from '../system-disks';
import type { Collection } from './collect';
import { formatFor, type Made, makeDisks, nothingToTake } from './make-disks';

const MAX_STEM = 64;

/** A name for the disk that comes of this path, without an extension. */
export function stemOf(path: string, isFolder: boolean): string {
  const { base, name } = parse(path);
  return hostName((isFolder ? base : name).slice(0, MAX_STEM) || 'disk');
}

/** The disk for drive A gets a system too, since CP/A starts from there. `source` is for messages. */
export async function disksForDrive(
  source: string,
  collection: Collection,
  config: MachineConfig,
  drive: number,
  format: FormatId = formatFor(config.drives[drive], drive === 0),
  language = DEFAULT_OPTIONS.language,
): Promise<Made & { readonly format: FormatId }> {
  const boots = drive === 0 && BOOT_FORMATS.includes(format);
  const first = boots ? await generatedDisk({ ...choicesFor(config), format, language }) : undefined;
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
