/** `a5120 disk map` and `a5120 disk sector`. Both work on a disk without a CP/M file system too. */
import type { FormatChoice } from '../../emulator/disk/foreign/choice';
import type { Format } from '../../emulator/disk/formats';
import { countKinds, describeSector, dumpLines, kindOf, LEGEND } from '../../emulator/disk/salvage/legend';
import { type MapTrack, mapDisk, sectorsAt } from '../../emulator/disk/salvage/map';
import { UserError, verbatim } from '../../emulator/errors';
import type { Disk } from '../disks/disk';
import { about } from '../disks/failures';
import { openToRead } from './disk-files';
import { type OutputOptions, report, table } from './disk-output';

interface Options extends OutputOptions {
  readonly format?: FormatChoice;
}

function mapOf(disk: Disk): { format: string | null; tracks: MapTrack[] } {
  let format: Format | null = null;
  try {
    format = disk.format();
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
  }
  return { format: format?.id ?? null, tracks: mapDisk(disk.medium, format) };
}

export function map(image: string, options: Options): void {
  const disk = openToRead(image, options);
  const { format, tracks } = mapOf(disk);
  const rows = tracks.map(({ cylinder, side, sectors }) => {
    const names = sectors.flatMap(({ use, files }) => files.map((name) => (use === 'deleted' ? `(${name})` : name)));
    const signs = sectors.map((sector) => LEGEND[kindOf(sector)].sign).join('');
    return [cylinder, side, signs || 'no sectors', [...new Set(names)].join(' ')];
  });
  const legend = countKinds(tracks.flatMap(({ sectors }) => sectors)).map(([kind, sectors]) => [
    LEGEND[kind].sign,
    LEGEND[kind].meaning.en,
    sectors,
  ]);
  report(options, { format, tracks }, [
    ...table([['Track', 'Side', 'Sectors', format ? 'Files (deleted)' : ''], ...rows]),
    '',
    ...table(legend),
    format ? `Format ${format}` : 'No CP/M file system is recognised; --format states one.',
  ]);
}

export function sector(image: string, cylinder: number, number: number, options: Options & { side: number }): void {
  const { side } = options;
  const disk = openToRead(image, options);
  const { tracks } = mapOf(disk);
  const track = tracks.find((each) => each.cylinder === cylinder && each.side === side);
  const place = `Track ${cylinder}, side ${side}`;
  const refusal = (cause: string): UserError => new UserError(about(image, verbatim(cause)));
  if (!track) throw refusal(`${place} is not on the disk. "a5120 disk map" shows its tracks.`);
  const copies = sectorsAt(disk.medium, cylinder, side, number);
  if (copies.length === 0) {
    const numbers = track.sectors.filter(({ size }) => size > 0).map((each) => each.number);
    throw refusal(`${place} has no sector ${number}. It has ${numbers.join(', ') || 'none'}.`);
  }
  const mapped = track.sectors.filter((each) => each.number === number);
  const sectors = copies.map(({ data }, i) => ({ ...mapped[i], data: data && Buffer.from(data).toString('hex') }));
  const lines = copies.flatMap(({ data }, i) => [
    `${place}, sector ${number}, ${mapped[i].size} bytes: ${describeSector(mapped[i], 'en')}`,
    ...(data ? dumpLines(data) : []),
  ]);
  report(options, { cylinder, side, sectors }, lines);
}
