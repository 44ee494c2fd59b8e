/** What a user does with the host's files and clipboard. */
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { a5120 } from '../support/cli';
import type { App } from './app';

export function hostFile(home: string, name: string, contents: string | Uint8Array): string {
  const path = join(home, name);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, contents);
  return path;
}

/** The files in an image, as the command line lists them. */
export const listing = (image: string): string => a5120(['disk', 'ls', image]).stdout;

export const clipboard = {
  read: (app: App) => app.electron.evaluate((electron) => electron.clipboard.readText()),
  write: (app: App, text: string) => app.electron.evaluate((electron, t) => electron.clipboard.writeText(t), text),
};
