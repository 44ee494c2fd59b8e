/** Implode, method 6 of PKZIP 1: a sliding window whose lengths, distances and perhaps literals have Shannon-Fano codes. */
import { BitReader, type Budget, CORRUPT, damagedArchive, Output } from './streams';

const [LARGE_WINDOW, CODED_LITERALS] = [2, 4];
const LONGEST_CODE = 16;
const LENGTH_GOES_ON = 63;

/** Reads a table of code lengths, and gives the function that reads a symbol by it. */
function readCodes(reader: BitReader, symbols: number): () => number {
  const runs = Array.from({ length: reader.bits(8) + 1 }, () => reader.bits(8));
  const lengths = runs.flatMap((run) => new Array<number>((run >> 4) + 1).fill((run & 15) + 1));
  if (lengths.length !== symbols) throw damagedArchive(CORRUPT);
  const byLength = Array.from({ length: LONGEST_CODE }, (_, index) =>
    [...lengths.keys()].filter((symbol) => lengths[symbol] === index + 1),
  );
  // The codes are the canonical ones with every bit inverted.
  return () => {
    let rank = 0;
    for (const ofLength of byLength) {
      rank = 2 * rank + (reader.bits(1) ^ 1);
      if (rank < ofLength.length) return ofLength[rank];
      rank -= ofLength.length;
    }
    throw damagedArchive(CORRUPT);
  };
}

/** The data has no end mark, so it needs the `size`. `flags` are those of the zip entry. */
export function explode(packed: Uint8Array, size: number, flags: number, budget: Budget): Uint8Array {
  const reader = new BitReader(packed, 'lowFirst');
  const literal = flags & CODED_LITERALS ? readCodes(reader, 256) : () => reader.bits(8);
  const [lengthCode, distanceCode] = [readCodes(reader, 64), readCodes(reader, 64)];
  const lowBits = flags & LARGE_WINDOW ? 7 : 6;
  const shortestMatch = flags & CODED_LITERALS ? 3 : 2;
  const output = new Output(budget);
  while (output.length < size) {
    if (reader.bits(1)) {
      output.put(literal());
      continue;
    }
    const distance = reader.bits(lowBits) + (distanceCode() << lowBits) + 1;
    const length = lengthCode();
    output.repeat(distance, shortestMatch + length + (length === LENGTH_GOES_ON ? reader.bits(8) : 0));
  }
  return output.bytes;
}
