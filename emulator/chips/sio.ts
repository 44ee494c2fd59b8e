/**
 * Z80 SIO (U856): two serial channels.
 *
 * Has: asynchronous transfer at the rate of the clock input, the transmit buffer and the three-byte receive queue,
 * parity, framing and overrun errors, break, the modem lines with auto enables, and all four kinds of interrupt with
 * status in the vector.
 * Left out: synchronous modes, the wait/ready output, and the delay of RTS until all is sent. A character that is on
 * its way keeps the rate at which it began.
 */
import { Device, type Saved } from '../device';
import type { Scheduler, Timer } from '../scheduler';
import type { DaisyChain, InterruptLine } from './daisy-chain';
import { bitTimes, decodeFrame, encodeFrame, type FrameFormat } from './serial-frame';

const WR0_POINTER = 0x07;
const RESET_STATUS_INTERRUPT = 2;
const CHANNEL_RESET = 3;
const INTERRUPT_ON_NEXT_CHARACTER = 4;
const RESET_TRANSMIT_INTERRUPT = 5;
const RESET_ERRORS = 6;
const RETURN_FROM_INTERRUPT = 7;

const WR1_STATUS_INTERRUPT = 0x01;
const WR1_TRANSMIT_INTERRUPT = 0x02;
const WR1_STATUS_AFFECTS_VECTOR = 0x04;
const WR1_RECEIVE_MODE = 0x18;
const WR1_RECEIVE_FIRST = 0x08;
const WR1_RECEIVE_ALL_WITH_PARITY = 0x10;
const WR3_RECEIVE_ENABLE = 0x01;
const WR3_AUTO_ENABLES = 0x20;
const WR4_PARITY = 0x01;
const WR4_EVEN = 0x02;
export const WR5_RTS = 0x02;
const WR5_TRANSMIT_ENABLE = 0x08;
export const WR5_BREAK = 0x10;
export const WR5_DTR = 0x80;
/** By the two length bits of WR3 and WR5. */
const WORD_LENGTHS = [5, 7, 6, 8];
/** By bits 3 and 2 of WR4, and by its bits 7 and 6. */
const STOP_BITS = [1, 1, 1.5, 2];
const DIVIDERS = [1, 16, 32, 64];

const RR0_RECEIVED = 0x01;
const RR0_INTERRUPT_PENDING = 0x02;
const RR0_TRANSMIT_EMPTY = 0x04;
export const RR0_DCD = 0x08;
export const RR0_CTS = 0x20;
export const RR0_BREAK = 0x80;
const RR1_ALL_SENT = 0x01;
const RR1_PARITY = 0x10;
const RR1_OVERRUN = 0x20;
const RR1_FRAMING = 0x40;

/** Bits 3 to 1 of a vector with status. */
const CAUSE_MASK = 0x0e;
const CAUSE_CHANNEL_A = 0x08;
const CAUSE_TRANSMIT_EMPTY = 0x00;
const CAUSE_STATUS = 0x02;
const CAUSE_RECEIVED = 0x04;
const CAUSE_ERROR = 0x06;
const CAUSE_NONE = 0x06;

const QUEUE_LENGTH = 3;
const EMPTY = -1;

/** What the board has on one channel. */
export interface SerialWiring {
  /** A character has left the transmitter. */
  transmitted?(byte: number, frame: number): void;
  /** The active inputs, as RR0_DCD, RR0_CTS and RR0_BREAK. The board calls `statusChanged` when they change. */
  modemLines?(): number;
  /** DTR, RTS or break has changed. `before` is as `outputs` was. */
  outputsChanged?(before: number): void;
  /** While this is true no character begins, as if the clock stood still. The board calls `resume` afterwards. */
  holdsTransmitter?(): boolean;
  /** A reset has emptied the receive queue of these. */
  discarded?(bytes: readonly number[]): void;
}

interface ChannelState {
  /** WR0 to WR7. */
  registers: number[];
  pointer: number;
  received: number[];
  /** The error bits of RR1 for each character in `received`. */
  errors: number[];
  /** Parity errors and overruns of characters that have reached the head of the queue. */
  latchedErrors: number;
  /** The inputs as they were after their first change; null while RR0 follows them. */
  latchedStatus: number | null;
  /** The data port keeps giving this while the queue is empty. */
  lastRead: number;
  awaitingFirst: boolean;
  buffer: number;
  shifting: number;
}

/** A reset keeps the two that it is given. */
function afterReset({ registers, lastRead }: Pick<ChannelState, 'registers' | 'lastRead'>): ChannelState {
  return {
    received: [],
    errors: [],
    latchedErrors: 0,
    awaitingFirst: false,
    pointer: 0,
    latchedStatus: null,
    buffer: EMPTY,
    shifting: EMPTY,
    registers,
    lastRead,
  };
}

interface InterruptSource {
  readonly line: InterruptLine;
  cause(): number;
}

export class SioChannel extends Device<ChannelState> {
  protected readonly state: ChannelState = afterReset({ registers: new Array<number>(8).fill(0), lastRead: 0 });
  wiring: SerialWiring = {};
  /** By falling priority. */
  readonly sources: readonly InterruptSource[];
  private readonly receiveLine: InterruptLine;
  private readonly transmitLine: InterruptLine;
  private readonly statusLine: InterruptLine;
  private readonly timer: Timer;

  constructor(
    private readonly sio: Sio,
    name: string,
    channelCause: number,
    private readonly scheduler: Scheduler,
    chain: DaisyChain,
  ) {
    super();
    const source = (kind: string, ownCause: () => number): InterruptSource => {
      const cause = (): number => channelCause | ownCause();
      const line = chain.attach(`${name}.${kind}`, () => {
        // The request stands until its cause is gone.
        line.set(true);
        return sio.vector(cause());
      });
      return { line, cause };
    };
    this.sources = [
      source('receive', () => (this.specialCondition ? CAUSE_ERROR : CAUSE_RECEIVED)),
      source('transmit', () => CAUSE_TRANSMIT_EMPTY),
      source('status', () => CAUSE_STATUS),
    ];
    [this.receiveLine, this.transmitLine, this.statusLine] = this.sources.map(({ line }) => line);
    this.timer = scheduler.timer(name, (due) => this.finishCharacter(due));
  }

  /** True if the receiver is on and everything it received has been read. */
  get drained(): boolean {
    return this.receiving && this.unread === 0;
  }

  get unread(): number {
    return this.state.received.length;
  }

  /** For the character that is on its way out, and the one that waits behind it. */
  get clocksUntilSent(): number {
    if (!this.sending) return 0;
    const next = this.state.buffer === EMPTY ? null : this.duration(this.transmitFormat);
    return this.timer.due - this.scheduler.now + (next ?? 0);
  }

  get interruptsOnReceive(): boolean {
    return this.receiveMode !== 0;
  }

  /** The active outputs, as WR5_DTR, WR5_RTS and WR5_BREAK. */
  get outputs(): number {
    return this.register(5) & (WR5_DTR | WR5_RTS | WR5_BREAK);
  }

  /** The CPU clocks that a character takes to arrive; null while the clock input stands still. */
  get clocksPerCharacter(): number | null {
    return this.duration(this.receiveFormat);
  }

  register(number: number): number {
    return this.state.registers[number];
  }

  reset(): void {
    const { received } = this.state;
    this.setTransmitControl(0);
    Object.assign(this.state, afterReset(this.state));
    for (const number of [1, 3]) this.state.registers[number] = 0;
    this.timer.cancel();
    for (const { line } of this.sources) line.set(false);
    if (received.length > 0) this.wiring.discarded?.(received);
  }

  /** A character has arrived in the format that the receiver expects. */
  receive(byte: number): void {
    this.receiveFrame(encodeFrame(byte, this.receiveFormat));
  }

  receiveFrame(frame: number): void {
    if (!this.receiving) return;
    const { state } = this;
    const { byte, parityError, framingError } = decodeFrame(frame, this.receiveFormat);
    const place = Math.min(this.unread, QUEUE_LENGTH - 1);
    const overrun = this.unread === QUEUE_LENGTH;
    state.received[place] = byte;
    state.errors[place] =
      (parityError ? RR1_PARITY : 0) | (overrun ? RR1_OVERRUN : 0) | (framingError ? RR1_FRAMING : 0);
    if (place === 0) this.headChanged();
    if (state.awaitingFirst) this.receiveLine.set(true);
    state.awaitingFirst = false;
  }

  /** The board has changed an input. RR0 keeps this state of the inputs until the status interrupt is reset. */
  statusChanged(): void {
    this.state.latchedStatus ??= this.inputs;
    if (this.register(1) & WR1_STATUS_INTERRUPT) this.statusLine.set(true);
    this.resume();
  }

  /** Whatever kept a character from beginning may be gone. */
  resume(): void {
    this.startCharacter(this.scheduler.now);
  }

  readData(): number {
    const { state } = this;
    state.lastRead = state.received.shift() ?? state.lastRead;
    state.errors.shift();
    this.headChanged();
    return state.lastRead;
  }

  writeData(value: number): void {
    this.state.buffer = value;
    this.transmitLine.set(false);
    this.resume();
  }

  readStatus(): number {
    const { state, sio } = this;
    const { pointer } = state;
    state.pointer = 0;
    if (pointer === 1) return (state.buffer === EMPTY && !this.sending ? RR1_ALL_SENT : 0) | this.errors;
    if (pointer === 2) return sio.vector(sio.pendingSource()?.cause() ?? CAUSE_NONE);
    return (
      (this.unread > 0 ? RR0_RECEIVED : 0) |
      (this === sio.a && sio.pendingSource() ? RR0_INTERRUPT_PENDING : 0) |
      (state.buffer === EMPTY ? RR0_TRANSMIT_EMPTY : 0) |
      (state.latchedStatus ?? this.inputs)
    );
  }

  writeControl(value: number): void {
    const { state } = this;
    const { pointer } = state;
    if (pointer === 5) this.setTransmitControl(value);
    else state.registers[pointer] = value;
    state.pointer = pointer === 0 ? value & WR0_POINTER : 0;
    if (pointer === 0) this.command((value >> 3) & 7);
    if (pointer === 3 || pointer === 5) this.resume();
    if (pointer === 1) {
      state.awaitingFirst = this.receiveMode === WR1_RECEIVE_FIRST;
      this.requestForHead();
      if (!(value & WR1_TRANSMIT_INTERRUPT)) this.transmitLine.set(false);
      if (!(value & WR1_STATUS_INTERRUPT)) this.statusLine.set(false);
    }
  }

  private get sending(): boolean {
    return this.state.shifting !== EMPTY;
  }

  private get inputs(): number {
    return this.wiring.modemLines?.() ?? 0;
  }

  private get receiveMode(): number {
    return this.register(1) & WR1_RECEIVE_MODE;
  }

  private get receiving(): boolean {
    const on = (this.register(3) & WR3_RECEIVE_ENABLE) !== 0;
    return on && this.enabledBy(RR0_DCD) && this.sio.clockPeriod() !== null;
  }

  private get errors(): number {
    return this.state.latchedErrors | ((this.state.errors[0] ?? 0) & RR1_FRAMING);
  }

  private get specialCondition(): boolean {
    const parity = this.receiveMode === WR1_RECEIVE_ALL_WITH_PARITY ? RR1_PARITY : 0;
    return (this.errors & (RR1_OVERRUN | RR1_FRAMING | parity)) !== 0;
  }

  private get receiveFormat(): FrameFormat {
    return this.format(this.register(3) >> 6);
  }

  private get transmitFormat(): FrameFormat {
    return this.format((this.register(5) >> 5) & 3);
  }

  private format(lengthBits: number): FrameFormat {
    const mode = this.register(4);
    const sense = mode & WR4_EVEN ? 'even' : 'odd';
    const stopBits = STOP_BITS[(mode >> 2) & 3];
    return { length: WORD_LENGTHS[lengthBits], parity: mode & WR4_PARITY ? sense : 'none', stopBits };
  }

  private duration(format: FrameFormat): number | null {
    const period = this.sio.clockPeriod();
    return period === null ? null : Math.ceil(period * DIVIDERS[this.register(4) >> 6] * bitTimes(format));
  }

  private enabledBy(input: number): boolean {
    return !(this.register(3) & WR3_AUTO_ENABLES) || (this.inputs & input) !== 0;
  }

  private headChanged(): void {
    this.state.latchedErrors |= (this.state.errors[0] ?? 0) & ~RR1_FRAMING;
    this.requestForHead();
  }

  private requestForHead(): void {
    const wanted = this.receiveMode > WR1_RECEIVE_FIRST || (this.interruptsOnReceive && this.specialCondition);
    this.receiveLine.set(wanted && this.unread > 0);
  }

  private setTransmitControl(value: number): void {
    const before = this.outputs;
    this.state.registers[5] = value;
    if (this.outputs !== before) this.wiring.outputsChanged?.(before);
  }

  private command(command: number): void {
    if (command === CHANNEL_RESET) this.reset();
    else if (command === RESET_STATUS_INTERRUPT) this.resetStatus();
    else if (command === INTERRUPT_ON_NEXT_CHARACTER) this.state.awaitingFirst = this.receiveMode === WR1_RECEIVE_FIRST;
    else if (command === RESET_TRANSMIT_INTERRUPT) this.transmitLine.set(false);
    else if (command === RESET_ERRORS) this.state.latchedErrors = 0;
    else if (command === RETURN_FROM_INTERRUPT && this === this.sio.a) {
      this.sio.sources.some(({ line }) => line.release());
    }
  }

  /** A change that came while the status was latched is not lost. */
  private resetStatus(): void {
    const { latchedStatus } = this.state;
    this.state.latchedStatus = null;
    this.statusLine.set(false);
    if (latchedStatus !== null && latchedStatus !== this.inputs) this.statusChanged();
  }

  private startCharacter(time: number): void {
    const { state } = this;
    if (state.buffer === EMPTY || this.sending || !(this.register(5) & WR5_TRANSMIT_ENABLE)) return;
    const format = this.transmitFormat;
    const duration = this.duration(format);
    if (duration === null || !this.enabledBy(RR0_CTS) || this.wiring.holdsTransmitter?.()) return;
    state.shifting = state.buffer & ((1 << format.length) - 1);
    state.buffer = EMPTY;
    this.timer.set(time + duration);
    if (this.register(1) & WR1_TRANSMIT_INTERRUPT) this.transmitLine.set(true);
  }

  private finishCharacter(time: number): void {
    const byte = this.state.shifting;
    this.state.shifting = EMPTY;
    this.startCharacter(time);
    if (!(this.outputs & WR5_BREAK)) this.wiring.transmitted?.(byte, encodeFrame(byte, this.transmitFormat));
  }
}

/** What drives the clock inputs of both channels. */
export interface BaudClock {
  /** CPU clocks from pulse to pulse; null while it stands still. */
  readonly pulsePeriod: number | null;
  /** The SIO sets this, to be told when the clock may have started. */
  reprogrammed: (() => void) | null;
}

export class Sio {
  readonly a: SioChannel;
  readonly b: SioChannel;
  readonly sources: readonly InterruptSource[];
  private clock: BaudClock | null = null;

  constructor(name: string, scheduler: Scheduler, chain: DaisyChain) {
    this.a = new SioChannel(this, `${name}.a`, CAUSE_CHANNEL_A, scheduler, chain);
    this.b = new SioChannel(this, `${name}.b`, 0, scheduler, chain);
    this.sources = [...this.a.sources, ...this.b.sources];
  }

  connectClock(clock: BaudClock): void {
    this.clock = clock;
    clock.reprogrammed = () => {
      this.a.resume();
      this.b.resume();
    };
  }

  clockPeriod(): number | null {
    return this.clock?.pulsePeriod ?? null;
  }

  vector(cause: number): number {
    const vector = this.b.register(2);
    return this.b.register(1) & WR1_STATUS_AFFECTS_VECTOR ? (vector & ~CAUSE_MASK) | cause : vector;
  }

  pendingSource(): InterruptSource | undefined {
    return this.sources.find(({ line }) => line.pending);
  }

  reset(): void {
    this.a.reset();
    this.b.reset();
  }

  save(): { a: Saved<SioChannel>; b: Saved<SioChannel> } {
    return { a: this.a.save(), b: this.b.save() };
  }

  restore(saved: Saved<Sio>): void {
    this.a.restore(saved.a);
    this.b.restore(saved.b);
  }
}
