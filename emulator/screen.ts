/** What the cells of the screen card show. */
import { type Charset, characterOf } from './charset';

const CURSOR = 0x80;
const FIRST_ATTRIBUTE = 0x04;
const LAST_ATTRIBUTE = 0x0f;
const INVERSE = 0x01;
const BRIGHT = 0x02;
const DELETE = 0x7f;
/** That card has no inverse. */
const K7023_COLUMNS = 64;

const NOTE_SIGNATURE = 'TC';
const NOTE_HIGHLIGHTED = 0x40;

/**
 * The terminals of our banked CP/A highlight text with bit 7, which the card otherwise has for the cursor alone. While
 * they do, they keep a note beside the cells that tells the two apart (docs/terminals.md).
 */
export interface CursorNote {
  /** The cursor's cell, counted from the first. */
  readonly cell: number;
  readonly visible: boolean;
  /** Whether that cell is highlighted as well. */
  readonly highlighted: boolean;
}

export const CURSOR_NOTE_SIZE = 3 + NOTE_SIGNATURE.length;

/** Null unless the bytes are such a note for a screen of `size` cells from the address `base`. */
export function decodeCursorNote(bytes: Uint8Array, base: number, size: number): CursorNote | null {
  const [low, high, state, ...signature] = bytes;
  const cell = low + 256 * high - base;
  if (String.fromCharCode(...signature) !== NOTE_SIGNATURE || cell < 0 || cell >= size) return null;
  return { cell, visible: (state & CURSOR) !== 0, highlighted: (state & NOTE_HIGHLIGHTED) !== 0 };
}

export interface Cell {
  /** One printable character, never a control code. */
  readonly character: string;
  /** Without a note, every cell that has bit 7 set; software normally keeps that to one. */
  readonly cursor: boolean;
  readonly bright: boolean;
  readonly inverse: boolean;
}

function characterIn(cell: number, charset: Charset): string {
  const code = cell & ~CURSOR;
  return code < 0x20 || code === DELETE ? ' ' : characterOf(code, charset);
}

function rowsOf(cells: Uint8Array, columns: number): Uint8Array[] {
  return Array.from({ length: cells.length / columns }, (_, row) => cells.subarray(row * columns, (row + 1) * columns));
}

/**
 * An attribute code shows as a plain blank and holds for the cells after it, across rows, to the end of the picture.
 * With a note, highlighted cells are inverse.
 */
export function decodeScreen(
  cells: Uint8Array,
  columns: number,
  charset: Charset = 'ascii',
  note?: CursorNote | null,
): Cell[][] {
  let attributes = 0;
  return rowsOf(cells, columns).map((row, rowIndex) =>
    Array.from(row, (cell, column) => {
      const marked = (cell & CURSOR) !== 0;
      const isNoted = note?.cell === rowIndex * columns + column;
      const highlighted = !!note && (isNoted ? note.highlighted : marked);
      const code = cell & ~CURSOR;
      const isAttribute = code >= FIRST_ATTRIBUTE && code <= LAST_ATTRIBUTE;
      if (isAttribute) attributes = code;
      return {
        character: characterIn(cell, charset),
        cursor: note ? isNoted && note.visible : marked,
        bright: !isAttribute && (attributes & BRIGHT) !== 0,
        inverse: highlighted || (!isAttribute && columns !== K7023_COLUMNS && (attributes & INVERSE) !== 0),
      };
    }),
  );
}

/** The rows without their trailing blanks. */
export function screenText(cells: Uint8Array, columns: number, charset: Charset = 'ascii'): string[] {
  return rowsOf(cells, columns).map((row) => {
    let end = row.length;
    while (end > 0 && characterIn(row[end - 1], charset) === ' ') end--;
    let text = '';
    for (let column = 0; column < end; column++) text += characterIn(row[column], charset);
    return text;
  });
}

/** The cell that the note names, else the first with the cursor bit. Null while the cursor is off. */
export function cursorPosition(
  cells: Uint8Array,
  columns: number,
  note?: CursorNote | null,
): { row: number; column: number } | null {
  if (note && !note.visible) return null;
  const index = note ? note.cell : cells.findIndex((cell) => cell >= CURSOR);
  return index < 0 ? null : { row: Math.floor(index / columns), column: index % columns };
}
