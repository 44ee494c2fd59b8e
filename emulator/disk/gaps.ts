/** What a track holds outside the sectors that we understand. Containers that store only sectors lose it. */
import { textOf } from './bytes';
import type { Track } from './medium';
import { addressMarks, type FoundSector, isSound, readSectors, ringSlice } from './sectors';
import { CRC_LENGTH, DATA_MARK, DELETED_MARK, ID_LENGTH, LAYOUTS } from './track-layout';

/** Filler at any phase or rate, sync bytes and the splices of several writes make fewer different steps than this. */
const STEPS_OF_DATA = 24;
/** What a system may write behind the CRC of a data field. */
export const TRAILER_LENGTH = 6;
/** A splice garbles a byte or two, and then the filler goes on. */
const RUNS_OF_TRAILER = 5;

/** One byte for each run of equal ones, since containers lengthen and shorten gaps. */
function runsOf(bytes: Uint8Array): Uint8Array {
  const runs = new Uint8Array(bytes.length);
  let count = 0;
  for (let i = 0; i < bytes.length; i++) if (i === 0 || bytes[i] !== bytes[i - 1]) runs[count++] = bytes[i];
  return runs.subarray(0, count);
}

export function endOfData({ dataMark, data }: FoundSector): number {
  return dataMark + 1 + (data?.length ?? 0) + CRC_LENGTH;
}

/** From the end of each sector to the next ID field; without sectors, the whole track. `bytes` may stand in for its own. */
export function gapsOf(track: Track, bytes = track.bytes): Track[] {
  const sectors = readSectors(track);
  const { encoding, marks } = track;
  if (sectors.length === 0) return [{ encoding, bytes, marks }];
  return sectors.map((sector, i) => {
    const isAcrossIndex = sector.dataMark < sector.idMark;
    const start = sector.data ? endOfData(sector) + (isAcrossIndex ? bytes.length : 0) : endOfId(sector);
    const length = Math.max(0, (sectors[i + 1]?.idMark ?? sectors[0].idMark + bytes.length) - start);
    return { encoding, bytes: ringSlice(bytes, start, length), marks: ringSlice(marks, start, length) };
  });
}

export function endOfId({ idMark }: FoundSector): number {
  return idMark + 1 + ID_LENGTH + CRC_LENGTH;
}

export function holdsData(gap: Track): boolean {
  const { bytes } = gap;
  if (addressMarks(gap).some((at) => bytes[at] >= DELETED_MARK && bytes[at] <= DATA_MARK)) return true;
  const steps = new Set<number>();
  for (let i = 1; i < bytes.length && steps.size < STEPS_OF_DATA; i++) {
    if (bytes[i] !== bytes[i - 1]) steps.add((bytes[i - 1] << 8) | bytes[i]);
  }
  return steps.size === STEPS_OF_DATA;
}

function dataInGaps(track: Track): Uint8Array[] {
  return gapsOf(track)
    .filter(holdsData)
    .map(({ bytes }) => bytes);
}

/** Such as data fields without an ID or with unknown marks, or a track that has no IBM layout at all. */
export function hasDataInGaps(track: Track): boolean {
  return dataInGaps(track).length > 0;
}

export function keepsDataInGaps(from: Track, to: Track | null): boolean {
  const data = dataInGaps(from);
  if (data.length === 0 || !to) return data.length === 0;
  // Filler may be put in anywhere in a gap.
  const essence = (bytes: Uint8Array): string => textOf(runsOf(bytes.filter((byte) => !isGapFiller(byte))));
  const ring = essence(ringSlice(to.bytes, 0, 2 * to.bytes.length));
  return data.every((gap) => ring.includes(essence(gap)));
}

function isGapFiller(byte: number): boolean {
  return byte === 0 || byte === LAYOUTS.fm.filler || byte === LAYOUTS.mfm.filler;
}

function trailerOf(track: Track, sector: FoundSector): Uint8Array {
  return ringSlice(track.bytes, endOfData(sector), TRAILER_LENGTH);
}

/**
 * Whether the bytes behind the data CRCs are kept. UDOS, for one, chains its sectors by pointers there. A stray byte
 * behind a few sectors is the splice at the end of a write, and does not count.
 */
export function keepsTrailers(
  from: Track,
  to: Track,
  pairs: readonly (readonly [FoundSector, FoundSector])[],
): boolean {
  const lost = pairs
    .filter(([sector, copy]) => isSound(sector) && copy.data)
    .map(([sector, copy]) => [trailerOf(from, sector), trailerOf(to, copy)])
    .filter(([trailer, copy]) => trailer.some((byte, i) => byte !== copy[i] && !isGapFiller(byte)))
    .map(([trailer]) => trailer)
    // A controller ends a write with a byte of filler. Zero may be the low byte of a pointer.
    .filter(([first, second]) => !isGapFiller(first) || (first === 0 && !isGapFiller(second)));
  return 2 * lost.length <= pairs.length && lost.every((trailer) => runsOf(trailer).length < RUNS_OF_TRAILER);
}
