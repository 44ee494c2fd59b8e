/**
 * The screen font: the dot matrix of glyphs.txt, turned into an OpenType font for one exact cell size.
 * Its strokes then fall on whole pixels, so the text is sharp at any size and in a picture of any shape.
 */
import { Font, Glyph, Path } from 'opentype.js';
import sheet from './glyphs.txt?raw';

/** As on the K7024: glyphs of 7 by 10 dots in a cell of 12 lines. The first line is blank, the last is the cursor's. */
const GLYPH_COLUMNS = 7;
const GLYPH_LINES = 10;
export const CELL_LINES = 12;
/** In the sheet a heading line names the glyphs below it, which stand this many characters apart. */
const SHEET_PITCH = 9;

/** Shares of the cell's width. */
const STROKE_SHARE = 0.145;
const GAP_SHARE = 0.18;
/** A line must be this many pixels high before a dark gap fits below it. */
const MIN_RASTER_PITCH = 3;
const RASTER_LIT_SHARE = 0.76;
const UNITS_PER_PIXEL = 64;

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** In pixels from the cell's top left corner. */
export interface Box extends Size {
  readonly x: number;
  readonly y: number;
}

/** Each character's lines, with `#` for a lit dot. */
export const GLYPHS: ReadonlyMap<string, readonly string[]> = new Map(
  sheet.split('\n\n').flatMap((block) => {
    const [heading, ...lines] = block.split('\n');
    return [...heading.matchAll(/\S/g)].map(({ 0: character }, place): [string, string[]] => {
      const start = place * SHEET_PITCH;
      return [character, lines.slice(0, GLYPH_LINES).map((line) => line.slice(start, start + GLYPH_COLUMNS))];
    });
  }),
);

/** Where rounding leaves pixels between two lines, these dots fill them: strokes stay whole, and bars stay thin. */
function joints(upper: string, lower: string): string {
  const lit = (dots: string, x: number): boolean => dots[x] === '#';
  const lone = (dots: string, x: number): boolean => lit(dots, x) && !lit(dots, x - 1) && !lit(dots, x + 1);
  const joined = (x: number): boolean =>
    (lit(upper, x) && lit(lower, x)) ||
    [x - 1, x + 1].some(
      (beside) =>
        (lone(upper, x) && lit(lower, beside)) || (lone(lower, x) && lit(upper, beside) && !lone(upper, beside)),
    );
  return [...upper].map((_, x) => (joined(x) ? '#' : '.')).join('');
}

/** The lit rectangles of a glyph in a cell of whole pixels. With `raster`, large cells show their scan lines. */
export function glyphBoxes(lines: readonly string[], cell: Size, raster: boolean): Box[] {
  const stroke = Math.max(1, cell.width * STROKE_SHARE);
  const gap = Math.max(1, Math.round(cell.width * GAP_SHARE));
  const left = Math.floor(gap / 2);
  const dotPitch = (cell.width - gap - stroke) / (GLYPH_COLUMNS - 1);
  const linePitch = cell.height / CELL_LINES;
  const separate = raster && linePitch >= MIN_RASTER_PITCH;
  const thickness = Math.max(1, separate ? Math.round(linePitch * RASTER_LIT_SHARE) : Math.floor(linePitch + 0.34));
  const topOf = (line: number): number => Math.floor((line + 1) * linePitch);

  const runs = (dots: string, y: number, height: number): Box[] =>
    [...dots.matchAll(/#+/g)].map(({ 0: run, index = 0 }) => ({
      x: left + index * dotPitch,
      y,
      width: (run.length - 1) * dotPitch + stroke,
      height,
    }));

  return lines.flatMap((dots, line) => {
    const lit = runs(dots, topOf(line), thickness);
    const bottom = topOf(line) + thickness;
    const rest = topOf(line + 1) - bottom;
    if (separate || rest <= 0) return lit;
    return [...lit, ...runs(joints(dots, lines[line + 1] ?? ''), bottom, rest)];
  });
}

/** A font file whose characters fill `cell` exactly when its size is set to the cell's height. */
export function buildFont(cell: Size, raster: boolean): ArrayBuffer {
  const units = (pixels: number): number => Math.round(pixels * UNITS_PER_PIXEL);
  // The baseline is the cell's bottom edge, so that no rounding of ascent and descent can shift a glyph.
  const up = (y: number): number => units(cell.height - y);

  function glyph(name: string, unicode: number | undefined, lines: readonly string[]): Glyph {
    const path = new Path();
    for (const { x, y, width, height } of glyphBoxes(lines, cell, raster)) {
      path.moveTo(units(x), up(y));
      path.lineTo(units(x), up(y + height));
      path.lineTo(units(x + width), up(y + height));
      path.lineTo(units(x + width), up(y));
      path.close();
    }
    return new Glyph({ name, unicode, advanceWidth: units(cell.width), path });
  }

  const characters: [string, readonly string[]][] = [[' ', []], ['\u00a0', []], ...GLYPHS];
  return new Font({
    familyName: 'A5120 Screen',
    styleName: 'Regular',
    unitsPerEm: units(cell.height),
    ascender: units(cell.height),
    descender: 0,
    glyphs: [
      glyph('.notdef', undefined, []),
      ...characters.map(([character, lines], index) => glyph(`g${index}`, character.charCodeAt(0), lines)),
    ],
  }).toArrayBuffer();
}
