/** The system generator of an earlier release, out of the project's own history. */
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { DIST, ROOT } from '../../main/build/folders.js';

/** For `describe.skipIf`: true in a shallow clone or an unpacked archive. */
export const lacksCommit = (commit: string) =>
  spawnSync('git', ['cat-file', '-e', `${commit}^{commit}`], { cwd: ROOT }).status !== 0;

export async function generatorOf(commit: string) {
  mkdirSync(DIST, { recursive: true });
  // Inside the checkout, where its imports find the packages.
  const folder = mkdtempSync(join(DIST, 'release-'));
  try {
    const archive = execFileSync('git', ['archive', commit, 'emulator', 'assets/system-disk'], {
      cwd: ROOT,
      maxBuffer: 1 << 26,
    });
    execFileSync('tar', ['x', '-C', folder], { input: archive });
    return (await import(join(folder, 'emulator/cpa/sysgen.ts'))).generateSystem;
  } finally {
    rmSync(folder, { recursive: true });
  }
}
