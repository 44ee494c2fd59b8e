/** Arithmetic and logic with their flags. X and Y are the undocumented bits 3 and 5 of F. */
import type { Z80 } from '../z80';

const C = 0x01;
const N = 0x02;
const PV = 0x04;
const X = 0x08;
const H = 0x10;
const Y = 0x20;
const Z = 0x40;
const S = 0x80;
const XY = X | Y;

export const FLAGS = { C, N, PV, X, H, Y, Z, S, XY } as const;

function evenParity(value: number): boolean {
  return value === 0 || !evenParity(value & (value - 1));
}

/** The flags that a result byte gives by itself, without and with parity. */
export const SZXY = Uint8Array.from({ length: 256 }, (_, value) => (value & (S | XY)) | (value === 0 ? Z : 0));
export const SZXYP = SZXY.map((flags, value) => flags | (evenParity(value) ? PV : 0));

/** H, P/V and C of a sum or difference, by the nine bits of `a ^ b ^ result`: one for each place that was carried into. */
export const CARRIED = Uint8Array.from(
  { length: 512 },
  (_, carries) => (carries & H) | (((carries >> 5) ^ (carries >> 6)) & PV) | (carries >> 8),
);

export function add(z: Z80, value: number, carry: number): void {
  const sum = z.a + value + carry;
  z.setFlags(SZXY[sum & 0xff] | CARRIED[z.a ^ value ^ sum]);
  z.a = sum & 0xff;
}

export function subtract(z: Z80, value: number, carry: number): void {
  const difference = z.a - value - carry;
  z.setFlags(SZXY[difference & 0xff] | CARRIED[(z.a ^ value ^ difference) & 0x1ff] | N);
  z.a = difference & 0xff;
}

export function compare(z: Z80, value: number): void {
  const difference = z.a - value;
  z.setFlags((SZXY[difference & 0xff] & ~XY) | (value & XY) | CARRIED[(z.a ^ value ^ difference) & 0x1ff] | N);
}

export function and(z: Z80, value: number): void {
  z.a &= value;
  z.setFlags(SZXYP[z.a] | H);
}

export function xor(z: Z80, value: number): void {
  z.a ^= value;
  z.setFlags(SZXYP[z.a]);
}

export function or(z: Z80, value: number): void {
  z.a |= value;
  z.setFlags(SZXYP[z.a]);
}

export const INCREMENTED = SZXY.map(
  (flags, result) => flags | ((result & 0x0f) === 0 ? H : 0) | (result === 0x80 ? PV : 0),
);
export const DECREMENTED = SZXY.map(
  (flags, result) => flags | N | ((result & 0x0f) === 0x0f ? H : 0) | (result === 0x7f ? PV : 0),
);

export function increment(z: Z80, value: number): number {
  const result = (value + 1) & 0xff;
  z.setFlags((z.f & C) | INCREMENTED[result]);
  return result;
}

export function decrement(z: Z80, value: number): number {
  const result = (value - 1) & 0xff;
  z.setFlags((z.f & C) | DECREMENTED[result]);
  return result;
}

export function addWord(z: Z80, value: number): void {
  const sum = z.hl + value;
  z.setFlags((z.f & (S | Z | PV)) | ((sum >> 8) & XY) | (((z.hl ^ value ^ sum) >> 8) & H) | (sum >> 16));
  z.wz = (z.hl + 1) & 0xffff;
  z.hl = sum & 0xffff;
}

export function addWordWithCarry(z: Z80, value: number): void {
  finishWord(z, value, z.hl + value + (z.f & C), 0);
}

export function subtractWordWithCarry(z: Z80, value: number): void {
  finishWord(z, value, z.hl - value - (z.f & C), N);
}

function finishWord(z: Z80, value: number, result: number, subtracted: number): void {
  const carryFlags = CARRIED[((z.hl ^ value ^ result) >> 8) & 0x1ff] | subtracted;
  z.wz = (z.hl + 1) & 0xffff;
  z.hl = result & 0xffff;
  z.setFlags(carryFlags | ((result >> 8) & (S | XY)) | (z.hl === 0 ? Z : 0));
}

/** Ends RLCA, RRCA, RLA and RRA. */
export function rotateA(z: Z80, result: number, carry: number): void {
  z.a = result & 0xff;
  z.setFlags((z.f & (S | Z | PV)) | (result & XY) | carry);
}

/**
 * RLC RRC RL RR SLA SRA SLL SRL, of which the even ones go left. By 3-bit code, old carry and byte, from the top bit down:
 * the new carry and byte.
 */
export const SHIFTED = Uint16Array.from({ length: 8 << 9 }, (_, index) => {
  const [code, oldCarry, value] = [index >> 9, (index >> 8) & 1, index & 0xff];
  const entering = [value >> 7, value & 1, oldCarry, oldCarry, 0, value >> 7, 1, 0][code];
  return code & 1 ? ((value & 1) << 8) | (entering << 7) | (value >> 1) : (value << 1) | entering;
});

export function shift(z: Z80, code: number, value: number): number {
  const result = SHIFTED[(code << 9) | ((z.f & C) << 8) | value];
  z.setFlags(SZXYP[result & 0xff] | (result >> 8));
  return result & 0xff;
}

/** BIT. X and Y come from `leaked`: the register itself, or the high byte of WZ for memory. */
export function testBit(z: Z80, bit: number, value: number, leaked: number): void {
  z.setFlags((z.f & C) | H | (SZXYP[value & (1 << bit)] & ~XY) | (leaked & XY));
}

/** DAA. By the flags H, N and C in the high byte and A in the low: the new AF. */
export const ADJUSTED = Uint16Array.from({ length: ((H | N | C) + 1) << 8 }, (_, index) => {
  const flags = index >> 8;
  const a = index & 0xff;
  const carry = flags & C || a > 0x99 ? C : 0;
  const correction = (carry ? 0x60 : 0) | (flags & H || (a & 0x0f) > 9 ? 0x06 : 0);
  const result = (flags & N ? a - correction : a + correction) & 0xff;
  return (result << 8) | SZXYP[result] | ((a ^ result) & H) | (flags & N) | carry;
});

export function decimalAdjust(z: Z80): void {
  const af = ADJUSTED[((z.f & (H | N | C)) << 8) | z.a];
  z.a = af >> 8;
  z.setFlags(af & 0xff);
}

export function complement(z: Z80): void {
  z.a ^= 0xff;
  z.setFlags((z.f & (S | Z | PV | C)) | H | N | (z.a & XY));
}

/** Ends SCF and CCF. The old X and Y survive unless the instruction before wrote the flags. */
export function setCarryFlags(z: Z80, halfAndCarry: number): void {
  const surviving = z.wroteFlagsAt === z.fetches - 1 ? 0 : z.f;
  z.setFlags((z.f & (S | Z | PV)) | ((surviving | z.a) & XY) | halfAndCarry);
}
