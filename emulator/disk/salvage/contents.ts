/** What the contents of a deleted file show. A file that took its blocks may itself have gone without a trace. */
import { isFilledWith } from '../bytes';
import { END_OF_TEXT } from '../directory';
import { EMPTY } from '../formats';

const TEXT_TYPE = /\.(ASM|BAT|C|DOC|DOK|FOR|H|HEX|INC|LST|MAC|PAS|PRN|SUB|TXT|Z80)$/;

/** With bit 7, which WordStar uses, and the control codes of line ends, pages and soft hyphens. */
function isTextCode(byte: number): boolean {
  const code = byte & 0x7f;
  return code >= 0x1e || (code >= 0x09 && code <= 0x0d);
}

/** Allows for some type styles and printer codes. Machine code and tables have far more control codes. */
function isText(bytes: Uint8Array): boolean {
  return 16 * bytes.filter((byte) => !isTextCode(byte)).length <= bytes.length;
}

function beforeEnd(bytes: Uint8Array): Uint8Array {
  const end = bytes.indexOf(END_OF_TEXT);
  return end < 0 ? bytes : bytes.subarray(0, end);
}

/** Whether these blocks are a text that ends in the last of them. */
export function isEndedText(blocks: readonly Uint8Array[]): boolean {
  const last = blocks.at(-1);
  return !!last?.includes(END_OF_TEXT) && blocks.every((bytes) => isText(beforeEnd(bytes)));
}

/** Whether blocks, each cut to the file's length and in its order, can hardly be those of one file of this name. */
export function looksOverwritten(name: string, blocks: readonly Uint8Array[]): boolean {
  const [first] = blocks;
  if (!first) return false;
  if (blocks.every((bytes) => isFilledWith(bytes, EMPTY))) return true;
  const startsAsText = first.every((byte) => byte < 0x80 && isTextCode(byte));
  if (name.endsWith('.COM')) return startsAsText;
  if (!startsAsText && !TEXT_TYPE.test(name)) return false;
  // A text ends in its last block, or just before it. Other files may begin with text and hold anything after a ^Z.
  const end = blocks.findIndex((bytes) => bytes.includes(END_OF_TEXT));
  if (end >= 0 && end < blocks.length - 2 && TEXT_TYPE.test(name)) return true;
  const text = end < 0 ? blocks : blocks.slice(0, end + 1);
  return text.some((bytes) => isFilledWith(bytes, EMPTY) || !isText(beforeEnd(bytes)));
}
