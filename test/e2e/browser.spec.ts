/** The browser fallback, in Chromium. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { HELLO, writeTree } from '../support/archives';
import { namesIn } from '../support/images';
import { ROOT } from './app';
import { KEY, STEP, sounds, states, watchAudio } from './audio';
import { Cabinet } from './cabinet';
import { expectInPdf, test, workDisk } from './fixtures';
import { newFolder, removeFolder } from './folders';
import { usePlainLook } from './plain-look';
import { type Server, startServer } from './server';

// In one worker, so that Chromium is started once.
test.describe.configure({ mode: 'default' });

const A5120 = [process.execPath, [join(ROOT, 'dist/main/a5120.cjs')]] as const;

test('insert, run, print, protect, save and quit', async ({ home, page, serve }) => {
  const { url, quit } = await serve(...A5120);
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
  await cabinet.enter('b:greet', { byKey: true });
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

test.describe('on one server', () => {
  let data: string;
  let server: Server;

  test.beforeAll(async () => {
    data = newFolder();
    server = await startServer(data, ...A5120);
  });

  test.beforeEach(({ page }) => usePlainLook(page));

  test.afterAll(async () => {
    await server?.quit();
    removeFolder(data);
  });

  test('a browser starts the sound with the first key', async ({ page }) => {
    const cabinet = new Cabinet(page);
    await page.addInitScript(watchAudio);
    await page.goto(server.url);
    await cabinet.expectPrompt();
    expect(await states(page)).toEqual([]);
    await cabinet.command('stat', { byKey: true });
    await expect.poll(() => sounds(page)).toEqual(expect.arrayContaining([KEY, STEP]));
    expect(cabinet.errors).toEqual([]);
  });

  test('in a browser a folder is dropped with its sub-folders', async ({ page, home }) => {
    const cabinet = new Cabinet(page);
    await page.goto(server.url);
    await cabinet.expectPrompt();
    await cabinet.drop('B', writeTree(join(home, 'games'), { 'bin/hello.com': HELLO, 'read.me': '' }));
    await expect(cabinet.drive('B')).toContainText('games.img');
    await expect(page.getByRole('button', { name: 'Run HELLO' })).toBeVisible();
    expect(cabinet.errors).toEqual([]);
  });

  test('in a browser the page has the shortcuts of the native menu', async ({ page }) => {
    const cabinet = new Cabinet(page);
    await page.goto(server.url);
    await cabinet.expectPrompt();

    await page.keyboard.press('ControlOrMeta+Shift+F');
    await expect(page.getByRole('row', { name: 'README.TXT' })).toBeVisible();
    await page.keyboard.press('ControlOrMeta+Shift+S');
    await expect(page.getByRole('dialog', { name: 'Settings' })).toBeVisible();
    await page.keyboard.press('Escape');
    await expect(page.getByRole('dialog')).toBeHidden();
    await page.keyboard.type('dir');
    await cabinet.expectPrompt('A>dir');

    await page.keyboard.press('F11');
    await expect(cabinet.drive('A')).toBeHidden();
    await page.keyboard.press('F11');
    await expect(cabinet.drive('A')).toBeVisible();
    expect(cabinet.errors).toEqual([]);
  });
});
