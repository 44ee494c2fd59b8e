import { join } from 'node:path';
import { expect } from '@playwright/test';
import { HELLO, writeTree, zipOf } from '../support/archives';
import { ROOT } from './app';
import { Cabinet } from './cabinet';
import { hostFile, test } from './cabinet-fixture';

test('a zip that is dropped on the screen runs at a click', async ({ app, home }) => {
  const zip = hostFile(home, 'tools.zip', zipOf({ 'bin/hello.com': HELLO, 'Manual.pdf': '%PDF-' }));
  await app.drop(app.page.locator('.tube'), zip);
  await expect(app.drive('B')).toContainText('tools.img');
  await expect(app.page.getByRole('alert')).toContainText('Manual.pdf');
  await app.page.getByRole('button', { name: 'Run HELLO' }).click();
  await app.expectPrompt('B>');
});

test('in a browser a folder is dropped with its sub-folders', async ({ page, serve, home }) => {
  const { url } = await serve(process.execPath, [join(ROOT, 'dist/main/a5120.cjs')]);
  const cabinet = new Cabinet(page);
  await page.goto(url);
  await cabinet.expectPrompt();
  await cabinet.drop('B', writeTree(join(home, 'games'), { 'bin/hello.com': HELLO, 'read.me': '' }));
  await expect(cabinet.drive('B')).toContainText('games.img');
  await expect(page.getByRole('button', { name: 'Run HELLO' })).toBeVisible();
  expect(cabinet.errors).toEqual([]);
});
