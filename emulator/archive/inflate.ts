/** Deflate, bare or in a gzip. fflate unpacks it piece by piece, so that the size limit stops it early. */
import { Gunzip, Inflate } from 'fflate';
import { UserError } from '../errors';
import { type Budget, CORRUPT, damagedArchive, Output } from './streams';

/** Deflate packs at most about 1000 to 1, so one piece unpacks to no more than 8 MB. */
const PIECE = 8 * 1024;
/** Deflate never makes data much longer. Input that runs this far ahead of its output is endless headers. */
const MAX_OVERHEAD = 256 * 1024;

export function inflate(packed: Uint8Array, frame: 'gzip' | 'bare', budget: Budget): Uint8Array {
  const output = new Output(budget);
  const stream = new (frame === 'gzip' ? Gunzip : Inflate)((part: Uint8Array) => output.append(part));
  try {
    for (let done = 0; done < packed.length; done += PIECE) {
      if (done > output.length + MAX_OVERHEAD) throw new RangeError('Nothing comes of the input');
      stream.push(packed.subarray(done, done + PIECE), done + PIECE >= packed.length);
    }
  } catch (error) {
    throw error instanceof UserError ? error : damagedArchive(CORRUPT);
  }
  return output.bytes;
}

/** Enough of what a gzip holds to tell its type; nothing if it is damaged. */
export function startOfGzip(packed: Uint8Array): Uint8Array {
  const parts: Uint8Array[] = [];
  try {
    new Gunzip((part) => parts.push(part)).push(packed.subarray(0, PIECE));
  } catch {
    // Unpacking it names the fault.
  }
  return parts[0] ?? new Uint8Array(0);
}
