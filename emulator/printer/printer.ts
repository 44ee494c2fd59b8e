/** A printer with paper in it: bytes in, strikes on pages out. No byte is ever an error. */
import type { Charset } from '../charset';
import type { PrinterModel } from '../config';
import { hex } from '../hex';
import { DIABLO_1610 } from './diablo';
import { type CommandSet, initialState, Mechanism, type PrinterState } from './mechanism';
import type { Pages } from './paper';
import { SD1152, SD1152_SET_2, SD1154, SD1157 } from './robotron';

const COMMAND_SETS: Readonly<Record<PrinterModel, CommandSet>> = {
  sd1152: SD1152,
  'sd1152-set2': SD1152_SET_2,
  sd1157: SD1157,
  1154: SD1154,
  diablo1610: DIABLO_1610,
};

const SEVEN_BITS = 0x7f;
const MAX_KINDS_SKIPPED = 8;

/** What the printer did not understand. */
export interface Skipped {
  readonly count: number;
  /** The first few different ones, as hexadecimal bytes: `1B 5A`. */
  readonly examples: readonly string[];
}

export class Printer {
  private readonly commands: CommandSet;
  private readonly mechanism: Mechanism;
  private skippedCount = 0;
  private readonly skippedKinds = new Set<string>();

  /** `state` is what an earlier job left behind. */
  constructor(model: PrinterModel, state: PrinterState = initialState()) {
    this.commands = COMMAND_SETS[model];
    this.mechanism = new Mechanism(structuredClone(state));
  }

  get state(): PrinterState {
    return structuredClone(this.mechanism.state);
  }

  get isBlank(): boolean {
    return this.mechanism.paper.isBlank;
  }

  get skipped(): Skipped {
    return { count: this.skippedCount, examples: [...this.skippedKinds] };
  }

  /** Strikes beyond `MAX_STRIKES_IN_LINE`. */
  get lostStrikes(): number {
    return this.mechanism.lostStrikes;
  }

  /** The result does not depend on how a stream is divided among calls. */
  write(bytes: Uint8Array): void {
    const { commands, mechanism } = this;
    for (const byte of bytes) {
      const code = byte & SEVEN_BITS;
      const { sequence } = mechanism.state;
      if (sequence.length === 0) {
        const outcome = commands.code(code, mechanism);
        if (outcome === 'more') sequence.push(code);
        else if (outcome === 'unknown') this.skip([code]);
      } else {
        sequence.push(code);
        const outcome = commands.sequence(sequence, mechanism);
        if (outcome === 'unknown') this.skip(sequence);
        if (outcome !== 'more') sequence.length = 0;
      }
    }
  }

  /** All that is printed so far, an unfinished line included. `pageLines` null finds the page length by itself. */
  pages(wheel: Charset, pageLines: number | null): Pages {
    return this.mechanism.paper.pages(wheel, pageLines);
  }

  private skip(bytes: readonly number[]): void {
    this.skippedCount++;
    if (this.skippedKinds.size >= MAX_KINDS_SKIPPED) return;
    this.skippedKinds.add(bytes.map((byte) => hex(byte, 2)).join(' '));
  }
}
