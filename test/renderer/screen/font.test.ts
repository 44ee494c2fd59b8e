import { parse } from 'opentype.js';
import { expect, test } from 'vitest';
import { CHARSETS, characterOf } from '../../../emulator/charset';
import { buildFont, glyphBoxes } from '../../../renderer/screen/font';
import { GLYPHS, NARROW_GLYPHS } from '../../../renderer/screen/glyphs';

const PRINTABLE = CHARSETS.flatMap((charset) => Array.from({ length: 94 }, (_, i) => characterOf(0x21 + i, charset)));
const CELLS = [
  { width: 7, height: 14 },
  { width: 8, height: 18 },
  { width: 10, height: 22.5 },
  { width: 15, height: 28 },
  { width: 47, height: 88 },
];

const cellsFrom = (least) =>
  Array.from({ length: 49 - least }, (_, i) => ({ width: least + i, height: 2 * (least + i) }));

/** The glyph's rows of pixels. */
function pixels(character, cell): string[] {
  const rows = Array.from({ length: cell.height }, () => Array(cell.width).fill('.'));
  for (const { x, y, width, height } of glyphBoxes(character, cell, false))
    for (const row of rows.slice(y, y + height)) row.fill('#', x, x + width);
  return rows.map((row) => row.join(''));
}

test.each([
  [7, GLYPHS],
  [5, NARROW_GLYPHS],
])('both character sets have a glyph of %i by 10 dots for each code, and no two are alike', (columns, glyphs) => {
  expect(new Set(glyphs.keys())).toEqual(new Set(PRINTABLE));
  const pictures = [...glyphs.values()].map((lines) => lines.join('\n'));
  for (const picture of pictures) expect(picture).toMatch(new RegExp(`^([.#]{${columns}}\n){9}[.#]{${columns}}$`));
  expect(new Set(pictures).size).toBe(pictures.length);
});

test('at every size each glyph lies on whole pixels, and leaves its last column dark', () => {
  for (const cell of [...CELLS, ...cellsFrom(4)]) {
    const boxes = [...GLYPHS.keys()].flatMap((glyph) => [true, false].flatMap((on) => glyphBoxes(glyph, cell, on)));
    const astray = boxes.filter(
      ({ x, y, width, height }) =>
        x < 0 || x + width >= cell.width || y + height > cell.height || ![x, y, width, height].every(Number.isInteger),
    );
    expect(astray, `width ${cell.width}`).toEqual([]);
  }
});

test('from six pixels on, m, w, M, W and N show three strokes, and no two glyphs are alike', () => {
  for (const cell of cellsFrom(6)) {
    for (const letter of 'mwMWN')
      expect(pixels(letter, cell).join('\n'), `${letter} ${cell.width}`).toMatch(/#\.+#+\.+#/);
    expect(new Set([...GLYPHS.keys()].map((glyph) => pixels(glyph, cell).join())).size).toBe(GLYPHS.size);
  }
});

test.each(['ÄäA', 'ÖöO', 'ÜüU'])(
  'of %s, the capital is taller in its body and in its dots, which stand free',
  (letters) => {
    for (const cell of cellsFrom(6)) {
      const [capital, small, plain] = [...letters].map((letter) => {
        const rows = pixels(letter, cell).map((row) => (row.includes('#') ? '#' : '.'));
        return [...rows.join('').matchAll(/#+/g)].map(({ 0: run, index }) => ({ top: index, end: index + run.length }));
      });
      expect([capital.length, small.length], `width ${cell.width}`).toEqual([2, 2]);
      expect(capital[0].top).toBeLessThan(small[0].top);
      expect(capital[1].top).toBeLessThan(small[1].top);
      expect(capital[1].end).toBe(plain[0].end);
    }
  },
);

test.each(CELLS)('at $width x $height an O has no gap from top to bottom', (cell) => {
  const rows = glyphBoxes('O', cell, false).flatMap(({ y, height }) => Array.from({ length: height }, (_, i) => y + i));
  expect(new Set(rows).size).toBe(Math.max(...rows) - Math.min(...rows) + 1);
});

test('scan lines show only where a line is high enough to keep its light', () => {
  const lit = (cell, raster) => glyphBoxes('|', cell, raster).reduce((sum, box) => sum + box.height, 0);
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

test.each([false, true])('the outlines cover the lit pixels and no others (raster: %s)', (raster) => {
  const cell = { width: 20, height: 40 };
  const font = parse(buildFont(cell, raster));
  const covered = (boxes) =>
    new Set(
      boxes.flatMap(({ x, y, width, height }) =>
        Array.from({ length: width * height }, (_, at) => `${x + (at % width)},${y + Math.floor(at / width)}`),
      ),
    );
  for (const character of PRINTABLE) {
    const { commands } = font.getPath(character, 0, cell.height, cell.height);
    const corner = (at) => ({ x: Math.round(commands[at].x), y: Math.round(commands[at].y) });
    const outlines = commands.flatMap(({ type }, at) => {
      if (type !== 'M') return [];
      const [from, to] = [corner(at), corner(at + 2)];
      return { ...from, width: to.x - from.x, height: to.y - from.y };
    });
    expect([...covered(outlines)].sort(), character).toEqual([...covered(glyphBoxes(character, cell, raster))].sort());
  }
});

test('outlines lie on whole pixels from the baseline, though the height has a fraction', () => {
  const { commands } = parse(buildFont({ width: 10, height: 22.5 }, false)).getPath('mMWN', 0, 0, 22.5);
  const coordinates = commands.flatMap(({ x, y }) => (x === undefined ? [] : [x, y]));
  expect(coordinates.length).toBeGreaterThan(0);
  for (const value of coordinates) expect(value).toBeCloseTo(Math.round(value));
});
