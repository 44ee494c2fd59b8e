/** Where a matrix printer's dots lie. Lengths are in points from the top left corner of the strike's cell. */
import { columnsOf } from './dot-font';
import { type Glyph, type Matrix, STYLE } from './page';
import { BASELINE, POINTS_ACROSS } from './sheet';

export const DOT_DIAMETER = 1;
/** The pins are 1/72 inch apart, and the seventh stands on the baseline. */
const BASE_PIN = 6;
const TOP_PIN = BASELINE - BASE_PIN - DOT_DIAMETER / 2;
const MOST_PINS = 12;
const UNDERLINE_PINS = 1 << 8;
const FIRST_COLUMN = 1.5 * POINTS_ACROSS;
const SLANT = 0.25;
const SUBSCRIPT_DROP = 4.5;
/** The second pass of double strike lies 1/216 inch lower. */
const SECOND_PASS = 1 / 3;

export interface Dot {
  readonly x: number;
  readonly y: number;
}

/** Dots side by side, `step` apart. */
export interface DotRow extends Dot {
  readonly length: number;
}

function* pinsIn(columns: string): Generator<Dot> {
  for (let x = 0; x < columns.length; x++) {
    for (let y = 0; y < MOST_PINS; y++) if (columns.charCodeAt(x) & (1 << y)) yield { x, y };
  }
}

/** Letter quality puts a dot between each two neighbours. */
function smoothed(dots: readonly Dot[]): Dot[] {
  const areNeighbours = (a: Dot, b: Dot): boolean => Math.abs(a.x - b.x) <= 2 && Math.abs(a.y - b.y) <= 1;
  const hasCorner = (a: Dot, b: Dot): boolean =>
    a.x !== b.x && a.y !== b.y && dots.some(({ x, y }) => (x === a.x && y === b.y) || (x === b.x && y === a.y));
  const between = dots.flatMap((a, index) =>
    dots
      .slice(index + 1)
      .filter((b) => areNeighbours(a, b) && !hasCorner(a, b))
      .map((b) => ({ x: (a.x + b.x) / 2, y: (a.y + b.y) / 2 })),
  );
  return [...dots, ...between];
}

const again = (dots: readonly Dot[], across: number, down: number): Dot[] =>
  dots.flatMap((dot) => [dot, { x: dot.x + across, y: dot.y + down }]);

/** Those of a character. */
export function dotsOf({ character, style }: Glyph, { columns, step, width }: Matrix): Dot[] {
  // An underline reaches its neighbours at any pitch.
  const isRule = character === '_' && columns === undefined;
  const rule = (): string => `${String.fromCharCode(UNDERLINE_PINS)}\0`.repeat(Math.round(width / step / 2));
  let dots = [...pinsIn(isRule ? rule() : (columns ?? columnsOf(character)))];
  if (style & STYLE.letterQuality) dots = smoothed(dots);
  if (style & STYLE.wide) dots = again(dots, 1, 0);
  if (style & STYLE.tall) dots = again(dots, 0, -0.5).map(({ x, y }) => ({ x, y: 2 * y - BASE_PIN }));
  else if (style & (STYLE.superscript | STYLE.subscript)) {
    dots = dots.map(({ x, y }) => ({ x, y: y / 2 + (style & STYLE.subscript ? SUBSCRIPT_DROP : -0.5) }));
  }
  const slant = style & STYLE.slanted ? SLANT : 0;
  dots = dots.map(({ x, y }) => ({
    x: FIRST_COLUMN + x * step * POINTS_ACROSS + (BASE_PIN - 2 - y) * slant,
    y: TOP_PIN + y,
  }));
  if (style & STYLE.emphasized) dots = again(dots, POINTS_ACROSS, 0);
  return style & STYLE.doubleStrike ? again(dots, 0, SECOND_PASS) : dots;
}

/** Those of a bit image, which may be millions on a page, as rows. */
export function dotRowsOf({ columns = '', step }: Matrix): DotRow[] {
  const rows: DotRow[] = [];
  const distance = step * POINTS_ACROSS;
  for (let pin = 0; pin < MOST_PINS; pin++) {
    for (let column = 0, first = 0; column <= columns.length; column++) {
      if (columns.charCodeAt(column) & (1 << pin)) continue;
      const length = (column - 1 - first) * distance;
      if (column > first) rows.push({ x: FIRST_COLUMN + first * distance, y: TOP_PIN + pin, length });
      first = column + 1;
    }
  }
  return rows;
}

/** A stroke this long, with round ends, is a dot. */
export const DOT_LENGTH = 0.01;

/** The dashes that make a row's dots out of a line with round ends. */
export function dashesOf({ step }: Matrix): [number, number] {
  return [DOT_LENGTH, step * POINTS_ACROSS - DOT_LENGTH];
}

/** Tells glyphs apart that differ in their dots. */
export function shapeKey({ character, style, matrix }: Glyph): string {
  return matrix ? `${character} ${style & ~STYLE.red} ${matrix.width} ${matrix.step} ${matrix.columns}` : character;
}
