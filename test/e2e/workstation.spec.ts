/** The main path through the real Electron window. */
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { expectInPdf, test, workDisk } from './fixtures';
import { namesIn } from './host';

test('insert, run, print, watch the registers, protect', async ({ app, home }) => {
  const { page } = app;
  const disk = workDisk(home);
  const original = readFileSync(disk);

  await test.step('insert a disk in B and run a program from it', async () => {
    await app.willChoose(disk);
    await app.driveMenu('B', 'Insert…');
    await expect(app.drive('B')).toContainText('work.img');
    await expect(app.drive('B')).toContainText('5-200k');
    await app.enter('b:greet', { byKey: true });
    await app.expectOnScreen('Hello from drive B');
  });

  await test.step('watch the registers change', async () => {
    await app.button('Monitor').click();
    const counter = page.getByRole('textbox', { name: 'HL', exact: true });
    const seen = new Set();
    await expect.poll(async () => seen.add(await counter.inputValue()).size, { intervals: [100] }).toBeGreaterThan(3);
    await app.press('Space');
    await app.expectPrompt();
  });

  await test.step('open the printout, and save it', async () => {
    await app.button('Printer').click();
    await page.locator('.printer-actions').getByRole('button', { name: 'Open' }).click();
    await expect.poll(() => app.opened()).toHaveLength(1);
    expectInPdf((await app.opened())[0], 'Hello from drive B');
    await app.willChoose(join(home, 'saved.pdf'));
    await app.button('Save as PDF').click();
    await expect(() => expectInPdf(join(home, 'saved.pdf'), 'Hello from drive B')).toPass();
  });

  await test.step('protect the disk and see a write refused', async () => {
    const protect = app.drive('B').getByRole('switch', { name: 'Write-protect' });
    await protect.click();
    await expect(protect).toBeChecked();
    await app.enter('save 1 b:new.com');
    await app.expectOnScreen('Bdos Err On B');
    await app.press('Control+c');
    await app.expectPrompt();
    await app.menu('ejectB');
    await expect(app.drive('B')).toContainText('No disk');
    expect(readFileSync(disk).equals(original)).toBe(true);
  });
});

test('drop, paste, and a new disk from the native menu in German', async ({ app, home }) => {
  const note = join(home, 'note.txt');
  writeFileSync(note, 'one\ntwo\n');

  await app.drop('B', workDisk(home));
  await expect(app.drive('B')).toContainText('work.img');
  await app.drop('B', note);
  await app.button('Convert').click();
  await expect(app.page.getByText('Put on work.img: NOTE.TXT')).toBeVisible();

  await app.keys.focus();
  await app.electron.evaluate(({ clipboard, BrowserWindow }) => {
    clipboard.writeText('type b:note.txt\n');
    BrowserWindow.getAllWindows()[0].webContents.paste();
  });
  await expect.poll(async () => (await app.rows()).slice(-3)).toEqual(['one', 'two', 'A>']);

  await app.menu('de');
  await expect(app.button('Einstellungen')).toBeVisible();
  const titles = () => app.electron.evaluate(({ Menu }) => Menu.getApplicationMenu().items.map(({ label }) => label));
  await expect.poll(titles).toContain('&Laufwerke');
  await app.menu('newDiskC');
  await app.willChoose(join(home, 'neu.img'));
  await app.button('Anlegen…').click();
  await expect(app.page.getByRole('region', { name: 'Laufwerk C' })).toContainText('neu.img');
});

test('take back a click on Power, and go on after a quit', async ({ app, shared }) => {
  await app.enter('pip note.txt=con:');
  await app.enter('not saved yet');
  await app.expectOnScreen('not saved yet');

  await app.page.getByRole('switch', { name: 'Power' }).click();
  await expect(app.screen).not.toContainText('not saved yet');
  await app.button('Undo').click();
  await app.expectOnScreen('not saved yet');
  expect(await app.quit()).not.toContain('Message box');

  const again = await shared.relaunch();
  await again.button('Continue').click();
  await again.expectOnScreen('not saved yet');
  await again.press('Control+z');
  await again.command('type note.txt');
  await expect.poll(async () => (await again.rows()).slice(-3).join('\n')).toMatch(/type note.txt\nnot saved yet/);
});

// This ends its app, and as the last test of all needs none in its place.
test('breakpoint, snapshot, rewind, restart', async ({ app, home, shared }) => {
  const disk = workDisk(home);
  const snapshot = join(home, 'moment.snapshot');
  const { page } = app;
  const register = (name, of = page) => of.getByRole('textbox', { name, exact: true });
  await app.drop('B', disk);
  await expect(app.drive('B')).toContainText('work.img');
  await shared.forgetHistory();
  await app.command('dir b:');
  await app.menu('monitor');

  await test.step('stop at a breakpoint and step', async () => {
    await page.getByRole('tab', { name: 'Breakpoints' }).click();
    await page.getByLabel('Where, or from..to').fill('100');
    await app.button('Add').click();
    await expect(app.button(/^Remove: Address/)).toBeVisible();
    await app.enter('b:greet');
    await expect(page.getByText('Breakpoint: 0100H')).toBeVisible();
    await app.button('Step into').click();
    await expect(register('PC')).toHaveValue('0103');
    await app.button(/^Remove: Address/).click();
  });

  await test.step('save a snapshot and run on', async () => {
    await page.getByRole('tab', { name: 'History' }).click();
    await app.willChoose(snapshot);
    await app.button('Save snapshot…').click();
    await expect(page.getByText('The snapshot is saved.')).toBeVisible();
    await app.button('Continue').click();
    await app.expectOnScreen('Hello from drive B');
  });

  await test.step('rewind, and come back', async () => {
    await page.getByRole('slider', { name: 'Rewind' }).press('Home');
    await expect(app.screen).not.toContainText('Hello from drive B');
    await app.button('Back to the present').click();
    await app.expectOnScreen('Hello from drive B');
    await app.button('Continue').click();
    await app.press('Space');
  });

  await app.command('save 1 b:later.com');
  await app.menu('phosphor');
  await app.resize(1300, 760);
  await app.quit();
  expect(namesIn(disk)).toEqual(['GREET.COM', 'LATER.COM']);

  const again = await shared.relaunch();
  await test.step('find window, settings and disks as they were', async () => {
    await expect(again.drive('B')).toContainText('work.img');
    await expect(again.page.getByRole('tab', { name: 'History' })).toBeVisible();
    expect(await again.page.evaluate(() => innerWidth)).toBe(1300);
    expect(JSON.parse(readFileSync(join(app.dataFolder, 'settings.json'), 'utf8')).phosphor).toBe(false);
  });

  await test.step('run on from the snapshot, which leaves the newer image alone', async () => {
    await again.page.getByRole('tab', { name: 'History' }).click();
    await again.willChoose(snapshot);
    await again.button('Open snapshot…').click();
    await again.expectOnScreen('Hello from drive B');
    await expect(again.page.getByRole('alert')).toContainText('work.img was ejected and keeps its newer contents');
    await again.press('Space');
    await again.command('era b:greet.com');
    await expect(again.drive('B').getByRole('img', { name: /Not saved/ })).toBeVisible();
    expect(await again.quit()).toMatch(/Message box: .* saved as .*snapshot-B\.hfe/);
    expect(namesIn(disk)).toEqual(['GREET.COM', 'LATER.COM']);
  });
});
