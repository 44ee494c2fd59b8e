/** The two 7-bit character sets of screen, keyboard and print wheel: ASCII and its German variant, DIN 66003. */

export const CHARSETS = ['ascii', 'german'] as const;
export type Charset = (typeof CHARSETS)[number];

const ASCII_PLACES = '@[\\]{|}~';
const GERMAN_LETTERS = '§ÄÖÜäöüß';

/** The character that a printable code (20H to 7EH) shows. */
export function characterOf(code: number, charset: Charset): string {
  const ascii = String.fromCharCode(code);
  return charset === 'german' ? (GERMAN_LETTERS[ASCII_PLACES.indexOf(ascii)] ?? ascii) : ascii;
}

/** The 7-bit code of one character from either set, or null if neither has it. */
export function codeOf(character: string): number | null {
  const code = (ASCII_PLACES[GERMAN_LETTERS.indexOf(character)] ?? character).charCodeAt(0);
  return code < 0x80 ? code : null;
}
