/**
 * Teledisk's "advanced compression" of everything behind the header: LZW up to version 1, then LZSS under an adaptive
 * Huffman code. Neither marks its end, so both decode until the input runs out or `limit` bytes have come of it.
 */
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
const NODES = 2 * SYMBOLS - 1;
const ROOT = NODES - 1;
const MAX_WEIGHT = 0x8000;
/** The upper six bits of a distance have a fixed, canonical code: so many codes of 1, 2, 3 ... bits. */
const DISTANCE_CODES = [0, 0, 1, 3, 8, 12, 24, 16];
const DISTANCE_LOW_BITS = 6;
const SPACE = 0x20;

/** An adaptive Huffman tree. Nodes stand in order of weight, and siblings stand side by side. */
class AdaptiveTree {
  private weights: number[] = [];
  /** The first of two children, or the complement of a leaf's symbol. */
  private children: number[] = [];
  private readonly parents = new Int16Array(NODES);

  constructor() {
    this.grow(Array.from({ length: SYMBOLS }, (_, symbol) => ({ child: ~symbol, weight: 1 })));
  }

  decode(nextBit: () => number): number {
    // The code is that of the tree as it stands; only the count goes into a tree with halved weights.
    let node = ROOT;
    while (this.children[node] >= 0) node = this.children[node] + nextBit();
    const leaf = this.children[node];
    if (this.weights[ROOT] === MAX_WEIGHT) {
      const all = this.children.map((child, i) => ({ child, weight: (this.weights[i] + 1) >> 1 }));
      this.grow(all.filter(({ child }) => child < 0));
      node = this.children.indexOf(leaf);
    }
    this.count(node);
    return ~leaf;
  }

  /** Joins the nodes two by two, from the lightest; each new one goes behind all that are no heavier. */
  private grow(leaves: { child: number; weight: number }[]): void {
    const nodes = [...leaves];
    for (let child = 0; nodes.length < NODES; child += 2) {
      const weight = nodes[child].weight + nodes[child + 1].weight;
      let place = nodes.length;
      while (nodes[place - 1].weight > weight) place--;
      nodes.splice(place, 0, { child, weight });
    }
    this.weights = nodes.map(({ weight }) => weight);
    this.children = nodes.map(({ child }) => child);
    for (let node = 0; node < NODES; node++) this.adopt(node);
  }

  private adopt(node: number): void {
    const child = this.children[node];
    if (child >= 0) this.parents.fill(node, child, child + 2);
  }

  /** On the way to the root, each node changes places with the last one of its weight, then gains one. */
  private count(leaf: number): void {
    const { weights, children } = this;
    for (let node = leaf; node !== ROOT; ) {
      let last = node;
      while (weights[last + 1] === weights[node]) last++;
      if (last !== node) {
        [children[node], children[last]] = [children[last], children[node]];
        this.adopt(node);
        this.adopt(last);
      }
      weights[last]++;
      node = this.parents[last];
    }
    weights[ROOT]++;
  }
}

export function expandLzss(packed: Uint8Array, limit: number): Uint8Array {
  let position = 0;
  const nextBit = (): number => (packed[position >> 3] >> (7 - (position++ & 7))) & 1;
  const nextDistance = (): number => {
    let high = 0;
    let code = 0;
    for (const count of DISTANCE_CODES) {
      code = 2 * code + nextBit();
      if (code < count) break;
      code -= count;
      high += count;
    }
    let distance = high + code;
    for (let bit = 0; bit < DISTANCE_LOW_BITS; bit++) distance = 2 * distance + nextBit();
    return distance + 1;
  };
  const tree = new AdaptiveTree();
  // What lies before the start reads as spaces.
  const output = new Uint8Array(WINDOW + limit + LONGEST_MATCH).fill(SPACE, 0, WINDOW);
  let length = WINDOW;
  while (position < 8 * packed.length && length < WINDOW + limit) {
    const symbol = tree.decode(nextBit);
    if (symbol < LITERALS) output[length++] = symbol;
    else {
      const distance = nextDistance();
      for (let rest = symbol - LITERALS + SHORTEST_MATCH; rest > 0; rest--, length++)
        output[length] = output[length - distance];
    }
  }
  return output.subarray(WINDOW, length);
}
