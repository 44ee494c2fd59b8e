/**
 * Z80 PIO (U855): two 8-bit ports.
 *
 * Has: output, input, bidirectional and bit mode; the ready and strobe handshake; handshake and bit-pattern interrupts.
 * A strobe stays pending while the port's interrupt is disabled, until an interrupt word that announces a mask.
 * Left out: the length of strobes.
 * Pins that the chip does not drive read as 1 on the board.
 */
import { Device, type Saved } from '../device';
import type { DaisyChain, InterruptLine } from './daisy-chain';

const MODE_OUTPUT = 0;
const MODE_INPUT = 1;
const MODE_BIDIRECTIONAL = 2;
const MODE_BITS = 3;

const WORD_KIND = 0x0f;
const MODE_WORD = 0x0f;
const INTERRUPT_WORD = 0x07;
const ENABLE_WORD = 0x03;

const INTERRUPT_ENABLE = 0x80;
const MATCH_ALL = 0x40;
const MATCH_HIGH = 0x20;
const MASK_FOLLOWS = 0x10;

/** What the board has on one port. */
export interface PioWiring {
  /** The levels that the board puts on the pins. */
  input?(): number;
  /** The levels on the pins, after each data write and each change of mode or direction. */
  output?(pins: number): void;
  /** The ready line has changed. */
  ready?(level: boolean): void;
  /** After each control word, which may have changed `watched`. */
  reprogrammed?(): void;
}

interface PioPortState {
  mode: number;
  output: number;
  input: number;
  /** In bit mode: 1 = input. */
  direction: number;
  /** In bit mode: 0 = watched. */
  mask: number;
  interruptControl: number;
  vector: number;
  expecting: 'command' | 'direction' | 'mask';
  ready: boolean;
  matched: boolean;
  /** A strobe has not had its interrupt yet. */
  strobed: boolean;
}

const afterReset = (vector: number): PioPortState => ({
  mode: MODE_INPUT,
  output: 0,
  input: 0xff,
  direction: 0xff,
  mask: 0xff,
  interruptControl: 0,
  expecting: 'command',
  ready: false,
  matched: false,
  strobed: false,
  vector,
});

export class PioPort extends Device<PioPortState> {
  protected readonly state: PioPortState = afterReset(0);
  private readonly line: InterruptLine;
  private readonly wiring: PioWiring;

  constructor(name: string, chain: DaisyChain, { input, output, ready, reprogrammed }: PioWiring) {
    super();
    this.wiring = { input, output, ready, reprogrammed };
    this.line = chain.attach(name, () => {
      this.state.strobed = false;
      return this.state.vector;
    });
  }

  get ready(): boolean {
    return this.state.ready;
  }

  get bidirectional(): boolean {
    return this.state.mode === MODE_BIDIRECTIONAL;
  }

  /** The levels that the chip drives, with 1 on every other pin. */
  get pins(): number {
    const { mode, output, direction } = this.state;
    if (mode === MODE_INPUT) return 0xff;
    return mode === MODE_BITS ? output | direction : output;
  }

  /** The input pins whose levels can cause an interrupt. */
  get watched(): number {
    const { mode, mask, direction, interruptControl } = this.state;
    return mode === MODE_BITS && interruptControl & INTERRUPT_ENABLE ? direction & ~mask : 0;
  }

  /** The byte that the handshake holds in input or in output mode; null in any other, or if a strobe would interrupt. */
  polledByte(input: boolean): number | null {
    const { state } = this;
    if (state.mode !== (input ? MODE_INPUT : MODE_OUTPUT) || state.interruptControl & INTERRUPT_ENABLE) return null;
    return input ? state.input : state.output;
  }

  reset(): void {
    this.setReady(false);
    Object.assign(this.state, afterReset(this.state.vector));
    this.wiring.output?.(this.pins);
  }

  read(): number {
    const { mode, output, input, direction } = this.state;
    if (mode === MODE_BITS) return (output & ~direction) | (this.boardLevels() & direction);
    if (mode === MODE_OUTPUT) return output;
    if (mode === MODE_INPUT) this.setReady(true);
    return input;
  }

  write(value: number): void {
    this.state.output = value;
    this.wiring.output?.(this.pins);
    if (this.state.mode === MODE_OUTPUT || this.bidirectional) this.setReady(true);
    else this.inputsChanged();
  }

  control(value: number): void {
    const { state } = this;
    const { expecting } = state;
    state.expecting = 'command';
    if (expecting === 'direction') {
      state.direction = value;
      this.wiring.output?.(this.pins);
    } else if (expecting === 'mask') {
      state.mask = value;
    } else if ((value & 1) === 0) {
      state.vector = value;
    } else if ((value & WORD_KIND) === MODE_WORD) {
      this.selectMode(value >> 6);
    } else if ((value & WORD_KIND) === INTERRUPT_WORD) {
      state.interruptControl = value;
      if (value & MASK_FOLLOWS) state.expecting = 'mask';
    } else if ((value & WORD_KIND) === ENABLE_WORD) {
      state.interruptControl = (state.interruptControl & ~INTERRUPT_ENABLE) | (value & INTERRUPT_ENABLE);
    }
    if (state.expecting === 'mask') state.strobed = false;
    if (state.expecting === 'mask' || !(state.interruptControl & INTERRUPT_ENABLE)) {
      state.matched = false;
      this.line.set(false);
    } else if (state.strobed) {
      this.line.set(true);
    }
    this.inputsChanged();
    this.wiring.reprogrammed?.();
  }

  /** The board pulses the strobe: it has taken the output byte, or in input mode offers `value`. */
  strobe(value = 0xff): void {
    if (this.state.mode === MODE_BITS) return;
    if (this.state.mode === MODE_INPUT) this.latch(value);
    this.setReady(false);
    this.interrupt();
  }

  /** The board has changed the levels on the pins. */
  inputsChanged(): void {
    const { state } = this;
    if (state.mode !== MODE_BITS || state.expecting !== 'command') return;
    if (!(state.interruptControl & INTERRUPT_ENABLE)) return;
    const watched = ~state.mask & 0xff;
    const active = (state.interruptControl & MATCH_HIGH ? this.read() : ~this.read()) & watched;
    const matched = active !== 0 && (!(state.interruptControl & MATCH_ALL) || active === watched);
    if (matched && !state.matched) this.line.set(true);
    state.matched = matched;
  }

  latch(value: number): void {
    this.state.input = value;
  }

  interrupt(): void {
    this.state.strobed = true;
    if (this.state.interruptControl & INTERRUPT_ENABLE) this.line.set(true);
  }

  private boardLevels(): number {
    return this.wiring.input?.() ?? 0xff;
  }

  private selectMode(mode: number): void {
    this.state.mode = mode;
    if (mode === MODE_BITS) {
      this.state.expecting = 'direction';
      this.setReady(false);
    }
    this.wiring.output?.(this.pins);
  }

  private setReady(level: boolean): void {
    if (this.state.ready === level) return;
    this.state.ready = level;
    this.wiring.ready?.(level);
  }
}

export class Pio {
  readonly a: PioPort;
  readonly b: PioPort;

  constructor(name: string, chain: DaisyChain, wiringA: PioWiring, wiringB: PioWiring) {
    this.a = new PioPort(`${name}.a`, chain, wiringA);
    this.b = new PioPort(`${name}.b`, chain, wiringB);
  }

  /** In bidirectional mode, port A's input comes with port B's strobe and interrupt. */
  strobeBidirectionalInput(value: number): void {
    if (!this.a.bidirectional) return;
    this.a.latch(value);
    this.b.interrupt();
  }

  reset(): void {
    this.a.reset();
    this.b.reset();
  }

  save(): { a: Saved<PioPort>; b: Saved<PioPort> } {
    return { a: this.a.save(), b: this.b.save() };
  }

  restore(saved: Saved<Pio>): void {
    this.a.restore(saved.a);
    this.b.restore(saved.b);
  }
}
