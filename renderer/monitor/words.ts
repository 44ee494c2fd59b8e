/** What several parts of the pane say alike. */
import { hexLiteral } from '../../emulator/cpu/disassembler';
import type { Message } from '../i18n';

export const CPU_NAMES: readonly Message[] = [
  { en: 'Main CPU', de: 'Haupt-CPU' },
  { en: 'Disk CPU', de: 'Disketten-CPU' },
];

export const GO_TO: Message = { en: 'Go to', de: 'Gehe zu' };
export const ADDRESS_HINT: Message = { en: 'Address, register or symbol', de: 'Adresse, Register oder Symbol' };

export function address(value: number): string {
  return hexLiteral(value, 4);
}

/** A symbol without the name of its module. */
export function shortPlace(place: string): string {
  return place.slice(place.indexOf('.') + 1);
}
