/**
 * Z80 SIO (U856): two serial channels.
 *
 * Has: asynchronous transfer with the time a character takes, the transmit buffer and the three-byte receive queue,
 * word length and parity bit, overrun, CTS and DCD as levels, receive and transmit interrupts with status in the vector.
 * Left out: synchronous modes, break, parity and framing errors, external/status interrupts, and the clock input:
 * the board states the length of a bit.
 */
import { Device, type Saved } from '../device';
import type { Scheduler, Timer } from '../scheduler';
import type { DaisyChain, InterruptLine } from './daisy-chain';

const WR0_POINTER = 0x07;
const CHANNEL_RESET = 3;
const INTERRUPT_ON_NEXT_CHARACTER = 4;
const RESET_TRANSMIT_INTERRUPT = 5;
const RESET_ERRORS = 6;
const RETURN_FROM_INTERRUPT = 7;

const WR1_TRANSMIT_INTERRUPT = 0x02;
const WR1_STATUS_AFFECTS_VECTOR = 0x04;
const WR1_RECEIVE_MODE = 0x18;
const WR1_RECEIVE_FIRST = 0x08;
const WR3_RECEIVE_ENABLE = 0x01;
const WR4_PARITY = 0x01;
const WR4_EVEN = 0x02;
const WR4_TWO_STOP_BITS = 0x08;
const WR5_TRANSMIT_ENABLE = 0x08;
/** By the two length bits of WR3 and WR5. */
const WORD_LENGTHS = [5, 7, 6, 8];

const RR0_RECEIVED = 0x01;
const RR0_INTERRUPT_PENDING = 0x02;
const RR0_TRANSMIT_EMPTY = 0x04;
export const RR0_DCD = 0x08;
export const RR0_CTS = 0x20;
const RR1_ALL_SENT = 0x01;
const RR1_OVERRUN = 0x20;

/** Bits 3 to 1 of a vector with status. */
const CAUSE_MASK = 0x0e;
const CAUSE_CHANNEL_A = 0x08;
const CAUSE_RECEIVED = 0x04;
const CAUSE_TRANSMIT_EMPTY = 0x00;
const CAUSE_NONE = 0x06;

const QUEUE_LENGTH = 3;
const EMPTY = -1;

/** What the board has on one channel. */
export interface SerialWiring {
  /** A character has left the transmitter. */
  transmitted?(byte: number): void;
  /** The active modem inputs, as RR0_DCD and RR0_CTS. */
  modemLines?(): number;
}

interface ChannelState {
  /** WR0 to WR7. */
  registers: number[];
  pointer: number;
  received: number[];
  /** The data port keeps giving this while the queue is empty. */
  lastRead: number;
  overrun: boolean;
  awaitingFirst: boolean;
  buffer: number;
  shifting: number;
}

function afterReset(): Omit<ChannelState, 'registers' | 'lastRead'> {
  return { pointer: 0, received: [], overrun: false, awaitingFirst: false, buffer: EMPTY, shifting: EMPTY };
}

function oddOnes(value: number): boolean {
  return value !== 0 && !oddOnes(value & (value - 1));
}

export class SioChannel extends Device<ChannelState> {
  protected readonly state: ChannelState = { ...afterReset(), registers: new Array<number>(8).fill(0), lastRead: 0 };
  wiring: SerialWiring = {};
  /** Its interrupt sources, by falling priority. */
  readonly sources: readonly { line: InterruptLine; cause: number }[];
  private readonly receiveLine: InterruptLine;
  private readonly transmitLine: InterruptLine;
  private readonly timer: Timer;

  constructor(
    private readonly sio: Sio,
    name: string,
    channelCause: number,
    private readonly scheduler: Scheduler,
    chain: DaisyChain,
  ) {
    super();
    this.receiveLine = chain.attach(`${name}.receive`, () => {
      // The request stands until the character is read.
      this.receiveLine.set(true);
      return sio.vector(channelCause | CAUSE_RECEIVED);
    });
    this.transmitLine = chain.attach(`${name}.transmit`, () => {
      this.transmitLine.set(true);
      return sio.vector(channelCause | CAUSE_TRANSMIT_EMPTY);
    });
    this.sources = [
      { line: this.receiveLine, cause: channelCause | CAUSE_RECEIVED },
      { line: this.transmitLine, cause: channelCause | CAUSE_TRANSMIT_EMPTY },
    ];
    this.timer = scheduler.timer(name, (due) => this.finishCharacter(due));
  }

  /** True if the receiver is on and everything it received has been read. */
  get drained(): boolean {
    return (this.register(3) & WR3_RECEIVE_ENABLE) !== 0 && this.state.received.length === 0;
  }

  register(number: number): number {
    return this.state.registers[number];
  }

  reset(): void {
    Object.assign(this.state, afterReset());
    for (const number of [1, 3, 5]) this.state.registers[number] = 0;
    this.timer.cancel();
    this.receiveLine.set(false);
    this.transmitLine.set(false);
  }

  /** A character has arrived. In a word of less than 8 bits the parity bit follows the data, then ones. */
  receive(byte: number): void {
    const { state } = this;
    if (!(this.register(3) & WR3_RECEIVE_ENABLE)) return;
    const length = WORD_LENGTHS[this.register(3) >> 6];
    const data = byte & ((1 << length) - 1);
    const parityZero = this.register(4) & WR4_PARITY && oddOnes(data) !== Boolean(this.register(4) & WR4_EVEN);
    if (state.received.length === QUEUE_LENGTH) {
      state.received.pop();
      state.overrun = true;
    }
    state.received.push((data | ((parityZero ? 0xfe : 0xff) << length)) & 0xff);
    if (state.awaitingFirst || this.interruptsOnEach) this.receiveLine.set(true);
    state.awaitingFirst = false;
  }

  readData(): number {
    const { state } = this;
    state.lastRead = state.received.shift() ?? state.lastRead;
    this.receiveLine.set(state.received.length > 0 && this.interruptsOnEach);
    return state.lastRead;
  }

  writeData(value: number): void {
    this.state.buffer = value;
    this.transmitLine.set(false);
    this.startCharacter(this.scheduler.now);
  }

  readStatus(): number {
    const { state, sio } = this;
    const { pointer } = state;
    state.pointer = 0;
    if (pointer === 1) {
      const allSent = state.buffer === EMPTY && state.shifting === EMPTY;
      return (allSent ? RR1_ALL_SENT : 0) | (state.overrun ? RR1_OVERRUN : 0);
    }
    if (pointer === 2) return sio.vector(sio.pendingCause());
    return (
      (state.received.length > 0 ? RR0_RECEIVED : 0) |
      (this === sio.a && sio.pendingCause() !== CAUSE_NONE ? RR0_INTERRUPT_PENDING : 0) |
      (state.buffer === EMPTY ? RR0_TRANSMIT_EMPTY : 0) |
      (this.wiring.modemLines?.() ?? 0)
    );
  }

  writeControl(value: number): void {
    const { state } = this;
    const { pointer } = state;
    state.registers[pointer] = value;
    state.pointer = pointer === 0 ? value & WR0_POINTER : 0;
    if (pointer === 0) this.command((value >> 3) & 7);
    if (pointer === 5) this.startCharacter(this.scheduler.now);
    if (pointer === 1) {
      state.awaitingFirst = (value & WR1_RECEIVE_MODE) === WR1_RECEIVE_FIRST;
      this.receiveLine.set(state.received.length > 0 && this.interruptsOnEach);
      if (!(value & WR1_TRANSMIT_INTERRUPT)) this.transmitLine.set(false);
    }
  }

  private get interruptsOnEach(): boolean {
    return (this.register(1) & WR1_RECEIVE_MODE) > WR1_RECEIVE_FIRST;
  }

  private command(command: number): void {
    if (command === CHANNEL_RESET) this.reset();
    else if (command === INTERRUPT_ON_NEXT_CHARACTER) {
      this.state.awaitingFirst = (this.register(1) & WR1_RECEIVE_MODE) === WR1_RECEIVE_FIRST;
    } else if (command === RESET_TRANSMIT_INTERRUPT) this.transmitLine.set(false);
    else if (command === RESET_ERRORS) this.state.overrun = false;
    else if (command === RETURN_FROM_INTERRUPT && this === this.sio.a) {
      this.sio.sources.some(({ line }) => line.release());
    }
  }

  private startCharacter(time: number): void {
    const { state } = this;
    if (state.buffer === EMPTY || state.shifting !== EMPTY || !(this.register(5) & WR5_TRANSMIT_ENABLE)) return;
    const length = WORD_LENGTHS[(this.register(5) >> 5) & 3];
    const bits = 1 + length + (this.register(4) & WR4_PARITY) + (this.register(4) & WR4_TWO_STOP_BITS ? 2 : 1);
    state.shifting = state.buffer & ((1 << length) - 1);
    state.buffer = EMPTY;
    this.timer.set(time + bits * this.sio.clocksPerBit);
    if (this.register(1) & WR1_TRANSMIT_INTERRUPT) this.transmitLine.set(true);
  }

  private finishCharacter(time: number): void {
    const byte = this.state.shifting;
    this.state.shifting = EMPTY;
    this.startCharacter(time);
    this.wiring.transmitted?.(byte);
  }
}

export class Sio {
  readonly a: SioChannel;
  readonly b: SioChannel;
  readonly sources: SioChannel['sources'];

  constructor(
    name: string,
    scheduler: Scheduler,
    chain: DaisyChain,
    readonly clocksPerBit: number,
  ) {
    this.a = new SioChannel(this, `${name}.a`, CAUSE_CHANNEL_A, scheduler, chain);
    this.b = new SioChannel(this, `${name}.b`, 0, scheduler, chain);
    this.sources = [...this.a.sources, ...this.b.sources];
  }

  vector(cause: number): number {
    const vector = this.b.register(2);
    return this.b.register(1) & WR1_STATUS_AFFECTS_VECTOR ? (vector & ~CAUSE_MASK) | cause : vector;
  }

  pendingCause(): number {
    for (const { line, cause } of this.sources) if (line.pending) return cause;
    return CAUSE_NONE;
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
