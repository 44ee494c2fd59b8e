/**
 * The SD1152 and SD1157 as the first release had them, with codes that no real printer knows. Its print jobs and its
 * system disks need them, so nothing here may change.
 */
import { COLUMN, STYLE } from '../page';
import type { CommandSet } from './command-set';
import { halfLines, ISO_COMMANDS, ISO_SHORT_COMMANDS, type IsoCommand, isoCode, isoSequence } from './iso';

/** 1/60 inch. */
const STEP = 2;
const RENDITION = { normal: 0, wide: 1, slanted: 3, black: 30, red: 31 } as const;

function former(rendition: IsoCommand): CommandSet {
  const commands: Record<string, IsoCommand> = {
    ...ISO_COMMANDS,
    '`': (m, n) => m.moveTo((n - 1) * COLUMN),
    d: (m, n) => m.feedTo(halfLines(m, Math.max(n - 1, 0))),
    p: (m, n) => m.moveTo(n * STEP),
    v: (m, n) => m.feed(n),
    w: (m, n) => m.feed(-n),
    m: rendition,
  };
  return { code: isoCode, sequence: isoSequence(commands, ISO_SHORT_COMMANDS) };
}

export const FORMER_SD1152 = former((mechanism, n) => {
  if (n !== RENDITION.red && n !== RENDITION.black && n !== RENDITION.normal) return false;
  return mechanism.setRed(n === RENDITION.red);
});

export const FORMER_SD1157 = former(({ state }, n) => {
  if (n === RENDITION.normal) state.style = 0;
  else if (n === RENDITION.wide) state.style |= STYLE.wide;
  else if (n === RENDITION.slanted) state.style |= STYLE.slanted;
  // Its ribbon has one colour.
  else return n === RENDITION.black || n === RENDITION.red;
  return true;
});
