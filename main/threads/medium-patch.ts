/** A medium is megabytes and a write changes one track, so only the difference crosses between threads. */
import type { Medium, Track } from '../../emulator/disk/medium';

export interface MediumPatch {
  readonly shape: Omit<Medium, 'tracks'>;
  readonly changed: ReadonlyMap<number, Track | null>;
}

const trackIndexes = ({ cylinders }: Pick<Medium, 'cylinders'>): number[] =>
  Array.from({ length: 2 * cylinders }, (_, index) => index);

/** With nothing `before`, the patch holds the whole medium. */
export function patchBetween(before: Medium | null, after: Medium): MediumPatch {
  const { tracks, ...shape } = after;
  const changed = trackIndexes(after).filter((index) => (tracks[index] ?? null) !== (before?.tracks[index] ?? null));
  return { shape, changed: new Map(changed.map((index) => [index, tracks[index] ?? null])) };
}

/** The result shares every other track with `before`. */
export function applyPatch(before: Medium | null, { shape, changed }: MediumPatch): Medium {
  const tracks = trackIndexes(shape).map((index) => (changed.has(index) ? changed.get(index) : before?.tracks[index]));
  return { ...shape, tracks: tracks.map((track) => track ?? null) };
}
