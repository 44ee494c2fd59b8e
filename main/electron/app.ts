/** The life of the desktop app: one instance, one window, and no quitting before the disks are saved. */
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { app, type BrowserWindow, dialog, Menu, shell } from 'electron';
import type { Message } from '../../emulator/errors';
import { QUIT_SIGNALS } from '../cli/launch';
import { distPath } from '../dist';
import { explain } from '../explain';
import { dataFolder } from '../settings/folders';
import { SettingsStore } from '../settings/store';
import { languageOf } from '../workstation/preferences';
import { Workstation } from '../workstation/workstation';
import { dialogHost } from './dialogs';
import { setProfileFolder } from './folders';
import { connectPage } from './ipc';
import { MENU_STATES, type MenuActions, type MenuStates, menuTemplate } from './menu';
import { PAGE_URL, secureApp, secureSession } from './security';
import { onSessionEnd } from './session-end';
import { STARTED_LINE, STARTED_VARIABLE } from './started';
import { createWindow } from './window';

function keepMenuCurrent(workstation: Workstation, data: string): void {
  const actions: MenuActions = {
    // A click changes a tick by itself, so the menu is made anew even if the command changed nothing.
    perform: (command) => void workstation.perform(command).then(() => rebuild(true)),
    askPage: (request) => workstation.hub.signal('menu', request),
    showDataFolder: () => void shell.openPath(data),
  };
  let shown = '';
  function rebuild(always: boolean): void {
    const states = Object.fromEntries(MENU_STATES.map((type) => [type, workstation.hub.state(type)])) as MenuStates;
    const template = menuTemplate(states, actions, process.platform === 'darwin');
    // Replacing the menu closes it under the user's hand, so not for every write to a disk.
    const looks = JSON.stringify(template);
    if (always || looks !== shown) Menu.setApplicationMenu(Menu.buildFromTemplate(template));
    shown = looks;
  }
  workstation.hub.connect(({ type }) => {
    if (MENU_STATES.some((state) => state === type)) rebuild(false);
  });
}

async function openWorkstation(
  images: readonly string[],
): Promise<{ window: BrowserWindow; workstation: Workstation }> {
  secureSession();
  const data = dataFolder();
  const settings = new SettingsStore(data);
  const locale = app.getPreferredSystemLanguages()[0] ?? app.getLocale();
  const say = (words: Message): string => words[languageOf(settings.value, locale)];
  const { window, remember } = createWindow(settings);
  const host = dialogHost(window, say);
  const workstation = await Workstation.open({ frontEnd: 'electron', host, settings, data, locale, images });
  connectPage(window.webContents, workstation);
  keepMenuCurrent(workstation, data);
  window.on('enter-full-screen', () => workstation.hub.publish('fullScreen', true));
  window.on('leave-full-screen', () => workstation.hub.publish('fullScreen', false));

  let closing = false;
  async function close(): Promise<void> {
    if (closing) return;
    closing = true;
    if (!window.isDestroyed()) remember();
    const message = (await workstation.close()).map(say).join('\n\n');
    if (message) await dialog.showMessageBox({ type: 'warning', title: 'A5120', message });
    window.destroy();
    app.quit();
  }
  let asking = false;
  /** A second wish to close does not wait for the answer, since the page may hang. */
  async function closeIfConfirmed(): Promise<void> {
    if (asking) return close();
    asking = true;
    if (await workstation.mayQuit()) await close();
    asking = false;
  }
  // Quitting closes the window first. Only a page that closes itself is gone without asking.
  window.on('close', (event) => {
    event.preventDefault();
    void closeIfConfirmed();
  });
  onSessionEnd(window, close);
  app.on('window-all-closed', close);
  // Electron's own handlers are lost as soon as any library has listened for a signal.
  for (const signal of QUIT_SIGNALS) process.on(signal, close);

  await window.loadURL(PAGE_URL).catch((error) => {
    if (!closing) throw error;
  });
  if (process.env[STARTED_VARIABLE]) console.log(STARTED_LINE);
  return { window, workstation };
}

export function runApp(args: readonly string[]): void {
  // A Linux desktop may name a file by its URL.
  const pathOf = (image: string): string => (image.startsWith('file://') ? fileURLToPath(image) : resolve(image));
  const images = args.filter((argument) => !argument.startsWith('-')).map(pathOf);
  setProfileFolder(join(dataFolder(), 'electron'));
  if (!app.requestSingleInstanceLock({ images })) {
    app.quit();
    return;
  }
  secureApp();
  Menu.setApplicationMenu(null);

  const opened = app.whenReady().then(() => {
    app.dock?.setIcon(distPath('main', 'icon.png'));
    return openWorkstation(images);
  });
  opened.catch((error) => {
    dialog.showErrorBox('A5120', explain(error).en);
    app.exit(1);
  });

  async function openLater(paths: readonly string[]): Promise<void> {
    const { window, workstation } = await opened;
    if (window.isMinimized()) window.restore();
    window.focus();
    await workstation.openImages(paths);
  }
  app.on('second-instance', (_event, _args, _folder, sent) => void openLater((sent as { images: string[] }).images));
  // This is how macOS hands over an associated file, at the start too.
  app.on('open-file', (event, path) => {
    event.preventDefault();
    if (app.isReady()) void openLater([path]);
    else images.push(path);
  });
}
