/** Lets `toEqual` compare byte arrays in one go. Any that differ, in bytes or in class, are left to its own rules. */
import { expect } from 'vitest';

expect.addEqualityTesters([
  (a, b) => {
    const comparable = a instanceof Uint8Array && b instanceof Uint8Array && a.constructor === b.constructor;
    return comparable && Buffer.compare(a, b) === 0 ? true : undefined;
  },
]);
