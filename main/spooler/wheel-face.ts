/** The print wheel: Courier Prime (SIL Open Font License). */
import fontUrl from '@expo-google-fonts/courier-prime/400Regular/CourierPrime_400Regular.ttf?inline';
import type { Font, Glyph as FontGlyph, PathCommand } from 'fontkit';
import type { Glyph } from '../../emulator/printer/page';
import { TYPE_SIZE } from '../../emulator/printer/sheet';
import type { Face } from './typeface';

/** fontkit, like pdfkit, is an ES module that stays outside the bundle. */
export async function loadWheel(): Promise<Face> {
  const { create } = await import('fontkit');
  const font = create(Buffer.from(fontUrl.slice(fontUrl.indexOf(',') + 1), 'base64')) as Font;
  const { unitsPerEm, ascent, descent, capHeight, bbox } = font;
  const inFont = ({ character }: Glyph): FontGlyph => font.glyphForCodePoint(character.charCodeAt(0));
  return {
    name: `CPAWHL+${font.postscriptName}`,
    metrics: { unitsPerEm, ascent, descent, capHeight, bbox: [bbox.minX, bbox.minY, bbox.maxX, bbox.maxY] },
    drawing: (glyph, spread) =>
      pathOperators(inFont(glyph).path.commands, TYPE_SIZE / unitsPerEm) + (spread ? 'B' : 'f'),
    subset(glyphs) {
      const subset = font.createSubset();
      const numbers = glyphs.map((glyph) => subset.includeGlyph(inFont(glyph)));
      return { file: subset.encode(), numbers };
    },
  };
}

/** PDF has only cubic curves; TrueType's quadratic ones are raised to those. */
function pathOperators(commands: readonly PathCommand[], scale: number): string {
  const OPERATORS = { moveTo: 'm', lineTo: 'l', quadraticCurveTo: 'c', bezierCurveTo: 'c', closePath: 'h' };
  const towards = (from: number, to: number): number => from + ((to - from) * 2) / 3;
  let [x, y] = [0, 0];
  let operators = '';
  for (const { command, args } of commands) {
    const [controlX, controlY, endX, endY] = args;
    const points =
      command === 'quadraticCurveTo'
        ? [towards(x, controlX), towards(y, controlY), towards(endX, controlX), towards(endY, controlY), endX, endY]
        : args;
    operators += `${points.map((value) => (value * scale).toFixed(3)).join(' ')} ${OPERATORS[command]}\n`;
    if (points.length > 0) [x, y] = points.slice(-2);
  }
  return operators;
}
