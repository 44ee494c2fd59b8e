import { describe, expect, test } from 'vitest';
import { AssemblyError } from '../../../emulator/assembler/assembler';
import { ACCEPTED } from './accepted';
import { assembleText, bytesOf } from './support';

describe('accepts', () => {
  test.each(ACCEPTED)('%s', (_, text, bytes) => expect(bytesOf(text, { origin: 0x100 })).toEqual(bytes));
});

describe('the result', () => {
  test('places the code segment at the origin, and tells labels from constants', () => {
    const result = assembleText('size equ 3\nstart: jp start\nBuffer: ds size', { origin: 0xc700 });
    expect(result).toEqual({
      origin: 0xc700,
      bytes: Uint8Array.of(0xc3, 0x00, 0xc7),
      storedAt: new Map([
        ['START', 0xc700],
        ['BUFFER', 0xc703],
      ]),
      end: 0xc706,
      symbols: { SIZE: 3, START: 0xc700, BUFFER: 0xc703 },
      labels: { START: 0xc700, BUFFER: 0xc703 },
      messages: [],
    });
  });

  test('leaves absolute code where it is', () => {
    const result = assembleText('aseg\norg 400h\nhere: db high here', { origin: 0x100 });
    expect([result.origin, ...result.bytes]).toEqual([0x400, 4]);
  });

  test('counts ORG from the start of the code segment', () => {
    expect(bytesOf('db 1\norg 3\ndb 2\norg $+1\ndb 3', { origin: 0x100 })).toEqual([1, 0, 0, 2, 0, 3]);
  });

  test('takes overrides for EQUs, in conditionals too', () => {
    const text = 'ram equ 64\ntop equ ram-2\nif ram lt 64\ndb top\nendif';
    expect(bytesOf(text)).toEqual([]);
    expect(bytesOf(text, { overrides: { Ram: 32 } })).toEqual([30]);
    expect(() => bytesOf(text, { overrides: { rom: 1 } })).toThrow('no EQU named ROM');
  });

  test('includes files, with CR LF and ^Z too', () => {
    const files = { 'A.INC': 'db 2\r\n\x1ajunk', 'B.MAC': 'db 3' };
    expect(bytesOf('db 1\ninclude A.INC\ninclude B\ndb 4', { files })).toEqual([1, 2, 3, 4]);
  });

  test('collects the texts of .PRINTX', () => {
    const text = 'say macro n\n.printx /Link at n/\nendm\nsay %2*8\nif1\n.printx "first"\nendif';
    expect(assembleText(text).messages).toEqual(['Link at 16']);
  });
});

describe('refuses', () => {
  test.each([
    ['jp nowhere', 'NOWHERE is not defined'],
    ['x: nop\nx: nop', 'X is defined twice'],
    ['x equ 1\nx equ 2', 'X is defined twice'],
    ['x: equ 1', 'without a colon'],
    ['x nop', 'a label needs a colon'],
    ['1x: nop', 'neither a label nor an operation'],
    ['c equ 1', 'C is a reserved word'],
    ['low: nop', 'LOW is a reserved word'],
    ['ld a,b+1', 'B is a reserved word'],
    ['abcdefghijklmnopq: nop', '16 characters'],
    ['dw x\nx equ y\ny equ 1', 'X is used above its definition, which needs the later Y'],
    ['ds n\nn equ 1', 'N must be defined above'],
    ['if n\nendif\nn equ 1', 'N must be defined above'],
    ['ifdef x\nnop\nendif\nx: nop', 'X moved between the two passes'],
    ['ld a,256', '100H does not fit in a byte'],
    ['db -257', 'does not fit in a byte'],
    ['dw 65536', '16 bits'],
    ['dw 0x10', 'not a number'],
    ['dw 1<<2', 'M80 spells its operators'],
    ['dw (1', 'closing parenthesis'],
    ['dw 1+', 'ends too early'],
    ["dw 'abc'", 'too long for a number'],
    ["db 'abc", 'no closing quote'],
    ['db 1,', 'operand is missing'],
    ['db', 'value is missing'],
    ["dc ''", 'not empty'],
    ['dw -high 100h', 'parentheses around HIGH'],
    ['dw not not 1', 'parentheses around NOT'],
    ['dw 2 lt +11*3', 'parentheses around +'],
    ["db '',1", 'what follows an empty string'],
    ['go macro x,records\nendm', 'does not replace records'],
    ['go macro x\ndb 0&x&h\nendm\ngo 1', 'unexpected &'],
    ["go macro x\ndb 'x&y'\nendm\ngo 1", 'write &x&y'],
    ['dw 1/0', 'division by zero'],
    ['dw 0c700h/256', 'takes 0C700H as negative'],
    ['ld a,(1+2)*3', 'memory operand'],
    ['cp (5)', 'no instruction CP (n)'],
    ['sub a,b', 'leave out "A,"'],
    ['add b', 'no instruction ADD B'],
    ['add ix,hl', 'no instruction'],
    ['ld (hl),(hl)', 'no instruction'],
    ['jr po,$', 'no instruction'],
    ['bit 8,a', 'no instruction'],
    ['rst 7', 'no instruction'],
    ['ld a,ixh', 'IXH is not defined'],
    ['ld a,(ix+128)', 'index offset of 128'],
    ['jr $+130', 'relative jump of 128'],
    ['jr $-127', 'relative jump of -129'],
    ['jr 5', 'between relocatable and absolute'],
    ['x: ld a,low x', 'LOW of a relocatable address'],
    ['x: db x', 'relocatable address cannot stand here'],
    ['x: dw x*2', '* with a relocatable address'],
    ['x: dw x+x', '+ with a relocatable address'],
    ['x: dw 5-x', '- with a relocatable address'],
    ['x: ds 3\nds 1-($-x)', 'the count is -2'],
    ['db 1,2\norg 1\ndb 3', 'overwrites earlier code'],
    ['.phase 0\norg 5', 'ORG inside .PHASE'],
    ['.dephase', 'without .PHASE'],
    ['if 1', 'IF without ENDIF'],
    ['endif', 'ENDIF without IF'],
    ['if 1\nelse\nelse\nendif', 'ELSE without IF'],
    ['rept 2\nnop', 'REPT without ENDM'],
    ['endm', 'ENDM without'],
    ['exitm', 'outside a macro'],
    ['go macro x\nendm\ngo 1 + 2', 'enclose it in <>'],
    ['go macro x\nendm\ngo 1,2', '2 arguments for 1 parameters'],
    ['go macro\ngo\ngo\nendm\ngo', 'nested more than'],
    ['.printx hello there', 'two like delimiters'],
    ['extrn x', 'leaves out'],
    ['nop ; Größe', '"ö" is not a printable ASCII'],
    [`db ${'1,'.repeat(70)}1`, '131 characters'],
    ['include a.inc', 'upper-case 8.3 name'],
    ['include NONE.INC', 'cannot read NONE.INC: no such file'],
    ['include NESTS.INC', 'NESTS.INC:1: M80 does not nest includes'],
  ])('%j', (text, cause) => {
    expect(() => assembleText(text, { files: { 'NESTS.INC': 'include T.MAC' } })).toThrow(cause);
  });

  test('with every place, and without errors that only follow from others', () => {
    const text = 'put macro x\n db x\n endm\n jp one\n include A.INC\n put three\nlast: jr last';
    const fail = () => assembleText(text, { files: { 'A.INC': '\n ld hl,two' } });
    expect(fail).toThrow(
      new AssemblyError([
        { file: 'T.MAC', line: 4, cause: 'ONE is not defined' },
        { file: 'A.INC', line: 2, cause: 'TWO is not defined' },
        { file: 'T.MAC', line: 2, cause: 'THREE is not defined (expanded at T.MAC:6)' },
      ]),
    );
  });
});
