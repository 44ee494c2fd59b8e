/** The browser fallback, in Chromium. The tests take turns at one server and one page, and the last ends the server. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, type Page } from '@playwright/test';
import { HELLO, writeTree } from '../support/archives';
import { ROOT } from './app';
import { KEY, STEP, sounds, states, watchAudio } from './audio';
import { Cabinet } from './cabinet';
import { loadUndrawn } from './drawing';
import { ENGINE_FLAGS } from './engine-flags';
import { expectInPdf, test, workDisk } from './fixtures';
import { newFolder, removeFolder } from './folders';
import { namesIn } from './host';
import { type Server, startServer } from './server';

test.skip(() => !process.env.E2E_CHROMIUM, 'Chromium is missing');
test.describe.configure({ mode: 'default' });

let data: string;
let server: Server;
let page: Page;
let cabinet: Cabinet;

test.beforeAll(async ({ browser }) => {
  data = newFolder();
  server = await startServer(data, process.execPath, [...ENGINE_FLAGS, join(ROOT, 'dist/main/a5120.cjs')]);
  page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
  cabinet = new Cabinet(page);
  await loadUndrawn(page.context());
  await page.addInitScript(watchAudio);
  await page.goto(server.url);
  await cabinet.expectPrompt();
});

test.afterAll(async () => {
  await page?.close();
  await server?.quit();
  if (data) removeFolder(data);
});

// First, while the page has had no key and no click.
test('a browser starts the sound with the first key', async () => {
  expect(await states(page)).toEqual([]);
  await cabinet.command('stat', { byKey: true });
  await expect.poll(() => sounds(page)).toEqual(expect.arrayContaining([KEY, STEP]));
  expect(cabinet.errors).toEqual([]);
});

test('in a browser a folder is dropped with its sub-folders', async ({ home }) => {
  await cabinet.drop('B', writeTree(join(home, 'games'), { 'bin/hello.com': HELLO, 'read.me': '' }));
  await expect(cabinet.drive('B')).toContainText('games.img');
  await expect(page.getByRole('button', { name: 'Run HELLO' })).toBeVisible();
  expect(cabinet.errors).toEqual([]);
});

test('in a browser the page has the shortcuts of the native menu', async () => {
  await page.keyboard.press('ControlOrMeta+Shift+F');
  await expect(page.getByRole('row', { name: 'README.TXT' })).toBeVisible();
  await page.keyboard.press('ControlOrMeta+Shift+S');
  await expect(page.getByRole('dialog', { name: 'Settings' })).toBeVisible();
  await page.keyboard.press('Escape');
  await expect(page.getByRole('dialog')).toBeHidden();
  await page.keyboard.type('dir');
  await cabinet.expectPrompt('A>dir');
  await page.keyboard.press('Enter');
  await cabinet.expectPrompt();

  await page.keyboard.press('F11');
  await expect(cabinet.drive('A')).toBeHidden();
  await page.keyboard.press('F11');
  await expect(cabinet.drive('A')).toBeVisible();
  expect(cabinet.errors).toEqual([]);
});

test('insert, run, print, protect, save and quit', async ({ home }) => {
  const download = async (click) => {
    const [file] = await Promise.all([page.waitForEvent('download'), click()]);
    await file.saveAs(join(home, file.suggestedFilename()));
    return join(home, file.suggestedFilename());
  };

  const disk = workDisk(home);
  const original = readFileSync(disk);
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), cabinet.driveMenu('B', 'Insert…')]);
  await chooser.setFiles(disk);
  await expect(cabinet.drive('B')).toContainText('work.img');
  await cabinet.enter('b:greet', { byKey: true });
  await cabinet.expectOnScreen('Hello from drive B');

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
  await cabinet.expectOnScreen('Bdos Err On B');
  await cabinet.press('Control+c');
  expect(namesIn(await download(() => cabinet.driveMenu('B', 'Save as…')))).toEqual(['GREET.COM', 'ONE.COM']);
  expect(readFileSync(disk).equals(original)).toBe(true);

  await page.reload();
  await cabinet.expectOnScreen('Hello from drive B');
  await cabinet.command('save 1 last.com');
  expect(cabinet.errors).toEqual([]);
  expect(await server.quit()).toBe(0);
  expect(namesIn(join(data, 'disks', 'system.img'))).toContain('LAST.COM');
  await expect(page.getByRole('alert')).toContainText('connection to the workstation is lost');
});
