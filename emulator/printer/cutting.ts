/** Which stretches of paper make which pages. */
import { type FormFeedSpan, formOf, RAISED } from './forms';
import { LINE } from './page';

/** After so many lines of plain text, CP/A's driver sends a form feed of its own. */
const DRIVER_LINES = 67;
/** Up to this page length, one more line is a page in its own right. */
const SHORT_PAGE_LINES = 4;

export interface Span extends FormFeedSpan {
  readonly firstInk: number;
  /** The page length that the program asked the printer for. */
  readonly declaredForm: number | null;
  /** Form feeds since the last span with ink. */
  readonly blankSheetsBefore: number;
}

interface Part<S> {
  readonly span: S;
  /** From the top of the first part. */
  readonly offset: number;
}

/** The pages from `start` to before `end`. The last takes all that is left. */
export interface Cut<S> {
  readonly parts: readonly Part<S>[];
  readonly form: number;
  readonly start: number;
  readonly end: number;
}

/** `pageLines` is the user's choice, and replaces the driver's page breaks. */
export function cut<S extends Span>(spans: readonly S[], pageLines: number | null): Cut<S>[] {
  let end = 0;
  return joined(spans, pageLines !== null).map((parts, position) => {
    const [{ span: first }] = parts;
    const { span: last, offset } = parts[parts.length - 1];
    const form = pageLines === null ? (first.declaredForm ?? formOf(first)) : pageLines * LINE;
    const pageAt = (y: number): number => Math.max(0, Math.floor((y + RAISED) / form));
    const firstPage = pageAt(first.firstInk);
    const lastInk = offset + last.lastInk;
    // A single line before a form feed stays on the page that it was meant for.
    const keepsLastLine = (pageLines ?? 0) > SHORT_PAGE_LINES && last.endsInFormFeed;
    const lastPage = Math.max(firstPage, pageAt(keepsLastLine ? lastInk - LINE : lastInk));
    const start = position === 0 ? -firstPage : end + first.blankSheetsBefore;
    end = start + lastPage + 1;
    return { parts, form, start, end };
  });
}

function joined<S extends Span>(spans: readonly S[], acrossDriverBreaks: boolean): Part<S>[][] {
  const groups: Part<S>[][] = [];
  for (const span of spans) {
    const group = groups.at(-1) ?? [];
    const before = group.at(-1);
    const atDriverBreak = before?.span.endsInFormFeed && before.span.fed === DRIVER_LINES * LINE;
    if (acrossDriverBreaks && atDriverBreak && span.blankSheetsBefore === 0) {
      group.push({ span, offset: before.offset + before.span.fed });
    } else groups.push([{ span, offset: 0 }]);
  }
  return groups;
}
