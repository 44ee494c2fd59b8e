/** Calls the BDOS of a running guest system from a test, through a small program in the guest. */
import { assembleProgram } from './cpa';
import type { GuestDriver } from './guest-driver';

// biome-ignore format: a table
export const F = {
  reboot: 0, conin: 1, conout: 2, reader: 3, punch: 4, list: 5, direct: 6, getIobyte: 7, setIobyte: 8, print: 9,
  line: 10, status: 11, version: 12, reset: 13, select: 14, open: 15, close: 16, first: 17, next: 18, delete: 19,
  read: 20, write: 21, make: 22, rename: 23, logins: 24, drive: 25, dma: 26, alloc: 27, protect: 28, readOnly: 29,
  attributes: 30, dpb: 31, user: 32, readRandom: 33, writeRandom: 34, size: 35, tell: 36, logout: 37, writeZero: 40,
};

export const NOT_FOUND = 0xff;
export const DMA = 0x80;
const FIRST_FREE = 0x1000;
const SLICE = 4000;
const [IDLE, REQUESTED] = [0, 1];

// It counts in DE while it waits, so that the machine does not take it for a program that wants a key.
const server = assembleProgram(`
        ld sp,1000h
idle:   xor a
        ld (state),a
wait:   inc de
        ld a,(state)
        or a
        jr z,wait
        ld bc,(function)
        ld de,(argument)
        ld ix,1234h
        ld iy,5678h
        call 5
        ld (results),a
        ld a,b
        ld (results+1),a
        ld (results+2),hl
        ld (results+4),ix
        ld (results+6),iy
        jr idle
state:  db ${REQUESTED}
function: dw 0
argument: dw 0
results: ds 8,0`);

export const SERVER = { name: 'SERVER.COM', bytes: server.bytes };

/** The 12 bytes of a name such as `B:X*.TXT` in an FCB. */
export function fcbName(text: string): number[] {
  const [, drive, name, type = ''] = /^(?:(.):)?([^.]*)(?:\.(.*))?$/.exec(text);
  const field = (part, length) => part.replace(/\*$/, '?'.repeat(length)).padEnd(length).slice(0, length);
  const code = drive === '?' ? 0x3f : (drive?.charCodeAt(0) ?? 64) - 64;
  return [code, ...Buffer.from(field(name, 8) + field(type, 3), 'latin1')];
}

export class Bdos {
  private free = FIRST_FREE;

  /** The guest must be at its prompt, with SERVER on the disk in `drive`. */
  constructor(
    readonly driver: GuestDriver,
    private readonly drive = 'A',
  ) {
    this.restart();
  }

  /** Starts the program again after a warm start. */
  restart(): void {
    this.driver.waitForPrompt();
    this.driver.poke(server.symbols.STATE, [REQUESTED]);
    this.driver.machine.keyQueue.paste(`${this.drive}:SERVER\r`);
    this.driver.waitUntil(() => !this.busy, 'the server to start');
  }

  get busy(): boolean {
    return this.driver.machine.peek(server.symbols.STATE) !== IDLE;
  }

  /** Puts bytes into free memory, and gives their address. */
  place(bytes: ArrayLike<number>): number {
    this.driver.poke(this.free, Array.from(bytes));
    this.free += bytes.length;
    return this.free - bytes.length;
  }

  /** Makes the call, and runs until it is over or waits for a key. `keys` are typed as it asks for them. */
  begin(fn: number, argument: number | Fcb = 0, keys = ''): void {
    const { machine } = this.driver;
    const de = argument instanceof Fcb ? argument.address : argument;
    this.driver.poke(server.symbols.FUNCTION, [fn, 0x55, de & 0xff, de >> 8]);
    this.driver.poke(server.symbols.STATE, [REQUESTED]);
    machine.keyQueue.paste(keys);
    machine.run(SLICE);
    if (this.busy) this.driver.waitUntil(() => !this.busy || this.driver.wantsInput, `function ${fn}`);
  }

  /** Gives HL. */
  call(fn: number, argument: number | Fcb = 0, keys = ''): number {
    this.begin(fn, argument, keys);
    if (this.busy) throw new Error(`Function ${fn} did not return:\n${this.driver.text()}`);
    return this.registers.hl;
  }

  /** After the last call. */
  get registers() {
    const at = server.symbols.RESULTS;
    const [a, b] = this.driver.bytes(at, 2);
    return { a, b, hl: this.driver.word(at + 2), ix: this.driver.word(at + 4), iy: this.driver.word(at + 6) };
  }

  fcb(name: string, secondName?: string): Fcb {
    const fcb = new Fcb(this, this.place(new Uint8Array(36)));
    this.driver.poke(fcb.address, fcbName(name));
    if (secondName) this.driver.poke(fcb.address + 16, fcbName(secondName));
    return fcb;
  }

  /** Function 10 into a new buffer. */
  readLine(keys: string, size = 100): string {
    const buffer = this.place([size, ...new Uint8Array(size + 1)]);
    this.call(F.line, buffer, keys);
    return String.fromCharCode(...this.driver.bytes(buffer + 2, this.driver.bytes(buffer + 1, 1)[0]));
  }

  /** The directory entries that a search gives. */
  search(fcb: Fcb): number[][] {
    const entries = [];
    for (let code = this.call(F.first, fcb); code !== NOT_FOUND; code = this.call(F.next)) {
      entries.push(this.driver.bytes(DMA + 32 * code, 32));
    }
    return entries;
  }
}

const FIELDS = { dr: 0, readOnly: 9, system: 10, ex: 12, s1: 13, s2: 14, rc: 15, cr: 32, r2: 35 };

export class Fcb {
  constructor(
    private readonly bdos: Bdos,
    readonly address: number,
  ) {}

  get bytes(): number[] {
    return this.bdos.driver.bytes(this.address, 36);
  }

  get(field: keyof typeof FIELDS): number {
    return this.bytes[FIELDS[field]];
  }

  set(field: keyof typeof FIELDS, value: number): this {
    this.bdos.driver.poke(this.address + FIELDS[field], [value]);
    return this;
  }

  get random(): number {
    return Buffer.from(this.bytes).readUIntLE(33, 3);
  }

  at(record: number): this {
    this.bdos.driver.poke(this.address + 33, [record & 0xff, (record >> 8) & 0xff, record >> 16]);
    return this;
  }

  call(fn: number): number {
    return this.bdos.call(fn, this);
  }

  /** Writes a record that is filled with one byte. */
  write(fill: number, fn = F.write): number {
    this.bdos.driver.poke(DMA, new Uint8Array(128).fill(fill));
    return this.call(fn);
  }

  /** The byte that fills the record, or the error as `{ error }`. */
  read(fn = F.read): number | number[] | { error: number } {
    const error = this.call(fn);
    if (error !== 0) return { error };
    const record = this.bdos.driver.bytes(DMA, 128);
    return new Set(record).size === 1 ? record[0] : record;
  }
}
