/** Outside programs that judge our output. A test skips where one is missing, and fails instead in CI. `shell.ts` runs them. */
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

export function toolPath(name: string): string | undefined {
  return (process.env.PATH ?? '')
    .split(delimiter)
    .map((folder) => join(folder, name))
    .find((path) => existsSync(path));
}

/** For `describe.skipIf` and `it.skipIf`. */
export function lacksTools(...names: string[]): boolean {
  const missing = names.filter((name) => toolPath(name) === undefined);
  if (missing.length === 0) return false;
  if (process.env.CI) throw new Error(`CI must install: ${missing.join(', ')}`);
  console.warn(`Skipping the tests that need: ${missing.join(', ')}`);
  return true;
}
