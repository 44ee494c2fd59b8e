/**
 * Every documented Z80 instruction, keyed by its form, such as `LD (IX+d),n`. In a form, `n` stands for any expression.
 * M80 knows no undocumented instruction, so there are none here.
 */

/** An encoding is made of fixed bytes and of fields that take an operand's value. */
export type Field = 'byte' | 'word' | 'displacement' | 'relative';
export type Encoding = readonly (number | Field)[];

const REGISTERS = ['B', 'C', 'D', 'E', 'H', 'L', '(HL)', 'A'];
const PAIRS = ['BC', 'DE', 'HL', 'SP'];
const CONDITIONS = ['NZ', 'Z', 'NC', 'C', 'PO', 'PE', 'P', 'M'];
const ARITHMETIC = ['ADD A,', 'ADC A,', 'SUB ', 'SBC A,', 'AND ', 'XOR ', 'OR ', 'CP '];
const SHIFTS = { RLC: 0x00, RRC: 0x08, RL: 0x10, RR: 0x18, SLA: 0x20, SRA: 0x28, SRL: 0x38 };
const BIT_OPERATIONS = { BIT: 0x40, RES: 0x80, SET: 0xc0 };
const INDEX_PREFIXES = { IX: 0xdd, IY: 0xfd };
const BITS = 0xcb;
const EXTENDED = 0xed;

/** Words that are operands by themselves. */
export const KEYWORDS: ReadonlySet<string> = new Set([
  ...REGISTERS,
  ...PAIRS,
  ...CONDITIONS,
  ...['AF', "AF'", 'IX', 'IY', 'I', 'R', '(BC)', '(DE)', '(SP)', '(C)', '(IX)', '(IY)'],
]);

// biome-ignore format: a table
const ONE_BYTE = {
  NOP: 0x00, RLCA: 0x07, RRCA: 0x0f, RLA: 0x17, RRA: 0x1f, DAA: 0x27, CPL: 0x2f, SCF: 0x37, CCF: 0x3f,
  HALT: 0x76, RET: 0xc9, EXX: 0xd9, DI: 0xf3, EI: 0xfb, "EX AF,AF'": 0x08, 'EX DE,HL': 0xeb,
  'LD (BC),A': 0x02, 'LD A,(BC)': 0x0a, 'LD (DE),A': 0x12, 'LD A,(DE)': 0x1a,
};

// biome-ignore format: a table
const EXTENDED_OPCODES = {
  NEG: 0x44, RETN: 0x45, RETI: 0x4d, RRD: 0x67, RLD: 0x6f, 'IM 0': 0x46, 'IM 1': 0x56, 'IM 2': 0x5e,
  'LD I,A': 0x47, 'LD R,A': 0x4f, 'LD A,I': 0x57, 'LD A,R': 0x5f,
  LDI: 0xa0, CPI: 0xa1, INI: 0xa2, OUTI: 0xa3, LDD: 0xa8, CPD: 0xa9, IND: 0xaa, OUTD: 0xab,
  LDIR: 0xb0, CPIR: 0xb1, INIR: 0xb2, OTIR: 0xb3, LDDR: 0xb8, CPDR: 0xb9, INDR: 0xba, OTDR: 0xbb,
};

const table = new Map<string, Encoding>();

function define(form: string, ...encoding: Encoding): void {
  table.set(form, encoding);
}

/** Defines a form and, if it names HL or (HL), its two variants with an index register. */
function defineIndexable(form: string, ...encoding: Encoding): void {
  define(form, ...encoding);
  const [opcode, ...rest] = encoding;
  for (const [index, prefix] of Object.entries(INDEX_PREFIXES)) {
    if (form.includes('(HL)')) define(form.replace('HL', `${index}+d`), prefix, opcode, 'displacement', ...rest);
    else if (form.includes('HL')) define(form.replaceAll('HL', index), prefix, ...encoding);
  }
}

function defineRegisterForms(register: string, code: number): void {
  defineIndexable(`INC ${register}`, 0x04 | (code << 3));
  defineIndexable(`DEC ${register}`, 0x05 | (code << 3));
  defineIndexable(`LD ${register},n`, 0x06 | (code << 3), 'byte');
  for (const [from, source] of REGISTERS.entries()) {
    if (register !== '(HL)' || source !== '(HL)')
      defineIndexable(`LD ${register},${source}`, 0x40 | (code << 3) | from);
  }
  for (const [kind, start] of ARITHMETIC.entries()) defineIndexable(start + register, 0x80 | (kind << 3) | code);
  for (const [name, base] of Object.entries(SHIFTS)) defineIndexable(`${name} ${register}`, BITS, base | code);
  for (const [name, base] of Object.entries(BIT_OPERATIONS)) {
    for (let bit = 0; bit < 8; bit++) defineIndexable(`${name} ${bit},${register}`, BITS, base | (bit << 3) | code);
  }
  if (register === '(HL)') return;
  define(`IN ${register},(C)`, EXTENDED, 0x40 | (code << 3));
  define(`OUT (C),${register}`, EXTENDED, 0x41 | (code << 3));
}

function definePairForms(pair: string, code: number): void {
  const field = code << 4;
  const stacked = pair === 'SP' ? 'AF' : pair;
  defineIndexable(`LD ${pair},n`, 0x01 | field, 'word');
  defineIndexable(`INC ${pair}`, 0x03 | field);
  defineIndexable(`ADD HL,${pair}`, 0x09 | field);
  defineIndexable(`DEC ${pair}`, 0x0b | field);
  defineIndexable(`POP ${stacked}`, 0xc1 | field);
  defineIndexable(`PUSH ${stacked}`, 0xc5 | field);
  define(`SBC HL,${pair}`, EXTENDED, 0x42 | field);
  define(`ADC HL,${pair}`, EXTENDED, 0x4a | field);
  if (pair === 'HL') return;
  define(`LD (n),${pair}`, EXTENDED, 0x43 | field, 'word');
  define(`LD ${pair},(n)`, EXTENDED, 0x4b | field, 'word');
}

function defineConditionForms(condition: string, code: number): void {
  define(`RET ${condition}`, 0xc0 | (code << 3));
  define(`JP ${condition},n`, 0xc2 | (code << 3), 'word');
  define(`CALL ${condition},n`, 0xc4 | (code << 3), 'word');
  if (code < 4) define(`JR ${condition},n`, 0x20 | (code << 3), 'relative');
}

for (const [form, opcode] of Object.entries(ONE_BYTE)) define(form, opcode);
for (const [form, opcode] of Object.entries(EXTENDED_OPCODES)) define(form, EXTENDED, opcode);
REGISTERS.forEach(defineRegisterForms);
PAIRS.forEach(definePairForms);
CONDITIONS.forEach(defineConditionForms);
for (const [kind, start] of ARITHMETIC.entries()) define(`${start}n`, 0xc6 | (kind << 3), 'byte');
for (let address = 0; address < 0x40; address += 8) define(`RST ${address}`, 0xc7 | address);
for (const [index, prefix] of Object.entries(INDEX_PREFIXES)) define(`JP (${index})`, prefix, 0xe9);
define('JP (HL)', 0xe9);
define('JP n', 0xc3, 'word');
define('CALL n', 0xcd, 'word');
define('DJNZ n', 0x10, 'relative');
define('JR n', 0x18, 'relative');
define('LD (n),A', 0x32, 'word');
define('LD A,(n)', 0x3a, 'word');
define('OUT (n),A', 0xd3, 'byte');
define('IN A,(n)', 0xdb, 'byte');
defineIndexable('LD (n),HL', 0x22, 'word');
defineIndexable('LD HL,(n)', 0x2a, 'word');
defineIndexable('EX (SP),HL', 0xe3);
defineIndexable('LD SP,HL', 0xf9);

export const ENCODINGS: ReadonlyMap<string, Encoding> = table;
export const MNEMONICS: ReadonlySet<string> = new Set(Array.from(table.keys(), (form) => form.split(' ')[0]));
