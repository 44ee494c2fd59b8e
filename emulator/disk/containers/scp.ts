/**
 * SuperCard Pro flux images, read only. A header and a table of offsets are followed by the tracks. Each lists its
 * revolutions, and each revolution the times between flux transitions, as words with the high byte first.
 */
import type { Message } from '../../errors';
import { longAt, startsWith } from '../bytes';
import type { Track } from '../medium';
import { type Flux, trackOfFlux } from '../revolutions';
import {
  type Container,
  type Contents,
  CUT_SHORT,
  damaged,
  MAX_TRACK_BYTES,
  mediumOfTracks,
  Reader,
  TruncatedError,
} from './container';

const NAME = 'SuperCard Pro';
const SIGNATURE = 'SCP';
const TRACK_SIGNATURE = 'TRK';

/** Five revolutions of a two-sided 8" disk in double density take about 125 MB. */
export const MAX_FLUX_BYTES = 192 * 1024 * 1024;

const REVOLUTIONS = 5;
const FLAGS = 8;
const WORD_BITS = 9;
const HEADS = 10;
const RESOLUTION = 11;
const HEADER = 16;
const EXTENDED_MODE = 0x40;
const EXTENDED_HEADER = 0x80;
const [BOTH_SIDES, SIDE_1_ONLY] = [0, 2];
const TABLE_ENTRIES = 168;
const REVOLUTION = { count: 4, offset: 8, length: 12 };
const TICK_NS = 25;
/** A word of 0 adds this to the next. */
const OVERFLOW = 0x10000;
/** Noise at the highest rate that a drive passes stays below this many transitions a turn. */
const MAX_TRANSITIONS = 1_000_000;

/** By track number; 0 where there is none. Older files have a shorter table, which the first track ends. */
function trackOffsets(bytes: Uint8Array): number[] {
  const offsets: number[] = [];
  let end = bytes.length;
  const start = bytes[FLAGS] & EXTENDED_MODE ? EXTENDED_HEADER : HEADER;
  for (let at = start; at + 4 <= end && offsets.length < TABLE_ENTRIES; at += 4) {
    offsets.push(longAt(bytes, at));
    end = Math.min(end, longAt(bytes, at) || end);
  }
  return offsets;
}

/** The stretches of the file that hold a track's revolutions. The last track may be cut short. */
function revolutionsAt(bytes: Uint8Array, offset: number, isLast: boolean): { words: Uint8Array[]; isCut: boolean } {
  const reader = new Reader(NAME, bytes, offset);
  const words = new Map<number, Uint8Array>();
  try {
    if (!startsWith(reader.take(TRACK_SIGNATURE.length + 1), TRACK_SIGNATURE)) {
      throw damaged(NAME, { en: `there is no track at byte ${offset}`, de: `bei Byte ${offset} steht keine Spur` });
    }
    for (const entry of Array.from({ length: bytes[REVOLUTIONS] }, () => reader.take(REVOLUTION.length))) {
      const count = longAt(entry, REVOLUTION.count);
      reader.check({ en: 'the length of a revolution', de: 'die Länge einer Umdrehung' }, count, 0, MAX_TRANSITIONS);
      reader.position = offset + longAt(entry, REVOLUTION.offset);
      // A part of a revolution is better than none.
      if (words.size === 0) words.set(reader.position, bytes.subarray(reader.position));
      words.set(reader.position, reader.take(2 * count));
    }
  } catch (error) {
    if (!(error instanceof TruncatedError && isLast)) throw error;
    return { words: [...words.values()], isCut: true };
  }
  return { words: [...words.values()], isCut: false };
}

function fluxOf(revolutions: readonly Uint8Array[], tick: number): Flux {
  const intervals = new Float32Array(revolutions.reduce((sum, { length }) => sum + (length >> 1), 0));
  const bounds = [0];
  let [count, carried] = [0, 0];
  for (const words of revolutions) {
    for (let i = 0; i + 1 < words.length; i += 2) {
      const ticks = (words[i] << 8) | words[i + 1];
      if (ticks > 0) intervals[count++] = (carried + ticks) * tick;
      carried = ticks > 0 ? 0 : carried + OVERFLOW;
    }
    bounds.push(count);
  }
  return { intervals: intervals.subarray(0, count), bounds };
}

function recoveredNote(count: number): Message {
  return {
    en: `Sectors that were good only in some of the revolutions: ${count}. They are taken from those.`,
    de: `Sektoren, die nur in einigen Umdrehungen lesbar waren: ${count}. Sie stammen aus diesen.`,
  };
}

/** The file's own checksum is passed over: some tools leave it out, and every sector has a CRC. */
function read(bytes: Uint8Array): Contents {
  const reader = new Reader(NAME, bytes);
  const header = reader.take(HEADER);
  reader.check({ en: 'the number of revolutions', de: 'die Zahl der Umdrehungen' }, header[REVOLUTIONS], 1, 255);
  reader.check({ en: 'the width of a time', de: 'die Breite einer Zeitangabe' }, header[WORD_BITS] || 16, 16, 16);
  const offsets = trackOffsets(bytes);
  const numbers = [...offsets.keys()].filter((number) => offsets[number] !== 0);
  if (numbers.length === 0) throw damaged(NAME, { en: 'it has no tracks', de: 'es enthält keine Spuren' });
  // Old writers number the tracks of a single side 0, 1, 2 instead of 0, 2, 4.
  const countsCylinders = header[HEADS] !== BOTH_SIDES && new Set(numbers.map((number) => number & 1)).size === 2;
  const lastOffset = Math.max(...offsets);
  const tracks = new Map<number, Track | null>();
  let [taken, recovered, isCut] = [0, 0, false];
  for (const number of numbers) {
    const place = countsCylinders ? 2 * number + Number(header[HEADS] === SIDE_1_ONLY) : number;
    reader.checkPlace(place >> 1, place & 1);
    const revolutions = revolutionsAt(bytes, offsets[number], offsets[number] === lastOffset);
    for (const { length } of revolutions.words) taken += length;
    if (taken > 2 * bytes.length) throw damaged(NAME, { en: 'its tracks overlap', de: 'seine Spuren überlappen sich' });
    const merged = trackOfFlux(fluxOf(revolutions.words, TICK_NS * (header[RESOLUTION] + 1)), MAX_TRACK_BYTES);
    tracks.set(place, merged.track);
    recovered += merged.recovered;
    isCut ||= revolutions.isCut;
  }
  const places = Array.from({ length: (Math.max(...tracks.keys()) | 1) + 1 }, (_, place) => tracks.get(place) ?? null);
  return {
    medium: mediumOfTracks(places, places.some((track, place) => track && place & 1) ? 2 : 1, '5.25'),
    notes: [...(recovered > 0 ? [recoveredNote(recovered)] : []), ...(isCut ? CUT_SHORT.notes : [])],
  };
}

/** The system tracks of a raw image may begin with these three letters too, but then no track follows. */
function recognises(bytes: Uint8Array): boolean {
  if (!startsWith(bytes, SIGNATURE)) return false;
  const offsets = trackOffsets(bytes).filter((offset) => offset !== 0);
  return bytes.length < 8 * 1024 || offsets.some((offset) => startsWith(bytes.subarray(offset), TRACK_SIGNATURE));
}

export function mayBeFlux(start: Uint8Array): boolean {
  return startsWith(start, SIGNATURE);
}

export const scp = { name: NAME, extensions: ['scp'], recognises, read } satisfies Container;
