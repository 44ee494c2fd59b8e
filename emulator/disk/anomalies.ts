/** What is unusual about a file system when it is read in a given layout. The right layout shows little or none of it. */
import { isFilledWith } from './bytes';
import { END_OF_TEXT, ParsedDirectory, type StoredFile } from './directory';
import { ENTRIES_PER_RECORD, isDataBlock, notesExactLengths, recordsPerBlock } from './entries';
import { isConsistent, isUsed } from './evidence';
import { directoryBlocks, EMPTY, type Format } from './formats';
import type { RecordReader } from './volume';

export interface Anomalies {
  readonly directory: ParsedDirectory;
  readonly invalidEntries: number;
  /** Live entries whose blocks do not agree with their length, or lie outside the data area. */
  readonly inconsistentEntries: number;
  /** Live entries that share a block with an earlier one. */
  readonly overlappingEntries: number;
  /** Directory records that were never used although a later one was. */
  readonly skippedRecords: readonly number[];
  /** Records of files that are still as formatting left them. */
  readonly blankRecords: readonly number[];
  /** Files whose last record is not padded from the length that the directory notes. */
  readonly unpaddedFiles: number;
  /** Texts whose last record has no ^Z. */
  readonly unendedTexts: number;
}

/** The 8 MB of CP/M 2.2. No image holds more, whatever a definition says. */
export const MAX_RECORDS = 0x10000;

export function isBlank(record: Uint8Array | null): boolean {
  return record !== null && isFilledWith(record, EMPTY);
}

const isTextCode = (code: number): boolean => (code >= 0x20 && code < 0x7f) || code === 9 || code === 10 || code === 13;

function isUnpadded({ extents }: StoredFile, last: Uint8Array): boolean {
  const { lastRecordBytes } = extents[extents.length - 1];
  const rest = last.subarray(lastRecordBytes);
  return lastRecordBytes > 0 && !isFilledWith(rest, 0) && !isFilledWith(rest, END_OF_TEXT);
}

function skippedRecordsOf({ entries }: ParsedDirectory): number[] {
  const recordOf = ({ slot }: { slot: number }): number => Math.floor(slot / ENTRIES_PER_RECORD);
  const last = Math.max(0, ...entries.filter((entry) => 'extent' in entry && isUsed(entry)).map(recordOf));
  const touched = new Set(entries.filter(({ kind }) => kind !== 'unused').map(recordOf));
  return Array.from({ length: last }, (_, record) => record).filter((record) => !touched.has(record));
}

export function findAnomalies(format: Format, read: RecordReader): Anomalies {
  const directory = new ParsedDirectory(format, read);
  const extents = directory.files.flatMap((file) => file.extents);
  const allocated = new Set<number>();
  let overlappingEntries = 0;
  for (const extent of extents) {
    const blocks = extent.blocks.filter((block) => isDataBlock(format, block));
    if (blocks.some((block) => allocated.has(block))) overlappingEntries++;
    for (const block of blocks) allocated.add(block);
  }
  const blankRecords: number[] = [];
  let [unpaddedFiles, unendedTexts] = [0, 0];
  for (const file of directory.files) {
    const records = Array.from(directory.records(file), ([, record]) => record);
    for (const record of records) if (isBlank(read(record))) blankRecords.push(record);
    if (records.length === 0) continue;
    const [first, last] = [read(records[0]), read(records[records.length - 1])];
    if (!last) continue;
    if (!notesExactLengths(format) && isUnpadded(file, last)) unpaddedFiles++;
    else if (first?.every(isTextCode) && !last.includes(END_OF_TEXT) && !last.includes(0)) unendedTexts++;
  }
  return {
    directory,
    invalidEntries: directory.entries.filter(({ kind }) => kind === 'invalid').length,
    inconsistentEntries: extents.filter((extent) => !isConsistent(format, extent)).length,
    overlappingEntries,
    skippedRecords: skippedRecordsOf(directory),
    blankRecords,
    unpaddedFiles,
    unendedTexts,
  };
}

/** One figure for the directory and the ends of the files. What a sound disk hardly ever has counts double. */
export function anomalyScore(found: Anomalies): number {
  const rare = found.inconsistentEntries + found.overlappingEntries + found.skippedRecords.length + found.unpaddedFiles;
  return 2 * rare + found.invalidEntries + found.unendedTexts;
}

/** The blocks of live entries and of sound deleted ones. */
export function listedBlocksOf(format: Format, { entries }: ParsedDirectory): Set<number> {
  return new Set(
    entries.flatMap((entry) =>
      entry.kind === 'file' || (entry.kind === 'deleted' && isConsistent(format, entry.extent))
        ? entry.extent.blocks.filter((block) => block !== 0)
        : [],
    ),
  );
}

/** Records that hold data, in blocks that no entry lists. */
export function unlistedRecordsOf(format: Format, read: RecordReader, directory: ParsedDirectory): number[] {
  const listed = listedBlocksOf(format, directory);
  const perBlock = recordsPerBlock(format);
  const unlisted: number[] = [];
  const end = Math.min(format.blocks * perBlock, MAX_RECORDS);
  for (let block = directoryBlocks(format); block * perBlock < end; block++) {
    if (listed.has(block)) continue;
    for (let number = block * perBlock; number < (block + 1) * perBlock && number < end; number++) {
      const record = read(number);
      if (record && !isFilledWith(record, record[0])) unlisted.push(number);
    }
  }
  return unlisted;
}

/** Whether a file's last block holds data behind the end of the file. */
export function hasDataBehindFiles(format: Format, read: RecordReader, directory: ParsedDirectory): boolean {
  const perBlock = recordsPerBlock(format);
  return directory.files.some((file) => {
    const last = Array.from(directory.records(file)).at(-1)?.[1] ?? -1;
    for (let number = last + 1; number % perBlock !== 0; number++) {
      const record = read(number);
      if (record && !isFilledWith(record, record[0])) return true;
    }
    return false;
  });
}
