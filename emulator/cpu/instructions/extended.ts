/** The ED prefix. */
import { END_RUN, input, jump, loadWord, output, POP, read, SIGNAL_RETI, storeWord, write } from './access';
import { subtract, wordWithCarry } from './alu';
import { BLOCKS } from './blocks';
import { setFlags } from './flags';
import { MEMORY, OPERANDS, pairs } from './operands';
import { type Code, OpcodeTable } from './table';

export const EXTENDED = new OpcodeTable();
const op = EXTENDED.define;

const RETI = 0x4d;
const AFTER_PORT: Code = 'z.wz = (bc + 1) & 0xffff;';
const RETURN_FROM_NMI: Code = `z.iff1 = z.iff2; ${END_RUN} ${POP} ${jump('popped')}`;

for (const [code, register] of OPERANDS.entries()) {
  const row = 0x40 | (code << 3);
  const [store, value] = code === MEMORY ? ['', '0'] : [register.set('value'), register.value];
  op(row, 8, input('bc'), AFTER_PORT, setFlags('(f & C) | SZXYP(value)'), store); // IN r,(C)
  op(row | 1, 8, output('bc', value), AFTER_PORT); // OUT (C),r
  op(row | 4, 4, 'const value = a; a = 0;', subtract('0')); // NEG
  op(row | 5, 10, RETURN_FROM_NMI, (row | 5) === RETI ? SIGNAL_RETI : ''); // RETN, RETI
  op(row | 6, 4, `z.im = ${Math.max(0, (code & 3) - 1)};`); // IM n
}

for (const [code, pair] of pairs('hl').entries()) {
  const row = 0x40 | (code << 4);
  op(row | 0x02, 11, `const value = ${pair};`, wordWithCarry('-')); // SBC HL,rr
  op(row | 0x0a, 11, `const value = ${pair};`, wordWithCarry('+')); // ADC HL,rr
  op(row | 0x03, 16, storeWord(pair)); // LD (nn),rr
  op(row | 0x0b, 16, loadWord(pair)); // LD rr,(nn)
}

const COPY_IFF2: Code = `${setFlags('(f & C) | SZXY(a) | (z.iff2 ? PV : 0)')} z.copiedIff2At = fetches;`;

op(0x47, 5, 'z.i = a;'); // LD I,A
// LD R,A. The count of fetches moves forward, so that it meets no old stamp.
op(0x4f, 5, 'z.refreshBit7 = a & 0x80; fetches = ((fetches + 0x100) & ~0x7f) | (a & 0x7f);');
op(0x57, 5, 'a = z.i;', COPY_IFF2); // LD A,I
op(0x5f, 5, 'a = z.refreshBit7 | (fetches & 0x7f);', COPY_IFF2); // LD A,R

const rotateDigits = (toMemory: Code, toA: Code): Code => `
  const value = ${read('hl')};
  ${write('hl', toMemory)}
  a = (a & 0xf0) | (${toA});
  z.wz = (hl + 1) & 0xffff;
  ${setFlags('(f & C) | SZXYP(a)')}`;

op(0x67, 14, rotateDigits('(a << 4) | (value >> 4)', 'value & 0x0f')); // RRD
op(0x6f, 14, rotateDigits('(value << 4) | (a & 0x0f)', 'value >> 4')); // RLD

for (const [code, block] of BLOCKS.entries()) {
  op(0xa0 | code, 12, block(1, false)); // LDI CPI INI OUTI
  op(0xa8 | code, 12, block(-1, false)); // LDD CPD IND OUTD
  op(0xb0 | code, 12, block(1, true)); // LDIR CPIR INIR OTIR
  op(0xb8 | code, 12, block(-1, true)); // LDDR CPDR INDR OTDR
}

for (let opcode = 0; opcode < 256; opcode++) if (!EXTENDED.has(opcode)) op(opcode, 4); // These do nothing.
