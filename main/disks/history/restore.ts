/** Getting a disk, or files of it, out of a history. Errors speak of the image as "it". */
import { ParsedDirectory } from '../../../emulator/disk/directory';
import { ENTRIES_PER_RECORD } from '../../../emulator/disk/entries';
import {
  deleteFiles,
  editEntry,
  type FileName,
  fullName,
  readFile,
  writeFiles,
} from '../../../emulator/disk/file-system';
import { DIRECTORY_ENTRY_SIZE, FORMATS, type Format } from '../../../emulator/disk/formats';
import type { Medium } from '../../../emulator/disk/medium';
import { Volume } from '../../../emulator/disk/volume';
import { type Message, UserError } from '../../../emulator/errors';
import { ownId } from '../disk-format';
import { withPathInErrors } from '../failures';
import { type DiskState, filesOf } from './file-changes';
import type { HistoryFile, LoadedVersion } from './history-file';

export function requireVersion(history: HistoryFile | null, id: number): LoadedVersion & DiskState {
  const loaded = history && withPathInErrors(history.path, () => history.load(id));
  if (loaded) return { ...loaded, format: loaded.version.format };
  throw new UserError({
    en: `It has no version ${id}. Choose one from the list of its versions.`,
    de: `Es gibt keine Version ${id}. Wählen Sie eine aus der Liste der Versionen.`,
  });
}

export function cannotRestore(cause?: Message | null): UserError {
  return new UserError({
    en: `Nothing was restored, because the present state would be lost. ${cause?.en ?? ''}`.trim(),
    de: `Nichts wurde zurückgeholt, denn der jetzige Stand ginge verloren. ${cause?.de ?? ''}`.trim(),
  });
}

export function cannotUndo(cause?: Message | null): UserError {
  return new UserError({
    en: `Nothing was changed, because it could not be undone. ${cause?.en ?? ''}`.trim(),
    de: `Nichts wurde geändert, denn es ließe sich nicht rückgängig machen. ${cause?.de ?? ''}`.trim(),
  });
}

export function wholeDisk({ version: { id }, medium, isWhole }: LoadedVersion): Medium {
  if (isWhole) return medium;
  throw new UserError({
    en: `Version ${id} is damaged in the data folder. Restore single files of it, or another version.`,
    de: `Version ${id} ist im Datenordner beschädigt. Holen Sie einzelne Dateien daraus oder eine andere Version zurück.`,
  });
}

/** The bytes of a directory entry that hold user area, name and attributes. */
const NAME_BYTES = 12;

function storedName(volume: Volume, name: FileName): Uint8Array {
  const [slot] = new ParsedDirectory(volume.format, volume.read).require(name).slots;
  const start = (slot % ENTRIES_PER_RECORD) * DIRECTORY_ENTRY_SIZE;
  return Uint8Array.from(volume.read(Math.floor(slot / ENTRIES_PER_RECORD))?.subarray(start, start + NAME_BYTES) ?? []);
}

/**
 * `medium` with the named files as they were in a version, in place of any of the same name. A guest makes names that
 * the host may not, as BASIC does in lower case, so each is written under a free name and then gets its own bytes.
 */
export function withFilesOf(
  source: LoadedVersion & DiskState,
  names: readonly FileName[],
  medium: Medium,
  format: Format,
): Medium {
  const present = filesOf({ medium, format: ownId(format) });
  let number = 0;
  const files = [...new Set(names.map(fullName))].map((key) => {
    const info = filesOf(source).get(key);
    if (!info || !source.format) {
      throw new UserError({
        en: `Version ${source.version.id} has no file ${key}.`,
        de: `In Version ${source.version.id} gibt es keine Datei ${key}.`,
      });
    }
    const from = new Volume(source.medium, FORMATS[source.format]);
    do number++;
    while (present.has(`${number}.TMP`));
    const bytes = readFile(from.medium, from.format, info);
    return { user: 0, name: `${number}.TMP`, bytes, ownName: storedName(from, info), old: present.get(key) };
  });
  const replaced = files.flatMap(({ old }) => old ?? []);
  const volume = new Volume(writeFiles(deleteFiles(medium, format, replaced), format, files), format);
  const directory = new ParsedDirectory(format, volume.read);
  for (const file of files) {
    for (const slot of directory.require(file).slots) editEntry(volume, slot, (entry) => entry.set(file.ownName));
  }
  return volume.medium;
}
