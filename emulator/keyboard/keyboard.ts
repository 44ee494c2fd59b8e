/** What the five keyboards have in common. All are polled, and send a code when a key goes down and none when it comes up. */
import type { Card } from '../cards/card-list';
import { CLOCK_HZ } from '../config';

export interface KeyboardLamps {
  readonly error: boolean;
  /** The lamp beside INS MODE. */
  readonly hardcopy: boolean;
  readonly selectors: readonly boolean[];
}

/** The lamps as one byte, 1 = lit, in the order of the K7636's lamp port. Bits 0 to 3 are the selectors. */
export const SELECTOR_LAMPS = 0x0f;
export const HARDCOPY_LAMP = 0x10;
export const ERROR_LAMP = 0x20;

export function decodeLamps(bits: number): KeyboardLamps {
  return {
    error: (bits & ERROR_LAMP) !== 0,
    hardcopy: (bits & HARDCOPY_LAMP) !== 0,
    selectors: [0, 1, 2, 3].map((selector) => (bits & (1 << selector)) !== 0),
  };
}

export const RESET_COMMAND = 0x00;

/** A keyboard with a processor repeats space, underscore and the arrows by itself. */
export const REPEAT_DELAY = CLOCK_HZ / 2;
export const REPEAT_INTERVAL = CLOCK_HZ / 10;

/** What a keyboard sees the guest do. */
export interface KeyboardObserver {
  /** The guest has looked whether a code is waiting. */
  polled(): void;
  /** The guest has sent the reset command, and will take the next code for the keyboard's type. */
  probed(): void;
}

export interface Keyboard<State = unknown> extends Card<State> {
  /** True when the guest has fetched the last code, so that a new one loses nothing. */
  readonly free: boolean;
  /** A key goes down. It stays down for `clocks`, which shows only on the K7604/06. */
  strike(code: number, clocks: number): void;
  lamps(): KeyboardLamps;
}
