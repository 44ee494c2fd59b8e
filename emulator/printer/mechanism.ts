/** What all the printers have: a carriage, a platen and a ribbon. Their command sets drive it. */
import { MAX_PAGE_LINES, STANDARD_LINES } from './forms';
import { COLUMN, FINE_ACROSS, FINE_DOWN, LINE, STYLE } from './page';
import { Paper, type PlacedType, type Type } from './paper';
import { initialState, type PrinterState } from './state';

/** Wider than any real carriage, so that no line is cut; a character beyond it starts a new line. */
export const CARRIAGE = 255 * COLUMN;
const DEFAULT_TAB = 8 * COLUMN;
const MAX_TAB_STOPS = 256;

function withStop(stops: readonly number[], stop: number, most: number): number[] {
  const others = stops.filter((other) => other !== stop);
  return others.length < most ? [...others, stop].sort((a, b) => a - b) : others;
}

export class Mechanism {
  readonly paper = new Paper();
  /** Counts every strike, even one that is taken back or lost. */
  strikes = 0;
  /** Strikes that found their line full. */
  lostStrikes = 0;
  /** The weight of the commands that this printer knows, but that speak for another. */
  doubts = 0;
  /** Where the last character of this line was underlined. */
  lastUnderline: number | null = null;
  /** The strikes since the carriage returned or the paper moved, which a real printer has not yet made. */
  private buffered = 0;

  /** Without `inked`, nothing is put on the paper. */
  constructor(
    public state: PrinterState,
    private readonly inked = true,
  ) {}

  /** As after switching on, with the paper at the top of a sheet. */
  reset(): void {
    this.state = initialState();
    this.endLine();
    this.paper.newSheet();
  }

  set(changes: Partial<PrinterState>): void {
    Object.assign(this.state, changes);
  }

  setStyle(bits: number, on: boolean): void {
    this.state.style = on ? this.state.style | bits : this.state.style & ~bits;
  }

  setRed(red: boolean): void {
    this.setStyle(STYLE.red, red);
  }

  /** Prints a character of the wheel without moving on. */
  strike(code: number): void {
    this.wrapAt(CARRIAGE, 0);
    this.put(this.state.x, { character: String.fromCharCode(code), style: this.state.style, onWheel: true });
  }

  /** Starts a new line at `margin` if the carriage has reached `limit`. */
  wrapAt(limit: number, margin: number): void {
    if (this.state.x < limit) return;
    this.state.x = margin;
    this.feed(this.state.vmi);
  }

  put(x: number, type: Type): void {
    if (!this.inked) return;
    this.strikes++;
    if (this.paper.strike(Math.min(Math.max(x, 0), CARRIAGE), type, this.state.form)) this.buffered++;
    else this.lostStrikes++;
  }

  /** Removes the line's last strikes, or all, and gives them in the order in which they were made. */
  takeBack(count = this.buffered): PlacedType[] {
    const taken = this.paper.takeBack(Math.min(count, this.buffered));
    this.buffered -= taken.length;
    return taken;
  }

  endLine(): void {
    this.buffered = 0;
    this.lastUnderline = null;
  }

  moveTo(x: number): void {
    this.state.x = Math.round(Math.min(Math.max(x, 0), CARRIAGE) * FINE_ACROSS) / FINE_ACROSS;
  }

  move(distance: number): void {
    this.moveTo(this.state.x + distance);
  }

  get form(): number {
    return this.state.form ?? STANDARD_LINES * LINE;
  }

  /** Of the print line on the present page. */
  get height(): number {
    return (Math.round(this.paper.y * FINE_DOWN) % Math.round(this.form * FINE_DOWN)) / FINE_DOWN;
  }

  /** Negative rolls back. Beyond the form's last line, it goes on to the next page. */
  feed(distance: number): void {
    const { lastLine } = this.state;
    this.endLine();
    if (lastLine !== null && distance > 0 && this.height + distance > lastLine) this.formFeed();
    else this.paper.feed(distance);
  }

  feedTo(height: number): void {
    this.feed(height - this.height);
  }

  formFeed(): void {
    this.endLine();
    this.paper.formFeed();
    this.paper.feed(this.state.topMargin);
  }

  /** A length that no paper has takes the setting off again. */
  setForm(length: number): void {
    this.state.form = length >= LINE && length <= MAX_PAGE_LINES * LINE ? length : null;
  }

  /** To the next stop; while none is set, there is one every eight columns. */
  tab(): void {
    const { x, tabStops } = this.state;
    if (tabStops.length === 0) this.moveTo(x - (x % DEFAULT_TAB) + DEFAULT_TAB);
    else this.moveTo(tabStops.find((stop) => stop > x) ?? x);
  }

  setTabStop(most = MAX_TAB_STOPS): void {
    this.state.tabStops = withStop(this.state.tabStops, this.state.x, most);
  }

  /** To the next stop, and after the last to the next page. Without stops it feeds a line. */
  verticalTab(stops: readonly number[] = this.state.verticalStops): void {
    const next = stops.find((stop) => Math.round((stop - this.height) * FINE_DOWN) > 0);
    if (stops.length === 0) this.feed(this.state.vmi);
    else if (next === undefined) this.formFeed();
    else this.feedTo(next);
  }

  setVerticalStop(): void {
    this.state.verticalStops = withStop(this.state.verticalStops, Math.max(this.height, 0), MAX_TAB_STOPS);
  }
}
