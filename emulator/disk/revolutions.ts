/** One track from several revolutions of flux: each sector as it was read in a revolution where it was good. */
import { decodeTrack } from './cell-decoder';
import { CELLS_PER_BYTE } from './cells';
import { type Clock, estimateClock, type Separator, separate } from './flux';
import { endOfData, hasDataInGaps, TRAILER_LENGTH } from './gaps';
import type { DiskSize, Track } from './medium';
import { buildTrack, type FoundSector, isSound, readSectors, ringSlice } from './sectors';
import { LAYOUTS } from './track-layout';

/** Tried in turn while faults remain. A slow loop stands jitter best, and a quick one changes of speed. */
const GAINS = [
  { phaseGain: 0.2, periodGain: 0.01 },
  { phaseGain: 0.6, periodGain: 0.05 },
];

/** Flux as read from one index pulse to the next, revolution after revolution. */
export interface Flux {
  readonly intervals: Float32Array;
  /** Where each revolution begins in `intervals`, and where the last one ends. */
  readonly bounds: readonly number[];
}

export interface MergedTrack {
  readonly track: Track | null;
  /** The sectors that the best revolution did not give. */
  readonly recovered: number;
}

/** `start` is the share of a revolution that lies between the index and its first byte. */
interface Reading {
  readonly track: Track;
  readonly start: number;
}

interface Copy extends Reading {
  readonly sector: FoundSector;
}

const keyOf = ({ cylinder, side, number, sizeCode }: FoundSector): string => [cylinder, side, number, sizeCode].join();

function goodSectors(track: Track): FoundSector[] {
  return readSectors(track).filter(isSound);
}

/** Where its ID lies, as a share of a revolution. */
const angleOf = ({ track, start, sector }: Copy): number => (start + sector.idMark / track.bytes.length) % 1;

/** Each revolution, then each stretch from the middle of one to that of the next, for a sector across the index. */
function readingsOf({ intervals, bounds }: Flux, clock: Clock, separator: Separator, maxBytes: number): Reading[] {
  const timeOf = (from: number, to: number): number => {
    let time = 0;
    for (let i = from; i < to; i++) time += intervals[i];
    return time;
  };
  const read = (from: number, to: number, start: number): Reading[] => {
    const track = decodeTrack(separate(intervals.subarray(from, to), clock, separator, maxBytes));
    return track ? [{ track, start }] : [];
  };
  const whole = bounds.slice(1).flatMap((end, i) => read(bounds[i], end, 0));
  if (whole.length === 0 || whole.some(({ track }) => isComplete(track))) return whole;
  const across = bounds.slice(2).flatMap((end, i) => {
    const [first, index] = [bounds[i], bounds[i + 1]];
    const middle = (first + index) >> 1;
    return read(middle, (index + end) >> 1, timeOf(first, middle) / timeOf(first, index));
  });
  return [...whole, ...across];
}

/** Whether every sector is good, and nothing is recorded beside them. */
function isComplete(track: Track): boolean {
  const { length } = readSectors(track);
  return length > 0 && goodSectors(track).length === length && !track.undecoded;
}

/** Copies the sector's fields, and the bytes behind its CRC, to their place on the track. */
function withCopy(track: Track, copy: Copy): Track {
  const { sector, track: source } = copy;
  const [bytes, marks] = [track.bytes.slice(), track.marks.slice()];
  const lead = LAYOUTS[track.encoding].syncs + LAYOUTS[track.encoding].zeros;
  const wrap = (position: number, { length }: Uint8Array): number => (position + length) % length;
  const from = wrap(sector.idMark - lead, source.bytes);
  const length = wrap(endOfData(sector) + TRAILER_LENGTH - from, source.bytes);
  const own = readSectors(track).find((other) => keyOf(other) === keyOf(sector));
  const to = (own?.idMark ?? Math.round(angleOf(copy) * bytes.length)) - lead;
  const [newBytes, newMarks] = [source.bytes, source.marks].map((ring) => ringSlice(ring, from, length));
  for (let i = 0; i < length; i++) {
    bytes[wrap(to + i, bytes)] = newBytes[i];
    marks[wrap(to + i, bytes)] = newMarks[i];
  }
  return { encoding: track.encoding, bytes, marks };
}

function merge(readings: readonly Reading[], size: DiskSize): MergedTrack {
  const worth = ({ track, start }: Reading): number =>
    start > 0 ? -1 : 1000 * goodSectors(track).length + 2 * readSectors(track).length + Number(!track.undecoded);
  const best = readings.reduce((a, b) => (worth(b) > worth(a) ? b : a));
  const known = new Set(goodSectors(best.track).map(keyOf));
  const copies: Copy[] = [];
  for (const reading of readings.filter(({ track }) => track.encoding === best.track.encoding)) {
    for (const sector of goodSectors(reading.track)) {
      if (!known.has(keyOf(sector))) copies.push({ ...reading, sector });
      known.add(keyOf(sector));
    }
  }
  if (copies.length === 0) return { track: best.track, recovered: 0 };
  const patched = copies.reduce(withCopy, best.track);
  const { undecoded } = best.track;
  if (new Set(goodSectors(patched).map(keyOf)).size === known.size) {
    return { track: hasDataInGaps(patched) ? { ...patched, undecoded } : patched, recovered: copies.length };
  }
  // The revolutions disagree too much on where the sectors lie.
  const kept = readSectors(best.track).filter((sector) => !copies.some((copy) => keyOf(copy.sector) === keyOf(sector)));
  const sectors = [...kept.map((sector) => ({ ...best, sector })), ...copies].sort((a, b) => angleOf(a) - angleOf(b));
  const rebuilt = buildTrack(
    size,
    patched.encoding,
    sectors.map(({ sector }) => sector),
  );
  return { track: { ...rebuilt, undecoded }, recovered: copies.length };
}

/** Shorter than a cell of any 5.25" disk, in whatever drive. */
const EIGHT_INCH_CELL_TIME = 1400;

/** `maxLength` bounds the bytes of the track. */
export function trackOfFlux(flux: Flux, maxLength: number): MergedTrack {
  const clock = estimateClock(flux.intervals);
  const separators = GAINS.flatMap((gains) => [clock.seemsFm, !clock.seemsFm].map((fm) => ({ fm, ...gains })));
  const readings: Reading[] = [];
  let merged: MergedTrack = { track: null, recovered: 0 };
  for (const separator of separators) {
    // A loop at half the rate makes nothing but noise of MFM.
    if (separator.fm && !clock.seemsFm && merged.track?.encoding !== 'fm') continue;
    readings.push(...readingsOf(flux, clock, separator, (maxLength * CELLS_PER_BYTE) / 8));
    if (readings.length > 0) merged = merge(readings, clock.cellTime < EIGHT_INCH_CELL_TIME ? '8' : '5.25');
    if (merged.track && isComplete(merged.track)) break;
  }
  return merged;
}
