import { expect, it } from 'vitest';
import { read } from '../../../emulator/printer/reading';
import { textOf } from '../../../emulator/printer/text';
import { backward, bold, ESC, hmi, linesOf, pagesOf, toColumn, vmi } from '../../support/printing';

const spread = (text: string, inWord: number, space: number) =>
  Array.from(text, (c) => hmi(c === ' ' ? space : inWord) + c).join('');

it.each([
  ['shadow print', `a ${bold('bold')} word`, ['a bold word']],
  ['three strikes, line by line', 'one two\rone two\r    two', ['one two']],
  ['a strike 1/48 inch lower', `word\r${vmi(1)}\nword`, ['word']],
  ['backward printing', toColumn(12) + backward('right to left'), ['right to left']],
  ['underlining, spaces included', '_\bu_\bp to it\r________', ['up to it']],
  ['underscores that underline nothing', 'my_name: ____', ['my_name: ____']],
  ['striking out', '-\bn-\bo', ['no']],
  ['accents struck over letters', 'u\b"ber cafe\b\'', ['über café']],
  ['raised and lowered characters', `x${ESC}D2${ESC}U + H${ESC}U2${ESC}DO\r\nnext line`, ['x2 + H2O', 'next line']],
  ['a superscript above a subscript', `U=220V${ESC}D+10%\b\b\b\b\n-15%`, ['U=220V+10% -15%']],
  ['a word printed over another', 'down\rhigh', ['down', 'high']],
  ['a word that is crossed out', 'down\rXXXX', ['down']],
  ['lines half a line apart', `upper\r${ESC}Ulower`, ['upper', 'lower']],
  [
    'microjustified lines',
    `${spread('wide open text', 15, 20)}\r\n${spread('tight set text', 13, 7)}`,
    ['wide open text', 'tight set text'],
  ],
  ['mixed pitches', `${hmi(10)}small type ${hmi(12)}and large`, ['small type and large']],
  ['words of one letter', 'a b c', ['a b c']],
  ['lines printed from the bottom up', `\n\nlast\r${ESC}\nfirst`, ['first', 'last']],
  ['a plotted curve as no text', `title\r\n\n${ESC}3. \n\n. \n\n. \r\n\n...`, ['title', '...']],
])('reads %s', (_, stream, lines) => {
  expect(linesOf(pagesOf(stream)[0])).toEqual(lines);
});

it('reads wide type', () => {
  expect(linesOf(pagesOf(`${ESC}[1mwide type ${ESC}[0mand not`, 'sd1157')[0])).toEqual(['wide type and not']);
});

it('gives plain text with its indents, columns and empty lines', () => {
  const text = '\n  name    size\n  a          1\n\n\nend\n';
  const stream = `${text.replaceAll('\n', '\r\n')}${vmi(12)}one\r\nhalf`;
  expect(textOf(read(pagesOf(stream)[0]).lines)).toBe(`${text}one\nhalf\n`);
});
