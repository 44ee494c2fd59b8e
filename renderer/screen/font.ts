/**
 * The screen font: the dot matrix of glyphs.ts, turned into an OpenType font for one exact cell size.
 * Its strokes then fall on whole pixels, so the text is sharp at any size and in a picture of any shape.
 */
import { Font, Glyph, Path } from 'opentype.js';
import { GLYPH_COLUMNS, GLYPHS, type Glyphs, NARROW_COLUMNS, NARROW_GLYPHS, RAISED } from './glyphs';

/** As on the K7024. The first line is blank but for the dots of capitals, and the last is the cursor's. */
export const CELL_LINES = 12;

/** Shares of the cell's width. */
const STROKE_SHARE = 0.15;
const GAP_SHARE = 0.14;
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

/** How the dots of a line fall on the pixels of a cell. */
interface DotGrid {
  readonly glyphs: Glyphs;
  /** The left edge of each column of dots. */
  readonly columns: readonly number[];
  readonly stroke: number;
}

/** Stroke and columns are whole pixels, and the columns lie evenly about the middle one wherever there is room for that. */
function dotGrid(cellWidth: number): DotGrid {
  const stroke = Math.max(1, Math.round(cellWidth * STROKE_SHARE));
  const room = cellWidth - Math.max(Math.round(cellWidth * GAP_SHARE), Math.min(stroke, 2)) - stroke;
  const span = room < NARROW_COLUMNS - 1 ? room : room - (room % 2);
  const left = Math.floor((cellWidth - span - stroke) / 2);
  const spread = (count: number): number[] =>
    Array.from({ length: count }, (_, column) => {
      const fromEdge = Math.ceil((Math.min(column, count - 1 - column) * span) / (count - 1) - 0.5);
      return left + (column < count / 2 ? fromEdge : span - fromEdge);
    });
  const columns = spread(GLYPH_COLUMNS);
  const keepsDarkDots = columns.slice(2).every((x, column) => x - columns[column] > stroke);
  return keepsDarkDots
    ? { glyphs: GLYPHS, columns, stroke }
    : { glyphs: NARROW_GLYPHS, columns: spread(NARROW_COLUMNS), stroke };
}

/** The glyph without its middle column, unless that has a stroke or a gap of its own. */
function condensed(lines: readonly string[]): readonly string[] {
  const middle = (GLYPH_COLUMNS - 1) / 2;
  const spare = lines.every((dots) => dots[middle] === dots[middle - 1] || dots[middle] === dots[middle + 1]);
  return spare ? lines.map((dots) => dots.slice(0, middle) + dots.slice(middle + 1)) : lines;
}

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
export function glyphBoxes(character: string, cell: Size, raster: boolean): Box[] {
  const { glyphs, columns, stroke } = dotGrid(cell.width);
  const drawn = glyphs.get(character);
  if (!drawn) return [];
  // With a pixel to each dot and only one between letters, words read better for a second one.
  const lines = cell.width === GLYPH_COLUMNS + 1 ? condensed(drawn) : drawn;
  const linePitch = cell.height / CELL_LINES;
  const separate = raster && linePitch >= MIN_RASTER_PITCH;
  const thickness = Math.max(1, separate ? Math.round(linePitch * RASTER_LIT_SHARE) : Math.floor(linePitch + 0.34));
  const firstLine = RAISED.includes(character) ? 0 : 1;
  const topOf = (line: number): number => Math.floor((line + firstLine) * linePitch);

  const runs = (dots: string, y: number, height: number): Box[] =>
    [...dots.matchAll(/#+/g)].map(({ 0: run, index = 0 }) => ({
      x: columns[index],
      y,
      width: columns[index + run.length - 1] - columns[index] + stroke,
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

/** Joins each box to one of the same width that it stands under. The time to encode a font goes by their number. */
function joinedBoxes(boxes: readonly Box[]): Box[] {
  const joined: Box[] = [];
  for (const box of boxes) {
    const above = joined.findIndex(
      ({ x, y, width, height }) => x === box.x && width === box.width && y + height === box.y,
    );
    if (above < 0) joined.push(box);
    else joined[above] = { ...joined[above], height: joined[above].height + box.height };
  }
  return joined;
}

/** A font file whose characters fill `cell` exactly when its size is set to the cell's height. */
export function buildFont(cell: Size, raster: boolean): ArrayBuffer {
  const units = (pixels: number): number => Math.round(pixels * UNITS_PER_PIXEL);
  // The baseline is the cell's bottom edge, so that no rounding of ascent and descent can shift a glyph.
  // The browser puts it on a whole pixel, even where the cell's height has a fraction.
  const up = (y: number): number => units(Math.round(cell.height) - y);

  function glyph(name: string, character: string): Glyph {
    const unicode = character.codePointAt(0);
    const path = new Path();
    for (const { x, y, width, height } of joinedBoxes(glyphBoxes(character, cell, raster))) {
      path.moveTo(units(x), up(y));
      path.lineTo(units(x), up(y + height));
      path.lineTo(units(x + width), up(y + height));
      path.lineTo(units(x + width), up(y));
      path.close();
    }
    return new Glyph({ name, unicode, advanceWidth: units(cell.width), path });
  }

  const characters = [' ', '\u00a0', ...GLYPHS.keys()];
  return new Font({
    familyName: 'A5120 Screen',
    styleName: 'Regular',
    unitsPerEm: units(cell.height),
    ascender: units(cell.height),
    descender: 0,
    glyphs: [glyph('.notdef', ''), ...characters.map((character, index) => glyph(`g${index}`, character))],
  }).toArrayBuffer();
}
