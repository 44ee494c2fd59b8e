/**
 * Diablo 1610/1620: daisy wheel, 1/120 inch across, 1/48 inch down, two-colour ribbon.
 * Left out: the keyboard of the 1620, and the ETX/ACK handshake.
 */
import type { Mechanism } from '../mechanism';
import { CODE, type CommandSet, leavesNoMark, type Outcome, type ShortCommands, shortSequence } from './command-set';

const SET_VMI = 0x1e;
const SET_HMI = 0x1f;
const GRAPHICS_STEP = 2;
const GRAPHICS_FEED = 1;

export function step({ state }: Mechanism): number {
  const distance = state.graphics ? GRAPHICS_STEP : Math.max(state.hmi + state.spacing, 0);
  return state.backward === state.inverted ? distance : -distance;
}

function lineFeed({ state }: Mechanism): number {
  return state.graphics ? GRAPHICS_FEED : state.vmi;
}

export const HALF_LINES: ShortCommands = {
  U: (m) => m.feed(m.state.vmi >> 1),
  D: (m) => m.feed(-(m.state.vmi >> 1)),
};

export const COMMANDS_1610: ShortCommands = {
  ...HALF_LINES,
  '\n': (m) => m.feed(-lineFeed(m)),
  // WordStar 3.3 sends it before each line feed, and counts on no movement.
  '\x02': () => {},
  A: (m) => m.setRed(true),
  B: (m) => m.setRed(false),
  1: (m) => m.setTabStop(),
  8: (m) => m.set({ tabStops: m.state.tabStops.filter((stop) => stop !== m.state.x) }),
  2: (m) => m.set({ tabStops: [], verticalStops: [] }),
  3: (m) => m.set({ graphics: true }),
  4: (m) => m.set({ graphics: false }),
  5: (m) => {
    // In ESC/P it ends italics.
    if (!m.state.backward) m.doubts++;
    m.state.backward = false;
  },
  6: (m) => m.set({ backward: true }),
  9: (m) => m.set({ leftMargin: m.state.x }),
};

/** ESC, a control code and a binary byte, which counts from 1. */
const COMMANDS_WITH_VALUE: Readonly<Partial<Record<number, (mechanism: Mechanism, n: number) => void>>> = {
  [SET_HMI]: (m, n) => m.set({ hmi: n - 1 }),
  [SET_VMI]: (m, n) => m.set({ vmi: n - 1 }),
  [CODE.tab]: (m, n) => m.moveTo((n - 1) * m.state.hmi),
  [CODE.verticalTab]: (m, n) => m.feedTo((n - 1) * m.state.vmi),
  [CODE.formFeed]: (m, n) => m.setForm(n * m.state.vmi),
};

/** The 1610's sequences with a value, and else the given ones. */
export function diabloSequence(commands: ShortCommands, bytes: readonly number[], mechanism: Mechanism): Outcome {
  const [, code, value] = bytes;
  const withValue = COMMANDS_WITH_VALUE[code];
  if (!withValue) return shortSequence(commands, bytes, mechanism);
  if (bytes.length < 3) return 'more';
  if (value === 0) return 'unknown';
  withValue(mechanism, value);
  return 'done';
}

export const DIABLO_1610: CommandSet = {
  code(code: number, mechanism: Mechanism): Outcome {
    const { state } = mechanism;
    if (code > CODE.space && code < CODE.delete) {
      mechanism.strike(code);
      if (!state.graphics) mechanism.move(step(mechanism));
    } else if (code === CODE.space) mechanism.move(step(mechanism));
    else if (code === CODE.backspace) mechanism.move(-step(mechanism));
    else if (code === CODE.carriageReturn) mechanism.set({ x: state.leftMargin, backward: false, graphics: false });
    else if (code === CODE.lineFeed) mechanism.feed(lineFeed(mechanism));
    else if (code === CODE.formFeed) mechanism.formFeed();
    else if (code === CODE.tab) mechanism.tab();
    else if (code === CODE.escape) return 'more';
    else if (code !== CODE.delete && !leavesNoMark(code)) return 'unknown';
    return 'done';
  },

  sequence: (bytes, mechanism) => diabloSequence(COMMANDS_1610, bytes, mechanism),
};
