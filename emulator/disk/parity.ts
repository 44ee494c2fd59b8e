/** Text that came over a serial line or from paper tape with a parity bit in bit 7. */
import { END_OF_TEXT } from './directory';

/** Shorter text may have its flags or umlauts in just those places by chance. */
const SHORTEST = 8;
/** The line may have garbled one byte in so many. */
const BYTES_PER_ERROR = 100;

function isOdd(byte: number): boolean {
  return byte !== 0 && isOdd(byte >> 1) !== ((byte & 1) === 1);
}

/** Even, odd and mark parity. */
const RULES = [(byte: number) => !isOdd(byte), isOdd, (byte: number) => byte >= 0x80];

/** The text in 7 bits and without its ^Z, or null if bit 7 is no parity. Padding with zeros need not keep to it. */
export function withoutParity(source: Uint8Array): Uint8Array | null {
  const end = source.findIndex((byte) => (byte & 0x7f) === END_OF_TEXT);
  const bytes = end < 0 ? source : source.subarray(0, end);
  const sent = bytes.filter((byte) => byte !== 0);
  // A few codes over and over, as in a ruled line or a table, prove nothing.
  if (new Set(sent).size < SHORTEST || 8 * sent.filter((byte) => byte >= 0x80).length < sent.length) return null;
  const holds = RULES.some((rule) => BYTES_PER_ERROR * sent.filter((byte) => !rule(byte)).length <= sent.length);
  return holds ? bytes.map((byte) => byte & 0x7f) : null;
}
