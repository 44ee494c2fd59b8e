import { describe, expect, it } from 'vitest';
import { STYLE } from '../../../../../emulator/printer/page';
import { linesOf, numbered, pagesOf } from '../../../../support/printing';
import { atPrompt, editing, keys, press } from './support';

/** On the Diablo, which is exact to 1/120 inch. */
function print(text: string) {
  const driver = atPrompt({ T: keys(text).replaceAll('\n', '\r\n').replaceAll('\x8d\r', '\x8d') });
  driver.command('A:STAT LST:=TTY:');
  driver.command('A:TEXT T /P');
  driver.run(1);
  return pagesOf(driver.printed.v24);
}

const places = (page) =>
  page.map(({ character, x, y, style }) => `${character}@${x},${y}${style & STYLE.red ? ' red' : ''}`).sort();

describe('on paper', () => {
  it.each([
    ['shadow', '^Ba^Bb', 'a@0,0|a@1,0|b@12,0'],
    ['double strike', '^Da^Db', 'a@0,0|a@0,0|b@12,0'],
    ['underline and strike-out', '^Sa ^Xb^X^S', '-@24,0|_@0,0|_@24,0|a@0,0|b@24,0'],
    ['red, over a line end', '^Ya\nb^Yc', 'a@0,0 red|b@0,8 red|c@12,8'],
    ['raised and lowered', '\na^Tb^T^Vc^V\n.sr 5\n^Vd', 'a@0,8|b@12,5|c@24,11|d@0,21'],
    ['pitches', '^Aab^Ncd\n.cw 15\nef', 'a@0,0|b@10,0|c@20,0|d@32,0|e@0,8|f@15,8'],
    ['overprinting', "e^H'a^Mb", "'@0,0|a@12,0|b@0,0|e@0,0"],
    ['tab, binding blank and soft hyphens', 'a\tb^Oc\x1ed\x1f\x8d\n', '-@144,0|a@0,0|b@96,0|c@120,0|d@132,0'],
    ['line height and offset', '.lh 12\na\n.po 20\nb', 'a@0,0|b@240,12'],
    ['an offset in the width at that time', '.cw 10\n.po 2\n.cw 15\na', 'a@20,0'],
    ['a header in the line height', '.lh 12\n.mt 4\n.he a\nb', 'a@0,20|b@0,48'],
    ['equal gaps', '\xa0\xe1\xa0 \xe2 \xe3 \xe4 \x8d\n', 'a@12,0|b@40,0|c@68,0|d@96,0'],
    ['whole columns', '.uj off\n\xe1\xa0 \xe2 \xe3 \x8d\n', 'a@0,0|b@36,0|c@60,0'],
  ])('%s', (_, text, expected) => {
    expect(places(print(`.po 0\n.mt 0\n.op\n${text}`)[0]).join('|')).toBe(expected);
  });

  it('pages have 55 lines and a number', () => {
    const pages = print(numbered(56).replaceAll('\r', ''));
    expect(pages.map((page) => linesOf(page).slice(-2))).toEqual([
      ['line 55', '1'],
      ['line 56', '2'],
    ]);
    expect([pages[1][0], pages[1].at(-1)]).toMatchObject([
      { x: 8 * 12, y: 3 * 8 },
      { x: 40 * 12, y: 60 * 8 },
    ]);
  });

  it('dot commands divide the pages and give them titles', () => {
    const text = '.PL12\n.mt 3\n.mb 4\n.he \\ #\n.fo \\##\n.pn 9\n..no\n^Ya\nb\n.cp 4\nc\n.pa\n.he\n1\n2\n3\n4\n5\n6';
    const pages = print(text);
    expect(pages.map((page) => linesOf(page).join('|'))).toEqual([
      '\\ 9|a|b|#9',
      '\\ 10|c|#10',
      '1|2|3|4|5|#11',
      '6|#12',
    ]);
    expect(pages[1].filter(({ style }) => style & STYLE.red).map(({ character }) => character)).toEqual(['c']);
  });
});

it('prints what is typed with ^KP through the simulation, flush on both sides, and goes on', () => {
  const driver = editing();
  press(driver, '^OR20\rMit freundlichen Gr}~en von einem alten Rechner^KP!');
  driver.waitFor('Line 3 Column 15');
  const [page, ...others] = pagesOf(driver.printed.ifss, 'sd1152');
  expect([linesOf(page), others]).toEqual([['Mit freundlichen', 'Gr}~en von einem', 'alten Rechner', '1'], []]);
  expect([24, 32].map((y) => page.findLast((strike) => strike.y === y).x)).toEqual([27 * 12, 27 * 12]);
});

it('stops printing at Esc', () => {
  const driver = editing(numbered(500));
  driver.machine.keyQueue.type(keys('^KP'));
  driver.waitUntil(() => driver.printed.ifss.length > 200, 'the print to start');
  driver.machine.keyQueue.type('\x1b');
  driver.waitFor('Printing has ended');
  expect(driver.printed.ifss.length).toBeLessThan(500);
});
