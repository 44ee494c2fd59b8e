/** The window as a desktop application: its instances and its end. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { sandboxOptions } from '../../main/cli/launch';
import { HELLO } from '../support/archives';
import { ownDisplay, QUICK_GTK, ROOT } from './app';
import { test, workDisk } from './fixtures';
import { imageWith, namesIn } from './host';

test('a start takes an image, a second hands its own to the first, and closing the page saves the disks', async ({
  home,
  launch,
}) => {
  writeFileSync(join(home, 'settings.json'), '{"version": 1, "spe');
  const app = await launch({ images: [imageWith(join(home, 'first.img'), { 'FIRST.COM': HELLO })] });
  await expect(app.page.getByRole('alert')).toContainText('settings file is damaged');
  await app.command('dir b:');
  await app.expectOnScreen(/FIRST\s+COM/);
  await app.menu('ejectB');
  await expect(app.drive('B')).toContainText('No disk');

  const disk = workDisk(home);
  const second = spawn(process.env.E2E_ELECTRON, [...sandboxOptions(), ROOT, 'work.img'], {
    cwd: home,
    env: { ...process.env, ...ownDisplay(), ...QUICK_GTK, A5120_HOME: home },
    stdio: 'ignore',
  });
  expect((await once(second, 'exit'))[0]).toBe(0);
  await expect(app.drive('B')).toContainText('work.img');

  await app.command('save 1 b:last.com');
  await Promise.all([app.electron.waitForEvent('close'), app.page.evaluate(() => setTimeout(() => window.close()))]);
  expect(namesIn(disk)).toContain('LAST.COM');
});
