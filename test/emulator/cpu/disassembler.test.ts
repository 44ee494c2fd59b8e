import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { ENCODINGS } from '../../../emulator/assembler/opcodes';
import { addressAfter, disassemble, instructionText } from '../../../emulator/cpu/disassembler';
import { Memory } from '../../../emulator/cpu/memory';
import { bareCpu } from '../../support/cpu';
import { scratchFolder } from '../../support/scratch';
import { toolOutput } from '../../support/shell';
import { lacksTools } from '../../support/tools';
import { assembleText } from '../assembler/support';

const ORIGIN = 0x1000;

const decode = (bytes, nameOf = undefined) => disassemble((address) => bytes[address - ORIGIN] ?? 0, ORIGIN, nameOf);
const bytesOf = (text) => text.split(' ').map((byte) => Number.parseInt(byte, 16));

describe('disassemble', () => {
  test.each([
    ['DD 36 FE 07', 'LD (IX-02H),07H', true],
    ['FD 66 80', 'LD H,(IY-80H)', true],
    ['18 FE', 'JR 1000H', true],
    ['3E C3', 'LD A,0C3H', true],
    ['DD 65', 'LD IXH,IXL', false],
    ['CB 30', 'SLL B', false],
    ['FD CB 05 C0', 'SET 0,(IY+05H),B', false],
    ['DD CB 05 41', 'BIT 0,(IX+05H)', false],
    ['ED 70', 'IN F,(C)', false],
    ['ED 71', 'OUT (C),0', false],
    ['ED 4C', 'NEG', false],
    ['ED 4E', 'IM 0', false],
    ['ED 7E', 'IM 2', false],
    ['ED 5D', 'RETN', false],
    ['ED 63 34 12', 'LD (1234H),HL', false],
    ['ED 00', 'DB 0EDH,00H', false],
    ['DD EB', 'EX DE,HL', false],
  ])('%s is %s', (code, text, documented) => {
    const instruction = decode(bytesOf(code));
    expect([instructionText(instruction), instruction.bytes, instruction.documented]).toEqual([
      text,
      bytesOf(code),
      documented,
    ]);
  });

  test('a prefix that another prefix overrides stands alone', () => {
    expect(instructionText(decode(bytesOf('DD FD 21 00 00')))).toBe('DB 0DDH');
  });

  test.each([
    ['CC 34 12', 'call', 0x1234],
    ['FF', 'call', 0x38],
    ['10 10', 'jump', 0x1012],
    ['DD E9', 'jump', null],
    ['D8', 'return', null],
    ['ED 4D', 'return', null],
    ['ED B2', 'repeat', null],
    ['76', 'halt', null],
    ['3A 34 12', 'next', 0x1234],
  ])('%s flows as %s', (code, flow, target) => {
    expect(decode(bytesOf(code))).toMatchObject({ flow, target });
  });

  test('addresses get their names, small constants do not', () => {
    const nameOf = (address) => ({ 5: 'BDOS', 4660: 'TABLE' })[address];
    const texts = ['CD 05 00', '2A 34 12', '21 34 12', '01 05 00'].map((code) =>
      instructionText(decode(bytesOf(code), nameOf)),
    );
    expect(texts).toEqual(['CALL BDOS', 'LD HL,(TABLE)', 'LD HL,TABLE', 'LD BC,0005H']);
  });

  test('an instruction wraps round the end of memory', () => {
    const instruction = disassemble((address) => ({ 65535: 0xc3, 0: 0x34, 1: 0x12 })[address], 0xffff);
    expect([instructionText(instruction), addressAfter(instruction)]).toEqual(['JP 1234H', 2]);
  });
});

describe('every opcode', () => {
  const PREFIXES = [0xcb, 0xdd, 0xed, 0xfd];
  const opcodes = Array.from({ length: 256 }, (_, opcode) => opcode);
  const plain = opcodes.filter((opcode) => !PREFIXES.includes(opcode));
  const all = (first, second) =>
    [
      ...plain.map((opcode) => [opcode]),
      ...[0xcb, 0xed].flatMap((prefix) => opcodes.map((opcode) => [prefix, opcode])),
      ...[0xdd, 0xfd].flatMap((prefix) => plain.map((opcode) => [prefix, opcode])),
      ...[0xdd, 0xfd].flatMap((prefix) => opcodes.map((opcode) => [prefix, 0xcb, first, opcode])),
    ].map((code) => decode([...code, first, second]));

  const sourceOf = (instructions) => instructions.map((it) => `\torg ${ORIGIN}\n\t${instructionText(it)}\n`);

  test.each([
    [0x00, 0x00],
    [0x7f, 0xa5],
    [0x80, 0xff],
  ])('that is documented assembles to itself, with the operand bytes %i and %i', (first, second) => {
    const documented = all(first, second).filter((instruction) => instruction.documented);
    expect(documented).toHaveLength(ENCODINGS.size);
    const assembled = sourceOf(documented).map((line) => [...assembleText(`\t.z80\n\taseg\n${line}\tend\n`).bytes]);
    expect(assembled).toEqual(documented.map(({ bytes }) => bytes));
  });

  test('is as long as the CPU takes it to be', () => {
    const wrong = all(0x12, 0x34)
      .filter(({ flow }) => flow === 'next')
      .filter(({ bytes }) => {
        const memory = new Memory();
        memory.bytes.set(bytes, ORIGIN);
        const cpu = bareCpu({}, memory);
        cpu.pc = ORIGIN;
        cpu.run(1);
        return cpu.pc !== ORIGIN + bytes.length;
      });
    expect(wrong.map(instructionText)).toEqual([]);
  });

  test.skipIf(lacksTools('pasmo'))('on the halves of IX and IY, and SLL, assembles to itself with pasmo', () => {
    const known = all(0x12, 0x34).filter(
      ({ mnemonic, operands }) => operands.some((it) => /^I[XY][HL]$/.test(it)) || (mnemonic === 'SLL' && !operands[1]),
    );
    const folder = scratchFolder();
    writeFileSync(join(folder, 'in.asm'), known.map((it) => `\t${instructionText(it)}\n`).join(''));
    toolOutput('pasmo', ['in.asm', 'out.bin'], { cwd: folder });
    expect(known).toHaveLength(102);
    expect([...readFileSync(join(folder, 'out.bin'))]).toEqual(known.flatMap(({ bytes }) => bytes));
  });
});
