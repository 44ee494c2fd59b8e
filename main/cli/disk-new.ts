/** `a5120 disk new`. */
import type { Command } from 'commander';
import { BOOT_FORMATS } from '../../emulator/cpa/options';
import { FORMATS, type FormatId } from '../../emulator/disk/formats';
import { CONTAINERS } from '../../emulator/disk/image';
import type { Medium } from '../../emulator/disk/medium';
import { printable } from '../../emulator/disk/names';
import { emptyDisk, unformattedDisk, withFormatLabel } from '../../emulator/disk/new-disk';
import { withPathInErrors } from '../disks/failures';
import { type Collection, collect } from '../import/collect';
import { filesOnImage, hasProgram, severalImages, soleImage } from '../import/images';
import { formatFor, type Made, makeDisks } from '../import/make-disks';
import { kindOf } from '../import/sources';
import type { SaveFlags } from './disk-images';
import { count, report } from './disk-output';
import { DiskSeries } from './disk-series';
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

export async function create(path: string, options: NewOptions, command: Command): Promise<void> {
  const { from, text, bootable = false } = options;
  if (text && !from) command.error('error: --text needs --from');
  if (!options.format && !from) command.error("error: required option '--format <id>' not specified");
  const format = options.format ?? formatFor('auto', bootable);
  const series = new DiskSeries(path, options);
  const { container } = series;
  const first = await startingDisk(format, options, command);
  const collection = from && filesOf(from);
  const made: Made = collection
    ? withPathInErrors(from.join(', '), () => makeDisks(collection, { format, first, text }))
    : { disks: [{ medium: first, files: [] }], notes: [] };
  const results = series.save(made.disks);
  warn(...made.notes);
  const kind = options.blank ? 'unformatted' : bootable ? 'bootable' : 'formatted';
  const lines = results.map((result, index) => {
    const contents = from ? `, with ${count(result.files.length, 'file')}` : '';
    const type = `${index === 0 ? kind : 'formatted'}, ${CONTAINERS[container].name} image`;
    return `${printable(result.path)}: ${format}, ${type}${contents}`;
  });
  const further = results.length > 1 && { furtherDisks: results.slice(1) };
  report(options, { path, container, format, kind, files: results[0].files, ...further }, lines);
}
