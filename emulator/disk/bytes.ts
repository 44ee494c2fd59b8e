/** Small helpers for byte arrays. */

export function sameBytes(a: Uint8Array, b: Uint8Array): boolean {
  if (a === b) return true;
  if (a.length !== b.length) return false;
  let i = 0;
  for (const end = a.length - 4; i <= end; i += 4) {
    if ((a[i] ^ b[i]) | (a[i + 1] ^ b[i + 1]) | (a[i + 2] ^ b[i + 2]) | (a[i + 3] ^ b[i + 3])) return false;
  }
  for (; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}

export function isFilledWith(bytes: Uint8Array, value: number, from = 0, to = bytes.length): boolean {
  let i = from;
  // Recognising a format looks at every empty record of a disk, and four bytes at a time take half as long.
  for (; i + 4 <= to; i += 4) {
    if ((bytes[i] ^ value) | (bytes[i + 1] ^ value) | (bytes[i + 2] ^ value) | (bytes[i + 3] ^ value)) return false;
  }
  for (; i < to; i++) if (bytes[i] !== value) return false;
  return true;
}

export function concatBytes(parts: readonly ArrayLike<number>[]): Uint8Array {
  const result = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  let position = 0;
  for (const part of parts) {
    result.set(part, position);
    position += part.length;
  }
  return result;
}

/** One byte for each character, which must be below 100H. */
export function bytesOf(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

/** One character for each byte. */
export function textOf(bytes: Uint8Array): string {
  let text = '';
  for (let i = 0; i < bytes.length; i++) text += String.fromCharCode(bytes[i]);
  return text;
}

export function startsWith(bytes: Uint8Array, signature: string): boolean {
  return textOf(bytes.subarray(0, signature.length)) === signature;
}

/** Words are stored low byte first. */
export function wordAt(bytes: Uint8Array, position: number): number {
  return bytes[position] | (bytes[position + 1] << 8);
}

export function setWord(bytes: Uint8Array, position: number, value: number): void {
  bytes[position] = value;
  bytes[position + 1] = value >> 8;
}

export function longAt(bytes: Uint8Array, position: number): number {
  return wordAt(bytes, position) + wordAt(bytes, position + 2) * 0x10000;
}
