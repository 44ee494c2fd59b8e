/**
 * Which file a path means. Windows, macOS and a FAT stick on Linux take a name in any letter case, so paths are compared
 * here, never with `===`, and what is kept under a path is kept under its real one.
 */
import * as fs from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { isRefusedByWindows, printable } from '../../emulator/disk/names';
import { UserError } from '../../emulator/errors';
import { errorCode } from './failures';

/** macOS also takes an umlaut as one character or as two. */
const folded = (text: string): string => text.normalize('NFC').toLowerCase();

const withOtherCase = (name: string): string =>
  name.replace(/[a-z]/gi, (letter) => (letter < 'a' ? letter.toLowerCase() : letter.toUpperCase()));

/** Null if the folder cannot be listed. */
function namesIn(folder: string): string[] | null {
  try {
    return fs.readdirSync(folder);
  } catch {
    return null;
  }
}

function answersToOtherCase(folder: string, name: string): boolean {
  return withOtherCase(name) !== name && fs.existsSync(join(folder, withOtherCase(name)));
}

/** An existing absolute path, with each name as its folder lists it. */
export function storedSpelling(path: string): string {
  if (dirname(path) === path) return path;
  const [folder, name] = [storedSpelling(dirname(path)), basename(path)];
  const names = (answersToOtherCase(folder, name) && namesIn(folder)) || [name];
  return join(folder, names.includes(name) ? name : (names.find((other) => folded(other) === folded(name)) ?? name));
}

function realPathOfExisting(path: string): string {
  let real: string;
  try {
    // Only the native call resolves Windows' short names and mapped drives.
    real = fs.realpathSync.native(path);
    if (process.platform === 'win32') return real;
  } catch {
    // It fails on some RAM disks and virtual drives. If the path is at fault, this says so.
    real = fs.realpathSync(path);
  }
  return storedSpelling(real);
}

/** The real path of a file: through all symbolic links, and spelt as it is stored. Neither it nor its folder need exist. */
export function resolveLinks(path: string): string {
  try {
    return realPathOfExisting(path);
  } catch (error) {
    if (errorCode(error) !== 'ENOENT' || dirname(path) === path) throw error;
  }
  const folder = resolveLinks(dirname(path));
  const isLink = fs.lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink();
  return isLink ? resolveLinks(resolve(folder, fs.readlinkSync(path))) : join(folder, basename(path));
}

/** Whether the folder of an absolute path takes names in any case. It is tried out, since each folder may differ. */
export function ignoresCase(path: string): boolean {
  const folder = dirname(path);
  if (folder === path) return process.platform === 'win32';
  if (/[a-z]/i.test(basename(path)) && fs.existsSync(path) && !answersToOtherCase(folder, basename(path))) return false;
  const names = new Set(namesIn(folder));
  const probe = [...names].find((name) => /[a-z]/i.test(name) && fs.existsSync(join(folder, name)));
  if (probe === undefined) return ignoresCase(folder);
  return !names.has(withOtherCase(probe)) && answersToOtherCase(folder, probe);
}

/** Follows no links, and looks at the file system only if the two differ in nothing but case. So it is cheap. */
export function isSamePath(a: string, b: string): boolean {
  const [first, second] = [resolve(a), resolve(b)];
  if (first === second) return true;
  if (folded(first) !== folded(second)) return false;
  return (basename(first) === basename(second) || ignoresCase(first)) && isSameFolderAbove(first, second);
}

function isSameFolderAbove(first: string, second: string): boolean {
  // Roots differ only in the case of a drive's letter or a server's name.
  return dirname(first) === first || isSamePath(dirname(first), dirname(second));
}

/** Whether two paths lead to one file, through any kind of link. It need not exist. Never throws. */
export function isSameFile(a: string, b: string): boolean {
  try {
    if (isSamePath(a, b) || isSamePath(resolveLinks(a), resolveLinks(b))) return true;
    const [first, second] = [a, b].map((path) => fs.statSync(path, { bigint: true, throwIfNoEntry: false }));
    // Some network file systems number no files.
    return !!first && !!second && first.ino !== 0n && first.ino === second.ino && first.dev === second.dev;
  } catch {
    return false;
  }
}

/** Whether two paths could be spellings of one: a quick test to put before `isSameFile`. `~` marks a short name. */
export function haveLikeNames(a: string, b: string): boolean {
  return folded(basename(a)) === folded(basename(b)) || /~\d/.test(basename(a) + basename(b));
}

/**
 * For a file or folder that the user has named and that may have to be made. Node would make `PRN.TXT`, which hardly
 * another program can then open or delete, and would hide `A:B` inside the file `A`.
 */
export function checkNewPath(path: string): void {
  if (process.platform !== 'win32') return;
  for (let rest = resolve(path); dirname(rest) !== rest && !fs.existsSync(rest); rest = dirname(rest)) {
    if (!isRefusedByWindows(basename(rest))) continue;
    const name = printable(basename(rest));
    throw new UserError({
      en: `Windows does not allow the name "${name}". Choose one without * ? < > | : " or a final dot or blank, and no device such as CON, PRN or AUX.`,
      de: `Windows erlaubt den Namen „${name}“ nicht. Wählen Sie einen ohne * ? < > | : " und ohne Punkt oder Leerzeichen am Ende, und kein Gerät wie CON, PRN oder AUX.`,
    });
  }
}
