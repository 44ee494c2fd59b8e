/** `a5120 [IMAGE...]`: the workstation in its own window, or in the web browser where that cannot be had. */
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { UserError } from '../../emulator/errors';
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

async function serve(images: readonly string[], { open, port }: OpenOptions): Promise<void> {
  // The handlers stay, so that an impatient second Ctrl+C cannot cut the saving short.
  const quit = new Promise((asked) => {
    for (const signal of QUIT_SIGNALS) process.on(signal, asked);
  });
  const { serveWorkstation } = await import('../browser');
  const served = await serveWorkstation({ images, port });
  console.log(`The workstation is at ${served.url}\nPress Ctrl+C here to save the disks and quit.`);
  if (open && (hasDisplay() || process.env.BROWSER)) openInBrowser(served.url);
  await quit;
  for (const words of await served.close()) console.error(words.en);
}

export async function openWorkstation(names: readonly string[], options: OpenOptions): Promise<void> {
  const images = names.map(existingFile);
  if (!options.browser) {
    try {
      process.exitCode = await runElectron(images);
      return;
    } catch (error) {
      if (!(error instanceof NoElectron)) throw error;
      console.error(`Electron ${error.message}, so the workstation opens in the web browser.`);
    }
  }
  await serve(images, options);
}
