import { expect, test } from 'vitest';
import { addedText } from '../../../renderer/screen/added-text';

test.each([
  ['the first picture', [], ['CP/A', 'A>', ''], 'CP/A\nA>'],
  ['no change', ['A>', ''], ['A>', ''], ''],
  ['an echo', ['A>DI', ''], ['A>DIR', ''], 'R'],
  ['a rub-out', ['A>DIR', ''], ['A>DI', ''], ''],
  ['output below', ['A>DIR', '', ''], ['A>DIR', 'NO FILE', 'A>'], 'NO FILE\nA>'],
  ['a scroll', ['one', 'two', 'three', 'A>DIR'], ['three', 'A>DIR', 'NO FILE', 'A>'], 'NO FILE\nA>'],
  ['a changed status line', ['LINE 1 COL 9', 'text'], ['LINE 2 COL 1', 'text'], 'LINE 2 COL 1'],
  ['a cleared screen', ['one', 'two'], ['', ''], ''],
])('for %s a screen reader hears only what is new', (_, before, after, spoken) => {
  expect(addedText(before, after)).toBe(spoken);
});
