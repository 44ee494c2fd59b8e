import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { systemDiskFiles } from '../../../../../emulator/cpa/shipped-files';
import { editing, inMemory, legible, press, rulerOf, stored, wordsFrom } from './support';

it('stores a wrapped paragraph as WordStar does', () => {
  const driver = editing();
  press(driver, '^OR20\r^OJThe ^PBdaisy^PB wheel is a type^OEwriter part\r^KX');
  expect(stored(driver, 'T')).toBe('Th\xe5 \x02daisy\x82 whee\xec i\xf3 \xe1 \x8d\ntype\x1ewriter part\r\n');
});

describe('with the right margin at 20', () => {
  it.each([
    ['justifies', 'one two three four five', 'one_ two three_ four /five'],
    ['indents', '^OL5\rone two three four', '____one_ two__ three /____four'],
    ['spaces lines', '^OJ^OS2\rone two three four five\rx', 'one two three four //five\n\nx'],
    ['breaks at a soft hyphen', '^OJone two three type^OEwriter', 'one two three type\x1f/writer'],
    ['hides it again', '^OJone two three type^OEwriter^OR30\r^QR^B', 'one two three type\x1ewriter'],
    ['needs room for that hyphen', '^OJone two threeee type^OEwriter', 'one two threeee /type\x1ewriter'],
    ['breaks after a hyphen', '^OJone two three well-known', 'one two three well-/known'],
    ['joins there again', '^OJone two three well-known^QR^T^B', 'two three well-known'],
    ['keeps bound words together', '^OJone two three ab 20^POkg', 'one two three ab /20\x0fkg'],
    ['starts no line with a dot', '^OJone two three four .pa', 'one two three /four .pa'],
    ['leaves a dot command alone', '.he one two three four five^B', '.he one two three four five'],
    ['lets a long word stand out', 'abcdefghijklmnopqrstuvwxyz one', 'abcdefghijklmnopqrstuvwxyz /one'],
    ['parts words typed at a soft return', '^OJone two three four five^E^QDx^B', 'one two three four x /five'],
    ['keeps a number in the margin', '1.\t^OL6\rone two three four^E^B', '1.   one_ two_ three /_____four'],
    ['centres', '  ^PBtitle^PB  ^OC', '       \x02title\x02'],
    ['does not wrap when told so', '^OWone two three four five', 'one two three four five'],
    ['refuses margins that cross', '^OL20\r^OR0\r^ORx\rone two three four five', 'one_ two three_ four /five'],
  ])('%s', (_, typed, expected) => {
    const driver = editing();
    press(driver, `^OR20\r${typed}`);
    expect(legible(inMemory(driver))).toBe(expected);
  });
});

it('keeps every word, and fills each line to its margins, whatever they are', () => {
  const paragraphs = [3, 60, 0, 35].map((count, seed) => wordsFrom(seed, count));
  const driver = editing(paragraphs.join('\r\n'));
  const margins = fc.tuple(fc.integer({ min: 1, max: 12 }), fc.integer({ min: 34, max: 130 }));
  for (const [left, right] of fc.sample(margins, { seed: 5, numRuns: 8 })) {
    press(driver, `^OL${left}\r^OR${right}\r^QR^QU`);
    const text = legible(inMemory(driver));
    expect(text.replace(/[_/]/g, '').split('\n')).toEqual(paragraphs);
    const rows = text.split(/(?<=[/\n])/).filter((row) => row !== '\n');
    for (const [index, row] of rows.entries()) {
      expect(/^_*/.exec(row)[0]).toHaveLength(left - 1);
      if (!row.endsWith('/')) continue;
      expect(row.replace(/ ?\/$/, '')).toHaveLength(right);
      const [next] = /[^_ -]+-?/.exec(rows[index + 1].trimEnd());
      expect(left - 1 + row.replace(/[_/]/g, '').length + next.length).toBeGreaterThan(right);
    }
  }
});

it.each(['LETTER.TXT', 'BRIEF.TXT'])('takes the margin of %s from its lines, and forms it as it is shipped', (name) => {
  const shipped = Buffer.from(systemDiskFiles().find((file) => file.name === name).bytes).toString('latin1');
  const driver = editing(shipped);
  expect(rulerOf(driver)).toHaveLength(60);
  press(driver, '^QU^KX');
  expect(stored(driver, 'T')).toBe(shipped);
});
