/** The machine as its operator meets it: switches, keys, screen and lamps. */
import { z } from 'zod';
import type { MachineConfig } from '../../emulator/config';
import { KEY_NAMES } from '../../emulator/keyboard/keys';
import type { CursorNote } from '../../emulator/screen';

export const MAX_PASTE_CHARACTERS = 1 << 20;

export const machineCommands = {
  'machine.power': z.object({ on: z.boolean() }),
  /** The reset button. Like switching on, it also fits the hardware that the settings ask for. */
  'machine.reset': z.object({}),
  /** Brings back what was in memory before the last power-off, reset or opened snapshot. */
  'machine.undo': z.object({}),
  /** Goes on from where the user left off at the last quit. */
  'machine.continue': z.object({}),
  'keyboard.press': z.object({ key: z.enum(KEY_NAMES) }),
  /** Live keys, by character: \x03 is ^C, and German letters become their 7-bit codes. */
  'keyboard.type': z.object({ text: z.string().max(256) }),
  /** Text that is typed as fast as the guest takes it. */
  'keyboard.paste': z.object({ text: z.string().max(MAX_PASTE_CHARACTERS) }),
  'keyboard.cancelPaste': z.object({}),
};

/** `held` is on but standing still: for the monitor, a change of disks, or between steps. `rewound` shows the past. */
export type MachineMode = 'off' | 'live' | 'held' | 'rewound';

export interface MachineStatus {
  readonly mode: MachineMode;
  readonly on: boolean;
  /** Held by the monitor pane. */
  readonly paused: boolean;
  /** The hardware that is fitted now. */
  readonly config: MachineConfig;
  /** The settings ask for other hardware or another PROM, which the next reset fits. */
  readonly resetNeeded: boolean;
  /** Whether `machine.undo` has something to bring back. */
  readonly canUndo: boolean;
}

export interface ScreenContents {
  readonly columns: number;
  readonly rows: number;
  /** Video RAM, row by row. All zero while the machine is off. */
  readonly cells: Uint8Array;
  /** Only while bit 7 of the cells stands for highlighting as well as for the cursor. */
  readonly note?: CursorNote;
}

export interface Lamps {
  readonly error: boolean;
  readonly hardcopy: boolean;
  readonly selectors: readonly boolean[];
  /** The activity lamps, A to D. */
  readonly drives: readonly boolean[];
}

export interface MachineStates {
  machine: MachineStatus;
  /** What `machine.continue` would bring back: the time of that quit, in ISO 8601. */
  lastSession: { readonly savedAt: string } | null;
  screen: ScreenContents;
  lamps: Lamps;
  /** Emulated clocks per second of real time, to three figures; 0 while off or paused. */
  rate: { readonly hz: number };
  /** Keys of a paste that the guest has yet to take. */
  paste: { readonly pending: number };
}
