import { expect } from '@playwright/test';
import { test } from './fixtures';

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
