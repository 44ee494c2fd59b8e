/** Shrink, method 1 of PKZIP 1: LZW with codes of 9 to 13 bits, which frees the unextended strings when it is full. */
import { NO_PREFIX, StringTable } from './lzw';
import { BitReader, type Budget, CORRUPT, damagedArchive, Output } from './streams';

const ESCAPE = 256;
const [WIDEN, FREE_LEAVES] = [1, 2];
const [NARROWEST, WIDEST] = [9, 13];
const CODES = 1 << WIDEST;

function freeLeaves(table: StringTable, inUse: Uint8Array): void {
  const isPrefix = new Uint8Array(CODES);
  for (let code = ESCAPE + 1; code < CODES; code++) if (inUse[code]) isPrefix[table.prefixes[code]] = 1;
  for (let code = ESCAPE + 1; code < CODES; code++) inUse[code] &= isPrefix[code];
}

/** The data has no end mark, so it needs the `size`. */
export function unshrink(packed: Uint8Array, size: number, budget: Budget): Uint8Array {
  const reader = new BitReader(packed, 'lowFirst');
  const output = new Output(budget);
  const table = new StringTable(CODES);
  const inUse = new Uint8Array(CODES).fill(1, 0, ESCAPE + 1);
  for (let byte = 0; byte < ESCAPE; byte++) table.set(byte, NO_PREFIX, byte);
  let [width, free, previous, previousFirst] = [NARROWEST, ESCAPE, NO_PREFIX, 0];
  let sinceFreeing = 0;
  while (output.length < size) {
    const code = reader.bits(width);
    if (code === ESCAPE) {
      const order = reader.bits(width);
      if (order === WIDEN && width < WIDEST) width++;
      // A packer frees strings only after it has made some. Doing it over and over would only cost time.
      else if (order === FREE_LEAVES && sinceFreeing > 0) {
        freeLeaves(table, inUse);
        [free, sinceFreeing] = [ESCAPE, 0];
      } else throw damagedArchive(CORRUPT);
      continue;
    }
    while (inUse[free]) free++;
    const extendsPrevious = previous !== NO_PREFIX && free < CODES;
    // The code may be the very one that is being defined, or have it as a prefix.
    if (extendsPrevious) {
      table.set(free, previous, previousFirst);
      inUse[free] = 1;
    }
    if (!inUse[code]) throw damagedArchive(CORRUPT);
    const bytes = table.spell(code);
    if (extendsPrevious) table.set(free, previous, bytes[0]);
    output.append(bytes);
    [previous, previousFirst] = [code, bytes[0]];
    sinceFreeing++;
  }
  return output.bytes;
}
