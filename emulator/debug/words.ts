/** Sixteen-bit words, in memory and in writing. */
import type { ReadByte } from '../cpu/disassembler';

/** A return address lies so far behind its CALL. */
export const CALL_LENGTH = 3;

export function readWord(read: ReadByte, address: number): number {
  return read(address & 0xffff) | (read((address + 1) & 0xffff) << 8);
}

/** Reads `1F`, `1fh`, `0x1F` or `$1F`. Null for anything else, and for more than `max`. */
export function parseHex(text: string, max = 0xffff): number | null {
  const digits = /^(?:0x|\$)?([0-9a-f]+)h?$/i.exec(text.trim())?.[1];
  const value = Number.parseInt(digits ?? '', 16);
  return value <= max ? value : null;
}
