/**
 * File operations that wait for another program to let go. On Windows, and on its network shares, an open file cannot be
 * replaced, and often not read or deleted; and virus scanners, indexers and backups open every file that has changed.
 */
import * as fs from 'node:fs';
import { errorCode } from './failures';

/** The waits between the attempts, five seconds in all. */
const WAITS_MS = [10, 20, 40, 80, 150, 200, ...Array<number>(18).fill(250)];
/** A file that has outlasted them is not waited for again so soon, or each try to store it would stall the others. */
const GIVEN_UP_MS = 5000;

/** The options with which Node removes a folder of our own, and does the waiting itself. */
export const REMOVE_FOLDER = { recursive: true, force: true, maxRetries: 5 } as const;

/** By path, when an operation last failed for good. */
const givenUp = new Map<string, number>();

export function sleep(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

/** Throws EBUSY if the file is never let go. `mayBeBusy` judges Windows' codes that have other causes too. */
export function retryWhileBusy<T>(path: fs.PathLike, action: () => T, mayBeBusy = (): boolean => false): T {
  const key = String(path);
  const waits = Date.now() - (givenUp.get(key) ?? 0) < GIVEN_UP_MS ? [] : WAITS_MS;
  for (let attempt = 0; ; attempt++) {
    try {
      return action();
    } catch (error) {
      const code = errorCode(error) ?? '';
      const isAmbiguous = process.platform === 'win32' && ['EPERM', 'EACCES', 'EEXIST'].includes(code);
      if (code !== 'EBUSY' && !(isAmbiguous && mayBeBusy())) throw error;
      if (attempt === waits.length) {
        givenUp.set(key, Date.now());
        throw Object.assign(error as Error, { code: 'EBUSY' });
      }
      sleep(waits[attempt]);
    }
  }
}

export function openFile(path: fs.PathLike, flags: string): number {
  return retryWhileBusy(path, () => fs.openSync(path, flags));
}

export function withOpenFile<T>(path: fs.PathLike, flags: string, work: (file: number) => T): T {
  const file = openFile(path, flags);
  try {
    return work(file);
  } finally {
    fs.closeSync(file);
  }
}

export function readWholeFile(path: fs.PathLike): Buffer<ArrayBuffer> {
  return retryWhileBusy(path, () => fs.readFileSync(path));
}

/** A file that is not there is no failure. */
export function removeFile(path: string): void {
  retryWhileBusy(path, () => fs.rmSync(path, { force: true }));
}

/** For a file whose removal must not make a finished write look failed, or hide why one has. */
export function removeIfPossible(path: string): void {
  try {
    removeFile(path);
  } catch {
    // It stays behind.
  }
}

/** Windows keeps the name of a deleted file until its last handle is closed, and refuses every access to it. */
export function isNameTaken(path: string): boolean {
  try {
    return fs.lstatSync(path, { throwIfNoEntry: false }) !== undefined;
  } catch (error) {
    return errorCode(error) === 'EPERM';
  }
}

/** Opens a new file for writing, in place of one that was left behind. */
export function createAnew(path: string): number {
  const create = (): number => {
    fs.rmSync(path, { force: true });
    return fs.openSync(path, 'wx');
  };
  return retryWhileBusy(path, create, () => isNameTaken(path));
}

/** Windows gives one code for a file that is open elsewhere, one that is read-only or not ours, and a folder. */
function mayReplace(path: string): boolean {
  try {
    if (fs.lstatSync(path).isDirectory()) return false;
    fs.closeSync(fs.openSync(path, 'r+'));
    return true;
  } catch (error) {
    return errorCode(error) !== 'EPERM';
  }
}

/** `check` comes before each attempt but the first, and throws if `to` must no longer be replaced. */
export function renameFile(from: string, to: string, check?: () => void): void {
  let attempts = 0;
  const rename = (): void => {
    if (attempts++ > 0) check?.();
    fs.renameSync(from, to);
  };
  retryWhileBusy(to, rename, () => mayReplace(to));
}
