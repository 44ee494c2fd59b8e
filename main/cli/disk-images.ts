/** The `disk` subcommands that work on whole images: info, convert and formats. */

import { lengthOf } from '../../emulator/disk/containers/raw-candidates';
import { AmbiguousFormatError, detect, formatOf } from '../../emulator/disk/detect';
import { readDirectory } from '../../emulator/disk/file-system';
import { diskdefsIn, type FormatChoice, nameIn } from '../../emulator/disk/foreign/choice';
import { isDosDisk } from '../../emulator/disk/foreign/dos';
import { KNOWN_DISKDEFS } from '../../emulator/disk/foreign/known-formats';
import { formatsOfRaw, isFloppy } from '../../emulator/disk/foreign/layout';
import { ALL_FORMATS, capacityOf, type Format } from '../../emulator/disk/formats';
import { CONTAINERS, type ContainerId, containerForName } from '../../emulator/disk/image';
import { printable } from '../../emulator/disk/names';
import { bytesOutsideTracks, titleOf } from '../../emulator/disk/notes';
import { survey } from '../../emulator/disk/survey';
import { UserError, verbatim } from '../../emulator/errors';
import { readDiskdefs } from '../disks/diskdefs-file';
import { about, withPathInErrors } from '../disks/failures';
import { LossError, readImage, saveImage } from '../disks/image-file';
import { count, type OutputOptions, report, table } from './disk-output';
import { warn } from './warn';

export interface SaveFlags extends OutputOptions {
  readonly container?: ContainerId;
  readonly force?: boolean;
}

const LISTED_FAULTS = 20;

export function describe(path: string, options: OutputOptions & { format?: FormatChoice }): void {
  const image = readImage(path, options.format);
  const { medium } = image;
  const stated = nameIn(options.format);
  const known = stated ? [stated] : image.formats;
  const candidates = known.length > 0 ? known : detect(medium, diskdefsIn(options.format)).formats.map(({ id }) => id);
  const format = known[0] ?? (candidates.length === 1 ? candidates[0] : null);
  const directory = format ? readDirectory(medium, image.foreign ?? formatOf(medium, format)) : null;
  const noFormat = isDosDisk(medium) ? 'DOS (FAT), not CP/M' : 'no CP/M directory in a known format';
  const { layouts, faults, bootable } = survey(medium);
  const comment = (image.comment ?? '')
    .split(/[\r\n]+/)
    .filter(Boolean)
    .map(printable);
  const result = {
    container: image.container,
    wrapper: image.wrapper,
    comment: comment.join('\n'),
    readOnly: image.readOnly?.en ?? null,
    size: medium.size,
    cylinders: medium.cylinders,
    sides: medium.sides,
    layouts,
    faults,
    bootable,
    format,
    candidates,
    files: directory?.files.length ?? null,
    freeBytes: directory?.freeBytes ?? null,
    notes: image.notes.map(({ en }) => en),
  };
  const rows: [string, string[]][] = [
    ['Image', [CONTAINERS[image.container].name + (image.wrapper ? ` in ${image.wrapper}` : '')]],
    ['Comment', comment],
    ['Protected', image.readOnly ? [image.readOnly.en] : []],
    ['Disk', [`${medium.size}", ${count(medium.cylinders, 'cylinder')}, ${count(medium.sides, 'side')}`]],
    ['Tracks', layouts.map(({ tracks, layout }) => `${tracks} ${layout}`)],
    ['Format', [image.foreign ? titleOf(image.foreign) : candidates.join(' or ') || noFormat]],
    ['Notes', result.notes],
    ['Boot record', [bootable ? 'yes' : 'no']],
    ['Files', directory ? [`${directory.files.length}, ${directory.freeBytes / 1024}K free`] : []],
    [
      'Faults',
      faults
        .slice(0, LISTED_FAULTS)
        .map((f) => `cylinder ${f.cylinder}, side ${f.side}, sector ${f.sector}: ${f.fault}`),
    ],
    ['', faults.length > LISTED_FAULTS ? [`and ${faults.length - LISTED_FAULTS} more, which --json lists`] : []],
  ];
  report(
    options,
    result,
    table(rows.flatMap(([title, lines]) => lines.map((line, i) => [i === 0 ? title : '', line]))),
  );
}

export function convert(
  source: string,
  path: string,
  options: SaveFlags & { format?: FormatChoice; acceptLoss?: boolean },
): void {
  const image = readImage(source, options.format);
  const container = options.container ?? withPathInErrors(path, () => containerForName(path));
  // The files may be the same in each, but the new image records the tracks.
  if (image.formats.length > 1) throw new UserError(about(source, new AmbiguousFormatError(image.formats).text));
  if (image.foreign && !isFloppy(image.foreign) && container !== 'raw') {
    const cause = `No floppy disk has the tracks of ${image.foreign.id}. "a5120 disk transfer" puts its files on some.`;
    throw new UserError(about(source, verbatim(cause)));
  }
  warn(...image.notes.map((note) => about(source, note)));
  try {
    const losses = saveImage(
      path,
      image.medium,
      { container, acceptLoss: options.acceptLoss, overwrite: options.force, onWarning: warn },
      image,
    );
    const lost = losses.map(({ text }) => text.en);
    if (image.comment?.trim() && container !== 'imd') lost.push(`the comment, which stays in ${printable(source)}`);
    const outside = container === 'raw' ? 0 : bytesOutsideTracks(image.rawLayout);
    if (outside > 0) lost.push(`${outside} bytes outside the tracks, which stay in ${printable(source)}`);
    warn(...lost.map((what) => about(path, { en: `Not carried over: ${what}.`, de: what })));
    report(options, { path, container, lost }, [`${printable(path)}: ${CONTAINERS[container].name} image`]);
  } catch (error) {
    if (!(error instanceof LossError)) throw error;
    throw new UserError({ ...error.text, en: `${error.text.en}\nTo convert all the same, add --accept-loss.` });
  }
}

interface FormatsOptions extends OutputOptions {
  readonly foreign?: boolean;
  readonly diskdefs?: string;
}

function listedFormats({ foreign, diskdefs }: FormatsOptions): readonly Format[] {
  if (!foreign && diskdefs === undefined) return ALL_FORMATS;
  const defined = [...(foreign ? KNOWN_DISKDEFS : []), ...(diskdefs === undefined ? [] : readDiskdefs(diskdefs))];
  return defined.map((diskdef) => formatsOfRaw(diskdef)[0]);
}

export function listFormats(options: FormatsOptions): void {
  const formats = listedFormats(options).map((format) => {
    const { id, size, encoding, cylinders, sides, sectors, sectorSize, systemTracks, blockSize, directoryEntries } =
      format;
    const shape = {
      id,
      size,
      encoding,
      cylinders,
      sides,
      sectors,
      sectorSize,
      systemTracks,
      blockSize,
      directoryEntries,
    };
    return { ...shape, capacityBytes: capacityOf(format), rawBytes: lengthOf(format) };
  });
  const rows = formats.map((f) => [
    f.id,
    `${f.size}" ${f.encoding.toUpperCase()}`,
    `${f.cylinders} x ${f.sides}`,
    `${f.sectors} x ${f.sectorSize}`,
    f.systemTracks,
    f.directoryEntries,
    f.capacityBytes / 1024,
    f.rawBytes,
  ]);
  const heading = ['Format', 'Disk', 'Tracks', 'Sectors', 'System tracks', 'Entries', 'K for files', 'Raw bytes'];
  report(options, formats, table([heading, ...rows]));
}
