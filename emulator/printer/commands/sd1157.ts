/**
 * SD1157: matrix printer with ten characters to the inch and two paper paths side by side. It has no second character
 * generator, so SO and SI change nothing. Left out: ledger cards.
 */
import type { Mechanism } from '../mechanism';
import { STYLE } from '../page';
import { CODE, type CommandSet, type Outcome, type ShortCommands, UNKNOWN_WEIGHT } from './command-set';
import { CLEAR_ALL_TABS, halfLines, ISO_COMMANDS, type IsoCommands, isoCode, isoSequence } from './iso';
import { typeCode } from './print-head';

export const LARGEST_NUMBER = 255;
const MAX_TAB_STOPS = 16;
const CLEAR_LEFT_STOPS = 4;
const CLEAR_RIGHT_STOPS = 5;
const START_OF_TEXT = 0x02;
const RENDITIONS: Readonly<Partial<Record<number, number>>> = { 0: 0, 1: STYLE.wide, 3: STYLE.slanted };

/** Each cancels the others, and lasts to the end of the line. */
export function setRendition(mechanism: Mechanism, n: number): boolean {
  const style = RENDITIONS[n];
  if (style !== undefined) mechanism.set({ style, underline: false });
  return style !== undefined;
}

function endRendition(mechanism: Mechanism): void {
  setRendition(mechanism, 0);
}

/** What it has in common with the K6311. */
export const MATRIX_COMMANDS: IsoCommands = {
  ...ISO_COMMANDS,
  m: setRendition,
  z: (m, n) => m.set({ lastLine: halfLines(m, n) || null }),
  g: (m, n) => {
    if (n === CLEAR_ALL_TABS) return m.set({ tabStops: [] });
    return n === CLEAR_LEFT_STOPS ? m.set({ verticalStops: [] }) : n === CLEAR_RIGHT_STOPS;
  },
};

export const MATRIX_SHORT_COMMANDS: ShortCommands = {
  H: (m) => m.setTabStop(MAX_TAB_STOPS),
  J: (m) => m.setVerticalStop(),
  0: (m) => m.set({ lastLine: null }),
  E: (m) => {
    matrixCode(CODE.carriageReturn, m);
    matrixCode(CODE.lineFeed, m);
  },
};

export function matrixCode(code: number, mechanism: Mechanism): Outcome {
  if (code >= CODE.lineFeed && code <= CODE.carriageReturn) endRendition(mechanism);
  if (code >= CODE.space && code < CODE.delete) typeCode(code, mechanism);
  else if (code !== CODE.shiftOut && code !== CODE.shiftIn) return isoCode(code, mechanism);
  return 'done';
}

function feedRight({ state }: Mechanism, distance: number): void {
  state.rightPath.fed += distance;
}

/**
 * The page is the left path, which the right one's commands do not move. But where the paths meet is up to the paper,
 * so print that would land on other print after only the right path has moved is taken to be on that path.
 */
function followRightPath(mechanism: Mechanism): void {
  const { state, paper } = mechanism;
  const { fed, ejected } = state.rightPath;
  if (fed === 0 && !ejected) return;
  const { lineEnd } = paper;
  if (lineEnd !== null && state.x > lineEnd) return;
  state.rightPath = { fed: 0, ejected: false };
  if (lineEnd === null) return;
  if (ejected) mechanism.formFeed();
  mechanism.feed(fed);
}

const nothing = (): void => {};

export const SD1157: CommandSet = {
  code(code: number, mechanism: Mechanism): Outcome {
    const { state } = mechanism;
    if (code > CODE.space && code < CODE.delete) followRightPath(mechanism);
    if (code === CODE.tab && state.tabStops.length === 0) return 'unknown';
    if (code === CODE.dc1 || code === CODE.dc2) feedRight(mechanism, state.vmi);
    else if (code === CODE.dc3) state.rightPath = { fed: 0, ejected: true };
    else if (code !== START_OF_TEXT) return matrixCode(code, mechanism);
    // These codes alone are more likely a word processor's marks.
    mechanism.doubts += UNKNOWN_WEIGHT;
    return 'done';
  },

  sequence: isoSequence(
    {
      ...MATRIX_COMMANDS,
      v: (m, n) => feedRight(m, halfLines(m, n)),
      r: (m, n) => feedRight(m, -halfLines(m, n)),
      t: (m) => feedRight(m, m.state.vmi),
      '~': nothing,
      '{': nothing,
    },
    // The right path's stops and last line, and rolling the last line into view.
    { ...MATRIX_SHORT_COMMANDS, Q: nothing, 1: nothing, 8: nothing, 9: nothing },
    LARGEST_NUMBER,
  ),
};
