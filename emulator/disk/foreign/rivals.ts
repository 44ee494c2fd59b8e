/** Whether a disk is another machine's, and whose: the definitions against each other, and against our own formats. */
import { anomalyScore, findAnomalies, unlistedRecordsOf } from '../anomalies';
import { sameBytes, textOf } from '../bytes';
import type { ParsedDirectory } from '../directory';
import { type Candidate, type Detection, verified } from '../ranking';
import { MARGIN } from '../verify-format';

interface Reading {
  readonly candidate: Candidate;
  readonly directory: ParsedDirectory;
  readonly score: number;
  /** Records of files that are blank, and records with data that belong to no file. */
  readonly blank: number;
  readonly unlisted: number;
}

function readingOf(candidate: Candidate): Reading {
  const { format, areas } = candidate;
  const anomalies = findAnomalies(format, areas.read);
  const { directory, blankRecords } = anomalies;
  const unlisted = unlistedRecordsOf(format, areas.read, directory).length;
  return { candidate, directory, score: anomalyScore(anomalies), blank: blankRecords.length, unlisted };
}

function isClearlyBetter(a: Reading, b: Reading): boolean {
  return a.score + MARGIN <= b.score || (a.score <= b.score && a.blank < b.blank && a.unlisted < b.unlisted);
}

function haveSameFiles(a: Reading, b: Reading): boolean {
  const [first, second] = [a, b].map(({ directory, candidate }) =>
    directory.files.flatMap((file) =>
      Array.from(directory.records(file), ([inFile, onDisk]) => ({
        key: `${file.user}:${file.name}:${inFile}`,
        bytes: candidate.areas.read(onDisk) ?? new Uint8Array(),
      })),
    ),
  );
  return (
    a.directory.files.length === b.directory.files.length &&
    first.length === second.length &&
    first.every(({ key, bytes }, i) => key === second[i].key && sameBytes(bytes, second[i].bytes))
  );
}

/** Whether the first is without fault, and either reads clearly better or gives the same files. */
export function rulesOut(first: Candidate, second: Candidate): boolean {
  const [a, b] = [readingOf(first), readingOf(second)];
  return first.unsound === 0 && a.blank === 0 && (isClearlyBetter(a, b) || haveSameFiles(a, b));
}

/** Of ways to read one definition: the first, unless another is clearly better. */
export function bestOf(candidates: readonly Candidate[]): Candidate {
  if (candidates.length === 1) return candidates[0];
  const most = Math.max(...candidates.map(({ soundWithData }) => soundWithData));
  return candidates
    .filter(({ soundWithData }) => soundWithData === most)
    .map(readingOf)
    .reduce((best, next) => (isClearlyBetter(next, best) ? next : best)).candidate;
}

function isSignedOn({ format, areas }: Candidate): boolean {
  return format.foreign?.diskdef.signOn?.test(textOf(areas.systemArea)) ?? false;
}

/** With so many definitions to choose from, one counts only if most of its directory is sound. */
export function showsFiles({ soundWithData, sound, flawed }: Candidate): boolean {
  return soundWithData > 0 && flawed < sound;
}

/**
 * The foreign formats that the disk may have, one for each set of files that they give; with one of ours in front if
 * that cannot be ruled out. Null if no foreign one does better than `own`.
 */
export function foreignDetection(foreign: readonly Candidate[], own: Detection): Detection | null {
  const ours = own.candidates.filter(({ soundWithData }) => soundWithData > 0);
  if (own.candidates.some(({ isNamed }) => isNamed)) return null;
  // A definition that finds fewer files than another has missed some, even if that other one is wrong too.
  const most = Math.max(...[...ours, ...foreign].map(({ soundWithData }) => soundWithData));
  const isLikely = ({ soundWithData }: Candidate): boolean => soundWithData === most;
  const passed = verified(foreign.filter(isLikely)).candidates;
  if (passed.length === 0) return null;
  const all = [...passed.filter(isSignedOn), ...ours.filter(isLikely), ...passed];
  const whole = all.filter(({ areas }) => !areas.isShort);
  const readings = (whole.length > 0 ? whole : all).map(readingOf);
  const best = readings.filter((reading) => !readings.some((other) => isClearlyBetter(other, reading)));
  const distinct = best.filter((reading, i) => !best.slice(0, i).some((other) => haveSameFiles(other, reading)));
  const candidates = distinct.map(({ candidate }) => candidate);
  if (!candidates.some(({ format }) => format.foreign)) return null;
  return { candidates, formats: candidates.map(({ format }) => format), objection: null };
}
