import { expect, it } from 'vitest';
import { cursorPosition, decodeScreen, screenText } from '../../emulator/screen';

it('shows control codes as blanks, and umlauts in the German set', () => {
  const cells = Uint8Array.of(0x1b, 0x5b, 0xc1, 0x00, 0x7e, 0x7f);
  expect([screenText(cells, 3), screenText(cells, 3, 'german')]).toEqual([
    [' [A', ' ~'],
    [' ÄA', ' ß'],
  ]);
  expect([cursorPosition(cells, 2), cursorPosition(Uint8Array.of(0x41), 1)]).toEqual([{ row: 1, column: 0 }, null]);
});

it('holds an attribute across rows', () => {
  const cells = decodeScreen(Uint8Array.of(0x41, 0x07, 0x42, 0x43, 0x04, 0x44), 3).flat();
  expect(cells.map(({ bright, inverse }) => bright && inverse)).toEqual([false, false, true, true, false, false]);
});
