/** The CP/M file system on a medium. Every change gives a new medium, or fails and changes nothing. */
import { UserError } from '../errors';
import { END_OF_TEXT, type FileName, fullName, ParsedDirectory } from './directory';
import {
  type Attributes,
  clearTimeStamps,
  ENTRIES_PER_RECORD,
  encodeExtent,
  PASSWORD_USERS,
  recordsPerBlock,
  recordsPerEntry,
  setName,
} from './entries';
import { DIRECTORY_ENTRY_SIZE, EMPTY, type Format, RECORD_SIZE } from './formats';
import type { Medium } from './medium';
import { checkName } from './names';
import { Volume } from './volume';

export {
  type Directory,
  damageReports,
  type FileInfo,
  type FileName,
  fullName,
  readDirectory,
  readFile,
} from './directory';

export interface NewFile extends Partial<Attributes> {
  /** Upper case, 8.3. */
  readonly name: string;
  readonly bytes: Uint8Array;
  readonly user?: number;
}

/** The directory, if it is safe to change: a damaged entry may own any block that seems free. */
function writableDirectory(volume: Volume): ParsedDirectory {
  const directory = new ParsedDirectory(volume.format, volume.read);
  const [problem] = directory.problems();
  if (!problem) return directory;
  throw new UserError({
    en: `${problem.en} A change could destroy data, so none is made. Copy the files to a new disk.`,
    de: `${problem.de} Eine Änderung könnte Daten zerstören und unterbleibt. Kopieren Sie die Dateien auf eine neue Diskette.`,
  });
}

/** `edit` also gets the record that holds the entry. */
export function editEntry(volume: Volume, slot: number, edit: (entry: Uint8Array, record: Uint8Array) => void): void {
  const number = Math.floor(slot / ENTRIES_PER_RECORD);
  const record = new Uint8Array(volume.read(number) ?? []);
  const start = (slot % ENTRIES_PER_RECORD) * DIRECTORY_ENTRY_SIZE;
  edit(record.subarray(start, start + DIRECTORY_ENTRY_SIZE), record);
  volume.write(number, record);
}

/** Frees the entries of a name: its file's, and its password's, which would otherwise pass to the next such file. */
function erase(volume: Volume, directory: ParsedDirectory, name: FileName): void {
  const slots = [...(directory.find(name)?.slots ?? []), ...directory.passwordSlots(name)];
  for (const slot of slots) editEntry(volume, slot, (entry) => entry.fill(EMPTY, 0, 1));
}

function refuseIfPresent(directory: ParsedDirectory, name: FileName): void {
  if (!directory.find(name)) return;
  throw new UserError({
    en: `${fullName(name)} is already on the disk. Delete it first, or choose another name.`,
    de: `${fullName(name)} ist schon auf der Diskette. Löschen Sie die Datei, oder wählen Sie einen anderen Namen.`,
  });
}

export function entriesFor(format: Format, { bytes }: NewFile): number {
  return Math.max(1, Math.ceil(bytes.length / (recordsPerEntry(format) * RECORD_SIZE)));
}

export function blocksFor(format: Format, files: readonly NewFile[]): number {
  return files.reduce((sum, { bytes }) => sum + Math.ceil(bytes.length / format.blockSize), 0);
}

function checkRoom(format: Format, files: readonly NewFile[], blocks: number, slots: number): void {
  const neededBlocks = blocksFor(format, files);
  const neededSlots = files.reduce((sum, file) => sum + entriesFor(format, file), 0);
  const [neededK, freeK] = [neededBlocks, blocks].map((count) => (count * format.blockSize) / 1024);
  if (neededBlocks > blocks) {
    throw new UserError({
      en: `There is no room: ${neededK}K are needed and ${freeK}K are free. Delete files or take a larger disk.`,
      de: `Kein Platz: ${neededK}K sind nötig, ${freeK}K sind frei. Löschen Sie Dateien, oder nehmen Sie eine größere Diskette.`,
    });
  }
  if (neededSlots > slots) {
    throw new UserError({
      en: `The directory is full: ${neededSlots} entries are needed and ${slots} are free. Delete files or take another disk.`,
      de: `Das Verzeichnis ist voll: ${neededSlots} Einträge sind nötig, ${slots} sind frei. Löschen Sie Dateien, oder nehmen Sie eine andere Diskette.`,
    });
  }
}

/** Blocks that follow one another are written in one go, since each write copies its tracks. */
function writeBlocks(volume: Volume, blocks: readonly number[], bytes: Uint8Array): void {
  const { format } = volume;
  let first = 0;
  for (let end = 1; end <= blocks.length; end++) {
    if (blocks[end] === blocks[end - 1] + 1) continue;
    volume.write(
      blocks[first] * recordsPerBlock(format),
      bytes.subarray(first * format.blockSize, end * format.blockSize),
    );
    first = end;
  }
}

/** Takes what it needs from the front of `freeBlocks` and `freeSlots`. */
function store(volume: Volume, file: NewFile & FileName, freeBlocks: number[], freeSlots: number[]): void {
  const { format } = volume;
  const { bytes, user, name, readOnly = false, system = false, archived = false } = file;
  const records = Math.ceil(bytes.length / RECORD_SIZE);
  const padded = new Uint8Array(records * RECORD_SIZE).fill(END_OF_TEXT);
  padded.set(bytes);
  for (const [index, slot] of freeSlots.splice(0, entriesFor(format, file)).entries()) {
    const firstRecord = index * recordsPerEntry(format);
    const endRecord = Math.min(records, firstRecord + recordsPerEntry(format));
    const blocks = freeBlocks.splice(0, Math.ceil((endRecord - firstRecord) / recordsPerBlock(format)));
    writeBlocks(volume, blocks, padded.subarray(firstRecord * RECORD_SIZE));
    const lastRecordBytes = endRecord === records ? bytes.length % RECORD_SIZE : 0;
    const extent = { user, name, readOnly, system, archived, firstRecord, endRecord, lastRecordBytes, blocks };
    editEntry(volume, slot, (entry, record) => {
      entry.set(encodeExtent(format, extent));
      clearTimeStamps(record, slot);
    });
  }
}

/** Adds files, in the given order. With `replace`, they take the place of files of the same name. */
export function writeFiles(
  medium: Medium,
  format: Format,
  files: readonly NewFile[],
  { replace = false } = {},
): Medium {
  const volume = new Volume(medium, format);
  const before = writableDirectory(volume);
  const named = files.map((file) => ({ ...file, user: file.user ?? 0 }));
  const seen = new Set<string>();
  for (const file of named) {
    checkName(file);
    if (seen.has(fullName(file))) {
      throw new UserError({
        en: `Two files would be named ${fullName(file)}. Rename one of them.`,
        de: `Zwei Dateien hießen dann ${fullName(file)}. Benennen Sie eine davon um.`,
      });
    }
    seen.add(fullName(file));
    if (!replace) refuseIfPresent(before, file);
    erase(volume, before, file);
  }
  const directory = new ParsedDirectory(format, volume.read);
  const [blocks, slots] = [directory.freeBlocks(blocksFor(format, files)), directory.freeSlots()];
  checkRoom(format, files, blocks.length, slots.length);
  for (const file of named) store(volume, file, blocks, slots);
  return volume.medium;
}

export function deleteFiles(medium: Medium, format: Format, names: readonly FileName[]): Medium {
  const volume = new Volume(medium, format);
  const directory = writableDirectory(volume);
  for (const name of names) erase(volume, directory, directory.require(name));
  return volume.medium;
}

/** Gives a file another name, or moves it to another user area. */
export function renameFile(medium: Medium, format: Format, from: FileName, to: FileName): Medium {
  const volume = new Volume(medium, format);
  const directory = writableDirectory(volume);
  const file = directory.require(from);
  checkName(to);
  refuseIfPresent(directory, to);
  erase(volume, directory, to);
  for (const slot of file.slots) editEntry(volume, slot, (entry) => setName(entry, to.user, to.name));
  for (const slot of directory.passwordSlots(file)) {
    editEntry(volume, slot, (entry) => setName(entry, to.user + PASSWORD_USERS, to.name));
  }
  return volume.medium;
}
