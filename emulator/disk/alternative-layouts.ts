/**
 * The ways in which another machine's file system may differ from one of ours and still have its directory in the same
 * place: skew, order of the sides and block size. They serve as a check only, and no file is ever read through them.
 */
import type { Message } from '../errors';
import { type Format, RECORD_SIZE } from './formats';
import { interleaved } from './sectors';
import type { RecordReader } from './volume';

export interface Alternative {
  /** How it differs, as a phrase. */
  readonly difference: Message;
  readonly format: Format;
  readonly read: RecordReader;
}

export function recordsPerTrack(format: Format): number {
  return (format.sectors * format.sectorSize) / RECORD_SIZE;
}

const SECTOR_SIZES = [256, 512, 1024];
/** Longer tracks are those of hard disks, which have no skew. */
const MAX_TRACK_RECORDS = 104;

/** A raw image does not show the size of its sectors, so others that fill the track are tried too. */
export function otherSkews(format: Format, read: RecordReader): Alternative[] {
  const perTrack = recordsPerTrack(format);
  if (perTrack > MAX_TRACK_RECORDS) return [];
  const perSector = format.sectorSize / RECORD_SIZE;
  const ours = Array.from(
    { length: perTrack },
    (_, place) => format.sectorOrder.indexOf(Math.floor(place / perSector) + 1) * perSector + (place % perSector),
  );
  return skewsOn(format, read, ours, [format.sectorSize, ...SECTOR_SIZES]);
}

/** The usual lengths of tracks, in records. */
const TRACK_LENGTHS = [20, 26, 32, 36, 40, 52, 64];
const USUAL_SKEWS = 7;

/** A raw image of no known length does not even show how long its tracks are. */
export function skewsOnOtherTracks(format: Format, read: RecordReader): Alternative[] {
  if (format.sectorOrder.some((number, i) => number !== i + 1)) return [];
  return TRACK_LENGTHS.filter((length) => length !== recordsPerTrack(format)).flatMap((length) => {
    const unskewed = Array.from({ length }, (_, place) => place);
    return skewsOn(format, read, unskewed, length === 26 ? [RECORD_SIZE] : SECTOR_SIZES, USUAL_SKEWS);
  });
}

/** `ours` gives, for each place on a track, the record that the format has there. */
function skewsOn(
  format: Format,
  read: RecordReader,
  ours: readonly number[],
  sectorSizes: readonly number[],
  maxSkew = ours.length,
): Alternative[] {
  const perTrack = ours.length;
  return [...new Set(sectorSizes)]
    .map((size) => size / RECORD_SIZE)
    .filter((size) => perTrack % size === 0)
    .flatMap((size) =>
      Array.from({ length: Math.min(maxSkew, perTrack / size - 1) }, (_, i) => {
        const order = interleaved(perTrack / size, i + 1);
        return ours.map((_, record) => ours[order.indexOf(Math.floor(record / size)) * size + (record % size)]);
      }),
    )
    .filter((table) => table.some((record, i) => record !== i))
    .map((table) => ({
      difference: { en: 'another order of the sectors (skew)', de: 'einer anderen Sektorfolge (Skew)' },
      format,
      read: (record) => read(record - (record % perTrack) + table[record % perTrack]),
    }));
}

function countsSidesAsTracks({ foreign, cylinders }: Format): boolean {
  return !foreign || (foreign.sideOrder === 'alt' && foreign.diskdef.tracks === 2 * cylinders);
}

/** All of side 0 first, then side 1 inwards or outwards. */
export function otherSideOrders(format: Format, read: RecordReader): Alternative[] {
  if (format.sides === 1 || format.systemTracks % 2 === 1 || !countsSidesAsTracks(format)) return [];
  const perTrack = recordsPerTrack(format);
  const { cylinders, systemTracks } = format;
  return [false, true].map((isReversed) => ({
    difference: { en: 'another order of the sides', de: 'einer anderen Seitenfolge' },
    format,
    read: (record) => {
      const track = systemTracks / 2 + Math.floor(record / perTrack);
      const backCylinder = isReversed ? 2 * cylinders - 1 - track : track - cylinders;
      const ours = track < cylinders ? 2 * track : 2 * backCylinder + 1;
      return read((ours - systemTracks) * perTrack + (record % perTrack));
    },
  }));
}

const BLOCK_SIZES = [1024, 2048, 4096, 8192, 16384];
/** Up to here, block numbers have 8 bits. */
const SMALL_DISK = 256;

export function otherBlocks(format: Format, read: RecordReader): Alternative[] {
  return BLOCK_SIZES.flatMap((blockSize) =>
    [SMALL_DISK, Math.max(2 * SMALL_DISK, format.blocks)]
      .filter((blocks) => blockSize !== format.blockSize || blocks > SMALL_DISK !== format.blocks > SMALL_DISK)
      // An entry must hold a whole extent.
      .filter((blocks) => blockSize > 1024 || blocks === SMALL_DISK)
      .map((blocks) => ({
        difference: { en: 'another size or number of blocks', de: 'einer anderen Blockgröße oder Blockzahl' },
        format: { ...format, blockSize, blocks },
        read,
      })),
  );
}
