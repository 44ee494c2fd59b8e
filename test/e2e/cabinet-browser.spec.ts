import { join } from 'node:path';
import { expect } from '@playwright/test';
import { ROOT } from './app';
import { Cabinet } from './cabinet';
import { test } from './fixtures';

test('in a browser the page has the shortcuts of the native menu', async ({ page, serve }) => {
  const { url } = await serve(process.execPath, [join(ROOT, 'dist/main/a5120.cjs')]);
  const cabinet = new Cabinet(page);
  await page.goto(url);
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
