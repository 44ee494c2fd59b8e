/** Decides how many clocks the machine is due, from the host's clock. It sets no timer itself. */
import { CLOCK_HZ } from '../../emulator/config';
import type { Speed } from '../protocol/settings';

export interface Paced {
  readonly running: boolean;
  readonly diskBusy: boolean;
  /** The guest may be waiting for something outside, so it runs at authentic speed whatever is set. */
  readonly needsRealTime: boolean;
  /** Gives the clocks that really ran: a few more to end an instruction, or fewer at a breakpoint. */
  advance(clocks: number): number;
}

export const CLOCKS_PER_MS = CLOCK_HZ / 1000;
/** Short enough to notice at once that a drive starts or stops. */
const SLICE_CLOCKS = 10 * CLOCKS_PER_MS;
const UNLIMITED_SLICE_CLOCKS = 100 * CLOCKS_PER_MS;
/** How long a turn may keep keys and commands waiting. */
const TURN_MS = 4;
/** A hiccup of the host is made up for. A longer gap, as when it slept, is time that never passed. */
const LONGEST_HICCUP_MS = 250;

export class Pacer {
  speed: Speed = 'fastDisks';
  private owedClocks = 0;
  private countedUntil: number;

  /** `now` gives milliseconds and never goes back. */
  constructor(private readonly now: () => number) {
    this.countedUntil = now();
  }

  /** The moment of the host's time that the machine has reached. */
  get reached(): number {
    return this.countedUntil - this.owedClocks / CLOCKS_PER_MS;
  }

  /** So many clocks have run outside a turn. */
  credit(clocks: number): void {
    this.countedUntil += clocks / CLOCKS_PER_MS;
  }

  /** Forgets the time that has passed, after a pause. */
  restart(): void {
    this.owedClocks = 0;
    this.countedUntil = this.now();
  }

  /** Runs what is due, for one turn at most. True if more is due at once. */
  turn(machine: Paced, longestMs = TURN_MS): boolean {
    const start = this.now();
    const gap = start - this.countedUntil;
    this.countedUntil = start;
    if (gap <= LONGEST_HICCUP_MS) {
      this.owedClocks = Math.min(this.owedClocks + gap * CLOCKS_PER_MS, LONGEST_HICCUP_MS * CLOCKS_PER_MS);
    }

    while (machine.running) {
      const hurried = this.speed === 'unlimited' || (this.speed === 'fastDisks' && machine.diskBusy);
      if (hurried && !machine.needsRealTime) {
        machine.advance(this.speed === 'unlimited' ? UNLIMITED_SLICE_CLOCKS : SLICE_CLOCKS);
        this.restart();
      } else if (this.owedClocks >= 1) {
        this.owedClocks -= machine.advance(Math.min(Math.floor(this.owedClocks), SLICE_CLOCKS));
      } else {
        return false;
      }
      if (this.now() - start >= longestMs) return true;
    }
    return false;
  }
}
