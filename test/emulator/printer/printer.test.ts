import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { DIALECT_NAMES } from '../../../emulator/printer/dialects';
import { STYLE } from '../../../emulator/printer/page';
import { Printer } from '../../../emulator/printer/printer';
import { read } from '../../../emulator/printer/reading';
import { ESC, hmi, linesOf, pagesOf, streamOf, strikesOf, toColumn, toLine, vmi } from '../../support/printing';

const styles = (stream, model) => pagesOf(stream, model)[0].map(({ style }) => style);

function after(stream: string, model): Printer {
  const printer = new Printer(model);
  printer.write(streamOf(stream));
  return printer;
}

describe('Diablo 1610', () => {
  it.each([
    ['steps exactly 1/120 inch', `${hmi(11)}ab c\bd`, ['a@0,0', 'b@11,0', 'c@33,0', 'd@33,0']],
    ['feeds by the VMI', `a${vmi(5)}\nb${ESC}Uc\n${ESC}\n${ESC}Dd`, ['a@0,0', 'b@12,5', 'd@36,5', 'c@24,7']],
    ['prints backward until CR', `${toColumn(3)}${ESC}6ab\rcd`, ['a@36,0', 'b@24,0', 'c@0,0', 'd@12,0']],
    ['stops at the left end', `${ESC}6a  ${ESC}5b`, ['a@0,0', 'b@0,0']],
    ['plots in graphics mode until CR', `${ESC}3a b\n\bc\rde`, ['a@0,0', 'b@2,0', 'c@0,1', 'd@0,1', 'e@12,1']],
    ['tabs to a column and a line', `${hmi(10)}${toColumn(4)}${toLine(3)}a${ESC}9\rb`, ['a@40,24', 'b@50,24']],
    [
      'keeps tab stops',
      `  ${ESC}1   ${ESC}1\r\ta\tb\r\t${ESC}8\r\tc${ESC}2\td`,
      ['a@24,0', 'b@60,0', 'c@60,0', 'd@96,0'],
    ],
    ['ignores bit 7, padding and ^Z', '\xe1\x00\x7f\x1a\x8d\x8ab', ['a@0,0', 'b@0,8']],
  ])('%s', (_, stream, strikes) => {
    expect(strikesOf(stream)).toEqual(strikes);
  });

  it('has a red and a black ribbon, and is reset by ESC CR P', () => {
    const [first, second] = pagesOf(`a${ESC}Ab${ESC}Bc${ESC}A${hmi(3)}${ESC}\rPde`);
    expect(first.map(({ style }) => style)).toEqual([0, STYLE.red, 0]);
    expect(second).toMatchObject([
      { x: 0, style: 0 },
      { x: 12, style: 0 },
    ]);
  });
});

describe.each(['sd1152-former', 'sd1157-former'])('%s', (model) => {
  it.each([
    ['moves by columns', `${ESC}[5\`a${ESC}[3ab${ESC}[6qc`, ['a@48,0', 'b@96,0', 'c@36,0']],
    ['feeds by half lines', `${ESC}[3ea${ESC}[1ub${ESC}[9dc${ESC}Ed`, ['b@12,8', 'a@0,12', 'c@24,32', 'd@0,40']],
    ['has 6 or 8 lines to the inch', `${ESC}[5 L\na${ESC}[0 L\nb`, ['a@0,6', 'b@12,14']],
    ['keeps tab stops', `   ${ESC}H\r\ta${ESC}[3g\tb`, ['a@36,0', 'b@96,0']],
    ['takes fine steps', `${ESC}[7p${ESC}[5va${ESC}[2wb`, ['b@26,3', 'a@14,5']],
  ])('%s', (_, stream, strikes) => {
    expect(strikesOf(stream, model)).toEqual(strikes);
    expect(after(stream, model).skipped.count).toBe(0);
  });
});

it.each([
  ['sd1152', `${ESC}[1 Ka \x14b${ESC}[0 K\b\x14${ESC}[6 L${ESC}[3ec${ESC}[5 L${ESC}[1ud`],
  ['sd1152-set2', `\x02a \x14b\x01\b\x14\x06\v\x01c${ESC}\v\x01d`],
])('%s has two pitches, a ribbon and half lines', (model, stream) => {
  expect(strikesOf(stream, model)).toEqual(['a@0,0', 'b@20,0', 'd@30,0', 'c@18,3']);
  expect(styles(stream, model)).toEqual([0, STYLE.red, 0, 0]);
  expect(after(stream, model).skipped.count).toBe(0);
});

it('with the former codes, only the SD1152 has colour, and only the SD1157 wide and slanted type', () => {
  const stream = `${ESC}[31ma${ESC}[30m${ESC}[1mb${ESC}[3mc${ESC}[0md`;
  expect(styles(stream, 'sd1152-former')).toEqual([STYLE.red, 0, 0, 0]);
  expect(styles(stream, 'sd1157-former')).toEqual([0, STYLE.wide, STYLE.wide | STYLE.slanted, 0]);
  expect(strikesOf(stream, 'sd1157-former').at(-1)).toBe('d@60,0');
});

it('the 1154 leaves a gap for type that it lacks', () => {
  expect(strikesOf('a{z\r\nb', '1154')).toEqual(['a@0,0', 'z@24,0', 'b@0,8']);
  expect(after(`a{${ESC}`, '1154').skipped).toEqual({ count: 2, examples: ['7B', '1B'] });
});

it('the German wheel has umlauts in the place of brackets', () => {
  expect(linesOf(pagesOf('[\\]{|}~@', 'sd1152', { wheel: 'german' })[0])).toEqual(['ÄÖÜäöüß§']);
});

it('skips unknown codes and reports them', () => {
  const stream = `a\x02b${ESC}zc${ESC}[9;9Xd${ESC}[${'1'.repeat(14)}e\x02`;
  expect(linesOf(pagesOf(stream, 'sd1152')[0])).toEqual(['abcde']);
  const { count, examples } = after(stream, 'sd1152').skipped;
  expect([count, ...examples.slice(0, 3)]).toEqual([5, '02', '1B 7A', '1B 5B 39 3B 39 58']);
});

it('breaks a line that is wider than any carriage, and loses nothing', () => {
  expect(linesOf(pagesOf('x'.repeat(600))[0]).map((line) => line.length)).toEqual([255, 255, 90]);
});

it('carries its state, and half an escape sequence, into the next job', () => {
  const printer = new Printer('diablo1610', after(`${ESC}A${hmi(10)}a${ESC}\x1e`, 'diablo1610').state);
  printer.write(streamOf('\x04\nb'));
  expect(printer.pages('ascii', null).page(0)).toEqual([{ character: 'b', x: 10, y: 3, style: STYLE.red }]);
});

it('takes any bytes, however they are divided, and every strike can be read', () => {
  const piece = fc.oneof(
    fc.uint8Array({ maxLength: 8 }).map((bytes) => Buffer.from(bytes).toString('latin1')),
    fc.constantFrom(ESC, `${ESC}[`, `${ESC}[99999`, `${ESC}\x1f`, `${ESC}\x0c`, '\n', '\b', '_', '.', '}', 'e', 'w'),
    fc.constantFrom(...Array.from('KD&*aQl=0MEp!', (letter) => ESC + letter), '\x00', '\x01', '\x03', '\x18', '\r'),
  );
  const stream = fc.array(piece, { maxLength: 120, size: 'max' }).map((pieces) => streamOf(pieces.join('')));
  fc.assert(
    fc.property(fc.constantFrom(...DIALECT_NAMES), stream, (model, bytes) => {
      const [whole, divided] = [new Printer(model), new Printer(model)];
      whole.write(bytes);
      for (const byte of bytes) divided.write(Uint8Array.of(byte));
      expect(divided.state).toEqual(whole.state);
      const [pages, same] = [whole, divided].map((printer) => printer.pages('ascii', null));
      for (const index of [0, pages.count - 1].filter(() => pages.count > 0)) {
        const page = pages.page(index);
        expect(page.length).toBeGreaterThan(0);
        expect(same.page(index)).toEqual(page);
        const { lines, repeats, marks } = read(page);
        expect(lines.flatMap(({ words }) => words.flat()).length + repeats.length + marks.length).toBe(page.length);
      }
    }),
    { seed: 1152, numRuns: 200 },
  );
});
