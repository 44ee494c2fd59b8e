/** One pass over a program: conditionals, includes, macros and directives, line by line. */

import { awaiting, byte, constant, evaluate, type Lookup, type Value, word } from './expression';
import { encodeInstruction } from './instruction';
import { Layout } from './layout';
import { expand, type Macro, parseArguments, parseNames } from './macros';
import { MNEMONICS } from './opcodes';
import { LineFault, type Problem } from './problems';
import {
  checkAscii,
  checkReadable,
  type SourceLine,
  type Statement,
  splitOperands,
  stringBytes,
  withoutComment,
} from './statement';
import type { SymbolTable } from './symbols';
import { whyUnknown } from './unsupported';

const words = (list: string): ReadonlySet<string> => new Set(list.split(' '));

const CONDITIONALS = words('IF IFT COND IFE IFF IF1 IF2 IFDEF IFNDEF IFB IFNB IFIDN IFDIF');
const BLOCKS = words('MACRO REPT IRP IRPC');
/** These shape only the listing or the linker's symbol table. */
const WITHOUT_EFFECT = words(
  '.Z80 TITLE SUBTTL PAGE NAME PUBLIC ENTRY GLOBAL .LIST .XLIST .LALL .SALL .XALL .LFCOND .SFCOND .TFCOND .CREF .XCREF',
);

const MAX_MACRO_DEPTH = 50;
const MAX_INCLUDE_DEPTH = 16;
const FILE_NAME = /^[A-Z0-9@$_-]{1,8}(\.[A-Z0-9]{1,3})?$/;

interface Conditional {
  readonly opening: SourceLine;
  /** `dead` is a conditional inside skipped text: neither of its branches is taken. */
  state: 'taking' | 'skipping' | 'dead';
  hadElse: boolean;
}

export interface LabelUse extends Pick<Statement, 'operation' | 'operands'> {
  readonly name: string;
  readonly address: number;
  /** The places in the image of the label, and of the statement that names it. */
  readonly storedAt: number;
  readonly usedAt: number;
}

/** Gives the address to take, or why the label cannot be used there. */
export type Resolver = (use: LabelUse, symbol: (name: string) => number) => number | string;

export interface PassOptions {
  readonly origin: number;
  readonly resolve?: Resolver;
  /** The lines of a file that the file `from` includes. */
  load(name: string, from: string): readonly SourceLine[];
  /** For a source that need not suit M80 and a linker as well. */
  readonly standalone: boolean;
}

export class Pass {
  readonly layout: Layout;
  readonly problems: Problem[] = [];
  readonly messages: string[] = [];
  /** The operand of END. */
  start: number | null = null;
  /** The names that were defined by `EQU $`, and so are labels in all but form. */
  readonly equatedLabels = new Set<string>();
  private readonly macros = new Map<string, Macro>();
  /** The lines whose expansions are being assembled, outermost first. */
  private readonly calls: SourceLine[] = [];
  private current: Statement | null = null;
  private locals = 0;
  private includeDepth = 0;
  private leaving: 'EXITM' | 'END' | null = null;

  constructor(
    private readonly symbols: SymbolTable,
    private readonly options: PassOptions,
  ) {
    this.layout = new Layout(options.origin, !options.standalone);
  }

  /** Assembles a file or an expansion. A conditional must end in the text in which it began. */
  run(lines: readonly SourceLine[]): void {
    const open: Conditional[] = [];
    for (let next = 0; next < lines.length && !this.leaving; ) {
      const line = lines[next++];
      this.current = line.statement;
      try {
        if (this.handleConditional(line, open)) continue;
        if (!this.options.standalone) checkReadable(line);
        else if (!WITHOUT_EFFECT.has(line.statement.operation)) checkAscii(withoutComment(line.text));
        if (BLOCKS.has(line.statement.operation)) {
          const start = next;
          next = endOfBlock(lines, start) + 1;
          if (next > lines.length) throw new LineFault(`${line.statement.operation} without ENDM`);
          this.block(line, lines.slice(start, next - 1));
        } else this.statement(line);
      } catch (error) {
        if (!(error instanceof LineFault)) throw error;
        this.report(line, error.message);
      }
    }
    if (this.leaving !== 'EXITM') for (const { opening } of open) this.report(opening, 'IF without ENDIF');
  }

  private report({ file, line }: SourceLine, cause: string): void {
    const [call] = this.calls;
    this.problems.push({ file, line, cause: call ? `${cause} (expanded at ${call.file}:${call.line})` : cause });
  }

  private readonly lookup: Lookup = (name) => (name === '$' ? this.layout.here : this.resolved(name));

  private resolved(name: string): Value {
    const { symbols, current } = this;
    const { resolve } = this.options;
    const value = symbols.value(name);
    const storedAt = resolve && symbols.storedAt.get(name);
    if (!resolve || !current || storedAt === undefined) return value;
    const { operation, operands } = current;
    const use = { name, address: value.number, storedAt, usedAt: this.layout.storedAt, operation, operands };
    const number = resolve(use, (other) => symbols.value(other).number);
    if (typeof number === 'string') throw new LineFault(number);
    return { number, relocatable: value.relocatable, awaits: null };
  }

  private value(expression: string): Value {
    return evaluate(expression, this.lookup);
  }

  /** A value that decides the layout, and so must be the same in both passes. */
  private known(expression: string): Value {
    const value = this.value(expression);
    if (value.awaits) throw new LineFault(`${value.awaits} must be defined above this line`);
    return value;
  }

  private readonly knownNumber = (expression: string): number => constant(this.known(expression));

  private label({ label }: Statement): void {
    if (!label) return;
    this.symbols.define(label, 'label', this.layout.here);
    this.symbols.storedAt.set(label, this.layout.storedAt);
  }

  /** Follows IF, ELSE and ENDIF. True if the line was one of them or is skipped. */
  private handleConditional(line: SourceLine, open: Conditional[]): boolean {
    const { operation } = line.statement;
    const innermost = open.at(-1);
    const skipping = innermost !== undefined && innermost.state !== 'taking';
    if (CONDITIONALS.has(operation)) {
      const conditional: Conditional = { opening: line, state: 'dead', hadElse: false };
      open.push(conditional);
      if (!skipping) conditional.state = this.holds(line.statement) ? 'taking' : 'skipping';
    } else if (operation === 'ELSE') {
      if (!innermost || innermost.hadElse) throw new LineFault('ELSE without IF');
      innermost.hadElse = true;
      if (innermost.state !== 'dead') innermost.state = skipping ? 'taking' : 'skipping';
    } else if (operation === 'ENDIF' || operation === 'ENDC') {
      if (!open.pop()) throw new LineFault(`${operation} without IF`);
    } else return skipping;
    if (!skipping) this.label(line.statement);
    return true;
  }

  private holds({ operation, operands }: Statement): boolean {
    switch (operation) {
      case 'IF1':
      case 'IF2':
        return operation === `IF${this.symbols.pass}`;
      case 'IFDEF':
      case 'IFNDEF':
        return this.symbols.has(operands.toUpperCase()) === (operation === 'IFDEF');
      case 'IFB':
      case 'IFNB':
        return /^<\s*>$/.test(operands) === (operation === 'IFB');
      case 'IFIDN':
      case 'IFDIF': {
        const [left, right] = parseArguments(operands, this.knownNumber);
        return (left === right) === (operation === 'IFIDN');
      }
      default:
        return (this.knownNumber(operands) === 0) === (operation === 'IFE' || operation === 'IFF');
    }
  }

  private block(line: SourceLine, body: readonly SourceLine[]): void {
    const { name, operation, operands } = line.statement;
    if (operation === 'MACRO') {
      if (!name) throw new LineFault('MACRO needs a name in front, without a colon');
      this.macros.set(name, { parameters: parseNames(operands), body });
      return;
    }
    this.label(line.statement);
    if (operation === 'REPT') {
      this.repeat(line, { parameters: [], body }, new Array(this.knownNumber(operands)).fill([]));
      return;
    }
    const [parameter = '', list = ''] = parseArguments(operands, this.knownNumber);
    const items = operation === 'IRP' ? parseArguments(list, this.knownNumber) : [...list];
    const rounds = items.length > 0 ? items.map((item) => [item]) : [[]];
    this.repeat(line, { parameters: parseNames(parameter), body }, rounds);
  }

  /** Assembles a macro once for each list of arguments. */
  private repeat(call: SourceLine, macro: Macro, rounds: readonly (readonly string[])[]): void {
    if (this.calls.length === MAX_MACRO_DEPTH) {
      this.leaving = 'END';
      throw new LineFault(`macros are nested more than ${MAX_MACRO_DEPTH} deep`);
    }
    for (const values of rounds) {
      const lines = expand(macro, values, () => `..${(this.locals++).toString(16).padStart(4, '0')}`);
      this.calls.push(call);
      this.run(lines);
      this.calls.pop();
      if (this.leaving) break;
    }
    if (this.leaving === 'EXITM') this.leaving = null;
  }

  private statement(line: SourceLine): void {
    const { operation, operands } = line.statement;
    const macro = this.macros.get(operation);
    this.label(line.statement);
    if (macro) this.repeat(line, macro, [parseArguments(operands, this.knownNumber)]);
    else if (MNEMONICS.has(operation)) this.emit(line, (lookup) => encodeInstruction(operation, operands, lookup));
    else if (operation) this.directive(line);
    else if (operands) throw new LineFault(`"${operands}" is neither a label nor an operation`);
  }

  /** A line whose values are at fault still takes its room, so that the labels below it do not move as well. */
  private emit(line: SourceLine, encode: (lookup: Lookup) => number[]): void {
    let bytes: number[];
    try {
      bytes = encode(this.lookup);
    } catch (error) {
      if (!(error instanceof LineFault)) throw error;
      bytes = encode(awaiting);
      this.report(line, error.message);
    }
    this.layout.emit(bytes);
  }

  private directive(line: SourceLine): void {
    const { name, operation, operands } = line.statement;
    switch (operation) {
      case 'EQU':
      case 'DEFL':
      case 'ASET':
        if (!name) throw new LineFault(`${operation} needs a name in front, without a colon`);
        this.symbols.define(name, operation === 'EQU' ? 'constant' : 'variable', this.value(operands));
        if (operation === 'EQU' && operands === '$') this.equatedLabels.add(name);
        break;
      case 'DB':
      case 'DEFB':
      case 'DEFM':
        this.data(line, (item, lookup) => stringBytes(item) ?? [byte(evaluate(item, lookup))]);
        break;
      case 'DW':
      case 'DEFW':
        this.data(line, (item, lookup) => word(evaluate(item, lookup)));
        break;
      case 'DC':
        this.data(line, markedString);
        break;
      case 'DS':
      case 'DEFS':
        this.space(splitOperands(operands));
        break;
      case 'ASEG':
      case 'CSEG':
        this.layout.select(operation);
        break;
      case 'ORG':
        this.layout.org(this.known(operands));
        break;
      case '.PHASE':
        this.layout.phase(this.knownNumber(operands));
        break;
      case '.DEPHASE':
        this.layout.dephase();
        break;
      case 'INCLUDE':
      case '$INCLUDE':
      case 'MACLIB':
        this.include(operands, line.file);
        break;
      case '.PRINTX':
        if (operands.indexOf(operands[0], 1) !== operands.length - 1 || !operands) {
          throw new LineFault('.PRINTX needs its text between two like delimiters, as in /text/');
        }
        this.messages.push(operands.slice(1, -1).trim());
        break;
      case 'EXITM':
        if (this.calls.length === 0) throw new LineFault('EXITM outside a macro');
        this.leaving = operation;
        break;
      case 'END':
        if (operands) this.start = this.value(operands).number;
        this.leaving = operation;
        break;
      default:
        if (!WITHOUT_EFFECT.has(operation)) throw new LineFault(whyUnknown(operation));
    }
  }

  private data(line: SourceLine, encode: (item: string, lookup: Lookup) => number[]): void {
    const { operands } = line.statement;
    if (!operands) throw new LineFault('a value is missing');
    const items = splitOperands(operands);
    if (items.slice(0, -1).some((item) => stringBytes(item)?.length === 0)) {
      throw new LineFault('M80 drops what follows an empty string');
    }
    for (const item of items) this.emit(line, (lookup) => encode(item, lookup));
  }

  private space([size = '', filler, ...surplus]: readonly string[]): void {
    if (surplus.length > 0) throw new LineFault('DS takes a count and at most one filler byte');
    const count = this.knownNumber(size);
    if (filler === undefined) this.layout.reserve(count);
    else this.layout.emit(new Uint8Array(count).fill(byte(this.value(filler))));
  }

  private include(name: string, from: string): void {
    const { standalone, load } = this.options;
    if (!standalone) {
      if (this.includeDepth > 0)
        throw new LineFault('M80 does not nest includes; include this file from the main source');
      if (!FILE_NAME.test(name)) throw new LineFault(`M80 needs an upper-case 8.3 name without quotes, not ${name}`);
    }
    if (this.includeDepth === MAX_INCLUDE_DEPTH) {
      this.leaving = 'END';
      throw new LineFault(`includes are nested more than ${MAX_INCLUDE_DEPTH} deep; does ${name} include itself?`);
    }
    const lines = load(name, from);
    this.includeDepth++;
    this.run(lines);
    this.includeDepth--;
  }
}

/** The index of the ENDM that closes the block whose body begins at `start`, or the number of lines if none does. */
function endOfBlock(lines: readonly SourceLine[], start: number): number {
  let depth = 1;
  for (let at = start; at < lines.length; at++) {
    const { operation } = lines[at].statement;
    if (BLOCKS.has(operation)) depth++;
    if (operation === 'ENDM' && --depth === 0) return at;
  }
  return lines.length;
}

/** DC sets bit 7 of a string's last character. */
function markedString(item: string): number[] {
  const bytes = stringBytes(item);
  if (!bytes?.length) throw new LineFault(`DC needs a string that is not empty, not ${item}`);
  bytes[bytes.length - 1] |= 0x80;
  return bytes;
}
