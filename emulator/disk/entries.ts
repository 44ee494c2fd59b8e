/** The 32-byte entries of a CP/M 2.2 directory. */

import { hex } from '../hex';
import { bytesOf, isFilledWith, setWord, wordAt } from './bytes';
import { DIRECTORY_ENTRY_SIZE, directoryBlocks, EMPTY, type Format, RECORD_SIZE } from './formats';
import type { RecordReader } from './volume';

export const MAX_USER = 15;
/** Some BDOS replacements keep files in user areas up to here. */
const MAX_FOREIGN_USER = 31;
/** CP/M 3 and date stampers keep a label and time stamps under these first bytes. */
const LABEL = 0x20;
const TIME_STAMPS = 0x21;
/** The label of Cromemco's CDOS, which has a binary date in place of a type. */
const CDOS_LABEL = 0x81;

const NAME = 1;
const BASE_LENGTH = 8;
const TYPE_LENGTH = 3;
const READ_ONLY_FLAG = 9;
const SYSTEM_FLAG = 10;
const ARCHIVED_FLAG = 11;
const EXTENT_LOW = 12;
const LAST_RECORD_BYTES = 13;
const EXTENT_HIGH = 14;
const RECORD_COUNT = 15;
const BLOCK_MAP = 16;
const BLOCK_MAP_SIZE = 16;
const FLAG = 0x80;

const RECORDS_PER_EXTENT = 128;
const EXTENTS_PER_MODULE = 32;
const MAX_MODULE = 15;

export const ENTRIES_PER_RECORD = RECORD_SIZE / DIRECTORY_ENTRY_SIZE;

export interface Attributes {
  readonly readOnly: boolean;
  readonly system: boolean;
  readonly archived: boolean;
}

/** One piece of a file. */
export interface Extent extends Attributes {
  readonly user: number;
  /** Printable ASCII: a control code stands as % and two hexadecimal digits. */
  readonly name: string;
  /** The file's record that the first block holds, and the record after the last one in use. */
  readonly firstRecord: number;
  readonly endRecord: number;
  /** How much of the file's last record is used, as CP/M 3 and cpmtools note it; 0 for all. */
  readonly lastRecordBytes: number;
  /** 0 where none is allocated. */
  readonly blocks: readonly number[];
}

export type Entry = { readonly slot: number } & (
  | { readonly kind: 'unreadable' | 'unused' | 'foreign' }
  | { readonly kind: 'invalid'; readonly name: string }
  | { readonly kind: 'file' | 'deleted'; readonly extent: Extent }
);

function blocksPerEntry(format: Format): number {
  return format.blocks > 256 ? BLOCK_MAP_SIZE / 2 : BLOCK_MAP_SIZE;
}

export function recordsPerBlock(format: Format): number {
  return format.blockSize / RECORD_SIZE;
}

export function recordsPerEntry(format: Format): number {
  return blocksPerEntry(format) * recordsPerBlock(format);
}

const isPrintable = (code: number): boolean => code >= 0x20 && code < 0x7f;

function spell(codes: Uint8Array): string {
  const letter = (code: number): string => (isPrintable(code) ? String.fromCharCode(code) : `%${hex(code, 2)}`);
  return Array.from(codes, letter).join('').trimEnd();
}

function parseEntry(format: Format, slot: number, bytes: Uint8Array): Entry {
  const user = bytes[0];
  if (user === LABEL || user === TIME_STAMPS) {
    // Text that begins with a blank or "!" is not one of them: they end in a zero or hold other control codes.
    if (!bytes.every(isPrintable)) return { slot, kind: 'foreign' };
  }
  if (user === CDOS_LABEL && bytes.subarray(NAME, NAME + BASE_LENGTH).every(isPrintable) && bytes.includes(0)) {
    return { slot, kind: 'foreign' };
  }
  if (isFilledWith(bytes, EMPTY)) return { slot, kind: 'unused' };
  const codes = bytes.subarray(NAME, EXTENT_LOW).map((code) => code & ~FLAG);
  const type = spell(codes.subarray(BASE_LENGTH));
  const name = spell(codes.subarray(0, BASE_LENGTH)) + (type && `.${type}`);
  const wide = blocksPerEntry(format) < BLOCK_MAP_SIZE;
  const blocks = Array.from({ length: blocksPerEntry(format) }, (_, i) =>
    wide ? wordAt(bytes, BLOCK_MAP + 2 * i) : bytes[BLOCK_MAP + i],
  );
  // Bit 7 of the module number is the BDOS's "unchanged" flag, which some systems leave on the disk.
  const module = bytes[EXTENT_HIGH] & ~FLAG;
  const isWellFormed =
    2 * codes.filter(isPrintable).length > codes.length &&
    bytes[EXTENT_LOW] < EXTENTS_PER_MODULE &&
    module <= MAX_MODULE &&
    bytes[RECORD_COUNT] <= RECORDS_PER_EXTENT;
  if (user === EMPTY && !isWellFormed) return { slot, kind: 'unused' };
  // Other systems name a disk by an entry without blocks in a user area that does not exist.
  const isLabel = user !== EMPTY && user > MAX_FOREIGN_USER && !blocks.some((block) => isDataBlock(format, block));
  if (isLabel && isWellFormed) return { slot, kind: 'foreign' };
  if (user !== EMPTY && (user > MAX_FOREIGN_USER || !isWellFormed)) return { slot, kind: 'invalid', name };
  const lastExtentStart = (module * EXTENTS_PER_MODULE + bytes[EXTENT_LOW]) * RECORDS_PER_EXTENT;
  const extent: Extent = {
    user,
    name,
    readOnly: bytes[READ_ONLY_FLAG] >= FLAG,
    system: bytes[SYSTEM_FLAG] >= FLAG,
    archived: bytes[ARCHIVED_FLAG] >= FLAG,
    firstRecord: lastExtentStart - (lastExtentStart % recordsPerEntry(format)),
    endRecord: lastExtentStart + bytes[RECORD_COUNT],
    lastRecordBytes: bytes[LAST_RECORD_BYTES] < RECORD_SIZE ? bytes[LAST_RECORD_BYTES] : 0,
    blocks,
  };
  return { slot, kind: user === EMPTY ? 'deleted' : 'file', extent };
}

export function readEntries(format: Format, read: RecordReader): Entry[] {
  return Array.from({ length: format.directoryEntries }, (_, slot) => {
    const record = read(Math.floor(slot / ENTRIES_PER_RECORD));
    const start = (slot % ENTRIES_PER_RECORD) * DIRECTORY_ENTRY_SIZE;
    if (!record) return { slot, kind: 'unreadable' };
    return parseEntry(format, slot, record.subarray(start, start + DIRECTORY_ENTRY_SIZE));
  });
}

export function isDataBlock(format: Format, block: number): boolean {
  return block >= directoryBlocks(format) && block < format.blocks;
}

/** Puts a valid 8.3 name into an entry and keeps its attribute bits. */
export function setName(entry: Uint8Array, user: number, name: string): void {
  const [base, type = ''] = name.split('.');
  entry[0] = user;
  bytesOf(base.padEnd(BASE_LENGTH) + type.padEnd(TYPE_LENGTH)).forEach((code, i) => {
    entry[NAME + i] = (entry[NAME + i] & FLAG) | code;
  });
}

export function encodeExtent(format: Format, extent: Extent): Uint8Array {
  const entry = new Uint8Array(DIRECTORY_ENTRY_SIZE);
  setName(entry, extent.user, extent.name);
  if (extent.readOnly) entry[READ_ONLY_FLAG] |= FLAG;
  if (extent.system) entry[SYSTEM_FLAG] |= FLAG;
  if (extent.archived) entry[ARCHIVED_FLAG] |= FLAG;
  const lastExtent = Math.floor(Math.max(0, extent.endRecord - 1) / RECORDS_PER_EXTENT);
  entry[EXTENT_LOW] = lastExtent % EXTENTS_PER_MODULE;
  entry[EXTENT_HIGH] = Math.floor(lastExtent / EXTENTS_PER_MODULE);
  entry[LAST_RECORD_BYTES] = extent.lastRecordBytes;
  entry[RECORD_COUNT] = extent.endRecord - lastExtent * RECORDS_PER_EXTENT;
  extent.blocks.forEach((block, i) => {
    if (blocksPerEntry(format) < BLOCK_MAP_SIZE) setWord(entry, BLOCK_MAP + 2 * i, block);
    else entry[BLOCK_MAP + i] = block;
  });
  return entry;
}
