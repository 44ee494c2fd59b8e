/** What only the real Electron window can show: the way from a key to a drawn frame, and the cost of drawing the monitor. */
import { mkdtempSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from '@playwright/test';
import { encodeImage } from '../../emulator/disk/image';
import { App } from '../e2e/app';
import setUpDisplay from '../e2e/setup';
import { dataDisk, pattern } from '../support/boot';
import { assembleProgram } from '../support/cpa';
import { COPIER } from './support/copier';
import { type Figure, median } from './support/figure';
import { WORKLOAD } from './support/workload';

const KEYS = 200;
const ROUNDS = 9;
/** All that a 780K disk holds beside its directory and the two programs. */
const FILE_BYTES = 772 * 1024;

/**
 * The 95th percentile from a keydown to the end of the first frame in which the last row of the screen shows its echo.
 * `strokeFor` gives a key, and that row. No key is pressed before the last has shown.
 */
async function slowKey(app: App, strokeFor: (count: number) => [string, string], afterKey = () => {}): Promise<number> {
  await app.keys.focus();
  const delays = [];
  for (let count = 0; count < KEYS; count++) {
    const [key, echo] = strokeFor(count);
    await app.page.evaluate((wanted) => {
      const screen = document.querySelector('.xterm-rows');
      let start = 0;
      addEventListener('keydown', (event) => (start = event.timeStamp), { capture: true, once: true });
      globalThis.delay = new Promise((resolve, reject) => {
        const timeout = setTimeout(() => reject(new Error(`No echo in:\n${screen.textContent}`)), 30_000);
        new MutationObserver((_, observer) => {
          if (Array.from(screen.children, (row) => row.textContent.trim()).findLast(Boolean) !== wanted) return;
          observer.disconnect();
          clearTimeout(timeout);
          // xterm draws in an animation frame, so a task queued now runs when that frame is done.
          setTimeout(() => resolve(performance.now() - start));
        }).observe(screen, { childList: true, subtree: true });
      });
    }, echo);
    await app.page.keyboard.press(key);
    await sleep(100 + ((count * 37) % 50));
    delays.push(await app.page.evaluate(() => globalThis.delay));
    afterKey();
  }
  return delays.sort((a, b) => a - b)[Math.floor(0.95 * KEYS)];
}

/**
 * With fast disks, the default, so the machine's thread never rests. The keys are letters that the copying program echoes.
 * The disk store meanwhile keeps restore points and rewrites `target`, which the other two figures show.
 */
async function keysDuringCopy(app: App, target: string, passCounter: number): Promise<Figure[]> {
  const passes = async () => (await app.send({ type: 'debug.memory', address: passCounter, length: 1 })).reply.bytes[0];
  const written = () => statSync(target).mtimeMs;
  const untouched = written();
  await app.enter('B:COPIER');
  await expect.poll(written, { timeout: 60_000 }).not.toBe(untouched);

  let longestGap = 0;
  const first = await passes();
  const delay = await slowKey(
    app,
    (count) => ['xy'[count % 2], 'xy'[count % 2]],
    () => (longestGap = Math.max(longestGap, Date.now() - written())),
  );
  const copies = ((await passes()) - first) & 0xff;
  await app.press('Control+c');
  await app.expectPrompt();
  return [
    { name: 'The same while the guest copies 780K', value: delay, unit: 'ms', atMost: 35 },
    { name: 'Whole copies during those keys', value: copies, unit: '', atLeast: 1 },
    { name: 'Oldest that the image file was at any of them', value: longestGap / 1000, unit: 's', atMost: 5 },
  ];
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
  const copier = assembleProgram(COPIER);
  const files = [
    { name: 'WORK.COM', bytes: assembleProgram(WORKLOAD).bytes },
    { name: 'COPIER.COM', bytes: copier.bytes },
    { name: 'FULL.DAT', bytes: pattern(FILE_BYTES) },
  ];
  const images = [join(home, 'source.hfe'), join(home, 'target.hfe')];
  writeFileSync(images[0], encodeImage(dataDisk('5-780k', files), 'hfe'));
  writeFileSync(images[1], encodeImage(dataDisk('5-780k'), 'hfe'));
  const app = await App.launch({ home, images });
  try {
    await app.resize(1280, 720);
    await app.expectPrompt();
    const atPrompt = await slowKey(app, (count) => (count % 2 === 0 ? ['x', 'A>x'] : ['Backspace', 'A>']));
    const duringCopy = await keysDuringCopy(app, images[1], copier.symbols.NUMBER);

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
      { name: 'Key to drawn frame, 95th percentile', value: atPrompt, unit: 'ms', atMost: 35 },
      ...duringCopy,
      { name: 'Mixed workload in the window', value: median(rounds.map(([closed]) => closed)), unit: 'MHz' },
      { name: 'The same with the monitor pane open and drawing', value: share, unit: '%', atLeast: 90 },
    ];
  } finally {
    await app.quit();
    stopDisplay();
    rmSync(home, { recursive: true });
  }
}
