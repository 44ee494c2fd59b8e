/** The one window. It comes back where it was. */
import { BrowserWindow, screen } from 'electron';
import { distPath } from '../dist';
import type { SettingsStore } from '../settings/store';
import { frameOffset, MIN_SIZE, placeWindow } from './placement';
import { WEB_PREFERENCES } from './security';

export const WINDOW_LOOK = { title: 'A5120', icon: distPath('main', 'icon.png'), backgroundColor: '#1d1a17' };

/** `remember` stores its place for the next start. */
export function createWindow(settings: SettingsStore): { window: BrowserWindow; remember(): void } {
  const saved = settings.value.window;
  const displays = [screen.getPrimaryDisplay(), ...screen.getAllDisplays()].map(({ workArea }) => workArea);
  const place = placeWindow(saved, displays);
  const window = new BrowserWindow({
    ...place,
    minWidth: MIN_SIZE.width,
    minHeight: MIN_SIZE.height,
    ...WINDOW_LOOK,
    webPreferences: WEB_PREFERENCES,
  });
  if (saved?.maximized) window.maximize();

  let frame = { x: 0, y: 0 };
  // The first move is the window manager's, as it puts its frame round the window.
  window.once('move', () => {
    if (process.platform === 'linux') frame = frameOffset(place, window.getNormalBounds());
  });
  function remember(): void {
    const { x, y, width, height } = window.getNormalBounds();
    settings.update({ window: { x: x - frame.x, y: y - frame.y, width, height, maximized: window.isMaximized() } });
  }

  // The machine lives in the main process, so a page that crashed only needs loading again.
  window.webContents.on('render-process-gone', (_, { reason }) => {
    if (reason === 'crashed' || reason === 'oom' || reason === 'killed') window.webContents.reload();
  });
  return { window, remember };
}
