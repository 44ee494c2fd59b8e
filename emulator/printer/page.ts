/** What ends up on paper. Across, lengths are in 1/120 inch from column 1; down, in 1/48 inch from line 1. */

export const UNITS_ACROSS = 120;
export const UNITS_DOWN = 48;
/** Ten characters and six lines to the inch. */
export const COLUMN = 12;
export const LINE = 8;

/** Bits of `Strike.style`. Only the SD1157, a matrix printer, has the last two. */
export const STYLE = { red: 1, wide: 2, slanted: 4 } as const;

/** One printed character. `x` and `y` are the top left corner of the character's cell. */
export interface Strike {
  readonly x: number;
  /** Negative for a superscript in the first line. */
  readonly y: number;
  readonly character: string;
  readonly style: number;
}

/** Strikes from top to bottom, and at one height in the order in which they were made. */
export type Page = readonly Strike[];

export function widthOf(strike: Strike): number {
  return strike.style & STYLE.wide ? 2 * COLUMN : COLUMN;
}
