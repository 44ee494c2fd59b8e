/** The system generator of an earlier release, out of the project's own history. */
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { DIST, ROOT } from '../../main/build/folders.js';
import { buildForNode } from '../../main/build/targets.js';
import { runTool, toolOutput } from './shell';

/** For `describe.skipIf`: true in a shallow clone or an unpacked archive. */
export const lacksCommit = (commit: string) =>
  runTool('git', ['cat-file', '-e', `${commit}^{commit}`], { cwd: ROOT }).status !== 0;

/** It generates each system once. */
export async function generatorOf(commit: string) {
  mkdirSync(DIST, { recursive: true });
  // Inside the checkout, where its imports find the packages.
  const folder = mkdtempSync(join(DIST, 'release-'));
  try {
    const archive = toolOutput('git', ['archive', commit, 'emulator', 'assets/system-disk'], { cwd: ROOT });
    toolOutput('tar', ['x', '-C', folder], { input: archive });
    await buildForNode(folder, { sysgen: join(folder, 'emulator/cpa/sysgen.ts') });
    const { generateSystem } = createRequire(import.meta.url)(join(folder, 'sysgen.cjs'));
    const systems = new Map();
    return (choices = {}) => {
      const key = JSON.stringify(choices);
      return systems.get(key) ?? systems.set(key, generateSystem(choices)).get(key);
    };
  } finally {
    rmSync(folder, { recursive: true });
  }
}
