/** Disks and comparisons for the tests of images and file systems. */
import { createHash } from 'node:crypto';
import fc from 'fast-check';
import { readDirectory, readFile, writeFiles } from '../../../emulator/disk/file-system';
import { FORMATS, type Format, type FormatId } from '../../../emulator/disk/formats';
import { formattedMedium } from '../../../emulator/disk/geometry';
import { blankMedium, type Medium, type Track, withTrack } from '../../../emulator/disk/medium';
import { buildTrack, type FoundSector, readSectors, withSectorsWritten } from '../../../emulator/disk/sectors';
import { sectorLength } from '../../../emulator/disk/track-layout';

export const ascii = (text: string) => Uint8Array.from(text, (character) => character.charCodeAt(0));

/** Large arrays compare far faster by their digest than through `toEqual`. */
export const digest = (bytes: Uint8Array) => `${bytes.length}:${createHash('md5').update(bytes).digest('hex')}`;

/** Bytes that do not compress. */
export function noise(length: number, seed = 1): Uint8Array {
  return new Uint8Array(createHash('shake128', { outputLength: length }).update(String(seed)).digest());
}

export function diskWith(id: FormatId, files: Record<string, Uint8Array>): Medium {
  const list = Object.entries(files).map(([name, bytes]) => ({ name, bytes }));
  return writeFiles(formattedMedium(FORMATS[id]), FORMATS[id], list);
}

export const withSectorData = (track: Track, sector: FoundSector, data: Uint8Array) =>
  withSectorsWritten(track, [[sector, data]]);

export function digests(files: Record<string, Uint8Array>) {
  return Object.fromEntries(Object.entries(files).map(([name, bytes]) => [name, digest(bytes)]));
}

/** The digest of each file, by name. */
export function contents(medium: Medium, format: Format) {
  const { files } = readDirectory(medium, format);
  return Object.fromEntries(files.map((file) => [file.name, digest(readFile(medium, format, file))]));
}

/** The lengths at which extents begin and end, and a file that takes every block that is left. */
export function filesThatFill(format: Format): Record<string, Uint8Array> {
  const files = {
    'EMPTY.DAT': noise(0),
    'ONE.DAT': noise(16384, 2),
    'TWO.DAT': noise(16384 + 128, 3),
    'THREE.DAT': noise(32768 + 128, 4),
  };
  return { ...files, 'REST.DAT': noise(readDirectory(diskWith(format.id, files), format).freeBytes, 5) };
}

/** Everything about the sectors of a medium, one line a formatted track. */
export function sectorsOf(medium: Medium): string[] {
  return medium.tracks.flatMap((track, place) => {
    const sectors = readSectors(track).map((s) =>
      [s.cylinder, s.side, s.number, s.sizeCode, s.deleted, s.badIdCrc, s.badDataCrc, s.data && digest(s.data)].join(),
    );
    return sectors.length > 0 ? [`${place} ${track?.encoding} ${sectors.join(' ')}`] : [];
  });
}

export interface Abilities {
  faults: boolean;
  badIds: boolean;
  fm: boolean;
}

/** Small disks with mixed sizes, any order, odd IDs, unformatted tracks and, as far as allowed, faults. */
export function anyMedium({ faults, badIds, fm }: Abilities): fc.Arbitrary<Medium> {
  const flag = (allowed: boolean) => fc.integer({ min: 0, max: 4 }).map((n) => allowed && n === 0);
  const sector = fc
    .record({
      cylinder: fc.nat(255),
      side: fc.nat(255),
      number: fc.nat(255),
      sizeCode: fc.nat(2),
      seed: fc.nat(300),
      noData: flag(true),
      deleted: flag(faults),
      badDataCrc: flag(faults),
      badIdCrc: flag(badIds),
    })
    .map(({ seed, noData, ...rest }) => {
      const length = sectorLength(rest.sizeCode);
      const data = seed % 3 ? noise(length, seed) : new Uint8Array(length).fill(seed);
      return { ...rest, data: noData ? null : data, badDataCrc: rest.badDataCrc && !rest.badIdCrc };
    });
  const sound = { cylinder: 0, side: 0, number: 1, sizeCode: 0, data: noise(128) };
  const track = fc.record({ isFm: flag(fm), sectors: fc.array(sector, { maxLength: 4 }) });
  return fc
    .tuple(
      fc.constantFrom<'5.25' | '8'>(...(fm ? (['5.25', '8'] as const) : (['5.25'] as const))),
      fc.array(track, { minLength: 2, maxLength: 6 }),
    )
    .map(([size, tracks]) =>
      tracks.reduce(
        (medium, { isFm, sectors }, place) => {
          if (sectors.length === 0 && place > 1) return medium;
          return withTrack(medium, place >> 1, place & 1, buildTrack(size, isFm ? 'fm' : 'mfm', [...sectors, sound]));
        },
        blankMedium(size, 1, 2),
      ),
    );
}
