/** The 32-byte entries of a CP/M directory. Those that only other systems use are told from files, and kept. */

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
/** CP/M 3 keeps a file's password in an entry of the same name, this many user areas further on. */
export const PASSWORD_USERS = 16;
/** In such an entry, in place of the extent: what needs the password, of reading, writing and deleting. */
const PASSWORD_MODES = 0xe0;
/** The last entry of a record has this much for each of the other three: two dates, and the password's mode. */
const STAMP_SIZE = 10;
/** The PC 1715 boots from a disk that begins with one of these words. Its loader's data fills two entries. */
const PC_1715_MARKS = [0xf002, 0xf003];
const PC_1715_SLOTS = [0, 3];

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
  | { readonly kind: 'unreadable' | 'unused' }
  | { readonly kind: 'foreign'; readonly use: 'label' | 'stamps' | 'loader' }
  | { readonly kind: 'foreign'; readonly use: 'password'; readonly user: number; readonly name: string }
  | { readonly kind: 'invalid'; readonly name: string }
  | { readonly kind: 'file' | 'deleted'; readonly extent: Extent }
);

const hasWideBlocks = (format: Format): boolean => format.blocks > 256;

function blocksPerEntry(format: Format): number {
  const room = hasWideBlocks(format) ? BLOCK_MAP_SIZE / 2 : BLOCK_MAP_SIZE;
  const extents = format.foreign?.diskdef.logicalExtents;
  return extents ? Math.min(room, (extents * RECORDS_PER_EXTENT) / recordsPerBlock(format)) : room;
}

/** Whether the system keeps the length of a file's last record up to date, as CP/M 2.2 does not. */
export function notesExactLengths({ foreign }: Format): boolean {
  return foreign?.diskdef.system === '3' || foreign?.diskdef.system === 'isx';
}

/** ISX counts the bytes that are not used. It works both ways. */
function lastRecordCount({ foreign }: Format, count: number): number {
  return foreign?.diskdef.system === 'isx' ? (RECORD_SIZE - count) % RECORD_SIZE : count;
}

export function recordsPerBlock(format: Format): number {
  return format.blockSize / RECORD_SIZE;
}

export function recordsPerEntry(format: Format): number {
  return blocksPerEntry(format) * recordsPerBlock(format);
}

const isPrintable = (code: number): boolean => code >= 0x20 && code < 0x7f;

const LETTERS = Array.from({ length: FLAG }, (_, code) =>
  isPrintable(code) ? String.fromCharCode(code) : `%${hex(code, 2)}`,
);

/** A part of an entry's name, without the attribute bits. */
function spell(entry: Uint8Array, start: number, length: number): string {
  let end = start + length;
  while (end > start && LETTERS[entry[end - 1] & ~FLAG] === ' ') end--;
  let text = '';
  for (let i = start; i < end; i++) text += LETTERS[entry[i] & ~FLAG];
  return text;
}

function printableInName(entry: Uint8Array): number {
  let count = 0;
  for (let i = NAME; i < EXTENT_LOW; i++) if (isPrintable(entry[i] & ~FLAG)) count++;
  return count;
}

/** An entry of a user area from 16 on is a file elsewhere, but no file has such an extent, or blocks and no records. */
function isPassword(format: Format, bytes: Uint8Array): boolean {
  if (bytes[0] < PASSWORD_USERS || bytes[0] > MAX_FOREIGN_USER) return false;
  if (printableInName(bytes) < BASE_LENGTH + TYPE_LENGTH) return false;
  if (format.foreign?.diskdef.system === '3') return true;
  if (wordAt(bytes, EXTENT_HIGH) !== 0) return false;
  const mode = bytes[EXTENT_LOW];
  return (mode & PASSWORD_MODES) !== 0 || (mode === 0 && bytes[BLOCK_MAP] !== 0 && bytes[BLOCK_MAP + 7] !== 0);
}

const STAMPS_START = RECORD_SIZE - DIRECTORY_ENTRY_SIZE;

export function hasTimeStamps(record: Uint8Array): boolean {
  return record[STAMPS_START] === TIME_STAMPS && !record.subarray(STAMPS_START).every(isPrintable);
}

/** For a new file, which must not get the dates and the password mode of the one that had the slot before. */
export function clearTimeStamps(record: Uint8Array, slot: number): void {
  const start = STAMPS_START + 1 + (slot % ENTRIES_PER_RECORD) * STAMP_SIZE;
  if (hasTimeStamps(record)) record.fill(0, start, start + STAMP_SIZE);
}

function parseEntry(format: Format, slot: number, bytes: Uint8Array): Entry {
  const user = bytes[0];
  if (user === LABEL || user === TIME_STAMPS) {
    // Text that begins with a blank or "!" is not one of them: they end in a zero or hold other control codes.
    if (!bytes.every(isPrintable)) return { slot, kind: 'foreign', use: user === LABEL ? 'label' : 'stamps' };
  }
  if (user === CDOS_LABEL && bytes.subarray(NAME, NAME + BASE_LENGTH).every(isPrintable) && bytes.includes(0)) {
    return { slot, kind: 'foreign', use: 'label' };
  }
  const type = spell(bytes, NAME + BASE_LENGTH, TYPE_LENGTH);
  const name = spell(bytes, NAME, BASE_LENGTH) + (type && `.${type}`);
  if (isPassword(format, bytes)) return { slot, kind: 'foreign', use: 'password', user: user - PASSWORD_USERS, name };
  const wide = hasWideBlocks(format);
  const blocks: number[] = [];
  for (let i = 0, count = Math.floor(blocksPerEntry(format)); i < count; i++) {
    blocks.push(wide ? wordAt(bytes, BLOCK_MAP + 2 * i) : bytes[BLOCK_MAP + i]);
  }
  // Bit 7 of the module number is the BDOS's "unchanged" flag, which some systems leave on the disk.
  const module = bytes[EXTENT_HIGH] & ~FLAG;
  const isWellFormed =
    isFilledWith(bytes, 0, BLOCK_MAP + blocks.length * (wide ? 2 : 1)) &&
    2 * printableInName(bytes) > BASE_LENGTH + TYPE_LENGTH &&
    bytes[EXTENT_LOW] < EXTENTS_PER_MODULE &&
    module <= MAX_MODULE &&
    bytes[RECORD_COUNT] <= RECORDS_PER_EXTENT;
  if (user === EMPTY && !isWellFormed) return { slot, kind: 'unused' };
  // Other systems name a disk by an entry without blocks in a user area that does not exist.
  const isLabel = user !== EMPTY && user > MAX_FOREIGN_USER && !blocks.some((block) => isDataBlock(format, block));
  if (isLabel && isWellFormed) return { slot, kind: 'foreign', use: 'label' };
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
    lastRecordBytes: bytes[LAST_RECORD_BYTES] < RECORD_SIZE ? lastRecordCount(format, bytes[LAST_RECORD_BYTES]) : 0,
    blocks,
  };
  return { slot, kind: user === EMPTY ? 'deleted' : 'file', extent };
}

export function readEntries(format: Format, read: RecordReader): Entry[] {
  const first = read(0);
  const hasLoader = first !== null && PC_1715_MARKS.includes(wordAt(first, 0));
  const entryIn = (record: Uint8Array | null, slot: number): Entry => {
    if (!record) return { slot, kind: 'unreadable' };
    const start = (slot % ENTRIES_PER_RECORD) * DIRECTORY_ENTRY_SIZE;
    const end = start + DIRECTORY_ENTRY_SIZE;
    const isUnused = isFilledWith(record, EMPTY, start, end);
    const entry: Entry = isUnused ? { slot, kind: 'unused' } : parseEntry(format, slot, record.subarray(start, end));
    if (!hasLoader || !PC_1715_SLOTS.includes(slot)) return entry;
    const isFile = entry.kind === 'file' && /^[!-$&-`]+$/.test(entry.extent.name);
    return isFile ? entry : { slot, kind: 'foreign', use: 'loader' };
  };
  const entries: Entry[] = [];
  for (let slot = 0, record = first; slot < format.directoryEntries; slot++) {
    if (slot > 0 && slot % ENTRIES_PER_RECORD === 0) record = read(slot / ENTRIES_PER_RECORD);
    entries.push(entryIn(record, slot));
  }
  return entries;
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
  entry[LAST_RECORD_BYTES] = lastRecordCount(format, extent.lastRecordBytes);
  entry[RECORD_COUNT] = extent.endRecord - lastExtent * RECORDS_PER_EXTENT;
  extent.blocks.forEach((block, i) => {
    if (hasWideBlocks(format)) setWord(entry, BLOCK_MAP + 2 * i, block);
    else entry[BLOCK_MAP + i] = block;
  });
  return entry;
}
