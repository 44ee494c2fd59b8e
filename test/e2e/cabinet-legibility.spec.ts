import { expect } from '@playwright/test';
import type { App } from './app';
import { test } from './fixtures';

/** How many colours the picture has on the display, counted in device pixels. */
async function colours(app: App): Promise<number> {
  const { x, y, width, height } = await app.screen.boundingBox();
  const area = { x: Math.ceil(x), y: Math.ceil(y), width: Math.floor(width) - 1, height: Math.floor(height) - 1 };
  return app.electron.evaluate(async ({ BrowserWindow }, rect) => {
    const bitmap = (await BrowserWindow.getAllWindows()[0].capturePage(rect)).toBitmap();
    return new Set(new Uint32Array(Uint8Array.from(bitmap).buffer)).size;
  }, area);
}

test('at a pixel ratio of 1.25 each pixel of the text is lit or dark', async ({ launch }) => {
  const app = await launch({
    images: ['--force-device-scale-factor=1.25'],
    settings: { phosphor: false },
    stock: true,
  });
  await app.expectPrompt();
  const line = 'mMWN'.repeat(19);
  await app.send({ type: 'keyboard.paste', text: line });
  await app.expectPrompt(`A>${line}`);
  for (const [width, height, pane, pictureWidth] of [
    [1280, 720, 'files', 640],
    [1000, 640, null, 704],
  ] as const) {
    await app.resize(width, height);
    await app.send({ type: 'settings.change', changes: { pane } });
    await expect.poll(async () => Math.round((await app.screen.boundingBox()).width)).toBe(pictureWidth);
    await expect.poll(() => colours(app)).toBe(2);
  }
});

test('no number of notices covers Power and Reset', async ({ app }) => {
  for (let count = 0; count < 12; count++) {
    const words = `Notice ${count} has many words. `.repeat(5);
    await app.send({ type: 'notice.post', level: 'warning', text: { en: words, de: words } });
  }
  await expect(app.page.locator('.notice')).toHaveCount(12);
  const clearance = () =>
    app.page.evaluate(async () => {
      for (let frame = 0; frame < 3; frame++) await new Promise(requestAnimationFrame);
      const box = (selector) => document.querySelector(selector).getBoundingClientRect();
      return box('.switches').left - box('.notices').right;
    });
  for (const [width, height] of [
    [960, 600],
    [1280, 720],
    [1920, 600],
  ]) {
    await app.resize(width, height);
    for (const pane of ['files', null])
      for (const showKeyboard of [true, false]) {
        await app.send({ type: 'settings.change', changes: { pane, showKeyboard } });
        await expect(app.page.locator('.side-panel:visible')).toHaveCount(pane ? 1 : 0);
        await expect(app.page.locator('.keyboard')).toHaveCount(showKeyboard ? 1 : 0);
        await expect.poll(clearance, { message: `${width} ${pane} ${showKeyboard}` }).toBeGreaterThanOrEqual(0);
      }
  }
  await app.page.getByRole('switch', { name: 'Power' }).click();
  await expect(app.page.getByText('Switched off', { exact: true })).toBeVisible();
});
