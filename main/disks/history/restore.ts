/** Getting a disk, or files of it, out of a history. Errors speak of the image as "it". */
import { type FileName, fullName, readFile, writeFiles } from '../../../emulator/disk/file-system';
import { FORMATS, type Format } from '../../../emulator/disk/formats';
import type { Medium } from '../../../emulator/disk/medium';
import { type Message, UserError } from '../../../emulator/errors';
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

export function wholeDisk({ version: { id }, medium, isWhole }: LoadedVersion): Medium {
  if (isWhole) return medium;
  throw new UserError({
    en: `Version ${id} is damaged in the data folder. Restore single files of it, or another version.`,
    de: `Version ${id} ist im Datenordner beschädigt. Holen Sie einzelne Dateien daraus oder eine andere Version zurück.`,
  });
}

/** `medium` with the named files as they were in a version, in place of any of the same name. */
export function withFilesOf(
  source: LoadedVersion & DiskState,
  names: readonly FileName[],
  medium: Medium,
  format: Format,
): Medium {
  const files = [...new Set(names.map(fullName))].map((name) => {
    const info = filesOf(source).get(name);
    if (info && source.format) return { ...info, bytes: readFile(source.medium, FORMATS[source.format], info) };
    throw new UserError({
      en: `Version ${source.version.id} has no file ${name}.`,
      de: `In Version ${source.version.id} gibt es keine Datei ${name}.`,
    });
  });
  return writeFiles(medium, format, files, { replace: true });
}
