/** What a page sends to the speaker. */
import type { Page } from '@playwright/test';

/** Runs in the page. Notes each audio context that is made, and the length of each sound in milliseconds. */
export function watchAudio() {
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

export const [STEP, KEY, SPINDLE] = [30, 150, 1000];
export const states = (page: Page) => page.evaluate(() => globalThis.contexts.map(({ state }) => state));
export const sounds = (page: Page) => page.evaluate(() => globalThis.sounds);
