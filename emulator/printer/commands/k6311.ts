/** K6311 and K6312: matrix printers with the SD1157's codes for one paper path, more pitches, and national sets. */
import type { Mechanism } from '../mechanism';
import { COLUMN } from '../page';
import type { CommandSet, Outcome } from './command-set';
import { choosing, isoSequence } from './iso';
import { LARGEST_NUMBER, MATRIX_COMMANDS, MATRIX_SHORT_COMMANDS, matrixCode, setRendition } from './sd1157';

const UNDERLINE = 4;
const NATIONAL_SET = 'R'.charCodeAt(0);
const SET_NUMBERS = '01234567';

const sequence = isoSequence(
  {
    ...MATRIX_COMMANDS,
    // 10, 12.5 and 15 characters to the inch.
    ' K': choosing('hmi', { 0: COLUMN, 2: 9.6, 3: 8 }),
    m: (m, n) => (n === UNDERLINE ? m.set({ underline: true }) : setRendition(m, n)),
  },
  MATRIX_SHORT_COMMANDS,
  LARGEST_NUMBER,
);

export const K6311: CommandSet = {
  code: matrixCode,
  sequence(bytes: readonly number[], mechanism: Mechanism): Outcome {
    if (bytes[1] !== NATIONAL_SET) return sequence(bytes, mechanism);
    if (bytes.length < 3) return 'more';
    const national = SET_NUMBERS.indexOf(String.fromCharCode(bytes[2]));
    if (national < 0) return 'refused';
    mechanism.set({ national });
    return 'done';
  },
};
