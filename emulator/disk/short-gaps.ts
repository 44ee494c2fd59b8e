/**
 * Some tools write less gap between an ID and its data than any formatter. A controller chip does not mind, but the
 * A5120's drivers count the bytes there and miss the data mark. So such gaps get their usual length.
 */
import type { Contents } from './containers/container';
import { endOfData, endOfId, TRAILER_LENGTH } from './gaps';
import { type DiskSize, nominalTrackLength, type Track } from './medium';
import { readSectors } from './sectors';
import { LAYOUTS } from './track-layout';

/** Rewriting a sector moves its data field by a byte or two. */
const TOLERANCE = 3;
/** What stays of the gap that gives up its bytes. */
const LEAST_GAP = 32;

const NOTE = {
  en: 'Its gaps between sector IDs and data are too short for the A5120, and are lengthened as it is read.',
  de: 'Die Lücken zwischen Sektorkennung und Daten sind für den A5120 zu kurz und werden beim Lesen verlängert.',
};

/** The longest run of equal bytes outside the sectors. */
function longestGap(track: Track): { start: number; length: number } {
  const { bytes } = track;
  const inSector = new Uint8Array(2 * bytes.length);
  for (const sector of readSectors(track)) {
    const end = sector.data ? endOfData(sector) + TRAILER_LENGTH : endOfId(sector);
    inSector.fill(1, sector.idMark, end < sector.idMark ? end + bytes.length : end);
  }
  let [longest, start] = [{ start: 0, length: 0 }, 0];
  for (let i = 0; i < bytes.length; i++) {
    if (inSector[i] || inSector[i + bytes.length]) start = i + 1;
    else if (bytes[i] !== bytes[start]) start = i;
    if (i + 1 - start > longest.length) longest = { start, length: i + 1 - start };
  }
  return longest;
}

function widened(size: DiskSize, track: Track): Track {
  const { encoding, bytes, marks } = track;
  const { afterId, zeros, syncs, filler } = LAYOUTS[encoding];
  const added = new Map<number, number>();
  for (const sector of readSectors(track)) {
    const missing = afterId + zeros + syncs - (sector.dataMark - endOfId(sector));
    if (sector.dataMark > sector.idMark && missing > TOLERANCE) added.set(endOfId(sector), missing);
  }
  // What we cannot read on a track is kept by its cells, which must stay as they are.
  if (added.size === 0 || track.undecoded) return track;
  const grown = [...added.values()].reduce((sum, count) => sum + count, bytes.length);
  const gap = longestGap(track);
  const over = grown - Math.max(bytes.length, nominalTrackLength(size, encoding));
  const dropped = Math.max(0, Math.min(over, gap.length - LEAST_GAP));
  const result = {
    encoding,
    bytes: new Uint8Array(grown - dropped).fill(filler),
    marks: new Uint8Array(grown - dropped),
  };
  for (let from = 0, to = 0; from < bytes.length; from++) {
    to += added.get(from) ?? 0;
    if (from > gap.start && from <= gap.start + dropped) continue;
    result.bytes[to] = bytes[from];
    result.marks[to++] = marks[from];
  }
  return result;
}

export function withUsualGaps(contents: Contents): Contents {
  const { medium, notes = [] } = contents;
  const tracks = medium.tracks.map((track) => track && widened(medium.size, track));
  if (tracks.every((track, place) => track === medium.tracks[place])) return contents;
  return { ...contents, medium: { ...medium, tracks }, notes: [...notes, NOTE] };
}
