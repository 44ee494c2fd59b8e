/**
 * What the host's keys mean to the guest. Characters come from the text that the host's own layout produces, so AltGr,
 * Option and dead keys need no rules here; only keys that produce no text are taken from their key events.
 */
import { codeOf } from '../../emulator/charset';
import { KEY_NAMES } from '../../emulator/keyboard/keys';
import type { Command } from '../../main/protocol';
import { SPECIAL_KEYS } from './special-keys';

export type Stroke = Command<'keyboard.press' | 'keyboard.type'>;
export type HostKey = Pick<KeyboardEvent, 'key' | 'code' | 'ctrlKey' | 'altKey' | 'shiftKey' | 'metaKey'>;

const CONTROL_MASK = 0x1f;

const STROKES = new Map<string, Stroke>([
  ['Backspace', { type: 'keyboard.type', text: '\b' }],
  ['Shift+Backspace', { type: 'keyboard.type', text: '\b' }],
  ['Escape', { type: 'keyboard.type', text: '\x1b' }],
  ...KEY_NAMES.flatMap((key) =>
    SPECIAL_KEYS[key].chords.map((chord): [string, Stroke] => [chord, { type: 'keyboard.press', key }]),
  ),
  // In place of the TAB key, which is not a tab to every system.
  ['Tab', { type: 'keyboard.type', text: '\t' }],
]);

/** The accents that dead keys put on letters, as the ASCII characters on those keys. */
const ACCENTS: Readonly<Record<string, string>> = {
  '\u0300': '`',
  '\u0301': "'",
  '\u0302': '^',
  '\u0303': '~',
  '´': "'",
  ˆ: '^',
  '˜': '~',
};

/** What CTRL makes of a character, or null if it has no control code. */
export function controlCharacter(character: string): string | null {
  const code = character.length === 1 ? codeOf(character) : null;
  const hasControlCode = code !== null && /[ @-_a-}]/.test(String.fromCharCode(code));
  return hasControlCode ? String.fromCharCode(code & CONTROL_MASK) : null;
}

/** The stroke for a key that produces no text. Null leaves the key to the host. */
export function strokeOf({ key, code, ctrlKey, altKey, shiftKey, metaKey }: HostKey): Stroke | null {
  if (metaKey) return null;
  const named = STROKES.get(`${ctrlKey ? 'Ctrl+' : ''}${altKey ? 'Alt+' : ''}${shiftKey ? 'Shift+' : ''}${key}`);
  if (named) return named;

  // Windows reports AltGr as Ctrl with Alt. Ctrl with Shift and a letter belongs to the application.
  if (!ctrlKey || altKey || (shiftKey && /\p{L}/u.test(key))) return null;
  const otherAlphabet = /^\p{L}$/u.test(key) && codeOf(key) === null;
  const text = controlCharacter(otherAlphabet ? code.replace('Key', '') : key);
  return text === null ? null : { type: 'keyboard.type', text };
}

/** The part of typed text that the guest has codes for. A dead key that joined a letter is separated from it again. */
export function typeable(text: string): string {
  return [...text.normalize('NFC')]
    .map((character) => {
      if (codeOf(character) !== null) return character;
      const [base, accent] = character.normalize('NFD');
      return ACCENTS[character] ?? (codeOf(base) === null ? '' : (ACCENTS[accent] ?? '') + base);
    })
    .join('');
}
