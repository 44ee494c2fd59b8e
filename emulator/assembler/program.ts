/**
 * Assembles a user's program. No linker follows and M80 need not read it, so addresses are absolute, includes nest and
 * have any name, comments hold any character, and lines and names have any length.
 */

import { hexLiteral } from '../hex';
import { Pass } from './pass';
import { AssemblyError, type Problem } from './problems';
import { type SourceLine, sourceLine, withColonOptional } from './statement';
import { SymbolTable } from './symbols';
import { NO_INTEL } from './unsupported';

/** Where CP/M loads and starts a program. */
const TPA = 0x100;
const JP = 0xc3;
const JUMP_LENGTH = 3;

export interface Source {
  /** As errors name it. */
  readonly file: string;
  readonly text: string;
}

export interface ProgramRequest {
  readonly main: Source;
  /** The file that an INCLUDE in `from` names. Throws a `LineFault` if there is none. */
  include(name: string, from: string): Source;
  /** Gives the bytes from the first on, wherever they lie, instead of a .COM file. */
  readonly raw: boolean;
}

export interface Program {
  readonly origin: number;
  readonly bytes: Uint8Array;
  readonly labels: Readonly<Record<string, number>>;
  /** What EQU and DEFL have defined. */
  readonly constants: Readonly<Record<string, number>>;
  /** The texts of .PRINTX. */
  readonly messages: readonly string[];
  readonly warnings: readonly string[];
}

/** CP/M ends a text with ^Z, or fills its last record with zeros. */
function linesOf({ file, text }: Source): SourceLine[] {
  const [body] = text.replaceAll('\0', '').split('\x1a');
  return body.split(/\r*\n|\r/).map((row, index) => withColonOptional(sourceLine(file, index + 1, row)));
}

/** Nearly every line of an 8080 source is at fault, and the first says all. */
function worthTelling(problems: readonly Problem[]): readonly Problem[] {
  const intel = problems.filter(({ cause }) => cause.includes(NO_INTEL));
  return intel.length > 1 ? [intel[0]] : problems;
}

function assembleAt(origin: number, { main, include }: ProgramRequest): { pass: Pass; symbols: SymbolTable } {
  const symbols = new SymbolTable({}, true);
  const lines = linesOf(main);
  const load = (name: string, from: string): SourceLine[] =>
    linesOf(include(name.replace(/^["'<](.*)["'>]$/, '$1'), from));

  function run(number: 1 | 2): Pass {
    symbols.pass = number;
    const pass = new Pass(symbols, { origin, load, standalone: true });
    pass.run(lines);
    if (pass.problems.length > 0) throw new AssemblyError(worthTelling(pass.problems));
    return pass;
  }

  run(1);
  return { pass: run(2), symbols };
}

/** As with L80, a program whose END names a later start gets a jump to it at 100H, unless ORG puts code there. */
export function assembleProgram(request: ProgramRequest): Program {
  const startsElsewhere = ({ start }: Pass): boolean => !request.raw && start !== null && start !== TPA;
  const plain = assembleAt(TPA, request);
  const { pass, symbols } = startsElsewhere(plain.pass) ? assembleAt(TPA + JUMP_LENGTH, request) : plain;
  const { layout, start, messages, equatedLabels } = pass;
  const first = layout.firstFilled;
  const refusal = (cause: string): AssemblyError => new AssemblyError([{ file: request.main.file, line: 0, cause }]);
  if (first < 0) throw refusal('there is no code or data to write');

  const warnings: string[] = [];
  if (start !== null && startsElsewhere(pass)) {
    if (first >= TPA + JUMP_LENGTH) layout.prepend(TPA, [JP, start & 0xff, start >> 8]);
    else warnings.push(`END names ${hexLiteral(start, 4)}, but CP/M starts the program at 0100H`);
  }
  const origin = layout.firstFilled;
  const image = layout.image();
  // A DS at 100H is part of the program, and one below it only names cells of page zero.
  const from = request.raw ? origin : TPA;
  if (origin < from || image.origin > from) {
    throw refusal(
      `the code begins at ${hexLiteral(origin, 4)}, but CP/M loads a .COM file at 0100H; use ORG 100H, or write a .BIN file`,
    );
  }

  const labelled = symbols.list('label');
  const all = Object.entries(symbols.list());
  const isLabel = ([name]: [string, number]): boolean => name in labelled || equatedLabels.has(name);
  return {
    origin: from,
    bytes: image.bytes.slice(from - image.origin),
    labels: Object.fromEntries(all.filter(isLabel)),
    constants: Object.fromEntries(all.filter((symbol) => !isLabel(symbol))),
    messages,
    warnings,
  };
}
