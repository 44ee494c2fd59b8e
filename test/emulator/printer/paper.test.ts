import { expect, it } from 'vitest';
import { ESC, linesOf, numbered, pagesOf, wordStarPages } from '../../support/printing';

const counts = (stream: string, layout = {}, model = 'sd1152') =>
  pagesOf(stream, model, layout).map((page) => linesOf(page).length);

it.each([66, 72, 70, 65, 60, 48])('finds pages of %i lines that have no form feeds', (length) => {
  for (const count of [1, 2, 11, 12]) {
    const pages = pagesOf(wordStarPages(count, length));
    expect(pages.map((page) => [page[0].y, linesOf(page).at(-1)])).toEqual(
      Array.from({ length: count }, (_, index) => [3 * 8, `- ${index + 1} -`]),
    );
  }
});

it.each([66, 72])('finds pages of %i lines in a job that breaks off', (length) => {
  expect(counts(`${wordStarPages(3, length)}\n\n\n${numbered(7)}`)).toEqual([length - 10, length - 10, length - 10, 7]);
});

it.each([
  ['a listing with form feeds after 67 lines', `${numbered(67)}\f${numbered(67)}\f${numbered(2)}`, [67, 67, 2]],
  ['a sheet of 72 lines', `${numbered(72)}\f${numbered(1)}`, [72, 1]],
  ['a last page of 67 lines whose last is unfinished', `${numbered(66)}unfinished`, [67]],
  ['endless text, after 66 lines', numbered(140), [66, 66, 8]],
  ['no blank page first or last', `\f\f${'\n'.repeat(140)}a\f\f\n\n \f`, [1]],
  ['a blank page in between', 'a\f\fb', [1, 0, 1]],
  ['a form feed after a full page', `${wordStarPages(2)}\fa`, [56, 56, 1]],
  ['a reset, which starts a sheet but wastes none', 'a\x7f\x7f\n\x7fb', [1, 1]],
  ['a page length that the program sets', `${ESC}[20}${numbered(25)}`, [10, 10, 5]],
  ['nothing', ' \r\n\f\x7f', []],
])('cuts %s', (_, stream, expected) => {
  expect(counts(stream)).toEqual(expected);
});

it('cuts at the length that the user sets', () => {
  expect(counts(`${numbered(100)}\f${numbered(1)}`, { pageLines: 80 })).toEqual([80, 20, 1]);
});

it.each([
  [66, [66, 66, 66, 2]],
  [60, [60, 60, 60, 20]],
  [72, [72, 72, 56]],
])("puts a length of %i lines in the place of the driver's breaks", (pageLines, expected) => {
  const stream = `${numbered(67)}\f${numbered(67, 68)}\f${numbered(66, 135)}`;
  expect(counts(stream, { pageLines })).toEqual(expected);
  expect(pagesOf(stream, 'sd1152', { pageLines }).flatMap(linesOf)).toEqual(numbered(200).trim().split('\r\n'));
});

it.each([66, 72])('finds pages of %i lines into which the driver has put its breaks', (length) => {
  for (const count of [2, 4]) {
    const stream = wordStarPages(count, length).replace(/([^\n]*\n){67}/g, '$&\f');
    expect(pagesOf(stream)).toEqual(pagesOf(wordStarPages(count, length)));
  }
});

it('leaves no single line between the length that the user sets and a form feed', () => {
  expect(counts(`${numbered(61)}\f${numbered(121)}\f${numbered(3)}`, { pageLines: 60 })).toEqual([61, 60, 61, 3]);
});

it('keeps a superscript in the first line on its page', () => {
  const pages = pagesOf(`${ESC}D1${ESC}Ua${'\n'.repeat(66)}${ESC}D2${ESC}Ub`);
  expect(pages.map((page) => page.map(({ character, y }) => `${character}@${y}`))).toEqual([
    ['1@-4', 'a@0'],
    ['2@-4', 'b@0'],
  ]);
});
