/**
 * The V.24 line between the main thread, which has the socket, and the machine's thread. It lies in shared memory,
 * because that thread takes no message during a step of a script, and must take no input while it shows the past.
 */
import { PLUGS, type Plug } from '../../emulator/cards/v24-socket';

/** A power of two. */
export const RING_BYTES = 1 << 16;
const RING_HEADER = 2 * Int32Array.BYTES_PER_ELEMENT;
const [WRITTEN, READ] = [0, 1];

const [PLUG, CONNECTED, UNREAD] = [0, 1, 2];
const CELLS = 3;

/** For one thread that writes and one that reads. */
class ByteRing {
  private readonly counts: Int32Array;
  private readonly bytes: Uint8Array;

  constructor(memory: SharedArrayBuffer, offset: number) {
    this.counts = new Int32Array(memory, offset, 2);
    this.bytes = new Uint8Array(memory, offset + RING_HEADER, RING_BYTES);
  }

  get length(): number {
    return (Atomics.load(this.counts, WRITTEN) - Atomics.load(this.counts, READ)) | 0;
  }

  /** Gives how many had room. */
  write(bytes: ArrayLike<number>): number {
    const count = Math.min(bytes.length, RING_BYTES - this.length);
    const start = Atomics.load(this.counts, WRITTEN);
    for (let index = 0; index < count; index++) this.bytes[(start + index) & (RING_BYTES - 1)] = bytes[index];
    Atomics.add(this.counts, WRITTEN, count);
    return count;
  }

  read(most = RING_BYTES): Uint8Array {
    const length = Math.max(0, Math.min(most, this.length));
    const start = Atomics.load(this.counts, READ);
    const bytes = Uint8Array.from({ length }, (_, index) => this.bytes[(start + index) & (RING_BYTES - 1)]);
    Atomics.add(this.counts, READ, length);
    return bytes;
  }
}

const RING_SIZE = RING_HEADER + RING_BYTES;

export class SharedLine {
  readonly toGuest: ByteRing;
  readonly fromGuest: ByteRing;
  private readonly cells: Int32Array;

  constructor(readonly memory = new SharedArrayBuffer(2 * RING_SIZE + CELLS * Int32Array.BYTES_PER_ELEMENT)) {
    this.toGuest = new ByteRing(memory, 0);
    this.fromGuest = new ByteRing(memory, RING_SIZE);
    this.cells = new Int32Array(memory, 2 * RING_SIZE, CELLS);
  }

  /** What is to be in the socket. Null, as at first, leaves what the machine has. */
  get plug(): Plug | null {
    return PLUGS[Atomics.load(this.cells, PLUG) - 1] ?? null;
  }
  set plug(plug: Plug) {
    Atomics.store(this.cells, PLUG, PLUGS.indexOf(plug) + 1);
  }

  get connected(): boolean {
    return Atomics.load(this.cells, CONNECTED) === 1;
  }
  set connected(connected: boolean) {
    Atomics.store(this.cells, CONNECTED, Number(connected));
  }

  /** Bytes that the machine has taken from `toGuest`, and the guest has yet to read. */
  get unread(): number {
    return Atomics.load(this.cells, UNREAD);
  }
  set unread(count: number) {
    Atomics.store(this.cells, UNREAD, count);
  }
}
