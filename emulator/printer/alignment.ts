/** Centred, right-aligned and justified lines. The line is printed as it comes, and moved when it is complete. */
import type { Mechanism } from './mechanism';
import { COLUMN, widthOf } from './page';
import type { PlacedType } from './paper';
import type { Alignment } from './state';

/** The right margin while none is set. */
const EIGHT_INCHES = 80 * COLUMN;
/** A smaller gap is within a word. */
const LEAST_SPACE = 4;

const endOf = ({ x, type }: PlacedType): number => x + widthOf(type);

export function rightMarginOf({ state }: Mechanism): number {
  return state.rightMargin ?? EIGHT_INCHES;
}

/** Takes the line's words off the paper, from left to right. */
function takeWords(mechanism: Mechanism): PlacedType[][] {
  const words: PlacedType[][] = [];
  let end = Number.NEGATIVE_INFINITY;
  for (const placed of mechanism.takeBack().sort((a, b) => a.x - b.x)) {
    if (placed.x >= end + LEAST_SPACE) words.push([]);
    words[words.length - 1].push(placed);
    end = Math.max(end, endOf(placed));
  }
  return words;
}

function putWords(mechanism: Mechanism, words: readonly PlacedType[][], alignment: Alignment): void {
  if (words.length === 0) return;
  const indent = words[0][0].x - mechanism.state.leftMargin;
  const room = Math.max(rightMarginOf(mechanism) - Math.max(...words[words.length - 1].map(endOf)), 0);
  for (const [index, word] of words.entries()) {
    const spread = (room * index) / Math.max(words.length - 1, 1);
    const shift = { left: 0, centre: (room - indent) / 2, right: room, justified: spread }[alignment];
    for (const { x, type } of word) mechanism.put(x + Math.round(shift), type);
  }
}

export function alignLine(mechanism: Mechanism, alignment: Alignment): void {
  if (alignment !== 'left') putWords(mechanism, takeWords(mechanism), alignment);
  mechanism.endLine();
}

/** Aligns a full line and starts the next, to which an unfinished word moves. */
export function breakLine(mechanism: Mechanism): void {
  const { state } = mechanism;
  const words = state.alignment === 'left' ? [] : takeWords(mechanism);
  const isUnfinished = words.length > 1 && words[words.length - 1].some((last) => endOf(last) + LEAST_SPACE > state.x);
  const carried = (isUnfinished && words.pop()) || [];
  putWords(mechanism, words, state.alignment);
  mechanism.feed(state.vmi);
  const shift = state.leftMargin - (carried[0]?.x ?? state.x);
  for (const { x, type } of carried) mechanism.put(x + shift, type);
  mechanism.move(shift);
}
