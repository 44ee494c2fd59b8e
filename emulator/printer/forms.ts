/**
 * Where to cut paper that came without form feeds. A real printer never needs to know: its paper has the length that
 * the author chose. Here the length is read off the print.
 */
import { LINE } from './page';

/** WordStar's default, and the length of a Letter sheet. */
export const STANDARD_LINES = 66;
/** The most that a user or a program may ask for. */
export const MAX_PAGE_LINES = 255;
/** Fanfold of 12 inches, the longest paper that these printers were fed. */
const LONGEST_LINES = 72;
const SHORTEST_LINES = 48;
const USUAL_FORMS = [STANDARD_LINES * LINE, LONGEST_LINES * LINE];
const OTHER_FORMS = Array.from({ length: LONGEST_LINES - SHORTEST_LINES }, (_, i) => (LONGEST_LINES - 1 - i) * LINE);

/** Print this close above a cut is a superscript in the first line of the next page. */
export const RAISED = LINE / 2;

/** The paper between two form feeds. */
export interface FormFeedSpan {
  /** How far the paper was fed. */
  readonly fed: number;
  /** The height of the lowest strike. */
  readonly lastInk: number;
  readonly endsInFormFeed: boolean;
  hasInkAt(y: number): boolean;
}

/** The length of one page, in 1/48 inch. */
export function formOf(span: FormFeedSpan): number {
  const longest = LONGEST_LINES * LINE;
  const fitsOneSheet = span.lastInk < longest - RAISED;
  if (fitsOneSheet && span.endsInFormFeed) return longest;

  const cutsCleanly = (form: number): boolean => hasBottomMargins(span, form);
  return (
    [...USUAL_FORMS, ...OTHER_FORMS].find((form) => hasFullPages(span, form)) ??
    USUAL_FORMS.find(cutsCleanly) ??
    (fitsOneSheet ? longest : STANDARD_LINES * LINE)
  );
}

/** The usual page length that a word processor has filled the span with, if any. */
export function filledFormOf(span: FormFeedSpan): number | undefined {
  return USUAL_FORMS.find((form) => hasFullPages(span, form));
}

/** A word processor feeds its last page to the end. */
function hasFullPages(span: FormFeedSpan, form: number): boolean {
  return span.fed > span.lastInk && span.fed % form === 0 && hasBottomMargins(span, form);
}

/** Whether the last line of every page would be empty. */
function hasBottomMargins(span: FormFeedSpan, form: number): boolean {
  for (let end = form; end - LINE <= span.lastInk; end += form) {
    for (let y = end - LINE; y < end - RAISED; y++) if (span.hasInkAt(y)) return false;
  }
  return true;
}
