/** The compiler sees to it that a message has both languages. These tests find what it cannot. */
import { parseSync } from 'vite';
import { expect, test } from 'vitest';

const SOURCES = import.meta.glob('../../renderer/**/*.{ts,tsx}', { query: '?raw', import: 'default', eager: true });
const SPOKEN_ATTRIBUTES = ['aria-label', 'title', 'label', 'placeholder', 'hint', 'alt'];
/** Names and units, which are the same in both languages. */
const NEUTRAL = /robotron|Sel 0/;
/** Three letters or more with small ones among them, unlike a register's name or a unit. */
const WORD = /\b\p{L}\p{Ll}{2,}/u;

function* nodesOf(node) {
  if (typeof node !== 'object' || node === null) return;
  if (node.type) yield node;
  for (const child of Object.values(node)) yield* nodesOf(child);
}

const NODES = Object.entries(SOURCES).flatMap(([file, source]) => [...nodesOf(parseSync(file, source).program)]);

const wording = (node) => node.quasis?.map((part) => part.value.cooked).join('{}') ?? node.value;

const MESSAGES = NODES.filter(({ type }) => type === 'ObjectExpression')
  .map(({ properties }) => Object.fromEntries(properties.map(({ key, value }) => [key?.name, value && wording(value)])))
  .filter(({ en, de }) => typeof en === 'string' && typeof de === 'string');

test('no message is empty or left in English', () => {
  expect(MESSAGES.length).toBeGreaterThan(150);
  const isPhrase = (text) => text.split(' ').filter((part) => WORD.test(part)).length > 1;
  expect(MESSAGES.filter(({ en, de }) => !en.trim() || !de.trim() || (en === de && isPhrase(en)))).toEqual([]);
});

test('both languages agree on whether a button opens a dialog', () => {
  expect(MESSAGES.filter(({ en, de }) => en.endsWith('…') !== de.endsWith('…'))).toEqual([]);
});

test('no words stand in the markup, where they would have one language only', () => {
  const inMarkup = NODES.flatMap((node) => {
    if (node.type === 'JSXText') return [node.value.trim()];
    const spoken = node.type === 'JSXAttribute' && SPOKEN_ATTRIBUTES.includes(node.name.name);
    return spoken && node.value.type === 'Literal' ? [node.value.value] : [];
  });
  expect(inMarkup.filter((text) => WORD.test(text) && !NEUTRAL.test(text))).toEqual([]);
});
