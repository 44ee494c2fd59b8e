/** The dot matrices of the screen's characters. */
import sheet from './glyphs.txt?raw';
import narrowSheet from './narrow-glyphs.txt?raw';

/** As on the K7024, a glyph has 7 by 10 dots. */
export const GLYPH_COLUMNS = 7;
const GLYPH_LINES = 10;
export const NARROW_COLUMNS = 5;
/** The columns of a glyph that make up each column of its narrow form. */
const MERGED_COLUMNS = [[0], [1, 2], [3], [4, 5], [6]];
/** In a sheet a heading line names the glyphs below it, which stand this many characters apart. */
const SHEET_PITCH = 9;

/** These begin a line higher, so that below their dots they are still taller than the small letters. */
export const RAISED = 'ÄÖÜ';

/** Each character's lines, with `#` for a lit dot. */
export type Glyphs = ReadonlyMap<string, readonly string[]>;

function readSheet(text: string, columns: number): Glyphs {
  return new Map(
    text.split('\n\n').flatMap((block) => {
      const [heading, ...lines] = block.split('\n');
      return [...heading.matchAll(/\S/g)].map(({ 0: character }, place): [string, string[]] => {
        const start = place * SHEET_PITCH;
        return [character, lines.slice(0, GLYPH_LINES).map((line) => line.slice(start, start + columns))];
      });
    }),
  );
}

function narrowed(dots: string): string {
  return MERGED_COLUMNS.map((columns) => (columns.some((x) => dots[x] === '#') ? '#' : '.')).join('');
}

export const GLYPHS = readSheet(sheet, GLYPH_COLUMNS);

/** For cells in which seven dots would run together. The second sheet has the glyphs that merging columns would spoil. */
export const NARROW_GLYPHS: Glyphs = new Map([
  ...[...GLYPHS].map(([character, lines]): [string, string[]] => [character, lines.map(narrowed)]),
  ...readSheet(narrowSheet, NARROW_COLUMNS),
]);
