/** The exhibit under Electron: a window that fills the display, which only the staff's keys or the system close. */
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { app, BrowserWindow, type Input, Menu, powerSaveBlocker, screen } from 'electron';
import { UserError, verbatim } from '../../emulator/errors';
import { QUIT_SIGNALS } from '../cli/launch';
import { warn } from '../cli/warn';
import { explain } from '../explain';
import { dataFolder } from '../settings/folders';
import { readSnapshot } from '../snapshots/snapshot-file';
import { Exhibit } from '../workstation/exhibit/exhibit';
import { DEFAULT_IDLE_SECONDS, type ExhibitPlan, IDLE_RANGE, parseIdleSeconds } from '../workstation/exhibit/plan';
import { setProfileFolder } from './folders';
import { connectPage } from './ipc';
import { PAGE_URL, secureApp, secureSession, WEB_PREFERENCES } from './security';
import { onSessionEnd } from './session-end';
import { STARTED_LINE, STARTED_VARIABLE } from './started';
import { WINDOW_LOOK } from './window';

const isQuitChord = ({ control, alt, shift, code, key }: Input): boolean =>
  control && alt && shift && (code === 'KeyQ' || key.toUpperCase() === 'Q');

/** Chromium's own options may stand among ours. */
function planOf(args: readonly string[]): ExhibitPlan {
  const options = { exhibit: { type: 'string' }, idle: { type: 'string' } } as const;
  const { exhibit, idle = DEFAULT_IDLE_SECONDS } = parseArgs({ args: [...args], options, strict: false }).values;
  const idleSeconds = parseIdleSeconds(String(idle));
  if (typeof exhibit !== 'string') throw new UserError(verbatim('--exhibit needs a snapshot file.'));
  if (idleSeconds === null) throw new UserError(verbatim(`--idle: ${IDLE_RANGE}`));
  return { snapshot: readSnapshot(exhibit), idleSeconds };
}

async function openExhibit(plan: ExhibitPlan): Promise<void> {
  secureSession();
  const locale = app.getPreferredSystemLanguages()[0] ?? app.getLocale();
  const exhibit = await Exhibit.open({ ...plan, frontEnd: 'electron', data: dataFolder(), locale });
  const window = new BrowserWindow({
    ...screen.getPrimaryDisplay().bounds,
    ...WINDOW_LOOK,
    kiosk: true,
    minimizable: false,
    webPreferences: { ...WEB_PREFERENCES, devTools: false },
  });
  const page = window.webContents;
  connectPage(page, exhibit);
  powerSaveBlocker.start('prevent-display-sleep');

  let closing = false;
  async function close(): Promise<void> {
    closing = true;
    await exhibit.close();
    app.exit(0);
  }
  // Alt+F4 is within a visitor's reach. On macOS, logging out comes as `before-quit`.
  window.on('close', (event) => event.preventDefault());
  onSessionEnd(window, close);
  app.on('before-quit', close);
  for (const signal of QUIT_SIGNALS) process.on(signal, close);
  page.on('before-input-event', (_, input) => void (isQuitChord(input) && close()));
  page.on('render-process-gone', () => void (closing || page.reload()));
  page.on('unresponsive', () => page.forcefullyCrashRenderer());

  await window.loadURL(PAGE_URL).catch((error) => {
    if (!closing) throw error;
  });
  if (process.env[STARTED_VARIABLE]) console.log(STARTED_LINE);
}

function fail(error: unknown): void {
  warn(explain(error));
  app.exit(1);
}

/** It takes no lock and has a profile of its own, so it runs beside a workstation that is open. */
export function runExhibit(args: readonly string[]): void {
  setProfileFolder(join(dataFolder(), 'electron', 'exhibit'));
  try {
    const plan = planOf(args);
    secureApp();
    Menu.setApplicationMenu(null);
    app
      .whenReady()
      .then(() => openExhibit(plan))
      .catch(fail);
  } catch (error) {
    fail(error);
  }
}
