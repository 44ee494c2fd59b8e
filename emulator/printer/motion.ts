/** What a printer's mechanism does for one byte. Lengths are in the units of `page.ts`. */
export interface Motion {
  readonly strikes: number;
  /** Negative towards the left. */
  readonly across: number;
  /** Negative for a new sheet, too. */
  readonly down: number;
}
