/** The flags, and the tables in which instructions look them up. X and Y are the undocumented bits 3 and 5 of F. */
import type { Code } from './table';

const FLAGS = { C: 0x01, N: 0x02, PV: 0x04, X: 0x08, H: 0x10, Y: 0x20, Z: 0x40, S: 0x80, XY: 0x28 };
const { N, PV, H, Z, S, XY } = FLAGS;

function evenParity(value: number): boolean {
  return value === 0 || !evenParity(value & (value - 1));
}

/** The flags that a result byte gives by itself, without and with parity. */
const SZXY = Uint8Array.from({ length: 256 }, (_, value) => (value & (S | XY)) | (value === 0 ? Z : 0));
const SZXYP = SZXY.map((flags, value) => flags | (evenParity(value) ? PV : 0));

/** H, P/V and C of a sum or difference, by the nine bits of `a ^ b ^ result`: one for each place that was carried into. */
const CARRIED = Uint8Array.from(
  { length: 512 },
  (_, carries) => (carries & H) | (((carries >> 5) ^ (carries >> 6)) & PV) | (carries >> 8),
);

/** All flags but C, by the result. */
const INCREMENTED = SZXY.map((flags, result) => flags | ((result & 0x0f) === 0 ? H : 0) | (result === 0x80 ? PV : 0));
const DECREMENTED = SZXY.map(
  (flags, result) => flags | N | ((result & 0x0f) === 0x0f ? H : 0) | (result === 0x7f ? PV : 0),
);

/** A table becomes a function of its name. */
export const FLAG_DECLARATIONS: Code = [
  ...Object.entries(FLAGS).map(([name, mask]) => `const ${name} = ${mask};`),
  ...Object.entries({ SZXY, SZXYP, CARRIED, INCREMENTED, DECREMENTED }).map(
    ([name, table]) => `
      const ${name}_TABLE = memory.data<u8>([${table}]);
      @inline function ${name}(index: i32): i32 { return load<u8>(index, ${name}_TABLE); }`,
  ),
].join('\n');

export const setFlags = (flags: Code): Code => `f = ${flags}; z.wroteFlagsAt = fetches;`;

/** By the 3-bit condition code: NZ Z NC C PO PE P M. */
export const CONDITIONS: readonly Code[] = ['Z', 'C', 'PV', 'S'].flatMap((flag) => [`!(f & ${flag})`, `f & ${flag}`]);
