/** Where a step ends. */
import { addressAfter, disassemble, type Instruction } from '../cpu/disassembler';
import type { Z80 } from '../cpu/z80';
import type { Machine } from '../machine';

export const STEP_KINDS = ['into', 'over', 'out'] as const;
export type StepKind = (typeof STEP_KINDS)[number];

export interface StopCondition {
  /** Asked before every instruction but the one that the machine stood at. */
  reached(index: 0 | 1): boolean;
  /** The main CPU is about to take an interrupt. */
  interrupted?(): void;
}

/** Follows the code of one CPU, and ignores its interrupt handlers and the other CPU. */
abstract class CpuStopCondition implements StopCondition {
  protected readonly cpu: Z80;
  /** PC and SP before the last instruction. */
  protected lastPc: number;
  protected lastSp: number;
  /** It has yet to get the bus for its first instruction. */
  private waiting: boolean;
  private suspended: { pc: number; sp: number } | null = null;

  constructor(
    private readonly machine: Machine,
    private readonly index: 0 | 1,
  ) {
    this.waiting = index !== machine.activeCpu && !machine.cpus[index].halted;
    this.cpu = machine.cpus[this.index];
    this.lastPc = this.cpu.halted ? (this.cpu.pc - 1) & 0xffff : this.cpu.pc;
    this.lastSp = this.cpu.sp;
  }

  interrupted(): void {
    if (this.index === 0) this.suspended ??= { pc: this.cpu.pc, sp: this.cpu.sp };
  }

  reached(index: 0 | 1): boolean {
    const { cpu, suspended } = this;
    if (index !== this.index || cpu.halted) return false;
    if (suspended && (cpu.pc !== suspended.pc || cpu.sp !== suspended.sp)) return false;
    this.suspended = null;
    const complete = !this.waiting && this.complete();
    this.waiting = false;
    this.lastPc = cpu.pc;
    this.lastSp = cpu.sp;
    return complete;
  }

  protected lastInstruction(): Instruction {
    return disassemble((address) => this.machine.peek(address), this.lastPc);
  }

  protected abstract complete(): boolean;
}

class StepOver extends CpuStopCondition {
  private readonly first = this.lastInstruction();
  private readonly firstSp = this.lastSp;

  protected complete(): boolean {
    const { cpu, first } = this;
    if (first.flow === 'repeat') return cpu.pc !== first.address;
    if (first.flow !== 'call') return true;
    if (cpu.sp !== this.firstSp) return false;
    // A routine that takes its arguments from behind the call returns to a later address.
    return cpu.pc === addressAfter(first) || this.lastInstruction().flow === 'return';
  }
}

/** Ends after a return that pops what was pushed before the step. A BDOS or BIOS may change stacks on the way. */
class StepOut extends CpuStopCondition {
  private baseSp = this.lastSp;
  /** While a nested call runs: the SP that it comes back to. */
  private nested: number | null = null;

  protected complete(): boolean {
    const { sp } = this.cpu;
    if (sp === this.lastSp) return false;
    if (this.nested !== null) {
      if (sp === this.nested) this.nested = null;
      return false;
    }
    const { flow, mnemonic, operands } = this.lastInstruction();
    if (flow === 'call') this.nested = this.lastSp;
    else if (mnemonic === 'LD' && operands[0] === 'SP') this.baseSp = sp;
    const height = ((sp - this.baseSp) << 16) >> 16;
    return flow === 'return' && height > 0;
  }
}

/** `over` and `out` follow that CPU; `into` follows the bus. */
export function stepCondition(machine: Machine, kind: StepKind, cpu: 0 | 1): StopCondition {
  if (kind === 'into') return { reached: (index) => !machine.cpus[index].halted };
  return kind === 'over' ? new StepOver(machine, cpu) : new StepOut(machine, cpu);
}

export function addressCondition(machine: Machine, address: number): StopCondition {
  return { reached: (index) => machine.cpus[index].pc === address && !machine.cpus[index].halted };
}
