import { createHash } from 'node:crypto';
import type { Machine } from '../../emulator/machine';

export function runTo(machine: Machine, clock: number): void {
  machine.run(clock - machine.clock);
}

/** The data with each byte array replaced by its hash, so that a comparison is quick and its report short. */
export function digest(data: unknown): unknown {
  const hashed = (_, value) => (value instanceof Uint8Array ? createHash('md5').update(value).digest('hex') : value);
  return JSON.parse(JSON.stringify(data, hashed));
}
