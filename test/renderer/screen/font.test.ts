import { parse } from 'opentype.js';
import { expect, test } from 'vitest';
import { CHARSETS, characterOf } from '../../../emulator/charset';
import { buildFont, GLYPHS, glyphBoxes } from '../../../renderer/screen/font';

const PRINTABLE = CHARSETS.flatMap((charset) => Array.from({ length: 94 }, (_, i) => characterOf(0x21 + i, charset)));
const CELLS = [
  { width: 7, height: 14 },
  { width: 8, height: 18 },
  { width: 10, height: 22.5 },
  { width: 15, height: 28 },
  { width: 47, height: 88 },
];

test('both character sets have a glyph of 7 by 10 dots for each code, and no two are alike', () => {
  expect(new Set(GLYPHS.keys())).toEqual(new Set(PRINTABLE));
  const pictures = [...GLYPHS.values()].map((lines) => lines.join('\n'));
  for (const picture of pictures) expect(picture).toMatch(/^([.#]{7}\n){9}[.#]{7}$/);
  expect(new Set(pictures).size).toBe(pictures.length);
});

test.each(CELLS)('at $width x $height every glyph stays in its cell, on whole pixel rows', (cell) => {
  const boxes = [...GLYPHS.values()].flatMap((lines) => [true, false].flatMap((on) => glyphBoxes(lines, cell, on)));
  const astray = boxes.filter(
    ({ x, y, width, height }) =>
      x < 0 || x + width > cell.width - 0.99 || y + height > cell.height || y % 1 !== 0 || height % 1 !== 0,
  );
  expect(astray).toEqual([]);
});

test.each(CELLS)('at $width x $height an O has no gap from top to bottom', (cell) => {
  const rows = glyphBoxes(GLYPHS.get('O'), cell, false).flatMap(({ y, height }) =>
    Array.from({ length: height }, (_, i) => y + i),
  );
  expect(new Set(rows).size).toBe(Math.max(...rows) - Math.min(...rows) + 1);
});

test('scan lines show only where a line is high enough to keep its light', () => {
  const lit = (cell, raster) => glyphBoxes(GLYPHS.get('|'), cell, raster).reduce((sum, box) => sum + box.height, 0);
  expect(lit(CELLS[1], true)).toBe(lit(CELLS[1], false));
  expect(lit(CELLS[4], true)).toBeLessThan(lit(CELLS[4], false));
});

test('the font file has every character, each one cell wide', () => {
  const font = parse(buildFont({ width: 15, height: 28 }, true));
  for (const character of [' ', '\u00a0', ...PRINTABLE]) {
    expect(font.charToGlyphIndex(character), character).toBeGreaterThan(0);
    expect(font.getAdvanceWidth(character, 28)).toBeCloseTo(15);
  }
});
