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

/** A copy with another value at a path such as `memory.armed`; `undefined` removes the field. It shares all the rest. */
export function withField(data, path: string | string[], value: unknown) {
  const [name, ...rest] = typeof path === 'string' ? path.split('.') : path;
  const copy = Array.isArray(data) ? [...data] : { ...data };
  copy[name] = rest.length > 0 ? withField(data?.[name], rest, value) : value;
  if (copy[name] === undefined) delete copy[name];
  return copy;
}
