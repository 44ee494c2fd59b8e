/** Deleted files, the check and the sector map, checked against the image that they leave. */
import { expect } from '@playwright/test';
import { test } from './fixtures';
import { hostFile, listing } from './host';

test('a file is undeleted, the disk repaired and put back, and its map walked by keyboard', async ({ app, home }) => {
  const { page } = app;
  const { crossLinkedRaw } = await import('./damaged-images');
  const image = hostFile(home, 'work.img', crossLinkedRaw());
  const dialog = page.getByRole('dialog');
  await app.drop('B', image);
  await expect(app.drive('B')).toContainText('work.img');
  await app.driveMenu('B', 'Files');

  await app.button('Deleted files…').click();
  await expect(dialog.getByRole('row', { name: 'OLD.DAT' })).toContainText('Partial: 1 of 2 blocks reused by A.DAT');
  await dialog.getByRole('checkbox', { name: 'OLD.DAT' }).check();
  await expect(app.button('Undelete')).toBeDisabled();
  await dialog.getByRole('checkbox', { name: 'Take doubtful' }).check();
  await app.button('Undelete').click();
  await expect(dialog.getByRole('status')).toHaveText('1 file undeleted. Do not trust unchecked: OLD.DAT');
  expect(listing(image)).toMatch(/OLD.DAT +2048/);
  await page.keyboard.press('Escape');

  await app.button('Check…').click();
  await expect(dialog).toContainText('B.DAT shares block 3 with A.DAT.');
  await app.button('Repair').click();
  await expect(dialog.getByRole('status')).toContainText('Repaired.');
  expect(listing(image)).not.toContain('DAMAGED');
  await app.button('Undo').click();
  await expect(app.button('Repair')).toBeVisible();
  expect(listing(image)).toContain('DAMAGED');
  await page.keyboard.press('Escape');

  await app.button('Sector map…').click();
  await expect(dialog.getByRole('listbox', { name: 'Sectors by track' })).toBeFocused();
  await expect(dialog.getByRole('region', { name: 'Bytes of the sector' })).toContainText('0000  00 41 20');
  for (const key of ['ArrowDown', 'ArrowDown', 'ArrowDown']) await page.keyboard.press(key);
  await expect(dialog.getByRole('status')).toHaveText('Track 0, side 0, sector 4: Shared block A.DAT, B.DAT, Block 3');
  await dialog.getByRole('option', { name: 'Track 9, side 0, sector 2:' }).click();
  await expect(dialog.getByRole('region', { name: 'Bytes of the sector' })).toContainText('03F0  E5 E5');
});
