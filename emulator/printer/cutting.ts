/** Which stretches of paper make which pages. */
import { type FormFeedSpan, filledFormOf, formOf, RAISED } from './forms';
import { LINE } from './page';

/** After so many lines of plain text, CP/A's driver sends a form feed of its own. */
const DRIVER_PAGE = 67 * LINE;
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

/** `pageLines` is the user's choice. `fedAfter` is the blank paper that follows the last form feed. */
export function cut<S extends Span>(spans: readonly S[], pageLines: number | null, fedAfter: number): Cut<S>[] {
  const groups = joinedAtDriverBreaks(spans);
  const stretches = groups.flatMap((parts) => {
    const form = pageLines === null ? programsForm(parts, parts === groups.at(-1) ? fedAfter : 0) : pageLines * LINE;
    if (form !== undefined) return [{ parts, form }];
    return parts.map(({ span }) => ({ parts: [{ span, offset: 0 }], form: span.declaredForm ?? formOf(span) }));
  });

  let end = 0;
  return stretches.map(({ parts, form }, position) => {
    const [{ span: first }] = parts;
    const { span: last, offset } = parts[parts.length - 1];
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

function joinedAtDriverBreaks<S extends Span>(spans: readonly S[]): Part<S>[][] {
  const groups: Part<S>[][] = [];
  for (const span of spans) {
    const group = groups.at(-1) ?? [];
    const before = group.at(-1)?.span;
    if (before?.endsInFormFeed && before.fed === DRIVER_PAGE && span.blankSheetsBefore === 0) {
      group.push({ span, offset: group.length * DRIVER_PAGE });
    } else groups.push([{ span, offset: 0 }]);
  }
  return groups;
}

/** The length of the pages that a program made without form feeds, and that the driver's breaks fell into. */
function programsForm(parts: readonly Part<Span>[], fedAfter: number): number | undefined {
  const { span: last, offset } = parts[parts.length - 1];
  if (parts.length === 1 || last.declaredForm !== null) return undefined;
  return filledFormOf({
    fed: offset + last.fed + (last.fed === DRIVER_PAGE ? fedAfter : 0),
    lastInk: offset + last.lastInk,
    endsInFormFeed: false,
    hasInkAt: (y) => parts[Math.floor(y / DRIVER_PAGE)]?.span.hasInkAt(y % DRIVER_PAGE) ?? false,
  });
}
