/** Chooses among our formats, once the tracks or the length of an image have narrowed them down. */
import { type Evidence, gatherEvidence, isBasic, likeliest, startOfDirectory } from './evidence';
import type { Format } from './formats';
import { SYSTEM_TRACK_FILLER } from './geometry';
import { type DiskAreas, type Objection, verifyFormat } from './verify-format';

export interface Candidate extends Evidence {
  readonly areas: DiskAreas;
}

export interface Detection {
  /** None for a disk of no known format; several if the evidence does not tell them apart. */
  readonly formats: readonly Format[];
  /** The same, with their evidence. */
  readonly candidates: readonly Candidate[];
  /** Why a CP/M disk has none of the formats, or why the one found is not certain enough to write. */
  readonly objection: Objection | null;
}

export const NO_FORMAT: Detection = { formats: [], candidates: [], objection: null };

export function candidateOf(format: Format, areas: DiskAreas): Candidate {
  return { areas, ...gatherEvidence(format, areas.read) };
}

const objections = new WeakMap<Candidate, Objection | null>();

function objectionTo(candidate: Candidate): Objection | null {
  if (!objections.has(candidate)) objections.set(candidate, verifyFormat(candidate, candidate.areas));
  return objections.get(candidate) ?? null;
}

/** Those of equally likely candidates that their data does not contradict. */
export function verified(candidates: readonly Candidate[]): Detection {
  const readable = candidates.filter((candidate) => objectionTo(candidate)?.isReadable ?? true);
  const objection = (readable.length > 0 ? readable : candidates).map(objectionTo).find(Boolean) ?? null;
  return { formats: readable.map(({ format }) => format), candidates: readable, objection };
}

/** Whether the system tracks are just those that FORMAT has marked as such. */
function followsMarkedTracks({ areas: { systemArea } }: Candidate): boolean {
  return systemArea.length > 0 && systemArea.every((byte) => byte === SYSTEM_TRACK_FILLER);
}

/** A basic format is far more common than the others, and so is taken wherever they have no more to show. */
function preferBasic(candidates: readonly Candidate[]): readonly Candidate[] {
  const marked = candidates.filter((candidate) => candidate.sound === 0 && followsMarkedTracks(candidate));
  if (marked.length > 0 && candidates.every(({ sound }) => sound === 0)) return marked;
  const basic = candidates.filter(isBasic);
  if (new Set(basic.map(({ format }) => format.id)).size !== 1) return candidates;
  const [{ format }] = basic;
  const hasOwnFiles = (other: Candidate): boolean =>
    (other.soundWithData > 0 || other.isNamed) && startOfDirectory(other.format) !== startOfDirectory(format);
  return candidates.filter((other) => isBasic(other) || hasOwnFiles(other));
}

/** The likeliest candidates that pass the check against the whole disk. */
export function choose(candidates: readonly Candidate[]): Detection {
  const all = verified(likeliest(candidates));
  if (all.candidates.length < 2) return all;
  // Of two that share a directory and differ in its length, one leaves blocks unexplained.
  const isOutdone = (candidate: Candidate): boolean =>
    objectionTo(candidate) !== null &&
    all.candidates.some(
      (other) => !objectionTo(other) && startOfDirectory(other.format) === startOfDirectory(candidate.format),
    );
  return verified(preferBasic(all.candidates.filter((candidate) => !isOutdone(candidate))));
}
