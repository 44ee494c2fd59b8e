/** What Robotron's ISO command sets share: ESC [, a decimal number, and a key of one or two characters. */
import type { Mechanism } from '../mechanism';
import { LINE, STYLE } from '../page';
import {
  CODE,
  CONTROL_SEQUENCE,
  type CommandSet,
  controlSequenceEnd,
  leavesNoMark,
  type Outcome,
  type ShortCommands,
  shortSequence,
} from './command-set';

/** Gives false for a number that it does not know. */
export type IsoCommand = (mechanism: Mechanism, n: number) => unknown;
export type IsoCommands = Readonly<Record<string, IsoCommand>>;
type Choices = Readonly<Partial<Record<number, number>>>;

export const EIGHT_LINES_TO_THE_INCH = 6;
export const LINE_SPACINGS: Choices = { 0: LINE, 5: EIGHT_LINES_TO_THE_INCH };
export const CLEAR_ALL_TABS = 3;

export const halfLines = ({ state }: Mechanism, n: number): number => (n * state.vmi) >> 1;

/** A command whose number chooses the advance of a character or a line. */
export function choosing(advance: 'hmi' | 'vmi', choices: Choices): IsoCommand {
  return (mechanism, n) => choices[n] !== undefined && mechanism.set({ [advance]: choices[n] });
}

export const ISO_COMMANDS: IsoCommands = {
  a: (m, n) => m.move(n * m.state.hmi),
  q: (m, n) => m.move(-n * m.state.hmi),
  '`': (m, n) => m.moveTo(n * m.state.hmi),
  e: (m, n) => m.feed(halfLines(m, n)),
  u: (m, n) => m.feed(-halfLines(m, n)),
  d: (m, n) => m.feedTo(halfLines(m, n)),
  '}': (m, n) => m.setForm(halfLines(m, n)),
  ' L': choosing('vmi', LINE_SPACINGS),
  g: (m, n) => n === CLEAR_ALL_TABS && m.set({ tabStops: [] }),
  // Requests for identity and status are answered at the port.
  c: () => true,
  n: () => true,
};

export const ISO_SHORT_COMMANDS: ShortCommands = {
  H: (m) => m.setTabStop(),
  E: (m) => {
    m.moveTo(0);
    m.feed(m.state.vmi);
  },
};

export function isoSequence(commands: IsoCommands, short: ShortCommands, largest = Infinity): CommandSet['sequence'] {
  return (bytes, mechanism) => {
    if (bytes[1] !== CONTROL_SEQUENCE) return shortSequence(short, bytes, mechanism);
    const end = controlSequenceEnd(bytes);
    if (end !== 'done') return end;
    const [, digits, key] = /^(\d{0,5})(.*)$/.exec(String.fromCharCode(...bytes.slice(2))) ?? [];
    const n = Number(digits);
    return Object.hasOwn(commands, key) && n <= largest && commands[key](mechanism, n) !== false ? 'done' : 'unknown';
  };
}

function advance({ state }: Mechanism): number {
  return state.style & STYLE.wide ? 2 * state.hmi : state.hmi;
}

/** What even the 1154 does. */
export function typeOrFeed(code: number, mechanism: Mechanism): Outcome {
  if (code >= CODE.space) {
    if (code > CODE.space) mechanism.strike(code);
    mechanism.move(advance(mechanism));
  } else if (code === CODE.carriageReturn) mechanism.moveTo(0);
  else if (code === CODE.lineFeed) mechanism.feed(mechanism.state.vmi);
  else if (code === CODE.verticalTab) mechanism.verticalTab();
  else if (code === CODE.formFeed) mechanism.formFeed();
  else if (!leavesNoMark(code)) return 'unknown';
  return 'done';
}

export function isoCode(code: number, mechanism: Mechanism): Outcome {
  if (code === CODE.escape) return 'more';
  if (code === CODE.delete) mechanism.reset();
  else if (code === CODE.backspace) mechanism.move(-advance(mechanism));
  else if (code === CODE.tab) mechanism.tab();
  else return typeOrFeed(code, mechanism);
  return 'done';
}
