/** The matrix printers' dots as a font, made for each PDF from the glyphs that it uses. */
import { DOT_DIAMETER, DOT_LENGTH, type Dot, dotsOf, shapeKey } from '../../emulator/printer/dots';
import type { Glyph } from '../../emulator/printer/page';
import { BASELINE, INK, TYPE_SIZE } from '../../emulator/printer/sheet';
import { type Contour, trueTypeFile } from './true-type';
import type { Face } from './typeface';

const UNITS_IN_POINT = 100;
const METRICS = {
  unitsPerEm: TYPE_SIZE * UNITS_IN_POINT,
  bbox: [-200, -600, 1900, 1500],
  ascent: BASELINE * UNITS_IN_POINT,
  descent: (BASELINE - TYPE_SIZE) * UNITS_IN_POINT,
  capHeight: 7 * UNITS_IN_POINT,
};
/** The corners of a hexagon, clockwise. As control points, they give a curve that is a circle to the eye. */
const CORNERS = Array.from({ length: 6 }, (_, index) => (-index * Math.PI) / 3);
const CORNER_RADIUS = DOT_DIAMETER / 2 / Math.cos(Math.PI / 6);

/** Upward from the baseline. */
function fromOrigin(glyph: Glyph): Dot[] {
  return glyph.matrix ? dotsOf(glyph, glyph.matrix).map(({ x, y }) => ({ x, y: BASELINE - y })) : [];
}

function contourOf({ x, y }: Dot): Contour {
  return CORNERS.map((angle) => ({
    x: Math.round((x + CORNER_RADIUS * Math.cos(angle)) * UNITS_IN_POINT),
    y: Math.round((y + CORNER_RADIUS * Math.sin(angle)) * UNITS_IN_POINT),
  }));
}

export const DOT_FACE: Face = {
  name: 'CPADOT+A5120Matrix',
  metrics: METRICS,

  drawing(glyph, spread) {
    const strokes = fromOrigin(glyph).map(
      ({ x, y }) => `${x.toFixed(2)} ${y.toFixed(2)} m ${(x + 2 * DOT_LENGTH).toFixed(2)} ${y.toFixed(2)} l\n`,
    );
    return strokes.length > 0 ? `${DOT_DIAMETER + (spread ? INK.spread : 0)} w 1 J\n${strokes.join('')}S` : ' ';
  },

  subset(glyphs) {
    const outlines: Contour[][] = [[]];
    const known = new Map<string, number>();
    const numbers = glyphs.map((glyph) => {
      const number = known.get(shapeKey(glyph)) ?? outlines.push(fromOrigin(glyph).map(contourOf)) - 1;
      known.set(shapeKey(glyph), number);
      return number;
    });
    return { file: trueTypeFile(outlines, METRICS), numbers };
  },
};
