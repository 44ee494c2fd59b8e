/**
 * M80's expressions: 16 bits wide, true is 0FFFFH, comparisons are unsigned. From the tightest binding to the loosest:
 * unary + -; LOW HIGH; * / MOD SHR SHL; + -; EQ NE LT LE GT GE; NOT; AND; OR XOR.
 */

import { hexLiteral } from '../hex';
import { memoized } from './memoized';
import { LineFault } from './problems';
import { NAME, STRING, stringBytes } from './statement';
import { noExternals } from './unsupported';

export interface Value {
  readonly number: number;
  /** An address in the code segment. A linker can add the segment's origin to such a word, and do nothing else. */
  readonly relocatable: boolean;
  /** In the first pass: the symbol, not yet defined, on which this value depends. Its number is then 0. */
  readonly awaits: string | null;
}

/** Gives the value of an upper-case symbol, or of `$`. */
export type Lookup = (name: string) => Value;

export const known = (number: number, relocatable: boolean): Value => ({
  number: number & 0xffff,
  relocatable,
  awaits: null,
});
export const absolute = (number: number): Value => known(number, false);
export const awaiting = (symbol: string): Value => ({ number: 0, relocatable: false, awaits: symbol });

const RELOCATION_HINT = 'use a difference of two labels, ASEG or .PHASE';

const truth = (holds: boolean): number => (holds ? 0xffff : 0);

function checkDivision(dividend: number, divisor: number): void {
  if (divisor === 0) throw new LineFault('division by zero');
  const large = Math.max(dividend, divisor);
  if (large > 0x7fff)
    throw new LineFault(`M80 divides with sign and takes ${hexLiteral(large)} as negative; use SHR or AND`);
}

function divide(dividend: number, divisor: number): number {
  checkDivision(dividend, divisor);
  return Math.trunc(dividend / divisor);
}

const COMPARISON = 4;

const BINARY: Readonly<Record<string, readonly [precedence: number, apply: (a: number, b: number) => number]>> = {
  OR: [1, (a, b) => a | b],
  XOR: [1, (a, b) => a ^ b],
  AND: [2, (a, b) => a & b],
  EQ: [COMPARISON, (a, b) => truth(a === b)],
  NE: [COMPARISON, (a, b) => truth(a !== b)],
  LT: [COMPARISON, (a, b) => truth(a < b)],
  LE: [COMPARISON, (a, b) => truth(a <= b)],
  GT: [COMPARISON, (a, b) => truth(a > b)],
  GE: [COMPARISON, (a, b) => truth(a >= b)],
  '+': [5, (a, b) => a + b],
  '-': [5, (a, b) => a - b],
  '*': [6, (a, b) => a * b],
  '/': [6, divide],
  MOD: [6, (a, b) => a - b * divide(a, b)],
  SHR: [6, (a, b) => (b > 15 ? 0 : a >> b)],
  SHL: [6, (a, b) => (b > 15 ? 0 : a << b)],
};

const UNARY: Readonly<Record<string, readonly [precedence: number, apply: (a: number) => number]>> = {
  NOT: [3, (a) => ~a],
  '-': [8, (a) => -a],
  '+': [8, (a) => a],
  LOW: [7, (a) => a & 0xff],
  HIGH: [7, (a) => a >> 8],
};

/** Words that mean something to M80 inside an expression. NUL and TYPE are two that this assembler leaves out. */
export const OPERATOR_NAMES: readonly string[] = [...Object.keys(BINARY), ...Object.keys(UNARY), 'NUL', 'TYPE'];

const TOKEN = new RegExp(`x'[0-9a-f]+'|\\d\\w*|${NAME}|${STRING}|\\S`, 'gi');
const NUMBER_START = /^(\d|X')/;
const SYMBOL_START = /^[A-Z$.?@_]/;

const NUMBER_FORMS: readonly (readonly [RegExp, number])[] = [
  [/^(\d+)D?$/, 10],
  [/^([0-9A-F]+)H$/, 16],
  [/^X'([0-9A-F]+)'$/, 16],
  [/^([01]+)B$/, 2],
  [/^([0-7]+)[OQ]$/, 8],
];

function parseNumber(token: string): Value {
  for (const [form, radix] of NUMBER_FORMS) {
    const digits = form.exec(token)?.[1];
    if (digits === undefined) continue;
    const number = Number.parseInt(digits, radix);
    if (number > 0xffff) throw new LineFault(`${token} does not fit in 16 bits`);
    return absolute(number);
  }
  throw new LineFault(`${token} is not a number; write 255, 0FFH, 377Q or 11111111B`);
}

function applyUnary(operator: string, operand: Value): Value {
  if (operand.awaits || operator === '+') return operand;
  if (operand.relocatable)
    throw new LineFault(`${operator} of a relocatable address does not link; ${RELOCATION_HINT}`);
  return absolute(UNARY[operator][1](operand.number));
}

function applyBinary(operator: string, left: Value, right: Value): Value {
  if (left.awaits) return left;
  if (right.awaits) return right;
  const [precedence, apply] = BINARY[operator];
  const alike = left.relocatable === right.relocatable;
  const cancels = alike && (!left.relocatable || operator === '-' || precedence === COMPARISON);
  const offsets = !alike && (operator === '+' || (operator === '-' && left.relocatable));
  if (!cancels && !offsets) {
    throw new LineFault(`${operator} with a relocatable address does not link; ${RELOCATION_HINT}`);
  }
  return known(apply(left.number, right.number), offsets);
}

type Evaluator = (lookup: Lookup) => Value;

function constantly(value: Value): Evaluator {
  return () => value;
}

function parse(text: string): Evaluator {
  const tokens = text.match(TOKEN) ?? [];
  let next = 0;

  function operand(precedence: number): Evaluator {
    if (next === tokens.length) throw new LineFault(text ? `"${text}" ends too early` : 'a value is missing');
    const token = tokens[next++];
    const word = token.toUpperCase();
    if (word in UNARY) {
      // Inside an expression, M80 refuses a word after an operator that binds as tightly, and misreads a plus sign.
      const clear = word === '-' || (word === '+' ? precedence === 0 : UNARY[word][0] > precedence);
      if (!clear) throw new LineFault(`M80 needs parentheses around ${word} and its operand here`);
      const inner = bindingTighterThan(UNARY[word][0]);
      return (lookup) => applyUnary(word, inner(lookup));
    }
    if (token === '(') {
      const inner = bindingTighterThan(0);
      if (tokens[next++] !== ')') throw new LineFault(`a closing parenthesis is missing in "${text}"`);
      return inner;
    }
    if (NUMBER_START.test(word)) return constantly(parseNumber(word));
    if (SYMBOL_START.test(word)) return (lookup) => lookup(word);
    const characters = stringBytes(token);
    if (!characters) throw new LineFault(`unexpected ${token} in "${text}"`);
    if (characters.length > 2) throw new LineFault(`${token} is too long for a number`);
    return constantly(absolute(characters.reduce((high, low) => (high << 8) | low, 0)));
  }

  function bindingTighterThan(precedence: number): Evaluator {
    let value = operand(precedence);
    while (next < tokens.length) {
      const operator = tokens[next].toUpperCase();
      if (!(operator in BINARY) || BINARY[operator][0] <= precedence) break;
      next++;
      const [left, right] = [value, bindingTighterThan(BINARY[operator][0])];
      value = (lookup) => applyBinary(operator, left(lookup), right(lookup));
    }
    return value;
  }

  const value = bindingTighterThan(0);
  if (next === tokens.length) return value;
  if (tokens[next] === '#' && tokens[next + 1] === '#') throw new LineFault(noExternals(`${tokens[next - 1]}##`));
  const hint = /[<>=&|!~^%]/.test(tokens[next]) ? '; M80 spells its operators: AND, OR, EQ, LT, SHL, MOD ...' : '';
  throw new LineFault(`unexpected ${tokens[next]} in "${text}"${hint}`);
}

const evaluatorOf = memoized(parse);

export function evaluate(text: string, lookup: Lookup): Value {
  return evaluatorOf(text)(lookup);
}

/** The number of a value that the linker must not have to touch. */
export function constant(value: Value): number {
  if (value.relocatable) throw new LineFault(`a relocatable address cannot stand here; ${RELOCATION_HINT}`);
  return value.number;
}

/** A value from -256 to 255 as one byte. */
export function byte(value: Value): number {
  const number = constant(value);
  if (number > 0xff && number < 0xff00) throw new LineFault(`${hexLiteral(number)} does not fit in a byte`);
  return number & 0xff;
}

export const word = ({ number }: Value): number[] => [number & 0xff, number >> 8];
