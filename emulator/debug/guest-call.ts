/**
 * A subroutine of the guest, called from outside as the BIOS monitor's C command does.
 *
 * It runs on the interrupted program's stack and returns to that program. The registers and the bytes that it pushed
 * over are then put back, so nothing remains of the call but what the routine itself did.
 */
import { CLOCK_HZ } from '../config';
import type { Registers } from '../cpu/z80';
import type { Machine } from '../machine';
import type { Change } from './history';

/** Pushes further down than this are taken to be on another stack. */
const STACK_WINDOW = 128;
/** A program that keeps interrupts disabled for this long is not inside a handler. */
const LONGEST_HANDLER = CLOCK_HZ;

export interface Routine {
  readonly address: number;
  readonly registers?: Partial<Pick<Registers, 'af' | 'bc' | 'de' | 'hl'>>;
}

interface Entered {
  readonly clock: number;
  readonly registers: Registers;
  /** The bytes below SP, downward. */
  readonly below: readonly number[];
}

export class GuestCall {
  /** The clock and the routine's registers, once it has returned. */
  result: { readonly clock: number; readonly registers: Registers } | null = null;
  private entered: Entered | null = null;
  private readonly askedAt: number;
  /** Places in `below`. */
  private readonly pushed = new Set([0, 1]);
  private lastSp = -1;

  constructor(
    private readonly machine: Machine,
    readonly routine: Routine,
  ) {
    this.askedAt = machine.clock;
  }

  get started(): boolean {
    return this.entered !== null;
  }

  /** Whether the routine was running at that time. */
  spans(clock: number): boolean {
    return this.entered !== null && clock >= this.entered.clock && (!this.result || clock < this.result.clock);
  }

  /** Asked before each instruction of the main CPU: true when it is time to enter, or to leave. */
  due(): boolean {
    const { machine, entered } = this;
    const { pc, sp, iff1, interruptsDeferred } = machine.cpus[0];
    if (entered === null) {
      return !machine.diskBusy && !interruptsDeferred && (iff1 || machine.clock - this.askedAt > LONGEST_HANDLER);
    }
    const depth = (entered.registers.sp - sp) & 0xffff;
    if (((this.lastSp - sp) & 0xffff) === 2 && depth >= 2 && depth <= STACK_WINDOW) {
      this.pushed.add(depth - 1).add(depth - 2);
    }
    this.lastSp = sp;
    return depth === 0 && pc === entered.registers.pc;
  }

  /** Gives the change that starts the routine. */
  enter(): Change {
    const { machine, routine } = this;
    const registers = machine.cpus[0].registers();
    const { pc, sp } = registers;
    const below = Array.from({ length: STACK_WINDOW }, (_, place) => machine.peek(sp - 1 - place));
    this.entered = { clock: machine.clock, registers, below };
    return (target) => {
      target.poke(sp - 1, pc >> 8);
      target.poke(sp - 2, pc & 0xff);
      target.cpus[0].setRegisters({ ...routine.registers, pc: routine.address, sp: (sp - 2) & 0xffff, halted: false });
    };
  }

  /** Gives the change that puts the program back as it was. */
  leave(): Change {
    const { machine, entered } = this;
    if (entered === null) return () => {};
    this.result = { clock: machine.clock, registers: machine.cpus[0].registers() };
    const places = [...this.pushed];
    return (target) => {
      for (const place of places) target.poke(entered.registers.sp - 1 - place, entered.below[place]);
      target.cpus[0].setRegisters(entered.registers);
    };
  }
}
