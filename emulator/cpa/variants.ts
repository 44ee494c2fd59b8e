/** Writes the options of a system into the top of BIOS.MAC, as a user with an editor would. */
import type { SystemOptions } from './options';
import { readSource } from './sources';

export const BIOS_SOURCE = 'BIOS.MAC';

const LIST_PORTS = { ifss: 0, pio1: 1, pio2: 2, '1154': 3, v24: 0 } as const;
const V24_FROM_START = 2;

function equates(options: SystemOptions): Record<string, number | boolean> {
  return {
    ramk: options.ramK,
    monitor: options.monitor,
    protect: options.protection,
    kbsize: options.keyboardBuffer,
    k7604: options.silentKeyboard === 'K7604',
    lstport: LIST_PORTS[options.printer],
    lstv24: options.printer === 'v24' ? V24_FROM_START : options.secondPrinter,
    lstbrk: options.printerBreaks,
    lstwid: options.printerColumns,
    lstlen: options.printerLines,
  };
}

/** Replaces what follows the first group of `place`. */
function fillIn(text: string, place: RegExp, value: string): string {
  if (!place.test(text)) throw new Error(`${BIOS_SOURCE} has no line like ${place}`);
  return text.replace(place, (_, before: string) => before + value);
}

export function biosSource(options: SystemOptions): string {
  let text = readSource(BIOS_SOURCE);
  for (const [name, value] of Object.entries(equates(options))) {
    text = fillIn(text, new RegExp(`^(${name}\\s+equ\\s+)\\d+`, 'm'), String(Number(value)));
  }
  return fillIn(text, /^(startup\s+macro\s+db\s+)'.*'/m, `'${options.startup.replaceAll("'", "''")}'`);
}
