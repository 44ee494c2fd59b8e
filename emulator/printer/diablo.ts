/**
 * Diablo 1610/1620: daisy wheel, 1/120 inch across, 1/48 inch down, two-colour ribbon.
 * Left out: the keyboard of the 1620, and the ETX/ACK handshake.
 */
import { CODE, type CommandSet, leavesNoMark, type Mechanism, type Outcome } from './mechanism';

const SET_VMI = 0x1e;
const SET_HMI = 0x1f;
const GRAPHICS_STEP = 2;
const GRAPHICS_FEED = 1;

function step({ state }: Mechanism): number {
  return (state.graphics ? GRAPHICS_STEP : state.hmi) * (state.backward ? -1 : 1);
}

function lineFeed({ state }: Mechanism): number {
  return state.graphics ? GRAPHICS_FEED : state.vmi;
}

/** ESC and one character. */
const COMMANDS: Partial<Record<string, (mechanism: Mechanism) => unknown>> = {
  '\n': (m) => m.paper.feed(-lineFeed(m)),
  U: (m) => m.paper.feed(m.state.vmi >> 1),
  D: (m) => m.paper.feed(-(m.state.vmi >> 1)),
  A: (m) => m.setRed(true),
  B: (m) => m.setRed(false),
  1: (m) => m.setTabStop(true),
  8: (m) => m.setTabStop(false),
  2: (m) => Object.assign(m.state, { tabStops: [] }),
  3: (m) => Object.assign(m.state, { graphics: true }),
  4: (m) => Object.assign(m.state, { graphics: false }),
  5: (m) => Object.assign(m.state, { backward: false }),
  6: (m) => Object.assign(m.state, { backward: true }),
  9: (m) => Object.assign(m.state, { leftMargin: m.state.x }),
};

/** ESC, a control code and a binary byte, which counts from 1. */
const COMMANDS_WITH_VALUE: Readonly<Record<number, (mechanism: Mechanism, n: number) => unknown>> = {
  [SET_HMI]: (m, n) => Object.assign(m.state, { hmi: n - 1 }),
  [SET_VMI]: (m, n) => Object.assign(m.state, { vmi: n - 1 }),
  [CODE.tab]: (m, n) => m.moveTo((n - 1) * m.state.hmi),
  [CODE.verticalTab]: (m, n) => m.feedTo((n - 1) * m.state.vmi),
  [CODE.formFeed]: (m, n) => m.setForm(n * m.state.vmi),
  // The byte is a P.
  [CODE.carriageReturn]: (m) => m.reset(),
};

export const DIABLO_1610: CommandSet = {
  code(code: number, mechanism: Mechanism): Outcome {
    const { state, paper } = mechanism;
    if (code > CODE.space && code < CODE.delete) {
      mechanism.strike(code);
      if (!state.graphics) mechanism.move(step(mechanism));
    } else if (code === CODE.space) mechanism.move(step(mechanism));
    else if (code === CODE.backspace) mechanism.move(-step(mechanism));
    else if (code === CODE.carriageReturn) {
      Object.assign(state, { x: state.leftMargin, backward: false, graphics: false });
    } else if (code === CODE.lineFeed) paper.feed(lineFeed(mechanism));
    else if (code === CODE.formFeed) paper.formFeed();
    else if (code === CODE.tab) mechanism.tab();
    else if (code === CODE.escape) return 'more';
    else if (code !== CODE.delete && !leavesNoMark(code)) return 'unknown';
    return 'done';
  },

  sequence(bytes: readonly number[], mechanism: Mechanism): Outcome {
    const [, code, value] = bytes;
    const withValue = COMMANDS_WITH_VALUE[code];
    if (withValue) {
      if (bytes.length < 3) return 'more';
      if (value === 0) return 'unknown';
      withValue(mechanism, value);
      return 'done';
    }
    const command = COMMANDS[String.fromCharCode(code)];
    command?.(mechanism);
    return command ? 'done' : 'unknown';
  },
};
