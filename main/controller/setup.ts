import type { MachineConfig } from '../../emulator/config';
import { sameBytes } from '../../emulator/disk/bytes';
import type { Setup } from '../worker/messages';

/** The hardware alone, out of anything that holds it, with its fields in one order. */
export function configOf({ ramK, memoryCard, screen, keyboard, drives, printers }: MachineConfig): MachineConfig {
  const { ifss, v24, pio } = printers;
  return { ramK, memoryCard, screen, keyboard, drives, printers: { ifss, v24, pio } };
}

/** A saved state has its PROM filled up to the full size, with the FFH that an empty cell reads. */
function programmedPart(prom: Uint8Array): Uint8Array {
  let length = prom.length;
  while (length > 0 && prom[length - 1] === 0xff) length--;
  return prom.subarray(0, length);
}

export function sameSetup(a: Setup, b: Setup): boolean {
  const sameConfig = JSON.stringify(configOf(a.config)) === JSON.stringify(configOf(b.config));
  return sameConfig && sameBytes(programmedPart(a.prom), programmedPart(b.prom));
}
