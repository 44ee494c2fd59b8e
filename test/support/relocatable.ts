/** Reads what M80 writes: Microsoft's relocatable format, for one module without externals. */

const ITEM = { name: 2, dataSize: 10, locate: 11, codeSize: 13, end: 14 };
const LAST_WITH_NAME = 7;
const FIRST_WITH_VALUE = 5;

/** The bytes with the code segment at `base`, from the lowest address that is set to the highest. Gaps are 0. */
export function loadRelocatable(file: Uint8Array, base: number): { origin: number; bytes: Uint8Array } {
  let position = 0;
  const bits = (count: number): number => {
    if (position + count > 8 * file.length) throw new Error('The module has no end');
    let value = 0;
    for (const end = position + count; position < end; position++) {
      value = (value << 1) | ((file[position >> 3] >> (7 - (position & 7))) & 1);
    }
    return value;
  };
  const word = (segment: number): number => ((bits(8) | (bits(8) << 8)) + (segment === 0 ? 0 : base)) & 0xffff;

  const memory = new Uint8Array(0x10000);
  let [address, lowest, highest] = [base, 0xffff, 0];
  const store = (byte: number): void => {
    [lowest, highest] = [Math.min(lowest, address), Math.max(highest, address)];
    memory[address++] = byte;
  };
  for (;;) {
    if (bits(1) === 0) {
      store(bits(8));
      continue;
    }
    const segment = bits(2);
    if (segment !== 0) {
      const value = word(segment);
      store(value & 0xff);
      store(value >> 8);
      continue;
    }
    const item = bits(4);
    if (!Object.values(ITEM).includes(item)) throw new Error(`The module has the link item ${item}`);
    const value = item >= FIRST_WITH_VALUE ? word(bits(2)) : 0;
    if (item <= LAST_WITH_NAME) for (let length = bits(3); length > 0; length--) bits(8);
    if (item === ITEM.locate) address = value;
    if (item === ITEM.end) return { origin: lowest, bytes: memory.slice(lowest, highest + 1) };
  }
}
