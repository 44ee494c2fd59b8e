/** The manual's links lead somewhere, the README lists every page, and the quick starts use the window's own words. */
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, it } from 'vitest';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
const read = (path: string) => readFileSync(join(ROOT, path), 'utf8').replaceAll('\r\n', '\n');
const prose = (page: string) => read(page).replace(/^```.*?^```/gms, '');
const matches = (text: string, pattern: RegExp) => Array.from(text.matchAll(pattern), ([, found]) => found);

const DOCS = readdirSync(join(ROOT, 'docs'))
  .filter((name) => name.endsWith('.md'))
  .map((name) => `docs/${name}`);

const linksOf = (page: string) => matches(prose(page), /\]\((?![a-z]+:)([^)\s]+)\)/g);

/** As GitHub makes them of the headings. */
function anchorsOf(page: string): string[] {
  return matches(prose(page), /^#+ (.*)/gm).map((heading) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  );
}

function resolves(page: string, link: string): boolean {
  const [file, anchor] = link.split('#');
  const target = file ? join(dirname(page), file) : page;
  return existsSync(join(ROOT, target)) && (!anchor || anchorsOf(target).includes(anchor));
}

it.each(['README.md', ...DOCS])('every link in %s resolves', (page) => {
  expect(linksOf(page).filter((link) => !resolves(page, link))).toEqual([]);
});

it('the README links to every page', () => {
  expect(linksOf('README.md')).toEqual(expect.arrayContaining(DOCS));
});

it.each(['docs/quick-start.md', 'docs/schnellstart.md'])('the labels in %s are those of the window', (page) => {
  const sources = ['renderer', 'main/workstation'].flatMap((folder) =>
    readdirSync(join(ROOT, folder), { recursive: true, encoding: 'utf8' })
      .filter((name) => /\.tsx?$/.test(name))
      .map((name) => read(join(folder, name))),
  );
  const known = new Set(matches(sources.join('\n'), /\b(?:en|de): '(.*?)'/g));
  // All that is bold is a label, except at the start of a paragraph.
  const text = prose(page).replace(/\n\n\*\*.*?\*\*/gs, '');
  const labels = matches(text.replace(/\s+/g, ' '), /\*\*(.*?)\*\*/g);
  expect(labels).not.toEqual([]);
  expect(labels.filter((label) => !known.has(label))).toEqual([]);
});
