/**
 * What ends up on paper. Across, lengths are in 1/120 inch from column 1; down, in 1/48 inch from line 1. Those of a
 * matrix printer may have fractions.
 */

export const UNITS_ACROSS = 120;
export const UNITS_DOWN = 48;
/** Ten characters and six lines to the inch. */
export const COLUMN = 12;
export const LINE = 8;

/** Every step of every printer is a whole number of these parts of a unit: 1/3600 inch across, 1/432 inch down. */
export const FINE_ACROSS = 30;
export const FINE_DOWN = 9;

/** Bits of `Strike.style`. A daisy wheel has only the first. */
export const STYLE = {
  red: 1,
  wide: 2,
  slanted: 4,
  emphasized: 8,
  doubleStrike: 16,
  superscript: 32,
  subscript: 64,
  tall: 128,
  letterQuality: 256,
} as const;
export const ALL_STYLES = 2 * STYLE.letterQuality - 1;

/** How a matrix printer makes a strike. */
export interface Matrix {
  /** How far the head moves on. */
  readonly width: number;
  /** From one column of dots to the next. */
  readonly step: number;
  /** In place of the font's: one character code for each column, with the top pin in bit 0. */
  readonly columns?: string;
}

/** One printed character. `x` and `y` are the top left corner of the character's cell. */
export interface Strike {
  readonly x: number;
  /** Negative for a superscript in the first line. */
  readonly y: number;
  /** Empty for a bit image. */
  readonly character: string;
  readonly style: number;
  readonly matrix?: Matrix;
}

/** Strikes from top to bottom, and at one height in the order in which they were made. */
export type Page = readonly Strike[];

/** A strike without its place. */
export type Glyph = Omit<Strike, 'x' | 'y'>;

export function widthOf({ matrix, style }: Glyph): number {
  return matrix?.width ?? (style & STYLE.wide ? 2 * COLUMN : COLUMN);
}
