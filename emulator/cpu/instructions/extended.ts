/** The ED prefix. Opcodes that are not defined here do nothing. */
import type { Z80 } from '../z80';
import * as alu from './alu';
import * as blocks from './blocks';
import * as table from './table';
import * as words from './words';

const { addWordWithCarry, subtract, subtractWordWithCarry, SZXY, SZXYP } = alu;
const { C, PV } = alu.FLAGS;
const { transfer, search, input, output } = blocks;
const { getRegister, setRegister, MEMORY_OPERAND } = table;
const { loadWord, storeWord } = words;

export const EXTENDED = new table.OpcodeTable();
const op = EXTENDED.define;
EXTENDED.clocks.fill(4);

function inputRegister(z: Z80, code: number): void {
  const value = z.bus.input(z.bc);
  z.wz = (z.bc + 1) & 0xffff;
  z.setFlags((z.f & C) | SZXYP[value]);
  setRegister(z, code, value);
}

function outputRegister(z: Z80, code: number): void {
  z.bus.output(z.bc, code === MEMORY_OPERAND ? 0 : getRegister(z, code));
  z.wz = (z.bc + 1) & 0xffff;
}

function negate(z: Z80): void {
  const value = z.a;
  z.a = 0;
  subtract(z, value, 0);
}

function returnFromNmi(z: Z80): void {
  z.iff1 = z.iff2;
  z.limit = 0;
  z.jump(z.pop());
}

function returnFromInterrupt(z: Z80): void {
  returnFromNmi(z);
  z.bus.returnFromInterrupt();
}

function loadAWithIff2(z: Z80, value: number): void {
  z.a = value;
  z.setFlags((z.f & C) | SZXY[value] | (z.iff2 ? PV : 0));
  z.copiedIff2At = z.fetches;
}

function rotateDigits(z: Z80, left: boolean): void {
  const value = z.read(z.hl);
  const digit = z.a & 0x0f;
  z.write(z.hl, left ? ((value << 4) & 0xff) | digit : (digit << 4) | (value >> 4));
  z.a = (z.a & 0xf0) | (left ? value >> 4 : value & 0x0f);
  z.wz = (z.hl + 1) & 0xffff;
  z.setFlags((z.f & C) | SZXYP[z.a]);
}

for (let code = 0; code < 8; code++) {
  const row = 0x40 | (code << 3);
  const mode = Math.max(0, (code & 3) - 1);
  op(row, 8, (z) => inputRegister(z, code)); // IN r,(C)
  op(row | 1, 8, (z) => outputRegister(z, code)); // OUT (C),r
  op(row | 4, 4, negate); // NEG
  op(row | 5, 10, returnFromNmi); // RETN
  op(row | 6, 4, (z) => (z.im = mode)); // IM n
}
op(0x4d, 10, returnFromInterrupt); // RETI

op(0x42, 11, (z) => subtractWordWithCarry(z, z.bc)); // SBC HL,rr
op(0x52, 11, (z) => subtractWordWithCarry(z, z.de));
op(0x62, 11, (z) => subtractWordWithCarry(z, z.hl));
op(0x72, 11, (z) => subtractWordWithCarry(z, z.sp));
op(0x4a, 11, (z) => addWordWithCarry(z, z.bc)); // ADC HL,rr
op(0x5a, 11, (z) => addWordWithCarry(z, z.de));
op(0x6a, 11, (z) => addWordWithCarry(z, z.hl));
op(0x7a, 11, (z) => addWordWithCarry(z, z.sp));
op(0x43, 16, (z) => storeWord(z, z.bc)); // LD (nn),rr
op(0x53, 16, (z) => storeWord(z, z.de));
op(0x63, 16, (z) => storeWord(z, z.hl));
op(0x73, 16, (z) => storeWord(z, z.sp));
op(0x4b, 16, (z) => (z.bc = loadWord(z))); // LD rr,(nn)
op(0x5b, 16, (z) => (z.de = loadWord(z)));
op(0x6b, 16, (z) => (z.hl = loadWord(z)));
op(0x7b, 16, (z) => (z.sp = loadWord(z)));

op(0x47, 5, (z) => (z.i = z.a)); // LD I,A
op(0x4f, 5, (z) => (z.r = z.a)); // LD R,A
op(0x57, 5, (z) => loadAWithIff2(z, z.i)); // LD A,I
op(0x5f, 5, (z) => loadAWithIff2(z, z.r)); // LD A,R
op(0x67, 14, (z) => rotateDigits(z, false)); // RRD
op(0x6f, 14, (z) => rotateDigits(z, true)); // RLD

op(0xa0, 12, (z) => transfer(z, 1, false)); // LDI
op(0xa8, 12, (z) => transfer(z, -1, false)); // LDD
op(0xb0, 12, (z) => transfer(z, 1, true)); // LDIR
op(0xb8, 12, (z) => transfer(z, -1, true)); // LDDR
op(0xa1, 12, (z) => search(z, 1, false)); // CPI
op(0xa9, 12, (z) => search(z, -1, false)); // CPD
op(0xb1, 12, (z) => search(z, 1, true)); // CPIR
op(0xb9, 12, (z) => search(z, -1, true)); // CPDR
op(0xa2, 12, (z) => input(z, 1, false)); // INI
op(0xaa, 12, (z) => input(z, -1, false)); // IND
op(0xb2, 12, (z) => input(z, 1, true)); // INIR
op(0xba, 12, (z) => input(z, -1, true)); // INDR
op(0xa3, 12, (z) => output(z, 1, false)); // OUTI
op(0xab, 12, (z) => output(z, -1, false)); // OUTD
op(0xb3, 12, (z) => output(z, 1, true)); // OTIR
op(0xbb, 12, (z) => output(z, -1, true)); // OTDR
