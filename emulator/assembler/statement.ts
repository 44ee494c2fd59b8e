/** Splits a source line into label, operation and operand text. */

import { memoized } from './memoized';
import { LineFault } from './problems';

/** Regular expression sources for the two kinds of token that can hide a comma or a semicolon from the other. */
export const NAME = '[A-Za-z$.?@_][\\w$.?@]*';
export const STRING = `'(?:[^']|'')*'|"(?:[^"]|"")*"`;

/** M80 silently drops the rest of a longer line. */
const MAX_LINE_LENGTH = 131;

/** Operations whose name field takes no colon. */
const DEFINITIONS = new Set(['EQU', 'DEFL', 'ASET', 'MACRO']);

export interface Statement {
  /** Upper case, without its colon; empty if there is none. So are the next two. */
  readonly label: string;
  /** The symbol in front of EQU, DEFL, ASET or MACRO. */
  readonly name: string;
  readonly operation: string;
  /** Everything after the operation, without the comment. */
  readonly operands: string;
  /** Whether the whole line is short and in ASCII, and so needs no closer look. */
  readonly isPlain: boolean;
}

export interface SourceLine {
  readonly file: string;
  readonly line: number;
  readonly text: string;
  readonly statement: Statement;
}

const CODE = new RegExp(`^(?:\\baf'|${STRING}|[^;])*`, 'i');
const FIELDS = new RegExp(`^\\s*(?:(${NAME})::?)?\\s*(${NAME})?\\s*(.*)$`, 's');
const SECOND_WORD = /^([A-Za-z]+)(?![\w$.?@])\s*(.*)$/s;
const OPERAND_PIECE = new RegExp(`\\baf'|${STRING}|[^'"]`, 'iy');
const FOREIGN = /[^\t\f -~]/u;
const WHOLE_STRING = new RegExp(`^(?:${STRING})$`);

export function withoutComment(text: string): string {
  return (CODE.exec(text)?.[0] ?? '').trimEnd();
}

const statementOf = memoized((text): Statement => {
  const [, label = '', first = '', rest = ''] = FIELDS.exec(withoutComment(text)) ?? [];
  const [, second = '', afterSecond = ''] = SECOND_WORD.exec(rest) ?? [];
  const defines = DEFINITIONS.has(second.toUpperCase());
  return {
    label: label.toUpperCase(),
    name: defines ? first.toUpperCase() : '',
    operation: (defines ? second : first).toUpperCase(),
    operands: defines ? afterSecond : rest,
    isPlain: text.length <= MAX_LINE_LENGTH && !FOREIGN.test(text),
  };
});

/** Never fails: a line in a false conditional may hold anything. */
export function sourceLine(file: string, line: number, text: string): SourceLine {
  return { file, line, text, statement: statementOf(text) };
}

/** Reads `NAME: EQU 1` as `NAME EQU 1`. */
export function withColonOptional(line: SourceLine): SourceLine {
  const { label, name, operation } = line.statement;
  if (name || !DEFINITIONS.has(operation)) return line;
  return { ...line, statement: { ...line.statement, label: '', name: label } };
}

export function checkAscii(text: string): void {
  const foreign = FOREIGN.exec(text);
  if (foreign) throw new LineFault(`${JSON.stringify(foreign[0])} is not a printable ASCII character`);
}

/** Refuses text that would not reach M80 as it is written. */
export function checkReadable({ text, statement }: SourceLine): void {
  if (statement.isPlain) return;
  checkAscii(text);
  if (text.length > MAX_LINE_LENGTH && withoutComment(text).length > MAX_LINE_LENGTH) {
    throw new LineFault(`M80 reads only ${MAX_LINE_LENGTH} characters of a line`);
  }
}

/** The operands between the commas, trimmed. None of them is empty. */
export const splitOperands = memoized((text): readonly string[] => {
  if (text === '') return [];
  const operands: string[] = [];
  let start = 0;
  for (let at = 0; at < text.length; at = OPERAND_PIECE.lastIndex) {
    OPERAND_PIECE.lastIndex = at;
    if (!OPERAND_PIECE.test(text)) throw new LineFault('a string has no closing quote');
    if (text[at] !== ',') continue;
    operands.push(text.slice(start, at).trim());
    start = at + 1;
  }
  operands.push(text.slice(start).trim());
  if (operands.includes('')) throw new LineFault('an operand is missing beside a comma');
  return operands;
});

/** The character codes of an operand that is one quoted string and nothing else; otherwise null. */
export function stringBytes(operand: string): number[] | null {
  if (!WHOLE_STRING.test(operand)) return null;
  const quote = operand[0];
  return Array.from(operand.slice(1, -1).replaceAll(quote + quote, quote), (character) => character.charCodeAt(0));
}
