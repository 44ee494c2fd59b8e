/**
 * Queues the keys from the host, and passes each to the keyboard when nothing can be lost.
 *
 * A live key waits only for the guest to fetch the one before. That is not enough for a paste, because CP/A fetches keys
 * in a timer interrupt and drops what its buffer cannot hold. So a pasted key waits until the guest asks for one and leaves
 * the screen alone, as programs do when they have used up all their input.
 */
import { CLOCK_HZ, type KeyboardType } from '../config';
import { copyOf } from '../device';
import type { Scheduler, Timer } from '../scheduler';
import { codesFor, repeatsByItself } from './characters';
import type { InputWaitDetector } from './input-wait-detector';
import { type Keyboard, REPEAT_DELAY, REPEAT_INTERVAL } from './keyboard';
import { type KeyName, keyCode } from './keys';

const CHECK_INTERVAL = CLOCK_HZ / 1024;
/** A program that polls only slowly gets a key now and then, but never more than a BIOS can buffer. */
const UNASKED_INTERVAL = CLOCK_HZ / 2;
const UNASKED_LIMIT = 32;

interface Stroke {
  code: number;
  held: number;
}

interface KeyQueueState {
  /** The rest of a character that takes several strokes. Nothing comes between them. */
  strokes: Stroke[];
  /** One entry a key or character. */
  live: Stroke[][];
  pasted: string;
  notBefore: number;
  /** A checksum of the screen at the last check. */
  screen: number;
  unaskedAt: number;
  unasked: number;
}

export interface MachineView {
  readonly keyboard: Keyboard;
  readonly diskBusy: boolean;
  readonly screen: { cells(): Uint8Array };
}

function afterPowerOn(): KeyQueueState {
  return { strokes: [], live: [], pasted: '', notBefore: 0, screen: 0, unaskedAt: 0, unasked: 0 };
}

export class KeyQueue {
  private readonly state = afterPowerOn();
  private readonly timer: Timer;

  constructor(
    private readonly model: KeyboardType,
    private readonly scheduler: Scheduler,
    private readonly inputWait: InputWaitDetector,
    private readonly machine: MachineView,
  ) {
    this.timer = scheduler.timer('keyQueue', () => this.check());
  }

  /** Keys and characters not yet struck. */
  get pending(): number {
    const { strokes, live, pasted } = this.state;
    return Math.min(strokes.length, 1) + live.length + pasted.length;
  }

  /** True if the guest looks at the keyboard now and then, and is not trying to identify it. */
  get guestListening(): boolean {
    return this.inputWait.listening;
  }

  /** True if the guest has taken every key struck so far and waits for the next. */
  get guestWaiting(): boolean {
    return this.inputWait.waiting;
  }

  /** Presses a key and holds it for `seconds`. A key that this keyboard lacks does nothing. */
  press(key: KeyName, seconds = 0): void {
    const code = keyCode(this.model, key);
    if (code !== null) this.enqueue([code], seconds);
  }

  /** Types as a person does, whether the guest is listening or not, holding each key for `seconds`. */
  type(text: string, seconds = 0): void {
    for (const character of text.normalize()) this.enqueue(codesFor(this.model, character), seconds);
  }

  /** Types at the guest's pace. Line ends are the caller's matter: only CR is the ET1 key. */
  paste(text: string): void {
    if (this.state.pasted === '') this.state.unaskedAt = this.scheduler.now + UNASKED_INTERVAL;
    this.state.pasted += text.normalize();
    this.scheduleCheck();
  }

  cancel(): void {
    Object.assign(this.state, { live: [], pasted: '' });
  }

  reset(): void {
    Object.assign(this.state, afterPowerOn());
  }

  save(): KeyQueueState {
    return copyOf(this.state);
  }

  restore(saved: KeyQueueState): void {
    Object.assign(this.state, copyOf(saved));
  }

  private enqueue(codes: number[], seconds: number): void {
    const strokes = codes.map((code) => ({ code, held: 0 }));
    const last = strokes.at(-1);
    if (last === undefined) return;
    last.held = Math.round(seconds * CLOCK_HZ);
    if (last.held >= REPEAT_DELAY && repeatsByItself(this.model, last.code)) {
      const repeats = 1 + Math.floor((last.held - REPEAT_DELAY) / REPEAT_INTERVAL);
      last.held = REPEAT_DELAY;
      for (let count = 0; count < repeats; count++) strokes.push({ code: last.code, held: REPEAT_INTERVAL });
    }
    this.state.live.push(strokes);
    this.scheduleCheck();
  }

  private scheduleCheck(): void {
    if (!this.timer.running) this.timer.set(this.scheduler.now + 1);
  }

  private check(): void {
    const { state } = this;
    const { keyboard } = this.machine;
    const { now } = this.scheduler;
    if (keyboard.free && now >= state.notBefore) {
      if (state.strokes.length === 0) state.strokes = state.live.shift() ?? this.nextPasted();
      const stroke = state.strokes.shift();
      if (stroke !== undefined) {
        keyboard.strike(stroke.code, stroke.held);
        state.notBefore = now + stroke.held;
        this.inputWait.restart();
      }
    }
    if (this.pending > 0) this.timer.set(now + CHECK_INTERVAL);
  }

  private nextPasted(): Stroke[] {
    const { state } = this;
    const { now } = this.scheduler;
    if (state.pasted === '') return [];
    if (this.machine.diskBusy || !this.guestListening) state.unaskedAt = now + UNASKED_INTERVAL;
    if (this.guestWaiting && this.screenUnchanged()) state.unasked = 0;
    else if (now >= state.unaskedAt && state.unasked < UNASKED_LIMIT) state.unasked++;
    else return [];
    const character = state.pasted[0];
    state.pasted = state.pasted.slice(1);
    state.unaskedAt = now + UNASKED_INTERVAL;
    return codesFor(this.model, character).map((code) => ({ code, held: 0 }));
  }

  /** If the screen has changed since the last check, the waiting so far does not count. */
  private screenUnchanged(): boolean {
    let checksum = 0;
    const cells = this.machine.screen.cells();
    for (let i = 0; i < cells.length; i++) checksum = (Math.imul(checksum, 31) + cells[i]) | 0;
    if (checksum === this.state.screen) return true;
    this.state.screen = checksum;
    this.inputWait.restart();
    return false;
  }
}
