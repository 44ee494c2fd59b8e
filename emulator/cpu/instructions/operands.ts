/** The operands that opcodes name by a code. */
import { FETCH_DISPLACEMENT, read, write } from './access';
import type { Code } from './table';

/** HL, or the index register that a prefix puts in its place. */
export type Pointer = 'hl' | 'index.value';

export interface Operand {
  /** Comes before `value` and `set`. */
  readonly prepare: Code;
  /** What it costs more than a register does. */
  readonly clocks: number;
  readonly value: Code;
  /** `value` must fit a byte. */
  set(value: Code): Code;
}

/** The operand code that means memory and not a register. */
export const MEMORY = 6;

const register = (value: Code, set: Operand['set']): Operand => ({ prepare: '', clocks: 0, value, set });
const halves = (pair: Code): Operand[] => [
  register(`(${pair} >> 8)`, (value) => `${pair} = ((${value}) << 8) | (${pair} & 0xff);`),
  register(`(${pair} & 0xff)`, (value) => `${pair} = (${pair} & 0xff00) | (${value});`),
];

export function memoryAt(address: Code, prepare: Code = '', clocks = 3): Operand {
  return { prepare, clocks, value: read(address), set: (value) => write(address, value) };
}

/** Declares `address`. */
export const displace = (index: Pointer): Code =>
  `${FETCH_DISPLACEMENT} const address = (${index} + displacement) & 0xffff; z.wz = address;`;

/** By the 3-bit operand code: B C D E H L (HL) A. */
export function operands(pointer: Pointer): readonly Operand[] {
  const memory = pointer === 'hl' ? memoryAt('hl') : memoryAt('address', displace(pointer), 11);
  return [...['bc', 'de', pointer].flatMap(halves), memory, register('a', (value) => `a = ${value};`)];
}

export const OPERANDS = operands('hl');
export const [B, C, , , , L] = OPERANDS;

/** By the 2-bit code: BC DE HL SP. */
export const pairs = (pointer: Pointer): readonly Code[] => ['bc', 'de', pointer, 'sp'];
