/** The dialog of earlier versions, checked against the image that it leaves and what the guest then sees. */
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { test } from './fixtures';
import { imageWith, listing } from './host';

/** No two records are alike. */
const varied = (length: number) => Uint8Array.from({ length }, (_, at) => (at + length) % 251);

test('an erased file and then the whole disk are brought back, by keyboard and by mouse', async ({ app, home }) => {
  const { page } = app;
  const image = imageWith(join(home, 'work.img'), { 'KEEP.TXT': varied(300), 'LETTER.TXT': varied(5000) });
  const dialog = page.getByRole('dialog', { name: 'Earlier versions of work.img' });
  const versions = dialog.getByRole('option');
  await app.drop('B', image);
  await expect(app.drive('B')).toContainText('work.img');

  await app.driveMenu('B', 'Earlier versions…');
  await expect(dialog).toContainText('no earlier versions yet');
  await page.keyboard.press('Escape');

  await app.command('era b:letter.txt');
  await expect.poll(() => listing(image)).not.toContain('LETTER');
  await app.command('save 2 b:new.com');
  await expect.poll(() => listing(image)).toMatch(/NEW.COM +512/);
  await app.driveMenu('B', 'Earlier versions…');
  await expect(versions.first()).toContainText(/Written by the A5120.*NEW.COM/);
  await expect(versions.nth(-2)).toContainText('Removed LETTER.TXT');
  await expect(versions.nth(1)).toBeFocused();

  await page.keyboard.press('End');
  await expect(dialog.getByRole('option', { selected: true })).toContainText('As inserted');
  await expect(dialog.getByRole('row', { name: 'LETTER.TXT' })).toContainText('missing');
  await expect(dialog.getByRole('row', { name: 'KEEP.TXT' })).toContainText('the same');
  await expect(app.button('Bring back ticked files')).toBeDisabled();
  for (const key of ['Tab', 'Tab', 'ArrowDown', 'Space']) await page.keyboard.press(key);
  await page.keyboard.press('Enter');
  await expect(dialog.getByRole('status')).toHaveText('1 file brought back.');
  await expect(dialog.getByRole('row', { name: 'LETTER.TXT' })).toContainText('the same');
  await expect(versions.first()).toContainText(/Brought back.*Added LETTER.TXT/);
  expect(listing(image)).toMatch(/LETTER.TXT +5000.*\n.*NEW.COM/);

  await app.button('Bring back the whole disk').click();
  await expect(versions.first()).toContainText('Removed NEW.COM');
  expect(listing(image)).not.toContain('NEW.COM');
  await page.keyboard.press('Escape');
  await app.command('dir b:');
  await app.expectOnScreen(/KEEP\s+TXT.*LETTER\s+TXT/);
});

test('a protected disk shows its versions but brings none back, in German too', async ({ app }) => {
  const { page } = app;
  await app.command('era pip.com');
  await expect.poll(() => listing(app.systemDisk)).not.toContain('PIP');
  await app.drive('A').getByRole('switch').click();
  await app.menu('de');
  await app.menu('versionsA');
  const dialog = page.getByRole('dialog', { name: 'Frühere Versionen von system.img' });
  await dialog.getByRole('option', { name: 'Wie eingelegt' }).click();
  await expect(dialog.getByRole('row', { name: 'PIP.COM' })).toContainText('fehlt');
  await expect(dialog.getByRole('status')).toHaveText('Die Diskette ist schreibgeschützt.');
  await expect(app.button('Ganze Diskette zurückholen')).toBeDisabled();
});
