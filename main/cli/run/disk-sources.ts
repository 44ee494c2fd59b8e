/** Puts into a drive what an option or a step names: an image, or a zip, folder or file that becomes a disk. */
import { posix, resolve } from 'node:path';
import { DRIVE_LETTERS } from '../../../emulator/config';
import type { FormatId } from '../../../emulator/disk/formats';
import { decodeImage } from '../../../emulator/disk/image';
import { hostName } from '../../../emulator/disk/names';
import { verbatim } from '../../../emulator/errors';
import type { Controller } from '../../controller/controller';
import type { DiskSource } from '../../controller/types';
import { about, withPathInErrors } from '../../disks/failures';
import { collect, type Found } from '../../import/collect';
import { isProgram } from '../../import/file-types';
import { disksForDrive, freeDrives, stemOf } from '../../import/for-drive';
import { notesBesideImage, severalImages, soleImage } from '../../import/images';
import { foldersOf } from '../../import/make-disks';
import { kindOf } from '../../import/sources';
import { count } from '../disk-output';
import { warn } from '../warn';
import { DRIVE_OPTIONS, type DriveOptions, imageFor } from './drive-options';

/** The drive gets a copy of it. */
function copyOf({ path, bytes }: Found, format: FormatId | undefined, protect = false): DiskSource {
  const { medium, notes, readOnly } = withPathInErrors(path, () => decodeImage(bytes, format));
  const locked = readOnly ? [verbatim(`It is write-protected, because ${readOnly.en}.`)] : [];
  warn(...[...notes, ...locked].map((note) => about(path, note)));
  return { medium, label: hostName(posix.basename(path)), keep: 'changed', writeProtected: protect || !!readOnly };
}

export async function insertNamed(
  controller: Controller,
  options: DriveOptions,
  drive: number,
  path: string,
): Promise<void> {
  const image = imageFor(options, drive, path);
  const kind = kindOf(path, image.format);
  if (kind === 'image') return controller.insert(drive, image);

  const collection = collect([path]);
  if (collection.images.length > 1) throw severalImages(path, collection.images);
  const sole = soleImage(collection);
  if (sole) {
    warn(...notesBesideImage(collection));
    return controller.insert(drive, copyOf(sole, image.format, image.readOnly));
  }

  const { config } = controller.status.setup;
  const { disks, notes } = await disksForDrive(path, collection, config, drive, image.format);
  if (kind === 'file' && !isProgram(path))
    warn(about(path, verbatim('It is no disk image, and is put on a new disk.')));
  warn(...notes);
  const isUnnamed = (other: number): boolean => other !== drive && options[DRIVE_OPTIONS[other]] === undefined;
  const drives = [drive, ...freeDrives(controller.drives, config, drive).filter(isUnnamed)];
  const stem = stemOf(resolve(path), kind === 'folder');
  for (const [index, { medium, files }] of disks.entries()) {
    const target = drives.at(index);
    if (target !== undefined) {
      const [label, writeProtected] = [index === 0 ? stem : `${stem}-${index + 1}`, options.protect?.includes(target)];
      await controller.insert(target, { medium, label: `${label}.img`, keep: 'changed', writeProtected });
    }
    if (disks.length === 1) return;
    const place = target === undefined ? 'has no drive' : `is in drive ${DRIVE_LETTERS[target]}`;
    const contents = `${count(files.length, 'file')} of ${foldersOf(files)}`;
    warn(about(path, verbatim(`Disk ${index + 1} of ${disks.length} ${place}: ${contents}.`)));
  }
  if (disks.length > drives.length)
    warn(about(path, verbatim('Name a folder in it, or make all of its disks with "a5120 disk new --from".')));
}

/** From then on the drive works with the new file. */
export function saveDisk(controller: Controller, drive: number, path: string, overwrite = false): Promise<void> {
  return controller.saveAs(controller.drives.require(drive).disk, path, { overwrite });
}
