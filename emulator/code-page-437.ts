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
