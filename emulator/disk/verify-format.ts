/**
 * Checks a format against the whole disk. A directory in the right place is not enough: many machines put theirs there,
 * and differ in skew, block size or the directory's length.
 */
import type { Message } from '../errors';
import {
  type Alternative,
  otherBlocks,
  otherSideOrders,
  otherSkews,
  recordsPerTrack,
  skewsOnOtherTracks,
} from './alternative-layouts';
import {
  type Anomalies,
  anomalyScore,
  findAnomalies,
  hasDataBehindFiles,
  isBlank,
  listedBlocksOf,
  MAX_RECORDS,
  unlistedRecordsOf,
} from './anomalies';
import { isFilledWith } from './bytes';
import { ENTRIES_PER_RECORD, type Extent, hasTimeStamps, MAX_USER, readEntries, recordsPerBlock } from './entries';
import { type Evidence, hasBlocks, isBasic, RECORDS_BEHIND_DIRECTORY } from './evidence';
import { DIRECTORY_ENTRY_SIZE, directoryBlocks, type Format, RECORD_SIZE } from './formats';
import type { RecordReader } from './volume';

/** A disk as one format divides it. */
export interface DiskAreas {
  readonly read: RecordReader;
  /** The sectors of the system tracks, in order. */
  readonly systemArea: Uint8Array;
  /** Nothing vouches for the geometry: a raw image that has not the format's length. */
  readonly isShort?: boolean;
  /** A raw image with more bytes than the format, whose first tracks may as well be longer. */
  readonly isLong?: boolean;
}

export interface Objection {
  /** Whether the files read right all the same, so that only writing is ruled out. */
  readonly isReadable: boolean;
  /** As a clause. */
  readonly cause: Message;
}

const CAUSES = {
  directoryElsewhere: {
    en: 'its directory lies where no known format has one (another number of system tracks)',
    de: 'das Verzeichnis liegt, wo kein bekanntes Format eines hat (andere Zahl von Systemspuren)',
  },
  secondDirectory: {
    en: 'a second directory lies in its free space',
    de: 'im freien Bereich liegt ein zweites Verzeichnis',
  },
  longerDirectory: {
    en: 'its directory has more entries than the format allows',
    de: 'das Verzeichnis hat mehr Einträge, als das Format erlaubt',
  },
  mayBeLongerDirectory: {
    en: 'the blocks behind its directory were never used and may be part of it',
    de: 'die Blöcke hinter dem Verzeichnis wurden nie benutzt und gehören vielleicht dazu',
  },
  shorterDirectory: {
    en: 'a file lies where the format still has its directory',
    de: 'eine Datei liegt, wo das Format noch sein Verzeichnis hat',
  },
  entries: {
    en: 'its directory entries do not agree with the blocks of the format',
    de: 'die Verzeichniseinträge passen nicht zu den Blöcken des Formats',
  },
  scatteredEntries: {
    en: 'its directory has gaps, as if its sectors had another order',
    de: 'das Verzeichnis hat Lücken, als hätten die Sektoren eine andere Folge',
  },
  misplacedData: {
    en: 'its data does not lie where its directory says',
    de: 'die Daten liegen nicht dort, wo das Verzeichnis sie angibt',
  },
  unlistedData: {
    en: 'it holds data although its directory names none',
    de: 'sie enthält Daten, obwohl das Verzeichnis keine nennt',
  },
} satisfies Record<string, Message>;

const refusal = (cause: Message): Objection => ({ isReadable: false, cause });
const doubt = (cause: Message): Objection => ({ isReadable: true, cause });

/** CP/M can set aside so many blocks for a directory. */
const MAX_DIRECTORY_BLOCKS = 16;
/** By how much an alternative must do better. One blank record or one text without an end may be chance. */
export const MARGIN = 2;

function range(from: number, to: number): number[] {
  const numbers: number[] = [];
  for (let number = from; number + 1 <= to; number++) numbers.push(number);
  return numbers;
}

/** Whether a record is part of a directory of any format, and lists data. */
function listsFiles(format: Format, record: Uint8Array | null): boolean {
  if (!record || isFilledWith(record, record[0])) return false;
  const entries = readEntries({ ...format, directoryEntries: ENTRIES_PER_RECORD }, () => record);
  const isFile = (extent: Extent): boolean =>
    extent.user <= MAX_USER && extent.endRecord > 0 && hasBlocks(extent) && !extent.name.includes('%');
  return (
    entries.every(({ kind }) => kind !== 'invalid') &&
    entries.some((entry) => entry.kind === 'file' && isFile(entry.extent))
  );
}

function firstRecordsOf({ directory }: Anomalies): number[] {
  return directory.files.flatMap((file) => [...directory.records(file)].slice(0, 1).map(([, record]) => record));
}

function recordsOf(area: Uint8Array): Uint8Array[] {
  return range(0, area.length / RECORD_SIZE).map((i) => area.subarray(i * RECORD_SIZE, (i + 1) * RECORD_SIZE));
}

/** For a disk on which no format finds its directory: whether one lies elsewhere on the first tracks. */
export function findMisplacedDirectory(format: Format, { read, systemArea }: DiskAreas): Objection | null {
  const records = [...recordsOf(systemArea), ...range(0, 2 * RECORDS_BEHIND_DIRECTORY).map(read)];
  return records.some((record) => listsFiles(format, record)) ? refusal(CAUSES.directoryElsewhere) : null;
}

class FormatCheck {
  private readonly format: Format;
  private readonly read: RecordReader;
  private readonly anomalies: Anomalies;
  private readonly listedBlocks: ReadonlySet<number>;
  private readonly unlisted: readonly number[];
  /** A file has blank records, while data lies outside all files. On a nearly empty disk, a skew shows in no other way. */
  private readonly hasStrayData: boolean;

  constructor(
    private readonly evidence: Evidence,
    private readonly areas: DiskAreas,
  ) {
    const { format } = evidence;
    const perBlock = recordsPerBlock(format);
    const records = range(0, Math.min(format.blocks * perBlock, MAX_RECORDS)).map(areas.read);
    this.format = format;
    this.read = (record) => records[record] ?? null;
    this.anomalies = findAnomalies(format, this.read);
    this.listedBlocks = listedBlocksOf(format, this.anomalies.directory);
    this.unlisted = unlistedRecordsOf(format, this.read, this.anomalies.directory);
    this.hasStrayData =
      this.anomalies.blankRecords.length > 0 &&
      (this.unlisted.length > 0 || hasDataBehindFiles(format, this.read, this.anomalies.directory));
  }

  objection(): Objection | null {
    const { format, read } = this;
    const objections = [
      this.checkAlternatives(() => otherBlocks(format, read)),
      this.checkDirectoryLength(),
      this.checkAlternatives(() => [
        ...otherSideOrders(format, read),
        ...otherSkews(format, read),
        ...(this.areas.isShort || this.areas.isLong ? skewsOnOtherTracks(format, read) : []),
      ]),
      this.checkDirectoryPlace(),
      this.checkEntries(),
      this.checkData(),
    ].filter((objection) => objection !== null);
    return objections.find(({ isReadable }) => !isReadable) ?? objections[0] ?? null;
  }

  /** Whether the disk reads worse with any other skew. */
  provesSkew(): boolean {
    // cpmtools writes whole blocks, so that even the shortest file leaves a pattern.
    const perBlock = recordsPerBlock(this.format);
    const listed = [...this.listedBlocks].flatMap((block) => range(block * perBlock, (block + 1) * perBlock));
    const isUniform = (record: Uint8Array | null): boolean => !record || isFilledWith(record, record[0]);
    const scoreOf = (read: RecordReader): number => {
      const found = findAnomalies(this.format, read);
      const blanks = listed.map(read).filter((record) => !record || isBlank(record));
      return anomalyScore(found) + blanks.length + firstRecordsOf(found).map(read).filter(isUniform).length;
    };
    const score = scoreOf(this.read);
    return otherSkews(this.format, this.read).every(({ read }) => scoreOf(read) > score);
  }

  private checkAlternatives(alternatives: () => readonly Alternative[]): Objection | null {
    const mostGain = anomalyScore(this.anomalies) + this.anomalies.blankRecords.length + Number(this.hasStrayData);
    if (mostGain < MARGIN) return null;
    const [best] = alternatives()
      .map((alternative) => ({ difference: alternative.difference, gain: this.gainOf(alternative) }))
      .sort((a, b) => b.gain - a.gain);
    if (!best || best.gain < MARGIN) return null;
    const { en, de } = best.difference;
    return refusal({ en: `it reads better with ${en}`, de: `sie liest sich besser mit ${de}` });
  }

  /** How many anomalies fewer the disk has in another layout. */
  private gainOf({ format, read }: Alternative): number {
    const [ours, found] = [this.anomalies, findAnomalies(format, read)];
    // A layout that merely fails to find entries is no better.
    const soundExtents = ({ directory, inconsistentEntries }: Anomalies): number =>
      directory.files.flatMap(({ slots }) => slots).length - inconsistentEntries;
    if (soundExtents(found) < soundExtents(ours)) return 0;
    const gain = anomalyScore(ours) - anomalyScore(found);
    const fewerBlanks = ours.blankRecords.length - found.blankRecords.length;
    if (fewerBlanks <= 0 || gain < 0) return gain + Math.min(0, fewerBlanks);
    // On a used disk, some layout will put old data in the place of a file's E5H. The right one accounts for that data.
    const unlisted = unlistedRecordsOf(format, read, found.directory).length;
    const accountsForData = 4 * unlisted < this.unlisted.length || unlisted + found.blankRecords.length === 0;
    const placesStrayData = this.hasStrayData && unlisted === 0 && !hasDataBehindFiles(format, read, found.directory);
    return accountsForData ? gain + fewerBlanks + Number(placesStrayData) : gain;
  }

  private checkDirectoryLength(): Objection | null {
    const { format, listedBlocks } = this;
    const first = directoryBlocks(format);
    const isInDirectory = (block: number): boolean => block > 0 && block < first;
    const extents = this.anomalies.directory.files.flatMap((file) => file.extents);
    const holdsNoEntries = (block: number): boolean =>
      this.anomalies.directory.entries.some(
        ({ kind, slot }) =>
          kind === 'invalid' && Math.floor((slot * DIRECTORY_ENTRY_SIZE) / format.blockSize) === block,
      );
    if (extents.some(({ blocks }) => blocks.some((block) => isInDirectory(block) && holdsNoEntries(block)))) {
      return refusal(CAUSES.shorterDirectory);
    }
    // CP/M hands out the lowest free block first, so the first ones stay untouched only if they are not for files.
    const lowest = Math.min(...listedBlocks);
    if (lowest <= first || lowest > MAX_DIRECTORY_BLOCKS) return null;
    const between = range(first * recordsPerBlock(format), lowest * recordsPerBlock(format)).map(this.read);
    if (listsFiles(format, between[0])) return refusal(CAUSES.longerDirectory);
    // With another skew, the rest of a longer directory may lie anywhere in these blocks.
    const isUnused = (record: Uint8Array | null): boolean => !record || isBlank(record) || hasTimeStamps(record);
    if (!between.every((record) => isUnused(record) || listsFiles(format, record))) return null;
    if (between.some((record) => listsFiles(format, record))) return refusal(CAUSES.longerDirectory);
    return this.anomalies.blankRecords.length > 0 ? refusal(CAUSES.misplacedData) : doubt(CAUSES.mayBeLongerDirectory);
  }

  private checkDirectoryPlace(): Objection | null {
    const { format, listedBlocks } = this;
    const before = recordsOf(this.areas.systemArea);
    // A directory that was never used may be a blank system track, and there is no end to how many of them a disk has.
    const wasNeverUsed = range(0, format.directoryEntries / ENTRIES_PER_RECORD)
      .map(this.read)
      .every(isBlank);
    // Behind the first record of a sector may lie what a BIOS had left in its buffer.
    const isBehind = this.unlisted.some(
      (record) =>
        (wasNeverUsed || record < 2 * RECORDS_BEHIND_DIRECTORY) &&
        (record * RECORD_SIZE) % format.sectorSize === 0 &&
        listsFiles(format, this.read(record)),
    );
    const isElsewhere =
      listedBlocks.size === 0
        ? isBehind || before.some((record) => listsFiles(format, record))
        : !listedBlocks.has(directoryBlocks(format)) && listsFiles(format, before.at(-1) ?? null);
    const isMostlyInvalid = this.anomalies.invalidEntries > this.evidence.soundWithData;
    if (isElsewhere || (isBehind && isMostlyInvalid)) return refusal(CAUSES.directoryElsewhere);
    return isBehind ? doubt(CAUSES.secondDirectory) : null;
  }

  private checkEntries(): Objection | null {
    const { invalidEntries, inconsistentEntries, overlappingEntries, skippedRecords, blankRecords } = this.anomalies;
    const { soundWithData } = this.evidence;
    const contradicting = inconsistentEntries + overlappingEntries;
    if (this.areas.isShort ? contradicting + invalidEntries > 0 : contradicting > Math.max(1, soundWithData)) {
      return refusal(CAUSES.entries);
    }
    // A rare format needs more than a few entries in a directory that is mostly something else.
    if (!isBasic(this.evidence) && invalidEntries > soundWithData) return refusal(CAUSES.entries);
    const gaps = skippedRecords.filter((record) => !skippedRecords.includes(record - 1)).length;
    if (gaps === 0) return null;
    const { isShort, isLong } = this.areas;
    const beginsTrackLater = skippedRecords[recordsPerTrack(this.format) - 1] === recordsPerTrack(this.format) - 1;
    if (beginsTrackLater) return refusal(CAUSES.directoryElsewhere);
    // Had the first entries been lost, the first block would have no owner.
    if (skippedRecords[0] === 0 && this.listedBlocks.has(directoryBlocks(this.format)))
      return refusal(CAUSES.scatteredEntries);
    const hasOtherSigns = isShort || isLong || gaps > 1 || (blankRecords.length > 0 && this.unlisted.length > 0);
    if (hasOtherSigns) return refusal(CAUSES.scatteredEntries);
    return this.unlisted.length > 0 ? doubt(CAUSES.scatteredEntries) : null;
  }

  /** Files may hold E5H, and free blocks old data. It is the two together that show a wrong layout. */
  private checkData(): Objection | null {
    const { unlisted } = this;
    const { blankRecords, unpaddedFiles } = this.anomalies;
    if (this.areas.isShort && (unpaddedFiles > 0 || (blankRecords.length > 0 && unlisted.length > 0))) {
      return refusal(CAUSES.misplacedData);
    }
    if (unlisted.length === 0) return null;
    if (this.evidence.sound === 0) return doubt(CAUSES.unlistedData);
    const starts = firstRecordsOf(this.anomalies);
    const blankStarts = starts.map(this.read).filter(isBlank);
    return 2 * blankStarts.length > starts.length || this.isPermuted() ? refusal(CAUSES.misplacedData) : null;
  }

  /** Whether data and blank sectors have changed places within their tracks, by a skew that follows no rule. */
  private isPermuted(): boolean {
    const { format, unlisted } = this;
    const { blankRecords, invalidEntries } = this.anomalies;
    const perTrack = recordsPerTrack(format);
    // A directory that shares its track with data would show it.
    if (invalidEntries === 0 && format.directoryEntries / ENTRIES_PER_RECORD < perTrack) return false;
    const blankTracks = new Set(blankRecords.map((record) => Math.floor(record / perTrack)));
    return (
      Math.abs(unlisted.length - blankRecords.length) < recordsPerBlock(format) &&
      unlisted.every((record) => blankTracks.has(Math.floor(record / perTrack)))
    );
  }
}

/** What speaks against the format that `evidence` favours; null if nothing does, or if the disk names it. */
export function verifyFormat(evidence: Evidence, areas: DiskAreas): Objection | null {
  return evidence.isNamed ? null : new FormatCheck(evidence, areas).objection();
}

/** Whether the files themselves show the skew, so that it is not taken on trust. */
export function provesSkew(evidence: Evidence, areas: DiskAreas): boolean {
  return new FormatCheck(evidence, areas).provesSkew();
}
