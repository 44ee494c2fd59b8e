/** Each section of the CP/A manual must have tests that exist, and docs/cpa-manual.md must name their files. */
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { TESTS_BY_SECTION } from './manual-sections';

const SECTIONS = `1 2 3 4.1 4.2 5 5.1 5.1.1 5.1.2 5.1.3 5.2 5.3.1 5.3.2 5.4.1 5.4.2 5.4.3 5.4.4 5.5
  5.6 5.6.1 5.6.2 5.6.3 5.6.4 5.6.5 5.6.6 5.6.7 5.7.1 5.7.2 6 7 8`.split(/\s+/);

const read = (path: string) => readFileSync(new URL(path, import.meta.url), 'utf8');

const [rows, departures] = read('../../../docs/cpa-manual.md')
  .split(/^## .*/m)
  .slice(1)
  .map((part) =>
    part
      .match(/^\|.*/gm)
      .slice(2)
      .map((row) => row.split('|').slice(1, -1))
      .map((cells) => cells.map((cell) => cell.trim())),
  );

const tests = Object.entries(TESTS_BY_SECTION).flatMap(([section, files]) =>
  Object.entries(files).flatMap(([file, titles]) => titles.map((title) => ({ section, file, title }))),
);

function exists({ file, title }: { file: string; title: string }): boolean {
  const source = read(`${file.startsWith('software/') ? '../..' : '.'}/${file}.test.ts`);
  const titles = source.matchAll(/(?:\b(?:describe|it|test)|\))\(\s*(['"])((?:(?!\1).)+)\1,/g);
  return Array.from(titles, (match) => match[2]).includes(title);
}

describe('the table of the manual', () => {
  it('has every section, each with a test that needs no original software', () => {
    const shown = tests.filter(({ file }) => !file.startsWith('software/'));
    expect(new Set(shown.map(({ section }) => section))).toEqual(new Set(SECTIONS));
  });

  it('names only tests that exist', () => {
    expect(tests.filter((test) => !exists(test))).toEqual([]);
  });

  it('is in the docs with the same files, and without an empty cell', () => {
    const rowOf = (section: string) => rows.findLast(([row]) => `${section}.`.startsWith(`${row}.`))?.[0];
    const listed = rows.flatMap(([row, , cell]) => cell.split(', ').map((file) => `${row} ${file}`));
    expect(new Set(listed)).toEqual(new Set(tests.map(({ section, file }) => `${rowOf(section)} \`${file}\``)));
    expect([...rows, ...departures].filter((cells) => cells.filter(Boolean).length !== 3)).toEqual([]);
  });
});
