/** How the matrix printers put a character on paper. */
import { breakLine, rightMarginOf } from '../alignment';
import { CARRIAGE, type Mechanism } from '../mechanism';
import { nationalCharacter } from '../national-sets';
import { COLUMN, type Matrix, STYLE } from '../page';
import type { Type } from '../paper';

const KEPT_BY_UNDERLINE = STYLE.red | STYLE.emphasized | STYLE.doubleStrike | STYLE.letterQuality;

export type Character = Pick<Type, 'character' | 'onWheel'>;

/** In the national set that the program chose, or else the user's. */
export function characterFor(code: number, { state: { national } }: Mechanism): Character {
  return { character: nationalCharacter(code, national ?? 0), onWheel: national === null };
}

/** `pitch` is the width of a character that is not wide. */
export function matrixFor(pitch: number, style: number, spacing = 0): Matrix {
  const stretch = style & STYLE.wide ? 2 : 1;
  return { width: (pitch + spacing) * stretch, step: (pitch / COLUMN) * stretch };
}

/** Prints a character or a space, and moves on. */
export function typeInDots(
  mechanism: Mechanism,
  { character, onWheel }: Character,
  style: number,
  matrix: Matrix,
): void {
  const { state } = mechanism;
  const isInked = character !== ' ' || matrix.columns !== undefined;
  const limit = state.wrap || state.alignment !== 'left' ? rightMarginOf(mechanism) : CARRIAGE;
  if (isInked && state.x + matrix.width > limit && state.x > state.leftMargin) breakLine(mechanism);
  if (isInked)
    mechanism.put(state.x, { character: character.trim(), onWheel: onWheel && character !== ' ', style, matrix });
  if (state.underline) {
    const rule = { width: matrix.width, step: 1 };
    mechanism.put(state.x, { character: '_', onWheel: false, style: style & KEPT_BY_UNDERLINE, matrix: rule });
  }
  mechanism.move(matrix.width);
}

/** With the pitch and style that are set. */
export function typeCode(code: number, mechanism: Mechanism): void {
  const { hmi, style } = mechanism.state;
  typeInDots(mechanism, characterFor(code, mechanism), style, matrixFor(hmi, style));
}
