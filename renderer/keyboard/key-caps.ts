/** Where the keys lie. The cursor block and the start keys are set out as in the CP/A manual, section 5.1. */
import { type Charset, characterOf } from '../../emulator/charset';
import { KEY_NAMES, type KeyName } from '../../emulator/keyboard/keys';

export type Modifier = 'SHIFT' | 'LOCK' | 'CTRL';

export type Action =
  | { readonly kind: 'named'; readonly name: KeyName }
  | { readonly kind: 'modifier'; readonly name: Modifier }
  | { readonly kind: 'character'; readonly plain: string; readonly shifted: string };

/** Place and width are counted in letter keys. */
export interface KeyCap {
  readonly x: number;
  readonly row: number;
  readonly width: number;
  readonly action: Action;
}

/**
 * A row is its keys with spaces between: a name in angle brackets, a letter, a character, or a character and its
 * shifted partner. `×n` after a key gives its width, and alone leaves a gap.
 */
const BLOCKS: readonly { readonly keyWidth: number; readonly rows: readonly string[] }[] = [
  { keyWidth: 1.55, rows: ['<SEL0>', '<SEL1>', '<SEL2>', '<SEL3>', '<CE>'] },
  {
    keyWidth: 1,
    rows: [
      `<ESC>×1.5 1! 2" 3# 4$ 5% 6& 7' 8( 9) 0_ -= ^~`,
      '<CTRL>×1.5 q w e r t y u i o p @` [{',
      '<LOCK>×1.5 a s d f g h j k l ;+ :* ]}',
      '<SHIFT>×1.25 \\| z x c v b n m ,< .> /? <SHIFT>×1.25',
      '<ET2>×2.25 <SPACE>×8.5 <ET1>×2.75',
    ],
  },
  {
    keyWidth: 1.4,
    rows: [
      '<TAB> <INSMODE> <DEL>',
      '×1.4 <INSLINE> <DELLINE>',
      '<WORDLEFT> <UP> <WORDRIGHT>',
      '<LEFT> <HOME> <RIGHT>',
      '<NEWLINE> <DOWN>',
    ],
  },
  { keyWidth: 1, rows: ['', '7 8 9', '4 5 6', '1 2 3', '0 <00> <000>'] },
  { keyWidth: 1.1, rows: ['<CI> ×1.1 <M>', '<S4> <S5> <S6>', '<S1> <S3> <S7>', '×2.2 <S8>', '<S> <S2> <S9>'] },
];
const BLOCK_GAP = 0.3;
const NAMED_CHARACTERS: Readonly<Record<string, string>> = { ESC: '\x1b', SPACE: ' ' };

function actionOf(token: string): Action {
  const name = /^<(\w+)>$/.exec(token)?.[1];
  if (name === 'SHIFT' || name === 'LOCK' || name === 'CTRL') return { kind: 'modifier', name };
  const keyName = KEY_NAMES.find((candidate) => candidate === name);
  if (keyName) return { kind: 'named', name: keyName };
  const [plain, shifted = plain.toUpperCase()] = name ? NAMED_CHARACTERS[name] : token;
  return { kind: 'character', plain, shifted };
}

function placeKeys(): KeyCap[] {
  const caps: KeyCap[] = [];
  for (const { keyWidth, rows } of BLOCKS) {
    const left = Math.max(0, ...caps.map((cap) => cap.x + cap.width + BLOCK_GAP));
    rows.forEach((tokens, row) => {
      let x = left;
      for (const token of tokens.split(' ')) {
        const [key, width = keyWidth] = token.split('×');
        if (key) caps.push({ x, row, width: Number(width), action: actionOf(key) });
        x += Number(width);
      }
    });
  }
  return caps.sort((a, b) => a.row - b.row || a.x - b.x);
}

/** Row by row, from left to right. */
export const KEY_CAPS: readonly KeyCap[] = placeKeys();
export const KEYS_ACROSS = Math.max(...KEY_CAPS.map((cap) => cap.x + cap.width));
export const KEY_ROWS = BLOCKS[0].rows.length;

const QWERTZ: Readonly<Record<string, string>> = { y: 'z', z: 'y', Y: 'Z', Z: 'Y' };

/** What a key types without and with SHIFT. The German keyboard swaps Y and Z, and has umlauts for brackets. */
export function charactersOn(key: { plain: string; shifted: string }, charset: Charset): [string, string] {
  if (charset === 'ascii') return [key.plain, key.shifted];
  const [plain, shifted] = [key.plain, key.shifted].map(
    (ascii) => QWERTZ[ascii] ?? characterOf(ascii.charCodeAt(0), charset),
  );
  return plain.toLowerCase() === shifted ? [shifted, plain] : [plain, shifted];
}

/** The index of the key that lies closest above (-1) or below (1) another; at the edge, that key itself. */
export function keyBeside(index: number, direction: -1 | 1): number {
  const from = KEY_CAPS[index];
  const distance = (cap: KeyCap): number => Math.abs(cap.x + cap.width / 2 - from.x - from.width / 2);
  const row = KEY_CAPS.filter((cap) => cap.row === from.row + direction).sort((a, b) => distance(a) - distance(b));
  return KEY_CAPS.indexOf(row[0] ?? from);
}
