import { expect } from '@playwright/test';
import { KEY, SPINDLE, STEP, sounds, states, watchAudio } from './audio';
import { test } from './fixtures';

test('one click brings keys and drives to the speaker, which rests at the prompt', async ({ app }) => {
  const { page } = app;
  await expect(app.button('Sound')).toHaveAttribute('aria-pressed', 'false');
  await page.evaluate(watchAudio);
  await app.command('dir', { byKey: true });
  expect(await states(page)).toEqual([]);

  await app.button('Sound').click();
  await expect(app.button('Sound')).toHaveAttribute('aria-pressed', 'true');
  await app.command('stat', { byKey: true });
  await expect.poll(() => sounds(page)).toEqual(expect.arrayContaining([STEP, SPINDLE]));
  expect((await sounds(page)).filter((ms) => ms === KEY)).toHaveLength('stat\r'.length);
  await expect.poll(() => states(page)).not.toContain('running');

  await app.press('x');
  await app.button('Sound').click();
  await expect.poll(async () => (await states(page)).at(-1)).toBe('closed');
});
