/**
 * CP/M remembers a disk's free blocks, and the BIOS may still hold a sector of it. Either would ruin a disk that has
 * been changed or swapped, so the guest is given the ^C that its manual asks of the operator.
 */
import { CLOCK_HZ } from '../../emulator/config';
import { isIdle, waitsInCommandProcessor } from '../../emulator/debug/command-processor';
import type { Machine } from '../../emulator/machine';
import type { Input } from './input';

const SLICE_CLOCKS = CLOCK_HZ / 100;
/** A guest that has just been typed at, or has just used a drive, needs a moment to come to rest. */
const SETTLING_SECONDS = 1.5;
const WARM_START_SECONDS = 30;

export interface Guest {
  readonly machine: Machine;
  readonly paused: boolean;
  advance(clocks: number): number;
  apply(input: Input): void;
}

function comesToWait(guest: Guest, seconds: number): boolean {
  const { machine } = guest;
  const end = machine.clock + seconds * CLOCK_HZ;
  while (!guest.paused && !isIdle(machine) && machine.clock < end) guest.advance(SLICE_CLOCKS);
  return !guest.paused && isIdle(machine);
}

/** Runs at once, at full speed. False, with nothing typed, unless the guest waits in its command processor. */
export function warmStart(guest: Guest): boolean {
  if (!comesToWait(guest, SETTLING_SECONDS) || !waitsInCommandProcessor(guest.machine)) return false;
  guest.apply({ kind: 'type', text: '\x03' });
  return comesToWait(guest, WARM_START_SECONDS);
}
