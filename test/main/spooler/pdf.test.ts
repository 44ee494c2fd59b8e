import { describe, expect, it } from 'vitest';
import { PAPERS, SHEETS } from '../../../emulator/printer/sheet';
import { lacksPoppler, pdfFonts, pdfInfo, pdfInk, pdfLines, pdfWords } from '../../support/pdf';
import { backward, bold, ESC, hmi, numbered, pdfOf, toColumn, vmi, wordStarPages } from '../../support/printing';

const MARGIN = 18;
const COLUMN = 7.2;
/** With a little room all round. */
const cell = (column: number, line: number) => ({
  left: MARGIN + column * COLUMN - 3,
  right: MARGIN + (column + 1) * COLUMN + 3,
  top: MARGIN + line * 12 - 8,
  bottom: MARGIN + line * 12 + 20,
});

describe.skipIf(lacksPoppler())('the PDF, as poppler reads it', () => {
  it('has the typeface embedded, and no other', async () => {
    expect(pdfFonts(await pdfOf('text'))).toEqual([expect.stringMatching(/\+CourierPrime-Regular .* yes yes yes /)]);
  });

  it('has each word where the carriage put it', async () => {
    const pdf = await pdfOf(`one${toColumn(10)}${hmi(11)}two${vmi(12)}\r\n${hmi(1)} ${hmi(10)}three`);
    const [one, two, three] = ['one', 'two', 'three'].map((word) => pdfWords(pdf)[0].find(({ text }) => text === word));
    const found = [one.left, two.left, two.right, three.left, three.right, three.top - one.top];
    expect(found).toEqual(
      [18, 90, 90 + 2 * 6.6 + COLUMN, 18.6, 18.6 + 5 * 6, 18].map((value) => expect.closeTo(value, 2)),
    );
  });

  it.each([[[]], [['-raw']], [['-layout']]])('has each word once and in order, with pdftotext %j', async (mode) => {
    const uneven = Array.from('uneven steps within words', (c, index) => hmi([12, 15, 13][index % 3]) + c).join('');
    const stream = [
      `a ${bold('shadowed')} and a thrice\b\b\b\b\b\bthrice\b\b\b\b\b\bthrice struck word`,
      toColumn(20) + backward('printed right to left'),
      `${ESC}Aunderlined${ESC}B in red\r__________`,
      uneven + hmi(12),
      `${vmi(6)}x${ESC}D2${ESC}U and H${ESC}U2${ESC}DO${vmi(8)}`,
      'Gr}~e @1: [pfel, \\l, ]bel, {, |',
    ].join('\r\n');
    expect(pdfLines(await pdfOf(stream, 'diablo1610', { wheel: 'german' }), ...mode)).toEqual([
      [
        'a shadowed and a thrice struck word',
        'printed right to left',
        'underlined in red',
        'uneven steps within words',
        'x2 and H2O',
        'Grüße §1: Äpfel, Öl, Übel, ä, ö',
      ],
    ]);
  });

  it('shows every strike', async () => {
    const samples = ['H', 'H\bH', bold('H'), 'H\b_', `${ESC}DH${ESC}U`, `${ESC}UH${ESC}D`, `${ESC}AH${ESC}B`];
    const pdf = await pdfOf(`\n${samples.join('   ')}`);
    const [plain, double, shadow, underlined, raised, lowered, red] = samples.map((_, index) => {
      const area = cell(4 * index, 1);
      const ink = pdfInk(pdf, area);
      return { ...ink, left: ink.left - area.left, right: ink.right - area.left };
    });
    const about = (value: number) => expect.closeTo(value, 0.3);
    expect(double.amount).toBeGreaterThan(1.15 * plain.amount);
    expect(double).toMatchObject({ left: about(plain.left), right: about(plain.right), top: about(plain.top) });
    expect(shadow).toMatchObject({ left: about(double.left), right: about(double.right + 0.6) });
    expect(underlined.bottom).toBeGreaterThan(plain.bottom + 1);
    expect([raised.top, lowered.top]).toEqual([about(plain.top - 6), about(plain.top + 6)]);
    expect([plain.red, shadow.red]).toEqual([0, 0]);
    expect(red.red).toBeGreaterThan(0.9 * red.amount);
  });

  it('shows wide and slanted type', async () => {
    const pdf = await pdfOf(`\nl   ${ESC}[1ml${ESC}[0m  ${ESC}[3m|   ${ESC}[0m|`, 'sd1157');
    const width = (column: number) => {
      const { left, right } = pdfInk(pdf, { ...cell(column, 1), right: cell(column + 1, 1).right });
      return right - left;
    };
    expect(width(4) / width(0)).toBeCloseTo(2, 0.5);
    expect(width(8)).toBeGreaterThan(width(12) + 1.5);
  });

  describe.each(PAPERS)('on %s', (paper) => {
    const { width, height, tractor } = SHEETS[paper];

    it('breaks a WordStar document and a listing where they should, at full size', async () => {
      const pdf = await pdfOf(`${wordStarPages(2)}\f${numbered(67)}\f${numbered(3, 68)}`, 'diablo1610', { paper });
      expect(pdfInfo(pdf)).toContain(`${Number(width.toPrecision(6))} x ${Number(height.toPrecision(6))} pts`);
      expect(pdfLines(pdf, '-layout').map((lines) => [lines[0], lines.at(-1)])).toEqual([
        ['line 1', '- 1 -'],
        ['line 56', '- 2 -'],
        ['line 1', 'line 67'],
        ['line 68', 'line 70'],
      ]);
      const [first, second] = pdfWords(pdf).map(([word]) => word);
      expect(second).toEqual(first);
      expect(first.right - first.left).toBeCloseTo(4 * COLUMN);
    });

    it('cuts nothing off at an edge', async () => {
      const page = (lines: number, columns: number) => `${`${'g'.repeat(columns)}\r\n`.repeat(lines)}\f`;
      const stream = `${ESC}D|${ESC}U\r${page(66, 80)}${page(67, 120)}${page(72, 10)}${page(1, 255)}`;
      const pages = pdfWords(await pdfOf(stream, 'diablo1610', { paper }));
      expect(pages.map((words) => words.filter(({ text }) => text.includes('g')).length)).toEqual([66, 67, 72, 1]);
      for (const word of pages.flat()) {
        expect(
          Math.min(word.left - tractor, width - tractor - word.right, word.top, height - word.bottom),
        ).toBeGreaterThan(6);
      }
    });
  });
});

describe.skipIf(lacksPoppler())('dot-matrix print', () => {
  const styles = ['M', '\x0f', 'E', 'G', '4', '-1', 'W1', 'p1', 'x1', ' \x03'];
  const stream = styles.map((style) => `${ESC}@${ESC}R\x02Summe ${ESC}${style}Gr}~e 100${ESC}@ Mark\r\n`).join('');

  it.each([[[]], [['-layout']], [['-raw']]])('has each word once and in order, with pdftotext %j', async (mode) => {
    const words = pdfLines(await pdfOf(stream, 'auto'), ...mode).flat();
    expect(words.join(' ')).toBe(styles.map(() => 'Summe Grüße 100 Mark').join(' '));
  });

  it('is made of dots, in text and in bit images', async () => {
    const pdf = await pdfOf(`${ESC}@|\r\n${ESC}K\x06\x00${'\x80'.repeat(6)}`, 'auto');
    expect(pdfFonts(pdf)).toEqual([expect.stringMatching(/A5120Matrix +CID TrueType +Identity-H +yes/)]);
    const [bar, image] = [18, 30].map((top) => pdfInk(pdf, { left: 0, top, right: 60, bottom: top + 12 }));
    // A dot of one point covers about 20 pixels; a solid stroke would have a quarter more ink.
    const dots = ({ amount }) => amount / (255 - 0x26) / (Math.PI * 2.5 ** 2);
    expect(bar.bottom - bar.top).toBeCloseTo(8, 0);
    expect(dots(bar)).toBeCloseTo(8, 0);
    expect(image.right - image.left).toBeCloseTo(7, 0);
    expect(dots(image)).toBeCloseTo(6, -0.4);
  });
});
