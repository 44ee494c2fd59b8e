/** TEXT at work on a disk in B. Texts are strings of bytes, as they are in a file. */
import type { MachineConfig } from '../../../../../emulator/config';
import { assembleSource } from '../../../../../emulator/cpa/sources';
import type { MachineState } from '../../../../../emulator/machine';
import { dataDisk } from '../../../../support/boot';
import { bootCpa, type CpaDriver } from '../../../../support/cpa';
import { diskIn, workOn } from '../../../../support/guest-files';

export const { symbols } = assembleSource('TEXT.MAC');

/** `^K` for a control code, and `^?` for DEL. */
export const keys = (text: string) =>
  text.replace(/\^([A-Z[?])/g, (_, letter) => String.fromCharCode(letter.charCodeAt(0) ^ 0x40));

export const fileOf = (name: string, text: string) => ({ name, bytes: Buffer.from(text, 'latin1') });

export const diskOf = (files: Record<string, string>, format = '5-800k') =>
  dataDisk(
    format,
    Object.entries(files).map(([name, text]) => fileOf(name, text)),
  );

export const stored = (driver: CpaDriver, name: string, drive = 'B') =>
  Buffer.from(diskIn(driver, drive).bytes(name)).toString('latin1').split('\x1a')[0];

/** At the prompt of B, which holds the files. */
export function atPrompt(files: Record<string, string> = {}, config?: Partial<MachineConfig>): CpaDriver {
  const driver = bootCpa({ config });
  workOn(driver, { B: diskOf(files) });
  return driver;
}

export function press(driver: CpaDriver, text: string): void {
  driver.type(keys(text));
  driver.waitForInput();
}

const started = new Map<string, { driver: CpaDriver; state: MachineState }>();

/** Editing B:T, which is new unless it has a text. The same arguments give the same machine again, as it was. */
export function editing(text?: string, options = '', config?: Partial<MachineConfig>): CpaDriver {
  const key = JSON.stringify([text, options, config]);
  if (!started.has(key)) {
    const driver = atPrompt(text === undefined ? {} : { T: text }, config);
    press(driver, `A:TEXT T ${options}\r`);
    started.set(key, { driver, state: driver.machine.save() });
  }
  const { driver, state } = started.get(key);
  driver.machine.restore(state);
  return driver;
}

/** What is in memory before and after the cursor, where a hard return is a bare LF. */
export function aroundCursor(driver: CpaDriver): [string, string] {
  const [gap, gapEnd, end] = [symbols.GAPBEG, symbols.GAPEND, symbols.TEXTEND].map((at) => driver.word(at));
  const between = (from, to) => Buffer.from(driver.bytes(from, to - from)).toString('latin1');
  return [between(symbols.TEXTBEG, gap), between(gapEnd, end - 2)];
}

export const inMemory = (driver: CpaDriver) => aroundCursor(driver).join('');

/** Without bit 7, but with `_` for a soft space and `/` for a soft return. */
export const legible = (text: string) =>
  text
    .replaceAll('\xa0', '_')
    .replaceAll('\x8d\n', '/')
    .replace(/[\x80-\xff]/g, (character) => String.fromCharCode(character.charCodeAt(0) & 0x7f));

const STATUS_ROW = 5;
export const statusOf = (driver: CpaDriver) => driver.screen()[STATUS_ROW];
export const rulerOf = (driver: CpaDriver) => driver.screen()[STATUS_ROW + 1];

const WORDS = 'a of the wheel letter Gr}~e |ffnen typewriter well-known it. daisy office, computer 1985'.split(' ');

export function wordsFrom(seed: number, count: number): string {
  let state = seed;
  return Array.from({ length: count }, () => {
    state = (state * 75 + 74) % 65537;
    return WORDS[state % WORDS.length];
  }).join(' ');
}
