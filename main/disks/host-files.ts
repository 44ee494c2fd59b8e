/** Files on their way between the host's folders and a disk. Nothing here touches an image file. */
import * as fs from 'node:fs';
import { basename, join } from 'node:path';
import type { Charset } from '../../emulator/charset';
import { sameBytes } from '../../emulator/disk/bytes';
import { type FileName, fullName, type NewFile, readFile } from '../../emulator/disk/file-system';
import type { Format } from '../../emulator/disk/formats';
import type { Medium } from '../../emulator/disk/medium';
import { guestName, hostName, printable } from '../../emulator/disk/names';
import { exportText, importText } from '../../emulator/disk/text';
import { type Message, UserError } from '../../emulator/errors';
import { readWholeFile } from './busy-files';
import { about, withPathInErrors } from './failures';
import { readHostFile } from './image-file';
import { refuseToReplaceImage } from './is-image';
import { checkNewPath } from './paths';
import { numbered, writeAtomically } from './safe-write';

/** The largest disk holds 800K, and a text in UTF-16 shrinks to half. */
const MAX_FILE_BYTES = 2 * 1024 * 1024;

export interface ImportOptions {
  readonly user?: number;
  /** For a single file: its name on the disk. */
  readonly name?: string;
  /** Convert to CP/M text. */
  readonly text?: boolean;
}

export interface Imported {
  /** For `writeFiles`. */
  readonly files: NewFile[];
  /** Names that had to change, characters that could not be mapped, things left out. */
  readonly notes: Message[];
}

function tooLargeForDisk(): UserError {
  return new UserError({
    en: 'There is no room: it is larger than any disk, which holds 800K at most.',
    de: 'Kein Platz: Die Datei ist größer als jede Diskette, die höchstens 800K fasst.',
  });
}

export function shortenedTo(name: string): Message {
  return {
    en: `The name does not fit CP/M's 8.3 rule and becomes ${name}.`,
    de: `Der Name passt nicht ins 8.3-Schema und wird zu ${name}.`,
  };
}

/** Reads host files and gives them CP/M names. Two that would get the same name are refused. */
export function importFiles(paths: readonly string[], options: ImportOptions = {}): Imported {
  const { user = 0, text = false } = options;
  const notes: Message[] = [];
  const sources = new Map<string, string>();
  const files = paths.map((path) =>
    withPathInErrors(path, () => {
      const name = options.name ?? guestName(basename(path));
      const rival = printable(sources.get(name) ?? '');
      if (rival) {
        throw new UserError({
          en: `Its name collides with ${rival}: both would be ${name} on the disk. Rename one of them.`,
          de: `Der Name kollidiert mit ${rival}: Beide hießen auf der Diskette ${name}. Benennen Sie eine Datei um.`,
        });
      }
      sources.set(name, path);
      if (options.name === undefined && name.toLowerCase() !== basename(path).toLowerCase())
        notes.push(about(path, shortenedTo(name)));
      const bytes = readHostFile(path, MAX_FILE_BYTES, tooLargeForDisk);
      if (!text) return { user, name, bytes };
      const converted = importText(bytes);
      notes.push(...converted.notes.map((note) => about(path, note)));
      return { user, name, bytes: converted.bytes };
    }),
  );
  return { files, notes };
}

export interface ExportOptions {
  /** Convert to UTF-8 text, WordStar documents included. */
  readonly text?: boolean;
  /** How to read the text's 7-bit codes. */
  readonly charset?: Charset;
  /** Take what can be read of damaged files. */
  readonly salvage?: boolean;
  /** What to do about a different host file of the same name: fail (the default), replace it, or add a number. */
  readonly existing?: 'refuse' | 'replace' | 'keep-both';
}

export interface Exported {
  readonly saved: (FileName & { readonly path: string })[];
  /** Names that had to change, and how texts were read. */
  readonly notes: Message[];
}

/** Saves files directly in a folder, which is made if need be. If one of them is refused, none is written. */
export function exportFiles(
  medium: Medium,
  format: Format,
  names: readonly FileName[],
  folder: string,
  options: ExportOptions = {},
): Exported {
  const files = names.map((name) => ({ ...name, content: readFile(medium, format, name, options) }));
  return exportContents(files, folder, options);
}

/** Like `exportFiles`, for files that have been read already. */
export function exportContents(
  files: readonly (FileName & { readonly content: Uint8Array })[],
  folder: string,
  { text = false, charset, existing = 'refuse' }: ExportOptions = {},
): Exported {
  const notes: Message[] = [];
  const taken = new Set<string>();
  const isInTheWay = (path: string, bytes: Uint8Array): boolean => {
    const stats = fs.lstatSync(path, { throwIfNoEntry: false });
    return !!stats && !(stats.isFile() && stats.size === bytes.length && sameBytes(readWholeFile(path), bytes));
  };
  const plan = files.map(({ user, name, content }) => {
    const converted = text ? exportText(content, charset) : null;
    const bytes = converted ? new TextEncoder().encode(converted.text) : content;
    notes.push(...(converted?.notes ?? []).map((note) => about(fullName({ user, name }), note)));
    const wanted = join(folder, hostName(name));
    return withPathInErrors(wanted, () => {
      let path = wanted;
      // The host may not tell letter cases apart.
      const isTaken = (): boolean =>
        taken.has(path.toUpperCase()) || (existing === 'keep-both' && isInTheWay(path, bytes));
      for (let number = 2; isTaken(); number++) path = numbered(wanted, number);
      taken.add(path.toUpperCase());
      if (existing === 'refuse' && isInTheWay(path, bytes)) {
        throw new UserError({
          en: 'It exists already. Choose another folder, or replace it with --force.',
          de: 'Die Datei gibt es schon. Wählen Sie einen anderen Ordner.',
        });
      }
      return { user, name, path, bytes };
    });
  });
  if (existing === 'replace') for (const { path } of plan) refuseToReplaceImage(path);
  withPathInErrors(folder, () => {
    checkNewPath(folder);
    fs.mkdirSync(folder, { recursive: true });
  });
  for (const { path, bytes } of plan) withPathInErrors(path, () => writeAtomically(path, bytes));
  const renamed = plan
    .filter(({ name, path }) => basename(path) !== name)
    .map((file) => ({
      en: `${fullName(file)} was saved as ${basename(file.path)}.`,
      de: `${fullName(file)} wurde als ${basename(file.path)} gespeichert.`,
    }));
  return { saved: plan.map(({ user, name, path }) => ({ user, name, path })), notes: [...notes, ...renamed] };
}
