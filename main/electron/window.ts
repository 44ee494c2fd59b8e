/** The one window. It comes back where it was. */
import { BrowserWindow, screen } from 'electron';
import { distPath } from '../dist';
import type { SettingsStore } from '../settings/store';
import { MIN_SIZE, placeWindow } from './placement';
import { WEB_PREFERENCES } from './security';

const BACKGROUND = '#1d1a17';

export function createWindow(settings: SettingsStore): BrowserWindow {
  const saved = settings.value.window;
  const displays = [screen.getPrimaryDisplay(), ...screen.getAllDisplays()].map(({ workArea }) => workArea);
  const window = new BrowserWindow({
    ...placeWindow(saved, displays),
    minWidth: MIN_SIZE.width,
    minHeight: MIN_SIZE.height,
    title: 'A5120',
    icon: distPath('main', 'icon.png'),
    backgroundColor: BACKGROUND,
    webPreferences: WEB_PREFERENCES,
  });
  if (saved?.maximized) window.maximize();

  // The machine lives in the main process, so a page that crashed only needs loading again.
  window.webContents.on('render-process-gone', (_, { reason }) => {
    if (reason === 'crashed' || reason === 'oom' || reason === 'killed') window.webContents.reload();
  });
  return window;
}

export function rememberWindow(window: BrowserWindow, settings: SettingsStore): void {
  settings.update({ window: { ...window.getNormalBounds(), maximized: window.isMaximized() } });
}
