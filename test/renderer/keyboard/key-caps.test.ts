import { expect, test } from 'vitest';
import { CHARSETS, codeOf } from '../../../emulator/charset';
import { KEY_NAMES } from '../../../emulator/keyboard/keys';
import { charactersOn, KEY_CAPS, keyBeside } from '../../../renderer/keyboard/key-caps';

const actions = (kind) => KEY_CAPS.map(({ action }) => action).filter((action) => action.kind === kind);
const indexOf = (name) => KEY_CAPS.findIndex(({ action }) => action.name === name);

test('every special key is on the keyboard once', () => {
  expect(
    actions('named')
      .map(({ name }) => name)
      .sort(),
  ).toEqual([...KEY_NAMES].sort());
});

test.each(CHARSETS)('every printable code can be clicked in %s', (charset) => {
  const codes = actions('character').flatMap((key) => charactersOn(key, charset).map(codeOf));
  expect(new Set(codes)).toEqual(new Set([0x1b, ...Array.from({ length: 95 }, (_, i) => 0x20 + i)]));
});

test('the German keyboard has small umlauts without SHIFT, and Z for Y', () => {
  expect(charactersOn({ plain: '[', shifted: '{' }, 'german')).toEqual(['ä', 'Ä']);
  expect(charactersOn({ plain: 'y', shifted: 'Y' }, 'german')).toEqual(['z', 'Z']);
});

test('no key lies on its neighbour', () => {
  const overlapping = KEY_CAPS.filter(
    (cap, i) => KEY_CAPS[i + 1]?.row === cap.row && cap.x + cap.width > KEY_CAPS[i + 1].x + 1e-9,
  );
  expect(overlapping).toEqual([]);
});

test('the arrow keys move straight up and down, and stop at the edge', () => {
  expect(keyBeside(indexOf('HOME'), -1)).toBe(indexOf('UP'));
  expect(keyBeside(indexOf('HOME'), 1)).toBe(indexOf('DOWN'));
  expect(keyBeside(indexOf('DOWN'), 1)).toBe(indexOf('DOWN'));
});
