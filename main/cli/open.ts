/** `a5120 [IMAGE...]` and `a5120 --exhibit`: in their own window, or in the web browser where that cannot be had. */
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { UserError } from '../../emulator/errors';
import type { Served } from '../browser';
import { pathIntoZip } from '../import/sources';
import { hasDisplay, NoElectron, openInBrowser, QUIT_SIGNALS, runElectron } from './launch';

export interface OpenOptions {
  readonly browser?: boolean;
  readonly open: boolean;
  readonly port: number;
}

function existingFile(name: string): string {
  if (existsSync(name) || pathIntoZip(name)) return resolve(name);
  throw new UserError({
    en: `${name} is neither a file nor a command. "a5120 --help" lists the commands.`,
    de: `${name} ist weder eine Datei noch ein Befehl. "a5120 --help" nennt die Befehle.`,
  });
}

async function serve(start: () => Promise<Served>, greeting: (url: string) => string, open: boolean): Promise<void> {
  // The handlers stay, so that an impatient second Ctrl+C cannot cut the saving short.
  const quit = new Promise((asked) => {
    for (const signal of QUIT_SIGNALS) process.on(signal, asked);
  });
  const served = await start();
  console.log(greeting(served.url));
  if (open && (hasDisplay() || process.env.BROWSER)) openInBrowser(served.url);
  await quit;
  for (const words of await served.close()) console.error(words.en);
}

/** False if there is no window to be had. */
async function runInWindow(args: readonly string[]): Promise<boolean> {
  try {
    process.exitCode = await runElectron(args);
    return true;
  } catch (error) {
    if (!(error instanceof NoElectron)) throw error;
    console.error(`Electron ${error.message}, so the workstation opens in the web browser.`);
    if (error.cure) console.error(error.cure);
    return false;
  }
}

export async function openWorkstation(names: readonly string[], { browser, open, port }: OpenOptions): Promise<void> {
  const images = names.map(existingFile);
  if (!browser && (await runInWindow(images))) return;
  await serve(
    async () => (await import('../browser')).serveWorkstation({ images, port }),
    (url) => `The workstation is at ${url}\nPress Ctrl+C here to save the disks and quit.`,
    open,
  );
}

export async function openExhibit(
  path: string,
  idleSeconds: number,
  { browser, open, port }: OpenOptions,
): Promise<void> {
  const snapshot = (await import('../snapshots/snapshot-file')).readSnapshot(path);
  if (!browser && (await runInWindow([`--exhibit=${resolve(path)}`, `--idle=${idleSeconds}`]))) return;
  await serve(
    async () => (await import('../browser/exhibit')).serveExhibit({ snapshot, idleSeconds }, port),
    (url) => `The exhibit is at ${url}\nPress Ctrl+C here to quit.`,
    open,
  );
}
