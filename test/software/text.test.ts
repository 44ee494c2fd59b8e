/** TEXT and the real WordStar read, reform and print each other's documents. */
import { describe, expect, it } from 'vitest';
import { systemDiskFiles } from '../../emulator/cpa/shipped-files';
import { decodeImage } from '../../emulator/disk/image';
import { diskOf, keys, legible, press, stored, wordsFrom } from '../emulator/cpa/utilities/text/support';
import { dataDisk } from '../support/boot';
import { bootCpa, type CpaDriver } from '../support/cpa';
import { linesOf, numbered, pagesOf } from '../support/printing';
import { lacks, readSoftware } from '../support/software';

const DISK = 'z80pack/mosteksim/disks/CPM/WordStar_Install.dsk';
const RELEASE_3_3 = ['WS.COM', 'WSMSGS.OVR', 'WSOVLY1.OVR'];
const MANUAL = 'kcsystems/docs/osys/cpa/CPA5_88.DOK/CPA5_88.DOK';

/** WordStar 3.0 in B, which is the current drive, documents in C, and the Diablo as the printer. */
function boot(documents: Record<string, string> = {}): CpaDriver {
  const driver = bootCpa({ drives: { B: decodeImage(readSoftware(DISK)).medium, C: diskOf(documents) } });
  driver.timeoutSeconds = 600;
  for (const line of ['A:STAT LST:=TTY:', 'B:', 'A:WSPATCH WS']) driver.command(line);
  return driver;
}

function inWordStar(driver: CpaDriver, name: string, typed: string): string {
  driver.type(`WS C:${name}\r`);
  driver.waitFor('L----!----!');
  driver.type(keys(`${typed}^KX`));
  driver.waitForPrompt();
  return stored(driver, name, 'C');
}

function inText(driver: CpaDriver, name: string, typed: string): string {
  press(driver, `A:TEXT C:${name}\r${typed}^KX`);
  driver.waitForPrompt();
  return stored(driver, name, 'C');
}

function printedByBoth(document: string) {
  // This copy was patched to other margins and no page numbers.
  const driver = boot({ DOC: `.mt 3\r\n.po 8\r\n.pn 1\r\n${document}` });
  const printed = driver.printed.v24;
  driver.command('A:TEXT C:DOC /P');
  driver.run(1);
  const ours = pagesOf(printed.splice(0));
  driver.type('WS\r');
  driver.waitFor('N O - F I L E');
  driver.type('PC:DOC\r\r\r\rY\r\r\r');
  driver.waitUntil(() => printed.length > 0, 'the printer to start');
  for (let before = 0; printed.length > before; driver.run(10)) before = printed.length;
  return [ours, pagesOf(printed)];
}

/** For each height on each page, where its strikes start and end. */
const extentsOf = (pages) =>
  pages.flatMap((page) =>
    [...new Set(page.map(({ y }) => y))].map((y) => {
      const across = page.filter((strike) => strike.y === y).map(({ x }) => x);
      return { y, ends: [Math.min(...across), Math.max(...across)] };
    }),
  );

/** WordStar strikes half a character further right, and spreads letters as well as words. */
function expectSameLayout([ours, theirs]): void {
  expect(ours.map(linesOf)).toEqual(theirs.map(linesOf));
  const [our, their] = [ours, theirs].map(extentsOf);
  expect(our.map(({ y }) => y)).toEqual(their.map(({ y }) => y));
  const shifts = our.flatMap(({ ends }, row) => ends.map((x, end) => their[row].ends[end] - x));
  expect(shifts.filter((shift) => Math.abs(shift - 6) > 3)).toEqual([]);
}

const PARAGRAPH = `A ^PBbold^PB start, ${wordsFrom(1, 40).replaceAll('-', '')} and ^PSan end^PS.\r`;
const withoutPadding = (text: string) => text.replace(/(?<![\n\xa0])\xa0+/g, '');

describe.skipIf(lacks(DISK))('TEXT and WordStar 3.0', () => {
  it('store the same bytes for the same keys, but for the gaps that they widen', () => {
    const driver = boot();
    const typed = `^OR40\r${PARAGRAPH}^OL6\r${PARAGRAPH}^OS2\r${PARAGRAPH}`;
    const ours = inText(driver, 'OURS', typed);
    const theirs = inWordStar(driver, 'THEIRS', `^OJ${typed.replace('^OS2\r', '^OS2')}`);
    expect(withoutPadding(ours)).toBe(withoutPadding(theirs));
    const lengths = (text) => text.split('\n').map(({ length }) => length);
    expect(lengths(ours)).toEqual(lengths(theirs));
  });

  it("reform each other's paragraphs alike", () => {
    const driver = boot();
    const typed = `^OR40\r${PARAGRAPH}`;
    inText(driver, 'OURS', typed);
    inWordStar(driver, 'THEIRS', `^OJ${typed}`);
    const byWordStar = inWordStar(driver, 'OURS', '^OH^OR55\r^B');
    expect(legible(byWordStar)).toMatch(/^[^_]{50,60}\//);
    expect(legible(inText(driver, 'THEIRS', '^OJ^OR55\r^B'))).toBe(legible(byWordStar));
  });

  it.each([
    ['the sample letter', Buffer.from(systemDiskFiles().find(({ name }) => name === 'BRIEF.TXT').bytes)],
    ['plain pages', numbered(60)],
    [
      'titles',
      `.pl 30\r\n.mt 5\r\n.mb 6\r\n.hm 1\r\n.fm 3\r\n.po 4\r\n.he top #\r\n.fo foot #\r\n.pn 7\r\n${numbered(25)}`,
    ],
    ['line heights', `a\r\n.lh 12\r\n${numbered(40)}.lh 6\r\nb\r\n.cp 70\r\nc\r\n.pa\r\n.pc 10\r\nd\r\n`],
    ['margins after a line height', `.lh 12\r\n.pl 20\r\n.mt 4\r\n.mb 4\r\n.he top\r\n${numbered(15)}`],
    ['raised letters', keys('a^Tb^T^Vc^V\r\n.sr 2\r\n\r\nd^Te^T\r\n')],
    [
      'pitches',
      keys('.cw 10\r\nelite\r\n.cw 15\r\nwide ^Anarrow\r\nstill^N wide\r\n.po 10\r\nin\r\n.cw 12\r\nend\r\n'),
    ],
  ])('print %s in the same places', (_, document) => {
    expectSameLayout(printedByBoth(document.toString('latin1')));
  });

  it.skipIf(lacks(MANUAL))('divide a manual of 1988 into the same pages, and TEXT saves it unchanged', () => {
    const whole = Buffer.from(readSoftware(MANUAL)).toString('latin1');
    const part = whole.slice(0, whole.lastIndexOf('\n', 24000) + 1);
    const [ours, theirs] = printedByBoth(part);
    expect(ours.length).toBeGreaterThan(7);
    expectSameLayout([ours, theirs]);
    expect(inText(boot({ DOC: part }), 'DOC', 'x^?') === part.replaceAll('\x8a', '\n')).toBe(true);
  });
});

describe.skipIf(lacks('cpm-dist/E/WS.COM'))('WordStar 3.3', () => {
  it('reforms a paragraph of TEXT, which takes it back', () => {
    const files = RELEASE_3_3.map((name) => ({ name, bytes: readSoftware(`cpm-dist/E/${name}`) }));
    const driver = bootCpa({ drives: { B: dataDisk('5-800k', files), C: diskOf({}) } });
    driver.command('B:');
    const ours = inText(driver, 'DOC', `^OR40\r${PARAGRAPH}`);
    expect(legible(inWordStar(driver, 'DOC', '^OH^OR55\r^B'))).toMatch(/^[^/]{55,60}\//);
    expect(inText(driver, 'DOC', '^OR40\r^B')).toBe(ours);
  });
});
