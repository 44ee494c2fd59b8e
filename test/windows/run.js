/**
 * `npm run test:windows [-- FILTER...]`: installs the npm package outside the checkout, then runs vitest with Windows'
 * Node. On any other system than Windows, that runs under Wine.
 */
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ROOT } from '../../main/build/folders.js';
import { npm } from './npm.js';
import { runUnderWine } from './wine.js';

const VITEST = ['node_modules/vitest/vitest.mjs', 'run', '-c', 'test/windows/vitest.config.ts'];

/** Gives the package's folder, which has blanks and an umlaut in its path, as a German user's may. */
function installPackage(scratch) {
  const folder = join(scratch, 'Programme für Jörg');
  mkdirSync(folder);
  npm(ROOT, 'pack', '--pack-destination', scratch);
  const tarball = readdirSync(scratch).find((name) => name.endsWith('.tgz'));
  npm(folder, 'install', '--prefix', folder, '--omit=optional', '--no-audit', join(scratch, tarball));
  return join(folder, 'node_modules', 'a5120');
}

const scratch = mkdtempSync(join(tmpdir(), 'a5120-windows-'));
try {
  const args = [...VITEST, ...process.argv.slice(2)];
  const env = { ...process.env, A5120_PACKAGE: installPackage(scratch) };
  process.exitCode =
    process.platform === 'win32'
      ? (spawnSync(process.execPath, args, { cwd: ROOT, env, stdio: 'inherit' }).status ?? 1)
      : await runUnderWine(args, env, scratch);
} catch (error) {
  console.error(`The tests for Windows could not be run: ${error.message}`);
  process.exitCode = 1;
} finally {
  rmSync(scratch, { recursive: true, force: true, maxRetries: 5 });
}
