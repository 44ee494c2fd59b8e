/** What the cells of the screen card show. */
import { type Charset, characterOf } from './charset';

const CURSOR = 0x80;
const FIRST_ATTRIBUTE = 0x04;
const LAST_ATTRIBUTE = 0x0f;
const INVERSE = 0x01;
const BRIGHT = 0x02;
const DELETE = 0x7f;

export interface Cell {
  /** One printable character, never a control code. */
  readonly character: string;
  /** The card underlines every cell that has bit 7 set; software normally keeps that to one. */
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

/** An attribute code shows as a plain blank and holds for the cells after it, across rows, to the end of the picture. */
export function decodeScreen(cells: Uint8Array, columns: number, charset: Charset = 'ascii'): Cell[][] {
  let attributes = 0;
  return rowsOf(cells, columns).map((row) =>
    Array.from(row, (cell) => {
      const code = cell & ~CURSOR;
      const isAttribute = code >= FIRST_ATTRIBUTE && code <= LAST_ATTRIBUTE;
      if (isAttribute) attributes = code;
      return {
        character: characterIn(cell, charset),
        cursor: (cell & CURSOR) !== 0,
        bright: !isAttribute && (attributes & BRIGHT) !== 0,
        inverse: !isAttribute && (attributes & INVERSE) !== 0,
      };
    }),
  );
}

/** The rows without their trailing blanks. */
export function screenText(cells: Uint8Array, columns: number, charset: Charset = 'ascii'): string[] {
  return rowsOf(cells, columns).map((row) =>
    Array.from(row, (cell) => characterIn(cell, charset))
      .join('')
      .trimEnd(),
  );
}

/** The first cell with the cursor bit, or null while the cursor is off. */
export function cursorPosition(cells: Uint8Array, columns: number): { row: number; column: number } | null {
  const index = cells.findIndex((cell) => cell >= CURSOR);
  return index < 0 ? null : { row: Math.floor(index / columns), column: index % columns };
}
