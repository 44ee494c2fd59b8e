/** The values that options of `a5120 run` take. Each parser throws commander's error for wrong usage. */
import { InvalidArgumentError } from 'commander';
import { DRIVE_LETTERS } from '../../../emulator/config';
import { untypable } from '../../../emulator/keyboard/characters';

/** One of `choices`, in any letter case. */
export function oneOf<T extends string>(choices: readonly T[]): (text: string) => T {
  return (text) => {
    const choice = choices.find((candidate) => candidate.toLowerCase() === text.toLowerCase());
    if (choice === undefined) throw new InvalidArgumentError(`Choose one of ${choices.join(', ')}.`);
    return choice;
  };
}

/** `B`, `b` or `B:` gives 1. */
export function parseDrive(text: string): number {
  return DRIVE_LETTERS.indexOf(oneOf(DRIVE_LETTERS)(text.replace(/:$/, '')));
}

/** `B=VALUE`. */
export function forDrive<T>(parse: (text: string) => T): (text: string) => { drive: number; value: T } {
  return (text) => {
    const [, letter, value] = /^([^=]*)=(.+)$/s.exec(text) ?? [];
    if (value === undefined) throw new InvalidArgumentError('Start with the drive and "=", as in B=...');
    return { drive: parseDrive(letter), value: parse(value) };
  };
}

/** For an option that may be given several times. */
export function repeated<T>(parse: (text: string) => T): (text: string, earlier?: T[]) => T[] {
  return (text, earlier = []) => [...earlier, parse(text)];
}

export function parseSeconds(text: string): number {
  if (!/^(\d+\.?\d*|\.\d+)$/.test(text)) throw new InvalidArgumentError('Give a number of seconds, such as 2 or 0.5.');
  return Number(text);
}

export function parseTypable(text: string): string {
  const missing = untypable(text);
  if (missing.length > 0) throw new InvalidArgumentError(`The A5120 has no key for ${missing.join(' ')}.`);
  return text;
}

const ESCAPES: Record<string, string> = { r: '\r', n: '\n', t: '\t', e: '\x1b', '\\': '\\' };

export function parseEscapedText(text: string): string {
  const plain = text.replace(/\\(x[0-7][0-9a-fA-F]|.?)/gs, (whole, code: string) => {
    const character = code.length === 3 ? String.fromCharCode(Number.parseInt(code.slice(1), 16)) : ESCAPES[code];
    if (character !== undefined) return character;
    throw new InvalidArgumentError(`"${whole}" starts none of \\r, \\n, \\t, \\e, \\\\ and \\x00 to \\x7F.`);
  });
  return parseTypable(plain);
}
