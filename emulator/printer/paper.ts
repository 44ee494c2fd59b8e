/** Endless paper: it takes strikes and feeds, and is cut into pages only when they are asked for. */
import { type Charset, characterOf } from '../charset';
import { type FormFeedSpan, formOf, RAISED } from './forms';
import { LINE, type Page, type Strike } from './page';

/** How far the paper can be rolled back above the top of a sheet. */
const TOP_STOP = -6 * LINE;
/** Enough for the widest line, bold and underlined. */
export const MAX_STRIKES_IN_LINE = 2048;

// A strike is kept as one small integer, since a long job has millions.
const CODE_BITS = 7;
const STYLE_BITS = 3;
const CODE_MASK = (1 << CODE_BITS) - 1;
const STYLE_MASK = (1 << STYLE_BITS) - 1;

/** The pages of a job. No blank one comes first or last. */
export interface Pages {
  readonly count: number;
  page(index: number): Page;
}

class Section implements FormFeedSpan {
  readonly rows = new Map<number, number[]>();
  fed = 0;
  firstInk = Number.POSITIVE_INFINITY;
  lastInk = Number.NEGATIVE_INFINITY;
  endsInFormFeed = false;
  /** The page length that the program asked the printer for. */
  declaredForm: number | null = null;
  /** Form feeds since the last section with ink. */
  blankSheetsBefore = 0;

  hasInkAt(y: number): boolean {
    return this.rows.has(y);
  }

  strikes(index: number, form: number, wheel: Charset): Strike[] {
    const top = index * form;
    const strikes: Strike[] = [];
    for (let y = index === 0 ? TOP_STOP : -RAISED; y < form - RAISED; y++) {
      for (const packed of this.rows.get(top + y) ?? []) {
        const character = characterOf(packed & CODE_MASK, wheel);
        strikes.push({
          x: packed >> (CODE_BITS + STYLE_BITS),
          y,
          character,
          style: (packed >> CODE_BITS) & STYLE_MASK,
        });
      }
    }
    return strikes;
  }
}

export class Paper {
  /** Each has ink. */
  private readonly finished: Section[] = [];
  private current = new Section();

  /** The print line's height, from the last form feed. */
  get y(): number {
    return this.current.fed;
  }

  get isBlank(): boolean {
    return this.finished.length === 0 && this.current.rows.size === 0;
  }

  /** Negative rolls back. */
  feed(distance: number): void {
    this.current.fed = Math.max(TOP_STOP, this.current.fed + distance);
  }

  /** Gives false if the line has its limit of strikes. `form` is the page length that the printer is set to. */
  strike(x: number, code: number, style: number, form: number | null): boolean {
    const section = this.current;
    let row = section.rows.get(section.fed);
    if (!row) {
      row = [];
      section.rows.set(section.fed, row);
      section.firstInk = Math.min(section.firstInk, section.fed);
      section.lastInk = Math.max(section.lastInk, section.fed);
      section.declaredForm = form;
    }
    if (row.length >= MAX_STRIKES_IN_LINE) return false;
    row.push((((x << STYLE_BITS) | style) << CODE_BITS) | code);
    return true;
  }

  /** Ejects the sheet, even a blank one. */
  formFeed(): void {
    if (this.current.rows.size > 0) this.current.endsInFormFeed = true;
    else if (this.finished.length > 0) this.current.blankSheetsBefore++;
    this.newSheet();
  }

  /** What comes next is printed at the top of a sheet: this one, if it is still blank. */
  newSheet(): void {
    if (this.current.rows.size === 0) {
      this.current.fed = 0;
      return;
    }
    this.finished.push(this.current);
    this.current = new Section();
  }

  /** Cuts what has been printed so far. `pageLines` null finds the page length by itself. */
  pages(wheel: Charset, pageLines: number | null): Pages {
    const sections = this.current.rows.size > 0 ? [...this.finished, this.current] : this.finished;
    let count = 0;
    const cuts = sections.map((section, position) => {
      const form = pageLines === null ? (section.declaredForm ?? formOf(section)) : pageLines * LINE;
      const pageAt = (y: number): number => Math.max(0, Math.floor((y + RAISED) / form));
      const start = position === 0 ? -pageAt(section.firstInk) : count + section.blankSheetsBefore;
      count = start + pageAt(section.lastInk) + 1;
      return { section, form, start, end: count };
    });
    return {
      count,
      page(index: number): Page {
        const cut = cuts.find(({ end }) => index < end);
        return cut && index >= cut.start ? cut.section.strikes(index - cut.start, cut.form, wheel) : [];
      },
    };
  }
}
