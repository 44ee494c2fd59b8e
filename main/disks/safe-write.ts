/** Writing host files so that a crash, a kill or a full disk leaves either the old contents or the new. */
import * as fs from 'node:fs';
import { basename, dirname, extname, join } from 'node:path';
import { sameBytes } from '../../emulator/disk/bytes';
import { UserError } from '../../emulator/errors';
import { createAnew, readWholeFile, removeIfPossible, renameFile, retryWhileBusy, withOpenFile } from './busy-files';
import { CHANGED_ELSEWHERE, errorCode } from './failures';

const PERMISSION_BITS = 0o7777;
/** A backup is dated this much before the file that it belongs to. Even, since FAT counts in twos. */
const BACKUP_AGE_SECONDS = 62;
/** File times pass through floating point on their way to the system and back. */
const TIME_TOLERANCE_MS = 0.01;

/** `name.ext`, then `name.2.ext`, `name.3.ext` and so on. */
export function numbered(path: string, number: number): string {
  const extension = extname(path);
  return number === 1 ? path : `${path.slice(0, path.length - extension.length)}.${number}${extension}`;
}

export function unusedName(path: string): string {
  let number = 1;
  while (fs.lstatSync(numbered(path, number), { throwIfNoEntry: false })) number++;
  return numbered(path, number);
}

/** Not every file system has owners or permissions to set, and only root may give a file away. */
function ifSupported(action: () => void): void {
  try {
    action();
  } catch (error) {
    if (!['EPERM', 'EINVAL', 'ENOSYS', 'ENOTSUP'].includes(errorCode(error) ?? '')) throw error;
  }
}

/** Changes whenever the file does. Empty if there is none. */
export function signatureOf(path: string): string {
  const stats = fs.statSync(path, { throwIfNoEntry: false });
  return stats ? [stats.ino, stats.size, stats.mtimeMs, stats.ctimeMs].join() : '';
}

/**
 * After a wait: the program that had the file open may have changed it. Unlike the signature, this ignores the
 * attributes that scanners and backups set.
 */
function checkNotWrittenSince(path: string, before: fs.Stats | undefined): void {
  const now = fs.lstatSync(path, { throwIfNoEntry: false });
  if (now?.size !== before?.size || now?.mtimeMs !== before?.mtimeMs) throw new UserError(CHANGED_ELSEWHERE);
}

/** Makes a new name in the folder outlast a power cut. */
export function syncFolder(folder: string): void {
  // Windows has no such call for a folder.
  if (process.platform === 'win32') return;
  try {
    withOpenFile(folder, 'r', (file) => fs.fsyncSync(file));
  } catch {
    // Some network file systems do not allow it. The file has its name by now, so the write has not failed.
  }
}

/**
 * Makes or replaces `path` in one step, with the owner and permissions of `like`. The package write-file-atomic does
 * not serve here: it takes a short write, which is how a full disk first shows itself, for success.
 */
export function writeAtomically(path: string, bytes: Uint8Array, like?: fs.Stats): void {
  // A fixed name, so that the next write clears away what a killed one left.
  const temporary = join(dirname(path), `.${basename(path)}.a5120-tmp`);
  const before = fs.lstatSync(path, { throwIfNoEntry: false });
  const file = createAnew(temporary);
  try {
    try {
      if (like) ifSupported(() => fs.fchownSync(file, like.uid, like.gid));
      if (like) ifSupported(() => fs.fchmodSync(file, like.mode & PERMISSION_BITS));
      fs.writeFileSync(file, bytes);
      fs.fsyncSync(file);
    } finally {
      fs.closeSync(file);
    }
    renameFile(temporary, path, () => checkNotWrittenSince(path, before));
  } catch (error) {
    removeIfPossible(temporary);
    throw error;
  }
  syncFolder(dirname(path));
}

/** Where the new contents of a hard-linked file wait until they are safely inside it. */
export function journalOf(path: string): string {
  return `${path}.a5120-new`;
}

function writeInPlace(file: number, bytes: Uint8Array): void {
  fs.writeFileSync(file, bytes);
  fs.ftruncateSync(file, bytes.length);
  fs.fsyncSync(file);
}

/** A rename would part the file from its other names, so it is written in place, behind a complete copy. */
function writeThroughHardLinks(path: string, bytes: Uint8Array, stats: fs.Stats): void {
  // It is opened first, so that a file which another program holds gets no copy at every try.
  withOpenFile(path, 'r+', (file) => {
    checkNotWrittenSince(path, stats);
    const before = readWholeFile(path);
    const journal = unusedName(journalOf(path));
    writeAtomically(journal, bytes, stats);
    try {
      writeInPlace(file, bytes);
    } catch (error) {
      // The old contents need no new room. If even they cannot be put back, the copy stays.
      withOpenFile(path, 'r+', (again) => writeInPlace(again, before));
      removeIfPossible(journal);
      throw error;
    }
    removeIfPossible(journal);
  });
}

function backupTime(file: fs.Stats): number {
  return file.mtimeMs - 1000 * BACKUP_AGE_SECONDS;
}

/**
 * Keeps the present contents of a file as `FILE.bak`, or under the next free number, and gives that name. A backup
 * that is dated to match the file already holds an earlier state of this very file; see `replaceWithBackup`.
 */
function backUp(path: string, stats: fs.Stats, isSameDisk: boolean): string {
  const bytes = readWholeFile(path);
  for (let number = 1; ; number++) {
    const backup = numbered(`${path}.bak`, number);
    const old = fs.lstatSync(backup, { throwIfNoEntry: false });
    if (!old) writeAtomically(backup, bytes, stats);
    if (!old || (isSameDisk && Math.abs(old.mtimeMs - backupTime(stats)) < TIME_TOLERANCE_MS)) return backup;
    if (old.isFile() && old.size === bytes.length && sameBytes(readWholeFile(backup), bytes)) return backup;
  }
}

/**
 * Writes the file at a real path, keeping its links, owner and permissions, and a backup if it
 * existed. Backups are never overwritten. `isSameDisk` says that the bytes are a later state of what the file holds:
 * then only the first change makes a backup, and so does the first after any other program has touched the file.
 */
export function replaceWithBackup(path: string, bytes: Uint8Array, isSameDisk: boolean): void {
  const stats = fs.statSync(path, { throwIfNoEntry: false });
  const backup = stats?.size ? backUp(path, stats, isSameDisk) : null;
  if (stats && stats.nlink > 1) writeThroughHardLinks(path, bytes, stats);
  else writeAtomically(path, bytes, stats);
  if (backup && isSameDisk) {
    const seconds = backupTime(fs.statSync(path)) / 1000;
    try {
      retryWhileBusy(backup, () => fs.utimesSync(backup, seconds, seconds));
    } catch {
      // The file is written. All that follows is one more backup at the next change.
    }
  }
}
