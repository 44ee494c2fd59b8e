/** The text side of MACRO, REPT, IRP and IRPC: argument lists and substitution. */

import { memoized } from './memoized';
import { LineFault } from './problems';
import { NAME, type SourceLine, STRING, sourceLine, splitOperands, withoutComment } from './statement';

export interface Macro {
  /** Upper case. */
  readonly parameters: readonly string[];
  readonly body: readonly SourceLine[];
}

const WHOLE_NAME = new RegExp(`^${NAME}$`);
const ARGUMENT_PIECE = new RegExp(`!.|${STRING}|.`, 'g');
const JOINED_NAMES = '[\\w$.?@&]+';
const IN_CODE = new RegExp(`(\\baf'|${STRING}|${JOINED_NAMES})`, 'i');
const IN_STRING = new RegExp(JOINED_NAMES, 'g');
/** M80 never replaces a longer parameter or local name, unless it is the first of its list. */
const MAX_PARAMETER_LENGTH = 6;

export function parseNames(text: string): string[] {
  return splitOperands(text).map((name, position) => {
    if (!WHOLE_NAME.test(name)) throw new LineFault(`${name} is not a name`);
    if (position > 0 && name.length > MAX_PARAMETER_LENGTH) {
      throw new LineFault(`M80 does not replace ${name}; give it at most ${MAX_PARAMETER_LENGTH} characters`);
    }
    return name.toUpperCase();
  });
}

/**
 * Splits the arguments of a call. `<...>` makes one argument of anything, `!` takes the next character as it is, and
 * `%expression` passes the expression's value in decimal.
 */
export function parseArguments(text: string, numberOf: (expression: string) => number): string[] {
  const found: string[] = [];
  let argument = '';
  let depth = 0;
  let computed = false;
  let afterBlank = false;
  const finish = (): void => {
    found.push(computed ? String(numberOf(argument)) : argument);
    [argument, computed, afterBlank] = ['', false, false];
  };
  for (const piece of text.match(ARGUMENT_PIECE) ?? []) {
    if (depth === 0 && piece === ',') finish();
    else if (depth === 0 && !computed && /^\s$/.test(piece)) afterBlank = argument !== '';
    else if (afterBlank) throw new LineFault(`M80 ends an argument at the blank after ${argument}; enclose it in <>`);
    else if (depth === 0 && piece === '%' && argument === '') computed = true;
    else if (piece === '<') argument += depth++ > 0 ? piece : '';
    else if (piece === '>' && depth > 0) argument += --depth > 0 ? piece : '';
    else argument += piece.length === 2 && piece[0] === '!' ? piece[1] : piece;
  }
  if (depth > 0) throw new LineFault('an argument has no closing >');
  if (text !== '') finish();
  return found;
}

type Bindings = ReadonlyMap<string, string>;

/** Inside a string, only `&parameter` or `&parameter&` is replaced. */
function substituteInString(text: string, bindings: Bindings): string {
  return text.replace(IN_STRING, (token) => {
    const [first, ...rest] = token.split('&');
    if (rest.length > 0 && bindings.has(first.toUpperCase())) {
      throw new LineFault(`M80 keeps the & after ${first} in a string; write &${token}`);
    }
    const values = rest.map((name) => bindings.get(name.toUpperCase()));
    return first + rest.map((name, at) => values[at] ?? (values[at - 1] === undefined ? `&${name}` : name)).join('');
  });
}

/** The code of a line, with its strings and names in the odd places, and what of those may be parameters. */
const piecesOf = memoized((text): { pieces: readonly string[]; names: readonly string[] } => {
  const pieces = withoutComment(text).split(IN_CODE);
  const names = pieces
    .filter((_, place) => place % 2)
    .map((piece) => (piece.includes('&') ? '&' : piece.toUpperCase()));
  return { pieces, names };
});

/** Elsewhere every parameter is replaced. `&` joins the parts of a name, but not of a number or in .PRINTX. */
function substitute({ text, statement }: SourceLine, bindings: Bindings): string {
  const { pieces, names } = piecesOf(text);
  if (statement.isPlain && !names.some((name) => name === '&' || bindings.has(name))) return text;
  const replaced = (token: string): string => {
    if (!token.includes('&')) return bindings.get(token.toUpperCase()) ?? token;
    if (/^['"]/.test(token)) return substituteInString(token, bindings);
    const parts = token.split('&').map((name) => bindings.get(name.toUpperCase()) ?? name);
    const joined = parts.join('');
    return statement.operation === '.PRINTX' || /^\d/.test(joined) ? parts.join('&') : joined;
  };
  return pieces.reduce((code, piece, place) => code + (place % 2 ? replaced(piece) : piece), '');
}

/** The lines of one expansion. They keep the places of the body's lines. */
export function expand(macro: Macro, values: readonly string[], newLocal: () => string): SourceLine[] {
  const { parameters, body } = macro;
  if (values.length > parameters.length) {
    throw new LineFault(`${values.length} arguments for ${parameters.length} parameters`);
  }
  const bindings = new Map(parameters.map((name, position) => [name, values[position] ?? '']));
  let first = 0;
  for (; body[first]?.statement.operation === 'LOCAL'; first++) {
    for (const name of parseNames(body[first].statement.operands)) bindings.set(name, newLocal());
  }
  return body.slice(first).map((line) => {
    const text = substitute(line, bindings);
    return text === line.text ? line : sourceLine(line.file, line.line, text);
  });
}
