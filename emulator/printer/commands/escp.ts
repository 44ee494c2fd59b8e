/**
 * K6313 and K6314: Epson's ESC/P for nine pins. A value that a command does not take is not swallowed, but read as
 * text. DC3 does not deselect the printer, as with the usual setting of its switches.
 */
import { alignLine } from '../alignment';
import { CARRIAGE, type Mechanism } from '../mechanism';
import { NATIONAL_SETS } from '../national-sets';
import { COLUMN, LINE, STYLE, UNITS_DOWN } from '../page';
import { ALIGNMENTS, type EscpState, initialState, TAB_CHANNELS } from '../state';
import {
  CODE,
  type CommandSet,
  leavesNoMark,
  type Outcome,
  SEVEN_BITS,
  type ShortCommands,
  shortSequence,
  UNKNOWN_WEIGHT,
} from './command-set';
import { DOT_COMMANDS } from './escp-dots';
import { advanceOf, BIT_7, PITCH, pitchOf, typeEscp } from './escp-text';

const PER_72 = UNITS_DOWN / 72;
const PER_216 = UNITS_DOWN / 216;
const MAX_TAB_STOPS = 32;
const MAX_VERTICAL_STOPS = 16;
const LONGEST_FORM_INCHES = 22;
const SCRIPTS = STYLE.superscript | STYLE.subscript;
/** Magenta and red. The other colours of a colour ribbon print black. */
const RED_COLOURS = [1, 5];
/** What a Diablo's plot begins with after ESC 3. */
const PLOT_CODES = ' .*\b\n';

const nothing = (): void => {};
const setEscp = ({ state }: Mechanism, changes: Partial<EscpState>): unknown => Object.assign(state.escp, changes);

function returnCarriage(mechanism: Mechanism): void {
  const { state } = mechanism;
  // The last line of a paragraph is not justified.
  alignLine(mechanism, state.alignment === 'justified' ? 'left' : state.alignment);
  mechanism.moveTo(state.leftMargin);
  state.escp.wideLine = false;
}

function newLine(mechanism: Mechanism): void {
  returnCarriage(mechanism);
  mechanism.feed(mechanism.state.vmi);
}

function tab(mechanism: Mechanism): void {
  const { x, leftMargin, tabStops } = mechanism.state;
  const usual = 8 * pitchOf(mechanism.state);
  const offset = x - leftMargin;
  const next = tabStops.length > 0 ? tabStops.find((stop) => stop > offset) : offset - (offset % usual) + usual;
  if (next !== undefined) mechanism.moveTo(leftMargin + next);
}

function takeBack(mechanism: Mechanism, count?: number): void {
  const [first] = mechanism.takeBack(count);
  if (first) mechanism.moveTo(first.x);
}

const CONTROL_CODES: Readonly<Partial<Record<number, (mechanism: Mechanism) => unknown>>> = {
  [CODE.backspace]: (m) => m.moveTo(Math.max(m.state.x - advanceOf(m.state), m.state.leftMargin)),
  [CODE.tab]: tab,
  [CODE.lineFeed]: newLine,
  [CODE.verticalTab]: (m) => {
    returnCarriage(m);
    m.verticalTab(m.state.escp.channels[m.state.escp.channel]);
  },
  [CODE.formFeed]: (m) => {
    returnCarriage(m);
    m.formFeed();
  },
  [CODE.carriageReturn]: returnCarriage,
  [CODE.shiftOut]: (m) => setEscp(m, { wideLine: true }),
  [CODE.shiftIn]: (m) => setEscp(m, { condensed: true }),
  [CODE.dc2]: (m) => setEscp(m, { condensed: false }),
  [CODE.dc4]: (m) => setEscp(m, { wideLine: false }),
  // A stray one of these three is no sign of this printer, least of all the one that loses text.
  [CODE.dc1]: (m) => (m.doubts += UNKNOWN_WEIGHT),
  [CODE.dc3]: (m) => (m.doubts += UNKNOWN_WEIGHT),
  [CODE.cancel]: (m) => {
    m.doubts += UNKNOWN_WEIGHT + 1;
    takeBack(m);
  },
  [CODE.delete]: (m) => takeBack(m, m.state.underline ? 2 : 1),
};

const SHORT_COMMANDS: ShortCommands = {
  '@': (m) => {
    const { x, leftMargin, escp } = m.state;
    m.state = initialState();
    m.state.escp.userSet = escp.userSet;
    if (x > leftMargin) m.moveTo(x);
  },
  '\x0e': CONTROL_CODES[CODE.shiftOut],
  '\x0f': CONTROL_CODES[CODE.shiftIn],
  P: (m) => m.set({ hmi: PITCH.pica }),
  M: (m) => m.set({ hmi: PITCH.elite }),
  g: (m) => m.set({ hmi: PITCH.fifteen }),
  E: (m) => m.setStyle(STYLE.emphasized, true),
  F: (m) => m.setStyle(STYLE.emphasized, false),
  G: (m) => m.setStyle(STYLE.doubleStrike, true),
  H: (m) => m.setStyle(STYLE.doubleStrike, false),
  4: (m) => {
    // WordStar starts a Diablo with it.
    m.doubts++;
    m.setStyle(STYLE.slanted, true);
  },
  5: (m) => {
    // Italics that end were italics.
    if (m.state.style & STYLE.slanted) m.doubts--;
    m.setStyle(STYLE.slanted, false);
  },
  T: (m) => m.setStyle(SCRIPTS, false),
  0: (m) => m.set({ vmi: 9 * PER_72 }),
  1: (m) => m.set({ vmi: 7 * PER_72 }),
  2: (m) => m.set({ vmi: LINE }),
  O: (m) => m.set({ lastLine: null }),
  6: (m) => {
    // A Diablo prints backward after it.
    m.doubts += 2;
    setEscp(m, { highCodesPrint: true });
  },
  7: (m) => setEscp(m, { highCodesPrint: false }),
  '=': (m) => setEscp(m, { bit7: 0 }),
  '>': (m) => setEscp(m, { bit7: BIT_7 }),
  '#': (m) => setEscp(m, { bit7: null }),
  // The paper sensor, which for a Diablo is the left margin, and the head's direction.
  8: nothing,
  9: (m) => m.doubts++,
  '<': nothing,
};

/** ESC, a letter, and 0 or 1, in binary or as a digit. */
const SWITCHES: Readonly<Partial<Record<string, (mechanism: Mechanism, on: boolean) => void>>> = {
  '-': (m, underline) => m.set({ underline }),
  W: (m, on) => {
    m.setStyle(STYLE.wide, on);
    m.state.escp.wideLine = false;
  },
  w: (m, on) => m.setStyle(STYLE.tall, on),
  x: (m, on) => m.setStyle(STYLE.letterQuality, on),
  S: (m, below) => m.set({ style: (m.state.style & ~SCRIPTS) | (below ? STYLE.subscript : STYLE.superscript) }),
  p: (m, proportional) => setEscp(m, { proportional }),
  t: (m, graphicsTable) => setEscp(m, { graphicsTable, highCodesPrint: graphicsTable }),
  I: (m, lowCodesPrint) => setEscp(m, { lowCodesPrint }),
  '%': (m, useUserSet) => setEscp(m, { useUserSet }),
  // The head's direction and speed, and printing without a buffer.
  U: nothing,
  s: nothing,
  i: nothing,
};

function masterSelect(mechanism: Mechanism, n: number): void {
  const [elite, proportional, condensed, emphasized, doubleStrike, wide, slanted, underline] = Array.from(
    { length: 8 },
    (_, bit) => (n & (1 << bit)) !== 0,
  );
  mechanism.set({ hmi: elite ? PITCH.elite : PITCH.pica, underline });
  setEscp(mechanism, { proportional, condensed });
  mechanism.setStyle(STYLE.emphasized, emphasized);
  mechanism.setStyle(STYLE.doubleStrike, doubleStrike);
  mechanism.setStyle(STYLE.wide, wide);
  mechanism.setStyle(STYLE.slanted, slanted);
}

function setLeftMargin(mechanism: Mechanism, n: number): void {
  const { state } = mechanism;
  const margin = n * pitchOf(state);
  if (margin + COLUMN > (state.rightMargin ?? CARRIAGE)) return;
  if (state.x <= state.leftMargin || state.x < margin) mechanism.moveTo(margin);
  state.leftMargin = margin;
}

function setRightMargin({ state }: Mechanism, n: number): void {
  const rightMargin = n * pitchOf(state);
  if (rightMargin >= state.leftMargin + COLUMN) Object.assign(state, { rightMargin, wrap: true });
}

function setForm(mechanism: Mechanism, length: number): void {
  mechanism.setForm(length);
  mechanism.state.lastLine = null;
}

function everyMultiple(distance: number, count: number): number[] {
  return distance > 0 ? Array.from({ length: count }, (_, index) => (index + 1) * distance) : [];
}

const digit = (n: number): number => (n >= 0x30 ? n - 0x30 : n);

/** Gives false for values that it does not take. */
type Command = (mechanism: Mechanism, n: number, second: number) => unknown;

const WITH_ONE_VALUE: Readonly<Partial<Record<string, Command>>> = {
  '!': masterSelect,
  ' ': (m, spacing) => spacing < CODE.space && m.set({ spacing }),
  3: (m, n) => {
    if (PLOT_CODES.includes(String.fromCharCode(n))) m.doubts++;
    m.set({ vmi: n * PER_216 });
  },
  A: (m, n) => n <= 85 && m.set({ vmi: n * PER_72 }),
  J: (m, n) => m.feed(n * PER_216),
  j: (m, n) => m.feed(-n * PER_216),
  N: (m, n) => {
    // The S6130's pitch code, with the next one after it.
    if (n === CODE.escape) m.doubts++;
    const lastLine = m.form - (n + 1) * m.state.vmi;
    return lastLine >= 0 && m.set({ lastLine });
  },
  l: setLeftMargin,
  Q: setRightMargin,
  R: (m, national) => national < NATIONAL_SETS.length && m.set({ national }),
  a: (m, n) => digit(n) < ALIGNMENTS.length && m.set({ alignment: ALIGNMENTS[digit(n)] }),
  '/': (m, channel) => channel < TAB_CHANNELS && setEscp(m, { channel }),
  m: (m, n) => (n === 0 || n === 4) && setEscp(m, { highCodesPrint: n === 4 }),
  r: (m, n) => digit(n) <= 6 && m.setRed(RED_COLOURS.includes(digit(n))),
  // The typeface of letter quality, and the sheet feeder.
  k: (_, n) => digit(n) <= 9,
  '\x19': (_, n) => '\x00\x01\x02\x040124BFR'.includes(String.fromCharCode(n)),
};

const WITH_TWO_VALUES: Readonly<Partial<Record<string, Command>>> = {
  $: (m, low, high) => {
    const x = m.state.leftMargin + 2 * (low + 256 * high);
    return x <= CARRIAGE && m.moveTo(x);
  },
  '\\': (m, low, high) => {
    const distance = ((low + 256 * high) << 16) >> 16;
    return Math.abs(distance) <= CARRIAGE && m.move(distance);
  },
  e: (m, vertical, n) => {
    const { state } = m;
    if (digit(vertical) === 0) state.tabStops = everyMultiple(n * pitchOf(state), MAX_TAB_STOPS);
    else if (digit(vertical) === 1) state.escp.channels[0] = everyMultiple(n * state.vmi, MAX_VERTICAL_STOPS);
    return digit(vertical) <= 1;
  },
  f: (m, vertical, n) => {
    if (digit(vertical) > 1) return false;
    for (let count = 0; count < n; count++) {
      if (digit(vertical) === 1) newLine(m);
      else typeEscp(CODE.space, m);
    }
    return true;
  },
};

type LongCommand = (bytes: readonly number[], mechanism: Mechanism) => Outcome;

/** Rising numbers from `start` on, up to a NUL. */
function stops(bytes: readonly number[], start: number, most: number, set: (numbers: number[]) => void): Outcome {
  const numbers = bytes.slice(start, -1);
  const last = bytes[bytes.length - 1];
  if (bytes.length <= start || last > (numbers.at(-1) ?? 0)) return 'more';
  // Any smaller number ends the list too, but in text that is soon met.
  if (last !== 0 && (last >= CODE.space || numbers[0] >= CODE.space || last === CODE.lineFeed)) return 'refused';
  set(numbers.slice(0, most));
  return 'done';
}

function verticalStops(bytes: readonly number[], { state }: Mechanism, channel: number, start: number): Outcome {
  return stops(bytes, start, MAX_VERTICAL_STOPS, (lines) => {
    state.escp.channels[channel] = lines.map((line) => line * state.vmi);
  });
}

const LONG_COMMANDS: Readonly<Partial<Record<string, LongCommand>>> = {
  ...DOT_COMMANDS,
  D: (bytes, { state }) =>
    stops(bytes, 2, MAX_TAB_STOPS, (columns) => {
      // A stop at the margin is never reached, so HT does nothing once all are cleared.
      state.tabStops = [0, ...columns.map((column) => column * pitchOf(state))];
    }),
  B: (bytes, m) => verticalStops(bytes, m, 0, 2),
  b: (bytes, m) => (bytes[2] >= TAB_CHANNELS ? 'refused' : verticalStops(bytes, m, bytes[2], 3)),
  C: ([, , lines, inches], m) => {
    if (lines === undefined || (lines === 0 && inches === undefined)) return 'more';
    if (inches > LONGEST_FORM_INCHES) return 'refused';
    setForm(m, lines > 0 ? lines * m.state.vmi : inches * UNITS_DOWN);
    return 'done';
  },
  // Copies the font into the user's set.
  ':': (bytes, { state }) => {
    if (bytes[2]) return 'refused';
    if (bytes.length < 5) return 'more';
    state.escp.userSet = {};
    return 'done';
  },
  // A letter, and the length of what follows: the commands of later printers.
  '(': (bytes) => {
    if (bytes[4]) return 'refused';
    return bytes.length < 5 || bytes.length < 5 + bytes[3] ? 'more' : 'unknown';
  },
};

/** The control codes that stay so while the others print characters. */
const staysControl = (code: number): boolean =>
  (code >= CODE.bell && code <= CODE.shiftIn) ||
  (code >= CODE.dc1 && code <= CODE.dc4) ||
  code === CODE.escape ||
  code === CODE.cancel;

export const ESCP: CommandSet = {
  eightBits: true,

  code(byte: number, mechanism: Mechanism): Outcome {
    const { escp } = mechanism.state;
    const low = byte & SEVEN_BITS;
    const isCharacter = low >= CODE.space && (low !== CODE.delete || (byte >= BIT_7 && escp.graphicsTable));
    if (isCharacter) typeEscp(escp.bit7 === null ? byte : low | escp.bit7, mechanism);
    else if (low < CODE.space && (byte >= BIT_7 ? escp.highCodesPrint : escp.lowCodesPrint && !staysControl(low))) {
      typeEscp(byte, mechanism);
    } else if (low === CODE.escape) return 'more';
    else if (CONTROL_CODES[low]) CONTROL_CODES[low](mechanism);
    else if (!leavesNoMark(low)) return 'unknown';
    return 'done';
  },

  sequence(bytes: readonly number[], mechanism: Mechanism): Outcome {
    const [, code, first, second] = bytes;
    const letter = String.fromCharCode(code);
    const long = LONG_COMMANDS[letter];
    if (long) return long(bytes, mechanism);
    const toggle = SWITCHES[letter];
    const command: Command | undefined = toggle
      ? (m, n) => digit(n) <= 1 && toggle(m, digit(n) === 1)
      : (WITH_ONE_VALUE[letter] ?? WITH_TWO_VALUES[letter]);
    if (!command) return shortSequence(SHORT_COMMANDS, bytes, mechanism);
    if (bytes.length < (WITH_TWO_VALUES[letter] ? 4 : 3)) return 'more';
    if (command(mechanism, first, second) === false) return 'refused';
    // For a printer whose command has no value, this is a letter of the text.
    if (/[A-Za-z]/.test(String.fromCharCode(first))) mechanism.doubts++;
    return 'done';
  },
};
