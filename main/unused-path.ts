import { existsSync, mkdirSync } from 'node:fs';
import { join, parse } from 'node:path';

/** `name` in the folder, which is made if need be, or `name-2`, `name-3` and so on if that is taken. */
export function unusedPath(folder: string, name: string): string {
  mkdirSync(folder, { recursive: true });
  const { name: stem, ext } = parse(name);
  let path = join(folder, name);
  for (let count = 2; existsSync(path); count++) path = join(folder, `${stem}-${count}${ext}`);
  return path;
}
