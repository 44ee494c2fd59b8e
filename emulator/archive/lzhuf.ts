/** The codes of LZHUF, which Teledisk and CRLZH both took over: adaptive for literals and lengths, fixed for distances. */

const MAX_WEIGHT = 0x8000;
/** The upper six bits of a distance have a fixed, canonical code: so many codes of 1, 2, 3 ... bits. */
const DISTANCE_CODES = [0, 0, 1, 3, 8, 12, 24, 16];

/** An adaptive Huffman tree. Nodes stand in order of weight, and siblings stand side by side. */
export class AdaptiveTree {
  private weights: number[] = [];
  /** The first of two children, or the complement of a leaf's symbol. */
  private children: number[] = [];
  private readonly parents: Int16Array;
  private readonly root: number;

  constructor(symbols: number) {
    this.root = 2 * symbols - 2;
    this.parents = new Int16Array(this.root + 1);
    this.grow(Array.from({ length: symbols }, (_, symbol) => ({ child: ~symbol, weight: 1 })));
  }

  decode(nextBit: () => number): number {
    // The code is that of the tree as it stands; only the count goes into a tree with halved weights.
    let node = this.root;
    while (this.children[node] >= 0) node = this.children[node] + nextBit();
    const leaf = this.children[node];
    if (this.weights[this.root] === MAX_WEIGHT) {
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
    for (let child = 0; nodes.length <= this.root; child += 2) {
      const weight = nodes[child].weight + nodes[child + 1].weight;
      let place = nodes.length;
      while (nodes[place - 1].weight > weight) place--;
      nodes.splice(place, 0, { child, weight });
    }
    this.weights = nodes.map(({ weight }) => weight);
    this.children = nodes.map(({ child }) => child);
    for (let node = 0; node <= this.root; node++) this.adopt(node);
  }

  private adopt(node: number): void {
    const child = this.children[node];
    if (child >= 0) this.parents.fill(node, child, child + 2);
  }

  /** On the way to the root, each node changes places with the last one of its weight, then gains one. */
  private count(leaf: number): void {
    const { weights, children } = this;
    for (let node = leaf; node !== this.root; ) {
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
    weights[this.root]++;
  }
}

export function readDistance(nextBit: () => number, lowBits: number): number {
  let high = 0;
  let code = 0;
  for (const count of DISTANCE_CODES) {
    code = 2 * code + nextBit();
    if (code < count) break;
    code -= count;
    high += count;
  }
  let distance = high + code;
  for (let bit = 0; bit < lowBits; bit++) distance = 2 * distance + nextBit();
  return distance + 1;
}
