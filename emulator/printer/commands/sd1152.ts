/** SD1152, types 251 and 252: daisy wheel, two pitches, two-colour ribbon. Type 257 is with the Diablo 630. */
import type { Mechanism } from '../mechanism';
import { COLUMN, LINE, STYLE } from '../page';
import type { PrinterState } from '../state';
import { CODE, type CommandSet, type Outcome, shortSequence, UNKNOWN_WEIGHT } from './command-set';
import {
  choosing,
  EIGHT_LINES_TO_THE_INCH,
  halfLines,
  ISO_COMMANDS,
  ISO_SHORT_COMMANDS,
  isoCode,
  isoSequence,
  LINE_SPACINGS,
} from './iso';

const TWELVE_TO_THE_INCH = 10;
const RIBBON = CODE.dc4;

function anyCode(code: number, mechanism: Mechanism): Outcome {
  if (code !== RIBBON) return isoCode(code, mechanism);
  mechanism.state.style ^= STYLE.red;
  return 'done';
}

export const SD1152_ISO: CommandSet = {
  code: anyCode,
  sequence: isoSequence(
    {
      ...ISO_COMMANDS,
      ' K': choosing('hmi', { 0: COLUMN, 1: TWELVE_TO_THE_INCH }),
      ' L': choosing('vmi', { ...LINE_SPACINGS, 6: LINE / 4 }),
    },
    ISO_SHORT_COMMANDS,
  ),
};

const SET_2: Readonly<Partial<Record<number, Partial<PrinterState>>>> = {
  1: { hmi: COLUMN },
  2: { hmi: TWELVE_TO_THE_INCH },
  5: { vmi: LINE },
  6: { vmi: EIGHT_LINES_TO_THE_INCH },
};

/** VT and a count feed half lines down, and after ESC up. */
export const SD1152_SET_2: CommandSet = {
  code(code: number, mechanism: Mechanism): Outcome {
    if (code === CODE.verticalTab) return 'more';
    const changes = SET_2[code];
    if (!changes) return anyCode(code, mechanism);
    // A WordStar file that is printed as it is has this code at both ends of bold text.
    if (changes.hmi === TWELVE_TO_THE_INCH && mechanism.state.hmi === changes.hmi) {
      mechanism.doubts += 2 * UNKNOWN_WEIGHT + 1;
    }
    mechanism.set(changes);
    return 'done';
  },

  sequence(bytes: readonly number[], mechanism: Mechanism): Outcome {
    const isUp = bytes[0] === CODE.escape;
    if (isUp && bytes[1] !== CODE.verticalTab) return shortSequence({}, bytes, mechanism);
    const count = bytes[isUp ? 2 : 1];
    if (count === undefined) return 'more';
    // In other printers' jobs, text follows a VT.
    if (count >= CODE.space) mechanism.doubts++;
    mechanism.feed(halfLines(mechanism, isUp ? -count : count));
    return 'done';
  },
};
