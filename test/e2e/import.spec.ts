import { expect } from '@playwright/test';
import { HELLO, zipOf } from '../support/archives';
import { test } from './fixtures';
import { hostFile } from './host';

test('a zip that is dropped on the screen runs at a click', async ({ app, home }) => {
  const zip = hostFile(home, 'tools.zip', zipOf({ 'bin/hello.com': HELLO, 'Manual.pdf': '%PDF-' }));
  await app.drop(app.page.locator('.tube'), zip);
  await expect(app.drive('B')).toContainText('tools.img');
  await expect(app.page.getByRole('alert')).toContainText('Manual.pdf');
  await app.page.getByRole('button', { name: 'Run HELLO' }).click();
  await app.expectPrompt('B>');
});
