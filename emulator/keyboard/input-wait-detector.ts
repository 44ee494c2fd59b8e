/**
 * Tells from the hardware alone whether the guest is waiting for a key.
 *
 * CP/A then polls the keyboard in a tight loop. SCPX polls only in its timer interrupt and meanwhile spins on its buffer,
 * so until a guest has been seen to poll tightly, unchanged registers count as waiting too.
 */
import { CLOCK_HZ } from '../config';
import type { Z80 } from '../cpu/z80';
import { Device } from '../device';
import type { Scheduler, Timer } from '../scheduler';
import type { Keyboard, KeyboardObserver } from './keyboard';

/** Polls further apart than this come from a timer interrupt or a busy program. */
const TIGHT_POLL_GAP = CLOCK_HZ / 400;
const LISTENING_GAP = CLOCK_HZ / 2;
/** A BIOS polls tightly while it waits for a keyboard to name its type, too. */
const PAUSE_AFTER_PROBE = CLOCK_HZ / 2;
/** Out of step with every timer interrupt. */
const SAMPLE_INTERVAL = 3001;
/** Tight polls, or samples with the same registers, that show the guest to be waiting. */
const WAITING_THRESHOLD = 12;

interface DetectorState {
  lastPoll: number;
  quietUntil: number;
  tightPolls: number;
  pollsTightly: boolean;
  stillSamples: number;
  /** A checksum of the registers in the last sample. */
  registers: number;
}

const AFTER_RESET: DetectorState = {
  lastPoll: 0,
  quietUntil: 0,
  tightPolls: 0,
  pollsTightly: false,
  stillSamples: 0,
  registers: 0,
};

interface Guest {
  readonly cpus: readonly Z80[];
  readonly keyboard: Keyboard;
  readonly diskBusy: boolean;
}

export class InputWaitDetector extends Device<DetectorState> implements KeyboardObserver {
  protected readonly state = { ...AFTER_RESET };
  private readonly timer: Timer;

  constructor(
    private readonly scheduler: Scheduler,
    private readonly guest: Guest,
  ) {
    super();
    this.timer = scheduler.timer('inputWait', () => this.sample());
  }

  get listening(): boolean {
    const { lastPoll, quietUntil } = this.state;
    return lastPoll > quietUntil && this.scheduler.now - lastPoll < LISTENING_GAP;
  }

  get waiting(): boolean {
    const { tightPolls, lastPoll, stillSamples } = this.state;
    const polling = tightPolls >= WAITING_THRESHOLD && this.scheduler.now - lastPoll < TIGHT_POLL_GAP;
    return (polling || stillSamples >= WAITING_THRESHOLD) && this.guest.keyboard.free;
  }

  /** Starts counting anew. */
  restart(): void {
    this.state.tightPolls = 0;
    this.state.stillSamples = 0;
  }

  reset(): void {
    Object.assign(this.state, AFTER_RESET);
  }

  polled(): void {
    const { state } = this;
    const { now } = this.scheduler;
    // The first polls of a system that has just started belong to its search for the keyboard.
    if (state.lastPoll === 0) this.probed();
    if (now - state.lastPoll >= TIGHT_POLL_GAP || now < state.quietUntil) state.tightPolls = 0;
    else if (state.tightPolls >= WAITING_THRESHOLD) state.pollsTightly = true;
    else if (this.guest.keyboard.free) state.tightPolls++;
    state.lastPoll = now;
    if (!state.pollsTightly && !this.timer.running) this.timer.set(now + SAMPLE_INTERVAL);
  }

  probed(): void {
    this.state.quietUntil = this.scheduler.now + PAUSE_AFTER_PROBE;
    this.state.pollsTightly = false;
  }

  private sample(): void {
    const { state, guest } = this;
    const { bc, de, hl, iff1 } = guest.cpus[0];
    const sampling = !state.pollsTightly && this.listening;
    if (sampling) this.timer.set(this.scheduler.now + SAMPLE_INTERVAL);
    if (sampling && !iff1) return;
    const registers = bc ^ (de << 7) ^ (hl << 14);
    const still = sampling && registers === state.registers && guest.keyboard.free && !guest.diskBusy;
    state.stillSamples = still ? Math.min(state.stillSamples + 1, WAITING_THRESHOLD) : 0;
    state.registers = registers;
  }
}
