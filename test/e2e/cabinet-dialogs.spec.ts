/** The files pane and the dialogs, worked as a user would and checked against the files they leave. */
import { existsSync, mkdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { test } from './fixtures';
import { hostFile, listing } from './host';

test('files are put on a new disk, listed, saved out, renamed and deleted', async ({ app, home }) => {
  const { page } = app;
  const image = join(home, 'work.img');
  const dialog = page.getByRole('dialog');
  const pane = page.getByRole('complementary', { name: 'Files' });

  await app.driveMenu('B', 'New disk…');
  await dialog.getByLabel('Format', { exact: true }).selectOption('8-600k');
  await expect(dialog).toContainText('only with the memory card');
  await expect(dialog.getByLabel('Bootable')).toBeDisabled();
  await dialog.getByLabel('Format', { exact: true }).selectOption('5-200k');
  await expect(dialog.getByLabel('Bootable')).toBeDisabled();
  await app.willChoose(image);
  await app.button('Create…').click();
  await expect(app.drive('B')).toContainText(/work.img.*5-200k/);

  await app.driveMenu('B', 'Files');
  await expect(pane).toContainText('198K free of 198K');
  await pane.getByLabel('Convert as text').check();
  await pane.getByLabel('Add to user area').selectOption('3');
  await app.drop(pane.getByText('No files yet'), hostFile(home, 'letter.txt', 'Grüße\n'));
  await expect(pane.getByRole('row', { name: 'LETTER.TXT' }).getByRole('cell')).toHaveText(['3', '8', '']);

  await app.command('save 8 b:guest.com');
  await app.command('stat b:guest.com $r/o');
  await expect(pane.getByRole('row', { name: 'GUEST.COM' }).getByRole('cell')).toHaveText(['0', '2,048', 'R/O']);
  await expect(pane).toContainText('195K free');

  await pane.getByLabel('3:LETTER.TXT').check();
  await app.button('Rename…').click();
  await page.keyboard.type('far too long\n');
  await expect(dialog.getByRole('alert')).toContainText('is not a CP/M name');
  await dialog.getByLabel('New name').fill('brief.txt');
  await page.keyboard.press('Enter');

  await pane.getByLabel('3:BRIEF.TXT').check();
  mkdirSync(join(home, 'out'));
  await app.willChoose(join(home, 'out'));
  await app.button('Save out…').click();
  await expect(page.getByText('Saved: 3:BRIEF.TXT')).toBeVisible();
  expect(readFileSync(join(home, 'out', 'BRIEF.TXT'), 'utf8').trimEnd()).toBe('Grüße');

  await app.drive('B').getByRole('switch').click();
  await expect(app.button('Delete…')).toBeDisabled();
  await app.drive('B').getByRole('switch').click();
  await app.button('Delete…').click();
  await expect(app.button('Cancel')).toBeFocused();
  await app.button('Delete').click();
  await expect(pane).toContainText('1 file');
  await expect.poll(() => listing(image)).not.toContain('BRIEF');
  expect(listing(image)).toContain('GUEST.COM');
});

test('a disk is made from a folder, and saved elsewhere when its file vanishes', async ({ app, home }) => {
  const image = join(home, 'notes.img');
  // Two file dialogs follow each other here, so the second gets an answer of its own.
  const willSaveAs = (path: string) =>
    app.electron.evaluate(({ dialog }, filePath) => {
      dialog.showSaveDialog = async () => ({ canceled: false, filePath });
    }, path);
  hostFile(home, 'notes/hello.txt', 'Hello from the host\n');
  await app.driveMenu('B', 'New disk from folder…');
  await app.page.getByLabel('Convert as text').check();
  await app.willChoose(join(home, 'notes'));
  await willSaveAs(image);
  await app.button('Choose folder…').click();
  await expect(app.page.getByRole('dialog')).toBeHidden();
  // With no click on the screen: the dialog must hand the keys back by itself.
  await app.page.keyboard.type('type b:hello.txt\n');
  await app.expectOnScreen('Hello from the host');

  rmSync(image);
  await app.command('save 1 b:new.com');
  await expect(app.drive('B').getByRole('img', { name: 'Changes are not saved' })).toBeVisible();
  await willSaveAs(join(home, 'rescued.img'));
  await app.page.getByRole('alert').getByRole('button', { name: 'Save elsewhere…' }).click();
  await expect(app.drive('B')).toContainText('rescued.img');
  await expect(app.page.getByRole('alert')).toBeHidden();
  expect(listing(join(home, 'rescued.img'))).toMatch(/HELLO.TXT.*NEW.COM/s);
});

test('an ambiguous image asks for its format, and a lossy save for consent', async ({ app, home }) => {
  await app.drop('C', hostFile(home, 'empty.img', new Uint8Array(315_392).fill(0xe5)));
  await app.page.getByRole('dialog', { name: 'Which format?' }).getByRole('button', { name: '8-308k-256' }).click();
  await expect(app.drive('C')).toContainText('8-308k-256');

  const raw = join(home, 'worn.img');
  const consent = app.page.getByRole('dialog', { name: 'Something would be lost' });
  const { wornHfe } = await import('./damaged-images');
  await app.drop('B', hostFile(home, 'worn.hfe', wornHfe()));
  await expect(app.drive('B')).toContainText('worn.hfe');
  await app.willChoose(raw);
  await app.driveMenu('B', 'Save as…');
  await expect(consent.getByRole('listitem')).toContainText(/unformatted|missing/);
  await app.page.keyboard.press('Enter');
  await expect(consent).toBeHidden();
  expect(existsSync(raw)).toBe(false);

  await app.willChoose(raw);
  await app.driveMenu('B', 'Save as…');
  await consent.getByRole('button', { name: 'Save and lose this' }).click();
  await expect(app.drive('B')).toContainText('worn.img');
});

test('the settings change hardware, look and language', async ({ app, home }) => {
  const { page } = app;
  const dialog = page.getByRole('dialog');
  await app.button('Settings').click();
  await dialog.getByRole('tab', { name: 'Computer' }).click();
  await app.willChoose(hostFile(home, 'not.rom', 'no PROM'.repeat(1000)));
  await app.button('Choose…').click();
  await expect(dialog.getByRole('alert')).toContainText('not.rom');
  await dialog.getByLabel('Screen').selectOption('64x16');
  await dialog.getByLabel('Keyboard').selectOption('K7636');
  await dialog.getByRole('tab', { name: 'Drives' }).click();
  await dialog.getByLabel('Drive D').selectOption('MF3200');
  await app.button('Reset now').click();
  await app.expectOnScreen('screen 64x16, keyboard K7636');
  await expect(app.screen.locator('> div')).toHaveCount(16);
  await expect(app.drive('D')).toContainText('MF3200');

  await app.expectPrompt();
  await page.keyboard.type('[{');
  await app.button('Settings').click();
  await dialog.getByLabel('Character set').selectOption('german');
  await app.expectPrompt('A>Ää');
  await dialog.getByRole('tab', { name: 'Printers' }).click();
  await expect(dialog.getByLabel('Print wheel')).toHaveValue('german');
  await dialog.getByRole('tab', { name: 'Appearance' }).click();
  await dialog.getByLabel('Phosphor look').click();
  await expect(app.screen).toHaveCSS('text-shadow', 'none');
  await dialog.getByLabel('Language').selectOption('de');
  await expect(dialog).toHaveAccessibleName('Einstellungen');
  await expect(page.locator('html')).toHaveAttribute('lang', 'de');
});

test('a generated system boots with the options that were chosen', async ({ app, home }) => {
  const dialog = app.page.getByRole('dialog');
  await app.menu('sysgen');
  await dialog.getByLabel('Disk format').selectOption('8-243k');
  await dialog.getByLabel('Insert into').selectOption({ index: 0 });
  await dialog.getByLabel('RAM in K').fill('48');
  await dialog.getByLabel('Start-up command').fill('dir ä');
  await app.button('Generate…').click();
  await expect(dialog.getByRole('alert')).toContainText('only ASCII');

  await dialog.getByLabel('Start-up command').fill('account');
  await app.willChoose(join(home, 'mine.img'));
  await app.button('Generate…').click();
  await expect(app.drive('A')).toContainText(/mine.img.*8-243k/);
  await expect(dialog).toBeHidden();
  await app.button('Reset').click();
  await app.expectOnScreen(/CP\/A 48K.*ACCOUNT\?/s);
});
