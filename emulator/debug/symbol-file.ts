/**
 * The .SYM files of SID and ZSID, as L80, LINKMT, LINK-80 and MAC write them: pairs of four hexadecimal digits and a
 * name, with tabs or line ends between them, up to a ^Z. Ours have the labels, then an empty line, then the constants.
 */
import { UserError } from '../errors';
import { hex } from '../hex';

export type SymbolEntry = readonly [name: string, value: number];

export interface SymbolFile {
  /** The file's name without its folder. */
  readonly name: string;
  readonly labels: readonly SymbolEntry[];
  /** Numbers that need not be addresses. */
  readonly constants: readonly SymbolEntry[];
}

export const MAX_SYMBOL_FILE_BYTES = 1 << 20;
/** ZSID refuses the whole file if a name is longer. */
export const MAX_NAME_LENGTH = 15;
const END_OF_TEXT = 0x1a;
const PER_LINE = 4;
const ENTRY = /([0-9A-F]{4})[ \t]+([A-Z$.?@_][!-~]{0,63})(?:\s+|$)/y;

const NO_SYMBOLS = {
  en: 'It holds no symbols. L80 writes only those that are declared PUBLIC.',
  de: 'Die Datei enthält keine Symbole. L80 schreibt nur solche, die als PUBLIC erklärt sind.',
};

function notSymbols(line: number): UserError {
  return new UserError({
    en: `It is not a symbol file of L80, ZSID or a5120 asm: line ${line} should have entries such as “0100 START”.`,
    de: `Das ist keine Symboldatei von L80, ZSID oder a5120 asm: In Zeile ${line} sollten Einträge wie „0100 START“ stehen.`,
  });
}

export function encodeSymbolFile({ labels, constants }: Omit<SymbolFile, 'name'>): Uint8Array {
  const block = (entries: readonly SymbolEntry[]): string =>
    entries
      .map(([name, value], index) => {
        const endsLine = index % PER_LINE === PER_LINE - 1 || index === entries.length - 1;
        return `${hex(value, 4)} ${name.slice(0, MAX_NAME_LENGTH)}${endsLine ? '\r\n' : '\t'}`;
      })
      .join('');
  return new TextEncoder().encode(`${block(labels)}\r\n${block(constants)}\x1a`);
}

export function decodeSymbolFile(name: string, bytes: Uint8Array): SymbolFile {
  if (bytes.length > MAX_SYMBOL_FILE_BYTES) throw notSymbols(1);
  const end = bytes.indexOf(END_OF_TEXT);
  const text = new TextDecoder().decode(end < 0 ? bytes : bytes.subarray(0, end)).toUpperCase();
  const blocks: SymbolEntry[][] = [[]];
  let isEmptyLine = false;
  for (const [index, row] of text.replaceAll('\0', '').split('\n').entries()) {
    const line = row.trim();
    if (isEmptyLine && line) blocks.push([]);
    isEmptyLine = !line;
    for (let at = 0; at < line.length; at = ENTRY.lastIndex) {
      ENTRY.lastIndex = at;
      const entry = ENTRY.exec(line);
      if (!entry) throw notSymbols(index + 1);
      blocks[blocks.length - 1].push([entry[2], Number.parseInt(entry[1], 16)]);
    }
  }
  const all = blocks.flat();
  if (all.length === 0) throw new UserError(NO_SYMBOLS);
  const [labels, constants] = blocks.length === 2 && blocks[0].length > 0 ? blocks : [all, []];
  return { name, labels, constants };
}
