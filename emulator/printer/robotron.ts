/**
 * The Robotron printers: SD1152 (daisy wheel, two-colour ribbon), SD1157 (matrix, wide and slanted type) and 1154.
 *
 * The SD1152's own codes for fine steps and colour are not documented. Those here are our choice, in the style of the
 * SD1157's, and both models take them. Left out: the second paper path and ledger cards.
 */
import { CODE, type CommandSet, leavesNoMark, type Mechanism, type Outcome } from './mechanism';
import { COLUMN, LINE, STYLE } from './page';

/** The carriage's step of 1/60 inch. */
const STEP = 2;
const EIGHT_LINES_TO_THE_INCH = 6;
const CONTROL_SEQUENCE = '['.charCodeAt(0);
const FIRST_FINAL = '@'.charCodeAt(0);
const LONGEST_SEQUENCE = 16;

const RENDITION = { normal: 0, wide: 1, slanted: 3, black: 30, red: 31 } as const;
const CLEAR_ALL_TABS = 3;
const LINE_SPACINGS: Readonly<Record<number, number>> = { 0: LINE, 5: EIGHT_LINES_TO_THE_INCH, 6: LINE / 4 };
const PITCHES: Readonly<Record<number, number>> = { 0: COLUMN, 1: 10 };
const RIBBON = 0x14;

/** Gives false for a number that it does not know. */
type Command = (mechanism: Mechanism, n: number) => unknown;

const halfLines = ({ state }: Mechanism, n: number): number => (n * state.vmi) >> 1;

/** ESC [, a decimal number, and the key. */
const COMMANDS: Readonly<Record<string, Command>> = {
  a: (m, n) => m.move(n * COLUMN),
  q: (m, n) => m.move(-n * COLUMN),
  '`': (m, n) => m.moveTo((n - 1) * COLUMN),
  e: (m, n) => m.paper.feed(halfLines(m, n)),
  u: (m, n) => m.paper.feed(-halfLines(m, n)),
  d: (m, n) => m.feedTo(halfLines(m, Math.max(n - 1, 0))),
  '}': (m, n) => m.setForm(halfLines(m, n)),
  ' L': (m, n) => n in LINE_SPACINGS && Object.assign(m.state, { vmi: LINE_SPACINGS[n] }),
  ' K': (m, n) => n in PITCHES && Object.assign(m.state, { hmi: PITCHES[n] }),
  g: (m, n) => n === CLEAR_ALL_TABS && Object.assign(m.state, { tabStops: [] }),
  // Requests for identity and status are answered at the port.
  c: () => true,
  n: () => true,

  // Ours.
  p: (m, n) => m.moveTo(n * STEP),
  v: (m, n) => m.paper.feed(n),
  w: (m, n) => m.paper.feed(-n),
};

function advance({ state }: Mechanism): number {
  return state.style & STYLE.wide ? 2 * state.hmi : state.hmi;
}

/** What even the 1154 does. */
function typeOrFeed(code: number, mechanism: Mechanism): Outcome {
  if (code >= CODE.space) {
    if (code > CODE.space) mechanism.strike(code);
    mechanism.move(advance(mechanism));
  } else if (code === CODE.carriageReturn) mechanism.moveTo(0);
  else if (code === CODE.lineFeed || code === CODE.verticalTab) mechanism.paper.feed(mechanism.state.vmi);
  else if (code === CODE.formFeed) mechanism.paper.formFeed();
  else if (!leavesNoMark(code)) return 'unknown';
  return 'done';
}

function sd115x(rendition: Command): CommandSet {
  const commands: Readonly<Record<string, Command>> = { ...COMMANDS, m: rendition };
  return {
    code(code: number, mechanism: Mechanism): Outcome {
      if (code === CODE.escape) return 'more';
      if (code === CODE.delete) mechanism.reset();
      else if (code === CODE.backspace) mechanism.move(-advance(mechanism));
      else if (code === CODE.tab) mechanism.tab();
      else if (code === RIBBON) mechanism.setRed(!(mechanism.state.style & STYLE.red));
      else return typeOrFeed(code, mechanism);
      return 'done';
    },

    sequence(bytes: readonly number[], mechanism: Mechanism): Outcome {
      if (bytes[1] !== CONTROL_SEQUENCE) return shortSequence(String.fromCharCode(bytes[1]), mechanism);
      const last = bytes[bytes.length - 1];
      if (bytes.length === 2 || last < FIRST_FINAL) {
        return last >= CODE.space && bytes.length < LONGEST_SEQUENCE ? 'more' : 'unknown';
      }
      const [, digits, key] = /^(\d{0,5})(.*)$/.exec(String.fromCharCode(...bytes.slice(2))) ?? [];
      return Object.hasOwn(commands, key) && commands[key](mechanism, Number(digits)) !== false ? 'done' : 'unknown';
    },
  };
}

function shortSequence(letter: string, mechanism: Mechanism): Outcome {
  if (letter === 'H') mechanism.setTabStop(true);
  else if (letter === 'E') {
    mechanism.moveTo(0);
    mechanism.paper.feed(mechanism.state.vmi);
  } else return 'unknown';
  return 'done';
}

export const SD1152 = sd115x((mechanism, n) => {
  if (n !== RENDITION.red && n !== RENDITION.black && n !== RENDITION.normal) return false;
  return mechanism.setRed(n === RENDITION.red);
});

const SET_2: Readonly<Record<number, object>> = {
  1: { hmi: PITCHES[0] },
  2: { hmi: PITCHES[1] },
  5: { vmi: LINE },
  6: { vmi: EIGHT_LINES_TO_THE_INCH },
};

/** The second command set. VT and a count feed half lines down, and after ESC up. */
export const SD1152_SET_2: CommandSet = {
  code(code: number, mechanism: Mechanism): Outcome {
    if (code === CODE.verticalTab) return 'more';
    if (!(code in SET_2)) return SD1152.code(code, mechanism);
    Object.assign(mechanism.state, SET_2[code]);
    return 'done';
  },

  sequence(bytes: readonly number[], mechanism: Mechanism): Outcome {
    if (bytes[0] === CODE.verticalTab) mechanism.paper.feed(halfLines(mechanism, bytes[1]));
    else if (bytes[1] !== CODE.verticalTab) return 'unknown';
    else if (bytes.length < 3) return 'more';
    else mechanism.paper.feed(-halfLines(mechanism, bytes[2]));
    return 'done';
  },
};

export const SD1157 = sd115x(({ state }, n) => {
  if (n === RENDITION.normal) state.style = 0;
  else if (n === RENDITION.wide) state.style |= STYLE.wide;
  else if (n === RENDITION.slanted) state.style |= STYLE.slanted;
  // Its ribbon has one colour.
  else return n === RENDITION.black || n === RENDITION.red;
  return true;
});

/** No escape sequences, and no type for these characters: each leaves a gap. */
const MISSING_ON_1154 = new Set(Array.from('`{|}~', (character) => character.charCodeAt(0)));
const SHIFT_OUT = 0x0e;
const SHIFT_IN = 0x0f;

export const SD1154: CommandSet = {
  code(code: number, mechanism: Mechanism): Outcome {
    if (code === SHIFT_OUT || code === SHIFT_IN || code === CODE.delete) return 'done';
    if (!MISSING_ON_1154.has(code)) return typeOrFeed(code, mechanism);
    mechanism.move(COLUMN);
    return 'unknown';
  },
  sequence: () => 'unknown',
};
