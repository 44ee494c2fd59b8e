/** Real software for trials. It is not part of the project: A5120_SOFTWARE names a folder with one checkout each. */
import { existsSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';

export function softwarePath(path: string): string {
  return resolve(process.env.A5120_SOFTWARE ?? '', path);
}

/** For `describe.skipIf`: true unless all of the paths are there. */
export function lacks(...paths: string[]): boolean {
  return !process.env.A5120_SOFTWARE || paths.some((path) => !existsSync(softwarePath(path)));
}

export function readSoftware(path: string): Uint8Array {
  return new Uint8Array(readFileSync(softwarePath(path)));
}
