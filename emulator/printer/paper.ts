/** Endless paper: it takes strikes and feeds, and is cut into pages only when they are asked for. */
import { type Charset, characterOf } from '../charset';
import { cut, type Span } from './cutting';
import { RAISED } from './forms';
import { FINE_ACROSS, FINE_DOWN, type Glyph, LINE, type Page, type Strike } from './page';

/** How far the paper can be rolled back above the top of a sheet. */
const TOP_STOP = -6 * LINE;
/** Enough for the widest line, bold and underlined. */
export const MAX_STRIKES_IN_LINE = 2048;

/** A strike is kept as one integer, since a long job has millions: the number of its type times this, plus its place. */
const PLACES = 1 << 17;

/** The pages of a job. No blank one comes first or last. */
export interface Pages {
  readonly count: number;
  page(index: number): Page;
}

export interface Type extends Glyph {
  /** The character is named in ASCII, and the wheel that the user has chosen may have another in its place. */
  readonly onWheel: boolean;
}

export interface PlacedType {
  readonly x: number;
  readonly type: Type;
}

const fine = (height: number): number => Math.round(height * FINE_DOWN);

class Section implements Span {
  /** By height, in fine steps. */
  readonly rows = new Map<number, number[]>();
  fed = 0;
  firstInk = Number.POSITIVE_INFINITY;
  lastInk = Number.NEGATIVE_INFINITY;
  /** The same before the newest row was begun. */
  inkBefore = { firstInk: this.firstInk, lastInk: this.lastInk };
  endsInFormFeed = false;
  declaredForm: number | null = null;
  blankSheetsBefore = 0;

  hasInkAt(y: number): boolean {
    for (let at = fine(y); at < fine(y + 1); at++) if (this.rows.has(at)) return true;
    return false;
  }
}

export class Paper {
  /** Each has ink. */
  private readonly finished: Section[] = [];
  private current = new Section();
  private readonly types: Type[] = [];
  private readonly typeNumbers = new Map<string | number, number>();

  /** The print line's height, from the last form feed. */
  get y(): number {
    return this.current.fed;
  }

  get isBlank(): boolean {
    return this.finished.length === 0 && this.current.rows.size === 0;
  }

  private get row(): number[] | undefined {
    return this.current.rows.get(fine(this.y));
  }

  /** The place of the print line's rightmost strike. Null if it has none. */
  get lineEnd(): number | null {
    return this.row ? Math.max(...this.row.map((packed) => packed % PLACES)) / FINE_ACROSS : null;
  }

  /** Negative rolls back. */
  feed(distance: number): void {
    this.current.fed = Math.max(TOP_STOP, fine(this.y + distance) / FINE_DOWN);
  }

  /** Gives false if the line has its limit of strikes. `form` is the page length that the printer is set to. */
  strike(x: number, type: Type, form: number | null): boolean {
    const section = this.current;
    let { row } = this;
    if (!row) {
      row = [];
      section.rows.set(fine(section.fed), row);
      section.inkBefore = { firstInk: section.firstInk, lastInk: section.lastInk };
      section.firstInk = Math.min(section.firstInk, section.fed);
      section.lastInk = Math.max(section.lastInk, section.fed);
      section.declaredForm = form;
    }
    if (row.length >= MAX_STRIKES_IN_LINE) return false;
    row.push(this.numberOf(type) * PLACES + Math.round(x * FINE_ACROSS));
    return true;
  }

  /** Undoes strikes that were made since the paper last moved. */
  takeBack(count: number): PlacedType[] {
    const { row, current } = this;
    if (!row || count === 0) return [];
    const taken = row.splice(-count).map((packed) => this.unpack(packed));
    if (row.length === 0) {
      current.rows.delete(fine(this.y));
      Object.assign(current, current.inkBefore);
    }
    return taken;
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
    const { finished, current } = this;
    const cuts =
      current.rows.size > 0 ? cut([...finished, current], pageLines, 0) : cut(finished, pageLines, current.fed);
    const page = (index: number): Page => {
      const found = cuts.find(({ end }) => index < end);
      if (!found || index < found.start) return [];
      const { form, parts, start, end } = found;
      const top = (index - start) * form;
      const from = index === start ? top + TOP_STOP : top - RAISED;
      const to = index === end - 1 ? Number.POSITIVE_INFINITY : top + form - RAISED;
      return parts.flatMap(({ span, offset }) => this.strikes(span, from - offset, to - offset, top - offset, wheel));
    };
    return { count: cuts.at(-1)?.end ?? 0, page };
  }

  /** Those from one height to before another, measured from `top`. */
  private strikes({ rows, firstInk, lastInk }: Section, from: number, to: number, top: number, wheel: Charset): Page {
    const strikes: Strike[] = [];
    const end = Math.min(fine(to), fine(lastInk) + 1);
    for (let at = fine(Math.max(from, firstInk)); at < end; at++) {
      const row = rows.get(at);
      if (!row) continue;
      const y = (at - fine(top)) / FINE_DOWN;
      for (const packed of row) {
        const { x, type } = this.unpack(packed);
        const { style, matrix } = type;
        const character = type.onWheel ? characterOf(type.character.charCodeAt(0), wheel) : type.character;
        strikes.push(matrix ? { x, y, character, style, matrix } : { x, y, character, style });
      }
    }
    return strikes;
  }

  private numberOf(type: Type): number {
    const { character, style, onWheel, matrix } = type;
    const plain = ((2 * style + Number(onWheel)) << 16) | character.charCodeAt(0);
    const key = matrix ? `${plain} ${matrix.width} ${matrix.step} ${matrix.columns}` : plain;
    let number = this.typeNumbers.get(key);
    if (number === undefined) {
      number = this.types.push(type) - 1;
      this.typeNumbers.set(key, number);
    }
    return number;
  }

  private unpack(packed: number): PlacedType {
    return { x: (packed % PLACES) / FINE_ACROSS, type: this.types[Math.floor(packed / PLACES)] };
  }
}
