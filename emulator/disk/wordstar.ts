/**
 * WordStar documents as plain text. WordStar sets bit 7 on the last letter of a word and on the spaces and line ends
 * that it adds itself; control codes switch type styles, and lines that begin with a dot are print commands.
 */
import { codePage437 } from '../code-page-437';
import { textOf } from './bytes';

const SOFT_SPACE = '\xa0';
const SOFT_RETURN = '\x8d';
const BINDING_SPACE = '\x0f';
const BACKSPACE = '\b';
/** Bold, double strike and underline. */
const STYLE_CODES = [0x02, 0x04, 0x13];

const [ESCAPE, END_OF_EXTENDED] = [0x1b, 0x1c];
/** An extended character waits in the private use area, where nothing takes it for a space, a line end or an umlaut. */
const PRIVATE_USE = 0xe000;

/** From version 4 on, ESC x 1CH holds any character of code page 437. This tells whether `index` is that of an x. */
export function isExtendedCharacter(bytes: Uint8Array, index: number): boolean {
  return bytes[index - 1] === ESCAPE && (bytes[index + 1] & 0x7f) === END_OF_EXTENDED;
}

export function withExtendedCharacters(plain: string): string {
  return plain.replace(/[\ue000-\ue0ff]/g, (character) => codePage437(character.charCodeAt(0) - PRIVATE_USE));
}

/** Marks that no text of the host has: a soft line end or an extended character. */
export function isSurelyWordStar(bytes: Uint8Array): boolean {
  return textOf(bytes).includes(`${SOFT_RETURN}\n`) || bytes.some((_, index) => isExtendedCharacter(bytes, index));
}

/** A file with neither flags nor styles reads well as it is, even if it has lines that begin with a dot. */
export function isWordStar(bytes: Uint8Array): boolean {
  return bytes.some((byte, index) => byte >= 0x80 || STYLE_CODES.includes(byte) || isExtendedCharacter(bytes, index));
}

/** One line of a paragraph, without the spaces that justify it. */
function unjustified(line: string, continues: boolean): string {
  const indent = continues ? '' : (/^[ \xa0]*/.exec(line)?.[0] ?? '');
  const words = line.replace(/^[ \xa0]*/, '').replace(/[ \xa0]+/g, (gap) => gap.replaceAll(SOFT_SPACE, '') || ' ');
  return ' '.repeat(indent.length) + words;
}

/**
 * Each paragraph becomes one line, ended by LF. Style codes and soft hyphens are left for the caller to drop,
 * and extended characters for `withExtendedCharacters`.
 */
export function plainWordStar(bytes: Uint8Array): string {
  const keepsFlag = (byte: number): boolean => byte === SOFT_SPACE.charCodeAt(0) || byte === SOFT_RETURN.charCodeAt(0);
  const codeOf = (byte: number, index: number): number =>
    isExtendedCharacter(bytes, index) ? PRIVATE_USE + byte : keepsFlag(byte) ? byte : byte & 0x7f;
  return Array.from(bytes, (byte, index) => String.fromCharCode(codeOf(byte, index)))
    .join('')
    .split(/\r\n?|(?<!\x8d)\n/)
    .filter((paragraph) => !paragraph.startsWith('.'))
    .map((paragraph) =>
      paragraph
        .split(/\x8d\n?/)
        .map((line, index) => unjustified(line, index > 0))
        .join('')
        .replaceAll(BINDING_SPACE, ' ')
        .replace(new RegExp(`_${BACKSPACE}|${BACKSPACE}_|(.)${BACKSPACE}(?=\\1)`, 'g'), '')
        .trimEnd(),
    )
    .join('\n');
}
