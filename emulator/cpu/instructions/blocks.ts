/**
 * Block transfer, search and I/O. `step` is 1 or -1. After each byte a repeating form sets PC back to itself,
 * so that interrupts and bus requests come between the bytes.
 */
import type { Z80 } from '../z80';
import * as alu from './alu';

const { SZXY, SZXYP } = alu;
const { C, N, PV, X, H, Y, Z, S, XY } = alu.FLAGS;

const TRANSFER_CLOCKS = 16;
const REPEAT_CLOCKS = 5;

function repeat(z: Z80): void {
  z.clocks += REPEAT_CLOCKS;
  z.pc = (z.pc - 2) & 0xffff;
  z.wz = (z.pc + 1) & 0xffff;
  z.f = (z.f & ~XY) | ((z.pc >> 8) & XY);
}

/** Counts a byte off; X and Y come from bits 3 and 1 of `leaked`. */
function advance(z: Z80, step: number, flags: number, leaked: number): void {
  z.hl = (z.hl + step) & 0xffff;
  z.bc = (z.bc - 1) & 0xffff;
  z.setFlags(flags | (z.bc === 0 ? 0 : PV) | (leaked & X) | ((leaked << 4) & Y));
}

/** Fetches the instruction at PC if the run goes on and it is still this LDIR or LDDR, to save a round of the run loop. */
function fetchedAgain(z: Z80, step: number): boolean {
  const opcode = step > 0 ? 0xb0 : 0xb8;
  if (z.clocks >= z.limit || z.cells[z.pc] !== 0xed || z.cells[(z.pc + 1) & 0xffff] !== opcode) return false;
  z.fetchOpcode();
  z.fetchOpcode();
  z.clocks += TRANSFER_CLOCKS;
  return true;
}

export function transfer(z: Z80, step: number, repeating: boolean): void {
  do {
    const value = z.read(z.hl);
    z.write(z.de, value);
    z.de = (z.de + step) & 0xffff;
    advance(z, step, z.f & (S | Z | C), value + z.a);
    if (!repeating || z.bc === 0) return;
    repeat(z);
  } while (fetchedAgain(z, step));
}

export function search(z: Z80, step: number, repeating: boolean): void {
  const value = z.read(z.hl);
  const difference = (z.a - value) & 0xff;
  const half = (z.a ^ value ^ difference) & H;
  z.wz = (z.wz + step) & 0xffff;
  advance(z, step, (z.f & C) | N | half | (SZXY[difference] & ~XY), difference - (half >> 4));
  if (repeating && z.bc !== 0 && difference !== 0) repeat(z);
}

export function input(z: Z80, step: number, repeating: boolean): void {
  const value = z.bus.input(z.bc);
  z.write(z.hl, value);
  z.wz = (z.bc + step) & 0xffff;
  z.b = (z.b - 1) & 0xff;
  z.hl = (z.hl + step) & 0xffff;
  finishPortAccess(z, value, value + ((z.c + step) & 0xff), repeating);
}

export function output(z: Z80, step: number, repeating: boolean): void {
  const value = z.read(z.hl);
  z.b = (z.b - 1) & 0xff;
  z.bus.output(z.bc, value);
  z.wz = (z.bc + step) & 0xffff;
  z.hl = (z.hl + step) & 0xffff;
  finishPortAccess(z, value, value + z.l, repeating);
}

function finishPortAccess(z: Z80, value: number, sum: number, repeating: boolean): void {
  const carry = sum > 0xff;
  const carryFlag = z.model === 'U880' ? z.f & C : sum >> 8;
  z.setFlags(SZXY[z.b] | ((value >> 6) & N) | (carry ? H : 0) | carryFlag | (SZXYP[(sum & 7) ^ z.b] & PV));
  if (!repeating || z.b === 0) return;
  repeat(z);
  // During the extra clocks B passes the adder once more, which shows in H and P/V.
  const adjusted = carry ? z.b + (value & 0x80 ? -1 : 1) : z.b;
  z.f = ((z.f & ~H) | ((adjusted ^ z.b) & H)) ^ (~SZXYP[adjusted & 7] & PV);
}
