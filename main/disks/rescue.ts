/** New files for disks that would otherwise vanish: those that have none, and those whose own cannot take them. */
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, parse } from 'node:path';
import { sameBytes } from '../../emulator/disk/bytes';
import type { Original } from '../../emulator/disk/containers/container';
import { encodeImage } from '../../emulator/disk/image';
import type { Medium } from '../../emulator/disk/medium';
import { hostName } from '../../emulator/disk/names';
import { type Message, UserError, verbatim } from '../../emulator/errors';
import { explain } from '../explain';
import { disksFolder } from '../settings/folders';
import { unusedPath } from '../unused-path';
import { readWholeFile } from './busy-files';
import { withPathInErrors } from './failures';
import { historyOf } from './history/folder';
import { saveImage } from './image-file';
import { isLocked } from './lock';
import { resolveLinks } from './paths';
import { numbered } from './safe-write';

const MAX_NAME_LENGTH = 60;

export interface Rescued {
  readonly path: string;
  /** For the user: what happened, and where the disk is. */
  readonly message: Message;
}

/** A label is any text; this is a name that every host takes. */
function stemOf(label: string): string {
  const stem = parse(label.replace(/[:/\\]/g, '_')).name.slice(0, MAX_NAME_LENGTH);
  return hostName(stem.replace(/^[. ]+/, '') || 'disk');
}

/** A real path in the data folder that neither a file nor the history of another disk has taken. */
export function unusedHome(data: string, label: string): string {
  fs.mkdirSync(disksFolder(data), { recursive: true });
  const first = join(resolveLinks(disksFolder(data)), `${stemOf(label)}.hfe`);
  for (let number = 1; ; number++) {
    const path = numbered(first, number);
    if (!fs.lstatSync(path, { throwIfNoEntry: false }) && !fs.existsSync(historyOf(data, path).path)) return path;
  }
}

/**
 * Saves the medium at the first of the paths that takes it, and gives that with a sentence on what was lost, if anything
 * was. Throws the first failure if none takes it.
 */
function saveAtFirst(
  medium: Medium,
  paths: readonly (() => string)[],
  original?: Original,
): { path: string; lost: Message } {
  const errors: unknown[] = [];
  for (const choose of paths) {
    try {
      const path = choose();
      const losses = saveImage(path, medium, { acceptLoss: true }, original);
      const list = (language: keyof Message): string => losses.map(({ text }) => text[language]).join('; ');
      const lost = { en: `\nIt lacks ${list('en')}.`, de: `\nDarin fehlt: ${list('de')}.` };
      return { path, lost: losses.length > 0 ? lost : verbatim('') };
    } catch (error) {
      errors.push(error);
    }
  }
  throw errors[0];
}

/** The file in the folder that saving the medium would only make once more. */
function fileWith(medium: Medium, folder: string): string | undefined {
  try {
    const bytes = encodeImage(medium, 'hfe');
    const isSame = (path: string): boolean =>
      fs.statSync(path, { throwIfNoEntry: false })?.size === bytes.length && sameBytes(readWholeFile(path), bytes);
    const names = fs.readdirSync(folder).filter((name) => name.endsWith('.hfe'));
    return names.map((name) => join(folder, name)).find((path) => !isLocked(resolveLinks(path)) && isSame(path));
  } catch {
    // Saving it anew will do, or will name the cause.
    return undefined;
  }
}

/** `reserved` is the path that the disk's history is kept under, if it has one. */
export function saveDiskWithoutFile(medium: Medium, label: string, data: string, reserved: string | null): Rescued {
  const folder = disksFolder(data);
  const inDataFolder = (): string => {
    fs.mkdirSync(folder, { recursive: true });
    return reserved && !fs.existsSync(reserved) ? reserved : unusedHome(data, label);
  };
  const paths = [() => withPathInErrors(folder, inDataFolder), () => unusedPath(tmpdir(), `${stemOf(label)}.hfe`)];
  try {
    const existing = fileWith(medium, folder);
    const { path, lost } = existing ? { path: existing, lost: verbatim('') } : saveAtFirst(medium, paths);
    const message = {
      en: `${label} had no file, so it was saved as ${path}.${lost.en}`,
      de: `${label} hatte keine Datei; die Diskette steht jetzt in ${path}.${lost.de}`,
    };
    return { path, message };
  } catch (error) {
    const { en, de } = explain(error);
    throw new UserError({
      en: `${label} has no file and could not be saved.\n${en}`,
      de: `${label} hat keine Datei und ließ sich nicht speichern.\n${de}`,
    });
  }
}

/** Beside the image, in the data folder or, as the last resort, in the temporary folder. */
export function rescueChanges(
  medium: Medium,
  image: string,
  data: string,
  failure: Message,
  original?: Original,
): Rescued {
  const folders = [dirname(image), disksFolder(data), tmpdir()];
  const paths = folders.map((folder) => () => unusedPath(folder, hostName(`${parse(image).name}.rescued.hfe`)));
  try {
    const { path, lost } = saveAtFirst(medium, paths, original);
    const message = {
      en: `${failure.en}\nThe disk with all its changes was saved as ${path}.${lost.en}`,
      de: `${failure.de}\nDie Diskette wurde mit allen Änderungen als ${path} gespeichert.${lost.de}`,
    };
    return { path, message };
  } catch {
    throw new UserError({
      en: `${failure.en}\nIts changes could not be saved elsewhere either. Make room on the host's disk.`,
      de: `${failure.de}\nDie Änderungen ließen sich auch anderswo nicht speichern. Schaffen Sie Platz auf dem Datenträger.`,
    });
  }
}
