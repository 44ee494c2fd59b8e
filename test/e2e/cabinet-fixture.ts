/** For the tests of the page: an app at `A>` with a data folder of its own, and what a user does with the host. */
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { test as base, expect, type Locator } from '@playwright/test';
import { a5120 } from '../support/cli';
import { App } from './app';

export const test = base.extend<{ home: string; app: App }>({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
  home: async ({}, use, info) => {
    const home = info.outputPath('home');
    mkdirSync(home, { recursive: true });
    await use(home);
  },
  app: async ({ home }, use) => {
    test.skip(!process.env.E2E_ELECTRON, 'needs Electron and a display');
    const app = await App.launch({ home });
    await app.resize(1280, 720);
    await app.expectPrompt();
    await use(app);
    await app.quit();
    expect(app.errors).toEqual([]);
  },
});

export function hostFile(home: string, name: string, contents: string | Uint8Array): string {
  const path = join(home, name);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, contents);
  return path;
}

/** The files in an image, as the command line lists them. */
export const listing = (image: string): string => a5120(['disk', 'ls', image]).stdout;

/** Drags files from the desktop onto an element. */
export async function drop(target: Locator, ...files: string[]) {
  const { x, y, width, height } = await target.boundingBox();
  const session = await target.page().context().newCDPSession(target.page());
  const drag = { x: x + width / 2, y: y + height / 2, data: { items: [], files, dragOperationsMask: 1 } };
  for (const type of ['dragEnter', 'dragOver', 'drop'] as const) {
    await session.send('Input.dispatchDragEvent', { type, ...drag });
  }
  await session.detach();
}

export const clipboard = {
  read: (app: App) => app.electron.evaluate((electron) => electron.clipboard.readText()),
  write: (app: App, text: string) => app.electron.evaluate((electron, t) => electron.clipboard.writeText(t), text),
};
