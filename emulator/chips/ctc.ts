/**
 * Z80 CTC (U857): four 8-bit down counters.
 *
 * Has: timer and counter mode, both prescalers, triggered start, interrupts, and a new constant taking effect at the
 * next zero.
 * Left out: the choice of trigger edge.
 * A timer's count is worked out from the time, so one without interrupt or wired output (a baud-rate clock) costs nothing.
 */
import { Device, type Saved } from '../device';
import type { Scheduler, Timer } from '../scheduler';
import type { DaisyChain, InterruptLine } from './daisy-chain';

const CONTROL_WORD = 0x01;
const RESET = 0x02;
const CONSTANT_FOLLOWS = 0x04;
const WAIT_FOR_TRIGGER = 0x08;
const PRESCALE_256 = 0x20;
const COUNTER_MODE = 0x40;
const INTERRUPT_ENABLE = 0x80;

const VECTOR_BASE = 0xf8;

interface ChannelState {
  control: number;
  /** 1 to 256. */
  constant: number;
  expectingConstant: boolean;
  phase: 'stopped' | 'waiting' | 'running';
  /** The count, unless it is timing. */
  count: number;
  /** While it is timing: when the count next reaches zero. May lie in the past if it has no interrupt or wired output. */
  zeroAt: number;
  vector: number;
}

export class CtcChannel extends Device<ChannelState> {
  protected readonly state: ChannelState = {
    control: 0,
    constant: 256,
    expectingConstant: false,
    phase: 'stopped',
    count: 0,
    zeroAt: 0,
    vector: 0,
  };
  /** What the board has on the zero-count output. */
  output: (() => void) | null = null;
  /** Called after each word that is written to the channel. */
  reprogrammed: (() => void) | null = null;
  private readonly timer: Timer;
  private readonly line: InterruptLine;

  constructor(
    name: string,
    private readonly scheduler: Scheduler,
    chain: DaisyChain,
  ) {
    super();
    this.line = chain.attach(name, () => this.state.vector);
    this.timer = scheduler.timer(name, (due) => {
      this.state.zeroAt = due + this.period;
      this.timer.set(this.state.zeroAt);
      this.reachZero();
    });
  }

  /** CPU clocks between the pulses of the zero-count output; null unless it is timing. */
  get pulsePeriod(): number | null {
    return this.timing ? this.period : null;
  }

  reset(): void {
    Object.assign(this.state, { control: 0, expectingConstant: false, phase: 'stopped' });
    this.timer.cancel();
  }

  read(): number {
    return this.currentCount() & 0xff;
  }

  /** False if the byte is no word of this channel's, but a vector. */
  write(value: number): boolean {
    const { state } = this;
    if (!state.expectingConstant && !(value & CONTROL_WORD)) return false;
    state.count = this.currentCount();
    if (state.expectingConstant) this.loadConstant(value || 256);
    else this.setControl(value);
    this.schedule();
    this.reprogrammed?.();
    return true;
  }

  setVector(vector: number): void {
    this.state.vector = vector;
  }

  /** An active edge on the clock/trigger input. */
  trigger(): void {
    const { state } = this;
    if (state.phase === 'waiting') {
      this.start();
      this.schedule();
    } else if (state.phase === 'running' && !this.timing && --state.count <= 0) {
      state.count = state.constant;
      this.reachZero();
    }
  }

  private get timing(): boolean {
    return this.state.phase === 'running' && !(this.state.control & COUNTER_MODE);
  }

  private get prescaler(): number {
    return this.state.control & PRESCALE_256 ? 256 : 16;
  }

  private get period(): number {
    return this.prescaler * this.state.constant;
  }

  private currentCount(): number {
    const { state } = this;
    if (!this.timing) return state.count;
    const late = this.scheduler.now - state.zeroAt;
    if (late >= 0) state.zeroAt += (Math.floor(late / this.period) + 1) * this.period;
    return Math.ceil((state.zeroAt - this.scheduler.now) / this.prescaler);
  }

  private loadConstant(constant: number): void {
    const { state } = this;
    state.constant = constant;
    state.expectingConstant = false;
    if (state.phase === 'running') return;
    state.count = constant;
    if ((state.control & (COUNTER_MODE | WAIT_FOR_TRIGGER)) === WAIT_FOR_TRIGGER) state.phase = 'waiting';
    else this.start();
  }

  private setControl(control: number): void {
    const { state } = this;
    const retimed = (state.control ^ control) & (COUNTER_MODE | PRESCALE_256);
    state.control = control;
    state.expectingConstant = (control & CONSTANT_FOLLOWS) !== 0;
    if (control & RESET) state.phase = 'stopped';
    else if (retimed && state.phase === 'running') this.start();
    if (!(control & INTERRUPT_ENABLE)) this.line.set(false);
  }

  private start(): void {
    this.state.phase = 'running';
    this.state.zeroAt = this.scheduler.now + this.state.count * this.prescaler;
  }

  private schedule(): void {
    const observed = this.output !== null || (this.state.control & INTERRUPT_ENABLE) !== 0;
    if (!this.timing || !observed) this.timer.cancel();
    // A zero that fell within the current instruction has yet to fire.
    else if (this.timer.due > this.scheduler.now) this.timer.set(this.state.zeroAt);
  }

  private reachZero(): void {
    if (this.state.control & INTERRUPT_ENABLE) this.line.set(true);
    this.output?.();
  }
}

export class Ctc {
  readonly channels: readonly CtcChannel[];

  constructor(name: string, scheduler: Scheduler, chain: DaisyChain) {
    this.channels = [0, 1, 2, 3].map((number) => new CtcChannel(`${name}.${number}`, scheduler, chain));
  }

  read(channel: number): number {
    return this.channels[channel].read();
  }

  write(channel: number, value: number): void {
    if (this.channels[channel].write(value) || channel !== 0) return;
    for (const [number, each] of this.channels.entries()) each.setVector((value & VECTOR_BASE) | (number << 1));
  }

  reset(): void {
    for (const channel of this.channels) channel.reset();
  }

  save(): Saved<CtcChannel>[] {
    return this.channels.map((channel) => channel.save());
  }

  restore(saved: Saved<Ctc>): void {
    for (const [number, channel] of this.channels.entries()) channel.restore(saved[number]);
  }
}
