/** Checks a directory by repairing a copy of the disk, so that what is announced and what is done cannot differ. */
import type { Message } from '../../errors';
import { fullName, ParsedDirectory, type StoredFile } from '../directory';
import { isDataBlock, recordsPerBlock, recordsPerEntry, setName } from '../entries';
import { isConsistent } from '../evidence';
import { editEntry } from '../file-system';
import { DIRECTORY_ENTRY_SIZE, EMPTY, type Format, RECORD_SIZE } from '../formats';
import type { Medium } from '../medium';
import { Volume } from '../volume';
import { readBlock, SpareBlocks } from './blocks';
import { mendedEntry, unusedName } from './damaged-entries';
import { FAULTS, type Finding, type FindingKind, REPAIRS } from './findings';
import { extentsOf, FIELD, isFull, type PlacedExtent, usedBlocks, writeFields } from './slots';

export interface Check {
  readonly findings: readonly Finding[];
  /** Why nothing may be repaired, whatever was found. */
  readonly refusal: Message | null;
  /** The disk with every repair made; the same medium if there is none. */
  readonly repaired: Medium;
}

const UNREADABLE: Message = {
  en: 'Unreadable entries may own any block, so nothing is repaired. Copy the files to a new disk.',
  de: 'Unlesbaren Einträgen kann jeder Block gehören, daher wird nichts repariert. Kopieren Sie die Dateien auf eine neue Diskette.',
};
const OTHER_FORMAT: Message = {
  en: 'This looks more like another format than like damage, so nothing is repaired.',
  de: 'Das sieht eher nach einem anderen Format aus als nach einem Schaden, daher wird nichts repariert.',
};

/** So many flawed entries are believed even where hardly any is sound. */
const FEW_ENTRIES = 4;

/** A repair in the wrong format would take data for entries, or rewrite every entry. */
function looksLikeOtherFormat(format: Format, { entries }: ParsedDirectory): boolean {
  const invalid = entries.filter(({ kind }) => kind === 'invalid');
  const extents = extentsOf(entries, 'file').filter((extent) => usedBlocks(extent).length > 0);
  const sound = extents.filter((extent) => isConsistent(format, extent)).length;
  const holdsInvalid = (block: number): boolean =>
    invalid.filter(({ slot }) => Math.floor((slot * DIRECTORY_ENTRY_SIZE) / format.blockSize) === block).length >
    FEW_ENTRIES;
  return (
    extents.length - sound > Math.max(FEW_ENTRIES, sound) ||
    (sound === 0 && invalid.length > FEW_ENTRIES) ||
    extents.some((extent) => usedBlocks(extent).some(holdsInvalid))
  );
}

/** Whether `extent` names no data that `other` does not name in the same place. */
function isWithin(extent: PlacedExtent, other: PlacedExtent): boolean {
  return (
    extent.firstRecord === other.firstRecord &&
    extent.endRecord <= other.endRecord &&
    extent.blocks.every((block, i) => block === 0 || block === other.blocks[i])
  );
}

function withCost(repair: Message, taken: readonly number[], { claimed }: SpareBlocks): Message {
  return taken.some((block) => claimed.has(block)) ? REPAIRS.overDeleted(repair) : repair;
}

class Repair {
  readonly findings: Finding[] = [];
  readonly volume: Volume;

  constructor(
    medium: Medium,
    private readonly format: Format,
  ) {
    this.volume = new Volume(medium, format);
  }

  /** Each step works on what the one before has left. */
  run(): void {
    const hasProblems = this.directory().problems().length > 0;
    this.mendEntries();
    if (hasProblems) this.noteMissingEntries();
    for (const file of this.directory().files) this.separateDoubles(file);
    const spare = new SpareBlocks(this.volume, { ofDeletedFiles: true });
    for (const extent of this.extents()) this.mendBlockNumbers(extent, spare);
    // Where spare blocks are few, copies come first: they keep data, which zeros do not.
    this.copySharedBlocks(spare);
    for (const extent of this.extents()) this.fillBlocksOutOfRange(extent, spare);
    for (const extent of this.extents()) this.mendLength(extent);
    this.noteBadSectors();
  }

  private directory(): ParsedDirectory {
    return new ParsedDirectory(this.format, this.volume.read);
  }

  private extents(): PlacedExtent[] {
    return extentsOf(this.directory().entries, 'file');
  }

  private note(kind: FindingKind, files: readonly string[], text: Message, repair: Message | null): void {
    this.findings.push({ kind, files: [...new Set(files)], text, repair });
  }

  private mendEntries(): void {
    const { entries } = this.directory();
    const unreadable = entries.filter(({ kind }) => kind === 'unreadable').length;
    if (unreadable > 0) this.note('unreadable directory', [], FAULTS.unreadable(unreadable), null);
    const freed: number[] = [];
    for (const entry of entries) {
      if (entry.kind !== 'invalid') continue;
      const { slot } = entry;
      const mended = mendedEntry(this.volume, slot);
      editEntry(this.volume, slot, (bytes) => (mended ? bytes.set(mended) : bytes.fill(EMPTY, FIELD.user, FIELD.name)));
      const name = mended && this.extents().find((extent) => extent.slot === slot);
      if (name)
        this.note('damaged entry', [fullName(name)], FAULTS.damaged(slot, entry.name), REPAIRS.mended(fullName(name)));
      else freed.push(slot);
    }
    if (freed.length > 0) this.note('damaged entry', [], FAULTS.noEntries(freed), REPAIRS.freed);
  }

  /** Random access may leave entries out, so a gap counts only beside a damaged entry. */
  private noteMissingEntries(): void {
    for (const file of this.directory().files) {
      const starts = [...new Set(file.extents.map(({ firstRecord }) => firstRecord))];
      if (starts.every((start, i) => start === i * recordsPerEntry(this.format))) continue;
      this.note('missing entry', [fullName(file)], FAULTS.missing(fullName(file)), null);
    }
  }

  private separateDoubles(file: StoredFile): void {
    const name = fullName(file);
    const all = this.extents().filter(({ slot }) => file.slots.includes(slot));
    const isRedundant = (extent: PlacedExtent): boolean =>
      all.some((other) => isWithin(extent, other) && (other.slot < extent.slot || !isWithin(other, extent)));
    const redundant = all.filter(isRedundant).map(({ slot }) => slot);
    for (const slot of redundant) editEntry(this.volume, slot, (entry) => entry.fill(EMPTY));
    if (redundant.length > 0) this.note('doubled entry', [name], FAULTS.doubled(name, redundant), REPAIRS.dropped);

    // CP/M finds the first entry in the directory, so the file that keeps the name reads as it did.
    const copies: PlacedExtent[][] = [];
    for (const extent of all.filter((each) => !isRedundant(each)).sort((a, b) => a.firstRecord - b.firstRecord)) {
      const open = copies.filter((copy) => copy[copy.length - 1].firstRecord < extent.firstRecord);
      const copy = open.find((each) => isFull(this.format, each[each.length - 1])) ?? open[0];
      if (copy) copy.push(extent);
      else copies.push([extent]);
    }
    for (const copy of copies.slice(1)) {
      const to = { user: file.user, name: unusedName(this.volume, file.user, file.name) };
      const shift = copy[0].firstRecord;
      for (const extent of copy) {
        editEntry(this.volume, extent.slot, (entry) => setName(entry, to.user, to.name));
        const moved = { ...extent, firstRecord: extent.firstRecord - shift, endRecord: extent.endRecord - shift };
        if (shift > 0) writeFields(this.volume, moved, 'extent');
      }
      const slots = copy.map(({ slot }) => slot);
      this.note('doubled entry', [name, fullName(to)], FAULTS.doubled(name, slots), REPAIRS.split(fullName(to)));
    }
  }

  /** Drops numbers out of range behind the file's end, and finds the lost block where its neighbours point to one. */
  private mendBlockNumbers(extent: PlacedExtent, spare: SpareBlocks): void {
    const { format } = this;
    const name = fullName(extent);
    const blocks = [...extent.blocks];
    for (const [i, block] of extent.blocks.entries()) {
      if (block === 0 || isDataBlock(format, block)) continue;
      const isBeyondEnd = extent.firstRecord + i * recordsPerBlock(format) >= extent.endRecord;
      const guesses = [-1, 1].flatMap((step) => (isDataBlock(format, blocks[i + step]) ? blocks[i + step] - step : []));
      if (!isBeyondEnd && (new Set(guesses).size !== 1 || !spare.adopt(guesses[0]))) continue;
      blocks[i] = isBeyondEnd ? 0 : guesses[0];
      const repair = isBeyondEnd ? REPAIRS.unlisted : REPAIRS.adopted(blocks[i]);
      this.note('block out of range', [name], FAULTS.outOfRange(name, block), repair);
      writeFields(this.volume, { ...extent, blocks }, 'blocks');
    }
  }

  private copySharedBlocks(spare: SpareBlocks): void {
    const owners = new Map<number, string>();
    for (const extent of this.extents()) {
      const name = fullName(extent);
      const blocks = [...extent.blocks];
      const shared: { owner: string; block: number; copy: number | null }[] = [];
      for (const [i, block] of extent.blocks.entries()) {
        if (!isDataBlock(this.format, block)) continue;
        const owner = owners.get(block);
        owners.set(block, owner ?? name);
        if (owner === undefined) continue;
        // A copy of unreadable sectors would pass for sound.
        const bytes = readBlock(this.volume, block);
        const copy = bytes && spare.store(bytes);
        shared.push({ owner, block, copy });
        blocks[i] = copy ?? block;
      }
      if (shared.some(({ copy }) => copy !== null)) writeFields(this.volume, { ...extent, blocks }, 'blocks');
      for (const owner of new Set(shared.map((each) => each.owner))) {
        for (const isCopied of [true, false]) {
          const group = shared.filter((each) => each.owner === owner && (each.copy !== null) === isCopied);
          if (group.length === 0) continue;
          const [originals, copies] = [group.map(({ block }) => block), group.flatMap(({ copy }) => copy ?? [])];
          const text = FAULTS.shared(name, owner, originals);
          const repair = isCopied ? withCost(REPAIRS.copied(name, copies), copies, spare) : null;
          this.note('shared block', [name, owner], isCopied ? text : FAULTS.noRoom(text), repair);
        }
      }
    }
  }

  private fillBlocksOutOfRange(extent: PlacedExtent, spare: SpareBlocks): void {
    const { format } = this;
    const name = fullName(extent);
    const blocks = [...extent.blocks];
    const entriesSize = format.directoryEntries * DIRECTORY_ENTRY_SIZE;
    for (const [i, block] of extent.blocks.entries()) {
      if (block === 0 || isDataBlock(format, block)) continue;
      const offset = extent.firstRecord * RECORD_SIZE + i * format.blockSize;
      // Some formats reserve more blocks than their entries fill, and a system that did not know put a file there.
      const isReserved = block < format.blocks && block * format.blockSize >= entriesSize;
      const data = isReserved ? readBlock(this.volume, block) : null;
      const standIn = spare.store(data ?? undefined);
      if (data && standIn === null) {
        this.note('block out of range', [name], FAULTS.noRoom(FAULTS.outOfRange(name, block)), null);
        continue;
      }
      blocks[i] = standIn ?? 0;
      const filled = data ? REPAIRS.moved(blocks[i]) : REPAIRS.zeros(offset);
      const repair = standIn === null ? REPAIRS.hole(offset) : withCost(filled, [standIn], spare);
      this.note('block out of range', [name], FAULTS.outOfRange(name, block), repair);
      writeFields(this.volume, { ...extent, blocks }, 'blocks');
    }
  }

  private mendLength(extent: PlacedExtent): void {
    const { format } = this;
    const isOutOfRange = usedBlocks(extent).some((block) => !isDataBlock(format, block));
    if (isOutOfRange || isConsistent(format, extent)) return;
    const { slot, firstRecord, endRecord, blocks } = extent;
    const name = fullName(extent);
    const count = blocks.map((block) => block !== 0).lastIndexOf(true) + 1;
    const records = count * recordsPerBlock(format);
    // A later entry without blocks cannot be encoded as empty, and has nothing to keep.
    if (count === 0 && firstRecord > 0) editEntry(this.volume, slot, (entry) => entry.fill(EMPTY));
    else writeFields(this.volume, { ...extent, endRecord: firstRecord + records, lastRecordBytes: 0 }, 'extent');
    this.note(
      'wrong length',
      [name],
      FAULTS.length(name, slot, endRecord - firstRecord, count),
      REPAIRS.counted(records),
    );
  }

  private noteBadSectors(): void {
    const directory = this.directory();
    for (const file of directory.files) {
      const lost = [...directory.records(file)].filter(([, record]) => !this.volume.read(record)).length;
      if (lost > 0)
        this.note('bad sectors', [fullName(file)], FAULTS.sectors(fullName(file), lost * RECORD_SIZE), null);
    }
  }
}

/** Never fails, and leaves `medium` as it is. */
export function checkDisk(medium: Medium, format: Format): Check {
  const directory = new ParsedDirectory(format, new Volume(medium, format).read);
  const repair = new Repair(medium, format);
  repair.run();
  const isUnreadable = directory.entries.some(({ kind }) => kind === 'unreadable');
  const refusal = isUnreadable ? UNREADABLE : looksLikeOtherFormat(format, directory) ? OTHER_FORMAT : null;
  if (!refusal) return { findings: repair.findings, refusal, repaired: repair.volume.medium };
  return { findings: repair.findings.map((finding) => ({ ...finding, repair: null })), refusal, repaired: medium };
}
