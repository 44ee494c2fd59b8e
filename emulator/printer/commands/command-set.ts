/** What a printer's command set is, and the codes that all of them treat alike. */
import type { Mechanism } from '../mechanism';

export const CODE = {
  nul: 0x00,
  etx: 0x03,
  bell: 0x07,
  backspace: 0x08,
  tab: 0x09,
  lineFeed: 0x0a,
  verticalTab: 0x0b,
  formFeed: 0x0c,
  carriageReturn: 0x0d,
  shiftOut: 0x0e,
  shiftIn: 0x0f,
  dc1: 0x11,
  dc2: 0x12,
  dc3: 0x13,
  dc4: 0x14,
  cancel: 0x18,
  endOfFile: 0x1a,
  escape: 0x1b,
  space: 0x20,
  delete: 0x7f,
} as const;

export const SEVEN_BITS = 0x7f;
/** Our driver sends it on V.24 whatever printer is there, so all of them take it. */
export const DIABLO_RESET = '\x1b\rP';

/** What a code that is skipped counts against a printer when a job is recognised. A doubt usually counts 1. */
export const UNKNOWN_WEIGHT = 4;

/**
 * `more` asks for the next byte of an escape sequence. Of one that is not understood, `unknown` skips all,
 * `interrupted` all but the last byte, and `refused` the first two; the rest is read afresh.
 */
export type Outcome = 'done' | 'more' | 'unknown' | 'interrupted' | 'refused';

/** The codes of one model. */
export interface CommandSet {
  /** Otherwise bit 7 is dropped. */
  readonly eightBits?: boolean;
  /** Any code outside an escape sequence. `more` starts one. */
  code(code: number, mechanism: Mechanism): Outcome;
  /** Called for each further byte, with all of them so far. */
  sequence(bytes: readonly number[], mechanism: Mechanism): Outcome;
}

/** ESC and one character. */
export type ShortCommands = Readonly<Partial<Record<string, (mechanism: Mechanism) => unknown>>>;

/** Padding, and codes that only make a noise or ask for an answer. */
export function leavesNoMark(code: number): boolean {
  return code === CODE.nul || code === CODE.etx || code === CODE.bell || code === CODE.endOfFile;
}

export const CONTROL_SEQUENCE = '['.charCodeAt(0);
const FIRST_FINAL = '@'.charCodeAt(0);
const LONGEST_SEQUENCE = 16;

/** How far ESC [ and its parameters have come. `done` if the last byte is the final one. */
export function controlSequenceEnd(bytes: readonly number[]): Outcome {
  const last = bytes[bytes.length - 1];
  if (bytes.length === 2) return 'more';
  if (last < CODE.space) return 'interrupted';
  if (last >= FIRST_FINAL) return 'done';
  return bytes.length < LONGEST_SEQUENCE ? 'more' : 'unknown';
}

/** Runs a sequence of two bytes, or the driver's reset. It skips any other without taking text with it. */
export function shortSequence(commands: ShortCommands, bytes: readonly number[], mechanism: Mechanism): Outcome {
  const [, code, third] = bytes;
  const command = commands[String.fromCharCode(code)];
  if (command) command(mechanism);
  else if (code === CONTROL_SEQUENCE) {
    const end = controlSequenceEnd(bytes);
    return end === 'done' ? 'unknown' : end;
  } else if (code !== CODE.carriageReturn) return code <= CODE.space ? 'interrupted' : 'unknown';
  else if (third === undefined) return 'more';
  else if (third === DIABLO_RESET.charCodeAt(2)) mechanism.reset();
  else {
    mechanism.moveTo(mechanism.state.leftMargin);
    return 'interrupted';
  }
  return 'done';
}
