/** What several parts of the pane say alike. */

import { CLOCK_HZ, DRIVE_LETTERS } from '../../emulator/config';
import { hexNumber } from '../../emulator/hex';
import type { Language, Message } from '../i18n';

export const CPU_NAMES: readonly Message[] = [
  { en: 'Main CPU', de: 'Haupt-CPU' },
  { en: 'Disk CPU', de: 'Disketten-CPU' },
];

export const GO_TO: Message = { en: 'Go to', de: 'Gehe zu' };
export const ADDRESS_HINT: Message = { en: 'Address, register or symbol', de: 'Adresse, Register oder Symbol' };

export function address(value: number): string {
  return hexNumber(value, 4);
}

/** A symbol without the name of its module. */
export function shortPlace(place: string): string {
  return place.slice(place.indexOf('.') + 1);
}

/** A step back is microseconds, a rewind at unlimited speed may be hours. */
export function timeAgo(clocks: number, language: Language): string {
  const seconds = clocks / CLOCK_HZ;
  const [amount, unit] =
    seconds < 0.001 ? [seconds * 1e6, 'µs'] : seconds < 600 ? [seconds, 's'] : [seconds / 60, 'min'];
  const span = `${amount.toLocaleString(language, { maximumSignificantDigits: 3 })} ${unit}`;
  return { en: `${span} ago`, de: `vor ${span}` }[language];
}

export function divergedDrivesWarning(numbers: readonly number[]): Message {
  const drives = numbers.map((drive) => DRIVE_LETTERS[drive]).join(', ');
  return {
    en: `The disk in ${drives} was different then. If you go on from here it goes back too, and its newer contents are kept under "Earlier versions".`,
    de: `Die Diskette in ${drives} war damals anders. Geht es von hier weiter, geht auch sie zurück; der neuere Inhalt bleibt unter „Frühere Versionen“.`,
  };
}
