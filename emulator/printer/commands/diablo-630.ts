/**
 * The daisy wheels that underline and embolden by themselves: the Diablo 630, and Robotron's SD1152 type 257 and S6130
 * typewriter, which borrow its codes. Left out of the 630: print suppression, vector plotting and the program mode.
 */
import { alignLine } from '../alignment';
import { CARRIAGE, type Mechanism } from '../mechanism';
import { COLUMN } from '../page';
import { CODE, type CommandSet, type Outcome, SEVEN_BITS, type ShortCommands, shortSequence } from './command-set';
import { COMMANDS_1610, DIABLO_1610, diabloSequence, HALF_LINES, step } from './diablo-1610';

const SHEET_FEEDER = 0x19;
const REMOTE = 0x1a;
const OFFSET_SIZE = 0x3f;
const OFFSET_NEGATIVE = 0x40;

/** Under the present character, and back to the last one that was underlined in this line. */
function underline(mechanism: Mechanism): void {
  const { state, lastUnderline } = mechanism;
  const type = { character: '_', style: state.style, onWheel: true };
  if (lastUnderline === state.x) return;
  const from = lastUnderline ?? state.x;
  for (let x = Math.min(from, state.x) + COLUMN; x < Math.max(from, state.x); x += COLUMN) mechanism.put(x, type);
  mechanism.put(state.x, type);
  mechanism.lastUnderline = state.x;
}

function strike(mechanism: Mechanism, character: string): void {
  const { state } = mechanism;
  const limit = state.wrap && state.rightMargin !== null ? state.rightMargin : CARRIAGE;
  mechanism.wrapAt(limit, state.leftMargin);
  const type = { character, style: state.style, onWheel: character <= '~' };
  mechanism.put(state.x, type);
  if (state.secondStrike !== null) mechanism.put(state.x + state.secondStrike, type);
  if (state.underline) underline(mechanism);
}

function typeCharacter(mechanism: Mechanism, character: string): void {
  strike(mechanism, character);
  if (!mechanism.state.graphics) mechanism.move(step(mechanism));
}

function setUnderline(mechanism: Mechanism, on: boolean): void {
  mechanism.state.underline = on;
  mechanism.lastUnderline = null;
}

function anyCode(code: number, mechanism: Mechanism): Outcome {
  if (code > CODE.space && code < CODE.delete) typeCharacter(mechanism, String.fromCharCode(code));
  else {
    if (code === CODE.carriageReturn) mechanism.endLine();
    return DIABLO_1610.code(code, mechanism);
  }
  return 'done';
}

const nothing = (): void => {};
const doubt = (mechanism: Mechanism): number => mechanism.doubts++;

const UNDERLINING: ShortCommands = {
  E: (m) => setUnderline(m, true),
  R: (m) => {
    // On the matrix printers it chooses a national set.
    if (!m.state.underline) m.doubts++;
    setUnderline(m, false);
  },
};

const SHARED: ShortCommands = {
  ...COMMANDS_1610,
  4: (m) => {
    // WordStar starts only a 1610 with it.
    if (!m.state.graphics) m.doubts++;
    m.state.graphics = false;
  },
  // The wheel's two characters that have no code, as the usual wheel has them.
  Y: (m) => typeCharacter(m, '¢'),
  Z: (m) => typeCharacter(m, '¬'),
  S: (m) => m.set({ hmi: COLUMN }),
  O: (m) => m.set({ secondStrike: 0 }),
  W: (m) => m.set({ secondStrike: 1 }),
  '&': (m) => m.set({ secondStrike: null }),
};

const COMMANDS_630: ShortCommands = {
  ...SHARED,
  ...UNDERLINING,
  '\b': (m) => m.move(m.state.backward ? 1 : -1),
  X: (m) => m.set({ underline: false, secondStrike: null, spacing: 0, alignment: 'left' }),
  0: (m) => m.set({ rightMargin: m.state.x + COLUMN }),
  T: (m) => m.set({ topMargin: Math.max(m.height, 0) }),
  L: (m) => m.set({ lastLine: m.height > m.state.topMargin ? m.height : null }),
  C: (m) => m.set({ topMargin: 0, lastLine: null }),
  '-': (m) => m.setVerticalStop(),
  '<': (m) => m.set({ inverted: true }),
  '>': (m) => m.set({ inverted: false }),
  '?': (m) => m.set({ wrap: true }),
  '!': (m) => m.set({ wrap: false }),
  '=': (m) => m.set({ alignment: 'centre' }),
  M: (m) => {
    // Without a margin to justify to, it is more likely another printer's pitch.
    if (m.state.rightMargin === null) m.doubts++;
    else m.state.alignment = 'justified';
  },
  // Printing in both directions, proportional spacing and the carriage's settling time change nothing with this wheel.
  '/': nothing,
  '\\': nothing,
  P: nothing,
  Q: nothing,
  '%': nothing,
  N: doubt,
};

export const DIABLO_630: CommandSet = {
  code(code: number, mechanism: Mechanism): Outcome {
    const { state } = mechanism;
    if (code === CODE.space && state.underline) underline(mechanism);
    if (code === CODE.carriageReturn || code === CODE.lineFeed) {
      alignLine(mechanism, state.alignment);
      if (state.alignment === 'centre') state.alignment = 'left';
    }
    if (code === CODE.carriageReturn) mechanism.set({ secondStrike: null, spacing: 0 });
    if (code !== CODE.verticalTab) return anyCode(code, mechanism);
    mechanism.verticalTab();
    return 'done';
  },

  sequence(bytes: readonly number[], mechanism: Mechanism): Outcome {
    const [, code, value] = bytes;
    if (code !== CODE.dc1 && code !== SHEET_FEEDER && code !== REMOTE) {
      return diabloSequence(COMMANDS_630, bytes, mechanism);
    }
    if (value === undefined) return 'more';
    if (code === CODE.dc1) mechanism.state.spacing = (value & OFFSET_SIZE) * (value & OFFSET_NEGATIVE ? -1 : 1);
    else if (!(code === REMOTE ? 'IR13' : '12ER').includes(String.fromCharCode(value))) return 'refused';
    else if (value === 'I'.charCodeAt(0)) mechanism.reset();
    return 'done';
  },
};

const COMMANDS_257: ShortCommands = { ...SHARED, A: (m) => setUnderline(m, true), B: (m) => setUnderline(m, false) };
/** What may follow ESC F, which drives the sheet feeder, and ESC 19H, which chooses the wheel's layout. */
const VALUES_257: Readonly<Partial<Record<string, string>>> = { F: '12CR', '\x19': '\x00\x01' };

export const SD1152_257: CommandSet = {
  code: anyCode,
  sequence(bytes: readonly number[], mechanism: Mechanism): Outcome {
    const values = VALUES_257[String.fromCharCode(bytes[1])];
    if (!values) return diabloSequence(COMMANDS_257, bytes, mechanism);
    if (bytes.length < 3) return 'more';
    return values.includes(String.fromCharCode(bytes[2])) ? 'done' : 'refused';
  },
};

const COMMANDS_S6130: ShortCommands = {
  ...HALF_LINES,
  ...UNDERLINING,
  M: (m) => m.set({ hmi: COLUMN }),
  N: (m) => m.set({ hmi: 10 }),
  Q: (m) => m.set({ hmi: 8 }),
  O: (m) => m.set({ secondStrike: 1 }),
  W: (m) => m.set({ spacing: m.state.hmi }),
  H: (m) => m.set({ secondStrike: null }),
  '&': (m) => m.set({ spacing: 0 }),
};
/** Accents, after which the carriage stands still. */
const DEAD_KEYS: Readonly<Partial<Record<number, string>>> = { 94: '^', 96: '`', 175: '´' };

export const S6130: CommandSet = {
  eightBits: true,
  code(code: number, mechanism: Mechanism): Outcome {
    const accent = DEAD_KEYS[code];
    if (!accent) return anyCode(code & SEVEN_BITS, mechanism);
    strike(mechanism, accent);
    return 'done';
  },
  sequence: (bytes, mechanism) => shortSequence(COMMANDS_S6130, bytes, mechanism),
};
