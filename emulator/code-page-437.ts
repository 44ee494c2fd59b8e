/** The character set of the IBM PC, which old zips use for names and WordStar 4 for its extended characters. */

const BELOW_SPACE = ' ☺☻♥♦♣♠•◘○◙♂♀♪♫☼►◄↕‼¶§▬↨↑↓→←∟↔▲▼';
const FROM_7FH =
  '⌂ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐' +
  '└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u00a0';
const DELETE = 0x7f;

/** Control codes give the pictures that the PC shows for them. */
export function codePage437(code: number): string {
  return BELOW_SPACE[code] ?? (code < DELETE ? String.fromCharCode(code) : FROM_7FH[code - DELETE]);
}

/** A file name in UTF-8 or, if it is none, in this code page. Neither zips nor folders can be trusted to say which. */
export function decodeName(bytes: Uint8Array): string {
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return Array.from(bytes, codePage437).join('');
  }
}
