/**
 * A two-pass Z80 assembler for the subset of Microsoft's M80 in which CP/A is written, with the linking built in.
 *
 * What it accepts, the real M80 and LINKMT turn into the same bytes. It therefore refuses what they refuse, and also
 * what they take silently in a way that nobody means: signed division of addresses, `LD A,(1+2)*3`, a byte of a
 * relocatable address, a symbol named like a register. Left out: Intel mnemonics, externals, DSEG, COMMON and .RADIX.
 * `program.ts` is the less strict front end for users' programs.
 */

import { memoized } from './memoized';
import { Pass, type Resolver } from './pass';
import { AssemblyError, LineFault } from './problems';
import { type SourceLine, sourceLine } from './statement';
import { SymbolTable } from './symbols';

export type { LabelUse } from './pass';
export { AssemblyError } from './problems';

export interface AssemblyOptions {
  /** The address of the code segment, as a linker would be given it; 0 by default. ASEG code does not move. */
  readonly origin?: number;
  /** Values that replace those of the EQUs with these names, in any letter case. A name without an EQU is an error. */
  readonly overrides?: Readonly<Record<string, number>>;
  /** For a linker of banks: decides in the second pass what each use of a label stands for. */
  readonly resolve?: Resolver;
}

export interface AssemblyRequest extends AssemblyOptions {
  /** The name of the main source file. */
  readonly entry: string;
  /** Gives the text of a file, or throws if there is none. */
  read(name: string): string;
}

export interface Assembly {
  /** The address of the first byte. */
  readonly origin: number;
  /** Up to the last byte that has a value. Gaps left by DS or ORG read as 0; a DS at the end adds nothing. */
  readonly bytes: Uint8Array;
  /** The address after the program, counting a DS at its end. */
  readonly end: number;
  /** Labels and EQUs by their names in upper case. */
  readonly symbols: Readonly<Record<string, number>>;
  /** Those symbols that were defined with a colon. */
  readonly labels: Readonly<Record<string, number>>;
  /** Where each label lies in the image, which inside .PHASE is not its value. */
  readonly storedAt: ReadonlyMap<string, number>;
  /** The texts of .PRINTX in the second pass. */
  readonly messages: readonly string[];
}

const MAX_FILES = 300;

/** By a file's text, then by its name. */
const parsedFiles = memoized(() => new Map<string, readonly SourceLine[]>(), MAX_FILES);

function linesOf(file: string, text: string): readonly SourceLine[] {
  const known = parsedFiles(text);
  const rows = (): string[] => text.split('\x1a')[0].split(/\r?\n/);
  const lines = known.get(file) ?? rows().map((row, index) => sourceLine(file, index + 1, row));
  known.set(file, lines);
  return lines;
}

/** @throws AssemblyError with the file, line and cause of every problem of the first pass that has any. */
export function assemble({ entry, read, origin = 0, overrides = {}, resolve }: AssemblyRequest): Assembly {
  const files = new Map<string, readonly SourceLine[]>();
  const symbols = new SymbolTable(overrides);

  function load(file: string): readonly SourceLine[] {
    let lines = files.get(file);
    if (lines) return lines;
    try {
      lines = linesOf(file, read(file));
    } catch (error) {
      throw new LineFault(`cannot read ${file}: ${error instanceof Error ? error.message : error}`);
    }
    files.set(file, lines);
    return lines;
  }

  function runPass(number: 1 | 2): Pass {
    symbols.pass = number;
    const pass = new Pass(symbols, {
      origin,
      resolve: number === 2 ? resolve : undefined,
      load: (name) => load(name.includes('.') ? name : `${name}.MAC`),
      standalone: false,
    });
    try {
      pass.run(load(entry));
      const [unused] = pass.problems.length > 0 ? [] : symbols.unusedOverrides();
      if (unused) throw new LineFault(`there is no EQU named ${unused} to override`);
    } catch (error) {
      if (!(error instanceof LineFault)) throw error;
      pass.problems.push({ file: entry, line: 0, cause: error.message });
    }
    if (pass.problems.length > 0) throw new AssemblyError(pass.problems);
    return pass;
  }

  runPass(1);
  const { layout, messages } = runPass(2);
  return {
    symbols: symbols.list(),
    labels: symbols.list('label'),
    storedAt: symbols.storedAt,
    messages,
    ...layout.image(),
  };
}
