/**
 * Runs before each test file. The product flushes every file that it writes, which costs nothing in memory, so the
 * temporary folder is moved there where Linux has room. The tests of writing itself keep the real file system.
 */
import { accessSync, constants, readFileSync, statfsSync } from 'node:fs';
import { expect, vi } from 'vitest';

const MEMORY = '/dev/shm';
const ROOM = 2 ** 30;
const TESTS_OF_WRITING = /test\/(endurance\/|main\/disks\/(?!history-file))/;

function isUsable(): boolean {
  try {
    accessSync(MEMORY, constants.W_OK);
    const { bavail, bsize } = statfsSync(MEMORY);
    // Some tests run scripts of their own from it.
    return bavail * bsize >= ROOM && !/ \/dev\/shm .*noexec/.test(readFileSync('/proc/mounts', 'utf8'));
  } catch {
    return false;
  }
}

if (!TESTS_OF_WRITING.test(expect.getState().testPath) && isUsable()) vi.stubEnv('TMPDIR', MEMORY);
