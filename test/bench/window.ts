/** What only the real Electron window can show: the way from a key to a drawn frame, and the cost of drawing the monitor. */
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { encodeImage } from '../../emulator/disk/image';
import { App } from '../e2e/app';
import setUpDisplay from '../e2e/setup';
import { dataDisk } from '../support/boot';
import { assembleProgram } from '../support/cpa';
import { type Figure, median } from './support/figure';
import { WORKLOAD } from './support/workload';

const KEYS = 200;
const ROUNDS = 9;

/** From each keydown to the end of the first frame after the screen's rows have changed. */
async function keyDelays(app: App): Promise<number[]> {
  await app.page.evaluate(() => {
    const delays = [];
    const pressed = [];
    addEventListener('keydown', (event) => pressed.push(event.timeStamp), true);
    new MutationObserver(() => {
      // xterm draws in an animation frame, so a task queued now runs when that frame is done.
      for (const start of pressed.splice(0)) setTimeout(() => delays.push(performance.now() - start));
    }).observe(document.querySelector('.xterm-rows'), { childList: true, subtree: true });
    Object.assign(globalThis, { delays });
  });
  await app.keys.focus();
  for (let key = 0; key < KEYS; key++) {
    await app.page.keyboard.press(key % 2 === 0 ? 'x' : 'Backspace');
    await sleep(100 + ((key * 37) % 50));
  }
  return app.page.evaluate(() => globalThis.delays);
}

async function megahertz(app: App): Promise<number> {
  const clock = async () => [(await app.send({ type: 'debug.status' })).reply.clock, performance.now()];
  await sleep(1000);
  const [fromClock, fromMs] = await clock();
  await sleep(1500);
  const [toClock, toMs] = await clock();
  return (toClock - fromClock) / (toMs - fromMs) / 1000;
}

export async function measure(): Promise<Figure[]> {
  const stopDisplay = await setUpDisplay();
  if (!process.env.E2E_ELECTRON) {
    stopDisplay();
    return [];
  }
  const home = mkdtempSync(join(tmpdir(), 'a5120-bench-'));
  const image = join(home, 'work.img');
  writeFileSync(
    image,
    encodeImage(dataDisk('5-190k', [{ name: 'WORK.COM', bytes: assembleProgram(WORKLOAD).bytes }]), 'raw'),
  );
  const app = await App.launch({ home, images: [image] });
  try {
    await app.resize(1280, 720);
    await app.expectPrompt();
    const delays = (await keyDelays(app)).sort((a, b) => a - b);
    if (delays.length < KEYS) throw new Error(`Only ${delays.length} keys showed`);

    await app.enter('B:WORK');
    await app.send({ type: 'settings.change', changes: { speed: 'unlimited' } });
    const rounds = [];
    for (let round = 0; round < ROUNDS; round++) {
      const closed = await megahertz(app);
      await app.button('Monitor').click();
      rounds.push([closed, await megahertz(app)]);
      await app.button('Monitor').click();
    }
    const share = 100 * median(rounds.map(([closed, open]) => open / closed));
    return [
      { name: 'Key to drawn frame, 95th percentile', value: delays[Math.floor(0.95 * KEYS)], unit: 'ms', atMost: 35 },
      { name: 'Mixed workload in the window', value: median(rounds.map(([closed]) => closed)), unit: 'MHz' },
      { name: 'The same with the monitor pane open and drawing', value: share, unit: '%', atLeast: 90 },
    ];
  } finally {
    await app.quit();
    stopDisplay();
    rmSync(home, { recursive: true });
  }
}
