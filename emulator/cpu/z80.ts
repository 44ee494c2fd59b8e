/**
 * Zilog's Z80 (NMOS), or its East German copy, the U880. The one known difference is that the U880's block I/O leaves
 * the carry alone, which UDOS relies on. Its other flags there are taken to be the Z80's.
 *
 * Has: every opcode, the undocumented flags with the hidden WZ and Q registers behind them, exact clock counts,
 * NMI and interrupt modes 0 to 2.
 * Left out: the order of bus cycles within an instruction, wait states, and mode 0 instructions of more than one byte.
 *
 * This file holds the registers, bus access and interrupts. The instructions are in ./instructions.
 */

import * as fastPath from './fast-path';
import { UNPREFIXED } from './instructions/unprefixed';
import * as layout from './memory';

export type CpuModel = 'Z80' | 'U880';

export interface Bus {
  /** `port` has all 16 address bits. */
  input(port: number): number;
  output(port: number, value: number): void;
  /** A write to a block with a write trap. It reaches memory only if the bus puts it there. */
  trappedWrite(address: number, value: number): void;
  /** Told of every read but instruction fetches, while `Z80.watchReads` is set. A run is then one instruction. */
  watchedRead(address: number): void;
  /** The CPU has executed RETI. */
  returnFromInterrupt(): void;
}

export interface Registers {
  af: number;
  bc: number;
  de: number;
  hl: number;
  af2: number;
  bc2: number;
  de2: number;
  hl2: number;
  ix: number;
  iy: number;
  sp: number;
  pc: number;
  i: number;
  r: number;
  im: number;
  iff1: boolean;
  iff2: boolean;
  halted: boolean;
}

/** The registers, and what the last instruction leaves behind for the next. */
export interface Z80State extends Registers {
  wz: number;
  wroteFlags: boolean;
  /** After EI or a lone prefix. */
  interruptsDeferred: boolean;
  /** After LD A,I or LD A,R. */
  copiedIff2: boolean;
}

const { LAST_READ, WRITE_TRAPS } = layout;
const { runFastPath, NO_OPCODE } = fastPath;
const { handlers: HANDLERS } = UNPREFIXED;

/** A bus with nothing on it. */
export const EMPTY_BUS: Bus = {
  input: () => 0xff,
  output() {},
  trappedWrite() {},
  watchedRead() {},
  returnFromInterrupt() {},
};

const NEVER = -2;
const PARITY_FLAG = 0x04;
const NMI_ADDRESS = 0x66;
const MODE_1_ADDRESS = 0x38;
/** Keeps the counters of one run within the engine's small integers. */
const LONGEST_RUN = 1 << 24;

export class Z80 {
  a = 0xff;
  f = 0xff;
  bc = 0;
  de = 0;
  hl = 0;
  pc = 0;
  sp = 0xffff;
  wz = 0;
  /** Clocks since `run` was entered, the current instruction included. */
  clocks = 0;
  /** `run` starts no instruction once `clocks` has reached this. The bus may lower it. */
  limit = 0;

  /**
   * Counts opcode fetches; its low seven bits are those of R. The three stamps after it hold its value at the last
   * instruction of their kind, so that no other instruction has to clear a flag.
   */
  fetches = 0;
  wroteFlagsAt = NEVER;
  deferredInterruptsAt = NEVER;
  copiedIff2At = NEVER;

  ix = 0;
  iy = 0;
  af2 = 0;
  bc2 = 0;
  de2 = 0;
  hl2 = 0;
  i = 0;
  im = 0;
  iff1 = false;
  iff2 = false;
  halted = false;
  watchReads = false;
  private refreshBit7 = 0;

  readonly bytes: Uint8Array;
  readonly cells: Uint8Array;

  constructor(
    memory: layout.Memory,
    readonly bus: Bus,
    readonly model: CpuModel = 'Z80',
  ) {
    this.bytes = memory.bytes;
    this.cells = memory.cells;
  }

  get b(): number {
    return this.bc >> 8;
  }
  set b(value: number) {
    this.bc = (value << 8) | (this.bc & 0xff);
  }
  get c(): number {
    return this.bc & 0xff;
  }
  set c(value: number) {
    this.bc = (this.bc & 0xff00) | value;
  }
  get d(): number {
    return this.de >> 8;
  }
  set d(value: number) {
    this.de = (value << 8) | (this.de & 0xff);
  }
  get e(): number {
    return this.de & 0xff;
  }
  set e(value: number) {
    this.de = (this.de & 0xff00) | value;
  }
  get h(): number {
    return this.hl >> 8;
  }
  set h(value: number) {
    this.hl = (value << 8) | (this.hl & 0xff);
  }
  get l(): number {
    return this.hl & 0xff;
  }
  set l(value: number) {
    this.hl = (this.hl & 0xff00) | value;
  }
  get af(): number {
    return (this.a << 8) | this.f;
  }
  set af(value: number) {
    this.a = value >> 8;
    this.f = value & 0xff;
  }
  get r(): number {
    return this.refreshBit7 | (this.fetches & 0x7f);
  }
  set r(value: number) {
    this.refreshBit7 = value & 0x80;
    this.rebaseFetches(value & 0x7f);
  }

  /** Runs whole instructions for at least `clocks`, or until HALT, EI, RETN or the bus ends the run. Gives the clocks used. */
  run(clocks: number): number {
    const limit = Math.max(1, Math.min(clocks, LONGEST_RUN)) | 0;
    if (this.fetches > LONGEST_RUN) this.rebaseFetches(this.fetches & 0x7f);
    if (this.halted) {
      const idleFetches = (limit + 3) >> 2;
      this.fetches += idleFetches;
      return 4 * idleFetches;
    }
    this.clocks = 0;
    this.limit = limit;
    if (limit === 1 || this.watchReads) {
      this.limit = 0;
      UNPREFIXED.execute(this, this.fetchOpcode());
    }
    while (this.clocks < this.limit) {
      const opcode = runFastPath(this);
      if (opcode !== NO_OPCODE) HANDLERS[opcode](this);
    }
    const used = this.clocks;
    this.clocks = 0;
    return used;
  }

  /** True between EI, or a lone prefix, and the end of the next instruction. */
  get interruptsDeferred(): boolean {
    return this.deferredInterruptsAt === this.fetches;
  }

  /** Takes a maskable interrupt with `vector` on the data bus; the caller has checked that it may. Gives the clocks used. */
  interrupt(vector: number): number {
    if (this.copiedIff2At === this.fetches) this.f &= ~PARITY_FLAG;
    this.iff2 = false;
    this.acknowledge();
    if (this.im === 0) {
      UNPREFIXED.execute(this, vector);
      const used = this.clocks + 2;
      this.clocks = 0;
      return used;
    }
    this.push(this.pc);
    this.jump(this.im === 1 ? MODE_1_ADDRESS : this.readWord((this.i << 8) | vector));
    return this.im === 1 ? 13 : 19;
  }

  /** Takes a non-maskable interrupt. Gives the clocks used. */
  nonMaskableInterrupt(): number {
    this.acknowledge();
    this.push(this.pc);
    this.jump(NMI_ADDRESS);
    return 11;
  }

  reset(): void {
    this.setRegisters({ af: 0xffff, sp: 0xffff, pc: 0, i: 0, r: 0, im: 0, iff1: false, iff2: false, halted: false });
  }

  registers(): Registers {
    const { af, bc, de, hl, af2, bc2, de2, hl2, ix, iy, sp, pc, i, r, im, iff1, iff2, halted } = this;
    return { af, bc, de, hl, af2, bc2, de2, hl2, ix, iy, sp, pc, i, r, im, iff1, iff2, halted };
  }

  /** Values must fit their registers. */
  setRegisters(registers: Partial<Registers>): void {
    // `| 0`: a number that came from another thread may be boxed, and would slow its field down for good.
    for (const [name, value] of Object.entries(registers)) {
      Object.assign(this, { [name]: typeof value === 'number' ? value | 0 : value });
    }
  }

  save(): Z80State {
    return {
      ...this.registers(),
      wz: this.wz,
      wroteFlags: this.wroteFlagsAt === this.fetches,
      interruptsDeferred: this.interruptsDeferred,
      copiedIff2: this.copiedIff2At === this.fetches,
    };
  }

  restore({ wz, wroteFlags, interruptsDeferred, copiedIff2, ...registers }: Z80State): void {
    this.setRegisters(registers);
    this.wz = wz | 0;
    this.wroteFlagsAt = wroteFlags ? this.fetches : NEVER;
    this.deferredInterruptsAt = interruptsDeferred ? this.fetches : NEVER;
    this.copiedIff2At = copiedIff2 ? this.fetches : NEVER;
  }

  // What follows is for the instructions.

  setFlags(flags: number): void {
    this.f = flags;
    this.wroteFlagsAt = this.fetches;
  }

  fetch(): number {
    const address = this.pc;
    this.pc = (address + 1) & 0xffff;
    this.cells[LAST_READ + (address >> 6)] = address;
    return this.cells[address];
  }

  fetchOpcode(): number {
    this.fetches = (this.fetches + 1) | 0;
    return this.fetch();
  }

  fetchWord(): number {
    return this.fetch() | (this.fetch() << 8);
  }

  fetchDisplacement(): number {
    return (this.fetch() << 24) >> 24;
  }

  read(address: number): number {
    if (this.watchReads === true) this.bus.watchedRead(address);
    this.cells[LAST_READ + (address >> 6)] = address;
    return this.cells[address];
  }

  write(address: number, value: number): void {
    if (this.cells[WRITE_TRAPS + (address >> 6)] === 0) this.cells[address] = value;
    else this.bus.trappedWrite(address, value);
  }

  readWord(address: number): number {
    return this.read(address) | (this.read((address + 1) & 0xffff) << 8);
  }

  push(value: number): void {
    this.write((this.sp - 1) & 0xffff, value >> 8);
    this.sp = (this.sp - 2) & 0xffff;
    this.write(this.sp, value & 0xff);
  }

  pop(): number {
    const address = this.sp;
    this.sp = (address + 2) & 0xffff;
    return this.readWord(address);
  }

  jump(address: number): void {
    this.pc = address;
    this.wz = address;
  }

  private acknowledge(): void {
    this.iff1 = false;
    this.halted = false;
    this.limit = 0;
    this.fetches++;
  }

  private rebaseFetches(fetches: number): void {
    const moved = (stamp: number): number => (stamp === this.fetches ? fetches : NEVER);
    this.wroteFlagsAt = moved(this.wroteFlagsAt);
    this.deferredInterruptsAt = moved(this.deferredInterruptsAt);
    this.copiedIff2At = moved(this.copiedIff2At);
    this.fetches = fetches;
  }
}

fastPath.warmUpFastPath(new Z80(new layout.Memory(), EMPTY_BUS));
