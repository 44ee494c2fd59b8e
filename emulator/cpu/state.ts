/** What a CPU keeps between instructions. It lies in the core's memory, a 32-bit cell for each field, in this order. */

/** While the core runs, it holds these in variables. */
export const FREQUENT_FIELDS = ['a', 'f', 'bc', 'de', 'hl', 'sp', 'pc', 'fetches', 'left'] as const;

// biome-ignore format: by groups
const NUMBERS = [
  ...FREQUENT_FIELDS,
  'wz', 'ix', 'iy', 'af2', 'bc2', 'de2', 'hl2', 'i', 'im',
  // `fetches` counts opcode fetches, and its low seven bits are those of R. The three stamps hold its value at the last
  // instruction of their kind, so that no other instruction has to clear a flag.
  'refreshBit7', 'wroteFlagsAt', 'deferredInterruptsAt', 'copiedIff2At',
  // The clocks since `run` was entered, the current instruction included. No instruction starts once they have reached
  // `limit`, which the bus may lower. `left` counts down to `end`, which is `limit` unless the core must return sooner.
  'clocks', 'limit', 'end',
  // The last read that was no fetch: its address, and above that its length.
  'dataRead',
  // The writes of the last instruction that met a trap: each has its address, and above that its value.
  'trappedWrites', 'firstTrapped', 'secondTrapped',
  // The port, or -1, at which an input or an output does not call the bus, but reaches `latch` and sets `latchReady`.
  'latchInput', 'latchOutput', 'latch',
] as const;
const BOOLEANS = ['iff1', 'iff2', 'halted', 'isU880', 'latchReady'] as const;

export const FIELDS = [...NUMBERS, ...BOOLEANS] as const;

type Fields = Record<(typeof NUMBERS)[number], number> & Record<(typeof BOOLEANS)[number], boolean>;

class Cells {
  constructor(readonly cells: Int32Array) {}
}

for (const [index, name] of FIELDS.entries()) {
  const readNumber = function (this: Cells): number {
    return this.cells[index];
  };
  const readBoolean = function (this: Cells): boolean {
    return this.cells[index] !== 0;
  };
  Object.defineProperty(Cells.prototype, name, {
    get: index < NUMBERS.length ? readNumber : readBoolean,
    set(this: Cells, value: number | boolean) {
      this.cells[index] = +value;
    },
  });
}

/** Gives the cells their names. */
export const CpuState = Cells as new (cells: Int32Array) => Cells & Fields;
