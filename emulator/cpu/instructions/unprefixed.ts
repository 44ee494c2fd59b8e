/** The opcodes without a prefix, which are also those behind DD and FD, with an index register in place of HL. */
import {
  END_RUN,
  FETCH_BYTE,
  FETCH_DISPLACEMENT,
  FETCH_WORD,
  input,
  jump,
  loadWord,
  output,
  POP,
  push,
  read,
  spend,
  storeWord,
  write,
} from './access';
import { ARITHMETIC, addWord, DECIMAL_ADJUST, DECREMENT, INCREMENT, SHIFTS, setCarryFlags } from './alu';
import { CONDITIONS, setFlags } from './flags';
import { MEMORY, OPERANDS, operands, type Pointer, pairs } from './operands';
import { type Code, OpcodeTable } from './table';

type Group = (op: OpcodeTable['define'], pointer: Pointer) => void;

const AF: Code = '(a << 8) | f';
const setAf = (value: Code): Code => `a = ${value} >> 8; f = ${value} & 0xff;`;
const swap = (one: Code, other: Code): Code => `{ const kept = ${one}; ${one} = ${other}; ${other} = kept; }`;

const loadA = (address: Code): Code => `a = ${read(address)}; z.wz = (${address} + 1) & 0xffff;`;
const storeA = (address: Code): Code => `${write(address, 'a')} z.wz = (a << 8) | ((${address} + 1) & 0xff);`;

const byteLoads: Group = (op, pointer) => {
  for (const to of OPERANDS.keys()) {
    for (const from of OPERANDS.keys()) {
      if (to === MEMORY && from === MEMORY) continue;
      // Beside (IX+d), H and L are the real ones.
      const target = operands(from === MEMORY ? 'hl' : pointer)[to];
      const source = operands(to === MEMORY ? 'hl' : pointer)[from];
      const move = to === from ? '' : target.set(source.value);
      op(0x40 | (to << 3) | from, 4 + target.clocks + source.clocks, target.prepare, source.prepare, move); // LD r,r
    }
    const { clocks, prepare, set } = operands(pointer)[to];
    // LD r,n. While n is fetched, the displacement is added.
    op(0x06 | (to << 3), 7 + Math.min(clocks, 8), prepare, FETCH_BYTE, set('n'));
  }
  op(0x0a, 7, loadA('bc')); // LD A,(BC)
  op(0x1a, 7, loadA('de')); // LD A,(DE)
  op(0x3a, 13, FETCH_WORD, loadA('nn')); // LD A,(nn)
  op(0x02, 7, storeA('bc')); // LD (BC),A
  op(0x12, 7, storeA('de')); // LD (DE),A
  op(0x32, 13, FETCH_WORD, storeA('nn')); // LD (nn),A
};

const wordLoads: Group = (op, pointer) => {
  for (const [code, pair] of pairs(pointer).entries()) {
    op(0x01 | (code << 4), 10, FETCH_WORD, `${pair} = nn;`); // LD rr,nn
    op(0xc5 | (code << 4), 11, push(pair === 'sp' ? AF : pair)); // PUSH
    op(0xc1 | (code << 4), 10, POP, pair === 'sp' ? setAf('popped') : `${pair} = popped;`); // POP
  }
  op(0x2a, 16, loadWord(pointer)); // LD HL,(nn)
  op(0x22, 16, storeWord(pointer)); // LD (nn),HL
  op(0xf9, 6, `sp = ${pointer};`); // LD SP,HL
  op(0xe3, 19, POP, push(pointer), `z.wz = ${pointer} = popped;`); // EX (SP),HL
  op(0xeb, 4, swap('de', 'hl')); // EX DE,HL
  op(0x08, 4, `const other = z.af2; z.af2 = ${AF};`, setAf('other')); // EX AF,AF'
  op(0xd9, 4, swap('bc', 'z.bc2'), swap('de', 'z.de2'), swap('hl', 'z.hl2')); // EXX
};

const byteArithmetic: Group = (op, pointer) => {
  for (const [place, { clocks, prepare, value, set }] of operands(pointer).entries()) {
    const load = `${prepare} const value = ${value};`;
    for (const [code, operation] of ARITHMETIC.entries()) op(0x80 | (code << 3) | place, 4 + clocks, load, operation);
    const writingBack = place === MEMORY ? 4 : 0;
    op(0x04 | (place << 3), 4 + clocks + writingBack, load, INCREMENT, set('result')); // INC r
    op(0x05 | (place << 3), 4 + clocks + writingBack, load, DECREMENT, set('result')); // DEC r
  }
  for (const [code, operation] of ARITHMETIC.entries()) {
    op(0xc6 | (code << 3), 7, FETCH_BYTE, 'const value = n;', operation); // ADD A,n to CP n
  }
  for (const [code, rotate] of SHIFTS.slice(0, 4).entries()) {
    const flags = setFlags('(f & (S | Z | PV)) | (result & XY) | carry');
    op(0x07 | (code << 3), 4, 'const value = a;', rotate, 'a = result;', flags); // RLCA RRCA RLA RRA
  }
  op(0x27, 4, DECIMAL_ADJUST); // DAA
  op(0x2f, 4, 'a ^= 0xff;', setFlags('(f & (S | Z | PV | C)) | H | N | (a & XY)')); // CPL
  op(0x37, 4, setCarryFlags('C')); // SCF
  op(0x3f, 4, setCarryFlags('f & C ? H : C')); // CCF
};

const wordArithmetic: Group = (op, pointer) => {
  for (const [code, pair] of pairs(pointer).entries()) {
    op(0x09 | (code << 4), 11, `const value = ${pair};`, addWord(pointer)); // ADD HL,rr
    op(0x03 | (code << 4), 6, `${pair} = (${pair} + 1) & 0xffff;`); // INC rr
    op(0x0b | (code << 4), 6, `${pair} = (${pair} - 1) & 0xffff;`); // DEC rr
  }
};

const JUMP_RELATIVE: Code = `${spend(5)} ${jump('(pc + displacement) & 0xffff')}`;
const RETURN: Code = `${POP} ${jump('popped')}`;
const call = (address: Code): Code => `${push('pc')} ${jump(address)}`;

const branches: Group = (op, pointer) => {
  op(0xc3, 10, FETCH_WORD, jump('nn')); // JP nn
  op(0xe9, 4, `pc = ${pointer};`); // JP (HL)
  op(0x18, 7, FETCH_DISPLACEMENT, JUMP_RELATIVE); // JR e
  op(0x10, 8, FETCH_DISPLACEMENT, `bc = (bc - 0x100) & 0xffff; if (bc > 0xff) { ${JUMP_RELATIVE} }`); // DJNZ e
  op(0xcd, 17, FETCH_WORD, call('nn')); // CALL nn
  op(0xc9, 10, RETURN); // RET
  for (const [code, condition] of CONDITIONS.entries()) {
    const row = code << 3;
    if (code < 4) op(0x20 | row, 7, FETCH_DISPLACEMENT, `if (${condition}) { ${JUMP_RELATIVE} }`); // JR cc,e
    op(0xc2 | row, 10, FETCH_WORD, `z.wz = nn; if (${condition}) pc = nn;`); // JP cc,nn
    op(0xc4 | row, 10, FETCH_WORD, `z.wz = nn; if (${condition}) { ${spend(7)} ${call('nn')} }`); // CALL cc,nn
    op(0xc0 | row, 5, `if (${condition}) { ${spend(6)} ${RETURN} }`); // RET cc
    op(0xc7 | row, 11, call(`${row}`)); // RST
  }
};

const portsAndControl: Group = (op) => {
  op(0xdb, 11, FETCH_BYTE, 'z.wz = (((a << 8) | n) + 1) & 0xffff;', input('(a << 8) | n'), 'a = value;'); // IN A,(n)
  op(0xd3, 11, FETCH_BYTE, 'z.wz = (a << 8) | ((n + 1) & 0xff);', output('(a << 8) | n', 'a')); // OUT (n),A
  op(0x00, 4); // NOP
  op(0x76, 4, 'z.halted = 1;', END_RUN); // HALT
  op(0xf3, 4, 'z.iff1 = z.iff2 = 0;'); // DI
  op(0xfb, 4, 'z.iff1 = z.iff2 = 1; z.deferredInterruptsAt = fetches;', END_RUN); // EI
};

/** All but the four prefixes. */
export function unprefixed(pointer: Pointer): OpcodeTable {
  const table = new OpcodeTable();
  for (const group of [byteLoads, wordLoads, byteArithmetic, wordArithmetic, branches, portsAndControl]) {
    group(table.define, pointer);
  }
  return table;
}
