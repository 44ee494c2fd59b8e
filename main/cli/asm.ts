/** `a5120 asm`: a Z80 source to a .COM file and its symbols. */
import { statSync } from 'node:fs';
import { basename, extname, join } from 'node:path';
import type { Command } from 'commander';
import { AssemblyError, type Problem } from '../../emulator/assembler/problems';
import { assembleProgram, type Program } from '../../emulator/assembler/program';
import { encodeSymbolFile } from '../../emulator/debug/symbol-file';
import { UserError, verbatim } from '../../emulator/errors';
import { hexLiteral } from '../../emulator/hex';
import { readWholeFile, removeIfPossible } from '../disks/busy-files';
import { about, withPathInErrors } from '../disks/failures';
import { refuseToReplaceImage } from '../disks/is-image';
import { isSameFile, resolveLinks } from '../disks/paths';
import { rewrite } from '../spooler/files';
import { SourceFiles } from './asm-sources';
import { count } from './disk-output';
import { warn } from './warn';

interface Options {
  readonly out?: string;
  readonly json?: boolean;
}

const RAW_EXTENSION = /\.(bin|rom)$/i;
const SOURCE_EXTENSION = /\.(mac|asm|z80|inc|lib|s)$/i;
const PROBLEMS_SHOWN = 20;

export function define(command: Command): void {
  command
    .argument('<file>', "a source in Zilog's mnemonics, with the directives and macros of M80")
    .option('--out <file>', 'the program, or its folder; by default beside the source. A .bin or .rom may lie anywhere')
    .option('--json', 'print the result, or the errors, as JSON')
    .action(assembleFile);
}

/** The new extension takes the letter case of the old. */
function withExtension(path: string, extension: string): string {
  const old = extname(path);
  const isLower = /[a-z]/.test(old || basename(path));
  return path.slice(0, path.length - old.length) + (isLower ? extension.toLowerCase() : extension);
}

function refusal(path: string, cause: string): UserError {
  return new UserError(about(path, verbatim(cause)));
}

function programPath(file: string, out: string | undefined): string {
  const beside = withExtension(file, '.COM');
  if (out === undefined) return beside;
  const isFolder = withPathInErrors(out, () => statSync(out, { throwIfNoEntry: false })?.isDirectory());
  if (isFolder || /[\\/]$/.test(out)) return join(out, basename(beside));
  if (/\.sym$/i.test(out)) throw refusal(out, 'The symbols get that name. Give the name of the program to --out.');
  return out;
}

function checkDestination(path: string, sources: readonly string[]): void {
  const old = withPathInErrors(path, () => statSync(path, { throwIfNoEntry: false }));
  if (!old) return;
  if (!old.isFile()) throw refusal(path, 'It is not an ordinary file. Give another name to --out.');
  const isRead = sources.some((source) => isSameFile(source, path));
  if (isRead || SOURCE_EXTENSION.test(resolveLinks(path))) {
    throw refusal(path, 'It is a source file, and is never replaced. Give another name to --out.');
  }
  refuseToReplaceImage(path);
}

/** A program never stands beside the symbols of another build: if it cannot be written, the old ones are put back. */
function writeBoth(program: Program, path: string, symbolPath: string): void {
  const exists = statSync(symbolPath, { throwIfNoEntry: false });
  const before = exists && withPathInErrors(symbolPath, () => readWholeFile(symbolPath));
  const [labels, constants] = [program.labels, program.constants].map((symbols) => Object.entries(symbols));
  rewrite(symbolPath, encodeSymbolFile({ labels, constants }));
  try {
    rewrite(path, program.bytes);
  } catch (error) {
    if (before) rewrite(symbolPath, before);
    else removeIfPossible(resolveLinks(symbolPath));
    throw error;
  }
}

/** In the form that editors jump to. */
function failure(file: string, problems: readonly Problem[], json: boolean): UserError {
  if (json) console.log(JSON.stringify({ errors: problems }, null, 2));
  for (const { file, line, cause } of problems.slice(0, PROBLEMS_SHOWN)) {
    console.error(`${file}${line > 0 ? `:${line}` : ''}: ${cause}`);
  }
  return refusal(file, `${problems.length} ${problems.length === 1 ? 'error' : 'errors'}. Nothing was written.`);
}

function assembleFile(file: string, { out, json = false }: Options): void {
  const sources = new SourceFiles();
  const main = sources.read(file);
  const path = programPath(file, out);
  const symbolPath = withExtension(path, '.SYM');
  let program: Program;
  try {
    program = assembleProgram({ main, include: sources.include, raw: RAW_EXTENSION.test(path) });
  } catch (error) {
    throw error instanceof AssemblyError ? failure(file, error.problems, json) : error;
  }
  for (const destination of [path, symbolPath]) checkDestination(destination, sources.paths);
  writeBoth(program, path, symbolPath);

  const { origin, bytes, messages, warnings } = program;
  const symbols = { ...program.labels, ...program.constants };
  warn(...warnings.map((warning) => about(file, verbatim(warning))));
  if (json) {
    const result = { program: path, symbolFile: symbolPath, origin, bytes: bytes.length, symbols, messages, warnings };
    console.log(JSON.stringify({ ...result, errors: [] }, null, 2));
    return;
  }
  for (const message of messages) console.log(message);
  console.log(
    `${path}: ${bytes.length} bytes, ${hexLiteral(origin, 4)} to ${hexLiteral(origin + bytes.length - 1, 4)}`,
  );
  console.log(`${symbolPath}: ${count(Object.keys(symbols).length, 'symbol')}`);
}
