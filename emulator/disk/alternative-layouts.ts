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

/** A raw image does not show the size of its sectors, so others that fill the track are tried too. */
export function otherSkews(format: Format, read: RecordReader): Alternative[] {
  const perTrack = recordsPerTrack(format);
  const perSector = format.sectorSize / RECORD_SIZE;
  const ours = Array.from(
    { length: perTrack },
    (_, place) => format.sectorOrder.indexOf(Math.floor(place / perSector) + 1) * perSector + (place % perSector),
  );
  const sizes = [...new Set([format.sectorSize, 256, 512, 1024])].map((size) => size / RECORD_SIZE);
  return sizes
    .filter((size) => perTrack % size === 0)
    .flatMap((size) =>
      Array.from({ length: perTrack / size - 1 }, (_, i) => {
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

/** All of side 0 first, then side 1 inwards or outwards. */
export function otherSideOrders(format: Format, read: RecordReader): Alternative[] {
  if (format.sides === 1) return [];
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
