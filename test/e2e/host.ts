/** What a user does with the host's files and clipboard. */
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { a5120 } from '../support/cli';
import type { App } from './app';
import { newFolder, removeFolder } from './folders';

export function hostFile(home: string, name: string, contents: string | Uint8Array): string {
  const path = join(home, name);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, contents);
  return path;
}

/** The built command does this work, since Playwright would take seconds to load the sources of the disk code. */
function disk(...args: string[]): string {
  const { status, stdout, stderr } = a5120(['disk', ...args]);
  if (status !== 0) throw new Error(stderr);
  return stdout;
}

/** Writes a disk with these files, and gives its path. */
export function imageWith(path: string, contents: Record<string, Uint8Array>): string {
  const folder = newFolder();
  disk('new', path, '--format', '5-200k');
  disk('put', path, ...Object.entries(contents).map(([name, bytes]) => hostFile(folder, name, bytes)));
  removeFolder(folder);
  return path;
}

export const namesIn = (image: string): string[] =>
  JSON.parse(disk('ls', image, '--json')).files.map(({ name }) => name);

/** The files in an image, as the command line lists them. */
export const listing = (image: string): string => a5120(['disk', 'ls', image]).stdout;

export const clipboard = {
  read: (app: App) => app.electron.evaluate((electron) => electron.clipboard.readText()),
  write: (app: App, text: string) => app.electron.evaluate((electron, t) => electron.clipboard.writeText(t), text),
};
