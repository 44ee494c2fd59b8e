/** Mutates images and uses them. Image number n is always the same, so a fault can be had again by its number. */
import { createHash } from 'node:crypto';
import { parentPort, workerData } from 'node:worker_threads';
import { gzipSync, zipSync } from 'fflate';
import { concatBytes } from '../../emulator/disk/bytes';
import { WRITABLE_CONTAINERS } from '../../emulator/disk/image';
import { UserError } from '../../emulator/errors';
import { useImage } from '../emulator/disk/use-image';

const { samples, first, count, progress } = workerData;

/** Gives numbers below a limit. */
function randomOf(seed: number) {
  const stream = createHash('shake128', { outputLength: 1024 }).update(String(seed)).digest();
  let used = 0;
  return (limit: number) => stream.readUInt32LE(4 * used++) % Math.max(1, limit);
}

function mutated(sample: Uint8Array, below: (limit: number) => number) {
  let bytes: Uint8Array = sample.slice();
  const directory = Math.max(
    0,
    Buffer.from(sample.buffer, sample.byteOffset, sample.length).indexOf('A       DAT') - 1,
  );
  // Headers and tables lie near the ends.
  const place = () =>
    [below(40), below(600), below(bytes.length), bytes.length - 1 - below(80), directory + below(96)][below(5)];
  for (let edits = 1 + below(5); edits > 0; edits--) {
    const [at, kind, length] = [Math.max(0, Math.min(place(), bytes.length)), below(20), 1 + below(2 ** below(12))];
    const piece = bytes.slice(below(bytes.length)).subarray(0, length);
    if (kind === 0) bytes = bytes.subarray(0, below(bytes.length));
    else if (kind === 1) bytes = concatBytes([bytes.subarray(0, at), bytes.subarray(at + length)]);
    else if (kind === 2) bytes = concatBytes([bytes.subarray(0, at), piece, bytes.subarray(at)]);
    else if (kind === 3) bytes.set(piece.subarray(0, bytes.length - at), at);
    else if (kind === 4) bytes.fill(below(256), at, at + length);
    else if (kind < 10) bytes[at] ^= 1 << below(8);
    else bytes[at] = [below(256), below(256), 0, 1, 0x7f, 0x80, 0xff][below(7)];
  }
  // A wrapper's checksum stops nearly every change, so some images are packed afterwards.
  const wrapper = below(40);
  if (wrapper > 1) return bytes;
  return wrapper ? gzipSync(bytes, { level: 1, mtime: 0 }) : zipSync({ a: bytes }, { level: 1, mtime: '1989-11-09' });
}

const result = { used: 0, refused: 0, faults: [] as string[], slowestMs: 0, mostBytes: 0 };
for (let number = first; number < first + count; number++) {
  Atomics.store(progress, 0, number);
  const below = randomOf(number);
  const [name, sample] = samples[number % samples.length];
  const bytes = mutated(sample, below);
  const [start, before] = [performance.now(), process.memoryUsage.rss()];
  try {
    useImage(bytes, WRITABLE_CONTAINERS[below(WRITABLE_CONTAINERS.length + 1)]);
    result.used++;
  } catch (error) {
    if (error instanceof UserError) result.refused++;
    else result.faults.push(`${number} (${name}): ${(error as Error).stack}`);
  }
  result.slowestMs = Math.max(result.slowestMs, Math.round(performance.now() - start));
  result.mostBytes = Math.max(result.mostBytes, process.memoryUsage.rss() - before);
}
parentPort?.postMessage(result);
