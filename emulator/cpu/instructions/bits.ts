/** The CB prefix: shifts, BIT, RES and SET. An opcode reads as operation (5 bits) and operand (3). */
import { FETCH_BYTE, spend } from './access';
import { SHIFTS } from './alu';
import { setFlags } from './flags';
import { displace, MEMORY, memoryAt, OPERANDS, type Operand, type Pointer } from './operands';
import { type Code, type Instruction, OpcodeTable, select } from './table';

const OPERATIONS = Array.from({ length: 32 }, (_, operation) => operation);
const [SHIFT, BIT, RES] = [0, 1, 2];

/** The clocks are those beyond a register's. What changes its operand declares `result`, and ends with `then`. */
function operate(operation: number, operand: Operand, then: Code = ''): Instruction {
  const [kind, which] = [operation >> 3, operation & 7];
  const inMemory = operand.clocks > 0;
  const load = `const value = ${operand.value};`;
  if (kind === BIT) {
    const leaked = inMemory ? '(z.wz >> 8)' : 'value';
    const flags = `(f & C) | H | (SZXYP(value & ${1 << which}) & ~XY) | (${leaked} & XY)`;
    return { clocks: inMemory ? 4 : 0, code: `${load} ${setFlags(flags)}` };
  }
  const change =
    kind === SHIFT
      ? `${SHIFTS[which]} ${setFlags('SZXYP(result) | carry')}`
      : `const result = value ${kind === RES ? '& ~' : '| '}${1 << which};`;
  return { clocks: inMemory ? 7 : 0, code: `${load} ${change} ${operand.set('result')} ${then}` };
}

export const BITS = new OpcodeTable();
for (const operation of OPERATIONS) {
  for (const [place, operand] of OPERANDS.entries()) {
    const { clocks, code } = operate(operation, operand);
    BITS.define((operation << 3) | place, 4 + clocks, code);
  }
}

/** DD CB and FD CB. The operand is always in memory, and an opcode that names a register also copies the result into it. */
export function indexedBits(index: Pointer): Instruction {
  const cases = OPERATIONS.map((operation): [number, Code] => {
    const { clocks, code } = operate(operation, memoryAt('address'), 'copied = result;');
    return [operation, `${spend(clocks)} ${code}`];
  });
  const copies = OPERANDS.map((operand, place): [number, Code] => [place, operand.set('copied')]);
  copies.splice(MEMORY, 1);
  const code = `
    ${displace(index)}
    ${FETCH_BYTE}
    let copied = -1;
    ${select('n >> 3', cases)}
    if (copied >= 0) ${select('n & 7', copies)}`;
  return { clocks: 12, code };
}
