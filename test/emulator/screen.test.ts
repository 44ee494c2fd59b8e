import { expect, it } from 'vitest';
import { cursorPosition, decodeCursorNote, decodeScreen, screenText } from '../../emulator/screen';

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

it('tells highlighting from the cursor by the note', () => {
  const cells = Uint8Array.of(0xc1, 0x42, 0xc3, 0x44);
  const note = (address: number, state: number, signature = 'TC') =>
    decodeCursorNote(Uint8Array.of(address & 0xff, address >> 8, state, ...Buffer.from(signature)), 0xf800, 4);
  const shown = (state: number) =>
    decodeScreen(cells, 2, 'ascii', note(0xf801, state))
      .flat()
      .map(({ cursor, inverse }) => `${cursor ? 'c' : ''}${inverse ? 'i' : ''}`);
  expect(shown(0xc0)).toEqual(['i', 'ci', 'i', '']);
  expect(shown(0x00)).toEqual(['i', '', 'i', '']);
  expect(cursorPosition(cells, 2, note(0xf802, 0x80))).toEqual({ row: 1, column: 0 });
  expect(cursorPosition(cells, 2, note(0xf802, 0x40))).toBeNull();
  expect([note(0xf804, 0x80), note(0xf7ff, 0x80), note(0xf800, 0x80, '  ')]).toEqual([null, null, null]);
});
