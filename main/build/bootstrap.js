/** Brings a checkout up to date: packages, then `dist/`. It runs before anything is installed, so it is plain Node. */
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { DIST, ROOT } from './folders.js';

const EVERY_TARGETS_INPUTS = ['package.json', 'package-lock.json', 'tsconfig.json', 'main/build'];

/** Each target fills the folder of its name in `dist/` from these files and folders. The others import what `cpu` makes. */
const TARGETS = {
  cpu: ['emulator/cpu'],
  system: ['emulator', 'assets/system-disk', 'main/protocol/json.ts'],
  main: ['emulator', 'main', 'assets'],
  renderer: ['emulator', 'main/protocol', 'renderer', 'assets'],
};
/** @typedef {keyof typeof TARGETS} Target */

const INSTALL_STAMP = join(ROOT, 'node_modules', '.a5120-lock');
const LOCK = join(DIST, '.building');
const LOCK_POLL_MS = 100;
const EMPTY_LOCK_MS = 2000;
/** Without a start time to compare, an older lock is taken to name a PID that was reused. */
const LONGEST_BUILD_MS = 15 * 60_000;
/** In /proc/PID/stat, counted from after the state. */
const START_FIELD = 18;

/** @param {string} path */
function readOrEmpty(path) {
  return existsSync(path) ? readFileSync(path, 'utf8') : '';
}

/** @param {string} text */
function digest(text) {
  return createHash('sha256').update(text).digest('hex');
}

/**
 * Name, size and time of every file at or below the path.
 * @param {string} path
 * @returns {string}
 */
function describe(path) {
  const stats = statSync(join(ROOT, path), { throwIfNoEntry: false });
  if (!stats?.isDirectory()) return `${path} ${stats?.size} ${stats?.mtimeMs}\n`;
  return readdirSync(join(ROOT, path))
    .map((name) => describe(`${path}/${name}`))
    .join('');
}

/** @param {Target} target */
const stampOf = (target) => join(DIST, `.${target}-inputs`);

function staleTargets() {
  /** @type {Map<string, string>} */
  const descriptions = new Map();
  /** @param {string} path */
  const describeOnce = (path) => descriptions.get(path) ?? descriptions.set(path, describe(path)).get(path);
  return /** @type {Target[]} */ (Object.keys(TARGETS))
    .map((target) => ({
      target,
      inputs: digest([...EVERY_TARGETS_INPUTS, ...TARGETS[target]].map(describeOnce).join('')),
    }))
    .filter(({ target, inputs }) => readOrEmpty(stampOf(target)) !== inputs || !existsSync(join(DIST, target)));
}

/** True if every package that package.json names is there in the version of the lock file. */
function packagesMatch(/** @type {string} */ lockText) {
  const { packages } = JSON.parse(lockText);
  return Object.keys({ ...packages[''].dependencies, ...packages[''].devDependencies }).every((name) => {
    const manifest = readOrEmpty(join(ROOT, 'node_modules', name, 'package.json'));
    return manifest !== '' && JSON.parse(manifest).version === packages[`node_modules/${name}`].version;
  });
}

function install() {
  console.error('Installing packages…');
  // A global install from a git URL comes through here, and must not pass its destination on.
  const env = Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^npm_config_(global|location|prefix|dry_run)$/i.test(name)),
  );
  const command = 'npm ci --include=dev --ignore-scripts --no-audit --no-fund --loglevel=error';
  const { status } = spawnSync(command, { cwd: ROOT, env, shell: true, stdio: ['ignore', 2, 2] });
  if (status !== 0) throw new Error('The packages could not be installed. Check the network, then try again.');
}

/**
 * What a live process writes into the lock: its PID, and where /proc tells it, the time of its start. Null for one that
 * has ended or is a zombie. `main/processes.ts` does this for the app, but cannot run before it is built.
 * @param {number} pid
 */
function identityOf(pid) {
  try {
    const hasProc = process.platform === 'linux' && existsSync('/proc/self/stat');
    if (!hasProc) return pid > 0 && process.kill(pid, 0) ? String(pid) : null;
    const [state, ...fields] = readFileSync(`/proc/${pid}/stat`, 'latin1')
      .replace(/^.*\) /s, '')
      .split(' ');
    return state === 'Z' ? null : `${pid} ${fields[START_FIELD]}`;
  } catch {
    return null;
  }
}

function isLockStale() {
  const stats = statSync(LOCK, { throwIfNoEntry: false });
  if (!stats) return false;
  const [holder, age] = [readOrEmpty(LOCK), Date.now() - stats.mtimeMs];
  // An empty lock may be just about to get its contents.
  if (holder === '') return age > EMPTY_LOCK_MS;
  return holder !== identityOf(Number.parseInt(holder, 10)) || (!holder.includes(' ') && age > LONGEST_BUILD_MS);
}

/** Lets one process build while others wait. The lock of a process that died is taken over. */
async function lock() {
  mkdirSync(DIST, { recursive: true });
  for (;;) {
    try {
      return writeFileSync(LOCK, identityOf(process.pid) ?? String(process.pid), { flag: 'wx' });
    } catch (error) {
      if (/** @type {NodeJS.ErrnoException} */ (error).code !== 'EEXIST') throw error;
    }
    await sleep(LOCK_POLL_MS);
    if (isLockStale()) rmSync(LOCK, { force: true });
  }
}

/** Does only what is due. All that it says goes to standard error, which leaves standard output to the product. */
export async function bootstrap() {
  const lockText = readFileSync(join(ROOT, 'package-lock.json'), 'utf8');
  const isInstalled = () => readOrEmpty(INSTALL_STAMP) === digest(lockText);
  if (isInstalled() && staleTargets().length === 0) return;

  await lock();
  try {
    if (!isInstalled()) {
      if (!packagesMatch(lockText)) install();
      writeFileSync(INSTALL_STAMP, digest(lockText));
    }
    const builders = await import('./targets.js');
    for (const { target, inputs } of staleTargets()) {
      if (process.stderr.isTTY) console.error(`Building dist/${target}…`);
      rmSync(stampOf(target), { force: true });
      await builders[target]();
      writeFileSync(stampOf(target), inputs);
    }
  } finally {
    rmSync(LOCK, { force: true });
  }
}
