/**
 * The DD and FD prefixes. Most opcodes behind them are the unprefixed ones with the index register in place of HL;
 * those with an (HL) operand take a displacement instead and keep the real H and L.
 */
import type { Z80 } from '../z80';
import * as alu from './alu';
import * as bits from './bits';
import * as table from './table';

const { decrement, increment } = alu;
const { executeOnMemory } = bits;
const { getRegister, setRegister, MEMORY_OPERAND } = table;

const EXX = 0xd9;
const EX_DE_HL = 0xeb;
const DISPLACEMENT_CLOCKS = 8;

/** Opcodes with an (IX+d) operand. Their handlers find its address in WZ. */
const DISPLACED = new table.OpcodeTable();
const op = DISPLACED.define;

function storeImmediate(z: Z80): void {
  z.write(z.wz, z.fetch());
}

for (let code = 0; code < 8; code++) {
  if (code === MEMORY_OPERAND) continue;
  op(0x46 | (code << 3), 7, (z) => setRegister(z, code, z.read(z.wz))); // LD r,(IX+d)
  op(0x70 | code, 7, (z) => z.write(z.wz, getRegister(z, code))); // LD (IX+d),r
}
op(0x34, 11, (z) => z.write(z.wz, increment(z, z.read(z.wz)))); // INC (IX+d)
op(0x35, 11, (z) => z.write(z.wz, decrement(z, z.read(z.wz)))); // DEC (IX+d)
op(0x36, 7, storeImmediate); // LD (IX+d),n
op(0xcb, 4, (z) => executeOnMemory(z, z.fetch(), z.wz));

/** Adds both prefixes to the table of unprefixed opcodes, which must be complete otherwise. */
export function defineIndexPrefixes(unprefixed: table.OpcodeTable): void {
  for (let opcode = 0x86; opcode <= 0xbe; opcode += 8) {
    const onHl = unprefixed.handlers[opcode];
    // ADD A,(IX+d) to CP (IX+d)
    op(opcode, 7, (z) => {
      const { hl } = z;
      z.hl = z.wz;
      onHl(z);
      z.hl = hl;
    });
  }

  /** Gives the new value of the index register. */
  function execute(z: Z80, index: number): number {
    const next = z.bytes[z.pc];
    if (next === 0xdd || next === 0xed || next === 0xfd) {
      // This prefix is void. Ending here keeps even a memory full of prefixes from holding the run loop.
      z.deferredInterruptsAt = z.fetches;
      return index;
    }
    if (z.wroteFlagsAt === z.fetches - 1) z.wroteFlagsAt++;
    const opcode = z.fetchOpcode();
    if (DISPLACED.clocks[opcode] !== 0) {
      z.clocks += DISPLACEMENT_CLOCKS;
      z.wz = (index + z.fetchDisplacement()) & 0xffff;
      DISPLACED.execute(z, opcode);
      return index;
    }
    if (opcode === EXX || opcode === EX_DE_HL) {
      unprefixed.execute(z, opcode);
      return index;
    }
    const { hl } = z;
    z.hl = index;
    unprefixed.execute(z, opcode);
    const result = z.hl;
    z.hl = hl;
    return result;
  }

  unprefixed.define(0xdd, 4, (z) => (z.ix = execute(z, z.ix)));
  unprefixed.define(0xfd, 4, (z) => (z.iy = execute(z, z.iy)));
}
