/**
 * Makes a justified WordStar document, byte for byte as TEXT forms it, from a source that can be read: a paragraph to
 * a line, and `^B` for a control code. Lines break at single blanks only.
 */

/** Fits both screens. */
const RIGHT_MARGIN = 60;
const SOFT_SPACE = '\xa0';
const SOFT_RETURN = '\x8d\n';
const WORD_END = 0x80;
const CONTROL_MASK = 0x1f;
const BINDING_SPACE = '\x0f';

function widthOf(words: readonly string[]): number {
  return [...words.join(' ')].filter((character) => character >= ' ' || character === BINDING_SPACE).length;
}

function justified(words: readonly string[]): string {
  const gaps = words.length - 1;
  const spare = RIGHT_MARGIN - widthOf(words);
  const spacesRightOf = (word: number): number => Math.floor((spare * (gaps - word) + (gaps >> 1)) / gaps);
  const formed = words.map((word, index) => {
    const marked = word.slice(0, -1) + String.fromCharCode(word.charCodeAt(word.length - 1) | WORD_END);
    return `${marked}${SOFT_SPACE.repeat(index < gaps ? spacesRightOf(index) - spacesRightOf(index + 1) : 0)} `;
  });
  return formed.join('') + SOFT_RETURN;
}

function formParagraph(paragraph: string): string {
  let formed = '';
  let line: string[] = [];
  for (const word of paragraph.split(' ')) {
    if (line.length > 0 && widthOf([...line, word]) > RIGHT_MARGIN) {
      formed += justified(line);
      line = [];
    }
    line.push(word);
  }
  return formed + line.join(' ');
}

/** One character a byte, with CR LF after each paragraph. */
export function sampleDocument(source: string): string {
  return source
    .replace(/\^([A-Z])/g, (_, letter: string) => String.fromCharCode(letter.charCodeAt(0) & CONTROL_MASK))
    .split('\n')
    .map((line) => (line.startsWith('.') ? line : formParagraph(line)))
    .join('\r\n');
}
