/** What only shows with all of Chromium's processes and its drawing, as a user has them. One launch serves for both. */
import { once } from 'node:events';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { App, ROOT } from './app';
import { test, workDisk } from './fixtures';
import { newFolder, removeFolder } from './folders';

test.skip(() => !process.env.E2E_ELECTRON, 'Electron is missing');
test.describe.configure({ mode: 'default' });

let data: string;
let app: App;

test.beforeAll(async () => {
  data = newFolder();
  const window = { x: 0, y: 0, width: 1280, height: 720, maximized: false };
  const settings = { phosphor: false, muted: true, pane: 'files', window };
  app = await App.launch({ home: data, images: ['--force-device-scale-factor=1.25'], settings, stock: true });
  await app.expectPrompt();
});

test.afterEach(() => expect(app.errors.splice(0)).toEqual([]));

test.afterAll(async () => {
  await app?.quit();
  if (data) removeFolder(data);
});

/** How many colours the picture has on the display, counted in device pixels. */
async function colours(): Promise<number> {
  const { x, y, width, height } = await app.screen.boundingBox();
  const area = { x: Math.ceil(x), y: Math.ceil(y), width: Math.floor(width) - 1, height: Math.floor(height) - 1 };
  return app.electron.evaluate(async ({ BrowserWindow }, rect) => {
    const bitmap = (await BrowserWindow.getAllWindows()[0].capturePage(rect)).toBitmap();
    return new Set(new Uint32Array(Uint8Array.from(bitmap).buffer)).size;
  }, area);
}

test('at a pixel ratio of 1.25 each pixel of the text is lit or dark', async () => {
  const line = 'mMWN'.repeat(19);
  await app.send({ type: 'keyboard.paste', text: line });
  await app.expectPrompt(`A>${line}`);
  for (const [width, height, pane, pictureWidth] of [
    [1280, 720, 'files', 640],
    [1000, 640, null, 704],
  ] as const) {
    await app.resize(width, height);
    await app.send({ type: 'settings.change', changes: { pane } });
    await expect.poll(async () => Math.round((await app.screen.boundingBox()).width)).toBe(pictureWidth);
    await expect.poll(colours).toBe(2);
  }
});

// Last, since Playwright waits for ever for the navigation that is refused.
test('the page has no Node, no network, no other window and no file that it was not given', async ({ home }) => {
  const { page } = app;
  const requests = [];
  const server = createServer((request, response) => requests.push(request.url) && response.end()).unref();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const outside = `http://127.0.0.1:${server.address().port}/`;
  const disk = workDisk(home);

  const preferences = await app.electron.evaluate(({ BrowserWindow }) =>
    BrowserWindow.getAllWindows()[0].webContents.getLastWebPreferences(),
  );
  expect(preferences).toMatchObject({ sandbox: true, contextIsolation: true, nodeIntegration: false });

  const tried = await page.evaluate(
    async ({ outside, disk }) => {
      document.head.append(Object.assign(document.createElement('script'), { textContent: 'window.ran = true' }));
      const named = await a5120Link.offer([{ path: disk }]);
      const made = await a5120Link.offer([Object.defineProperty(new File([], 'x'), 'path', { value: disk })]);
      return {
        node: [typeof require, typeof process],
        inlineScript: window.ran ?? false,
        fetch: await fetch(outside).then(
          () => true,
          () => false,
        ),
        window: window.open(outside) !== null,
        permission: await Notification.requestPermission(),
        offers: [named.ok, made.ok],
      };
    },
    { outside, disk },
  );
  expect(tried).toEqual({
    node: ['undefined', 'undefined'],
    inlineScript: false,
    fetch: false,
    window: false,
    permission: 'denied',
    offers: [false, false],
  });
  expect(await app.send({ type: 'drive.insertRecent', drive: 1, path: disk })).toMatchObject({ ok: false });
  expect(await app.send({ type: 'drive.eject', drive: 'A' })).toMatchObject({ ok: false });

  const fromOtherWindow = await app.electron.evaluate(
    async ({ BrowserWindow }, preload) => {
      const other = new BrowserWindow({ show: false, webPreferences: { preload } });
      await other.loadURL('about:blank');
      const command = `a5120Link.send({ type: 'machine.power', on: false }).catch((error) => error.message)`;
      return other.webContents.executeJavaScript(command).finally(() => other.destroy());
    },
    join(ROOT, 'dist/main/preload.cjs'),
  );
  expect(fromOtherWindow).toContain('Refused');

  const stayed = await app.electron.evaluate(async ({ BrowserWindow }, url) => {
    const { webContents } = BrowserWindow.getAllWindows()[0];
    const asked = new Promise((resolve) => webContents.once('will-navigate', resolve));
    await webContents.executeJavaScript(`void (location.href = ${JSON.stringify(url)})`);
    return [(await asked).defaultPrevented, webContents.getURL()];
  }, outside);
  expect(stayed).toEqual([true, 'a5120://workstation/']);
  expect(requests).toEqual([]);
  expect(app.errors.splice(0).join('\n')).toContain('Content Security Policy');
});
