/** docs/cpa-manual.md must have a row for each section of the manual, and name only tests that exist. */
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';

const SECTIONS = `1 2 3 4.1 4.2 5 5.1 5.1.1 5.1.2 5.1.3 5.2 5.3.1 5.3.2 5.4.1 5.4.2 5.4.3 5.4.4 5.5
  5.6 5.6.1 5.6.2 5.6.3 5.6.4 5.6.5 5.6.6 5.6.7 5.7.1 5.7.2 6 7 8`.split(/\s+/);

const read = (path: string) => readFileSync(new URL(path, import.meta.url), 'utf8');

const [tests, departures] = read('../../../docs/cpa-manual.md')
  .split(/^## .*/m)
  .slice(1)
  .map((table) =>
    table
      .trim()
      .split('\n')
      .slice(2)
      .map((row) => row.split('|').slice(1, -1))
      .map((cells) => cells.map((cell) => cell.trim())),
  );

/** The tests that a cell names: each title belongs to the file before it. */
function named(cell: string): { file: string; title: string }[] {
  return cell
    .split(/(?=`[\w/-]+` “)/)
    .flatMap((part) => Array.from(part.matchAll(/“(.+?)”/g), ([, title]) => ({ file: part.split('`')[1], title })));
}

function exists({ file, title }: { file: string; title: string }): boolean {
  const source = read(`${file.startsWith('software/') ? '../..' : '.'}/${file}.test.ts`);
  const titles = source.matchAll(/(?:\b(?:describe|it|test)|\))\(\s*(['"])((?:(?!\1).)+)\1,/g);
  return Array.from(titles, (match) => match[2]).includes(title);
}

describe('the table of the manual', () => {
  it('has every section, each with a test that needs no original software', () => {
    const shown = tests.filter(([, , cell]) => named(cell).some(({ file }) => !file.startsWith('software/')));
    expect([...new Set(shown.map(([section]) => section))]).toEqual(SECTIONS);
  });

  it('has no empty row', () => {
    expect([...tests, ...departures].filter((cells) => cells.filter(Boolean).length !== 3)).toEqual([]);
    expect(tests.filter(([, , cell]) => named(cell).length === 0)).toEqual([]);
  });

  it('names only tests that exist', () => {
    expect(tests.flatMap(([, , cell]) => named(cell)).filter((test) => !exists(test))).toEqual([]);
  });
});
