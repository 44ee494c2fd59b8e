/** Brings deleted files back on their disk. No block of a live file is written or shared. */
import { UserError } from '../../errors';
import { type FileName, fullName, ParsedDirectory } from '../directory';
import { isDataBlock, recordsPerBlock, recordsPerEntry, setName } from '../entries';
import { editEntry } from '../file-system';
import { type Format, RECORD_SIZE } from '../formats';
import type { Medium } from '../medium';
import { checkName } from '../names';
import { Volume } from '../volume';
import { SpareBlocks } from './blocks';
import { conditionReport, type DeletedFile, DeletedFiles, type DeletedName } from './deleted';
import type { Generation } from './generations';
import { entryBytes, FIELD, type PlacedExtent, usedBlocks, writeFields } from './slots';

export interface Undeletion extends DeletedName {
  /** The directory no longer tells the user area. */
  readonly user: number;
  /** Its new name, if not the old one. */
  readonly as?: string;
}

export interface Undeleted {
  readonly medium: Medium;
  /** Each as it was found, with the name that it has now. */
  readonly files: readonly (DeletedFile & { readonly to: FileName })[];
}

function noRoom(name: string): UserError {
  return new UserError({
    en: `There is no room to fill the gaps in ${name} without harm to other deleted files. Save it on the host instead.`,
    de: `Es ist kein Platz, die Lücken in ${name} ohne Schaden für andere gelöschte Dateien zu füllen. Exportieren Sie die Datei.`,
  });
}

class Undeleter {
  readonly volume: Volume;
  private readonly spare: SpareBlocks;
  private readonly unusedSlots: number[];
  private readonly taken: Set<number>;

  constructor(
    medium: Medium,
    private readonly format: Format,
    private readonly deleted: DeletedFiles,
  ) {
    const { entries, files } = deleted.directory;
    this.volume = new Volume(medium, format);
    this.spare = new SpareBlocks(this.volume);
    this.unusedSlots = entries.filter(({ kind }) => kind === 'unused').map(({ slot }) => slot);
    this.taken = new Set(files.flatMap(({ extents }) => extents.flatMap(usedBlocks)));
  }

  /** CP/M takes a gap for the end of a file, so lost blocks and entries are replaced with new ones that hold zeros. */
  revive(generation: Generation, to: FileName): void {
    const { volume, format } = this;
    const [first] = generation.extents;
    const last = generation.extents[generation.extents.length - 1];
    const bytes = this.deleted.records(generation);
    const nameField = entryBytes(volume, first.slot).subarray(0, FIELD.extent);
    if (to.name === first.name) nameField[FIELD.user] = to.user;
    else setName(nameField, to.user, to.name);
    for (let firstRecord = 0; firstRecord <= last.firstRecord; firstRecord += recordsPerEntry(format)) {
      const found = generation.extents.find((extent) => extent.firstRecord === firstRecord);
      const extent = found ?? this.standIn(first, firstRecord);
      const blocks = extent.blocks.map((block, i) => {
        const start = firstRecord + i * recordsPerBlock(format);
        if (start >= extent.endRecord || (found && block === 0)) return 0;
        return this.claim(block, bytes.subarray(start * RECORD_SIZE).subarray(0, format.blockSize), first.name);
      });
      editEntry(volume, extent.slot, (entry) => entry.set(nameField));
      writeFields(volume, { ...extent, blocks }, found ? 'blocks' : 'extent');
    }
  }

  private standIn(model: PlacedExtent, firstRecord: number): PlacedExtent {
    const slot = this.unusedSlots.shift();
    if (slot === undefined) throw noRoom(model.name);
    const endRecord = firstRecord + recordsPerEntry(this.format);
    return { ...model, slot, firstRecord, endRecord, lastRecordBytes: 0, blocks: model.blocks.map(() => 0) };
  }

  /** The block itself if it is free, else a new one with these bytes. */
  private claim(block: number, bytes: Uint8Array, name: string): number {
    const own = isDataBlock(this.format, block) && !this.taken.has(block) ? block : this.spare.store(bytes);
    if (own === null) throw noRoom(name);
    this.taken.add(own);
    return own;
  }
}

/** All or none. A file that is not `whole` is refused unless `salvage` is set, and a `lost` one always. */
export function undeleteFiles(
  medium: Medium,
  format: Format,
  wanted: readonly Undeletion[],
  { salvage = false } = {},
): Undeleted {
  const deleted = new DeletedFiles(medium, format);
  const [problem] = deleted.directory.problems();
  if (problem) {
    throw new UserError({
      en: `${problem.en} Save the deleted files on the host, or check and repair the disk first.`,
      de: `${problem.de} Exportieren Sie die gelöschten Dateien, oder prüfen und reparieren Sie zuerst die Diskette.`,
    });
  }
  const undeleter = new Undeleter(medium, format, deleted);
  const unique = wanted.filter(({ entry }, i) => wanted.findIndex((other) => other.entry === entry) === i);
  const files = unique.map((each) => {
    const generation = deleted.require(each);
    const file = deleted.assess(generation);
    if (file.condition === 'lost' || (file.condition !== 'whole' && !salvage))
      throw new UserError(conditionReport(file));
    const to = { user: each.user, name: each.as ?? each.name };
    if (to.name !== each.name) checkName(to);
    if (new ParsedDirectory(format, undeleter.volume.read).find(to)) {
      throw new UserError({
        en: `${fullName(to)} is already on the disk. Give the deleted file another name or user area.`,
        de: `${fullName(to)} ist schon auf der Diskette. Wählen Sie für die gelöschte Datei einen anderen Namen oder Nutzerbereich.`,
      });
    }
    undeleter.revive(generation, to);
    return { ...file, to };
  });
  return { medium: undeleter.volume.medium, files };
}
