/** Printouts and printer streams on the host's disk. Every failure is a `UserError` that names the file. */
import { closeSync, openSync, readSync, statSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { openFile, removeIfPossible } from '../disks/busy-files';
import { withPathInErrors } from '../disks/failures';
import { refuseToReplaceImage } from '../disks/is-image';
import { checkNewPath, resolveLinks } from '../disks/paths';
import { writeAtomically } from '../disks/safe-write';
import { unusedPath } from '../unused-path';

const CHUNK = 1 << 16;

/** Creates `path`, or if that is taken a file with a number added. No file that exists is touched. */
export function createNew(path: string): { path: string; descriptor: number } {
  return withPathInErrors(path, () => {
    const unused = unusedPath(dirname(path), basename(path));
    return { path: unused, descriptor: openSync(unused, 'wx') };
  });
}

/** Gives the name that the file got; see `createNew`. */
export function writeNew(path: string, content: Uint8Array | string): string {
  const created = createNew(path);
  closeSync(created.descriptor);
  try {
    rewrite(created.path, content);
  } catch (error) {
    removeIfPossible(created.path);
    throw error;
  }
  return created.path;
}

/** For a file that the user has agreed to overwrite. */
export function replace(path: string, content: Uint8Array | string): void {
  refuseToReplaceImage(path);
  rewrite(path, content);
}

/** For a file of our own. */
export function rewrite(path: string, content: Uint8Array | string): void {
  withPathInErrors(path, () => {
    checkNewPath(path);
    writeAtomically(resolveLinks(path), Buffer.from(content), statSync(path, { throwIfNoEntry: false }));
  });
}

/** Stops once it has more than `limit` bytes, so a pipe without end will do. */
export function readUpTo(path: string, limit: number): Uint8Array {
  return withPathInErrors(path, () => {
    const descriptor = openFile(path, 'r');
    try {
      const buffer = Buffer.alloc(CHUNK);
      const chunks: Buffer[] = [];
      for (let total = 0; total <= limit; ) {
        const length = readSync(descriptor, buffer);
        if (length === 0) break;
        chunks.push(Buffer.from(buffer.subarray(0, length)));
        total += length;
      }
      return Buffer.concat(chunks);
    } finally {
      closeSync(descriptor);
    }
  });
}
