/** Sixteen-bit words, in memory and in writing. */
import type { ReadByte } from '../cpu/disassembler';

export function readWord(read: ReadByte, address: number): number {
  return read(address & 0xffff) | (read((address + 1) & 0xffff) << 8);
}

/** Bare digits, for columns where everything is hexadecimal. */
export function hex(value: number, digits: number): string {
  return value.toString(16).toUpperCase().padStart(digits, '0');
}

/** For running text: C3H, 0005H. */
export function hexNumber(value: number, digits: number): string {
  return `${hex(value, digits)}H`;
}

/** Reads `1F`, `1fh`, `0x1F` or `$1F`. Null for anything else, and for more than `max`. */
export function parseHex(text: string, max = 0xffff): number | null {
  const digits = /^(?:0x|\$)?([0-9a-f]+)h?$/i.exec(text.trim())?.[1];
  const value = Number.parseInt(digits ?? '', 16);
  return value <= max ? value : null;
}
