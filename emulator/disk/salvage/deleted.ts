/** The deleted files of a disk: what is left of each, and how far it can be trusted. */
import { type Message, UserError } from '../../errors';
import { fullName, ParsedDirectory, type StoredFile } from '../directory';
import { type Attributes, isDataBlock, recordsPerBlock, recordsPerEntry } from '../entries';
import { isConsistent } from '../evidence';
import { type Format, RECORD_SIZE } from '../formats';
import type { Medium } from '../medium';
import { Volume } from '../volume';
import { isEndedText, looksOverwritten } from './contents';
import { findGenerations, type Generation } from './generations';
import { isFull, type PlacedExtent, usedBlocks } from './slots';

/**
 * - `whole`: nothing speaks against it.
 * - `doubtful`: all its blocks are free, but they may not hold the file, or not all of it.
 * - `partial`: some of it is gone.
 * - `lost`: nothing is left but the name.
 */
export type Condition = 'whole' | 'doubtful' | 'partial' | 'lost';

export interface DeletedFile extends Attributes {
  /** The slot of its first directory entry, which tells it from other files of its name. */
  readonly entry: number;
  readonly name: string;
  /** In bytes. */
  readonly size: number;
  readonly condition: Condition;
  /** How many of its blocks live files have taken, and their full names. */
  readonly reusedBlocks: number;
  readonly reusedBy: readonly string[];
  /** Why it is not `whole`, as clauses. */
  readonly reasons: readonly Message[];
}

export type DeletedName = Pick<DeletedFile, 'entry' | 'name'>;

const REASONS = {
  start: { en: 'the entry for its start is overwritten', de: 'der Eintrag für den Anfang ist überschrieben' },
  middle: { en: 'an entry in its middle is missing', de: 'ein Eintrag in der Mitte fehlt' },
  end: {
    en: 'its last entry is full, so its end may be missing',
    de: 'der letzte Eintrag ist voll, das Ende kann also fehlen',
  },
  guess: {
    en: 'its entries may stem from different files of this name',
    de: 'die Einträge können von verschiedenen Dateien dieses Namens stammen',
  },
  stray: {
    en: 'another entry of this name may belong to it',
    de: 'ein weiterer Eintrag dieses Namens gehört vielleicht dazu',
  },
  entry: { en: 'its length and its blocks do not agree', de: 'Länge und Blöcke passen nicht zusammen' },
  sectors: {
    en: 'some of it lies in bad or missing sectors',
    de: 'ein Teil liegt in defekten oder fehlenden Sektoren',
  },
  directory: {
    en: 'a damaged directory entry may own its blocks',
    de: 'die Blöcke können einem beschädigten Verzeichniseintrag gehören',
  },
  contents: { en: 'its contents look overwritten', de: 'der Inhalt sieht überschrieben aus' },
  reused: (count: number, all: number, names: readonly string[]): Message => ({
    en: `${count} of ${all} blocks reused by ${names.join(', ')}`,
    de: `${count} von ${all} Blöcken neu belegt durch ${names.join(', ')}`,
  }),
  contested: (count: number, all: number, names: readonly string[]): Message => ({
    en: `${count} of ${all} blocks may have been reused by deleted ${names.join(', ')}`,
    de: `${count} von ${all} Blöcken vielleicht neu belegt durch ${names.join(', ')} (gelöscht)`,
  }),
};

const distinct = <T>(items: readonly T[]): T[] => [...new Set(items)];

function blocksOf({ extents }: Generation): number[] {
  return extents.flatMap(usedBlocks);
}

function asStored({ extents }: Generation): StoredFile {
  return { user: 0, name: extents[0].name, extents, slots: extents.map(({ slot }) => slot) };
}

/** The deleted files as found at one moment. */
export class DeletedFiles {
  readonly directory: ParsedDirectory;
  readonly generations: readonly Generation[];
  private readonly volume: Volume;
  /** The full name of the live file that has each block. */
  private readonly owners = new Map<number, string>();
  private readonly liveRecords = new Set<number>();

  constructor(
    medium: Medium,
    private readonly format: Format,
  ) {
    this.volume = new Volume(medium, format);
    this.directory = new ParsedDirectory(format, this.volume.read);
    this.generations = findGenerations(format, this.directory.entries);
    for (const file of this.directory.files) {
      for (const block of file.extents.flatMap(usedBlocks)) this.owners.set(block, fullName(file));
      for (const [, record] of this.directory.records(file)) this.liveRecords.add(record);
    }
  }

  /** By name, then by entry. */
  list(): DeletedFile[] {
    return this.generations.map((generation) => this.assess(generation));
  }

  require({ entry, name }: DeletedName): Generation {
    const found = this.generations.find(({ extents: [first] }) => first.slot === entry && first.name === name);
    if (found) return found;
    throw new UserError({
      en: `Directory entry ${entry} no longer holds a deleted file ${name}.`,
      de: `Im Verzeichniseintrag ${entry} steht keine gelöschte Datei ${name} mehr.`,
    });
  }

  /** All its records, with zeros for what is gone and for what a live file has written over. */
  records(generation: Generation): Uint8Array {
    const file = asStored(generation);
    const bytes = new Uint8Array(file.extents[file.extents.length - 1].endRecord * RECORD_SIZE);
    for (const [inFile, onDisk] of this.directory.records(file)) {
      if (!this.liveRecords.has(onDisk)) bytes.set(this.volume.salvage(onDisk) ?? [], inFile * RECORD_SIZE);
    }
    return bytes;
  }

  /** Like `records`, cut to the file's length. */
  read(name: DeletedName): Uint8Array {
    const generation = this.require(name);
    return this.records(generation).subarray(0, this.directory.info(asStored(generation)).size);
  }

  assess(generation: Generation): DeletedFile {
    const [{ slot, name }] = generation.extents;
    const stored = asStored(generation);
    const { size, readOnly, system, archived } = this.directory.info(stored);
    const blocks = blocksOf(generation);
    const reused = blocks.filter((block) => this.owners.has(block));
    const reusedBy = distinct(reused.flatMap((block) => this.owners.get(block) ?? []));
    const records = Array.from(this.directory.records(stored), ([, record]) => record);
    const left = records.filter((record) => !this.liveRecords.has(record));
    const span = recordsPerEntry(this.format);
    const losses = [
      reused.length > 0 && REASONS.reused(reused.length, blocks.length, reusedBy),
      stored.extents[0].firstRecord > 0 && REASONS.start,
      stored.extents.some(({ firstRecord }, i) => firstRecord !== stored.extents[0].firstRecord + i * span) &&
        REASONS.middle,
      left.some((record) => !this.volume.read(record)) && REASONS.sectors,
    ].filter((reason) => reason !== false);
    const isLost = size > 0 && !left.some((record) => this.volume.salvage(record));
    const doubts = isLost ? [] : this.doubts(generation, losses.length === 0);
    const condition = isLost ? 'lost' : losses.length > 0 ? 'partial' : doubts.length > 0 ? 'doubtful' : 'whole';
    const reasons = [...losses, ...doubts];
    const reusedBlocks = reused.length;
    return { entry: slot, name, size, readOnly, system, archived, condition, reusedBlocks, reusedBy, reasons };
  }

  private doubts(generation: Generation, isComplete: boolean): Message[] {
    const { format } = this;
    const { extents } = generation;
    const last = extents[extents.length - 1];
    const blocks = blocksOf(generation);
    const free = new Set(blocks.filter((block) => !this.owners.has(block)));
    const others = this.generations.filter((other) => other !== generation);
    const rivals = others.filter((other) => blocksOf(other).some((block) => free.has(block)));
    const contested = distinct(rivals.flatMap(blocksOf)).filter((block) => free.has(block));
    const contents = this.contentsByBlock(generation);
    const hasEnd = last.lastRecordBytes > 0 || isEndedText(contents);
    const isStray = ({ name, firstRecord }: PlacedExtent): boolean =>
      name === last.name && firstRecord > last.firstRecord;
    return [
      rivals.length > 0 &&
        REASONS.contested(contested.length, blocks.length, distinct(rivals.map((rival) => rival.extents[0].name))),
      generation.isGuess && REASONS.guess,
      !hasEnd && isFull(format, last) && REASONS.end,
      !hasEnd && blocks.length > 0 && others.some((other) => isStray(other.extents[0])) && REASONS.stray,
      (extents.some((extent) => !isConsistent(format, extent)) || distinct(blocks).length < blocks.length) &&
        REASONS.entry,
      blocks.length > 0 && this.directory.problems().length > 0 && REASONS.directory,
      isComplete && looksOverwritten(last.name, contents) && REASONS.contents,
    ].filter((reason) => reason !== false);
  }

  private contentsByBlock(generation: Generation): Uint8Array[] {
    const { format } = this;
    const bytes = this.records(generation);
    return generation.extents.flatMap(({ firstRecord, blocks }) =>
      blocks.flatMap((block, i) => {
        const start = (firstRecord + i * recordsPerBlock(format)) * RECORD_SIZE;
        return isDataBlock(format, block) && start < bytes.length
          ? [bytes.subarray(start, start + format.blockSize)]
          : [];
      }),
    );
  }
}

/** Such as "A.TXT is not whole: ...", for a file that has `reasons`. */
export function conditionReport({ name, condition, reasons }: DeletedFile): Message {
  const [en, de] = (['en', 'de'] as const).map((language) => reasons.map((reason) => reason[language]).join('; '));
  if (condition === 'lost')
    return { en: `Nothing is left of ${name}: ${en}.`, de: `Von ${name} ist nichts übrig: ${de}.` };
  if (condition === 'partial') return { en: `${name} is not whole: ${en}.`, de: `${name} ist unvollständig: ${de}.` };
  return { en: `${name} is doubtful: ${en}.`, de: `${name} ist zweifelhaft: ${de}.` };
}
