/** Paper sizes, and where a page's print lies on its sheet. Lengths are in points, from the top left corner. */
import { LINE, type Page, UNITS_ACROSS, UNITS_DOWN, widthOf } from './page';

export const PAPERS = ['a4', 'letter', 'fanfold'] as const;
export type PaperSize = (typeof PAPERS)[number];

const INCH = 72;
const MILLIMETRE = INCH / 25.4;
export const POINTS_ACROSS = INCH / UNITS_ACROSS;
export const POINTS_DOWN = INCH / UNITS_DOWN;
/** The size at which the typeface has ten characters to the inch, and its baseline within a cell. */
export const TYPE_SIZE = 12;
export const BASELINE = 9;
/** How far slanted type leans, for each point of its height. */
export const SLANT = 0.2;

/** The ribbon's colours. Ink that is struck again gets darker and spreads a little. */
export const INK = {
  black: { once: '#262626', again: '#000000' },
  red: { once: '#c8281e', again: '#b41810' },
  spread: 0.2,
} as const;

export interface Sheet {
  readonly width: number;
  readonly height: number;
  /** The strip with the sprocket holes on either side; 0 for a cut sheet. */
  readonly tractor: number;
}

export const SHEETS: Readonly<Record<PaperSize, Sheet>> = {
  a4: { width: 210 * MILLIMETRE, height: 297 * MILLIMETRE, tractor: 0 },
  letter: { width: 8.5 * INCH, height: 11 * INCH, tractor: 0 },
  fanfold: { width: 375 * MILLIMETRE, height: 12 * INCH, tractor: INCH / 2 },
};

export const SPROCKET = { pitch: INCH / 2, radius: 2 * MILLIMETRE } as const;

const MARGIN = INCH / 4;
const LEAST_MARGIN = INCH / 8;

/** Column 1 of line 1 lies at `left`, `top`; all lengths of the print are multiplied by `scale`. */
export interface Placement {
  readonly left: number;
  readonly top: number;
  readonly scale: number;
}

/** Full size, a quarter inch from the corner. Print that would reach an edge is moved, and failing that made smaller. */
export function place(page: Page, sheet: Sheet): Placement {
  let right = 0;
  for (const strike of page) right = Math.max(right, strike.x + widthOf(strike));
  const above = Math.max(0, -(page[0]?.y ?? 0)) * POINTS_DOWN;
  const width = right * POINTS_ACROSS;
  const height = above + ((page.at(-1)?.y ?? 0) + LINE) * POINTS_DOWN;

  const room = sheet.width - 2 * sheet.tractor;
  const fits = width <= room - 2 * LEAST_MARGIN && height <= sheet.height - 2 * LEAST_MARGIN;
  const scale = fits ? 1 : Math.min((room - 2 * MARGIN) / width, (sheet.height - 2 * MARGIN) / height);
  const top = Math.min(MARGIN, (sheet.height - height * scale) / 2);
  return {
    left: sheet.tractor + Math.min(MARGIN, (room - width * scale) / 2),
    top: Math.max(top, LEAST_MARGIN + above * scale),
    scale,
  };
}

/** The centres of the holes in fanfold paper. */
export function sprocketHoles({ width, height, tractor }: Sheet): { x: number; y: number }[] {
  const holes = [];
  for (let y = SPROCKET.pitch / 2; tractor > 0 && y < height; y += SPROCKET.pitch) {
    holes.push({ x: tractor / 2, y }, { x: width - tractor / 2, y });
  }
  return holes;
}
