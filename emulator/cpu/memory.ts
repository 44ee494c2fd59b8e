/** The 64K that a Z80 addresses, laid out so that plain accesses cost an array access and no call. */

export const ADDRESS_SPACE = 0x10000;
export const BLOCK_SHIFT = 6;
export const BLOCK_COUNT = ADDRESS_SPACE >> BLOCK_SHIFT;
/** What a memory card maps at a time. */
export const PAGE_SHIFT = 12;
export const PAGE_SIZE = 1 << PAGE_SHIFT;
export const PAGE_COUNT = ADDRESS_SPACE >> PAGE_SHIFT;

export const LAST_READ = ADDRESS_SPACE;
export const WRITE_TRAPS = LAST_READ + BLOCK_COUNT;

export class Memory {
  /** The three parts below in one array, which the CPU can reach through a single register of the host. */
  readonly cells = new Uint8Array(WRITE_TRAPS + BLOCK_COUNT);
  /** What reads see. */
  readonly bytes = this.cells.subarray(0, ADDRESS_SPACE);
  /** For each 64-byte block: not 0 sends its writes to `Bus.trappedWrite` instead of `bytes`. */
  readonly writeTraps = this.cells.subarray(WRITE_TRAPS);
  /** For each 64-byte block: the low address byte of the latest read in it, fetches included. */
  readonly lastRead = this.cells.subarray(LAST_READ, WRITE_TRAPS);
}
