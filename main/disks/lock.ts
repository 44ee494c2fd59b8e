/**
 * One writer to an image at a time, across drives, threads and processes. Locks lie in the temporary folder, so that
 * opening an image leaves no trace beside it. They are advice: the last guard is the comparison before every write.
 *
 * A lock holds a PID and nothing else, which is all that the first release reads and writes. Who that is stands in a
 * second file, named after the lock and the PID.
 */
import { createHash, randomUUID } from 'node:crypto';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Message } from '../../emulator/errors';
import { A5120_COMMAND, hasRunSince, isAlive, ownIdentity, type ProcessIdentity } from '../processes';
import { isNameTaken, readWholeFile, removeIfPossible, retryWhileBusy, sleep } from './busy-files';
import { errorCode } from './failures';
import { isSameFile } from './paths';

const OWNER_VERSION = 1;
/** Where the system cannot tell whether an owner lives, its lock's time must. */
const REFRESH_MS = 5000;
const STALE_MS = 60_000;
/** Looking at a lock and taking it is one step, behind a guard. One that stays for all these waits was left by a kill. */
const GUARD_WAITS = 200;
const GUARD_WAIT_MS = 10;

const IN_ANOTHER_DRIVE: Message = {
  en: 'it is already in another drive',
  de: 'sie liegt schon in einem anderen Laufwerk',
};

/** By the real paths that this thread has locked, what it wrote about itself. */
const held = new Map<string, string>();
let lastRefresh = performance.now();

export function lockFile(path: string): string {
  return join(tmpdir(), `a5120-${createHash('sha256').update(path).digest('hex').slice(0, 32)}.lock`);
}

const ownerFile = (file: string, pid: number): string => `${file}.${pid}`;

function readIfThere(file: string): string | null {
  try {
    return readWholeFile(file).toString();
  } catch (error) {
    if (errorCode(error) === 'ENOENT') return null;
    throw error;
  }
}

function identityOf(file: string, pid: number): ProcessIdentity | null {
  try {
    const { version, thread } = JSON.parse(readWholeFile(ownerFile(file, pid)).toString());
    return { pid, thread: version === OWNER_VERSION ? thread : null };
  } catch {
    return null;
  }
}

function isInUse(file: string, pid: number): boolean {
  const time = fs.statSync(file, { throwIfNoEntry: false })?.mtimeMs;
  if (time === undefined) return false;
  const identity = identityOf(file, pid);
  if (identity) return isAlive(identity) ?? Date.now() - time < STALE_MS;
  return pid !== process.pid && hasRunSince(pid, time, A5120_COMMAND);
}

function withGuard<T>(file: string, work: () => T): T {
  const guard = `${file}.guard`;
  for (let waits = 0; waits < GUARD_WAITS; waits++) {
    try {
      fs.writeFileSync(guard, '', { flag: 'wx' });
      break;
    } catch (error) {
      if (errorCode(error) !== 'EEXIST' && !isNameTaken(guard)) break;
      sleep(GUARD_WAIT_MS);
    }
  }
  try {
    return work();
  } finally {
    remove(guard);
  }
}

/** What stays, as another user's does, is passed over once its owner has ended. */
function remove(...files: readonly string[]): void {
  for (const file of files) removeIfPossible(file);
}

function create(file: string, text: string): void {
  retryWhileBusy(
    file,
    () => fs.writeFileSync(file, text, { flag: 'wx' }),
    () => isNameTaken(file),
  );
}

/** The process that has the lock, or null if we have taken it or no locks can be made here. */
function claim(file: string, owner: string): number | null {
  try {
    const text = readIfThere(file);
    if (text !== null && isInUse(file, Number(text))) return Number(text);
    if (text !== null) remove(file, ownerFile(file, Number(text)));
    remove(ownerFile(file, process.pid));
    create(ownerFile(file, process.pid), owner);
    create(file, String(process.pid));
  } catch {
    remove(ownerFile(file, process.pid));
  }
  return null;
}

/** Locks the image at a real path, or says who has it. */
export function lock(path: string): Message | null {
  if ([...held.keys()].some((other) => isSameFile(other, path))) return IN_ANOTHER_DRIVE;
  const file = lockFile(path);
  const owner = JSON.stringify({ version: OWNER_VERSION, ...ownIdentity(), token: randomUUID() });
  const pid = withGuard(file, () => claim(file, owner));
  if (pid === process.pid) return IN_ANOTHER_DRIVE;
  if (pid !== null) {
    return {
      en: `it is in use by another A5120 (process ${pid})`,
      de: `sie wird von einem anderen A5120 benutzt (Prozess ${pid})`,
    };
  }
  held.set(path, owner);
  return null;
}

/** Acts on the lock of an image, unless another has taken it over. */
function ifStillOurs(path: string, action: (file: string) => void): void {
  const file = lockFile(path);
  try {
    const isOurs =
      Number(readIfThere(file)) === process.pid && readIfThere(ownerFile(file, process.pid)) === held.get(path);
    if (isOurs) action(file);
  } catch {
    // A lock that stays behind is passed over once this thread has ended.
  }
}

export function unlock(path: string): void {
  if (!held.has(path)) return;
  withGuard(lockFile(path), () => ifStillOurs(path, (file) => remove(file, ownerFile(file, process.pid))));
  held.delete(path);
}

/** Shows that this thread lives. Whoever holds a lock calls it every second or so; it is cheap. */
export function refreshLocks(): void {
  if (Math.abs(performance.now() - lastRefresh) < REFRESH_MS) return;
  lastRefresh = performance.now();
  for (const path of held.keys()) ifStillOurs(path, (file) => fs.utimesSync(file, new Date(), new Date()));
}

/** Whether a drive or another process may be about to write to the image at a real path. */
export function isLocked(path: string): boolean {
  if (lock(path)) return true;
  unlock(path);
  return false;
}
