/**
 * DMK. After a 16-byte header, every track has the same length: 64 pointers to its ID marks, then its bytes, gaps and
 * CRCs included. FM bytes usually stand twice. Other marks are not recorded, and are found as a controller would.
 */
import { concatBytes, isFilledWith, setWord, wordAt } from '../bytes';
import { hasDataInGaps } from '../gaps';
import { type Encoding, type Medium, nominalTrackLength, type Track } from '../medium';
import { firstGap, readSectors } from '../sectors';
import {
  CRC_LENGTH,
  DATA_MARK,
  DELETED_MARK,
  ID_LENGTH,
  ID_MARK,
  INDEX_MARK,
  LAYOUTS,
  MFM_INDEX_SYNC,
  MFM_SYNC,
} from '../track-layout';
import {
  type Container,
  type Contents,
  CUT_SHORT,
  MAX_TRACK_BYTES,
  mediumOfTracks,
  placesOf,
  Reader,
  sizeForLength,
  UNUSUAL_TRACKS,
  WRITE_PROTECT_FLAG,
} from './container';

const NAME = 'DMK';
const HEADER = 16;
const PROTECTED = 0;
const CYLINDERS = 1;
const TRACK_LENGTH = 2;
const OPTIONS = 4;
const ONE_SIDED = 0x10;
const FM_NOT_DOUBLED = 0xc0;

const TABLE = 128;
const IS_MFM = 0x8000;
const OFFSET_BITS = 0x3fff;

function recognises(bytes: Uint8Array): boolean {
  return (
    bytes.length >= HEADER &&
    (bytes[PROTECTED] === 0 || bytes[PROTECTED] === 0xff) &&
    bytes[CYLINDERS] > 0 &&
    wordAt(bytes, TRACK_LENGTH) > TABLE &&
    (bytes[OPTIONS] & ~(ONE_SIDED | FM_NOT_DOUBLED)) === 0 &&
    isFilledWith(bytes.subarray(OPTIONS + 1, HEADER), 0)
  );
}

/** Sets the missing clocks of the ID marks at the given positions, of their data marks and of the index mark. */
function withMarks(encoding: Encoding, bytes: Uint8Array, idMarks: readonly number[]): Track {
  const { syncs, dataWindow } = LAYOUTS[encoding];
  const marks = new Uint8Array(bytes.length);
  const ring = (position: number): number => ((position % bytes.length) + bytes.length) % bytes.length;
  const mark = (position: number, sync: number): boolean => {
    if (bytes[ring(position - 1)] !== (syncs ? sync : 0)) return false;
    if (syncs === 0) marks[ring(position)] = 1;
    for (let i = 1; i <= syncs && bytes[ring(position - i)] === sync; i++) marks[ring(position - i)] = 1;
    return true;
  };
  for (const idMark of idMarks) {
    if (!mark(idMark, MFM_SYNC) && syncs === 0) marks[idMark] = 1;
    const gap = idMark + 1 + ID_LENGTH + CRC_LENGTH;
    for (let position = gap + 1; position <= gap + dataWindow && !idMarks.includes(ring(position)); position++) {
      const byte = bytes[ring(position)];
      if (byte >= DELETED_MARK && byte <= DATA_MARK && mark(position, MFM_SYNC)) break;
    }
  }
  const indexMark = bytes.subarray(0, Math.min(...idMarks)).indexOf(INDEX_MARK);
  if (indexMark > 0) mark(indexMark, MFM_INDEX_SYNC);
  return { encoding, bytes, marks };
}

function pointersOf(record: Uint8Array): number[] {
  const pointers = Array.from({ length: TABLE / 2 }, (_, i) => wordAt(record, 2 * i));
  const end = pointers.indexOf(0);
  return pointers
    .slice(0, end < 0 ? undefined : end)
    .filter((pointer) => (pointer & OFFSET_BITS) >= TABLE && record[pointer & OFFSET_BITS] === ID_MARK);
}

function readTrack(record: Uint8Array, isFmDoubled: boolean): Track | null {
  const pointers = pointersOf(record);
  if (pointers.length === 0) {
    const bytes = Uint8Array.from(record.subarray(TABLE));
    const track: Track = { encoding: 'mfm', bytes, marks: new Uint8Array(bytes.length) };
    return hasDataInGaps(track) ? track : null;
  }
  const encoding = pointers[0] & IS_MFM ? 'mfm' : 'fm';
  const offsets = pointers
    .filter((pointer) => !((pointer ^ pointers[0]) & IS_MFM))
    .map((pointer) => (pointer & OFFSET_BITS) - TABLE);
  const stored = record.subarray(TABLE);
  if (encoding === 'mfm' || !isFmDoubled) return withMarks(encoding, Uint8Array.from(stored), offsets);
  const bytes = stored.filter((_, i) => i % 2 === 0);
  const idMarks = offsets.map((offset) => (bytes[offset >> 1] === ID_MARK ? offset >> 1 : (offset + 1) >> 1));
  return withMarks(encoding, bytes, idMarks);
}

/** The header has no signature, and the system tracks of a raw image may begin like one. Real sectors prove it. */
export function hasDmkSectors(bytes: Uint8Array): boolean {
  const length = wordAt(bytes, TRACK_LENGTH);
  for (let start = HEADER; start + TABLE < bytes.length; start += length) {
    const record = bytes.subarray(start, start + length);
    const track = pointersOf(record).length > 0 ? readTrack(record, !(bytes[OPTIONS] & FM_NOT_DOUBLED)) : null;
    if (readSectors(track).some(({ badIdCrc }) => !badIdCrc)) return true;
  }
  return false;
}

function read(bytes: Uint8Array): Contents {
  const reader = new Reader(NAME, bytes, HEADER);
  const sides = bytes[OPTIONS] & ONE_SIDED ? 1 : 2;
  const length = wordAt(bytes, TRACK_LENGTH);
  reader.checkShape(bytes[CYLINDERS], sides);
  reader.checkTrackLength(length);
  const records = Array.from({ length: 2 * bytes[CYLINDERS] }, (_, place) =>
    (place & 1) < sides ? reader.takeRest(length, place >> 1 > 0 && place >> 1 === bytes[CYLINDERS] - 1) : null,
  );
  const tracks = records.map((record) => {
    const track =
      record &&
      readTrack(concatBytes([record, new Uint8Array(length - record.length)]), !(bytes[OPTIONS] & FM_NOT_DOUBLED));
    const encodings = new Set(record ? pointersOf(record).map((pointer) => pointer & IS_MFM) : []);
    return record && track && encodings.size > 1 ? { ...track, undecoded: Uint8Array.from(record) } : track;
  });
  const isMixed = tracks.some((track) => track?.undecoded);
  return {
    medium: mediumOfTracks(tracks, sides, sizeForLength('mfm', length - TABLE)),
    readOnly: bytes[PROTECTED] ? WRITE_PROTECT_FLAG : isMixed ? UNUSUAL_TRACKS : undefined,
    ...(reader.isCut && CUT_SHORT),
  };
}

const copiesOf = (track: Track): number => (track.encoding === 'fm' ? 2 : 1);

/** What is over widens the first gap, since a sector may lie across the index hole. */
function writeTrack(track: Track, record: Uint8Array): void {
  const copies = copiesOf(track);
  const over = Math.max(0, Math.floor((record.length - TABLE) / copies) - track.bytes.length);
  const gap = firstGap(track);
  const offsetOf = (position: number): number => TABLE + copies * (position < gap ? position : position + over);
  record.fill(LAYOUTS[track.encoding].filler, TABLE);
  for (let i = 0; i < track.bytes.length; i++) {
    record[offsetOf(i)] = track.bytes[i];
    record[offsetOf(i) + copies - 1] = track.bytes[i];
  }
  for (const [i, { idMark }] of readSectors(track).entries()) {
    if (offsetOf(idMark) < record.length) setWord(record, 2 * i, offsetOf(idMark) | (copies === 1 ? IS_MFM : 0));
  }
}

function write(medium: Medium): Uint8Array {
  const places = placesOf(medium);
  const longest = Math.max(...places.map(({ track }) => (track ? copiesOf(track) * track.bytes.length : 0)));
  const length = Math.min(MAX_TRACK_BYTES, TABLE + (longest || nominalTrackLength(medium.size, 'mfm')));
  const header = new Uint8Array(HEADER);
  header[CYLINDERS] = medium.cylinders;
  setWord(header, TRACK_LENGTH, length);
  header[OPTIONS] = medium.sides === 1 ? ONE_SIDED : 0;
  const records = places.map(({ track }) => {
    const record = new Uint8Array(length);
    if (track) writeTrack(track, record);
    return record;
  });
  return concatBytes([header, ...records]);
}

export const dmk = { name: NAME, extensions: ['dmk'], recognises, read, write } satisfies Container;
