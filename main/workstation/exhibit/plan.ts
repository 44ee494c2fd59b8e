/** What `--exhibit` and `--idle` ask for, on the command line and in the installed app alike. */
import type { MachineState } from '../../../emulator/machine';

export const DEFAULT_IDLE_SECONDS = 180;
const MAX_IDLE_SECONDS = 86_400;
export const IDLE_RANGE = `Give a number of seconds from 1 to ${MAX_IDLE_SECONDS}.`;

export interface ExhibitPlan {
  readonly snapshot: MachineState;
  /** From the last key or click to the return to the snapshot. */
  readonly idleSeconds: number;
}

/** Null unless the text is within `IDLE_RANGE`. */
export function parseIdleSeconds(text: string): number | null {
  const seconds = Number(text);
  return /^\d+$/.test(text) && seconds >= 1 && seconds <= MAX_IDLE_SECONDS ? seconds : null;
}
