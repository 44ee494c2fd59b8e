/** Folders that stand for user areas, as emulators keep them: `A/0`, `A/1` and so on. */
import { MAX_USER } from '../../emulator/disk/entries';

/** A drive's letter and a number, or a number whose sibling is 0. RunCPM counts in hexadecimal. */
function userOf(folder: string, folders: ReadonlySet<string>): number {
  const [, parent = '', name = ''] = /^(.*)\/(\d\d?|[A-F])\/?$/i.exec(folder) ?? [];
  const [isInDrive, hasArea0] = [/(^|\/)[A-P]$/i.test(parent), folders.has(`${parent}/0`)];
  if (/^[A-F]$/i.test(name)) return isInDrive && hasArea0 ? Number.parseInt(name, 16) : 0;
  return (isInDrive || hasArea0) && Number(name) <= MAX_USER ? Number(name) : 0;
}

/** The user area of each folder. If all would have the same, that is 0. */
export function userAreas(folders: ReadonlySet<string>): Map<string, number> {
  const users = new Map([...folders].map((folder) => [folder, userOf(folder, folders)]));
  return new Set(users.values()).size > 1 ? users : new Map([...folders].map((folder) => [folder, 0]));
}
