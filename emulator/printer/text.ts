/** A page as plain text, with its indents, columns and empty lines. */
import { COLUMN, LINE, widthOf } from './page';
import type { Line } from './reading';

/** A line and a half apart is the next line still. */
const ROUND_UP = LINE / 4;

export function textOf(lines: readonly Line[]): string {
  let text = '';
  let above = -LINE;
  for (const line of lines) {
    const emptyLines = Math.floor((line.y - above + ROUND_UP) / LINE) - 1;
    text += `${'\n'.repeat(Math.max(emptyLines, 0))}${lineText(line)}\n`;
    above = line.y;
  }
  return text;
}

function lineText({ words, pitch }: Line): string {
  const first = words[0][0].strike;
  const isNarrow = first.matrix && !first.matrix.columns && widthOf(first) < COLUMN;
  let text = ' '.repeat(Math.round(first.x / (isNarrow ? widthOf(first) : COLUMN)));
  for (const [index, word] of words.entries()) {
    const before = words[index - 1]?.at(-1)?.strike;
    if (before) {
      const gap = (word[0].strike.x - before.x) / ((pitch * widthOf(before)) / COLUMN) - 1;
      text += ' '.repeat(Math.max(Math.round(gap), 1));
    }
    for (const letter of word) text += letter.text;
  }
  return text;
}
