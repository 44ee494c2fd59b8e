/**
 * Zilog's Z80 (NMOS), or its East German copy, the U880. The one known difference is that the U880's block I/O leaves
 * the carry alone, which UDOS relies on. Its other flags there are taken to be the Z80's.
 *
 * Has: every opcode, the undocumented flags with the hidden WZ and Q registers behind them, exact clock counts,
 * NMI and interrupt modes 0 to 2.
 * Left out: the order of bus cycles within an instruction, wait states, and mode 0 instructions of more than one byte.
 *
 * This file holds the registers, the runs and the interrupts. The instructions are defined in ./instructions.
 */

import { type Core, FETCH, instantiateCore, type Ports } from './core';
import { BLOCK_SHIFT, type Memory } from './memory';
import { CpuState } from './state';

export type CpuModel = 'Z80' | 'U880';

/** Of accesses to memory it is told when their instruction has ended, in their order. */
export interface Bus extends Ports {
  /** A write to a block with a write trap. It reaches memory only if the bus puts it there. */
  trappedWrite(address: number, value: number): void;
  /** Every read but instruction fetches, while `Z80.watchReads` is set. A run is then one instruction. */
  watchedRead(address: number): void;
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

export const NO_PORT = -1;

const NEVER = -2;
const PARITY_FLAG = 0x04;
const NMI_ADDRESS = 0x66;
const MODE_1_ADDRESS = 0x38;
/** Keeps the counters of one run within the engine's small integers. */
const LONGEST_RUN = 1 << 24;

export class Z80 extends CpuState {
  watchReads = false;
  readonly bytes: Uint8Array;
  readonly core: Core;
  readonly stateAddress = this.cells.byteOffset;

  constructor(
    private readonly memory: Memory,
    readonly bus: Bus,
    model: CpuModel = 'Z80',
  ) {
    super(memory.allocateState());
    this.bytes = memory.bytes;
    this.core = instantiateCore(memory, bus);
    this.isU880 = model === 'U880';
    this.wroteFlagsAt = NEVER;
    this.deferredInterruptsAt = NEVER;
    this.copiedIff2At = NEVER;
    this.latchInput = NO_PORT;
    this.latchOutput = NO_PORT;
    this.reset();
  }

  get b(): number {
    return this.bc >> 8;
  }
  get c(): number {
    return this.bc & 0xff;
  }
  get d(): number {
    return this.de >> 8;
  }
  get e(): number {
    return this.de & 0xff;
  }
  get h(): number {
    return this.hl >> 8;
  }
  get l(): number {
    return this.hl & 0xff;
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
    this.limitFetches();
    if (this.halted) {
      const idleFetches = (limit + 3) >> 2;
      this.fetches += idleFetches;
      return 4 * idleFetches;
    }
    this.limit = this.watchReads ? 0 : limit;
    do this.execute(FETCH);
    while (this.clocks < this.limit);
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
      this.execute(vector);
      const used = this.clocks + 2;
      this.clocks = 0;
      return used;
    }
    this.callHandler(this.im === 1 ? MODE_1_ADDRESS : (this.i << 8) | vector, this.im === 2);
    return this.im === 1 ? 13 : 19;
  }

  /** Takes a non-maskable interrupt. Gives the clocks used. */
  nonMaskableInterrupt(): number {
    this.acknowledge();
    this.callHandler(NMI_ADDRESS, false);
    return 11;
  }

  reset(): void {
    this.af = this.sp = 0xffff;
    this.pc = this.i = this.r = this.im = 0;
    this.iff1 = this.iff2 = this.halted = false;
  }

  registers(): Registers {
    const { af, bc, de, hl, af2, bc2, de2, hl2, ix, iy, sp, pc, i, r, im, iff1, iff2, halted } = this;
    return { af, bc, de, hl, af2, bc2, de2, hl2, ix, iy, sp, pc, i, r, im, iff1, iff2, halted };
  }

  /** Values must fit their registers. */
  setRegisters(registers: Partial<Registers>): void {
    Object.assign(this, registers);
  }

  save(): Z80State {
    return Object.assign(this.registers(), {
      wz: this.wz,
      wroteFlags: this.wroteFlagsAt === this.fetches,
      interruptsDeferred: this.interruptsDeferred,
      copiedIff2: this.copiedIff2At === this.fetches,
    });
  }

  restore({ wz, wroteFlags, interruptsDeferred, copiedIff2, ...registers }: Z80State): void {
    this.setRegisters(registers);
    this.wz = wz;
    this.wroteFlagsAt = wroteFlags ? this.fetches : NEVER;
    this.deferredInterruptsAt = interruptsDeferred ? this.fetches : NEVER;
    this.copiedIff2At = copiedIff2 ? this.fetches : NEVER;
  }

  /** Comes before a run of the core. */
  limitFetches(): void {
    if (this.fetches > LONGEST_RUN) this.rebaseFetches(this.fetches & 0x7f);
  }

  /** Comes after a run of the core, which only notes them. */
  makeTrappedWrites(): void {
    const { trappedWrites } = this;
    if (trappedWrites === 0) return;
    this.trappedWrites = 0;
    this.bus.trappedWrite(this.firstTrapped & 0xffff, (this.firstTrapped >> 16) & 0xff);
    if (trappedWrites === 2) this.bus.trappedWrite(this.secondTrapped & 0xffff, (this.secondTrapped >> 16) & 0xff);
  }

  private execute(opcode: number): void {
    if (this.watchReads) this.dataRead = 0;
    this.core(this.stateAddress, opcode);
    if (this.watchReads) {
      for (let offset = 0; offset < this.dataRead >> 16; offset++)
        this.bus.watchedRead((this.dataRead + offset) & 0xffff);
    }
    this.makeTrappedWrites();
  }

  /** With `isVector`, the handler's address is the word at `address`. */
  private callHandler(address: number, isVector: boolean): void {
    this.push(this.pc >> 8);
    this.push(this.pc & 0xff);
    this.pc = isVector ? this.read(address) | (this.read((address + 1) & 0xffff) << 8) : address;
    this.wz = this.pc;
  }

  private push(byte: number): void {
    const sp = (this.sp - 1) & 0xffff;
    this.sp = sp;
    if (this.memory.writeTraps[sp >> BLOCK_SHIFT] === 0) this.bytes[sp] = byte;
    else this.bus.trappedWrite(sp, byte);
  }

  private read(address: number): number {
    if (this.watchReads) this.bus.watchedRead(address);
    this.memory.lastRead[address >> BLOCK_SHIFT] = address;
    return this.bytes[address];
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
