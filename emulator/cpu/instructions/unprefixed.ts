/** The opcodes without a prefix, by group. A comment names the first of each run. */
import type { Z80 } from '../z80';
import * as alu from './alu';
import { executeBitInstruction } from './bits';
import * as extended from './extended';
import { defineIndexPrefixes } from './indexed';
import { OpcodeTable } from './table';
import * as words from './words';

const { add, addWord, and, compare, decrement, increment, or, rotateA, setCarryFlags, subtract, xor } = alu;
const { C, PV, H, Z, S } = alu.FLAGS;
const { EXTENDED } = extended;
const { loadWord, storeWord } = words;

export const UNPREFIXED = new OpcodeTable();
const op = UNPREFIXED.define;

// 8-bit loads

function loadA(z: Z80, address: number): void {
  z.a = z.read(address);
  z.wz = (address + 1) & 0xffff;
}

function storeA(z: Z80, address: number): void {
  z.write(address, z.a);
  z.wz = (z.a << 8) | ((address + 1) & 0xff);
}

for (const opcode of [0x00, 0x40, 0x49, 0x52, 0x5b, 0x64, 0x6d, 0x7f]) op(opcode, 4, () => {}); // NOP and LD r,r
op(0x41, 4, (z) => (z.b = z.c)); // LD B,r
op(0x42, 4, (z) => (z.b = z.d));
op(0x43, 4, (z) => (z.b = z.e));
op(0x44, 4, (z) => (z.b = z.h));
op(0x45, 4, (z) => (z.b = z.l));
op(0x46, 7, (z) => (z.b = z.read(z.hl)));
op(0x47, 4, (z) => (z.b = z.a));
op(0x48, 4, (z) => (z.c = z.b)); // LD C,r
op(0x4a, 4, (z) => (z.c = z.d));
op(0x4b, 4, (z) => (z.c = z.e));
op(0x4c, 4, (z) => (z.c = z.h));
op(0x4d, 4, (z) => (z.c = z.l));
op(0x4e, 7, (z) => (z.c = z.read(z.hl)));
op(0x4f, 4, (z) => (z.c = z.a));
op(0x50, 4, (z) => (z.d = z.b)); // LD D,r
op(0x51, 4, (z) => (z.d = z.c));
op(0x53, 4, (z) => (z.d = z.e));
op(0x54, 4, (z) => (z.d = z.h));
op(0x55, 4, (z) => (z.d = z.l));
op(0x56, 7, (z) => (z.d = z.read(z.hl)));
op(0x57, 4, (z) => (z.d = z.a));
op(0x58, 4, (z) => (z.e = z.b)); // LD E,r
op(0x59, 4, (z) => (z.e = z.c));
op(0x5a, 4, (z) => (z.e = z.d));
op(0x5c, 4, (z) => (z.e = z.h));
op(0x5d, 4, (z) => (z.e = z.l));
op(0x5e, 7, (z) => (z.e = z.read(z.hl)));
op(0x5f, 4, (z) => (z.e = z.a));
op(0x60, 4, (z) => (z.h = z.b)); // LD H,r
op(0x61, 4, (z) => (z.h = z.c));
op(0x62, 4, (z) => (z.h = z.d));
op(0x63, 4, (z) => (z.h = z.e));
op(0x65, 4, (z) => (z.h = z.l));
op(0x66, 7, (z) => (z.h = z.read(z.hl)));
op(0x67, 4, (z) => (z.h = z.a));
op(0x68, 4, (z) => (z.l = z.b)); // LD L,r
op(0x69, 4, (z) => (z.l = z.c));
op(0x6a, 4, (z) => (z.l = z.d));
op(0x6b, 4, (z) => (z.l = z.e));
op(0x6c, 4, (z) => (z.l = z.h));
op(0x6e, 7, (z) => (z.l = z.read(z.hl)));
op(0x6f, 4, (z) => (z.l = z.a));
op(0x70, 7, (z) => z.write(z.hl, z.b)); // LD (HL),r
op(0x71, 7, (z) => z.write(z.hl, z.c));
op(0x72, 7, (z) => z.write(z.hl, z.d));
op(0x73, 7, (z) => z.write(z.hl, z.e));
op(0x74, 7, (z) => z.write(z.hl, z.h));
op(0x75, 7, (z) => z.write(z.hl, z.l));
op(0x77, 7, (z) => z.write(z.hl, z.a));
op(0x78, 4, (z) => (z.a = z.b)); // LD A,r
op(0x79, 4, (z) => (z.a = z.c));
op(0x7a, 4, (z) => (z.a = z.d));
op(0x7b, 4, (z) => (z.a = z.e));
op(0x7c, 4, (z) => (z.a = z.h));
op(0x7d, 4, (z) => (z.a = z.l));
op(0x7e, 7, (z) => (z.a = z.read(z.hl)));
op(0x06, 7, (z) => (z.b = z.fetch())); // LD r,n
op(0x0e, 7, (z) => (z.c = z.fetch()));
op(0x16, 7, (z) => (z.d = z.fetch()));
op(0x1e, 7, (z) => (z.e = z.fetch()));
op(0x26, 7, (z) => (z.h = z.fetch()));
op(0x2e, 7, (z) => (z.l = z.fetch()));
op(0x36, 10, (z) => z.write(z.hl, z.fetch()));
op(0x3e, 7, (z) => (z.a = z.fetch()));
op(0x0a, 7, (z) => loadA(z, z.bc)); // LD A,(rr)
op(0x1a, 7, (z) => loadA(z, z.de));
op(0x3a, 13, (z) => loadA(z, z.fetchWord())); // LD A,(nn)
op(0x02, 7, (z) => storeA(z, z.bc)); // LD (rr),A
op(0x12, 7, (z) => storeA(z, z.de));
op(0x32, 13, (z) => storeA(z, z.fetchWord())); // LD (nn),A

// 16-bit loads and exchanges

function exchangeAf(z: Z80): void {
  const { af } = z;
  z.af = z.af2;
  z.af2 = af;
}

function exchangeAll(z: Z80): void {
  const { bc, de, hl } = z;
  z.bc = z.bc2;
  z.de = z.de2;
  z.hl = z.hl2;
  z.bc2 = bc;
  z.de2 = de;
  z.hl2 = hl;
}

function exchangeDeHl(z: Z80): void {
  const { de } = z;
  z.de = z.hl;
  z.hl = de;
}

function exchangeStackTop(z: Z80): void {
  z.wz = z.pop();
  z.push(z.hl);
  z.hl = z.wz;
}

op(0x01, 10, (z) => (z.bc = z.fetchWord())); // LD rr,nn
op(0x11, 10, (z) => (z.de = z.fetchWord()));
op(0x21, 10, (z) => (z.hl = z.fetchWord()));
op(0x31, 10, (z) => (z.sp = z.fetchWord()));
op(0x2a, 16, (z) => (z.hl = loadWord(z))); // LD HL,(nn)
op(0x22, 16, (z) => storeWord(z, z.hl)); // LD (nn),HL
op(0xf9, 6, (z) => (z.sp = z.hl)); // LD SP,HL
op(0xc5, 11, (z) => z.push(z.bc)); // PUSH rr
op(0xd5, 11, (z) => z.push(z.de));
op(0xe5, 11, (z) => z.push(z.hl));
op(0xf5, 11, (z) => z.push(z.af));
op(0xc1, 10, (z) => (z.bc = z.pop())); // POP rr
op(0xd1, 10, (z) => (z.de = z.pop()));
op(0xe1, 10, (z) => (z.hl = z.pop()));
op(0xf1, 10, (z) => (z.af = z.pop()));
op(0x08, 4, exchangeAf); // EX AF,AF'
op(0xd9, 4, exchangeAll); // EXX
op(0xeb, 4, exchangeDeHl); // EX DE,HL
op(0xe3, 19, exchangeStackTop); // EX (SP),HL

// 8-bit arithmetic and logic

op(0x80, 4, (z) => add(z, z.b, 0)); // ADD
op(0x81, 4, (z) => add(z, z.c, 0));
op(0x82, 4, (z) => add(z, z.d, 0));
op(0x83, 4, (z) => add(z, z.e, 0));
op(0x84, 4, (z) => add(z, z.h, 0));
op(0x85, 4, (z) => add(z, z.l, 0));
op(0x86, 7, (z) => add(z, z.read(z.hl), 0));
op(0x87, 4, (z) => add(z, z.a, 0));
op(0xc6, 7, (z) => add(z, z.fetch(), 0));
op(0x88, 4, (z) => add(z, z.b, z.f & C)); // ADC
op(0x89, 4, (z) => add(z, z.c, z.f & C));
op(0x8a, 4, (z) => add(z, z.d, z.f & C));
op(0x8b, 4, (z) => add(z, z.e, z.f & C));
op(0x8c, 4, (z) => add(z, z.h, z.f & C));
op(0x8d, 4, (z) => add(z, z.l, z.f & C));
op(0x8e, 7, (z) => add(z, z.read(z.hl), z.f & C));
op(0x8f, 4, (z) => add(z, z.a, z.f & C));
op(0xce, 7, (z) => add(z, z.fetch(), z.f & C));
op(0x90, 4, (z) => subtract(z, z.b, 0)); // SUB
op(0x91, 4, (z) => subtract(z, z.c, 0));
op(0x92, 4, (z) => subtract(z, z.d, 0));
op(0x93, 4, (z) => subtract(z, z.e, 0));
op(0x94, 4, (z) => subtract(z, z.h, 0));
op(0x95, 4, (z) => subtract(z, z.l, 0));
op(0x96, 7, (z) => subtract(z, z.read(z.hl), 0));
op(0x97, 4, (z) => subtract(z, z.a, 0));
op(0xd6, 7, (z) => subtract(z, z.fetch(), 0));
op(0x98, 4, (z) => subtract(z, z.b, z.f & C)); // SBC
op(0x99, 4, (z) => subtract(z, z.c, z.f & C));
op(0x9a, 4, (z) => subtract(z, z.d, z.f & C));
op(0x9b, 4, (z) => subtract(z, z.e, z.f & C));
op(0x9c, 4, (z) => subtract(z, z.h, z.f & C));
op(0x9d, 4, (z) => subtract(z, z.l, z.f & C));
op(0x9e, 7, (z) => subtract(z, z.read(z.hl), z.f & C));
op(0x9f, 4, (z) => subtract(z, z.a, z.f & C));
op(0xde, 7, (z) => subtract(z, z.fetch(), z.f & C));
op(0xa0, 4, (z) => and(z, z.b)); // AND
op(0xa1, 4, (z) => and(z, z.c));
op(0xa2, 4, (z) => and(z, z.d));
op(0xa3, 4, (z) => and(z, z.e));
op(0xa4, 4, (z) => and(z, z.h));
op(0xa5, 4, (z) => and(z, z.l));
op(0xa6, 7, (z) => and(z, z.read(z.hl)));
op(0xa7, 4, (z) => and(z, z.a));
op(0xe6, 7, (z) => and(z, z.fetch()));
op(0xa8, 4, (z) => xor(z, z.b)); // XOR
op(0xa9, 4, (z) => xor(z, z.c));
op(0xaa, 4, (z) => xor(z, z.d));
op(0xab, 4, (z) => xor(z, z.e));
op(0xac, 4, (z) => xor(z, z.h));
op(0xad, 4, (z) => xor(z, z.l));
op(0xae, 7, (z) => xor(z, z.read(z.hl)));
op(0xaf, 4, (z) => xor(z, z.a));
op(0xee, 7, (z) => xor(z, z.fetch()));
op(0xb0, 4, (z) => or(z, z.b)); // OR
op(0xb1, 4, (z) => or(z, z.c));
op(0xb2, 4, (z) => or(z, z.d));
op(0xb3, 4, (z) => or(z, z.e));
op(0xb4, 4, (z) => or(z, z.h));
op(0xb5, 4, (z) => or(z, z.l));
op(0xb6, 7, (z) => or(z, z.read(z.hl)));
op(0xb7, 4, (z) => or(z, z.a));
op(0xf6, 7, (z) => or(z, z.fetch()));
op(0xb8, 4, (z) => compare(z, z.b)); // CP
op(0xb9, 4, (z) => compare(z, z.c));
op(0xba, 4, (z) => compare(z, z.d));
op(0xbb, 4, (z) => compare(z, z.e));
op(0xbc, 4, (z) => compare(z, z.h));
op(0xbd, 4, (z) => compare(z, z.l));
op(0xbe, 7, (z) => compare(z, z.read(z.hl)));
op(0xbf, 4, (z) => compare(z, z.a));
op(0xfe, 7, (z) => compare(z, z.fetch()));
op(0x04, 4, (z) => (z.b = increment(z, z.b))); // INC r
op(0x0c, 4, (z) => (z.c = increment(z, z.c)));
op(0x14, 4, (z) => (z.d = increment(z, z.d)));
op(0x1c, 4, (z) => (z.e = increment(z, z.e)));
op(0x24, 4, (z) => (z.h = increment(z, z.h)));
op(0x2c, 4, (z) => (z.l = increment(z, z.l)));
op(0x34, 11, (z) => z.write(z.hl, increment(z, z.read(z.hl))));
op(0x3c, 4, (z) => (z.a = increment(z, z.a)));
op(0x05, 4, (z) => (z.b = decrement(z, z.b))); // DEC r
op(0x0d, 4, (z) => (z.c = decrement(z, z.c)));
op(0x15, 4, (z) => (z.d = decrement(z, z.d)));
op(0x1d, 4, (z) => (z.e = decrement(z, z.e)));
op(0x25, 4, (z) => (z.h = decrement(z, z.h)));
op(0x2d, 4, (z) => (z.l = decrement(z, z.l)));
op(0x35, 11, (z) => z.write(z.hl, decrement(z, z.read(z.hl))));
op(0x3d, 4, (z) => (z.a = decrement(z, z.a)));
op(0x07, 4, (z) => rotateA(z, (z.a << 1) | (z.a >> 7), z.a >> 7)); // RLCA
op(0x0f, 4, (z) => rotateA(z, (z.a >> 1) | (z.a << 7), z.a & 1)); // RRCA
op(0x17, 4, (z) => rotateA(z, (z.a << 1) | (z.f & C), z.a >> 7)); // RLA
op(0x1f, 4, (z) => rotateA(z, (z.a >> 1) | (z.f << 7), z.a & 1)); // RRA
op(0x27, 4, alu.decimalAdjust); // DAA
op(0x2f, 4, alu.complement); // CPL
op(0x37, 4, (z) => setCarryFlags(z, C)); // SCF
op(0x3f, 4, (z) => setCarryFlags(z, z.f & C ? H : C)); // CCF

// 16-bit arithmetic

op(0x09, 11, (z) => addWord(z, z.bc)); // ADD HL,rr
op(0x19, 11, (z) => addWord(z, z.de));
op(0x29, 11, (z) => addWord(z, z.hl));
op(0x39, 11, (z) => addWord(z, z.sp));
op(0x03, 6, (z) => (z.bc = (z.bc + 1) & 0xffff)); // INC rr
op(0x13, 6, (z) => (z.de = (z.de + 1) & 0xffff));
op(0x23, 6, (z) => (z.hl = (z.hl + 1) & 0xffff));
op(0x33, 6, (z) => (z.sp = (z.sp + 1) & 0xffff));
op(0x0b, 6, (z) => (z.bc = (z.bc - 1) & 0xffff)); // DEC rr
op(0x1b, 6, (z) => (z.de = (z.de - 1) & 0xffff));
op(0x2b, 6, (z) => (z.hl = (z.hl - 1) & 0xffff));
op(0x3b, 6, (z) => (z.sp = (z.sp - 1) & 0xffff));

// Jumps, calls and returns. The clocks in the table are those of a branch not taken.

function jumpIf(z: Z80, taken: boolean): void {
  z.wz = z.fetchWord();
  if (taken) z.pc = z.wz;
}

function jumpRelativeIf(z: Z80, taken: boolean): void {
  const displacement = z.fetchDisplacement();
  if (!taken) return;
  z.clocks += 5;
  z.jump((z.pc + displacement) & 0xffff);
}

function decrementAndJump(z: Z80): void {
  z.bc = (z.bc - 0x100) & 0xffff;
  jumpRelativeIf(z, z.bc > 0xff);
}

function call(z: Z80, address: number): void {
  z.push(z.pc);
  z.jump(address);
}

function callIf(z: Z80, taken: boolean): void {
  z.wz = z.fetchWord();
  if (!taken) return;
  z.clocks += 7;
  call(z, z.wz);
}

function returnIf(z: Z80, taken: boolean): void {
  if (!taken) return;
  z.clocks += 6;
  z.jump(z.pop());
}

op(0xc3, 10, (z) => z.jump(z.fetchWord())); // JP nn
op(0xe9, 4, (z) => (z.pc = z.hl)); // JP (HL)
op(0xc2, 10, (z) => jumpIf(z, (z.f & Z) === 0)); // JP cc,nn
op(0xca, 10, (z) => jumpIf(z, (z.f & Z) !== 0));
op(0xd2, 10, (z) => jumpIf(z, (z.f & C) === 0));
op(0xda, 10, (z) => jumpIf(z, (z.f & C) !== 0));
op(0xe2, 10, (z) => jumpIf(z, (z.f & PV) === 0));
op(0xea, 10, (z) => jumpIf(z, (z.f & PV) !== 0));
op(0xf2, 10, (z) => jumpIf(z, (z.f & S) === 0));
op(0xfa, 10, (z) => jumpIf(z, (z.f & S) !== 0));
op(0x10, 8, decrementAndJump); // DJNZ e
op(0x18, 7, (z) => jumpRelativeIf(z, true)); // JR e
op(0x20, 7, (z) => jumpRelativeIf(z, (z.f & Z) === 0)); // JR cc,e
op(0x28, 7, (z) => jumpRelativeIf(z, (z.f & Z) !== 0));
op(0x30, 7, (z) => jumpRelativeIf(z, (z.f & C) === 0));
op(0x38, 7, (z) => jumpRelativeIf(z, (z.f & C) !== 0));
op(0xcd, 17, (z) => call(z, z.fetchWord())); // CALL nn
op(0xc4, 10, (z) => callIf(z, (z.f & Z) === 0)); // CALL cc,nn
op(0xcc, 10, (z) => callIf(z, (z.f & Z) !== 0));
op(0xd4, 10, (z) => callIf(z, (z.f & C) === 0));
op(0xdc, 10, (z) => callIf(z, (z.f & C) !== 0));
op(0xe4, 10, (z) => callIf(z, (z.f & PV) === 0));
op(0xec, 10, (z) => callIf(z, (z.f & PV) !== 0));
op(0xf4, 10, (z) => callIf(z, (z.f & S) === 0));
op(0xfc, 10, (z) => callIf(z, (z.f & S) !== 0));
op(0xc9, 10, (z) => z.jump(z.pop())); // RET
op(0xc0, 5, (z) => returnIf(z, (z.f & Z) === 0)); // RET cc
op(0xc8, 5, (z) => returnIf(z, (z.f & Z) !== 0));
op(0xd0, 5, (z) => returnIf(z, (z.f & C) === 0));
op(0xd8, 5, (z) => returnIf(z, (z.f & C) !== 0));
op(0xe0, 5, (z) => returnIf(z, (z.f & PV) === 0));
op(0xe8, 5, (z) => returnIf(z, (z.f & PV) !== 0));
op(0xf0, 5, (z) => returnIf(z, (z.f & S) === 0));
op(0xf8, 5, (z) => returnIf(z, (z.f & S) !== 0));
for (let address = 0; address <= 0x38; address += 8) op(0xc7 | address, 11, (z) => call(z, address)); // RST

// Ports and control. HALT and EI end the run, so that the board can look at its interrupt lines.

function inputA(z: Z80): void {
  const port = (z.a << 8) | z.fetch();
  z.a = z.bus.input(port);
  z.wz = (port + 1) & 0xffff;
}

function outputA(z: Z80): void {
  const port = z.fetch();
  z.bus.output((z.a << 8) | port, z.a);
  z.wz = (z.a << 8) | ((port + 1) & 0xff);
}

function halt(z: Z80): void {
  z.halted = true;
  z.limit = 0;
}

function disableInterrupts(z: Z80): void {
  z.iff1 = false;
  z.iff2 = false;
}

function enableInterrupts(z: Z80): void {
  z.iff1 = true;
  z.iff2 = true;
  z.deferredInterruptsAt = z.fetches;
  z.limit = 0;
}

op(0xdb, 11, inputA); // IN A,(n)
op(0xd3, 11, outputA); // OUT (n),A
op(0x76, 4, halt); // HALT
op(0xf3, 4, disableInterrupts); // DI
op(0xfb, 4, enableInterrupts); // EI

// Prefixes

op(0xcb, 4, executeBitInstruction);
op(0xed, 4, (z) => EXTENDED.execute(z, z.fetchOpcode()));
defineIndexPrefixes(UNPREFIXED);
