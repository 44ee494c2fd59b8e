/** The memory of the WebAssembly core: the 64K that a Z80 addresses, two notes on each block of it, and the CPUs' state. */

import { UserError } from '../errors';

export const ADDRESS_SPACE = 0x10000;
export const BLOCK_SHIFT = 6;
export const BLOCK_COUNT = ADDRESS_SPACE >> BLOCK_SHIFT;
/** What a memory card maps at a time. */
export const PAGE_SHIFT = 12;
export const PAGE_SIZE = 1 << PAGE_SHIFT;
export const PAGE_COUNT = ADDRESS_SPACE >> PAGE_SHIFT;

const STATE_SIZE = 256;
const MOST_CPUS = 2;

export const LAST_READ = ADDRESS_SPACE;
export const WRITE_TRAPS = LAST_READ + BLOCK_COUNT;
const STATES = WRITE_TRAPS + BLOCK_COUNT;
/** For `DmaLoop`: two cells that say how far it is, and a piece of a track. */
export const DMA_CELLS = STATES + MOST_CPUS * STATE_SIZE;
export const DMA_BYTES = DMA_CELLS + 16;
export const DMA_SIZE = 256;
/** The core's look-up tables fill the rest. */
export const TABLES = DMA_BYTES + DMA_SIZE;
/** In WebAssembly's pages of 64K. */
export const CORE_PAGES = 2;

/** V8 checks no bounds, and instead reserves 10 GB of addresses around each memory. */
function reserve(): WebAssembly.Memory {
  try {
    return new WebAssembly.Memory({ initial: CORE_PAGES, maximum: CORE_PAGES });
  } catch {
    throw new UserError({
      en: 'The machine cannot reserve its address space. Lift the limit on virtual memory (ulimit -v).',
      de: 'Der Rechner kann seinen Adressraum nicht reservieren. Heben Sie die Grenze für virtuellen Speicher auf (ulimit -v).',
    });
  }
}

export class Memory {
  readonly core = reserve();
  /** What reads see. */
  readonly bytes = new Uint8Array(this.core.buffer, 0, ADDRESS_SPACE);
  /** For each 64-byte block: not 0 sends its writes to `Bus.trappedWrite` instead of `bytes`. */
  readonly writeTraps = new Uint8Array(this.core.buffer, WRITE_TRAPS, BLOCK_COUNT);
  /** For each 64-byte block: the low address byte of the latest read in it, fetches included. */
  readonly lastRead = new Uint8Array(this.core.buffer, LAST_READ, BLOCK_COUNT);
  private cpus = 0;

  /** The place for the state of one more CPU. */
  allocateState(): Int32Array {
    if (this.cpus === MOST_CPUS) throw new Error(`A memory has room for ${MOST_CPUS} CPUs`);
    return new Int32Array(this.core.buffer, STATES + this.cpus++ * STATE_SIZE, STATE_SIZE / 4);
  }
}
