/** The A5120's named keys: what is written on them, what they do under CP/A, and which host keys stand for them. */
import type { KeyName } from '../../emulator/keyboard/keys';
import type { Language, Message } from '../i18n';

export interface SpecialKey {
  readonly legend: string;
  /** `KeyboardEvent.key` after any of `Ctrl+`, `Alt+` and `Shift+`. The first is the one shown on the key. */
  readonly chords: readonly string[];
  readonly meaning: Message;
}

function key(legend: string, chords: readonly string[], en: string, de: string): SpecialKey {
  return { legend, chords, meaning: { en, de } };
}

function selector(index: number): SpecialKey {
  return key(`SEL ${index}`, [`Shift+F${index + 1}`], `Selector ${index} on or off`, `Selektor ${index} ein oder aus`);
}

function startKey(legend: string, chord: string, letter: string): SpecialKey {
  return key(legend, [chord], `Types ^${letter}`, `Gibt ^${letter} ein`);
}

export const SPECIAL_KEYS: Readonly<Record<KeyName, SpecialKey>> = {
  ET1: key('ET1', ['Enter', 'Shift+Enter'], 'Ends the line', 'Schließt die Eingabe ab'),
  ET2: key('ET2', ['Shift+F6'], 'CTRL for the next key', 'CTRL für die nächste Taste'),
  CI: key('CI', ['Shift+F5', 'Pause'], 'Stop and start', 'Stopp und Start'),
  M: key('M', ['F12'], 'Calls the BIOS monitor', 'Ruft den BIOS-Monitor auf'),
  CE: key('CE', ['Shift+F9'], 'Clears the entry', 'Löscht die Eingabe'),
  TAB: key('TAB', ['Tab'], 'Tabulator, ^I', 'Tabulator, ^I'),
  INSMODE: key('INS MODE', ['Shift+F7', 'Insert'], 'Hardcopy on or off', 'Hardcopy ein oder aus'),
  INSLINE: key('INS LINE', ['Shift+F8'], 'Synchronises the printer', 'Synchronisiert den Drucker'),
  DEL: key('DEL', ['Delete'], 'Delete, 7FH', 'Löschen, 7FH'),
  DELLINE: key('DEL LINE', ['Shift+Delete'], 'Escape, 1BH', 'Escape, 1BH'),
  WORDLEFT: key('|←', ['Ctrl+ArrowLeft', 'Alt+ArrowLeft'], 'Word left, ^A', 'Wort nach links, ^A'),
  WORDRIGHT: key('→|', ['Ctrl+ArrowRight', 'Alt+ArrowRight'], 'Word right, ^F', 'Wort nach rechts, ^F'),
  UP: key('↑', ['ArrowUp'], 'Up, ^E', 'Nach oben, ^E'),
  DOWN: key('↓', ['ArrowDown'], 'Down, ^X', 'Nach unten, ^X'),
  LEFT: key('←', ['ArrowLeft'], 'Left, ^H', 'Nach links, ^H'),
  RIGHT: key('→', ['ArrowRight'], 'Right, ^D', 'Nach rechts, ^D'),
  HOME: key('↖', ['PageUp', 'Home'], 'Page up, ^R', 'Seite zurück, ^R'),
  NEWLINE: key('↵', ['PageDown'], 'Page down or abort, ^C', 'Seite vor oder Abbruch, ^C'),
  SEL0: selector(0),
  SEL1: selector(1),
  SEL2: selector(2),
  SEL3: selector(3),
  '00': key('00', [], 'Two zeros', 'Zwei Nullen'),
  '000': key('000', [], 'Three zeros', 'Drei Nullen'),
  S: startKey('S', 'F10', 'B'),
  S1: startKey('S1', 'F1', 'G'),
  S2: startKey('S2', 'F2', 'Y'),
  S3: startKey('S3', 'F3', 'T'),
  S4: startKey('S4', 'F4', 'V'),
  S5: startKey('S5', 'F5', 'L'),
  S6: startKey('S6', 'F6', 'Q'),
  S7: startKey('S7', 'F7', 'P'),
  S8: startKey('S8', 'F8', 'W'),
  S9: startKey('S9', 'F9', 'Z'),
};

const HOST_KEY_NAMES: Readonly<Record<string, Message>> = {
  Ctrl: { en: 'Ctrl', de: 'Strg' },
  Shift: { en: 'Shift', de: 'Umschalt' },
  Delete: { en: 'Del', de: 'Entf' },
  Insert: { en: 'Ins', de: 'Einfg' },
  Home: { en: 'Home', de: 'Pos1' },
  PageUp: { en: 'PgUp', de: 'Bild↑' },
  PageDown: { en: 'PgDn', de: 'Bild↓' },
  ArrowLeft: { en: '←', de: '←' },
  ArrowRight: { en: '→', de: '→' },
  ArrowUp: { en: '↑', de: '↑' },
  ArrowDown: { en: '↓', de: '↓' },
};

/** A chord as the user's own keyboard spells it. */
export function chordName(chord: string, language: Language): string {
  return chord.replace(/\w+/g, (name) => HOST_KEY_NAMES[name]?.[language] ?? name);
}

/** The same, short enough for a key cap. */
export function shortChordName(chord: string, language: Language): string {
  return chordName(chord.replace('Shift+', '⇧'), language).replace('+', '');
}
