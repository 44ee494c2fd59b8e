/**
 * Block transfer, search and I/O. `step` is 1 or -1. After each byte a repeating form sets PC back to itself,
 * so that interrupts and bus requests come between the bytes.
 */
import { input, output, read, spend, write } from './access';
import { setFlags } from './flags';
import { B, C, L } from './operands';
import type { Code } from './table';

type Block = (step: number, repeating: boolean) => Code;

const move = (pair: Code, step: number): Code => `${pair} = (${pair} + ${step}) & 0xffff;`;
const COUNT_B_DOWN = move('bc', -0x100);

const repeatIf = (condition: Code, then: Code = ''): Code => `
  if (${condition}) {
    ${spend(5)}
    ${move('pc', -2)}
    z.wz = (pc + 1) & 0xffff;
    f = (f & ~XY) | ((pc >> 8) & XY);
    ${then}
  }`;

/** Counts a byte off; X and Y come from bits 3 and 1 of `leaked`. */
const advance = (step: number, flags: Code, leaked: Code): Code => `
  ${move('hl', step)}
  ${move('bc', -1)}
  const leaked = ${leaked};
  ${setFlags(`${flags} | (bc == 0 ? 0 : PV) | (leaked & X) | ((leaked << 4) & Y)`)}`;

const transfer: Block = (step, repeating) => `
  const value = ${read('hl')};
  ${write('de', 'value')}
  ${move('de', step)}
  ${advance(step, '(f & (S | Z | C))', 'value + a')}
  ${repeating ? repeatIf('bc != 0') : ''}`;

const search: Block = (step, repeating) => `
  const value = ${read('hl')};
  const difference = (a - value) & 0xff;
  const half = (a ^ value ^ difference) & H;
  ${move('z.wz', step)}
  ${advance(step, '(f & C) | N | half | (SZXY(difference) & ~XY)', 'difference - (half >> 4)')}
  ${repeating ? repeatIf('bc != 0 && difference != 0') : ''}`;

/** During the extra clocks of a repetition B passes the adder once more, which shows in H and P/V. */
const PORT_REPEAT_FLAGS: Code = `
  const adjusted = sum > 0xff ? count + (value & 0x80 ? -1 : 1) : count;
  f = ((f & ~H) | ((adjusted ^ count) & H)) ^ (~SZXYP(adjusted & 7) & PV);`;

const finishPortAccess = (addend: Code, repeating: boolean): Code => `
  const count = ${B.value}, sum = value + ${addend};
  const carries = (sum > 0xff ? H : 0) | (z.isU880 ? f & C : sum >> 8);
  ${setFlags('SZXY(count) | ((value >> 6) & N) | carries | (SZXYP((sum & 7) ^ count) & PV)')}
  ${repeating ? repeatIf('count != 0', PORT_REPEAT_FLAGS) : ''}`;

const blockInput: Block = (step, repeating) => `
  ${input('bc')}
  ${write('hl', 'value')}
  z.wz = (bc + ${step}) & 0xffff;
  ${COUNT_B_DOWN}
  ${move('hl', step)}
  ${finishPortAccess(`((${C.value} + ${step}) & 0xff)`, repeating)}`;

const blockOutput: Block = (step, repeating) => `
  const value = ${read('hl')};
  ${COUNT_B_DOWN}
  ${output('bc', 'value')}
  z.wz = (bc + ${step}) & 0xffff;
  ${move('hl', step)}
  ${finishPortAccess(L.value, repeating)}`;

/** By the 2-bit code: LD CP IN OUT. */
export const BLOCKS: readonly Block[] = [transfer, search, blockInput, blockOutput];
