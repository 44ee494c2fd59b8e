/** The main path through the browser fallback, in Chromium. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { namesIn } from '../support/images';
import { ROOT } from './app';
import { Cabinet } from './cabinet';
import { expectInPdf, test, workDisk } from './fixtures';

test('insert, run, print, protect, save and quit', async ({ home, page, serve }) => {
  const { url, quit } = await serve(process.execPath, [join(ROOT, 'dist/main/a5120.cjs')]);
  const cabinet = new Cabinet(page);
  const download = async (click) => {
    const [file] = await Promise.all([page.waitForEvent('download'), click()]);
    await file.saveAs(join(home, file.suggestedFilename()));
    return join(home, file.suggestedFilename());
  };
  await page.goto(url);
  await cabinet.expectPrompt();

  const disk = workDisk(home);
  const original = readFileSync(disk);
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), cabinet.driveMenu('B', 'Insert…')]);
  await chooser.setFiles(disk);
  await expect(cabinet.drive('B')).toContainText('work.img');
  await cabinet.enter('b:greet');
  await expect(cabinet.screen).toContainText('Hello from drive B');

  await cabinet.button('Monitor').click();
  const counter = page.getByRole('textbox', { name: 'HL', exact: true });
  await expect(counter).not.toHaveValue(await counter.inputValue());
  await cabinet.press('Space');

  await cabinet.button('Printer').click();
  expectInPdf(await download(() => cabinet.button('Save as PDF').click()), 'Hello from drive B');

  await cabinet.command('save 1 b:one.com');
  const protect = cabinet.drive('B').getByRole('switch');
  await protect.click();
  await expect(protect).toBeChecked();
  await cabinet.enter('save 1 b:two.com');
  await expect(cabinet.screen).toContainText('Bdos Err On B');
  await cabinet.press('Control+c');
  expect(namesIn(await download(() => cabinet.driveMenu('B', 'Save as…')))).toEqual(['GREET.COM', 'ONE.COM']);
  expect(readFileSync(disk).equals(original)).toBe(true);

  await page.reload();
  await expect(cabinet.screen).toContainText('Hello from drive B');
  await cabinet.command('save 1 last.com');
  expect(cabinet.errors).toEqual([]);
  expect(await quit()).toBe(0);
  expect(namesIn(join(home, 'disks', 'system.img'))).toContain('LAST.COM');
  await expect(page.getByRole('alert')).toContainText('connection to the workstation is lost');
});
