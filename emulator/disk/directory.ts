/** The files of a CP/M disk: what is there, what is damaged, and their contents. */
import { type Message, UserError } from '../errors';
import { isFilledWith } from './bytes';
import {
  type Attributes,
  type Entry,
  type Extent,
  isDataBlock,
  notesExactLengths,
  readEntries,
  recordsPerBlock,
} from './entries';
import { directoryBlocks, type Format, RECORD_SIZE } from './formats';
import type { Medium } from './medium';
import { type RecordReader, Volume } from './volume';

/** ^Z, which ends a text and pads the last record of a file. */
export const END_OF_TEXT = 0x1a;

export interface FileName {
  readonly user: number;
  /** Such as `PIP.COM`. Printable ASCII: a control code stands as % and two hexadecimal digits. */
  readonly name: string;
}

export interface FileInfo extends FileName, Attributes {
  /** In bytes: whole records, unless the directory notes the exact length. */
  readonly size: number;
  /** Why the file cannot be read whole, or null if it can. */
  readonly damage: Message | null;
}

export interface Directory {
  /** By user, then by name. */
  readonly files: readonly FileInfo[];
  /** What is wrong with the directory itself. */
  readonly problems: readonly Message[];
  /** In sound blocks that no file uses. */
  readonly freeBytes: number;
  readonly freeEntries: number;
}

export interface StoredFile extends FileName {
  /** In the order of their records. */
  readonly extents: readonly Extent[];
  readonly slots: readonly number[];
}

/** Such as `PIP.COM`, or `3:PIP.COM` outside user area 0. */
export function fullName({ user, name }: FileName): string {
  return user === 0 ? name : `${user}:${name}`;
}

/** For each damaged file, a sentence that names it and its damage. */
export function damageReports(files: readonly FileInfo[]): Message[] {
  return files.flatMap((file) => {
    const [name, cause] = [fullName(file), file.damage];
    if (!cause) return [];
    return { en: `${name} is damaged: ${cause.en}.`, de: `Die Datei ${name} ist beschädigt: ${cause.de}.` };
  });
}

/** A directory as read at one moment. */
export class ParsedDirectory {
  readonly entries: readonly Entry[];
  readonly files: readonly StoredFile[];
  /** How many times each block is allocated. */
  private readonly allocations = new Map<number, number>();

  constructor(
    private readonly format: Format,
    private readonly read: RecordReader,
  ) {
    this.entries = readEntries(format, read);
    const files = new Map<string, FileName & { extents: Extent[]; slots: number[] }>();
    for (const entry of this.entries) {
      if (entry.kind !== 'file') continue;
      const { user, name, blocks } = entry.extent;
      const file = files.get(`${user}:${name}`) ?? { user, name, extents: [], slots: [] };
      files.set(`${user}:${name}`, file);
      file.extents.push(entry.extent);
      file.slots.push(entry.slot);
      for (const block of blocks) this.allocations.set(block, (this.allocations.get(block) ?? 0) + 1);
    }
    for (const file of files.values()) file.extents.sort((a, b) => a.firstRecord - b.firstRecord);
    this.files = [...files.values()].sort((a, b) => a.user - b.user || (a.name < b.name ? -1 : 1));
  }

  find({ user, name }: FileName): StoredFile | undefined {
    return this.files.find((file) => file.user === user && file.name === name);
  }

  require(name: FileName): StoredFile {
    const file = this.find(name);
    if (file) return file;
    throw new UserError({
      en: `There is no file ${fullName(name)} on the disk.`,
      de: `Auf der Diskette gibt es keine Datei ${fullName(name)}.`,
    });
  }

  /** The entries in which CP/M 3 keeps a password for this name. */
  passwordSlots({ user, name }: FileName): number[] {
    return this.entries
      .filter(
        (entry) => entry.kind === 'foreign' && entry.use === 'password' && entry.user === user && entry.name === name,
      )
      .map(({ slot }) => slot);
  }

  freeSlots(): number[] {
    return this.entries.filter(({ kind }) => kind === 'unused' || kind === 'deleted').map(({ slot }) => slot);
  }

  /** Blocks with an unreadable sector are left out. The search ends once it has `enough`. */
  freeBlocks(enough = this.format.blocks): number[] {
    const records = recordsPerBlock(this.format);
    const isReadable = (block: number): boolean => {
      for (let i = 0; i < records; i++) if (!this.read(block * records + i)) return false;
      return true;
    };
    const free: number[] = [];
    for (let block = directoryBlocks(this.format); block < this.format.blocks && free.length < enough; block++) {
      if (!this.allocations.has(block) && isReadable(block)) free.push(block);
    }
    return free;
  }

  problems(): Message[] {
    const problems: Message[] = [];
    const unreadable = this.entries.filter(({ kind }) => kind === 'unreadable').length;
    if (unreadable > 0) {
      problems.push({
        en: `${unreadable} of ${this.entries.length} directory entries lie in unreadable sectors.`,
        de: `${unreadable} von ${this.entries.length} Verzeichniseinträgen liegen in unlesbaren Sektoren.`,
      });
    }
    for (const entry of this.entries) {
      if (entry.kind !== 'invalid') continue;
      problems.push({
        en: `Directory entry ${entry.slot} ("${entry.name}") is damaged.`,
        de: `Verzeichniseintrag ${entry.slot} („${entry.name}“) ist beschädigt.`,
      });
    }
    return problems;
  }

  /** Each written record of the file as [its number in the file, its number on the disk]. */
  *records(file: StoredFile): Generator<[number, number]> {
    const perBlock = recordsPerBlock(this.format);
    const { endRecord } = file.extents[file.extents.length - 1];
    for (const { firstRecord, blocks } of file.extents) {
      for (let i = 0; i < blocks.length * perBlock && firstRecord + i < endRecord; i++) {
        const block = blocks[Math.floor(i / perBlock)];
        if (isDataBlock(this.format, block)) yield [firstRecord + i, block * perBlock + (i % perBlock)];
      }
    }
  }

  info(file: StoredFile): FileInfo {
    const { user, name, readOnly, system, archived } = file.extents[0];
    return { user, name, size: this.sizeOf(file), readOnly, system, archived, damage: this.damageOf(file) };
  }

  /** CP/M 2.2 leaves a noted length as it is when a file grows, so it counts only if nothing but padding follows. */
  private sizeOf(file: StoredFile): number {
    const { endRecord, lastRecordBytes } = file.extents[file.extents.length - 1];
    const last = lastRecordBytes > 0 && [...this.records(file)].find(([record]) => record === endRecord - 1);
    const rest = last && this.read(last[1])?.subarray(lastRecordBytes);
    const isPadding =
      rest && (notesExactLengths(this.format) || isFilledWith(rest, END_OF_TEXT) || isFilledWith(rest, 0));
    return endRecord * RECORD_SIZE - (isPadding ? rest.length : 0);
  }

  private damageOf(file: StoredFile): Message | null {
    const blocks = file.extents.flatMap((extent) => extent.blocks).filter((block) => block !== 0);
    if (blocks.some((block) => !isDataBlock(this.format, block))) {
      return { en: 'it names a block outside the data area', de: 'sie nennt einen Block außerhalb des Datenbereichs' };
    }
    if (new Set(file.extents.map(({ firstRecord }) => firstRecord)).size < file.extents.length) {
      return { en: 'it stands twice in the directory', de: 'sie steht doppelt im Verzeichnis' };
    }
    if (blocks.some((block) => this.allocations.get(block) !== 1)) {
      return { en: 'one of its blocks is allocated twice', de: 'einer ihrer Blöcke ist doppelt belegt' };
    }
    const lost = [...this.records(file)].filter(([, record]) => !this.read(record)).length * RECORD_SIZE;
    if (lost > 0) {
      return {
        en: `${lost} of its bytes lie in bad or missing sectors`,
        de: `${lost} ihrer Bytes liegen in defekten oder fehlenden Sektoren`,
      };
    }
    // Random access may leave extents out, but beside a damaged entry a gap is more likely a loss.
    const span = file.extents[0].blocks.length * recordsPerBlock(this.format);
    if (file.extents.some(({ firstRecord }, i) => firstRecord !== i * span) && this.problems().length > 0) {
      return { en: 'one of its directory entries is missing', de: 'einer ihrer Verzeichniseinträge fehlt' };
    }
    return null;
  }
}

/** Lists what is sound and names what is not; never fails. */
export function readDirectory(medium: Medium, format: Format): Directory {
  const directory = new ParsedDirectory(format, new Volume(medium, format).read);
  return {
    files: directory.files.map((file) => directory.info(file)),
    problems: directory.problems(),
    freeBytes: directory.freeBlocks().length * format.blockSize,
    freeEntries: directory.freeSlots().length,
  };
}

/**
 * The bytes of a file, with zeros where random access left holes. A damaged file is refused, unless `salvage` is set:
 * then sectors with a bad CRC give what was read, and missing ones give zeros.
 */
export function readFile(medium: Medium, format: Format, name: FileName, { salvage = false } = {}): Uint8Array {
  const volume = new Volume(medium, format);
  const directory = new ParsedDirectory(format, volume.read);
  const file = directory.require(name);
  const info = directory.info(file);
  const [damage] = damageReports([info]);
  if (damage && !salvage) throw new UserError(damage);
  const { size } = info;
  const bytes = new Uint8Array(Math.ceil(size / RECORD_SIZE) * RECORD_SIZE);
  for (const [inFile, onDisk] of directory.records(file)) bytes.set(volume.salvage(onDisk) ?? [], inFile * RECORD_SIZE);
  return bytes.subarray(0, size);
}
