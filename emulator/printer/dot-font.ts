/**
 * The matrix printers' font, which is our own design: nine pins high and nine half-steps wide, in a cell of twelve.
 * Capitals take the top seven pins.
 */
import shapes from '../../assets/dot-font.txt?raw';

const WIDTH = 9;
const CELL = 12;
const CAPITAL_ROWS = 7;
/** A line of box drawing reaches the next line of print. */
const BOX_ROWS = 12;
const REPLACEMENT = '■';

/** From the top; each has the half-steps at which there is a dot. */
type Rows = number[][];

/** Five places are the whole steps, four those between them, and nine are all. */
function rowOf(places: string): number[] {
  const at = (index: number): number => (places.length === WIDTH ? index : 2 * index + (places.length === 4 ? 1 : 0));
  return Array.from(places).flatMap((place, index) => (place === '#' ? [at(index)] : []));
}

const DRAWN = new Map<string, Rows>(
  shapes
    .split(/\r?\n/)
    .filter(Boolean)
    .map((line) => [line[0], line.slice(2).split(/ +/).map(rowOf)]),
);

/** The two rows above a letter, by combining character. */
const ACCENTS: Readonly<Partial<Record<string, readonly string[]>>> = {
  '\u0300': ['.#...', '..#..'],
  '\u0301': ['...#.', '..#..'],
  '\u0302': ['..#..', '.#.#.'],
  '\u0303': ['.#..#', '#.##.'],
  '\u0308': ['.#.#.', '.....'],
  '\u030a': ['.##.', '.##.'],
};
const CEDILLA = ['..#..', '.#...'];

function accented(character: string): Rows | undefined {
  const [letter, mark] = character.normalize('NFD');
  const rows = DRAWN.get(letter);
  if (!rows || !mark) return undefined;
  const accent = ACCENTS[mark];
  if (!accent) return [...rows.slice(0, CAPITAL_ROWS), ...CEDILLA.map(rowOf)];
  // A capital gives up two of its rows.
  const body = letter < 'a' ? rows.filter((_, row) => row !== 1 && row !== 5) : rows.slice(2);
  return [...accent.map(rowOf), ...body];
}

/** Each character, and its lines up, down, left and right: none, single or double. */
const BOXES =
  '│1100 ┤1110 ╡1120 ╢2210 ╖0210 ╕0120 ╣2220 ║2200 ╗0220 ╝2020 ╜2010 ╛1020 ┐0110 └1001 ┴1011 ┬0111 ├1101 ─0011 ┼1111 ' +
  '╞1102 ╟2201 ╚2002 ╔0202 ╩2022 ╦0222 ╠2202 ═0022 ╬2222 ╧1022 ╨2011 ╤0122 ╥0211 ╙2001 ╘1002 ╒0102 ╓0201 ╫2211 ╪1122 ' +
  '┘1010 ┌0101';
const CENTRE = 4;

function boxDrawing(character: string): ((column: number, row: number) => boolean) | undefined {
  const arms = BOXES.split(' ').find((entry) => entry[0] === character);
  if (!arms) return undefined;
  const [up, down, left, right] = Array.from(arms.slice(1), Number);
  return (column, row) => {
    const [x, y] = [(column - CENTRE) / 2, row - CENTRE];
    // A double line is the outline of a band three dots wide.
    const inBand = (reach: number, weight: number): boolean =>
      (Math.abs(x) <= reach && ((up === weight && y <= reach) || (down === weight && y >= -reach))) ||
      (Math.abs(y) <= reach && ((left === weight && x <= reach) || (right === weight && x >= -reach)));
    return inBand(0, 1) || (inBand(1, 2) && !inBand(0, 2));
  };
}

const AREAS: Readonly<Partial<Record<string, (column: number, row: number) => boolean>>> = {
  '░': (column, row) => row % 2 === 0 && (column + row) % 4 === 0,
  '▒': (column, row) => (column / 2 + row) % 2 === 0,
  '▓': (column, row) => row % 2 === 1 || (column + row) % 4 !== 0,
  '█': () => true,
  '▄': (_, row) => row >= BOX_ROWS / 2,
  '▀': (_, row) => row < BOX_ROWS / 2,
  '▌': (column) => column < CELL / 2,
  '▐': (column) => column >= CELL / 2,
};

function fillingTheCell(character: string): Rows | undefined {
  const hasDot = AREAS[character] ?? boxDrawing(character);
  const wholeSteps = Array.from({ length: CELL / 2 }, (_, index) => 2 * index);
  return hasDot && Array.from({ length: BOX_ROWS }, (_, row) => wholeSteps.filter((column) => hasDot(column, row)));
}

const made = new Map<string, string>([[' ', '']]);

/** One character code for each column, with the top pin in bit 0. */
export function columnsOf(character: string): string {
  let columns = made.get(character);
  if (columns === undefined) {
    const rows = DRAWN.get(character) ?? accented(character) ?? fillingTheCell(character) ?? DRAWN.get(REPLACEMENT);
    const pins = new Array<number>(CELL).fill(0);
    for (const [row, places] of (rows ?? []).entries()) for (const place of places) pins[place] |= 1 << row;
    columns = String.fromCharCode(...pins);
    made.set(character, columns);
  }
  return columns;
}

/** Whether it joins its neighbours, as box drawing does. */
export function fillsTheCell(character: string): boolean {
  return character >= '─' && character < REPLACEMENT;
}
