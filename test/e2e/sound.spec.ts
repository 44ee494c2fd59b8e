import { join } from 'node:path';
import { expect, type Page } from '@playwright/test';
import { ROOT } from './app';
import { Cabinet } from './cabinet';
import { test } from './fixtures';

/** Runs in the page. Notes each audio context that is made, and the length of each sound in milliseconds. */
function watchAudio() {
  Object.assign(globalThis, { contexts: [], sounds: [] });
  globalThis.AudioContext = class extends AudioContext {
    constructor() {
      super();
      globalThis.contexts.push(this);
    }
  };
  const { start } = AudioBufferSourceNode.prototype;
  AudioBufferSourceNode.prototype.start = function (...times) {
    globalThis.sounds.push(Math.round(1000 * this.buffer.duration));
    start.apply(this, times);
  };
}

const [STEP, KEY, SPINDLE] = [30, 150, 1000];
const states = (page: Page) => page.evaluate(() => globalThis.contexts.map(({ state }) => state));
const sounds = (page: Page) => page.evaluate(() => globalThis.sounds);

test('one click brings keys and drives to the speaker, which rests at the prompt', async ({ launch }) => {
  const app = await launch({ settings: { muted: true } });
  const { page } = app;
  await page.evaluate(watchAudio);
  await app.command('dir');
  expect(await states(page)).toEqual([]);

  await app.button('Sound').click();
  await expect(app.button('Sound')).toHaveAttribute('aria-pressed', 'true');
  await app.command('stat');
  await expect.poll(() => sounds(page)).toEqual(expect.arrayContaining([STEP, SPINDLE]));
  expect((await sounds(page)).filter((ms) => ms === KEY)).toHaveLength('stat\r'.length);
  await expect.poll(() => states(page)).not.toContain('running');

  await app.press('x');
  await app.button('Sound').click();
  await expect.poll(async () => (await states(page)).at(-1)).toBe('closed');
});

test('a browser starts the sound with the first key', async ({ page, serve }) => {
  const { url } = await serve(process.execPath, [join(ROOT, 'dist/main/a5120.cjs')]);
  const cabinet = new Cabinet(page);
  await page.addInitScript(watchAudio);
  await page.goto(url);
  await cabinet.expectPrompt();
  expect(await states(page)).toEqual([]);
  await cabinet.command('stat');
  await expect.poll(() => sounds(page)).toEqual(expect.arrayContaining([KEY, STEP]));
  expect(cabinet.errors).toEqual([]);
});
