/** Turns one instruction into bytes: finds the form of its operands, then fills in their values. */

import { byte, constant, evaluate, type Lookup, type Value, word } from './expression';
import { memoized } from './memoized';
import { ENCODINGS, type Field, KEYWORDS, MNEMONICS } from './opcodes';
import { LineFault } from './problems';
import { STRING, splitOperands } from './statement';

interface Operand {
  /** As in the keys of ENCODINGS. */
  readonly form: string;
  readonly expression?: string;
}

/** Instructions whose first operand is a number that is part of the opcode. */
const NUMBERED = new Set(['BIT', 'RES', 'SET', 'RST', 'IM']);
const INDEXED = /^\(\s*(I[XY])\s*([+-].*)?\)$/i;
const PARENTHESES = new RegExp(`${STRING}|[()]`, 'g');

/** Whether the parenthesis that opens the text is closed by its last character. */
function isEnclosed(text: string): boolean {
  let depth = 0;
  for (const { 0: token, index } of text.matchAll(PARENTHESES)) {
    if (token === '(') depth++;
    if (token === ')' && --depth === 0) return index === text.length - 1;
  }
  return false;
}

function classify(mnemonic: string, text: string): Operand {
  const keyword = text.replace(/\s/g, '').toUpperCase();
  const indexed = INDEXED.exec(text);
  if (indexed && mnemonic !== 'JP')
    return { form: `(${indexed[1].toUpperCase()}+d)`, expression: `0${indexed[2] ?? ''}` };
  if (KEYWORDS.has(keyword)) return { form: keyword };
  if (!text.startsWith('(')) return { form: 'n', expression: text };
  if (isEnclosed(text)) return { form: '(n)', expression: text };
  if (mnemonic === 'LD') throw new LineFault(`M80 takes ${text} for a memory operand; write 0+${text} or (${text})`);
  return { form: 'n', expression: text };
}

function signedByte(number: number, what: string): number {
  const signed = (number << 16) >> 16;
  if (signed < -128 || signed > 127) throw new LineFault(`${what} of ${signed} is outside -128 to 127`);
  return number & 0xff;
}

function relativeJump(target: Value, here: Value): number {
  if (target.awaits) return 0;
  if (target.relocatable !== here.relocatable) {
    throw new LineFault('a relative jump cannot go between relocatable and absolute code');
  }
  return signedByte(target.number - here.number - 2, 'a relative jump');
}

function fill(field: Field, value: Value, lookup: Lookup): number[] {
  switch (field) {
    case 'byte':
      return [byte(value)];
    case 'word':
      return word(value);
    case 'displacement':
      return [signedByte(constant(value), 'an index offset')];
    case 'relative':
      return [relativeJump(value, lookup('$'))];
  }
}

interface Instruction {
  readonly encoding: readonly (number | Field)[];
  /** One for each field of the encoding. */
  readonly expressions: readonly string[];
}

function instructionOf(mnemonic: string, operands: readonly Operand[]): Instruction {
  const form = `${mnemonic} ${operands.map((operand) => operand.form).join(',')}`.trimEnd();
  const encoding = ENCODINGS.get(form);
  if (!encoding) {
    const hint = ENCODINGS.has(form.replace(' A,', ' ')) ? `; leave out "A,"` : '';
    throw new LineFault(`there is no instruction ${form}${hint}`);
  }
  return { encoding, expressions: operands.flatMap(({ expression }) => expression ?? []) };
}

/** For each mnemonic, the instruction that a text of operands makes. It does not serve the numbered ones. */
const PARSERS = new Map(
  [...MNEMONICS]
    .filter((mnemonic) => !NUMBERED.has(mnemonic))
    .map((mnemonic) => {
      const operandsOf = (text: string): Operand[] => splitOperands(text).map((operand) => classify(mnemonic, operand));
      return [mnemonic, memoized((text) => instructionOf(mnemonic, operandsOf(text)))];
    }),
);

function parse(mnemonic: string, operands: string, lookup: Lookup): Instruction {
  const parser = PARSERS.get(mnemonic);
  if (parser) return parser(operands);
  const operandOf = (text: string, position: number): Operand =>
    position === 0 ? { form: String(constant(evaluate(text, lookup))) } : classify(mnemonic, text);
  return instructionOf(mnemonic, splitOperands(operands).map(operandOf));
}

/** The length of the result does not depend on the value of any symbol. */
export function encodeInstruction(mnemonic: string, operands: string, lookup: Lookup): number[] {
  const { encoding, expressions } = parse(mnemonic, operands, lookup);
  const values = expressions.map((expression) => evaluate(expression, lookup));
  const bytes: number[] = [];
  let next = 0;
  for (const part of encoding) {
    if (typeof part === 'number') bytes.push(part);
    else bytes.push(...fill(part, values[next++], lookup));
  }
  return bytes;
}
