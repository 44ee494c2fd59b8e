/**
 * Teledisk's "advanced compression" of everything behind the header: LZW up to version 1, then LZSS under an adaptive
 * Huffman code. Neither marks its end, so both decode until the input runs out or `limit` bytes have come of it.
 */
import { AdaptiveTree, readDistance } from '../../archive/lzhuf';
import { wordAt } from '../bytes';

const LITERALS = 256;
const DICTIONARY = 4096;
const NIBBLES_PER_CODE = 3;

/** Blocks of 12-bit codes, packed as in a FAT. Each has its length in nibbles before it, and a dictionary of its own. */
export function expandLzw(packed: Uint8Array, limit: number): Uint8Array {
  const output = new Uint8Array(limit + DICTIONARY);
  // Every entry is a stretch of the output: one phrase and the first byte of the next.
  const starts = new Uint32Array(DICTIONARY);
  const lengths = new Uint16Array(DICTIONARY);
  let length = 0;
  for (let block = 0; block + 2 < packed.length; ) {
    const nibbles = Math.min(wordAt(packed, block), 2 * (packed.length - block - 2));
    let entries = LITERALS;
    for (let nibble = 0; nibble + NIBBLES_PER_CODE <= nibbles; nibble += NIBBLES_PER_CODE) {
      const code = (wordAt(packed, block + 2 + (nibble >> 1)) >> (4 * (nibble & 1))) & (DICTIONARY - 1);
      if (code >= entries || length >= limit) return output.subarray(0, length);
      const start = length;
      if (code < LITERALS) output[length++] = code;
      else for (let i = 0; i < lengths[code]; i++) output[length++] = output[starts[code] + i];
      if (entries === DICTIONARY) continue;
      starts[entries] = start;
      lengths[entries++] = length - start + 1;
    }
    block += 2 + ((nibbles + 1) >> 1);
  }
  return output.subarray(0, length);
}

const WINDOW = 4096;
const SHORTEST_MATCH = 3;
const LONGEST_MATCH = 60;
const SYMBOLS = LITERALS + LONGEST_MATCH - SHORTEST_MATCH + 1;
const DISTANCE_LOW_BITS = 6;
const SPACE = 0x20;

export function expandLzss(packed: Uint8Array, limit: number): Uint8Array {
  let position = 0;
  const nextBit = (): number => (packed[position >> 3] >> (7 - (position++ & 7))) & 1;
  const tree = new AdaptiveTree(SYMBOLS);
  // What lies before the start reads as spaces.
  const output = new Uint8Array(WINDOW + limit + LONGEST_MATCH).fill(SPACE, 0, WINDOW);
  let length = WINDOW;
  while (position < 8 * packed.length && length < WINDOW + limit) {
    const symbol = tree.decode(nextBit);
    if (symbol < LITERALS) output[length++] = symbol;
    else {
      const distance = readDistance(nextBit, DISTANCE_LOW_BITS);
      for (let rest = symbol - LITERALS + SHORTEST_MATCH; rest > 0; rest--, length++)
        output[length] = output[length - distance];
    }
  }
  return output.subarray(WINDOW, length);
}
