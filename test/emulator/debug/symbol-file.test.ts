import { expect, test } from 'vitest';
import { ProgramSymbols } from '../../../emulator/debug/program-symbols';
import { decodeSymbolFile, encodeSymbolFile } from '../../../emulator/debug/symbol-file';

const decode = (text: string) => decodeSymbolFile('P.SYM', Buffer.from(text, 'latin1'));

test("reads L80's layout, with what memory held behind the ^Z", () => {
  expect(decode('0110 ?X$.1\t010F ADD1\t\r\n0103 START\t\r\n\r\n\x1a\xa0\x14\0')).toEqual({
    name: 'P.SYM',
    labels: Object.entries({ '?X$.1': 0x110, ADD1: 0x10f, START: 0x103 }),
    constants: [],
  });
});

test('ours keep labels and constants apart, so that a size names no code', () => {
  const labels = Object.entries({ START: 0x100, A1: 0x101, A2: 0x102, A3: 0x103, LAST: 0x300 });
  const file = { name: 'P.SYM', labels, constants: Object.entries({ SIZE: 0x200, VRAM: 0xf800 }) };
  expect(decodeSymbolFile('P.SYM', encodeSymbolFile(file))).toEqual(file);
  const symbols = new ProgramSymbols(file);
  expect([0x200, 0xf800].map((address) => symbols.constantFor(address))).toEqual([undefined, 'VRAM']);
  expect(['size', '.last', 'p.start'].map((name) => symbols.addressOf(name))).toEqual([0x200, 0x300, 0x100]);
  expect(symbols.placeOf(0x105)).toBe('P.A3+2');
});

test('a name is cut to the 15 characters that ZSID takes, and can still be typed whole', () => {
  const file = decodeSymbolFile('P.SYM', encodeSymbolFile({ labels: [['ABCDEFGHIJKLMNOP', 0x100]], constants: [] }));
  expect(file.labels).toEqual([['ABCDEFGHIJKLMNO', 0x100]]);
  expect(new ProgramSymbols(file).addressOf('abcdefghijklmnop')).toBe(0x100);
});

test.each([
  ['\r\n\x1a', /no symbols/],
  ['0100 START\r\n01', /line 2/],
  ['\x01\xff\x03', /not a symbol file/],
])('refuses %j', (text, error) => expect(() => decode(text)).toThrow(error));
