/** The window as a desktop application: its guards, its instances and its end. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { sandboxOptions } from '../../main/cli/launch';
import { namesIn } from '../support/images';
import { ownDisplay, ROOT } from './app';
import { test, workDisk } from './fixtures';

test('the page has no Node, no network, no other window and no file that it was not given', async ({
  home,
  launch,
}) => {
  const app = await launch({ stock: true });
  const { page } = app;
  await app.expectPrompt();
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

test('a second start hands its image to the first, and closing the page saves the disks', async ({ home, launch }) => {
  writeFileSync(join(home, 'settings.json'), '{"version": 1, "spe');
  const app = await launch();
  await expect(app.page.getByRole('alert')).toContainText('settings file is damaged');
  const disk = workDisk(home);
  const second = spawn(process.env.E2E_ELECTRON, [...sandboxOptions(), ROOT, 'work.img'], {
    cwd: home,
    env: { ...process.env, ...ownDisplay(), A5120_HOME: home },
    stdio: 'ignore',
  });
  expect((await once(second, 'exit'))[0]).toBe(0);
  await expect(app.drive('B')).toContainText('work.img');

  await app.command('save 1 b:last.com');
  await Promise.all([app.electron.waitForEvent('close'), app.page.evaluate(() => setTimeout(() => window.close()))]);
  expect(namesIn(disk)).toContain('LAST.COM');
});
