import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { a5120 } from '../support/cli';
import { test, workDisk } from './fixtures';

test('an exhibit shows the cabinet and its print, takes no files, and ends at the keys of the staff', async ({
  home,
  launch,
}) => {
  const [snapshot, disk] = [join(home, 'show.a5s'), workDisk(home)];
  expect(a5120(['run', '--b', disk, '--command', 'DIR B:', '--save-snapshot', snapshot]).status).toBe(0);
  const before = readdirSync(home);
  const app = await launch({ images: ['--exhibit', snapshot] });
  const { page, electron } = app;
  await app.expectPrompt();

  await app.drop('A', disk);
  await app.screen.click({ button: 'right', force: true });
  await app.drive('A').locator('.disk-label').click({ force: true });
  await page.keyboard.press('Control+Shift+S');
  expect((await app.send({ type: 'drive.eject', drive: 0 })).ok).toBe(false);
  const native = await electron.evaluate(({ BrowserWindow, Menu }) => {
    const [window] = BrowserWindow.getAllWindows();
    window.close();
    return { menu: Menu.getApplicationMenu(), closed: window.isDestroyed() };
  });
  expect(native).toEqual({ menu: null, closed: false });

  await app.enter('B:GREET');
  await expect(page.locator('.exhibit-paper')).toContainText('Hello from drive B');
  await expect(page.locator('.toolbar, .side-panel, dialog, [role=menu]')).toHaveCount(0);
  await expect(page.getByRole('switch', { name: 'Power' })).toBeInViewport({ ratio: 1 });

  const closed = electron.waitForEvent('close');
  await electron.evaluate(({ BrowserWindow }) => {
    const chord = { type: 'keyDown', keyCode: 'Q', modifiers: ['control', 'alt', 'shift'] };
    BrowserWindow.getAllWindows()[0].webContents.sendInputEvent(chord);
  });
  await closed;
  expect(readdirSync(home).sort()).toEqual([...before, 'electron'].sort());
});
