/**
 * The common instructions once more, in one loop without a single call.
 *
 * The tables in ./instructions define the CPU, but a call through them costs more than a simple instruction does, and
 * whether the engine inlines a helper in a function of this size depends on what happened to run first. This loop doubles
 * the speed. A test holds every opcode to the tables.
 *
 * A case ends in `continue` when it has done the instruction. It says `break fastPath`, before it has changed anything, to
 * leave it to the table: so it is with trapped writes, and with words that lie across two blocks of memory.
 */
import * as alu from './instructions/alu';
import * as unprefixed from './instructions/unprefixed';
import * as memory from './memory';
import type { Z80 } from './z80';

const { SZXY, SZXYP, INCREMENTED, DECREMENTED, CARRIED, SHIFTED, ADJUSTED } = alu;
const { C, N, PV, H, Z, S, XY } = alu.FLAGS;
const { LAST_READ, WRITE_TRAPS } = memory;
const { clocks: CLOCKS } = unprefixed.UNPREFIXED;

export const NO_OPCODE = -1;

const HALT = 0x76;
const BLOCK_END = 63;
const DISPLACED_CLOCKS = 15;

/** By the 3-bit condition code NZ Z NC C PO PE P M: the flag that is tested, and the value for which it holds. */
const TESTED = Uint8Array.of(Z, Z, C, C, PV, PV, S, S);
const WANTED = Uint8Array.of(0, Z, 0, C, 0, PV, 0, S);

/**
 * The case for each opcode. The 8-bit loads and the arithmetic share those of LD B,r and LD B,n, by their operand;
 * HALT and LD (HL),n, which lie among them, do not.
 */
const CASES = Uint8Array.from({ length: 256 }, (_, opcode) => {
  if ((opcode | 0x40) === HALT) return opcode;
  if (opcode >= 0x40 && opcode < 0xc0) return 0x40 | (opcode & 7);
  return (opcode & 7) === 6 ? 0x06 : opcode;
});
/** 1 for those with (HL), which an index prefix turns into (IX+d). */
const TAKES_DISPLACEMENT = CASES.map((shared, opcode) =>
  Number(shared === 0x46 || (opcode >> 3 === 0x0e && opcode !== HALT)),
);

/**
 * Runs until `z.clocks` reaches `z.limit`, or up to an opcode that needs its handler. That one it fetches, counts and
 * gives back. Reads are noted in the memory's `lastRead`, but not reported to the bus.
 */
// biome-ignore format: the cases are to be read as a table
export function runFastPath(z: Z80): number {
  const { cells, limit } = z;
  let pc = z.pc & 0xffff;
  let clocks = z.clocks | 0;
  let fetches = z.fetches | 0;
  let left = NO_OPCODE;
  do {
    let opcode = cells[pc];
    cells[LAST_READ + (pc >> 6)] = pc;
    pc = (pc + 1) & 0xffff;
    fetches = (fetches + 1) | 0;
    clocks = (clocks + CLOCKS[opcode]) | 0;
    let address: number;
    let value: number;

    // biome-ignore lint/suspicious/noConfusingLabels: the way out of two switches
    fastPath: {
      switch (CASES[opcode]) {
        // The 8-bit loads and the arithmetic only get their operand here.
        case 0x40: value = z.bc >> 8; break;
        case 0x41: value = z.bc & 0xff; break;
        case 0x42: value = z.de >> 8; break;
        case 0x43: value = z.de & 0xff; break;
        case 0x44: value = z.hl >> 8; break;
        case 0x45: value = z.hl & 0xff; break;
        case 0x47: value = z.a; break;
        case 0x46: // (HL)
          address = z.hl;
          value = cells[address];
          cells[LAST_READ + (address >> 6)] = address; break;
        case 0x06: // n
          value = cells[pc];
          cells[LAST_READ + (pc >> 6)] = pc;
          pc = (pc + 1) & 0xffff; break;
        case 0xdd: case 0xfd: // (IX+d), and INC IX to get there
          if (cells[pc] === 0x23) {
            if (opcode === 0xdd) z.ix = (z.ix + 1) & 0xffff; else z.iy = (z.iy + 1) & 0xffff;
            cells[LAST_READ + (pc >> 6)] = pc;
            pc = (pc + 1) & 0xffff; fetches = (fetches + 1) | 0; clocks += 6; continue;
          }
          if (TAKES_DISPLACEMENT[cells[pc]] === 0 || (pc & BLOCK_END) === BLOCK_END) break fastPath;
          address = ((opcode === 0xdd ? z.ix : z.iy) + ((cells[pc + 1] << 24) >> 24)) & 0xffff;
          if (cells[WRITE_TRAPS + (address >> 6)] !== 0) break fastPath;
          opcode = cells[pc];
          cells[LAST_READ + (pc >> 6)] = pc + 1;
          pc = (pc + 2) & 0xffff; fetches = (fetches + 1) | 0; clocks += DISPLACED_CLOCKS; z.wz = address;
          if ((opcode & 7) !== 6) { // LD (IX+d),r
            value = opcode < 0x72 ? z.bc : opcode < 0x74 ? z.de : opcode < 0x76 ? z.hl : z.a;
            cells[address] = opcode & 1 ? value : value >> 8; continue;
          }
          value = cells[address];
          cells[LAST_READ + (address >> 6)] = address; break;

        case 0xcb: { // A shift of a register ends as a load of its result.
          const code = cells[pc];
          if (code >= 0x40 || (code & 7) === 6) break fastPath;
          cells[LAST_READ + (pc >> 6)] = pc;
          pc = (pc + 1) & 0xffff; fetches = (fetches + 1) | 0; clocks += 4;
          const pair = (code & 6) === 0 ? z.bc : (code & 6) === 2 ? z.de : (code & 6) === 4 ? z.hl : z.a;
          const result = SHIFTED[((code >> 3) << 9) | ((z.f & C) << 8) | (code & 1 ? pair & 0xff : pair >> 8)];
          value = result & 0xff;
          z.f = SZXYP[value] | (result >> 8); z.wroteFlagsAt = fetches;
          opcode = 0x40 | ((code & 7) << 3); break;
        }

        case 0x03: z.bc = (z.bc + 1) & 0xffff; continue; // INC rr
        case 0x13: z.de = (z.de + 1) & 0xffff; continue;
        case 0x23: z.hl = (z.hl + 1) & 0xffff; continue;
        case 0x0b: z.bc = (z.bc - 1) & 0xffff; continue; // DEC rr
        case 0x1b: z.de = (z.de - 1) & 0xffff; continue;
        case 0x2b: z.hl = (z.hl - 1) & 0xffff; continue;
        case 0xeb: value = z.hl; z.hl = z.de; z.de = value; continue; // EX DE,HL

        case 0x1a: // LD A,(DE)
          address = z.de;
          cells[LAST_READ + (address >> 6)] = address;
          z.a = cells[address]; z.wz = (address + 1) & 0xffff; continue;
        case 0x12: // LD (DE),A
          if (cells[WRITE_TRAPS + (z.de >> 6)] !== 0) break fastPath;
          cells[z.de] = z.a; z.wz = (z.a << 8) | ((z.de + 1) & 0xff); continue;
        case 0x36: // LD (HL),n
          if (cells[WRITE_TRAPS + (z.hl >> 6)] !== 0) break fastPath;
          cells[LAST_READ + (pc >> 6)] = pc;
          cells[z.hl] = cells[pc]; pc = (pc + 1) & 0xffff; continue;

        case 0x27: // DAA
          value = ADJUSTED[((z.f & (H | N | C)) << 8) | z.a];
          z.a = value >> 8; z.f = value & 0xff; z.wroteFlagsAt = fetches; continue;
        case 0x3c: // INC A
          z.a = (z.a + 1) & 0xff;
          z.f = (z.f & C) | INCREMENTED[z.a]; z.wroteFlagsAt = fetches; continue;
        case 0x3d: // DEC A
          z.a = (z.a - 1) & 0xff;
          z.f = (z.f & C) | DECREMENTED[z.a]; z.wroteFlagsAt = fetches; continue;
        case 0x05: // DEC B
          z.bc = (z.bc - 0x100) & 0xffff;
          z.f = (z.f & C) | DECREMENTED[z.bc >> 8]; z.wroteFlagsAt = fetches; continue;
        case 0x0d: // DEC C
          z.bc = (z.bc & 0xff00) | ((z.bc - 1) & 0xff);
          z.f = (z.f & C) | DECREMENTED[z.bc & 0xff]; z.wroteFlagsAt = fetches; continue;
        case 0x09: case 0x19: case 0x29: { // ADD HL,rr
          value = opcode === 0x19 ? z.de : opcode === 0x29 ? z.hl : z.bc;
          const sum = z.hl + value;
          z.f = (z.f & (S | Z | PV)) | ((sum >> 8) & XY) | (((z.hl ^ value ^ sum) >> 8) & H) | (sum >> 16);
          z.wz = (z.hl + 1) & 0xffff; z.hl = sum & 0xffff; z.wroteFlagsAt = fetches; continue;
        }
        case 0x07: case 0x17: // RLCA, RLA
          value = (z.a << 1) | (opcode === 0x07 ? z.a >> 7 : z.f & C);
          z.f = (z.f & (S | Z | PV)) | (value & XY) | (value >> 8);
          z.a = value & 0xff; z.wroteFlagsAt = fetches; continue;
        case 0x0f: case 0x1f: // RRCA, RRA
          value = (z.a >> 1) | ((opcode === 0x0f ? z.a : z.f) << 7);
          z.f = (z.f & (S | Z | PV)) | (value & XY) | (z.a & C);
          z.a = value & 0xff; z.wroteFlagsAt = fetches; continue;

        case 0xc5: case 0xd5: case 0xe5: case 0xf5: // PUSH
          address = (z.sp - 2) & 0xffff;
          if ((address & BLOCK_END) === BLOCK_END || cells[WRITE_TRAPS + (address >> 6)] !== 0) break fastPath;
          value = opcode === 0xe5 ? z.hl : opcode === 0xc5 ? z.bc : opcode === 0xd5 ? z.de : (z.a << 8) | z.f;
          cells[address] = value; cells[address + 1] = value >> 8; z.sp = address; continue;

        // biome-ignore lint/suspicious/noFallthroughSwitchClause: a return that is taken is a POP
        case 0xc0: case 0xc8: case 0xd0: case 0xd8: // RET cc
          if ((z.f & TESTED[(opcode >> 3) & 3]) !== WANTED[(opcode >> 3) & 3]) continue;
        case 0xc9: case 0xc1: case 0xd1: case 0xe1: case 0xf1: // RET, POP
          address = z.sp;
          if ((address & BLOCK_END) === BLOCK_END) break fastPath;
          value = cells[address] | (cells[address + 1] << 8);
          cells[LAST_READ + (address >> 6)] = address + 1;
          z.sp = (address + 2) & 0xffff;
          if (opcode === 0xe1) z.hl = value;
          else if (opcode === 0xc1) z.bc = value;
          else if (opcode === 0xd1) z.de = value;
          else if (opcode === 0xf1) { z.a = value >> 8; z.f = value & 0xff; }
          else { pc = value; z.wz = value; clocks += opcode === 0xc9 ? 0 : 6; }
          continue;

        case 0x10: case 0x18: case 0x20: case 0x28: case 0x30: case 0x38: // DJNZ, JR
          value = cells[pc];
          cells[LAST_READ + (pc >> 6)] = pc;
          pc = (pc + 1) & 0xffff;
          if (opcode === 0x10) { z.bc = (z.bc - 0x100) & 0xffff; if (z.bc < 0x100) continue; }
          else if (opcode !== 0x18 && (z.f & TESTED[(opcode >> 3) & 3]) !== WANTED[(opcode >> 3) & 3]) continue;
          pc = (pc + ((value << 24) >> 24)) & 0xffff;
          z.wz = pc; clocks += 5; continue;

        case 0xc3: case 0xc2: case 0xca: case 0xd2: case 0xda: case 0xe2: case 0xea: case 0xf2: case 0xfa: // JP
          if ((pc & BLOCK_END) === BLOCK_END) break fastPath;
          value = cells[pc] | (cells[pc + 1] << 8);
          cells[LAST_READ + (pc >> 6)] = pc + 1;
          z.wz = value;
          if (opcode === 0xc3 || (z.f & TESTED[(opcode >> 3) & 7]) === WANTED[(opcode >> 3) & 7]) pc = value;
          else pc = (pc + 2) & 0xffff;
          continue;

        case 0x01: case 0x11: case 0x21: // LD rr,nn
          if ((pc & BLOCK_END) === BLOCK_END) break fastPath;
          value = cells[pc] | (cells[pc + 1] << 8);
          cells[LAST_READ + (pc >> 6)] = pc + 1;
          pc = (pc + 2) & 0xffff;
          if (opcode === 0x21) z.hl = value;
          else if (opcode === 0x11) z.de = value;
          else z.bc = value;
          continue;

        case 0xcd: case 0x22: case 0x2a: case 0x32: case 0x3a: // A word behind the opcode, and an access to memory
          value = cells[pc] | (cells[pc + 1] << 8);
          address = opcode === 0xcd ? (z.sp - 2) & 0xffff : value;
          if ((pc & BLOCK_END) === BLOCK_END || (address & BLOCK_END) === BLOCK_END) break fastPath;
          if (cells[WRITE_TRAPS + (address >> 6)] !== 0) break fastPath;
          cells[LAST_READ + (pc >> 6)] = pc + 1;
          pc = (pc + 2) & 0xffff;
          z.wz = address + 1;
          if (opcode === 0xcd) { // CALL
            cells[address] = pc; cells[address + 1] = pc >> 8; z.sp = address; pc = value; z.wz = value;
          } else if (opcode === 0x2a) { // LD HL,(nn)
            z.hl = cells[address] | (cells[address + 1] << 8); cells[LAST_READ + (address >> 6)] = address + 1;
          } else if (opcode === 0x3a) { // LD A,(nn)
            z.a = cells[address]; cells[LAST_READ + (address >> 6)] = address;
          } else if (opcode === 0x22) { // LD (nn),HL
            cells[address] = z.hl; cells[address + 1] = z.hl >> 8;
          } else { // LD (nn),A
            cells[address] = z.a; z.wz = (z.a << 8) | ((address + 1) & 0xff);
          }
          continue;

        default: break fastPath;
      }

      // What the 8-bit loads and the arithmetic do with their operand.
      const { a } = z;
      let result = 0;
      switch (opcode >> 3) {
        case 0x00: case 0x08: z.bc = (value << 8) | (z.bc & 0xff); continue;
        case 0x01: case 0x09: z.bc = (z.bc & 0xff00) | value; continue;
        case 0x02: case 0x0a: z.de = (value << 8) | (z.de & 0xff); continue;
        case 0x03: case 0x0b: z.de = (z.de & 0xff00) | value; continue;
        case 0x04: case 0x0c: z.hl = (value << 8) | (z.hl & 0xff); continue;
        case 0x05: case 0x0d: z.hl = (z.hl & 0xff00) | value; continue;
        case 0x07: case 0x0f: z.a = value; continue;
        case 0x0e: // LD (HL),r
          if (cells[WRITE_TRAPS + (z.hl >> 6)] !== 0) break fastPath;
          cells[z.hl] = value; continue;
        case 0x10: case 0x18: case 0x11: case 0x19: // ADD, ADC
          result = a + value + (z.f & (opcode >> 3) & C);
          z.a = result & 0xff;
          z.f = SZXY[result & 0xff] | CARRIED[(a ^ value ^ result) & 0x1ff];
          z.wroteFlagsAt = fetches; continue;
        case 0x12: case 0x1a: case 0x13: case 0x1b: // SUB, SBC
          result = a - value - (z.f & (opcode >> 3) & C);
          z.a = result & 0xff;
          z.f = SZXY[result & 0xff] | CARRIED[(a ^ value ^ result) & 0x1ff] | N;
          z.wroteFlagsAt = fetches; continue;
        case 0x14: case 0x1c: z.a = a & value; z.f = SZXYP[a & value] | H; z.wroteFlagsAt = fetches; continue; // AND
        case 0x15: case 0x1d: z.a = a ^ value; z.f = SZXYP[a ^ value]; z.wroteFlagsAt = fetches; continue; // XOR
        case 0x16: case 0x1e: z.a = a | value; z.f = SZXYP[a | value]; z.wroteFlagsAt = fetches; continue; // OR
        case 0x17: case 0x1f: // CP
          result = a - value;
          z.f = (SZXY[result & 0xff] & ~XY) | (value & XY) | CARRIED[(a ^ value ^ result) & 0x1ff] | N;
          z.wroteFlagsAt = fetches; continue;
      }
    }
    left = opcode;
    break;
  } while (clocks < limit);
  z.pc = pc;
  z.clocks = clocks;
  z.fetches = fetches;
  return left;
}

/**
 * Takes every path once, on a CPU whose state does not matter. The engine compiles only paths that it has seen, and would
 * otherwise throw its code away at each new one, running at half speed for up to seconds meanwhile.
 */
export function warmUpFastPath(z: Z80): void {
  // The engine collects no profile of a function's first calls, so those opcodes come twice.
  for (const prefix of [[], [0xdd], [0xfd], [0xcb], []]) {
    for (let attempt = 0; attempt < 512; attempt++) {
      z.cells.set([...prefix, attempt >> 1, 0, 0]);
      z.pc = 0;
      z.sp = 0x8000;
      z.f = attempt & 1 ? 0xff : 0;
      runFastPath(z);
    }
  }
}
