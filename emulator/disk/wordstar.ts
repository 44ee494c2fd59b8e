/**
 * WordStar documents as plain text. WordStar sets bit 7 on the last letter of a word and on the spaces and line ends
 * that it adds itself; control codes switch type styles, and lines that begin with a dot are print commands.
 */
import { textOf } from './bytes';

const SOFT_SPACE = '\xa0';
const SOFT_RETURN = '\x8d';
const BINDING_SPACE = '\x0f';
const BACKSPACE = '\b';
/** Bold, double strike and underline. */
const STYLE_CODES = [0x02, 0x04, 0x13];

/** A file with neither flags nor styles reads well as it is, even if it has lines that begin with a dot. */
export function isWordStar(bytes: Uint8Array): boolean {
  return bytes.some((byte) => byte >= 0x80 || STYLE_CODES.includes(byte));
}

/** One line of a paragraph, without the spaces that justify it. */
function unjustified(line: string, continues: boolean): string {
  const indent = continues ? '' : (/^[ \xa0]*/.exec(line)?.[0] ?? '');
  const words = line.replace(/^[ \xa0]*/, '').replace(/[ \xa0]+/g, (gap) => gap.replaceAll(SOFT_SPACE, '') || ' ');
  return ' '.repeat(indent.length) + words;
}

/** Each paragraph becomes one line, ended by LF. Style codes and soft hyphens are left for the caller to drop. */
export function plainWordStar(bytes: Uint8Array): string {
  const keepsFlag = (byte: number): boolean => byte === SOFT_SPACE.charCodeAt(0) || byte === SOFT_RETURN.charCodeAt(0);
  return textOf(bytes.map((byte) => (keepsFlag(byte) ? byte : byte & 0x7f)))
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
