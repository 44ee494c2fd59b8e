/** ESC/P: the commands that bring dots of their own, which are bit images and user-defined characters. */
import { CARRIAGE, type Mechanism } from '../mechanism';
import { STYLE, UNITS_ACROSS } from '../page';
import type { Outcome } from './command-set';

/** Dots to the inch, by mode. */
const DENSITIES = [60, 120, 120, 240, 80, 72, 90, 144];
/** In these the head is too fast to fire a pin twice in a row. */
const FAST_MODES = [2, 3];
/** Those of 24-pin printers, whose data is passed over. */
const MODES_OF_24_PINS = [32, 33, 38, 39, 40];
const IMAGE_LETTERS = 'KLYZ';
const NINTH_PIN = 0x100;

const CHARACTER_COLUMNS = 11;
const USES_TOP_PINS = 0x80;

/** A byte has the top pin in bit 7, and a column in bit 0. */
function pinsOf(byte: number): number {
  let pins = 0;
  for (let pin = 0; pin < 8; pin++) if (byte & (0x80 >> pin)) pins |= 1 << pin;
  return pins;
}

/** The two bytes before `start` count the columns. */
function image(bytes: readonly number[], mechanism: Mechanism, mode: number, start: number, size = 1): Outcome {
  if (bytes.length < start) return 'more';
  const count = bytes[start - 2] + 256 * bytes[start - 1];
  const step = UNITS_ACROSS / (DENSITIES[mode] ?? DENSITIES[3]);
  // No printer is that wide, so these bytes are text.
  if (count * step > CARRIAGE) return 'refused';
  if (bytes.length < start + count * size) return 'more';
  if (mode >= DENSITIES.length) return 'unknown';

  const { x, style, rightMargin } = mechanism.state;
  const pins: number[] = [];
  for (let index = 0; index < count && x + index * step < (rightMargin ?? CARRIAGE); index++) {
    const at = start + index * size;
    const column = pinsOf(bytes[at]) | (size === 2 && bytes[at + 1] & 0x80 ? NINTH_PIN : 0);
    pins.push(FAST_MODES.includes(mode) ? column & ~(pins[index - 1] ?? 0) : column);
  }
  while (pins.at(-1) === 0) pins.pop();
  if (pins.length > 0) {
    const matrix = { width: pins.length * step, step, columns: String.fromCharCode(...pins) };
    mechanism.put(x, { character: '', onWheel: false, style: style & STYLE.red, matrix });
  }
  mechanism.move(count * step);
  return 'done';
}

/** ESC & NUL, the first and the last code, and for each an attribute byte and its columns. */
function defineCharacters(bytes: readonly number[], { state }: Mechanism): Outcome {
  const [, , zero, from, to] = bytes;
  if (zero || to < from) return 'refused';
  const size = 1 + CHARACTER_COLUMNS;
  if (to === undefined || bytes.length < 5 + (to - from + 1) * size) return 'more';
  for (let code = from, at = 5; code <= to; code++, at += size) {
    const [attribute, ...data] = bytes.slice(at, at + size);
    const columns = String.fromCharCode(...data.map((byte) => pinsOf(byte) << (attribute & USES_TOP_PINS ? 0 : 1)));
    const [first, last] = [(attribute >> 4) & 7, attribute & 15];
    state.escp.userSet[code] = last > first ? { columns, first, last } : { columns, first: 0, last: CHARACTER_COLUMNS };
  }
  return 'done';
}

type LongCommand = (bytes: readonly number[], mechanism: Mechanism) => Outcome;

const withAssignedMode: LongCommand = (bytes, mechanism) => {
  const mode = mechanism.state.escp.imageModes[IMAGE_LETTERS.indexOf(String.fromCharCode(bytes[1]))];
  return image(bytes, mechanism, mode, 4);
};

export const DOT_COMMANDS: Readonly<Record<string, LongCommand>> = {
  ...Object.fromEntries(Array.from(IMAGE_LETTERS, (letter) => [letter, withAssignedMode])),
  '*': (bytes, m) => {
    if (MODES_OF_24_PINS.includes(bytes[2])) return image(bytes, m, bytes[2], 5, 3);
    return bytes[2] >= DENSITIES.length ? 'refused' : image(bytes, m, bytes[2], 5);
  },
  '^': (bytes, m) => (bytes[2] >= DENSITIES.length ? 'refused' : image(bytes, m, bytes[2], 5, 2)),
  '?': ([, , letter, mode], { state }) => {
    if (mode === undefined) return 'more';
    const index = IMAGE_LETTERS.indexOf(String.fromCharCode(letter));
    if (index < 0 || mode >= DENSITIES.length) return 'refused';
    state.escp.imageModes[index] = mode;
    return 'done';
  },
  '&': defineCharacters,
};
