/**
 * Finds an image's history under another spelling of its path. The first two releases kept it under the path as it was
 * typed, and a vanished image has no spelling of its own.
 */
import * as fs from 'node:fs';
import { UserError } from '../../../emulator/errors';
import { removeFile, withOpenFile } from '../busy-files';
import { errorCode } from '../failures';
import { haveLikeNames, isSamePath, resolveLinks } from '../paths';
import { HistoryFile } from './history-file';
import { type Header, recordsIn } from './records';

/** Room for a header with the longest path. */
const HEAD_BYTES = 8192;

/** Reads only the start of the file, since all histories are asked. */
export function isHistoryOf(path: string, image: string): boolean {
  try {
    const head = Buffer.alloc(HEAD_BYTES);
    const [first] = recordsIn(
      head.subarray(
        0,
        withOpenFile(path, 'r', (file) => fs.readSync(file, head)),
      ),
    );
    const named: unknown = first?.kind === 'H' && JSON.parse(first.payload.toString()).image;
    return typeof named === 'string' && haveLikeNames(named, image) && isSamePath(resolveLinks(named), image);
  } catch {
    return false;
  }
}

/**
 * Makes one history of several, given the least recently changed first, and gives its path. If that fails, all versions
 * are still there, and the newest history serves.
 */
export function mergeHistories(paths: readonly string[], image: string): string {
  const [oldest, ...others] = paths;
  try {
    for (const path of others) {
      const source = new HistoryFile(path, { image, unsaved: false });
      const { unsaved = false, container }: Partial<Header> = source.header() ?? {};
      const target = new HistoryFile(oldest, { image, unsaved, container });
      target.copyFrom(source);
      target.sync();
      removeFile(path);
    }
    return oldest;
  } catch (error) {
    if (error instanceof UserError || errorCode(error)) return paths[paths.length - 1];
    throw error;
  }
}
