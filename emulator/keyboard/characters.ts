/** Which keys to press for a character. */
import { codeOf } from '../charset';
import type { KeyboardType } from '../config';
import { type KeyName, keyCode } from './keys';

const CONTROL_TO_LETTER = 0x40;
const CASE_BIT = 0x20;

/** Control characters with a key of their own. */
const NAMED: Record<string, KeyName> = { '\r': 'ET1', '\t': 'TAB', '\x1b': 'DELLINE', '\x7f': 'DEL' };

/** The K7637 sends these as they are. Its keys TAB and DEL LINE mean them only to CP/A; SCPX makes 08H and 18H of those. */
const PLAIN_ON_K7637 = ['\t', '\x1b'];

/** The K7604 and K7634 send capitals unshifted and small letters shifted; their BIOS turns that round again. */
function shifted(keyboard: KeyboardType, code: number): number {
  const isLetter = /[a-z]/i.test(String.fromCharCode(code));
  return isLetter && (keyboard === 'K7604' || keyboard === 'K7634') ? code ^ CASE_BIT : code;
}

/** The codes that the keyboard sends for one character; none if it has no keys for it. Umlauts take their DIN 66003 places. */
export function codesFor(keyboard: KeyboardType, character: string): number[] {
  const named = keyboard === 'K7637' && PLAIN_ON_K7637.includes(character) ? undefined : NAMED[character];
  const code = named ? keyCode(keyboard, named) : codeOf(character);
  if (code === null) return [];
  // Only the K7637 has a CTRL key, and its code 00H means nothing. Elsewhere ET2 goes first.
  if (named || (keyboard === 'K7637' && code !== 0)) return [code];
  if (code >= 0x20) return [shifted(keyboard, code)];
  return [keyCode(keyboard, 'ET2') ?? 0, code + CONTROL_TO_LETTER];
}

/** Whether a keyboard with a processor repeats this code while its key is held. */
export function repeatsByItself(keyboard: KeyboardType, code: number): boolean {
  if (keyboard === 'K7604' || keyboard === 'K7606') return false;
  const arrows = (['UP', 'DOWN', 'LEFT', 'RIGHT'] as const).map((key) => keyCode(keyboard, key));
  return [...arrows, ...codesFor(keyboard, ' '), ...codesFor(keyboard, '_')].includes(code);
}

/** The characters of `text` that no key gives, each once. Typing leaves them out. */
export function untypable(text: string): string[] {
  return [...new Set(text.normalize())].filter((character) => codeOf(character) === null);
}
