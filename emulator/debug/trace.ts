/** A log of BDOS calls, made by watching the main CPU. It works under any CP/M system. */
import type { ReadByte } from '../cpu/disassembler';
import type { Message } from '../errors';
import type { Machine } from '../machine';
import { bdosEntry, bdosFunction, type CallView, LAST_CHARACTER_FUNCTION } from './bdos';
import { CALL_LENGTH, readWord } from './words';

/** `files` leaves out the console and the other character devices. */
export const TRACE_MODES = ['off', 'files', 'all'] as const;
export type TraceMode = (typeof TRACE_MODES)[number];

export const TRACE_LENGTH = 1000;
const LONGEST_JOINED_TEXT = 80;

export interface TraceEntry {
  readonly id: number;
  readonly clock: number;
  /** Three bytes before the return address, where a CALL would be. */
  readonly caller: number;
  readonly function: number;
  readonly argument: Message | string | null;
  /** Null until the call returns, and for functions that give nothing back. */
  readonly result: Message | string | null;
  /** More than 1 for a row of equal calls. Characters that are put out one by one make one text instead. */
  readonly count: number;
}

interface OpenCall {
  readonly de: number;
  readonly returnAddress: number;
  readonly returnSp: number;
}

/** Takes the two calls as one, or gives null. */
function joined(earlier: TraceEntry, later: TraceEntry): TraceEntry | null {
  if (earlier.function !== later.function || JSON.stringify(earlier.result) !== JSON.stringify(later.result)) {
    return null;
  }
  const [first, second] = [earlier.argument, later.argument];
  if (bdosFunction(later.function).writesCharacter && typeof first === 'string' && typeof second === 'string') {
    const ended = first.endsWith('^J"') || first.length > LONGEST_JOINED_TEXT;
    return ended ? null : { ...earlier, argument: first.slice(0, -1) + second.slice(1) };
  }
  return earlier.caller === later.caller && JSON.stringify(first) === JSON.stringify(second)
    ? { ...earlier, count: earlier.count + 1 }
    : null;
}

export class Trace {
  /** The last `TRACE_LENGTH` calls, oldest first. */
  entries: TraceEntry[] = [];
  private lastId = 0;
  private chosenMode: TraceMode = 'off';
  /** The last entry, while it has not returned. */
  private open: OpenCall | null = null;
  private readonly read: ReadByte;

  constructor(private readonly machine: () => Machine) {
    this.read = (address) => machine().peek(address);
  }

  get mode(): TraceMode {
    return this.chosenMode;
  }

  set mode(mode: TraceMode) {
    this.chosenMode = mode;
    if (mode === 'off') this.open = null;
  }

  /** The main CPU stands before an instruction, perhaps not for the first time. */
  checkReturn(): void {
    const { open } = this;
    if (open === null) return;
    const { pc, sp } = this.machine().cpus[0];
    if (pc === open.returnAddress && sp === open.returnSp) this.finish(open);
  }

  /** The main CPU is going to carry out the instruction that it stands before. */
  checkCall(): void {
    const { cpus, clock } = this.machine();
    const { pc, sp, c, de, halted } = cpus[0];
    if (pc !== bdosEntry(this.read) || halted) return;
    this.open = null;
    if (this.mode === 'files' && c > 0 && c <= LAST_CHARACTER_FUNCTION) return;
    const returnAddress = readWord(this.read, sp);
    const caller = (returnAddress - CALL_LENGTH) & 0xffff;
    const argument = bdosFunction(c).argument(this.view(de));
    this.open = { de, returnAddress, returnSp: (sp + 2) & 0xffff };
    this.entries.push({ id: ++this.lastId, clock, caller, function: c, argument, result: null, count: 1 });
    if (this.entries.length > TRACE_LENGTH) this.entries.shift();
  }

  /** Forgets the calls made at or after a time. */
  forgetFrom(clock: number): void {
    this.entries = this.entries.filter((entry) => entry.clock < clock);
    this.open = null;
  }

  private finish({ de }: OpenCall): void {
    const { entries } = this;
    const last = entries.length - 1;
    entries[last] = { ...entries[last], result: bdosFunction(entries[last].function).result(this.view(de)) };
    const both = last > 0 ? joined(entries[last - 1], entries[last]) : null;
    if (both) entries.splice(last - 1, 2, both);
    this.open = null;
  }

  private view(de: number): CallView {
    const { a, hl } = this.machine().cpus[0];
    return { read: this.read, de, a, hl };
  }
}
