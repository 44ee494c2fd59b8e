/** Notices that our CP/A, once seen running, is no longer whole in memory. It only looks, and seldom. */
import type { Symbols } from '../../emulator/debug/symbols';

/** A guest that has long been waiting for a key seldom overwrites anything, and must cost next to nothing. */
const LOOK_EVERY_MS = { usual: 500, idle: 5000 };
/** An address in the banked system's window, where some bank must always be found. */
const IN_WINDOW = 0xe000;

function partsOf({ modules }: Symbols): string[] {
  const inWindow = modules.some(({ from, end }) => from <= IN_WINDOW && end > IN_WINDOW);
  return [...modules.map(({ name }) => name), ...(inWindow ? ['window'] : [])];
}

export class SystemWatch {
  overwritten = false;
  /** What was found while the system was known to work. Empty for another system. */
  private whole: readonly string[] = [];
  private missingBefore = false;
  private lastLook = Number.NEGATIVE_INFINITY;

  constructor(private readonly symbols: () => Symbols) {}

  /** Another system may start now. */
  forget(): void {
    this.overwritten = this.missingBefore = false;
    this.whole = [];
    this.lastLook = Number.NEGATIVE_INFINITY;
  }

  /** `listening`: the guest looks at the keyboard, so its cold start is over. `now` is the host's time. */
  look(listening: boolean, idle: boolean, now: number): void {
    const interval = idle && !this.missingBefore ? LOOK_EVERY_MS.idle : LOOK_EVERY_MS.usual;
    if (now < this.lastLook + interval || (this.whole.length === 0 && !listening)) return;
    this.lastLook = now;
    const parts = partsOf(this.symbols());
    if (this.whole.length === 0) this.whole = parts;
    // Twice in a row, because a system that restarts itself is incomplete for a moment.
    const missing = this.whole.some((part) => !parts.includes(part));
    this.overwritten = missing && this.missingBefore;
    this.missingBefore = missing;
  }
}
