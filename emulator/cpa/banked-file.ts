/** @OS.BNK: BANKLOAD, the list of the parts that it puts in place, their bytes, and the tail that the loader checks. */
import { concatBytes } from '../disk/bytes';
import { RECORD_SIZE } from '../disk/formats';
import { mappingOf } from './bank-sections';
import { assembleSource } from './sources';

export interface Part {
  /** The banks that get these bytes. */
  readonly banks: readonly number[];
  readonly origin: number;
  readonly bytes: Uint8Array;
}

const VERSION = 1;
const ENTRY_LENGTH = 8;
const SUM_LENGTH = 4;

const word = (value: number): number[] => [value & 0xff, (value >> 8) & 0xff];

/** As LOADBANK.INC has it. */
function checksum(bytes: Uint8Array): number[] {
  let [sum, sumOfSums] = [0, 0];
  for (const byte of bytes) {
    sum = (sum + byte) & 0xffff;
    sumOfSums = (sumOfSums + sum) & 0xffff;
  }
  return [...word(sum), ...word(sumOfSums)];
}

/** The last part must be one for main RAM, which is then mapped when `bios` is entered. */
export function bankedFile(allParts: readonly Part[], bios: number, osCom: Uint8Array): Uint8Array {
  const parts = allParts.filter(({ bytes }) => bytes.length > 0);
  const start = assembleSource('BANKLOAD.MAC', { overrides: { bios } });
  let source = start.end + parts.flatMap(({ banks }) => banks).length * ENTRY_LENGTH + 1;
  const list = parts.flatMap(({ banks, origin, bytes: { length } }) => {
    const from = source;
    source += length;
    return banks
      .map(mappingOf)
      .flatMap(({ entry, segment }) => [entry, segment, ...[from, origin, length].flatMap(word)]);
  });
  const body = concatBytes([start.bytes, list, [0], ...parts.map(({ bytes }) => bytes)]);
  const tail = [VERSION, ...checksum(osCom)];
  const padding = new Array(-(body.length + tail.length + SUM_LENGTH) & (RECORD_SIZE - 1)).fill(0);
  const checked = concatBytes([body, padding, tail]);
  return concatBytes([checked, checksum(checked)]);
}
