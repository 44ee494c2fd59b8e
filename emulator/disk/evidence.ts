/** How well the place where a format has its directory reads as one, and which of several formats does best. */
import { isFilledWith } from './bytes';
import { type Entry, type Extent, isDataBlock, readEntries, recordsPerBlock } from './entries';
import { BASIC_FORMATS, bytesBefore, directoryBlocks, type Format } from './formats';
import type { RecordReader } from './volume';

export interface Evidence {
  readonly format: Format;
  /** Entries, live or deleted, whose blocks agree with their length. */
  readonly sound: number;
  /** Those of them that have blocks. A name and zeros, as a label or a loader may begin, prove little. */
  readonly soundWithData: number;
  readonly unsound: number;
  /** Those of the unsound ones that could be read. */
  readonly flawed: number;
  /** Directories fill from the front. */
  readonly firstUsed: number;
  /** The disk carries the format's name, as a new disk of ours does. */
  readonly isNamed: boolean;
}

/** The name of the deleted entry by which a new disk tells its format. */
export function formatLabel(format: Format): string {
  return format.id.toUpperCase().replace(/-(\d+|DS)$/, '.$1');
}

/** Whether the entry is or was taken by a file, or is damaged. Labels and time stamps are not. */
export function isUsed(entry: Entry): boolean {
  const isFormatLabel = entry.kind === 'deleted' && /^[58]-\d+K(\.\w+)?$/.test(entry.extent.name);
  return entry.kind !== 'unused' && entry.kind !== 'foreign' && !isFormatLabel;
}

export function hasBlocks({ blocks }: Extent): boolean {
  return blocks.some((block) => block !== 0);
}

/** Whether the extent has as many blocks as its records need, all of them in the data area. */
export function isConsistent(format: Format, { blocks, firstRecord, endRecord }: Extent): boolean {
  const needed = Math.ceil((endRecord - firstRecord) / recordsPerBlock(format));
  const used = blocks.map((block) => block !== 0).lastIndexOf(true) + 1;
  return used === needed && blocks.every((block) => block === 0 || isDataBlock(format, block));
}

/** Enough to reach the directory of any format with more system tracks. */
export const RECORDS_BEHIND_DIRECTORY = 192;

function hasDataBehindDirectory(format: Format, read: RecordReader): boolean {
  const first = directoryBlocks(format) * recordsPerBlock(format);
  for (let number = first; number < first + RECORDS_BEHIND_DIRECTORY; number++) {
    const record = read(number);
    if (record && !isFilledWith(record, record[0])) return true;
  }
  return false;
}

export function gatherEvidence(format: Format, read: RecordReader): Evidence {
  const entries = readEntries(format, read);
  const used = entries.filter(isUsed);
  const isSound = (entry: Entry): boolean => 'extent' in entry && isConsistent(format, entry.extent);
  const sound = used.filter(isSound);
  const soundWithData = sound.filter((entry) => 'extent' in entry && hasBlocks(entry.extent)).length;
  const unsound = used.filter((entry) => entry.kind !== 'deleted' && !isSound(entry));
  const isNamed = entries.some((entry) => entry.kind === 'deleted' && entry.extent.name === formatLabel(format));
  // Data behind a directory that is blank, or has only flaws to show: this is a system track of some other format.
  const flawed = unsound.filter(({ kind }) => kind !== 'unreadable').length;
  const isBlankOrFlawed = used.length === 0 || flawed > 0;
  const isSystemTrack = soundWithData === 0 && isBlankOrFlawed && !isNamed && hasDataBehindDirectory(format, read);
  return {
    format,
    sound: isSystemTrack ? 0 : sound.length,
    soundWithData,
    unsound: isSystemTrack ? entries.length : unsound.length,
    flawed,
    firstUsed: used[0]?.slot ?? 0,
    isNamed,
  };
}

export function isBasic({ format }: Evidence): boolean {
  return BASIC_FORMATS.some(({ id }) => id === format.id);
}

export function looksLikeDirectory({ sound, soundWithData, unsound, format }: Evidence): boolean {
  return soundWithData > 0 || sound > unsound || unsound <= format.directoryEntries / 2;
}

/** Two directories that begin this far apart cannot be parts of one. */
const DIRECTORY_DISTANCE = 5 * 1024;

export function startOfDirectory(format: Format): number {
  return bytesBefore(format, format.systemTracks);
}

/** The likeliest of the candidates; several if the evidence does not tell them apart. */
export function likeliest<T extends Evidence>(candidates: readonly T[]): T[] {
  const criteria: ((evidence: Evidence) => number)[] = [
    ({ soundWithData }) => soundWithData,
    ({ sound, soundWithData, unsound, flawed }) => (sound > (soundWithData > 0 ? flawed : unsound) ? sound : 0),
    // Where there are no files at all, the number of invalid entries means nothing.
    ({ sound, unsound, flawed }) => (sound > 0 ? -flawed : -Math.sign(unsound)),
    ({ isNamed }) => Number(isNamed),
    ({ sound, firstUsed }) => (sound > 0 ? -firstUsed : 0),
  ];
  const best = criteria.reduce((rest, score) => {
    const highest = Math.max(...rest.map(score));
    return rest.filter((candidate) => score(candidate) === highest);
  }, candidates.slice());
  // A second good directory elsewhere: one of them is left over from an earlier format, and its size does not say which.
  const start = ({ format }: Evidence): number => startOfDirectory(format);
  const others = candidates.filter(
    (other) =>
      !best.includes(other) &&
      (other.soundWithData > other.unsound || (other.isNamed && other.unsound === 0)) &&
      Math.abs(start(other) - start(best[0])) >= DIRECTORY_DISTANCE,
  );
  return [...best, ...others];
}
