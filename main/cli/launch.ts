/** Starts other programs for the user: Electron with our app in it, and the web browser. */
import { spawn, spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import { distPath } from '../dist';
import { STARTED_LINE, STARTED_VARIABLE } from '../electron/started';

/** On Windows, SIGHUP is a console that closes, and SIGBREAK is Ctrl+Break. Other systems never send that. */
export const QUIT_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGBREAK'] as const;

/** What the package `electron` asks for. On an older Node, npm leaves it out without a word, since it is optional. */
export const NODE_FOR_ELECTRON = '22.12';

/** Within the folder of an Electron runtime. */
const EXECUTABLES: Partial<Record<NodeJS.Platform, string>> = {
  win32: 'electron.exe',
  darwin: 'Electron.app/Contents/MacOS/Electron',
};

/** Says why there is no window, as the rest of a sentence about Electron. */
export class NoElectron extends Error {
  constructor(
    cause: string,
    /** A sentence of its own. */
    readonly cure = '',
  ) {
    super(cause);
  }
}

export function hasDisplay(): boolean {
  const { DISPLAY, WAYLAND_DISPLAY } = process.env;
  return process.platform === 'win32' || process.platform === 'darwin' || Boolean(DISPLAY || WAYLAND_DISPLAY);
}

function notInstalled(node: string): NoElectron {
  const runtime = 'or set ELECTRON_OVERRIDE_DIST_PATH to the folder of an Electron 25 or later.';
  if (node.localeCompare(NODE_FOR_ELECTRON, 'en', { numeric: true }) < 0) {
    return new NoElectron(
      `is not installed (npm leaves it out on Node ${node}, since it needs ${NODE_FOR_ELECTRON})`,
      `For a window, install Node ${NODE_FOR_ELECTRON} or later and then a5120 again, ${runtime}`,
    );
  }
  return new NoElectron(
    `is not installed (npm leaves it out with --omit=optional, or on a Node before ${NODE_FOR_ELECTRON})`,
    `For a window, install a5120 again with --include=optional, ${runtime}`,
  );
}

function executableIn(folder: string): string {
  const path = resolve(folder, EXECUTABLES[process.platform] ?? 'electron');
  if (existsSync(path)) return path;
  throw new NoElectron(`is not at ${path}`, 'Correct ELECTRON_OVERRIDE_DIST_PATH, or unset it.');
}

/** The path of Electron's executable. Its package downloads it at first use. `from` is a file of ours. */
export function findElectron(from: string, node = process.versions.node): string {
  const runtime = process.env.ELECTRON_OVERRIDE_DIST_PATH;
  if (runtime) return executableIn(runtime);
  let entry: string;
  try {
    entry = createRequire(from).resolve('electron');
  } catch {
    throw notInstalled(node);
  }
  if (!existsSync(join(dirname(entry), 'path.txt'))) console.error('Downloading Electron. This happens once.');
  // In a process of its own, because the package answers a failed download with a stack trace.
  const script = `require(${JSON.stringify(entry)})`;
  const { status, stdout } = spawnSync(process.execPath, ['-p', script], { encoding: 'utf8' });
  if (status !== 0) throw new NoElectron('could not be downloaded');
  const path = stdout.trim().split('\n').at(-1) ?? '';
  if (!existsSync(path)) throw new NoElectron(`is not at ${path}`);
  return path;
}

/** Chromium refuses to run as root with its sandbox on. Nobody else is asked to do without it. */
export const sandboxOptions = (): string[] => (process.getuid?.() === 0 ? ['--no-sandbox'] : []);

/** Gives the app's exit status once it has ended, or throws `NoElectron` if it never got as far as a window. */
export function runElectron(args: readonly string[]): Promise<number> {
  if (!hasDisplay()) throw new NoElectron('has no display to open a window on');
  const { ELECTRON_RUN_AS_NODE: _, ...env } = process.env;
  // A second signal would kill Electron before the disks are saved. In a group of its own, it gets only ours.
  const detached = process.platform !== 'win32';
  const child = spawn(findElectron(__filename), [...sandboxOptions(), distPath('..'), ...args], {
    env: { ...env, [STARTED_VARIABLE]: '1' },
    stdio: ['ignore', 'pipe', 'pipe'],
    detached,
  });
  const quit = (): void => void (detached && !child.killed && child.kill('SIGTERM'));
  for (const signal of QUIT_SIGNALS) process.on(signal, quit);

  let started = false;
  let complaints = '';
  child.stdout.on('data', (chunk) => {
    started ||= String(chunk).includes(STARTED_LINE);
  });
  child.stderr.on('data', (chunk) => {
    if (!started) complaints += chunk;
    if (process.env.A5120_DEBUG) process.stderr.write(chunk);
  });
  return new Promise<number>((done, reject) => {
    const fail = (cause: string): void => reject(new NoElectron(`could not be started (${cause})`));
    child.on('error', ({ message }) => fail(message));
    child.on('close', (status, signal) => {
      if (started || status === 0 || child.killed) done(status ?? 1);
      else fail(firstComplaint(complaints) ?? signal ?? `exit status ${status}`);
    });
  }).finally(() => {
    for (const signal of QUIT_SIGNALS) process.off(signal, quit);
  });
}

/** Chromium's log lines start with a bracket of process numbers, and it always grumbles about D-Bus. */
function firstComplaint(log: string): string | undefined {
  const lines = log.split('\n').filter((line) => line.trim() !== '' && !/bus\.cc/.test(line));
  return (lines.find((line) => line.includes('FATAL')) ?? lines[0])?.replace(/^\[.*?\] /, '').trim();
}

/** A browser that does not come up is no failure: the address has been printed. */
export function openInBrowser(url: string): void {
  const opener = { win32: 'explorer.exe', darwin: 'open' }[process.platform as string] ?? 'xdg-open';
  spawn(process.env.BROWSER || opener, [url], { stdio: 'ignore', detached: true })
    .on('error', () => {})
    .unref();
}
