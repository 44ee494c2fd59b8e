/**
 * A launch of Electron costs more than most tests, so the tests of a worker take turns at one app. Each finds it as
 * after a first start: at `A>`, with an untouched system disk, and no notice, print job or dialog. But it is muted, and
 * shows the keyboard only if asked, since that is most of the page that each frame and each search by role goes through.
 *
 * What stays from earlier tests: the machine's history, which `forgetHistory` ends, its undo points, the offer of the German
 * character set once it has been made, and what the page keeps for itself. A test that minds these uses `launch`.
 */
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { App } from './app';
import { newFolder, removeFolder } from './folders';

const SIZE = [1280, 720] as const;
const DRIVES = [0, 1, 2, 3];

/** Runs in the page. Both the picture and its text for screen readers. */
const isScreenBlank = () =>
  ['.xterm-rows', '[aria-label="Screen text"]'].every(
    (part) => document.querySelector(part)?.textContent.trim() === '',
  );

export class SharedApp {
  private app: App | undefined;
  private readonly data = newFolder();
  private first: { settings: object; systemDisk: Buffer; rows: string[] };

  async take({ showKeyboard = false } = {}): Promise<App> {
    if (this.app && !this.app.hasEnded) await this.switchOn(showKeyboard);
    else await this.firstStart(showKeyboard);
    return this.app;
  }

  /** After a test has quit the app: starts it again with what it has stored. */
  async relaunch(): Promise<App> {
    const { errors } = this.app;
    this.app = await App.launch({ home: this.data });
    this.app.errors.push(...errors);
    await this.app.expectPrompt();
    return this.app;
  }

  /** Boots again. Each change of hardware makes a new machine, whose history begins there. */
  async forgetHistory() {
    const { app, first } = this;
    await app.perform(
      { type: 'machine.power', on: false },
      { type: 'settings.change', changes: { keyboard: 'K7636' } },
      { type: 'settings.change', changes: { keyboard: first.settings.keyboard } },
    );
    await app.dismissNotices();
    await this.boot();
  }

  /** The app as the test has left it. */
  get current(): App {
    return this.app;
  }

  /** Lets go of the test's files, which are about to be deleted. */
  async switchOff() {
    const { app } = this;
    if (app.hasEnded) return;
    const open = app.page.locator('dialog, [role=menu]');
    if ((await open.count()) > 0)
      await expect(async () => {
        if ((await open.count()) > 0) await app.page.keyboard.press('Escape');
        expect(await open.count()).toBe(0);
      }).toPass();
    await app.perform(
      { type: 'machine.power', on: false },
      { type: 'printer.tearOff' },
      ...DRIVES.map((drive) => ({ type: 'drive.eject', drive })),
    );
  }

  async close() {
    if (this.app && !this.app.hasEnded) await this.app.quit();
    removeFolder(this.data);
  }

  private settings() {
    const { window: _, ...settings } = JSON.parse(readFileSync(join(this.data, 'settings.json'), 'utf8'));
    return settings;
  }

  private empty(...path: string[]) {
    const folder = join(this.data, ...path);
    if (existsSync(folder)) for (const name of readdirSync(folder)) removeFolder(join(folder, name));
  }

  private async firstStart(showKeyboard: boolean) {
    this.empty();
    const window = { x: 0, y: 0, width: SIZE[0], height: SIZE[1], maximized: false };
    const app = await App.launch({ home: this.data, settings: { muted: true, showKeyboard, window } });
    this.app = app;
    await app.resize(...SIZE);
    await app.expectPrompt();
    this.first = { settings: this.settings(), systemDisk: readFileSync(app.systemDisk), rows: await app.rows() };
  }

  private async switchOn(showKeyboard: boolean) {
    const { app, first } = this;
    const settings = { ...first.settings, showKeyboard };
    await app.standInForHost();
    await app.resize(...SIZE);
    const { notices, printJobs, symbols } = await app.states('notices', 'printJobs', 'symbols');
    const { breakpoints } = (await app.send({ type: 'debug.status' })).reply;
    await app.perform(
      ...notices.map(({ id }) => ({ type: 'notice.dismiss', id })),
      ...breakpoints.map(({ id }) => ({ type: 'debug.removeBreakpoint', id })),
      ...(symbols ? [{ type: 'symbols.unload' }] : []),
      ...printJobs.map(({ id }) => ({ type: 'printer.remove', job: id })),
      { type: 'drive.clearRecent' },
      { type: 'settings.change', changes: settings },
    );
    for (const folder of ['disks', 'history', 'printouts']) this.empty(folder);
    writeFileSync(app.systemDisk, first.systemDisk);
    await app.perform({ type: 'drive.insertSystem', drive: 0 });
    await this.boot();
    expect(this.settings()).toEqual(settings);
  }

  private async boot() {
    const { app, first } = this;
    // The last test's prompt must not pass for this one's.
    await app.page.waitForFunction(isScreenBlank, null, { polling: 50 });
    await app.perform({ type: 'machine.power', on: true });
    await app.page.mouse.move(0, 0);
    await app.keys.focus();
    await app.expectPrompt();

    expect(await app.rows()).toEqual(first.rows);
    await expect(app.page.locator('.notice')).toHaveCount(0);
  }
}
