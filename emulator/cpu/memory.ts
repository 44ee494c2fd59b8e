/** The 64K that a Z80 addresses, laid out so that plain accesses cost an array access and no call. */

export const ADDRESS_SPACE = 0x10000;
export const BLOCK_SHIFT = 6;
export const BLOCK_COUNT = ADDRESS_SPACE >> BLOCK_SHIFT;

export class Memory {
  /** What reads see. */
  readonly bytes = new Uint8Array(ADDRESS_SPACE);
  /** For each 64-byte block: not 0 sends its writes to `Bus.trappedWrite` instead of `bytes`. */
  readonly writeTraps = new Uint8Array(BLOCK_COUNT);
  /** For each 64-byte block: the low address byte of the latest read in it, fetches included. */
  readonly lastRead = new Uint8Array(BLOCK_COUNT);
}
