import { describe, expect, it } from 'vitest';
import { columnsOf } from '../../../emulator/printer/dot-font';
import { GRAPHICS_TABLE, LOW_CODES, NATIONAL_SETS } from '../../../emulator/printer/national-sets';
import { STYLE } from '../../../emulator/printer/page';
import { Printer } from '../../../emulator/printer/printer';
import { ESC, linesOf, numbered, streamOf } from '../../support/printing';

/** `^` stands for ESC. */
function printed(dialect, stream: string, wheel = 'ascii') {
  const printer = new Printer(dialect);
  printer.write(streamOf(stream.replaceAll('^', ESC)));
  const { count, page } = printer.pages(wheel, null);
  const pages = Array.from({ length: count }, (_, index) => page(index));
  const round = (value: number) => Math.round(value * 100) / 100;
  return {
    pages,
    strikes: pages[0].map(({ character, x, y }) => `${character}@${round(x)},${round(y)}`).join(' '),
    styles: pages[0].map(({ style }) => style),
    lines: pages.map(linesOf),
    skipped: printer.skipped.examples,
  };
}

function itPlaces(dialect, cases: [string, string, string][]): void {
  it.each(cases)('%s', (_, stream, strikes) => {
    expect(printed(dialect, stream)).toMatchObject({ strikes, skipped: [] });
  });
}

describe('SD1157', () => {
  itPlaces('sd1157', [
    ['counts positions from 0', '^[5`a^[0`b', 'a@60,0 b@0,0'],
    ['does not move the left paper for the right', 'a^[4v\x11b\r\nc', 'a@0,0 b@12,0 c@0,8'],
    ['keeps apart the lines of the right paper', 'a\r\x11b\r^[4vc', 'a@0,0 b@0,8 c@0,24'],
    ['feeds once for both papers', 'a\r\n\x11b\rb', 'a@0,0 b@0,8 b@0,8'],
    ['has vertical stops', '^[6e^J^[6ua\vb', 'a@0,0 b@12,24'],
  ]);

  it('has one style at a time, up to the end of the line', () => {
    expect(printed('sd1157', '^[1ma^[3mb\r\nc').styles).toEqual([STYLE.wide, STYLE.slanted, 0]);
  });

  it('has no tab stops at first, then 16, and no number above 255', () => {
    expect(printed('sd1157', 'a\t^[256a^[5p^[31m^[1 K').skipped).toHaveLength(5);
    expect(printed('sd1157', `${' ^H'.repeat(20)}\r${'\t'.repeat(20)}a`).strikes).toBe('a@192,0');
  });

  it("goes to the next form after the form's last line", () => {
    expect(printed('sd1157', `^[20}^[6z${numbered(6)}`).lines.map(({ length }) => length)).toEqual([4, 2]);
  });
});

describe('K6311', () => {
  itPlaces('k6311', [
    ['has three pitches', '^[2 Kab^[3 Kc^[0 Kde', 'a@0,0 b@9.6,0 c@19.2,0 d@27.2,0 e@39.2,0'],
    ['underlines spaces too', '^[4ma ^[0mb', 'a@0,0 _@0,0 _@12,0 b@24,0'],
    ['has national sets', '^R2[^R0[', 'Ä@0,0 [@12,0'],
  ]);
});

describe('Diablo 630', () => {
  itPlaces('diablo630', [
    ["takes WordStar's ESC STX", 'a^\x02\nb', 'a@0,0 b@12,8'],
    ['has two more characters', '^Y^Za', '¢@0,0 ¬@12,0 a@24,0'],
    ['steps back 1/120 inch, and adds an offset until CR', 'a^\b^\x11\x03bc\rde', 'a@0,0 b@11,0 c@26,0 d@0,0 e@12,0'],
    ['underlines', '^Ea b^Rc', 'a@0,0 _@0,0 _@12,0 b@24,0 _@24,0 c@36,0'],
    ['has bold and shadow print', '^Oa^Wb^&c', 'a@0,0 a@0,0 b@12,0 b@13,0 c@24,0'],
    ['centres one line', `${' '.repeat(9)}^0\r^=ab\r\nc`, 'a@48,0 b@60,0 c@0,8'],
    ['returns at the right margin', ' ^0\r^?abc', 'a@0,0 b@12,0 c@0,8'],
    ['has vertical stops', '\n\n^-^\n^\na\vb', 'a@0,0 b@12,16'],
  ]);

  it('keeps its top and bottom margins', () => {
    const { pages } = printed('diablo630', '\n^T\n^L\fa\r\nb\r\nc');
    expect(pages.map((page) => page.map(({ y }) => y))).toEqual([[8, 16], [8]]);
  });
});

describe('SD1152 type 257', () => {
  itPlaces('sd1152-257', [
    ['underlines after ESC A', '^Aa b^Bc', 'a@0,0 _@0,0 b@24,0 _@12,0 _@24,0 c@36,0'],
    ['takes the codes of feeder and wheel', '^F1^FR^\x19\x00a', 'a@0,0'],
  ]);
});

describe('S6130', () => {
  itPlaces('s6130', [
    ['has pitches, spaced type and dead keys', '^Na^M^Wb^&^O^H`ec', 'a@0,0 b@10,0 `@34,0 e@34,0 c@46,0'],
  ]);
});

describe('K6313', () => {
  itPlaces('k6313', [
    ['has five pitches', 'a^Mb\x0fc^Pd\x12^gef', 'a@0,0 b@12,0 c@22,0 d@28,0 e@35,0 f@43,0'],
    [
      'is wide for a line after SO, and for good after ESC W',
      '\x0eab\nc^W1d\nef',
      'a@0,0 b@24,0 c@0,8 d@12,8 e@0,16 f@24,16',
    ],
    ['spaces proportionally, or wider', '^p1imi^p0^ \x03ab', 'i@0,0 m@8,0 i@20,0 a@28,0 b@43,0'],
    ['has line spacings', '^0\na^1\nb^3\x01\nc^A\x0c\nd', 'a@0,6 b@0,10.67 c@0,10.89 d@0,18.89'],
    ['feeds without returning', 'a^J\x24b^j\x12c', 'a@0,0 c@24,4 b@12,8'],
    ['goes to a place', '^$\x1e\x00a^\\\xe2\xffb^f\x00\x02c', 'a@60,0 b@42,0 c@78,0'],
    ['counts tab stops from the margin', '^l\x02\ta^D\x0c\x14\x00\tb^D\x00\tc', 'a@120,0 b@168,0 c@180,0'],
    ['has channels of vertical stops', '^B\x02\x00^b\x01\x05\x00\va^/\x01\vb', 'a@0,16 b@0,40'],
    ['breaks at the right margin', '^Q\x02abc', 'a@0,0 b@12,0 c@0,8'],
    ['centres and aligns right', '^Q\x05^a1a\n^a2b\n', 'a@24,0 b@48,8'],
    ['justifies', '^Q\x05^a3a b cd', 'a@0,0 b@48,0 c@0,8 d@12,8'],
    ['takes back a line and a character', 'x\x18ab\x7fc', 'a@0,0 c@12,0'],
    ['has two upper halves', '\xe1^t1\x81^t0^6\x98^I1\x11\x10', 'a@0,0 ü@12,0 Ö@24,0 §@36,0'],
    ['keeps the paper where it is at ESC @', '^M^0a\n^@bc', 'a@0,0 b@0,6 c@12,6'],
  ]);

  it('has styles, singly and by master select', () => {
    const { emphasized, doubleStrike, slanted, superscript, subscript, tall, letterQuality, wide } = STYLE;
    expect(printed('k6313', '^Ea^F^Ga^H^4a^5^S0a^S\x01a^T^w1a^w0^x1a^x0^!\x68a^!\x00^>a').styles).toEqual([
      ...[emphasized, doubleStrike, slanted, superscript, subscript, tall, letterQuality],
      ...[emphasized | wide | slanted, slanted],
    ]);
  });

  it("follows the user's character set until the program chooses one", () => {
    expect(printed('k6313', '[^R\x00[^R\x01{^R\x03#', 'german').lines).toEqual([['Ä[é£']]);
  });

  it.each([
    ['^C\x0a', [10, 10, 5]],
    ['^C\x00\x02', [12, 12, 1]],
    ['^C\x0c^N\x02', [10, 10, 5]],
  ])('has forms after %j', (codes, counts) => {
    expect(printed('k6313', codes + numbered(25)).lines.map(({ length }) => length)).toEqual(counts);
  });

  it.each([
    ['^K\x02\x00\x80\x1b', 2, [1, 0xd8]],
    ['^L\x02\x00\xff\xff', 1, [0xff, 0xff]],
    ['^Z\x03\x00\x80\xc0\x80', 0.5, [1, 2, 1]],
    ['^*\x04\x01\x00\x01', 1.5, [0x80]],
    ['^?K\x01^K\x01\x00\x01', 1, [0x80]],
  ])('prints the bit image %j', (stream, step, pins) => {
    const { pages, lines } = printed('k6313', `${stream}a`);
    const width = step * pins.length;
    expect(pages[0]).toMatchObject([{ matrix: { step, columns: String.fromCharCode(...pins) } }, { x: width }]);
    expect(lines).toEqual([['a']]);
  });

  it('prints with nine pins', () => {
    const printer = new Printer('k6313');
    printer.write(streamOf(`${ESC}^\x00\x01\x00\x80\x80`));
    expect(printer.pages('ascii', null).page(0)[0].matrix.columns).toBe('\u0101');
  });

  it("prints a program's own characters", () => {
    const [[own, builtIn]] = printed('k6313', `^&\x00aa\x8b${'\x80'.repeat(11)}^%1ab`).pages;
    expect([own.matrix.columns, builtIn.matrix.columns]).toEqual(['\x01'.repeat(11), undefined]);
  });
});

it('has dots of its own for every character', () => {
  const ascii = Array.from({ length: 94 }, (_, index) => String.fromCharCode(33 + index));
  const all = [...new Set([...ascii, ...NATIONAL_SETS.join(''), ...LOW_CODES, ...GRAPHICS_TABLE])];
  expect([LOW_CODES.length, GRAPHICS_TABLE.length]).toEqual([32, 128]);
  const shapes = all.map(columnsOf);
  expect(all.filter((_, index) => shapes.indexOf(shapes[index]) !== index)).toEqual([]);
});
