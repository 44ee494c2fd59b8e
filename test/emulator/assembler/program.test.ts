import { expect, test } from 'vitest';
import { assembleProgram } from '../../../emulator/assembler/program';

const program = (text: string, { files = {}, raw = false } = {}) =>
  assembleProgram({ main: { file: 'p.mac', text }, include: (file) => ({ file, text: files[file] }), raw });
const hexOf = (text: string, options = {}) => Buffer.from(program(text, options).bytes).toString('hex');

test.each(['', 'org 100h', 'aseg', 'aseg\norg 100h', '.z80\ncseg', 'org 5ch\nfcb: ds 36\norg 100h'])(
  'a program lies at 100H after %j',
  (head) => expect(hexOf(`${head}\nstart: ld a,high start\njp start\nend start`)).toBe('3e01c30001'),
);

test.each([
  ['CR LF and a ^Z', 'nop\r\nret\r\n\x1a\xe5junk'],
  ['CR alone', 'nop\rret\r'],
  ['zeros at the end', 'nop\nret\n\0\0\0'],
  ['umlauts in a title and a comment', 'title Grüße\nnop ; schön\nret'],
  ['a colon before EQU', 'zero: equ 0\ndb zero\nret'],
  ['a long name', 'display_one_character: nop\nret'],
  ['a long line', `db ${'0+'.repeat(100)}0\nret`],
])('takes %s', (_, text) => expect(hexOf(text)).toBe('00c9'));

test('a later start gets a jump at 100H, unless ORG has put code there', () => {
  expect(hexOf('text: db 7\ngo: ld hl,text\nend go')).toBe('c3040107210301');
  expect(hexOf('org 104h\ngo: ret\nend go')).toBe('c3040100c9');
  const { bytes, warnings } = program('org 100h\nnop\ngo: ret\nend go');
  expect([[...bytes], warnings]).toEqual([[0, 0xc9], ['END names 0101H, but CP/M starts the program at 0100H']]);
});

test('includes nest, and a raw program may lie anywhere', () => {
  expect(hexOf('include "a.inc"', { files: { 'a.inc': 'include b\nret', b: 'nop' } })).toBe('00c9');
  expect(program('org 0\nx: jp x', { raw: true })).toMatchObject({ origin: 0, bytes: Uint8Array.of(0xc3, 0, 0) });
});

test('EQU $ makes a label', () => {
  expect(program('size equ 200h\na1: nop\na2 equ $')).toMatchObject({
    labels: { A1: 0x100, A2: 0x101 },
    constants: { SIZE: 0x200 },
  });
});

test.each([
  ['nop\nmvi c,9\nlxi d,0\npush b', /^p.mac:2: MVI: 8080 mnemonics are not supported[^\n]*$/],
  ['extrn put', /:1: EXTRN needs a linker/],
  ['call put##', /:1: put## needs a linker/],
  ['org 8000h\nret', /begins at 8000H/],
  ['org 0\nret', /begins at 0000H/],
  ['; nothing', /no code or data/],
  ['db "ü"', /not a printable ASCII/],
  ['include loop', /loop:1: includes are nested more than 16 deep/],
])('refuses %j', (text, error) => expect(() => program(text, { files: { loop: 'include loop' } })).toThrow(error));
