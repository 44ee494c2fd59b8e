/** A file of format definitions for cpmtools. */
import type { FormatChoice } from '../../emulator/disk/foreign/choice';
import type { Diskdef } from '../../emulator/disk/foreign/diskdef';
import { parseDiskdefs } from '../../emulator/disk/foreign/parse-diskdefs';
import { UserError } from '../../emulator/errors';
import { withPathInErrors } from './failures';
import { readHostFile } from './image-file';

const MAX_BYTES = 1024 * 1024;

const tooLarge = (): UserError =>
  new UserError({
    en: 'It is larger than 1 MB, and so no file of format definitions.',
    de: 'Die Datei ist größer als 1 MB und enthält daher keine Formatdefinitionen.',
  });

/** What the user has said of an image, in a form that can be stored. */
export interface FormatHints {
  /** The name of its format. */
  readonly format?: string;
  /** The path of a file with definitions. */
  readonly diskdefs?: string;
}

export function choiceFrom({ format, diskdefs: path }: FormatHints): FormatChoice | undefined {
  const diskdefs = path === undefined ? [] : readDiskdefs(path, format);
  return diskdefs.length > 0 ? { diskdefs, name: format === undefined ? undefined : diskdefs[0].name } : format;
}

/** See `parseDiskdefs`. Errors name the file and the line. */
export function readDiskdefs(path: string, only?: string): Diskdef[] {
  return withPathInErrors(path, () =>
    parseDiskdefs(new TextDecoder().decode(readHostFile(path, MAX_BYTES, tooLarge)), only),
  );
}
