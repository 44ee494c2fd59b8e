/** What Electron does only on other people's computers. */
import { EventEmitter } from 'node:events';
import { powerMonitor } from 'electron';
import { expect, it, vi } from 'vitest';
import { firstDialogFolder } from '../../../main/electron/folders';
import { onSessionEnd } from '../../../main/electron/session-end';

const system = vi.hoisted(() => ({ folders: {} }));
vi.mock('electron', async () => ({
  powerMonitor: new (await import('node:events')).EventEmitter(),
  app: { getPath: (name) => system.folders[name] ?? expect.unreachable(`Failed to get '${name}' path`) },
}));

it.each([
  [{ documents: '/documents', home: '/home' }, '/documents'],
  [{ home: '/home' }, '/home'],
  [{}, process.cwd()],
])('with the folders %j, the first dialog opens in the best one', (folders, first) => {
  system.folders = folders;
  expect(firstDialogFolder()).toBe(first);
});

it.each([
  ['query-session-end', 1],
  ['shutdown', 1],
  ['session-end', 0],
])('%s starts the saving, and the system is made to wait where it can be', (name, delays) => {
  const [window, save, preventDefault] = [new EventEmitter(), vi.fn(), vi.fn()];
  powerMonitor.removeAllListeners();
  onSessionEnd(window, save);
  (name === 'shutdown' ? powerMonitor : window).emit(name, { preventDefault });
  expect([save.mock.calls.length, preventDefault.mock.calls.length]).toEqual([1, delays]);
});
