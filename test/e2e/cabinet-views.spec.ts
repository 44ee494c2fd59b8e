import { expect, type Locator } from '@playwright/test';
import { test } from './fixtures';

test.use({ showKeyboard: true });

/** Whatever reaches out of the window, or out of the drive front or the key that it is written on. */
function spills(body: Locator): Promise<string[]> {
  return body.evaluate((root) =>
    [...root.querySelectorAll('.toolbar button, .case, .keyboard, .drive button, .key *, .xterm-screen')]
      .filter((element) => {
        const inner = element.getBoundingClientRect();
        const outer = (element.parentElement.closest('.drive, .key, .picture') ?? root).getBoundingClientRect();
        const overhang = [
          outer.left - inner.left,
          outer.top - inner.top,
          inner.right - outer.right,
          inner.bottom - outer.bottom,
        ];
        return Math.max(...overhang) > 1;
      })
      .map((element) => element.outerHTML.slice(0, 80)),
  );
}

test('the machine fits the window at every size, in both languages, with and without a pane', async ({ app }) => {
  await app.send({ type: 'settings.change', changes: { drives: ['auto', 'auto', 'auto', 'auto'] } });
  await app.send({ type: 'machine.reset' });
  for (const [width, height, language, pane, pictureWidth] of [
    [1280, 720, 'de', 'files', 640],
    [1280, 720, 'de', null, 800],
    [1920, 1080, 'en', 'files', 960],
    [1920, 1080, 'en', null, 1200],
  ] as const) {
    await app.resize(width, height);
    await app.send({ type: 'settings.change', changes: { language, pane } });
    await expect.poll(async () => Math.round((await app.screen.boundingBox()).width)).toBe(pictureWidth);
    await expect.poll(() => spills(app.page.locator('body'))).toEqual([]);
  }
});

test('the screen can be shown alone, and the machine switched off and on', async ({ app }) => {
  const { width } = await app.screen.boundingBox();
  await app.button('Screen only').click();
  await expect(app.drive('A')).toBeHidden();
  await expect.poll(async () => (await app.screen.boundingBox()).width).toBeGreaterThan(1.4 * width);
  await app.page.keyboard.type('x');
  await app.expectPrompt('A>x');
  await app.button(/^Show the cabinet/).click();

  const power = app.page.getByRole('switch', { name: 'Power' });
  await power.click();
  await expect(app.page.getByText('Switched off', { exact: true })).toBeVisible();
  await expect.poll(() => app.rows()).toEqual([]);
  await power.click();
  await app.expectPrompt();
  await expect(app.page.getByTitle('Measured clock rate')).toHaveText(/^[\d.]+ MHz/);
});

test('at the prompt nothing in the cabinet is redrawn or animated', async ({ app }) => {
  await expect(app.drive('A').getByRole('img', { name: 'Activity: off' })).toBeVisible();
  await expect(app.page.getByRole('article', { name: 'Screen text' })).toContainText('A>');
  const busy = await app.page.getByRole('main').evaluate(async (main) => {
    let changes = 0;
    const everything = { subtree: true, childList: true, attributes: true, characterData: true };
    new MutationObserver(() => changes++).observe(main, everything);
    await new Promise((done) => setTimeout(done, 1500));
    return { changes, animations: document.getAnimations().length };
  });
  expect(busy).toEqual({ changes: 0, animations: 0 });
});

test('bringing a control into view never scrolls the screen out of it, where it would no longer be drawn', async ({
  app,
}) => {
  await app.button('Reset').evaluate((button) => button.scrollIntoView({ block: 'start', inline: 'start' }));
  await expect(app.screen).toBeInViewport({ ratio: 1 });
});
