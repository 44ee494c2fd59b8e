/** CopyQM, read only: a header that gives one geometry for the whole disk, a comment, and the sectors run-length coded. */
import { longAt, startsWith, textOf, wordAt } from '../bytes';
import { CRC32_TABLE } from '../crc';
import { EMPTY } from '../formats';
import { interleaved } from '../sectors';
import { sectorLength } from '../track-layout';
import { type Container, type Contents, CUT_SHORT, Reader, TruncatedError } from './container';
import { SectorTracks } from './sector-tracks';

const NAME = 'CopyQM';
const SIGNATURE = 'CQ\x14';
const HEADER = 133;
const SECTOR_SIZE = 0x03;
const SECTORS = 0x10;
const SIDES = 0x12;
const DENSITY = 0x59;
const USED_CYLINDERS = 0x5a;
const CYLINDERS = 0x5b;
const DATA_CRC = 0x5c;
const COMMENT_LENGTH = 0x6f;
/** One less than the number of the first sector. */
const SECTOR_BASE = 0x71;
const INTERLEAVE = 0x74;
const IS_RUN = 0x8000;

/** CopyQM reaches only the first quarter of its CRC table. */
function dataCrc(bytes: Uint8Array): number {
  let crc = 0;
  for (let i = 0; i < bytes.length; i++) crc = CRC32_TABLE[(crc ^ bytes[i]) & 0x3f] ^ (crc >>> 8);
  return crc >>> 0;
}

/**
 * A positive word counts the bytes that follow; a negative one says how often the next byte repeats. Gives the length
 * that was filled, which may fall short from `lastTrack` on.
 */
function expand(reader: Reader, target: Uint8Array, lastTrack: number): number {
  let position = 0;
  try {
    while (position < target.length) {
      const word = reader.word();
      const count = word & IS_RUN ? 2 * IS_RUN - word : word;
      if (word & IS_RUN) target.fill(reader.byte(), position, position + count);
      else target.set(reader.take(count).subarray(0, target.length - position), position);
      position += count;
    }
  } catch (error) {
    if (!(error instanceof TruncatedError) || position < lastTrack) throw error;
  }
  return Math.min(position, target.length);
}

function read(bytes: Uint8Array): Contents {
  const reader = new Reader(NAME, bytes);
  const header = reader.take(HEADER);
  reader.checkSum(0, header.reduce((sum, byte) => sum + byte) & 0xff);
  const [sides, cylinders] = [wordAt(header, SIDES), Math.max(header[CYLINDERS], header[USED_CYLINDERS])];
  reader.checkShape(cylinders, sides);
  const count = reader.checkSectorCount(wordAt(header, SECTORS));
  const sizeCode = reader.checkSizeCode(Math.ceil(Math.log2(wordAt(header, SECTOR_SIZE) / sectorLength(0))));
  const length = sectorLength(sizeCode);
  reader.checkTrackLength(count * length);
  const comment = textOf(reader.take(wordAt(header, COMMENT_LENGTH))).replaceAll('\0', '\r\n');
  // Cylinders that held nothing are not stored; restoring the disk formats them.
  const content = new Uint8Array(cylinders * sides * count * length).fill(EMPTY);
  const used = content.subarray(0, header[USED_CYLINDERS] * sides * count * length);
  const filled = expand(reader, used, Math.max(1, used.length - count * length));
  const isCut = filled < used.length;
  if (!isCut && longAt(header, DATA_CRC) !== 0) reader.checkSum(longAt(header, DATA_CRC), dataCrc(used));
  const tracks = new SectorTracks(reader);
  for (let track = 0; track < cylinders * sides; track++) {
    const [cylinder, side] = [Math.floor(track / sides), track % sides];
    tracks.begin(cylinder, side, null);
    for (const index of interleaved(count, header[INTERLEAVE] || 1)) {
      const start = (track * count + index) * length;
      if (start < used.length && start + length > filled) continue;
      const data = content.subarray(start, start + length);
      tracks.add({ cylinder, side, number: (header[SECTOR_BASE] + 1 + index) & 0xff, sizeCode, data });
    }
  }
  return { medium: tracks.medium(header[DENSITY] === 0 ? null : '8'), comment, ...(isCut && CUT_SHORT) };
}

export const copyQm = {
  name: NAME,
  extensions: ['cqm'],
  recognises: (bytes) => startsWith(bytes, SIGNATURE),
  read,
} satisfies Container;
