/** Arithmetic and logic with their flags. The operand of each is a constant `value`, which the instruction declares. */
import { setFlags } from './flags';
import type { Code } from './table';

const add = (carry: Code): Code => `
  const sum = a + value + ${carry};
  ${setFlags('SZXY(sum & 0xff) | CARRIED(a ^ value ^ sum)')}
  a = sum & 0xff;`;

const BORROWED: Code = 'CARRIED((a ^ value ^ difference) & 0x1ff) | N';

export const subtract = (carry: Code): Code => `
  const difference = a - value - ${carry};
  ${setFlags(`SZXY(difference & 0xff) | ${BORROWED}`)}
  a = difference & 0xff;`;

/** By the 3-bit code: ADD ADC SUB SBC AND XOR OR CP. */
export const ARITHMETIC: readonly Code[] = [
  add('0'),
  add('(f & C)'),
  subtract('0'),
  subtract('(f & C)'),
  `a &= value; ${setFlags('SZXYP(a) | H')}`,
  `a ^= value; ${setFlags('SZXYP(a)')}`,
  `a |= value; ${setFlags('SZXYP(a)')}`,
  `const difference = a - value; ${setFlags(`(SZXY(difference & 0xff) & ~XY) | (value & XY) | ${BORROWED}`)}`,
];

/** These two declare `result`. */
export const INCREMENT: Code = `const result = (value + 1) & 0xff; ${setFlags('(f & C) | INCREMENTED(result)')}`;
export const DECREMENT: Code = `const result = (value - 1) & 0xff; ${setFlags('(f & C) | DECREMENTED(result)')}`;

export const addWord = (pair: Code): Code => `
  const sum = ${pair} + value;
  ${setFlags(`(f & (S | Z | PV)) | ((sum >> 8) & XY) | (((${pair} ^ value ^ sum) >> 8) & H) | (sum >> 16)`)}
  z.wz = (${pair} + 1) & 0xffff;
  ${pair} = sum & 0xffff;`;

/** ADC HL and SBC HL. */
export const wordWithCarry = (sign: '+' | '-'): Code => `
  const result = hl ${sign} value ${sign} (f & C);
  const carried = CARRIED(((hl ^ value ^ result) >> 8) & 0x1ff);
  z.wz = (hl + 1) & 0xffff;
  hl = result & 0xffff;
  ${setFlags(`carried | ${sign === '-' ? 'N' : 0} | ((result >> 8) & (S | XY)) | (hl == 0 ? Z : 0)`)}`;

const left = (entering: Code): Code => `const result = ((value << 1) & 0xff) | (${entering}), carry = value >> 7;`;
const right = (entering: Code): Code => `const result = (value >> 1) | ((${entering}) << 7), carry = value & 1;`;

/** By the 3-bit code: RLC RRC RL RR SLA SRA SLL SRL. Each declares `result` and `carry`, and sets no flag. */
export const SHIFTS: readonly Code[] = [
  left('value >> 7'),
  right('value & 1'),
  left('f & C'),
  right('f & C'),
  left('0'),
  right('value >> 7'),
  left('1'),
  right('0'),
];

export const DECIMAL_ADJUST: Code = `
  const carry = f & C || a > 0x99 ? C : 0;
  const correction = (carry ? 0x60 : 0) | (f & H || (a & 0x0f) > 9 ? 0x06 : 0);
  const result = (f & N ? a - correction : a + correction) & 0xff;
  ${setFlags('SZXYP(result) | ((a ^ result) & H) | (f & N) | carry')}
  a = result;`;

/** SCF and CCF. The old X and Y survive unless the instruction before wrote the flags. */
export const setCarryFlags = (halfAndCarry: Code): Code => `
  const surviving = z.wroteFlagsAt == fetches - 1 ? 0 : f;
  ${setFlags(`(f & (S | Z | PV)) | ((surviving | a) & XY) | (${halfAndCarry})`)}`;
