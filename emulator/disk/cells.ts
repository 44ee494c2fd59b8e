/**
 * Tracks to and from bit cells: FM and MFM as they are recorded, a clock cell before each data cell.
 * Cells are packed eight to a byte, the earliest in bit 7.
 */
import type { Encoding, Track } from './medium';
import { firstGap, readSectors } from './sectors';
import { DATA_MARK, DELETED_MARK, ID_MARK, INDEX_MARK, LAYOUTS, MFM_INDEX_SYNC, MFM_SYNC } from './track-layout';

export const CELLS_PER_BYTE = 16;
const CLOCK_CELLS = 0xaaaa;
const FM_MARK_CLOCK = 0xc7;
const FM_INDEX_CLOCK = 0xd7;

/** A byte in the data cells of a word. */
const SPREAD = Uint16Array.from({ length: 256 }, (_, byte) => Number.parseInt(byte.toString(2), 4));
/** The four data cells of a byte of cells. */
const DATA_NIBBLE = Uint8Array.from(
  { length: 256 },
  (_, cells) => ((cells >> 3) & 8) | ((cells >> 2) & 4) | ((cells >> 1) & 2) | (cells & 1),
);

const dataIn = (word: number): number => (DATA_NIBBLE[word >> 8] << 4) | DATA_NIBBLE[word & 0xff];

const fmMark = (byte: number): number =>
  (SPREAD[byte === INDEX_MARK ? FM_INDEX_CLOCK : FM_MARK_CLOCK] << 1) | SPREAD[byte];
const MFM_SYNC_CELLS = 0x4489;
const MFM_INDEX_SYNC_CELLS = 0x5224;

/** The patterns that data cannot imitate, and that therefore say where bytes begin. */
const SYNC_PATTERNS: Readonly<Record<Encoding, readonly number[]>> = {
  mfm: [MFM_SYNC_CELLS],
  fm: [ID_MARK, INDEX_MARK, DATA_MARK, DATA_MARK - 1, DELETED_MARK + 1, DELETED_MARK].map(fmMark),
};

/** Wherever a pattern lies, it covers one whole byte of cells. For each such byte: a bit for each possible shift. */
function shiftTable(patterns: readonly number[]): Uint8Array {
  const table = new Uint8Array(256);
  for (const pattern of patterns)
    for (let shift = 0; shift < 8; shift++) table[(pattern >> shift) & 0xff] |= 1 << shift;
  return table;
}
const SHIFTS = { fm: shiftTable(SYNC_PATTERNS.fm), mfm: shiftTable(SYNC_PATTERNS.mfm) };

function wordTable(patterns: readonly number[]): Uint8Array {
  const table = new Uint8Array(0x10000);
  for (const pattern of patterns) table[pattern] = 1;
  return table;
}
const IS_SYNC = { fm: wordTable(SYNC_PATTERNS.fm), mfm: wordTable(SYNC_PATTERNS.mfm) };

function wordAtCell(cells: Uint8Array, position: number): number {
  const i = position >> 3;
  return (((cells[i] << 16) | (cells[i + 1] << 8) | cells[i + 2]) >> (8 - (position & 7))) & 0xffff;
}

/** The positions of the sync patterns that begin in the first `length` bytes. */
function findSyncs(cells: Uint8Array, length: number, encoding: Encoding): number[] {
  const table = SHIFTS[encoding];
  const isSync = IS_SYNC[encoding];
  const positions: number[] = [];
  for (let i = 0; i < length; i++) {
    for (let shifts = table[cells[i + 1]]; shifts !== 0; shifts &= shifts - 1) {
      const position = 8 * i + 31 - Math.clz32(shifts & -shifts);
      if (isSync[wordAtCell(cells, position)]) positions.push(position);
    }
  }
  return positions;
}

function rotated(ring: Uint8Array, start: number): Uint8Array {
  const result = new Uint8Array(ring.length);
  result.set(ring.subarray(start));
  result.set(ring.subarray(0, start), ring.length - start);
  return result;
}

/** Every other cell, for a recording in which no sync pattern says which are the data cells. */
export function dataBits(cells: Uint8Array): Uint8Array {
  return new Uint8Array(cells.length >> 1).map(
    (_, i) => (DATA_NIBBLE[cells[2 * i]] << 4) | DATA_NIBBLE[cells[2 * i + 1]],
  );
}

/** The clock cells of the bytes that begin at `starts`. */
export function clockBits(cells: Uint8Array, starts: readonly number[]): Uint8Array {
  const clocks = new Uint8Array(starts.length);
  for (let i = 0; i < starts.length; i++) clocks[i] = dataIn(wordAtCell(cells, starts[i]) >> 1);
  return clocks;
}

/**
 * One revolution of cells as a track, or null if it holds no sector in this encoding. `starts`, if given, is filled
 * with the first cell of each byte.
 */
export function decodeCells(ring: Uint8Array, encoding: Encoding, starts?: number[]): Track | null {
  const cells = new Uint8Array(2 * ring.length + 2);
  cells.set(ring);
  cells.set(ring, ring.length);
  const syncs = findSyncs(cells, ring.length, encoding);
  if (syncs.length === 0) return null;
  const bytes = new Uint8Array(ring.length >> 1);
  const marks = new Uint8Array(bytes.length);
  // Go round once from the first sync. Cells that make no whole byte before the next one are dropped, as a splice.
  const ringCells = 8 * ring.length;
  const indexSync = encoding === 'mfm' ? MFM_INDEX_SYNC_CELLS : -1;
  let length = 0;
  for (let index = 0; index < syncs.length; index++) {
    const start = syncs[index];
    const end = index + 1 < syncs.length ? syncs[index + 1] : syncs[0] + ringCells;
    if (start + CELLS_PER_BYTE <= end) marks[length] = 1;
    for (let position = start; position + CELLS_PER_BYTE <= end; position += CELLS_PER_BYTE) {
      const word = wordAtCell(cells, position);
      if (word === indexSync) marks[length] = 1;
      starts?.push(position < ringCells ? position : position - ringCells);
      bytes[length++] = dataIn(word);
    }
  }
  const indexHole = Math.max(0, length - Math.floor(syncs[0] / CELLS_PER_BYTE));
  starts?.push(...starts.splice(0, indexHole));
  const fromIndexHole = (array: Uint8Array): Uint8Array => rotated(array.subarray(0, length), indexHole);
  const track = { encoding, bytes: fromIndexHole(bytes), marks: fromIndexHole(marks) };
  return readSectors(track).some((sector) => !sector.badIdCrc) ? track : null;
}

export function cellsOfByte(encoding: Encoding, byte: number, isMark: boolean, previous: number): number {
  const data = SPREAD[byte];
  if (encoding === 'fm') return isMark ? fmMark(byte) : CLOCK_CELLS | data;
  if (isMark && byte === MFM_SYNC) return MFM_SYNC_CELLS;
  if (isMark && byte === MFM_INDEX_SYNC) return MFM_INDEX_SYNC_CELLS;
  return data | (CLOCK_CELLS & ~((data << 1) | (data >> 1) | (previous << 15)));
}

/** The track in `length` bytes of cells, at least two for each of its own. What is over widens the first gap. */
export function encodeCells(track: Track, length: number): Uint8Array {
  const { encoding, bytes, marks } = track;
  const { filler } = LAYOUTS[encoding];
  const gapAt = firstGap(track);
  const cells = new Uint8Array(length);
  let position = 0;
  let previous = bytes[bytes.length - 1];
  for (let i = 0; i < bytes.length; i++) {
    if (i === gapAt) {
      for (let over = length - 2 * bytes.length; over > 0; over--) {
        cells[position++] = cellsOfByte(encoding, filler, false, filler) >> (over & 1 ? 0 : 8);
        previous = filler;
      }
    }
    const word = cellsOfByte(encoding, bytes[i], marks[i] !== 0, previous);
    cells[position++] = word >> 8;
    cells[position++] = word;
    previous = bytes[i];
  }
  return cells;
}

/** FM sampled at the rate of MFM: an empty cell before each one. */
export function doubleCells(cells: Uint8Array): Uint8Array {
  const doubled = new Uint8Array(2 * cells.length);
  for (let i = 0; i < cells.length; i++) {
    doubled[2 * i] = SPREAD[cells[i]] >> 8;
    doubled[2 * i + 1] = SPREAD[cells[i]];
  }
  return doubled;
}

/** The reverse of `doubleCells`. It goes by the distance between pulses, since their phase changes at each splice. */
export function halveCells(cells: Uint8Array): Uint8Array {
  const halved = new Uint8Array(cells.length);
  let lastPulse = -1;
  let position = -1;
  for (let i = 0; i < cells.length; i++) {
    for (let rest = cells[i]; rest !== 0; ) {
      const bit = Math.clz32(rest) - 24;
      rest &= ~(0x80 >> bit);
      position += (8 * i + bit - lastPulse + 1) >> 1;
      lastPulse = 8 * i + bit;
      halved[position >> 3] |= 0x80 >> (position & 7);
    }
  }
  return halved.subarray(0, Math.max(cells.length >> 1, (position >> 3) + 1));
}
