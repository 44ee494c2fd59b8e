/** `a5120 disk new`. */
import { lstatSync } from 'node:fs';
import type { Command } from 'commander';
import { BOOT_FORMATS } from '../../emulator/cpa/options';
import { fullName } from '../../emulator/disk/file-system';
import { FORMATS, type FormatId } from '../../emulator/disk/formats';
import { CONTAINERS, type ContainerId, containerForName } from '../../emulator/disk/image';
import type { Medium } from '../../emulator/disk/medium';
import { printable } from '../../emulator/disk/names';
import { emptyDisk, unformattedDisk, withFormatLabel } from '../../emulator/disk/new-disk';
import { UserError } from '../../emulator/errors';
import { about, EXISTS_ALREADY, withPathInErrors } from '../disks/failures';
import { saveImage } from '../disks/image-file';
import { numbered } from '../disks/safe-write';
import { type Collection, collect } from '../import/collect';
import { filesOnImage, hasProgram, severalImages, soleImage } from '../import/images';
import { formatFor, type Made, makeDisks } from '../import/make-disks';
import { kindOf } from '../import/sources';
import type { SaveFlags } from './disk-images';
import { count, report } from './disk-output';
import { warn } from './warn';

interface NewOptions extends SaveFlags {
  readonly format?: FormatId;
  readonly bootable?: boolean;
  readonly blank?: boolean;
  readonly from?: readonly string[];
  readonly text?: boolean;
}

async function startingDisk(id: FormatId, { blank, bootable }: NewOptions, command: Command): Promise<Medium> {
  const format = FORMATS[id];
  if (blank) return unformattedDisk(format);
  if (!bootable) return emptyDisk(format);
  if (!BOOT_FORMATS.includes(id)) {
    const cause = format.systemTracks === 0 ? 'has no system tracks' : 'is not known to the loader';
    command.error(`error: ${id} ${cause} and cannot boot. Choose one of ${BOOT_FORMATS.join(', ')}.`);
  }
  // The assembler and its sources are loaded only when they are needed.
  const { generateSystem } = await import('../../emulator/cpa/sysgen');
  return withFormatLabel(generateSystem({ format: id }).medium, format);
}

/** An image that is named, or is all that a zip has to offer, stands for its files. */
function filesOf(sources: readonly string[]): Collection {
  const collection = collect(sources);
  if (sources.length > 1 || kindOf(sources[0]) === 'folder' || hasProgram(collection)) return collection;
  if (collection.images.length > 1) throw severalImages(sources[0], collection.images);
  const image = soleImage(collection);
  return image ? filesOnImage(collection, image) : collection;
}

/** All of them or none. */
export function saveAll(
  disks: readonly { path: string; medium: Medium }[],
  container: ContainerId,
  force = false,
): void {
  for (const { path } of force ? [] : disks) {
    if (withPathInErrors(path, () => lstatSync(path, { throwIfNoEntry: false })))
      throw new UserError(about(path, EXISTS_ALREADY));
  }
  for (const { path, medium } of disks) saveImage(path, medium, { container, overwrite: force, onWarning: warn });
}

export async function create(path: string, options: NewOptions, command: Command): Promise<void> {
  const { from, text, force, bootable = false } = options;
  if (text && !from) command.error('error: --text needs --from');
  if (!options.format && !from) command.error("error: required option '--format <id>' not specified");
  const format = options.format ?? formatFor('auto', bootable);
  const container = options.container ?? withPathInErrors(path, () => containerForName(path));
  const first = await startingDisk(format, options, command);
  const collection = from && filesOf(from);
  const made: Made = collection
    ? withPathInErrors(from.join(', '), () => makeDisks(collection, { format, first, text }))
    : { disks: [{ medium: first, files: [] }], notes: [] };
  const disks = made.disks.map((disk, index) => ({ ...disk, path: numbered(path, index + 1) }));
  saveAll(disks, container, force);
  warn(...made.notes);
  const kind = options.blank ? 'unformatted' : bootable ? 'bootable' : 'formatted';
  const results = disks.map((disk) => ({ path: disk.path, files: disk.files.map(fullName) }));
  const lines = results.map((result, index) => {
    const contents = from ? `, with ${count(result.files.length, 'file')}` : '';
    const type = `${index === 0 ? kind : 'formatted'}, ${CONTAINERS[container].name} image`;
    return `${printable(result.path)}: ${format}, ${type}${contents}`;
  });
  const further = results.length > 1 && { furtherDisks: results.slice(1) };
  report(options, { path, container, format, kind, files: results[0].files, ...further }, lines);
}
