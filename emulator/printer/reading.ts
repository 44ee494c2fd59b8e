/**
 * Reads a page as a person would. It looks only at where the ink is, so the order of the strikes, the direction of
 * the carriage and the codes that moved it make no difference.
 */
import { COLUMN, LINE, type Page, STYLE, type Strike, widthOf } from './page';

/** Strikes no further apart than this are one character: shadow print is up to 2/60 inch wide. */
const SAME_PLACE = 4;
const SAME_HEIGHT = 1;
/** A character that stands this much further from its neighbour than is usual in the line starts a word. */
const WORD_GAP = COLUMN / 2;
/** Beyond this, evenly spaced characters are words of one letter. */
const WIDEST_PITCH = 18;
const UNDERLINE = '_';
const LETTER = /[\p{L}\d]/u;
/** What typists struck over a letter that the wheel lacked. */
const ACCENTS: Readonly<Record<string, string>> = {
  '"': '\u0308',
  "'": '\u0301',
  '`': '\u0300',
  '^': '\u0302',
  '~': '\u0303',
  ',': '\u0327',
};

/** The strike that stands for a character, and the text that it means. */
export interface Letter {
  readonly strike: Strike;
  readonly text: string;
  /** Whether it has `repeats`, and so looks as dark as they do. */
  readonly repeated: boolean;
}

export interface Line {
  readonly y: number;
  /** The usual distance from one character to the next. */
  readonly pitch: number;
  /** From left to right, superscripts and subscripts included. */
  readonly words: readonly (readonly Letter[])[];
}

/** Every strike of the page is in exactly one of the three. */
export interface PageText {
  readonly lines: readonly Line[];
  /** The same character again: bold, shadow print, double strike. */
  readonly repeats: readonly Strike[];
  /** Underlining, striking out, accents, plotted points and bit images. */
  readonly marks: readonly Strike[];
}

interface Row {
  readonly y: number;
  letters: Letter[];
}

interface Extras {
  readonly repeats: Strike[];
  readonly marks: Strike[];
}

export function read(page: Page): PageText {
  const extras: Extras = { repeats: [], marks: [] };
  const characters: Strike[] = [];
  for (const strike of page) (strike.character === '' ? extras.marks : characters).push(strike);
  const all = groupsOf(characters, (strike, first) => strike.y - first.y <= SAME_HEIGHT);
  const rows: Row[] = [];
  for (const [index, strikes] of all.entries()) {
    const [{ y }] = strikes;
    const isNear = (row?: Strike[]): boolean => !!row && Math.abs(row[0].y - y) <= LINE / 2 && isDotted(row);
    if (isDotted(strikes) && (isNear(all[index - 1]) || isNear(all[index + 1]))) extras.marks.push(...strikes);
    else for (const layer of layersOf(strikes, y)) rows.push({ y: layer.y, letters: lettersOf(layer.strikes, extras) });
  }
  return { lines: joinRaisedRows(rows).map(lineOf), ...extras };
}

/** Rows of nothing but full stops, closer than lines can be, are a plotted curve. */
function isDotted(row: readonly Strike[]): boolean {
  return row.every(({ character }) => character === '.');
}

/** Splits a sorted list into runs of neighbours that belong with the first of their run. */
function groupsOf<T>(items: readonly T[], belongs: (item: T, first: T, previous: T) => boolean): T[][] {
  const groups: T[][] = [];
  let group: T[] = [];
  for (const item of items) {
    if (group.length > 0 && belongs(item, group[0], group[group.length - 1])) group.push(item);
    else {
      group = [item];
      groups.push(group);
    }
  }
  return groups;
}

/** The strikes of one height, with those apart that are text of their own in the same place as other text. */
function layersOf(strikes: Strike[], y: number): { y: number; strikes: Strike[] }[] {
  strikes.sort((a, b) => a.x - b.x);
  const isStacked = (strike: Strike, index: number): boolean =>
    index > 0 && strike.x - strikes[index - 1].x <= SAME_PLACE;
  if (!strikes.some(isStacked)) return [{ y, strikes }];

  const having = (bits: number): Strike[] => strikes.filter(({ style }) => style & bits);
  const [raised, lowered] = [having(STYLE.superscript), having(STYLE.subscript)];
  const scripts = [
    { y: y - SAME_HEIGHT, strikes: raised },
    { y: y + SAME_HEIGHT, strikes: lowered },
  ];
  const apart = raised.length > 0 && lowered.length > 0 ? scripts : [{ y, strikes: overprintedWords(strikes) }];
  const taken = new Set(apart.flatMap((layer) => layer.strikes));
  const rest = { y, strikes: strikes.filter((strike) => !taken.has(strike)) };
  return [...apart, rest].filter((layer) => layer.strikes.length > 0);
}

/** Whole words over which another word was printed. Striking out with one letter makes no word. */
function overprintedWords(strikes: readonly Strike[]): Strike[] {
  const cells = groupsOf(strikes, (strike, first) => strike.x - first.x <= SAME_PLACE);
  const words = groupsOf(cells, ([strike], _, [previous]) => strike.x - previous.x < widthOf(previous) + WORD_GAP);
  return words.flatMap((word) => {
    if (word.some(({ length }) => length !== 2)) return [];
    const differing = word.filter(([below, above]) => below.character !== above.character);
    const isWord = (layer: number): boolean =>
      new Set(differing.map((cell) => cell[layer].character).filter((character) => LETTER.test(character))).size > 1;
    return isWord(0) && isWord(1) ? word.map(([below]) => below) : [];
  });
}

const byPlace = (a: Letter, b: Letter): number => a.strike.x - b.strike.x;

function lettersOf(strikes: Strike[], extras: Extras): Letter[] {
  const lettersIn = (some: Strike[]): Letter[] =>
    groupsOf(some, (strike, first) => strike.x - first.x <= SAME_PLACE).map((cell) => letterOf(cell, extras));
  const letters = lettersIn(strikes.filter(({ character }) => character !== UNDERLINE));
  const underlines = strikes.filter(({ character }) => character === UNDERLINE);
  if (underlines.length === 0) return letters;

  // A rule that touches no other character is text, such as the blank in a form.
  const blanks: Letter[] = [];
  for (const rule of groupsOf(
    underlines,
    (strike, _, previous) => strike.x - previous.x < widthOf(previous) + WORD_GAP,
  )) {
    const [from, to] = [rule[0].x - SAME_PLACE, rule[rule.length - 1].x + SAME_PLACE];
    if (letters.some(({ strike }) => strike.x >= from && strike.x <= to)) extras.marks.push(...rule);
    else blanks.push(...lettersIn(rule));
  }
  return [...letters, ...blanks].sort(byPlace);
}

function letterOf(cell: readonly Strike[], extras: Extras): Letter {
  if (cell.length === 1) return { strike: cell[0], text: cell[0].character, repeated: false };
  const main =
    cell.find(({ character }) => LETTER.test(character)) ?? cell.find(({ character }) => character !== '-') ?? cell[0];
  let text = main.character;
  for (const strike of cell) {
    if (strike === main) continue;
    (strike.character === main.character ? extras.repeats : extras.marks).push(strike);
    const accented = (text + (ACCENTS[strike.character] ?? '')).normalize();
    if (accented.length === 1) text = accented;
  }
  const repeated = cell.some((strike) => strike !== main && strike.character === main.character);
  return { strike: main, text, repeated };
}

/** A row up to half a line from a fuller one, and in its gaps, holds that one's superscripts or subscripts. */
function joinRaisedRows(rows: readonly Row[]): Row[] {
  const lines: { y: number; own: readonly Letter[]; letters: Letter[] }[] = [];
  for (const { y, letters } of [...rows].sort((a, b) => b.letters.length - a.letters.length)) {
    const line = lines.find((other) => Math.abs(other.y - y) <= LINE / 2 && !collide(other.own, letters));
    if (line) line.letters = [...line.letters, ...letters].sort(byPlace);
    else lines.push({ y, own: letters, letters });
  }
  return lines.sort((a, b) => a.y - b.y).map(({ y, own, letters }) => ({ y, letters: unstacked(letters, own) }));
}

/** A superscript above a subscript is read first, and whole. */
function unstacked(letters: Letter[], own: readonly Letter[]): Letter[] {
  if (letters.length === own.length) return letters;
  const inLine = new Set(own);
  return groupsOf(letters, (letter, first) => inLine.has(letter) === inLine.has(first)).flatMap((run) => {
    const stacked = run.some((letter, index) => index > 0 && byPlace(letter, run[index - 1]) <= SAME_PLACE);
    const depth = ({ strike }: Letter): number => strike.y + (strike.style & STYLE.subscript ? SAME_HEIGHT : 0);
    return stacked ? run.sort((a, b) => depth(a) - depth(b)) : run;
  });
}

function collide(some: readonly Letter[], others: readonly Letter[]): boolean {
  return others.some((other) => some.some((letter) => Math.abs(byPlace(letter, other)) <= SAME_PLACE));
}

/** From one character to the next, as if the first were neither wide nor narrow. */
function distance({ strike }: Letter, next: Letter): number {
  const width = widthOf(strike);
  return COLUMN + ((next.strike.x - strike.x - width) * COLUMN) / Math.min(width, COLUMN);
}

function lineOf({ y, letters }: Row): Line {
  const distances = letters
    .slice(1)
    .map((letter, index) => distance(letters[index], letter))
    .filter((length) => length > SAME_PLACE && length <= WIDEST_PITCH)
    .sort((a, b) => a - b);
  const pitch = distances[distances.length >> 1] ?? COLUMN;
  const follows = (letter: Letter, _: Letter, previous: Letter): boolean =>
    byPlace(letter, previous) > 0 && distance(previous, letter) < pitch + WORD_GAP;
  return { y, pitch, words: groupsOf(letters, follows) };
}
