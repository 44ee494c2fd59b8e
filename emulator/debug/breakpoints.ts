/** Breakpoints, and the probe that finds their hits. */
import { disassemble, type ReadByte } from '../cpu/disassembler';
import { ADDRESS_SPACE } from '../cpu/memory';
import { UserError } from '../errors';
import type { Machine } from '../machine';
import { bdosEntry } from './bdos';
import { parseHex } from './words';

export const BREAKPOINT_KINDS = ['address', 'memory', 'port', 'bdos'] as const;
export type BreakpointKind = (typeof BREAKPOINT_KINDS)[number];

export const ACCESSES = ['any', 'read', 'write'] as const;
export type Access = (typeof ACCESSES)[number];

export const BYTE_REGISTERS = ['a', 'b', 'c', 'd', 'e', 'h', 'l'] as const;
export const REGISTER_PAIRS = ['bc', 'de', 'hl', 'ix', 'iy', 'sp', 'pc'] as const;
export const COMPARISONS = ['=', '<>', '<', '>'] as const;

/** Looked at where the machine would stop: before an instruction, or after an access. */
export interface Condition {
  readonly register: (typeof BYTE_REGISTERS)[number] | (typeof REGISTER_PAIRS)[number];
  readonly comparison: (typeof COMPARISONS)[number];
  readonly value: number;
}

/** Reads `A=0D` or `hl>8000`. Null for an empty text. */
export function parseCondition(text: string): Condition | null {
  if (text.trim() === '') return null;
  const [, name, sign, number = ''] = /^\s*([a-z]+)\s*([<>=!]+)(.*)$/.exec(text.toLowerCase()) ?? [];
  const register = [...BYTE_REGISTERS, ...REGISTER_PAIRS].find((known) => known === name);
  const comparison = COMPARISONS.find((known) => known === ({ '==': '=', '!=': '<>' }[sign] ?? sign));
  const value = parseHex(number, register?.length === 1 ? 0xff : 0xffff);
  if (register && comparison && value !== null) return { register, comparison, value };
  throw new UserError({
    en: 'A condition is a register, then =, <>, < or >, then a hexadecimal number that fits it: A=0D, HL>8000.',
    de: 'Eine Bedingung ist ein Register, dann =, <>, < oder >, dann eine passende Hexadezimalzahl: A=0D, HL>8000.',
  });
}

export interface BreakpointRule {
  readonly kind: BreakpointKind;
  /** The first and last address, port or function number. */
  readonly from: number;
  readonly to: number;
  /** Counts for memory and ports only. */
  readonly access: Access;
  readonly condition: Condition | null;
  /** For addresses and memory: it counts only while `Machine.cardPageAt` gives this page. `place` is its name there. */
  readonly bank?: { readonly cardPage: number; readonly place: string | null };
}

export interface Breakpoint extends BreakpointRule {
  readonly id: number;
  readonly enabled: boolean;
}

export interface Hit {
  readonly id: number;
  readonly kind: BreakpointKind;
  /** The address, port or function number that matched. */
  readonly at: number;
  readonly write: boolean;
  readonly cpu: 0 | 1;
  /** The address of the instruction that did it. */
  readonly by: number;
}

type HitCandidate = Omit<Hit, 'id' | 'cpu'>;

const KIND_BITS: Record<BreakpointKind, number> = { address: 1, memory: 2, port: 4, bdos: 8 };

/** Sees every instruction and access of one stretch of running, and says when a breakpoint is hit. */
export class BreakpointMatcher {
  readonly watchesMemory: boolean;
  /** For each number, the kinds of breakpoint that cover it. */
  private readonly covered = new Uint8Array(ADDRESS_SPACE);
  private readonly watchesBdos: boolean;
  private readonly read: ReadByte;
  private readonly lastPc = [-1, -1];
  private lastCpu: 0 | 1 = 0;
  /** Where the main CPU was interrupted before an instruction had ended. */
  private interruptedAt = -1;
  /** Those of the last instruction's accesses that are covered. */
  private accesses: HitCandidate[] = [];

  constructor(
    private readonly machine: Machine,
    private readonly breakpoints: readonly Breakpoint[],
  ) {
    for (const { kind, from, to } of breakpoints) {
      for (let at = from; at <= to; at++) this.covered[at] |= KIND_BITS[kind];
    }
    this.watchesMemory = breakpoints.some(({ kind }) => kind === 'memory');
    this.watchesBdos = breakpoints.some(({ kind }) => kind === 'bdos');
    this.read = (address) => machine.peek(address);
  }

  access(kind: 'memory' | 'port', at: number, write: boolean): void {
    if (this.covered[at] & KIND_BITS[kind]) this.accesses.push({ kind, at, write, by: this.lastPc[this.lastCpu] });
  }

  /** The main CPU is about to take an interrupt. */
  interrupted(): void {
    if (this.machine.cpus[0].pc === this.lastPc[0]) this.interruptedAt = this.lastPc[0];
  }

  /** To be called before every instruction. */
  check(index: 0 | 1): Hit | null {
    const hit = this.accessHit() ?? this.instructionHit(index);
    this.lastCpu = index;
    if (!this.machine.cpus[index].halted) this.lastPc[index] = this.machine.cpus[index].pc;
    return hit;
  }

  private accessHit(): Hit | null {
    const { accesses } = this;
    if (accesses.length === 0) return null;
    this.accesses = [];
    return accesses.map((candidate) => this.match(candidate, this.lastCpu)).find((hit) => hit !== null) ?? null;
  }

  private instructionHit(index: 0 | 1): Hit | null {
    const { pc, bc, halted } = this.machine.cpus[index];
    if (halted) return null;
    if (this.covered[pc] & KIND_BITS.address && !this.repeating(index, pc)) {
      const hit = this.match({ kind: 'address', at: pc, write: false, by: pc }, index);
      if (hit) return hit;
    }
    if (!this.watchesBdos || index !== 0 || pc !== bdosEntry(this.read)) return null;
    return this.match({ kind: 'bdos', at: bc & 0xff, write: false, by: pc }, index);
  }

  /** LDIR and its like come back to their own address for every byte. */
  private repeating(index: number, pc: number): boolean {
    const again = pc === this.lastPc[index] || pc === this.interruptedAt;
    if (pc === this.interruptedAt) this.interruptedAt = -1;
    return again && disassemble(this.read, pc).flow === 'repeat';
  }

  private match(candidate: HitCandidate, index: 0 | 1): Hit | null {
    const { kind, at, write } = candidate;
    const directed = kind === 'memory' || kind === 'port';
    const found = this.breakpoints.find(
      (breakpoint) =>
        breakpoint.kind === kind &&
        at >= breakpoint.from &&
        at <= breakpoint.to &&
        (!breakpoint.bank || breakpoint.bank.cardPage === this.machine.cardPageAt(at)) &&
        !(directed && breakpoint.access === (write ? 'read' : 'write')) &&
        this.holds(breakpoint.condition, index),
    );
    return found ? { id: found.id, cpu: index, ...candidate } : null;
  }

  private holds(condition: Condition | null, index: number): boolean {
    if (condition === null) return true;
    const difference = this.machine.cpus[index][condition.register] - condition.value;
    return { '=': difference === 0, '<>': difference !== 0, '<': difference < 0, '>': difference > 0 }[
      condition.comparison
    ];
  }
}
