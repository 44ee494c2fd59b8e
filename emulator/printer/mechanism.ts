/** What all the printers have: a carriage, a platen and a ribbon. Their command sets drive it. */
import { MAX_PAGE_LINES, STANDARD_LINES } from './forms';
import { COLUMN, LINE, STYLE } from './page';
import { Paper } from './paper';

export const CODE = {
  nul: 0x00,
  etx: 0x03,
  bell: 0x07,
  backspace: 0x08,
  tab: 0x09,
  lineFeed: 0x0a,
  verticalTab: 0x0b,
  formFeed: 0x0c,
  carriageReturn: 0x0d,
  endOfFile: 0x1a,
  escape: 0x1b,
  space: 0x20,
  delete: 0x7f,
} as const;

/** Wider than any real carriage, so that no line is cut; a character beyond it starts a new line. */
export const CARRIAGE = 255 * COLUMN;
const DEFAULT_TAB = 8 * COLUMN;
const MAX_TAB_STOPS = 256;

/** What a printer remembers from one job to the next. Plain data. */
export interface PrinterState {
  x: number;
  leftMargin: number;
  /** Advance of a character and of a line. */
  hmi: number;
  vmi: number;
  style: number;
  backward: boolean;
  graphics: boolean;
  tabStops: number[];
  /** Page length, if a program has set one. */
  form: number | null;
  /** An escape sequence that is not yet complete, ESC included. */
  sequence: number[];
}

export function initialState(): PrinterState {
  return {
    x: 0,
    leftMargin: 0,
    hmi: COLUMN,
    vmi: LINE,
    style: 0,
    backward: false,
    graphics: false,
    tabStops: [],
    form: null,
    sequence: [],
  };
}

/** `more` asks for the next byte of an escape sequence. */
export type Outcome = 'done' | 'unknown' | 'more';

/** The codes of one model. */
export interface CommandSet {
  /** Any 7-bit code outside an escape sequence. For ESC, `more` starts one. */
  code(code: number, mechanism: Mechanism): Outcome;
  /** Called for each further byte, with all of them so far. */
  sequence(bytes: readonly number[], mechanism: Mechanism): Outcome;
}

export class Mechanism {
  readonly paper = new Paper();
  /** Strikes that found their line full. */
  lostStrikes = 0;

  constructor(public state: PrinterState) {}

  /** As after switching on, with the paper at the top of a sheet. */
  reset(): void {
    this.state = initialState();
    this.paper.newSheet();
  }

  /** Prints without moving on. */
  strike(code: number): void {
    const { state, paper } = this;
    if (state.x >= CARRIAGE) {
      state.x = 0;
      paper.feed(state.vmi);
    }
    if (!paper.strike(state.x, code, state.style, state.form)) this.lostStrikes++;
  }

  moveTo(x: number): void {
    this.state.x = Math.min(Math.max(x, 0), CARRIAGE);
  }

  move(distance: number): void {
    this.moveTo(this.state.x + distance);
  }

  /** Rolls to a height on the present page. */
  feedTo(y: number): void {
    const form = this.state.form ?? STANDARD_LINES * LINE;
    this.paper.feed(y - (this.paper.y % form));
  }

  /** A length that no paper has takes the setting off again. */
  setForm(length: number): void {
    this.state.form = length >= LINE && length <= MAX_PAGE_LINES * LINE ? length : null;
  }

  setRed(red: boolean): void {
    this.state.style = (this.state.style & ~STYLE.red) | (red ? STYLE.red : 0);
  }

  /** To the next stop; while none is set, there is one every eight columns. */
  tab(): void {
    const { x, tabStops } = this.state;
    if (tabStops.length === 0) this.moveTo(x - (x % DEFAULT_TAB) + DEFAULT_TAB);
    else this.moveTo(tabStops.find((stop) => stop > x) ?? x);
  }

  setTabStop(set: boolean): void {
    const { x, tabStops } = this.state;
    const others = tabStops.filter((stop) => stop !== x);
    this.state.tabStops = set && others.length < MAX_TAB_STOPS ? [...others, x].sort((a, b) => a - b) : others;
  }
}

/** Padding, and codes that only make a noise or ask for an answer. */
export function leavesNoMark(code: number): boolean {
  return code === CODE.nul || code === CODE.etx || code === CODE.bell || code === CODE.endOfFile;
}
