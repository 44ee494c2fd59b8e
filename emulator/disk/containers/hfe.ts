/**
 * HFE, the bit-cell images of HxC, Gotek and Greaseweazle. A header block and a table of cylinders are followed by
 * 512-byte blocks, each half side 0 and half side 1, with the earliest cell in bit 0. Version 3 is only read.
 */
import { bytesOf, concatBytes, setWord, startsWith, wordAt } from '../bytes';
import { decodeTrack } from '../cell-decoder';
import { patchCells } from '../cell-patch';
import { doubleCells, encodeCells } from '../cells';
import { sameTrack } from '../compare';
import { type Medium, nominalTrackLength, type Track, trackAt } from '../medium';
import { isSound, readSectors } from '../sectors';
import {
  type Container,
  type Contents,
  CUT_SHORT,
  mainEncoding,
  mediumOfTracks,
  type Original,
  Reader,
  WRITE_PROTECT_FLAG,
} from './container';

const NAME = 'HFE';
const SIGNATURE = 'HXCPICFE';
const SIGNATURE_V3 = 'HXCHFEV3';
const BLOCK = 512;
const HALF_BLOCK = 256;
const MAX_SIDE_LENGTH = 0x7fff;

const REVISION = 8;
const CYLINDERS = 9;
const SIDES = 10;
const ENCODING = 11;
const KBIT_RATE = 12;
const RPM = 14;
const INTERFACE = 16;
const TABLE_BLOCK = 18;
const WRITE_ALLOWED = 20;
/** For each side: 0 if its track 0 has an encoding of its own, then that encoding. */
const TRACK_0_ENCODINGS = 22;
const TABLE_ENTRY = 4;

const ENCODING_CODES = { mfm: 0, fm: 2 };
const SHUGART_INTERFACE = 7;
const EIGHT_INCH_RATE = 500;
const EIGHT_INCH_RPM = 360;

const FIRST_OPCODE = 0xf0;
const SET_RATE = 0xf2;
const SKIP_CELLS = 0xf3;
const WEAK_CELLS = 0xf4;

const REVERSED = Uint8Array.from({ length: 256 }, (_, byte) =>
  Number.parseInt([...byte.toString(2).padStart(8, '0')].reverse().join(''), 2),
);

function reversed(bytes: Uint8Array): Uint8Array {
  const result = new Uint8Array(bytes.length);
  for (let i = 0; i < bytes.length; i++) result[i] = REVERSED[bytes[i]];
  return result;
}

/** The cells of a version 3 stream without its opcodes. Weak cells read as empty ones. */
function withoutOpcodes(stream: Uint8Array): Uint8Array {
  const cells = new Uint8Array(stream.length + 1);
  let position = 0;
  for (let i = 0; i < stream.length; i++) {
    const code = stream[i];
    if (code === SET_RATE) i++;
    if (code === WEAK_CELLS) position += 8;
    if (code >= FIRST_OPCODE && code !== SKIP_CELLS) continue;
    const skipped = code === SKIP_CELLS ? stream[++i] & 7 : 0;
    const byte = code === SKIP_CELLS ? (stream[++i] << skipped) & 0xff : code;
    cells[position >> 3] |= byte >> (position & 7);
    cells[(position >> 3) + 1] |= byte << (8 - (position & 7));
    position += 8 - skipped;
  }
  return cells.subarray(0, position >> 3);
}

/** The cells of every track, indexed as in `Medium`. */
function readCells(bytes: Uint8Array, reader = new Reader(NAME, bytes)): Uint8Array[] {
  const header = reader.take(BLOCK);
  reader.checkShape(header[CYLINDERS], header[SIDES]);
  reader.position = wordAt(header, TABLE_BLOCK) * BLOCK;
  const table = reader.take(header[CYLINDERS] * TABLE_ENTRY);
  const gather = (cylinder: number, side: number, interleaved: boolean): Uint8Array => {
    const start = wordAt(table, cylinder * TABLE_ENTRY) * BLOCK;
    const isLast = cylinder > 0 && cylinder === header[CYLINDERS] - 1;
    const stream = new Uint8Array(wordAt(table, cylinder * TABLE_ENTRY + 2) >> (interleaved ? 1 : 0));
    for (let done = 0; done < stream.length; done += HALF_BLOCK) {
      reader.position = start + (interleaved ? 2 * done + side * HALF_BLOCK : done);
      stream.set(reader.takeRest(Math.min(HALF_BLOCK, stream.length - done), isLast), done);
    }
    return startsWith(bytes, SIGNATURE_V3) ? withoutOpcodes(reversed(stream)) : reversed(stream);
  };
  // Some K1520 tools fill both halves of each block with the one side that they have.
  const soundSectors = (interleaved: boolean): number =>
    readSectors(decodeTrack(gather(0, 0, interleaved))).filter(isSound).length;
  const isWhole = bytes.length % BLOCK === 0;
  const interleaved = header[SIDES] === 2 || !isWhole || soundSectors(false) <= 2 * soundSectors(true);
  return Array.from({ length: 2 * header[CYLINDERS] }, (_, place) =>
    (place & 1) < header[SIDES] ? gather(place >> 1, place & 1, interleaved) : new Uint8Array(0),
  );
}

function read(bytes: Uint8Array): Contents {
  const reader = new Reader(NAME, bytes);
  const tracks = readCells(bytes, reader).map(decodeTrack);
  const isEightInch = wordAt(bytes, KBIT_RATE) > 0.8 * EIGHT_INCH_RATE;
  const medium = mediumOfTracks(tracks, bytes[SIDES] === 2 ? 2 : 1, isEightInch ? '8' : '5.25');
  if (reader.isCut) return { medium, ...CUT_SHORT };
  if (startsWith(bytes, SIGNATURE_V3)) {
    return { medium, readOnly: { en: 'HFE version 3 is only read', de: 'HFE Version 3 wird nur gelesen' } };
  }
  return { medium, readOnly: bytes[WRITE_ALLOWED] === 0 ? WRITE_PROTECT_FLAG : undefined };
}

function newHeader(medium: Medium): Uint8Array {
  const header = new Uint8Array(BLOCK).fill(0xff);
  header.set(bytesOf(SIGNATURE));
  header[REVISION] = 0;
  header[INTERFACE] = SHUGART_INTERFACE;
  header[ENCODING] = ENCODING_CODES[mainEncoding(medium)];
  setWord(header, KBIT_RATE, medium.size === '8' ? EIGHT_INCH_RATE : EIGHT_INCH_RATE / 2);
  setWord(header, RPM, medium.size === '8' ? EIGHT_INCH_RPM : 300);
  for (const side of [0, 1]) {
    const code = ENCODING_CODES[trackAt(medium, 0, side)?.encoding ?? mainEncoding(medium)];
    if (code !== header[ENCODING]) header.set([0, code], TRACK_0_ENCODINGS + 2 * side);
  }
  return header;
}

/** Both sides of a cylinder, equally long. `kept` has the cells of the sides that need no encoding. */
function cylinderCells(
  medium: Medium,
  cylinder: number,
  kept: readonly (Uint8Array | null)[],
  fmRate: 1 | 2,
): Uint8Array[] {
  const tracks = [0, 1].map((side) => trackAt(medium, cylinder, side));
  const rateOf = (track: Track): number => (track.encoding === 'fm' ? fmRate : 1);
  const lengths = tracks.map(
    (track, side) => kept[side]?.length ?? (track ? 2 * track.bytes.length * rateOf(track) : 0),
  );
  const length = Math.max(...lengths) || 2 * nominalTrackLength(medium.size, 'mfm');
  const encode = (track: Track): Uint8Array =>
    rateOf(track) === 2
      ? doubleCells(encodeCells(track, Math.max(length >> 1, 2 * track.bytes.length)))
      : encodeCells(track, length);
  return tracks.map((track, side) => {
    const cells = new Uint8Array(Math.min(length, MAX_SIDE_LENGTH));
    const source = track && kept[side]?.length !== length ? encode(track) : kept[side];
    if (source) cells.set(source.subarray(0, cells.length));
    return cells;
  });
}

/** A track keeps its cells, with all that the machine cannot read in them, as far as it has not changed. */
function keptCells(cells: Uint8Array, before: Track | null, track: Track | null): Uint8Array | null {
  if (sameTrack(before, track)) return cells;
  return track && decodeTrack(cells)?.undecoded ? patchCells(cells, track) : null;
}

/** The cells that a track has brought along, as from a snapshot or an earlier version, if they still read as it. */
function ownCells(track: Track | null): Uint8Array | null {
  return track?.undecoded && sameTrack(decodeTrack(track.undecoded), track) ? track.undecoded : null;
}

function write(medium: Medium, original?: Original): Uint8Array {
  const source =
    original && startsWith(original.bytes, SIGNATURE) && original.medium.size === medium.size ? original : null;
  const oldCells = source ? readCells(source.bytes) : [];
  const isFmUndoubled = source?.medium.tracks.some(
    (track, place) => track?.encoding === 'fm' && oldCells[place].length < 3 * track.bytes.length,
  );
  const header = source ? Uint8Array.from(source.bytes.subarray(0, BLOCK)) : newHeader(medium);
  header[CYLINDERS] = medium.cylinders;
  header[SIDES] = medium.sides;
  header[WRITE_ALLOWED] = 0xff;
  setWord(header, TABLE_BLOCK, 1);
  const table = new Uint8Array(BLOCK).fill(0xff);
  const parts: Uint8Array[] = [header, table];
  let block = parts.length;
  for (let cylinder = 0; cylinder < medium.cylinders; cylinder++) {
    const kept = [0, 1].map((side) => {
      const [cells, track] = [oldCells[2 * cylinder + side], trackAt(medium, cylinder, side)];
      return (
        ownCells(track) ?? (source && cells ? keptCells(cells, trackAt(source.medium, cylinder, side), track) : null)
      );
    });
    const sides = cylinderCells(medium, cylinder, kept, isFmUndoubled ? 1 : 2).map(reversed);
    const blocks = new Uint8Array(Math.ceil(sides[0].length / HALF_BLOCK) * BLOCK);
    for (const [side, cells] of sides.entries()) {
      for (let done = 0; done < cells.length; done += HALF_BLOCK) {
        blocks.set(cells.subarray(done, done + HALF_BLOCK), 2 * done + side * HALF_BLOCK);
      }
    }
    setWord(table, cylinder * TABLE_ENTRY, block);
    setWord(table, cylinder * TABLE_ENTRY + 2, 2 * sides[0].length);
    parts.push(blocks);
    block += blocks.length / BLOCK;
  }
  return concatBytes(parts);
}

export const hfe = {
  name: NAME,
  extensions: ['hfe'],
  recognises: (bytes) => startsWith(bytes, SIGNATURE) || startsWith(bytes, SIGNATURE_V3),
  read,
  write,
} satisfies Container;
