/** Starts other programs for the user: Electron with our app in it, and the web browser. */
import { spawn, spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { distPath } from '../dist';
import { STARTED_LINE, STARTED_VARIABLE } from '../electron/started';

export const QUIT_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Says why there is no window, as the rest of a sentence about Electron. */
export class NoElectron extends Error {}

export function hasDisplay(): boolean {
  const { DISPLAY, WAYLAND_DISPLAY } = process.env;
  return process.platform === 'win32' || process.platform === 'darwin' || Boolean(DISPLAY || WAYLAND_DISPLAY);
}

/** The path of Electron's executable. Its package downloads it at first use. `from` is a file of ours. */
export function findElectron(from: string): string {
  let entry: string;
  try {
    entry = createRequire(from).resolve('electron');
  } catch {
    throw new NoElectron('is not installed');
  }
  const isThere = process.env.ELECTRON_OVERRIDE_DIST_PATH || existsSync(join(dirname(entry), 'path.txt'));
  if (!isThere) console.error('Downloading Electron. This happens once.');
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
  return new Promise<number>((resolve, reject) => {
    const fail = (cause: string): void => reject(new NoElectron(`could not be started (${cause})`));
    child.on('error', ({ message }) => fail(message));
    child.on('close', (status, signal) => {
      if (started || status === 0 || child.killed) resolve(status ?? 1);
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
