/** Which printer a captured stream was meant for. */
import type { PrinterModel } from '../config';
import { textOf } from '../disk/bytes';

const SAMPLE_SIZE = 1 << 16;
const ESC = '\x1b';

/** Plain text comes out the same on all of them. */
export function recogniseModel(stream: Uint8Array): PrinterModel {
  const sample = textOf(stream.subarray(0, SAMPLE_SIZE));
  if (sample.includes(`${ESC}[1m`) || sample.includes(`${ESC}[3m`)) return 'sd1157';
  const startsWithReset = sample.startsWith('\x7f');
  return startsWithReset || sample.includes(`${ESC}[`) ? 'sd1152' : 'diablo1610';
}
