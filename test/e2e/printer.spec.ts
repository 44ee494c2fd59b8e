import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { test } from './fixtures';

test('the printer pane shows, tears off, opens and saves a job, and has it again after a restart', async ({
  app,
  home,
  shared,
}) => {
  await app.perform({ type: 'settings.change', changes: { pane: 'printer', printIdleSeconds: null } });
  await expect(app.page.getByText('Nothing has been printed yet')).toBeVisible();

  await app.commandAtUnlimitedSpeed('PRTDEMO');
  const sheet = app.page.getByRole('article', { name: 'Page 1 of 1' });
  await expect(sheet).toContainText('Five periods of a sine wave');
  await expect(app.page.getByRole('status').filter({ hasText: 'Printing: SD1152' })).toBeVisible();
  await app.button('Tear off').click();
  await expect(app.button('Tear off')).toBeDisabled();

  await app.button('Open').click();
  await expect.poll(() => app.opened()).toHaveLength(1);
  const [opened] = await app.opened();
  expect(readFileSync(opened, 'latin1')).toMatch(/^%PDF-/);

  const printer = app.page.getByLabel('Printed on');
  await expect(printer.locator('option:checked')).toHaveText('Automatic: SD1152, daisy wheel');
  await printer.selectOption('k6313');
  await expect(app.page.getByText('Codes that this printer does not know')).toBeVisible();
  await printer.selectOption('auto');
  await expect(app.page.getByText('Codes that this printer does not know')).toBeHidden();

  await app.page.getByText('Paper and print wheel').click();
  await app.page.getByLabel('Print wheel', { exact: true }).selectOption('german');
  await expect(sheet).toContainText('ÄÖÜ äöü ß §');
  await app.willChoose(join(home, 'sample.txt'));
  await app.button('Save as text').click();
  await app.willChoose(join(home, 'sample.pdf'));
  await app.button('Save as PDF').click();
  await expect.poll(() => readdirSync(home)).toEqual(expect.arrayContaining(['sample.pdf', 'sample.txt']));
  expect(readFileSync(join(home, 'sample.txt'), 'utf8')).toContain('ÄÖÜ äöü ß §');

  // The second job is still open at quit.
  await app.commandAtUnlimitedSpeed('PIP LST:=README.TXT');
  await expect(app.page.getByRole('radio')).toHaveCount(2);
  await app.quit();
  const pdfs = () => readdirSync(join(app.dataFolder, 'printouts')).filter((name) => name.endsWith('.pdf'));
  expect(pdfs()).toHaveLength(2);

  const again = await shared.relaunch();
  await again.page.getByRole('radio').first().focus();
  await again.page.keyboard.press('ArrowDown');
  await expect(again.page.getByRole('article', { name: 'Page 1 of 1' })).toContainText('Five periods of a sine wave');
  await again.button('Remove').click();
  await expect(again.page.getByRole('radio')).toHaveCount(1);
  expect(pdfs()).toHaveLength(2);
});
