/** The CB prefix: shifts, BIT, RES and SET. An opcode reads as kind (2 bits), shift code or bit number (3), operand (3). */
import type { Z80 } from '../z80';
import * as alu from './alu';
import * as table from './table';

const { shift, testBit } = alu;
const { getRegister, setRegister, MEMORY_OPERAND } = table;

const SHIFT = 0;
const BIT = 1;
const RES = 2;

function modified(z: Z80, opcode: number, value: number): number {
  const kind = opcode >> 6;
  const which = (opcode >> 3) & 7;
  if (kind === SHIFT) return shift(z, which, value);
  return kind === RES ? value & ~(1 << which) : value | (1 << which);
}

export function executeBitInstruction(z: Z80): void {
  const opcode = z.fetchOpcode();
  const operand = opcode & 7;
  z.clocks += 4;
  if (operand === MEMORY_OPERAND) {
    executeOnMemory(z, opcode, z.hl);
    return;
  }
  const value = getRegister(z, operand);
  if (opcode >> 6 === BIT) testBit(z, (opcode >> 3) & 7, value, value);
  else setRegister(z, operand, modified(z, opcode, value));
}

/** After DD CB and FD CB, an opcode that names a register also copies the result into it. */
export function executeOnMemory(z: Z80, opcode: number, address: number): void {
  const value = z.read(address);
  if (opcode >> 6 === BIT) {
    z.clocks += 4;
    testBit(z, (opcode >> 3) & 7, value, z.wz >> 8);
    return;
  }
  z.clocks += 7;
  const result = modified(z, opcode, value);
  z.write(address, result);
  setRegister(z, opcode & 7, result);
}
