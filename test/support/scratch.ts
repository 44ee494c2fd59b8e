/** Folders that last as long as one test. */
import { lstatSync, mkdtempSync, realpathSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';

/** A concurrent test must pass the `onTestFinished` of its context. */
export function scratchFolder(onEnd = onTestFinished): string {
  const folder = realpathSync.native(mkdtempSync(join(tmpdir(), 'a5120-test-')));
  onEnd(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Windows lets only developers and administrators make symbolic links, and Wine reports success without making one. */
export function hasSymbolicLinks(): boolean {
  if (process.platform !== 'win32') return true;
  const folder = mkdtempSync(join(tmpdir(), 'a5120-test-'));
  try {
    symlinkSync('target', join(folder, 'link'), 'file');
    return lstatSync(join(folder, 'link')).isSymbolicLink();
  } catch {
    return false;
  } finally {
    rmSync(folder, { recursive: true });
  }
}
