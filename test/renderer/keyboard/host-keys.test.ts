import { describe, expect, test } from 'vitest';
import { KEY_NAMES } from '../../../emulator/keyboard/keys';
import { driveShortcut, SHORTCUTS } from '../../../main/protocol/shortcuts';
import { strokeOf, typeable } from '../../../renderer/keyboard/host-keys';
import { chordName, SPECIAL_KEYS } from '../../../renderer/keyboard/special-keys';
import { isShortcut } from '../../../renderer/shortcuts';

function event(chord, code = '') {
  const has = (modifier) => chord.includes(`${modifier}+`);
  const key = chord.replace(/\w+\+/g, '');
  return { key, code, ctrlKey: has('Ctrl'), altKey: has('Alt'), shiftKey: has('Shift'), metaKey: has('Cmd') };
}

const typed = (text) => ({ type: 'keyboard.type', text });

describe('keys that produce no text', () => {
  test('Ctrl with any letter is its control code, Caps Lock or not', () => {
    for (let code = 1; code <= 26; code++) {
      for (const base of [0x40, 0x60]) {
        expect(strokeOf(event(`Ctrl+${String.fromCharCode(base + code)}`))).toEqual(typed(String.fromCharCode(code)));
      }
    }
  });

  test.each([
    ['Ctrl+z', 'KeyY', '\x1a'], // A German Z lies where the American Y does.
    ['Ctrl+ä', 'Quote', '\x1b'],
    ['Ctrl+]', 'BracketRight', '\x1d'],
    ['Ctrl+Shift+_', 'Minus', '\x1f'],
    ['Ctrl+ ', 'Space', '\0'],
    ['Ctrl+с', 'KeyC', '\x03'], // Cyrillic
    ['Backspace', '', '\b'],
    ['Escape', '', '\x1b'],
  ])('%s types a control code', (chord, code, text) => {
    expect(strokeOf(event(chord, code))).toEqual(typed(text));
  });

  test.each([
    ['a letter', 'a'],
    ['AltGr on Windows', 'Ctrl+Alt+@'],
    ['AltGr with a brace', 'Ctrl+Alt+{'],
    ['Option on macOS', 'Alt+['],
    ['a dead key', 'Dead'],
    ['Cmd', 'Cmd+c'],
    ['Ctrl alone', 'Ctrl+Control'],
    ['zoom', 'Ctrl+0'],
    ['the way out', 'Shift+Tab'],
    ['the context menu', 'Shift+F10'],
    ['the classic paste', 'Shift+Insert'],
  ])('%s is left to the host', (_, chord) => {
    expect(strokeOf(event(chord))).toBeNull();
  });

  test('each special key is reached by every chord that names it', () => {
    for (const key of KEY_NAMES) {
      for (const chord of SPECIAL_KEYS[key].chords)
        expect(strokeOf(event(chord))).toEqual(
          key === 'TAB' ? { type: 'keyboard.type', text: '\t' } : { type: 'keyboard.press', key },
        );
    }
    expect(KEY_NAMES.filter((key) => SPECIAL_KEYS[key].chords.length === 0)).toEqual(['00', '000']);
  });

  test.each([false, true])('no shortcut of the application is a key of the guest (macOS: %s)', (mac) => {
    const drives = [0, 1, 2, 3].flatMap((drive) => ['insert', 'eject'].map((what) => driveShortcut(what, drive, mac)));
    const all = [...Object.values(SHORTCUTS), ...drives];
    for (const shortcut of all) {
      const pressed = event(shortcut.replace('CmdOrCtrl', mac ? 'Cmd' : 'Ctrl'));
      expect(strokeOf(pressed), shortcut).toBeNull();
      expect(all.filter((other) => isShortcut(other, pressed, mac))).toEqual([shortcut]);
    }
  });

  test('chords are spelt as on the keys of the language', () => {
    expect(chordName('Ctrl+Shift+Delete', 'de')).toBe('Strg+Umschalt+Entf');
    expect(chordName('Ctrl+ArrowLeft', 'en')).toBe('Ctrl+←');
  });
});

test.each([
  ['Größe §1 @{|}~', 'Größe §1 @{|}~'],
  ['a\u0308', 'ä'],
  ['ĉ', '^c'],
  ['ñà', '~n`a'],
  ['´', "'"],
  ['5 €😀ж', '5 '],
])('the text %s is typed as %s', (text, expected) => {
  expect(typeable(text)).toBe(expected);
});

test.each([
  ['Tab', '\t'],
  ['Escape', '\x1b'],
])('%s is typed as a character, which every system takes for the same', (key, text) => {
  expect(strokeOf({ key, code: key })).toEqual({ type: 'keyboard.type', text });
});
