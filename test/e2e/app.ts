/** Starts the real Electron app from `dist/`. Only the native dialogs and the PDF viewer are stood in for. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { _electron, type ElectronApplication, type Page } from '@playwright/test';
import { findElectron, sandboxOptions } from '../../main/cli/launch';
import { Cabinet } from './cabinet';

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
}

export class App extends Cabinet {
  constructor(
    readonly electron: ElectronApplication,
    page: Page,
  ) {
    super(page);
  }

  static async launch({ home, images = [], settings, language = 'en', executable }: LaunchOptions): Promise<App> {
    if (settings) writeFileSync(join(home, 'settings.json'), JSON.stringify({ version: 1, ...settings }));
    const electron = await _electron.launch({
      executablePath: executable ?? process.env.E2E_ELECTRON ?? findElectron(import.meta.url),
      args: [...sandboxOptions(), ...(executable ? [] : [ROOT]), ...images],
      cwd: home,
      env: { ...process.env, A5120_HOME: home, LANGUAGE: language },
    });
    const app = new App(electron, await electron.firstWindow());
    await app.page.waitForLoadState();
    // Playwright cannot reach the main process of an app that is packaged with Electron 25.
    if (executable) return app;
    await electron.evaluate(({ dialog, shell }) => {
      const answers = [];
      Object.assign(globalThis, { answers, opened: [] });
      dialog.showOpenDialog = async () => ({ canceled: answers.length === 0, filePaths: answers.splice(0) });
      dialog.showSaveDialog = async () => ({ canceled: answers.length === 0, filePath: answers.shift() });
      dialog.showMessageBox = async ({ message }) => console.log(`Message box: ${message}`);
      shell.openPath = async (path) => globalThis.opened.push(path) && '';
    });
    return app;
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
