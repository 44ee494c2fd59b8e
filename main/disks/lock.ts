/**
 * One writer to an image at a time, across drives and processes. Locks lie in the temporary folder, so that opening
 * an image leaves no trace beside it. They are advice: the last guard is the comparison before every write.
 */
import { createHash } from 'node:crypto';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Message } from '../../emulator/errors';
import { errorCode } from './failures';

/** The real paths that this process has locked. */
const held = new Set<string>();

function lockFile(path: string): string {
  return join(tmpdir(), `a5120-${createHash('sha256').update(path).digest('hex').slice(0, 32)}.lock`);
}

function isSameFile(a: string, b: string): boolean {
  const [first, second] = [a, b].map((path) => fs.statSync(path, { bigint: true, throwIfNoEntry: false }));
  return a === b || (!!first && !!second && first.ino !== 0n && first.ino === second.ino && first.dev === second.dev);
}

function isRunning(pid: number): boolean {
  try {
    return pid > 0 && pid !== process.pid && process.kill(pid, 0);
  } catch (error) {
    return errorCode(error) === 'EPERM';
  }
}

/** The process that has the lock, or null if we have taken it or no locks can be made here. */
function claim(file: string): number | null {
  try {
    const owner = fs.existsSync(file) ? Number(fs.readFileSync(file, 'utf8')) : null;
    if (owner !== null && isRunning(owner)) return owner;
    if (owner !== null) fs.rmSync(file, { force: true });
    fs.writeFileSync(file, String(process.pid), { flag: 'wx' });
  } catch (error) {
    if (errorCode(error) === 'EEXIST') return Number(fs.readFileSync(file, 'utf8'));
  }
  return null;
}

/** Whether a drive or another process may be about to write to the image at a real path. */
export function isLocked(path: string): boolean {
  if (lock(path)) return true;
  unlock(path);
  return false;
}

/** Locks the image at a real path, or says who has it. */
export function lock(path: string): Message | null {
  if ([...held].some((other) => isSameFile(other, path))) {
    return { en: 'it is already in another drive', de: 'sie liegt schon in einem anderen Laufwerk' };
  }
  const owner = claim(lockFile(path));
  if (owner !== null) {
    return {
      en: `it is in use by another A5120 (process ${owner})`,
      de: `sie wird von einem anderen A5120 benutzt (Prozess ${owner})`,
    };
  }
  held.add(path);
  return null;
}

export function unlock(path: string): void {
  if (!held.delete(path)) return;
  try {
    fs.rmSync(lockFile(path), { force: true });
  } catch {
    // A lock that stays behind is passed over once this process has ended.
  }
}
