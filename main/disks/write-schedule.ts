/** When the guest's writes are due in the image file, by the wall clock. */

/** The guest has paused when it has not written for this long. */
const PAUSE_MS = 400;
/** A guest that never pauses has its writes stored this often. */
const LONGEST_WAIT_MS = 3000;
/** How often to look for changes from outside, and to try a failed write again. */
const WATCH_MS = 2000;

export class WriteSchedule {
  /** The times of the first and the last write that have not been dealt with. */
  private pending: { first: number; last: number } | null = null;
  private lastWatch = performance.now();

  /** How often to ask what is `due`. Each time wakes a thread, so it is seldom unless a write is waiting. */
  get pollMs(): number {
    return (this.pending ? PAUSE_MS : WATCH_MS) / 2;
  }

  written(): void {
    const now = performance.now();
    this.pending = { first: this.pending?.first ?? now, last: now };
  }

  settled(): void {
    this.pending = null;
  }

  /** `paused` is due until it is settled; `busy` and `idle` come round again. */
  due(): 'paused' | 'busy' | 'idle' | null {
    const now = performance.now();
    if (!this.pending) {
      if (now - this.lastWatch < WATCH_MS) return null;
      this.lastWatch = now;
      return 'idle';
    }
    if (now - this.pending.last >= PAUSE_MS) return 'paused';
    if (now - this.pending.first < LONGEST_WAIT_MS) return null;
    this.pending.first = now;
    return 'busy';
  }
}
