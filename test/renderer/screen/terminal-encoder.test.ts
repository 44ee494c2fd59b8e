import { Terminal } from '@xterm/xterm';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { CHARSETS } from '../../../emulator/charset';
import { decodeScreen } from '../../../emulator/screen';
import { TERMINAL_SETUP, TerminalEncoder } from '../../../renderer/screen/terminal-encoder';

const BRIGHT_WHITE = 15;

function screenOf(text, columns = 80, rows = 24) {
  const cells = new Uint8Array(columns * rows).fill(0x20);
  cells.set(Buffer.from(text, 'latin1'));
  return { columns, rows, cells };
}

/** A real xterm.js behind an encoder, with everything that it could be made to do besides drawing. */
function mirrored(columns = 80, rows = 24) {
  const terminal = new Terminal({ cols: columns, rows, scrollback: 10 });
  const encoder = new TerminalEncoder();
  const sideEffects = [];
  for (const event of ['onBell', 'onTitleChange', 'onData', 'onScroll', 'onLineFeed']) {
    terminal[event](() => sideEffects.push(event));
  }
  terminal.write(TERMINAL_SETUP);
  const show = (screen, charset = 'ascii') =>
    new Promise((done) => terminal.write(encoder.update(screen, charset), done));
  const line = (row) => terminal.buffer.active.getLine(row);
  const cells = () =>
    Array.from({ length: rows }, (_, row) =>
      Array.from({ length: columns }, (_, column) => {
        const cell = line(row).getCell(column);
        return {
          character: cell.getChars() || ' ',
          cursor: Boolean(cell.isUnderline()),
          bright: cell.getFgColor() === BRIGHT_WHITE,
          inverse: Boolean(cell.isInverse()),
        };
      }),
    );
  return { show, cells, sideEffects, text: (row) => line(row).translateToString(true) };
}

/** A plain blank looks the same bright or not. */
const visible = (rows) =>
  rows.map((row) => row.map((c) => ({ ...c, bright: c.bright && (c.character !== ' ' || c.cursor || c.inverse) })));

describe('video RAM as terminal output', () => {
  test('shows text, bright, inverse and the cursor', async () => {
    const { show, cells, text } = mirrored();
    await show(screenOf('a\x06b\x05c\x04d\xa0'));
    expect(text(0)).toBe('a b c d ');
    const [a, , b, , c, , d, cursor] = cells()[0];
    expect([a.bright, b.bright, c.bright, c.inverse, d.inverse, d.cursor, cursor.cursor]).toEqual([
      false,
      true,
      false,
      true,
      false,
      false,
      true,
    ]);
  });

  test('shows the same codes as brackets or as umlauts', async () => {
    const { show, text } = mirrored();
    await show(screenOf('@[\\]{|}~'));
    expect(text(0)).toBe('@[\\]{|}~');
    await show(screenOf('@[\\]{|}~'), 'german');
    expect(text(0)).toBe('§ÄÖÜäöüß');
  });

  test.each([
    ['clear screen', 'X\x1b[2J', 'X [2J'],
    ['a window title', '\x1b]0;title\x07', ' ]0;title'],
    ['a status query', '\x1b[6n\x1b[c', ' [6n [c'],
    ['an 8-bit CSI', '\x9b2J', ' 2J'],
    ['line ends', 'a\r\nb\x0cc\x7fd', 'a  b c d'],
  ])('guest bytes that spell %s are only shown', async (_, bytes, shown) => {
    const { show, text, sideEffects } = mirrored();
    await show(screenOf(bytes));
    expect(text(0).trimEnd()).toBe(shown);
    expect(sideEffects).toEqual([]);
  });

  test.each([
    [80, 24],
    [64, 16],
  ])('any bytes at %ix%i, and any change of them, arrive cell for cell', async (columns, rows) => {
    const size = columns * rows;
    const { show, cells, sideEffects } = mirrored(columns, rows);
    const change = fc.tuple(fc.nat(size), fc.nat(size), fc.integer({ min: 0, max: 255 }));
    await fc.assert(
      fc.asyncProperty(
        fc.uint8Array({ minLength: size, maxLength: size }),
        change,
        fc.constantFrom(...CHARSETS),
        async (first, [from, to, byte], charset) => {
          for (const ram of [first, first.slice().fill(byte, from, to)]) {
            await show({ columns, rows, cells: ram }, charset);
            expect(JSON.stringify(visible(cells()))).toBe(JSON.stringify(visible(decodeScreen(ram, columns, charset))));
          }
        },
      ),
      { seed: 5120, numRuns: 15 },
    );
    expect(sideEffects).toEqual([]);
  });

  test('writes only the rows that changed, and nothing if none did', () => {
    const encoder = new TerminalEncoder();
    encoder.update(screenOf(`${'first'.padEnd(80)}second`), 'ascii');
    expect(encoder.update(screenOf(`${'first'.padEnd(80)}second`), 'ascii')).toBe('');
    const output = encoder.update(screenOf(`${'first'.padEnd(80)}other`), 'ascii');
    expect(output).toContain('other');
    expect(output).not.toContain('first');
  });

  test('writes every row when another screen card is fitted', () => {
    const encoder = new TerminalEncoder();
    encoder.update(screenOf('same'), 'ascii');
    expect(encoder.update(screenOf('same', 64, 16), 'ascii')).toContain('same');
  });
});
