/** Finds Electron, a display and Chromium once for all tests, and says which tests must be skipped for want of one. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { findElectron, hasDisplay, NoElectron } from '../../main/cli/launch';
import { toolPath } from '../support/tools';

/** The headless shell is Chromium without its own interface, and opens a page for half the work. */
const BROWSERS = ['chromium-headless-shell', 'chromium', 'chromium-browser', 'google-chrome'];

function missing(tests: string, reason: string) {
  if (process.env.CI) throw new Error(`CI must run ${tests}, but ${reason}.`);
  console.warn(`Skipping ${tests}, because ${reason}.`);
}

export const hasXvfb = (): boolean => process.platform === 'linux' && Boolean(toolPath('Xvfb'));

/** A worker's own display, so that it shares focus and clipboard with no other, nor with the desktop. */
async function startDisplay(worker: number) {
  const options = ['-displayfd', '1', '-screen', '0', '2560x1440x24', '-nolisten', 'tcp', '-noreset'];
  const server = spawn('Xvfb', options, { stdio: ['ignore', 'pipe', 'ignore'] });
  const [number] = await Promise.race([once(server.stdout, 'data'), once(server, 'exit').then(() => [])]);
  if (!number) return undefined;
  process.env.DISPLAY = `:${String(number).trim()}`;
  process.env[`E2E_DISPLAY_${worker}`] = process.env.DISPLAY;
  delete process.env.WAYLAND_DISPLAY;
  return server;
}

export default async function setup({ workers = 1 } = {}) {
  const home = mkdtempSync(join(tmpdir(), 'a5120-home-'));
  process.env.A5120_HOME = home;
  const displays = hasXvfb() ? await Promise.all(Array.from({ length: workers }, (_, at) => startDisplay(at))) : [];
  const stopDisplays = () => {
    for (const display of displays) display?.kill();
  };
  try {
    if (!hasDisplay()) throw new NoElectron('has no display (install xvfb)');
    process.env.E2E_ELECTRON = findElectron(import.meta.url);
  } catch (error) {
    if (!(error instanceof NoElectron) || process.env.CI) stopDisplays();
    if (!(error instanceof NoElectron)) throw error;
    missing('the tests of the Electron window', `Electron ${error.message}`);
  }

  const browser = process.env.CHROMIUM ?? BROWSERS.map(toolPath).find(Boolean);
  if (browser) process.env.E2E_CHROMIUM = browser;
  else if (process.env.CI) stopDisplays();
  if (!browser) missing('the tests of the browser fallback', 'no Chromium is on the PATH or named in CHROMIUM');
  return () => {
    stopDisplays();
    rmSync(home, { recursive: true, force: true });
  };
}
