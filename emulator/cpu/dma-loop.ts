/**
 * Two CPUs that hand the bus to each other for every byte of a turning track, without leaving WebAssembly.
 *
 * A byte that passes the head gives the bus to the second CPU, and that CPU's access to the data port gives it back.
 * Anything else ends the run: another port, a trapped write, HALT, EI, RETN, or a byte that comes too soon.
 */
import compiled from '../../dist/cpu/dma.js';
import { compile } from './core';
import { DMA_BYTES, DMA_CELLS, DMA_SIZE, type Memory } from './memory';
import { NO_PORT, type Z80 } from './z80';

export interface Stream {
  readonly port: number;
  /** The track that is read. Null while the second CPU writes. */
  readonly source: Uint8Array | null;
  /** The byte at the port. */
  readonly latch: number;
  /** True if the second CPU has taken that byte, or has given it. */
  readonly ready: boolean;
  /** The place of the next byte on the track. */
  readonly first: number;
  /** In clocks from now. Byte n comes at the first whole clock after n / `trackLength` of the `revolution`. */
  readonly turnStart: number;
  readonly trackLength: number;
  readonly revolution: number;
}

/** What has become of a stream. */
export interface Progress extends Pick<Stream, 'latch' | 'ready'> {
  /** The number of bytes that have passed the head. */
  readonly passed: number;
  /** Starts with those bytes. */
  readonly bytes: Uint8Array;
}

type Loop = (...numbers: number[]) => number;

const MODULE = compile(compiled);

export class DmaLoop implements Progress {
  readonly bytes: Uint8Array;
  private readonly cells: Int32Array;
  private readonly loop: Loop;

  constructor(
    memory: Memory,
    private readonly main: Z80,
    private readonly second: Z80,
  ) {
    this.bytes = new Uint8Array(memory.core.buffer, DMA_BYTES, DMA_SIZE);
    this.cells = new Int32Array(memory.core.buffer, DMA_CELLS, 2);
    const imports = { env: { memory: memory.core }, cores: { main: main.core, second: second.core } };
    this.loop = new WebAssembly.Instance(MODULE, imports).exports.run as Loop;
  }

  /** The clocks before the last run of a CPU, or before the one that is going on. */
  get elapsed(): number {
    return this.cells[0];
  }

  get passed(): number {
    return this.cells[1];
  }

  get latch(): number {
    return this.second.latch;
  }

  get ready(): boolean {
    return this.second.latchReady;
  }

  /**
   * Runs for up to `clocks`, which is at most a revolution, and gives those that were used beyond `elapsed`. The second
   * CPU waits a clock in each of the first `waitStates` opcode fetches of an instruction. Neither CPU may be halted.
   */
  run(stream: Stream, clocks: number, waitStates: number): number {
    const { main, second } = this;
    const { source, first, turnStart, trackLength, revolution } = stream;
    const count = Math.min(DMA_SIZE, trackLength - first);
    if (source !== null) this.bytes.set(source.subarray(first, first + count));
    second.latchInput = source === null ? NO_PORT : stream.port;
    second.latchOutput = source === null ? stream.port : NO_PORT;
    second.latch = stream.latch;
    second.latchReady = stream.ready;
    main.limitFetches();
    second.limitFetches();
    const [one, other] = [main.stateAddress, second.stateAddress];
    const used = this.loop(one, other, clocks, waitStates, first, count, turnStart, trackLength, revolution);
    second.latchInput = NO_PORT;
    second.latchOutput = NO_PORT;
    main.makeTrappedWrites();
    second.makeTrappedWrites();
    return used;
  }
}
