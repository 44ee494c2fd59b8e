/**
 * Mutated images of every container and wrapper, in a thread that is ended if it passes a cap.
 * A5120_MUTATIONS says how many, and A5120_FIRST_MUTATION the number of the first.
 */
import { once } from 'node:events';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { build } from 'vite';
import { expect, it } from 'vitest';
import { encodeImage } from '../../emulator/disk/image';
import { SAMPLES } from '../emulator/disk/samples';
import { diskWith, noise } from '../emulator/disk/support';
import { scratchFolder } from '../support/scratch';

const count = Number(process.env.A5120_MUTATIONS ?? 2000);
const first = Number(process.env.A5120_FIRST_MUTATION ?? 0);

const MB = 1024 * 1024;
const HEAP_MB = 256;
const PROCESS_BYTES = 1024 * MB;
const IMAGE_BYTES = 256 * MB;
/** These end a run that hangs; they are no measure of speed. */
const IMAGE_MS = 20_000;
const RUN_MS = 600_000 + 100 * count;

async function bundledWorker() {
  const outDir = scratchFolder();
  await build({
    configFile: false,
    logLevel: 'error',
    ssr: { noExternal: true },
    build: {
      ssr: join(import.meta.dirname, 'mutated-images-worker.ts'),
      outDir,
      emptyOutDir: false,
      rolldownOptions: { output: { entryFileNames: 'worker.mjs' } },
    },
  });
  return join(outDir, 'worker.mjs');
}

it(`${count} mutated images give a result or a refusal in words`, { timeout: RUN_MS }, async ({ onTestFinished }) => {
  const whole = encodeImage(diskWith('5-123k', { 'A.DAT': noise(20_000), 'B.TXT': noise(300) }), 'raw');
  const samples = Object.entries({ ...SAMPLES, 'raw of full length': whole });
  const progress = new Int32Array(new SharedArrayBuffer(4));
  const worker = new Worker(await bundledWorker(), {
    workerData: { samples, first, count, progress },
    resourceLimits: { maxOldGenerationSizeMb: HEAP_MB },
  });
  let [current, since, peakBytes] = [-1, 0, 0];
  const watchdog = setInterval(() => {
    const number = Atomics.load(progress, 0);
    if (number !== current) [current, since] = [number, performance.now()];
    peakBytes = Math.max(peakBytes, process.memoryUsage.rss());
    const cap = peakBytes > PROCESS_BYTES ? 'memory' : performance.now() - since > IMAGE_MS ? 'time' : null;
    if (cap) worker.emit('error', new Error(`Image ${number} passed the cap on ${cap}`));
  }, 50);
  onTestFinished(async () => {
    clearInterval(watchdog);
    await worker.terminate();
  });
  const [{ faults, ...figures }] = await once(worker, 'message');
  console.info({ ...figures, peakBytes });
  expect(faults).toEqual([]);
  expect(figures.mostBytes).toBeLessThan(IMAGE_BYTES);
  expect(figures.used + figures.refused).toBe(count);
  if (count >= 100) expect(Math.min(figures.used, figures.refused)).toBeGreaterThan(count / 10);
});
