/**
 * CP/M remembers a disk's free blocks, and the BIOS may still hold a sector of it. Either would ruin a disk that has
 * been changed or swapped, so the guest is given the ^C that its manual asks of the operator.
 */
import { CLOCK_HZ } from '../../emulator/config';
import { Driver } from '../../emulator/driver';
import type { Machine } from '../../emulator/machine';
import type { Input } from './input';

const SLICE_CLOCKS = CLOCK_HZ / 100;
/** A guest that has just been typed at, or has just started, needs a moment to come to rest. */
const SETTLING_SECONDS = 0.2;
const WARM_START_SECONDS = 30;

export interface Guest {
  readonly machine: Machine;
  readonly paused: boolean;
  advance(clocks: number): number;
  apply(input: Input): void;
}

function reachesPrompt(guest: Guest, seconds: number): boolean {
  const driver = new Driver(guest.machine);
  const end = guest.machine.clock + seconds * CLOCK_HZ;
  while (!guest.paused && !driver.atPrompt && guest.machine.clock < end) guest.advance(SLICE_CLOCKS);
  return !guest.paused && driver.atPrompt;
}

/** Runs at once, at full speed. False, with nothing typed, unless the guest waits at a prompt that it can return to. */
export function warmStart(guest: Guest): boolean {
  if (!reachesPrompt(guest, SETTLING_SECONDS)) return false;
  const prompts = new Driver(guest.machine).text().match(/^[A-P](?=\d*>)/gm) ?? [];
  const current = (prompts.at(-1) ?? 'A').charCodeAt(0) - 'A'.charCodeAt(0);
  if (![0, current].every((drive) => guest.machine.drives[drive]?.medium)) return false;
  guest.apply({ kind: 'type', text: '\x03' });
  return reachesPrompt(guest, WARM_START_SECONDS);
}
