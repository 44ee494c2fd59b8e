/** A printer with paper in it: bytes in, strikes on pages out. No byte is ever an error. */
import type { Charset } from '../charset';
import { hex } from '../hex';
import { CODE, type CommandSet, SEVEN_BITS } from './commands/command-set';
import { DIALECTS, type Dialect } from './dialects';
import { Mechanism } from './mechanism';
import type { Motion } from './motion';
import type { Pages } from './paper';
import { initialState, type PrinterState } from './state';

const MAX_KINDS_SKIPPED = 8;
const MAX_BYTES_SHOWN = 16;

/** What the printer did not understand. */
export interface Skipped {
  readonly count: number;
  /** The first few different ones, as hexadecimal bytes: `1B 5A`. */
  readonly examples: readonly string[];
}

/** How well a stream suits a printer. */
export interface Fit {
  readonly skipped: number;
  readonly doubts: number;
  /** The escape sequences that it understood, other than the driver's reset. */
  readonly sequences: number;
  /** The bytes of one that is not complete. */
  readonly pending: number;
}

export class Printer {
  private readonly commands: CommandSet;
  private readonly mechanism: Mechanism;
  private skippedCount = 0;
  private readonly skippedKinds = new Set<string>();
  private sequences = 0;

  /** `state` is what an earlier job left behind. Without `inked`, it prints nothing and serves only for its `fit`. */
  constructor(
    readonly dialect: Dialect,
    state: PrinterState = initialState(),
    private readonly inked = true,
  ) {
    this.commands = DIALECTS[dialect].commands;
    this.mechanism = new Mechanism(structuredClone(state), inked);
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

  get fit(): Fit {
    const { doubts, state } = this.mechanism;
    return { skipped: this.skippedCount, doubts, sequences: this.sequences, pending: state.sequence.length };
  }

  /** Strikes beyond `MAX_STRIKES_IN_LINE`. */
  get lostStrikes(): number {
    return this.mechanism.lostStrikes;
  }

  /** The result does not depend on how a stream is divided among calls. */
  write(bytes: Uint8Array): void {
    const { mechanism, inked } = this;
    const mask = this.commands.eightBits ? 0xff : SEVEN_BITS;
    for (let index = 0; index < bytes.length; index++) {
      const byte = bytes[index];
      const isText = byte >= CODE.space && byte < CODE.delete;
      const isIdle = byte === CODE.nul ? !mechanism.state.escp.lowCodesPrint : isText && !inked;
      if (!isIdle || mechanism.state.sequence.length > 0) this.take(byte & mask);
    }
  }

  /** Like `write`, and adds to `motions` what the mechanism does. */
  writeNoting(bytes: Uint8Array, motions: Motion[]): void {
    const { mechanism } = this;
    for (let index = 0; index < bytes.length; index++) {
      const [strikesBefore, x, y] = [mechanism.strikes, mechanism.state.x, mechanism.paper.y];
      this.write(bytes.subarray(index, index + 1));
      const [strikes, across, down] = [mechanism.strikes - strikesBefore, mechanism.state.x - x, mechanism.paper.y - y];
      if (strikes !== 0 || across !== 0 || down !== 0) motions.push({ strikes, across, down });
    }
  }

  /** All that is printed so far, an unfinished line included. `pageLines` null finds the page length by itself. */
  pages(wheel: Charset, pageLines: number | null): Pages {
    return this.mechanism.paper.pages(wheel, pageLines);
  }

  private take(code: number): void {
    const { commands, mechanism } = this;
    const { sequence } = mechanism.state;
    if (sequence.length === 0) {
      const outcome = commands.code(code, mechanism);
      if (outcome === 'more') sequence.push(code);
      else if (outcome === 'unknown') this.skip([code]);
      return;
    }
    sequence.push(code);
    const outcome = commands.sequence(sequence, mechanism);
    if (outcome === 'more') return;
    mechanism.state.sequence = [];
    if (outcome === 'done') {
      if (sequence[1] !== CODE.carriageReturn) this.sequences++;
      return;
    }
    const skipped = { unknown: sequence.length, interrupted: sequence.length - 1, refused: 2 }[outcome];
    this.skip(sequence.slice(0, skipped));
    for (const byte of sequence.slice(skipped)) this.take(byte);
  }

  private skip(bytes: readonly number[]): void {
    this.skippedCount++;
    if (!this.inked || this.skippedKinds.size >= MAX_KINDS_SKIPPED) return;
    const shown = bytes.slice(0, MAX_BYTES_SHOWN);
    this.skippedKinds.add(shown.map((byte) => hex(byte, 2)).join(' '));
  }
}
