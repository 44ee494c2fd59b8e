import { CORRUPT, damagedArchive } from './streams';

/** Stands for the prefix of a string of one byte. */
export const NO_PREFIX = -1;

/** The strings of an LZW unpacker, each an earlier string and one more byte. */
export class StringTable {
  readonly prefixes: Int16Array;
  private readonly suffixes: Uint8Array;

  constructor(readonly size: number) {
    this.prefixes = new Int16Array(size).fill(NO_PREFIX);
    this.suffixes = new Uint8Array(size);
  }

  set(code: number, prefix: number, suffix: number): void {
    this.prefixes[code] = prefix;
    this.suffixes[code] = suffix;
  }

  spell(code: number): number[] {
    const bytes: number[] = [];
    for (let link = code; link !== NO_PREFIX; link = this.prefixes[link]) {
      if (bytes.push(this.suffixes[link]) > this.size) throw damagedArchive(CORRUPT);
    }
    return bytes.reverse();
  }
}
