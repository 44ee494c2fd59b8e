/** What imaging tools write in place of a sector that they could not read, where the image cannot mark it as bad. */
import { bytesOf } from './bytes';

/** Each is repeated to the length of the sector. Zeros and E5H, which other tools use, cannot be told from data. */
const FILLERS = [
  // Greaseweazle and disk-analyse
  '-=[BAD SECTOR]=-',
  // HxC
  '!! BAD SECTOR !!',
  '!!  MISSING   !!',
  // GNU ddrescue's fill mode, as its manual shows it
  'BAD SECTOR ',
  'BAD-SECTOR ',
  // safecopy
  'BaDbLoCk',
].map(bytesOf);

const FILLER_BYTES = new Uint8Array(256);
for (const pattern of FILLERS) for (const byte of pattern) FILLER_BYTES[byte] = 1;

function repeats(bytes: Uint8Array, pattern: Uint8Array, phase: number): boolean {
  for (let i = 0; i < bytes.length; i++) if (bytes[i] !== pattern[(phase + i) % pattern.length]) return false;
  return true;
}

/** Whether a sector, or any record of one, holds nothing but a filler. */
export function isFiller(bytes: Uint8Array): boolean {
  if (!FILLER_BYTES[bytes[0]]) return false;
  for (const pattern of FILLERS) {
    for (let phase = 0; phase < pattern.length; phase++) {
      if (bytes[0] === pattern[phase] && repeats(bytes, pattern, phase)) return true;
    }
  }
  return false;
}
