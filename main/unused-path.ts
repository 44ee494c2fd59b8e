import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { withPathInErrors } from './disks/failures';
import { unusedName } from './disks/safe-write';

/** `name` in the folder, which is made if need be, or a numbered name if that is taken. */
export function unusedPath(folder: string, name: string): string {
  withPathInErrors(folder, () => mkdirSync(folder, { recursive: true }));
  return unusedName(join(folder, name));
}
