/** The `disk` subcommands that work on whole images: new, info, convert and formats. */

import { AmbiguousFormatError, detectFormats } from '../../emulator/disk/detect';
import { readDirectory } from '../../emulator/disk/file-system';
import { ALL_FORMATS, bytesBefore, capacityOf, FORMATS, type FormatId } from '../../emulator/disk/formats';
import { CONTAINERS, type ContainerId, containerForName } from '../../emulator/disk/image';
import { printable } from '../../emulator/disk/names';
import { survey } from '../../emulator/disk/survey';
import { UserError } from '../../emulator/errors';
import { about, withPathInErrors } from '../disks/failures';
import { LossError, readImage, saveImage } from '../disks/image-file';
import { count, type OutputOptions, report, table } from './disk-output';
import { warn } from './warn';

export interface SaveFlags extends OutputOptions {
  readonly container?: ContainerId;
  readonly force?: boolean;
}

const LISTED_FAULTS = 20;

export function describe(path: string, options: OutputOptions & { format?: FormatId }): void {
  const image = readImage(path, options.format);
  const { medium } = image;
  const known = options.format ? [options.format] : image.formats;
  const candidates = known.length > 0 ? known : detectFormats(medium).map(({ id }) => id);
  const format = known[0] ?? (candidates.length === 1 ? candidates[0] : null);
  const directory = format && readDirectory(medium, FORMATS[format]);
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
  };
  const rows: [string, string[]][] = [
    ['Image', [CONTAINERS[image.container].name + (image.wrapper ? ` in ${image.wrapper}` : '')]],
    ['Comment', comment],
    ['Protected', image.readOnly ? [image.readOnly.en] : []],
    ['Disk', [`${medium.size}", ${count(medium.cylinders, 'cylinder')}, ${count(medium.sides, 'side')}`]],
    ['Tracks', layouts.map(({ tracks, layout }) => `${tracks} ${layout}`)],
    ['Format', [candidates.join(' or ') || 'no CP/M directory in a known format']],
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
  options: SaveFlags & { format?: FormatId; acceptLoss?: boolean },
): void {
  const image = readImage(source, options.format);
  const container = options.container ?? withPathInErrors(path, () => containerForName(path));
  // The files may be the same in each, but the new image records the tracks.
  if (image.formats.length > 1) throw new UserError(about(source, new AmbiguousFormatError(image.formats).text));
  try {
    const losses = saveImage(
      path,
      image.medium,
      { container, acceptLoss: options.acceptLoss, overwrite: options.force, onWarning: warn },
      image,
    );
    const lost = losses.map(({ text }) => text.en);
    if (image.comment?.trim() && container !== 'imd') lost.push(`the comment, which stays in ${printable(source)}`);
    warn(...lost.map((what) => about(path, { en: `Not carried over: ${what}.`, de: what })));
    report(options, { path, container, lost }, [`${printable(path)}: ${CONTAINERS[container].name} image`]);
  } catch (error) {
    if (!(error instanceof LossError)) throw error;
    throw new UserError({ ...error.text, en: `${error.text.en}\nTo convert all the same, add --accept-loss.` });
  }
}

export function listFormats(options: OutputOptions): void {
  const formats = ALL_FORMATS.map((format) => {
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
    return { ...shape, capacityBytes: capacityOf(format), rawBytes: bytesBefore(format) };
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
