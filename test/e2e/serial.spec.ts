import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { expect } from '@playwright/test';
import { test } from './fixtures';

test('the settings open a TCP port, and show how it stands', async ({ app }) => {
  const { page } = app;
  const dialog = page.getByRole('dialog');
  const other = createServer().listen(0, '127.0.0.1').unref();
  await once(other, 'listening');
  const { port } = other.address();

  await app.button('Settings').click();
  await dialog.getByRole('tab', { name: 'Serial line' }).click();
  await expect(dialog).toContainText('No port is open.');
  await dialog.getByLabel('TCP port', { exact: true }).fill('70000');
  await expect(dialog.getByRole('alert')).toContainText('1 to 65535');
  await dialog.getByLabel('TCP port', { exact: true }).fill(String(port));
  await page.keyboard.press('Enter');
  await dialog.getByLabel('In the V.24 socket').selectOption('tcp');
  await expect(dialog).toContainText('another program is using it');

  await new Promise((resolve) => other.close(resolve));
  await dialog.getByLabel('In the V.24 socket').selectOption('off');
  await dialog.getByLabel('In the V.24 socket').selectOption('tcp');
  await expect(dialog).toContainText(`Waiting for a connection on 127.0.0.1:${port}.`);
  const client = connect(port, '127.0.0.1').unref();
  await expect(dialog).toContainText(`Connected on 127.0.0.1:${port}.`);

  await page.keyboard.press('Escape');
  await page.keyboard.type('xmodem r new\n');
  expect(String(await once(client, 'data'))).toBe('C');
  client.end('\x18\x18');
  await app.expectPrompt();
});
