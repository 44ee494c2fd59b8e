/** Starts the real Electron app from `dist/`. Only the native dialogs and the PDF viewer are stood in for. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { _electron, type ElectronApplication, expect, type Page } from '@playwright/test';
import { findElectron, sandboxOptions } from '../../main/cli/launch';
import { CHANNELS } from '../../main/electron/channels';
import { Cabinet } from './cabinet';
import { loadUndrawn, stopDrawing } from './drawing';
import { ENGINE_FLAGS } from './engine-flags';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

export interface LaunchOptions {
  /** The data folder. It must exist. */
  home: string;
  images?: string[];
  /** Written to the settings file first. */
  settings?: object;
  /** The system's language. The helpers of `Cabinet` find most things by their English names. */
  language?: string;
  /** A packaged app, in place of Electron with the checkout. Its dialogs are the real ones. */
  executable?: string;
  /** With all of Chromium's processes and compilers, and drawn, as a user has it. The default without `ownDisplay`. */
  stock?: boolean;
}

/** Xvfb has no GPU to look for, and no test needs graphics, network and sound in processes of their own. */
const QUICK_START = [
  '--disable-gpu',
  '--disable-software-rasterizer',
  '--in-process-gpu',
  '--no-unsandboxed-zygote',
  '--enable-features=NetworkServiceInProcess,NetworkServiceInProcess2',
  '--disable-features=AudioServiceOutOfProcess',
  `--js-flags=${ENGINE_FLAGS.join(' ')}`,
];
/** GTK would load a software OpenGL and look for screen readers. */
export const QUICK_GTK = { GDK_GL: 'disable', NO_AT_BRIDGE: '1' };

/** The display that setup.ts has started for this worker, if any. */
export function ownDisplay(): { DISPLAY?: string } {
  const display = process.env[`E2E_DISPLAY_${process.env.TEST_PARALLEL_INDEX}`];
  return display ? { DISPLAY: display } : {};
}

export class App extends Cabinet {
  private hasExited = false;

  constructor(
    readonly electron: ElectronApplication,
    page: Page,
    readonly dataFolder: string,
  ) {
    super(page);
    electron.once('close', () => (this.hasExited = true));
  }

  static async launch(options: LaunchOptions): Promise<App> {
    const { home, images = [], settings, language = 'en', executable, stock = !ownDisplay().DISPLAY } = options;
    if (settings) writeFileSync(join(home, 'settings.json'), JSON.stringify({ version: 1, ...settings }));
    const electron = await _electron.launch({
      executablePath: executable ?? process.env.E2E_ELECTRON ?? findElectron(import.meta.url),
      args: [...sandboxOptions(), ...(executable ? [] : [...(stock ? [] : QUICK_START), ROOT]), ...images],
      cwd: home,
      env: { ...process.env, ...ownDisplay(), ...(stock ? {} : QUICK_GTK), A5120_HOME: home, LANGUAGE: language },
    });
    if (!stock) await loadUndrawn(electron.context());
    const app = new App(electron, await electron.firstWindow(), home);
    await app.page.waitForURL(({ protocol }) => protocol === 'a5120:');
    if (!stock) await stopDrawing(app.page);
    // Playwright cannot reach the main process of an app that is packaged with Electron 25.
    if (!executable) await app.standInForHost();
    return app;
  }

  /** Playwright reports the end of the process and that of its page in either order. */
  get hasEnded(): boolean {
    return this.hasExited || this.page.isClosed();
  }

  get systemDisk(): string {
    return join(this.dataFolder, 'disks', 'system.img');
  }

  /** Also forgets the answers and the opened documents so far. */
  async standInForHost() {
    await this.electron.evaluate(({ dialog, shell }) => {
      const answers = [];
      Object.assign(globalThis, { answers, opened: [] });
      dialog.showOpenDialog = async () => ({ canceled: answers.length === 0, filePaths: answers.splice(0) });
      dialog.showSaveDialog = async () => ({ canceled: answers.length === 0, filePath: answers.shift() });
      dialog.showMessageBox = async ({ message }) => console.log(`Message box: ${message}`);
      shell.openPath = async (path) => globalThis.opened.push(path) && '';
    });
  }

  /** What the user chooses in the next file dialog. Without this, it is cancelled. */
  async willChoose(...paths: string[]) {
    await this.electron.evaluate((_, chosen) => void globalThis.answers.push(...chosen), paths);
  }

  /** The documents that were handed to the system's viewer. */
  opened(): Promise<string[]> {
    return this.electron.evaluate(() => globalThis.opened);
  }

  /** Clicks an item of the native menu. */
  async menu(id: string) {
    await this.electron.evaluate(({ Menu }, item) => void Menu.getApplicationMenu().getMenuItemById(item).click(), id);
  }

  /** Sends a command as the page would, and gives its outcome. */
  send(command: object) {
    return this.page.evaluate((sent) => globalThis.a5120Link.send(sent), command);
  }

  /** Sends commands that must succeed, one after the other. */
  async perform(...commands: object[]) {
    await this.page.evaluate(async (all) => {
      for (const command of all) {
        const outcome = await globalThis.a5120Link.send(command);
        if (!outcome.ok) throw new Error(`${command.type}: ${outcome.error.en}`);
      }
    }, commands);
  }

  async dismissNotices() {
    const { notices } = await this.states('notices');
    await this.perform(...notices.map(({ id }) => ({ type: 'notice.dismiss', id })));
    await expect(this.page.locator('.notice')).toHaveCount(0);
  }

  /** Only while the command runs, since unlimited speed takes a whole core. */
  async commandAtUnlimitedSpeed(line: string) {
    await this.expectPrompt();
    await this.enter(line);
    await this.perform({ type: 'settings.change', changes: { speed: 'unlimited' } });
    await this.expectPrompt();
    await this.perform({ type: 'settings.change', changes: { speed: 'fastDisks' } });
  }

  /** The present value of each of these states of the workstation. */
  states(...types: string[]) {
    return this.electron.evaluate(
      ({ BrowserWindow, ipcMain }, { types, channel }) => {
        const { webContents } = BrowserWindow.getAllWindows()[0];
        const { send } = webContents;
        const states = {};
        // A page that begins to listen is sent every state at once.
        webContents.send = (_, { type, value }) =>
          void (types.includes(type) && Object.assign(states, { [type]: value }));
        ipcMain.emit(channel, { sender: webContents, senderFrame: webContents.mainFrame });
        webContents.send = send;
        return states;
      },
      { types, channel: CHANNELS.listen },
    );
  }

  /**
   * Until a paste has ended, the page gets only the latest of the states that change with each key, every few seconds.
   * Showing each frame without a GPU takes half a core.
   */
  async showFewFramesWhilePasting() {
    await this.electron.evaluate(({ BrowserWindow }) => {
      const { webContents } = BrowserWindow.getAllWindows()[0];
      const { send } = webContents;
      const held = new Map();
      const flush = () => {
        for (const message of held.values()) send.apply(webContents, message);
        held.clear();
      };
      const timer = setInterval(flush, 4000);
      globalThis.showAllFrames = () => {
        clearInterval(timer);
        flush();
        webContents.send = send;
      };
      webContents.send = (channel, event) => {
        if (['screen', 'lamps', 'paste', 'rate'].includes(event.type)) held.set(event.type, [channel, event]);
        else send.call(webContents, channel, event);
        if (event.type === 'paste' && event.value.pending === 0) globalThis.showAllFrames();
      };
    });
    const { paste } = await this.states('paste');
    if (paste.pending === 0) await this.electron.evaluate(() => globalThis.showAllFrames());
  }

  async resize(width: number, height: number) {
    await this.electron.evaluate(
      ({ BrowserWindow }, size) => BrowserWindow.getAllWindows()[0].setContentSize(size.width, size.height),
      { width, height },
    );
    await this.page.waitForFunction((wanted) => innerWidth === wanted, width);
  }

  /** As the user would: the disks are saved first. Gives what the app printed meanwhile, message boxes included. */
  async quit(): Promise<string> {
    let said = '';
    this.electron.process().stdout.on('data', (text) => (said += text));
    const closed = this.electron.waitForEvent('close', { timeout: 0 });
    if (process.platform === 'win32') await this.electron.close();
    else this.electron.process().kill('SIGTERM');
    await closed;
    return said;
  }
}
