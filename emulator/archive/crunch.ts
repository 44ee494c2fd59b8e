/**
 * The LZW of CRUNCH. Both versions depend on the packer's hashing: in version 1 a string's code is its place in the hash
 * table, and version 2, once full, gives a new string the code of an unused one that it meets there.
 */
import { NO_PREFIX, StringTable } from './lzw';
import { type BitReader, CORRUPT, damagedArchive } from './streams';

const WIDEST = 12;
const CODES = 1 << WIDEST;

const VERSION_1 = { end: 0, middle: 0x800, probeOffset: 101 };

export function uncrunchVersion1(reader: BitReader, put: (byte: number) => void): void {
  const table = new StringTable(CODES);
  const inUse = new Uint8Array(CODES).fill(1, 0, 1);
  const collisions = new Uint16Array(CODES);
  let count = 1;
  const enter = (prefix: number, suffix: number): void => {
    if (count === CODES) return;
    const sum = ((prefix + suffix) | VERSION_1.middle) & 0x1fff;
    let code = prefix + suffix < 0 ? VERSION_1.middle : (((sum >> 1) * ((sum + 1) >> 1)) >> 4) % CODES;
    if (inUse[code]) {
      while (collisions[code]) code = collisions[code];
      const last = code;
      code = (code + VERSION_1.probeOffset) % CODES;
      while (inUse[code]) code = (code + 1) % CODES;
      collisions[last] = code;
    }
    table.set(code, prefix, suffix);
    inUse[code] = 1;
    count++;
  };
  for (let byte = 0; byte < 256; byte++) enter(NO_PREFIX, byte);
  let [previous, first] = [NO_PREFIX, 0];
  for (let code = reader.bits(WIDEST); code !== VERSION_1.end; code = reader.bits(WIDEST)) {
    const bytes = inUse[code] ? table.spell(code) : [...table.spell(previous), first];
    [first] = bytes;
    if (previous !== NO_PREFIX) enter(previous, first);
    if (!inUse[code]) throw damagedArchive(CORRUPT);
    for (const byte of bytes) put(byte);
    previous = code;
  }
}

const [END, RESET, FIRST_STRING] = [0x100, 0x101, 0x104];
const HASH_SIZE = 5003;
const NONE = -1;

class ReusingTable extends StringTable {
  count = 0;
  readonly wasUsed = new Uint8Array(CODES).fill(1, 0, FIRST_STRING);
  private readonly hashed = new Int16Array(HASH_SIZE).fill(NONE);

  constructor() {
    super(CODES);
    for (let code = 0; code < FIRST_STRING; code++) this.add(NO_PREFIX, code < END ? code : 0);
  }

  add(prefix: number, suffix: number): void {
    this.hashed[this.probe(prefix, suffix, () => false)] = this.count;
    this.set(this.count++, prefix, suffix);
  }

  replaceUnused(prefix: number, suffix: number): void {
    const code = this.hashed[this.probe(prefix, suffix, (other) => !this.wasUsed[other])];
    if (code !== NONE) this.set(code, prefix, suffix);
  }

  /** The first place for the string that is empty, or has a code that will do. */
  private probe(prefix: number, suffix: number, willDo: (code: number) => boolean): number {
    const step = ((((prefix >> 4) & 0xff) ^ suffix) | ((prefix & 0xf) << 8)) + 1;
    let place = step;
    while (this.hashed[place] !== NONE && !willDo(this.hashed[place])) place = (place + step) % HASH_SIZE;
    return place;
  }
}

/** Reads up to a reset or the end, and gives that code. */
function uncrunchSection(reader: BitReader, put: (byte: number) => void): number {
  const table = new ReusingTable();
  let [previous, first] = [NO_PREFIX, 0];
  for (;;) {
    const code = reader.bits(Math.min(WIDEST, 32 - Math.clz32(table.count + 1)));
    // A packer resets only after it has put out something.
    if (code === END || (code === RESET && previous !== NO_PREFIX)) return code;
    if (code > END && code < FIRST_STRING) continue;
    const isNew = code >= table.count;
    if (isNew && (code > table.count || previous === NO_PREFIX)) throw damagedArchive(CORRUPT);
    const bytes = isNew ? [...table.spell(previous), first] : table.spell(code);
    [first] = bytes;
    table.wasUsed[code] = 1;
    if (table.count === CODES) table.replaceUnused(previous, first);
    else if (previous !== NO_PREFIX) table.add(previous, first);
    for (const byte of bytes) put(byte);
    previous = code;
  }
}

export function uncrunchVersion2(reader: BitReader, put: (byte: number) => void): void {
  while (uncrunchSection(reader, put) === RESET);
}
