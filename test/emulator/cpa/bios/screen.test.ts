import { beforeAll, beforeEach, describe, expect, it } from 'vitest';
import { CLOCK_HZ } from '../../../../emulator/config';
import { cursorPosition, decodeScreen } from '../../../../emulator/screen';
import { bootCpa, type CpaDriver } from '../../../support/cpa';
import { startWriter } from './guest';

const at = (row: number, column: number) => `\x1b${String.fromCharCode(row, column)}`;

describe.each([
  { screen: '80x24', columns: 80, rows: 24 },
  { screen: '64x16', columns: 64, rows: 16 },
] as const)('the $screen screen', ({ screen, columns, rows }) => {
  let driver: CpaDriver;
  let banner: string;
  let write: (text: string) => void;
  const cursor = () => Object.values(cursorPosition(driver.machine.screen.cells(), columns) ?? {});
  const numberedRows = Array.from({ length: rows }, (_, row) => `row ${row}`);

  beforeAll(() => {
    driver = bootCpa({ config: { screen } });
    [banner] = driver.screen();
    write = startWriter(driver);
  });
  beforeEach(() => write('\x0c'));

  it('is detected at the cold start', () => {
    expect(banner).toContain(`screen ${screen}`);
  });

  it('wraps text at the end of a row, and ignores bit 7', () => {
    write(`${'x'.repeat(columns)}\xc1B`);
    expect(driver.text()).toBe(`${'x'.repeat(columns)}\nAB`);
    expect(cursor()).toEqual([1, 2]);
  });

  it('scrolls after the last cell and after a line feed in the last row', () => {
    write(`${numberedRows.join('\r\n')}\n`);
    expect(driver.screen()).toEqual([...numberedRows.slice(1), '']);
    expect(cursor()).toEqual([rows - 1, 6]);
    write(`${at(rows - 1, columns - 1)}#`);
    expect(driver.screen()).toEqual([...numberedRows.slice(2), '#'.padStart(columns), '']);
    expect(cursor()).toEqual([rows - 1, 0]);
  });

  it('scrolls at least 60 rows a second', () => {
    const before = driver.machine.clock;
    write(at(rows, 0) + '\n'.repeat(60));
    expect(driver.machine.clock - before).toBeLessThan(CLOCK_HZ);
  });

  it.each([
    ['00H nothing', `${at(3, 4)}\x00`, [3, 4]],
    ['01H home', `${at(3, 4)}\x01`, [0, 0]],
    ['08H left', `${at(3, 4)}\x08`, [3, 3]],
    ['08H left to the row above', `${at(3, 0)}\x08`, [2, columns - 1]],
    ['08H stopping at home', '\x08', [0, 0]],
    ['0AH down', `${at(3, 4)}\n`, [4, 4]],
    ['0DH to the start of the row', `${at(rows - 1, columns - 1)}\r`, [rows - 1, 0]],
    ['15H right', `${at(3, 4)}\x15`, [3, 5]],
    ['15H right to the row below', `${at(3, columns - 1)}\x15`, [4, 0]],
    ['1AH up', `${at(1, 4)}\x1a`, [0, 4]],
    ['1AH stopping at the top', `${at(0, 4)}\x1a`, [0, 4]],
    ['1BH with offsets of 80H', at(0x87, 0x8d), [7, 13]],
    ['1BH with control codes as numbers', at(0x0c, 0x1b), [12, 27]],
    ['1BH beyond the edges', at(100, 127), [rows - 1, columns - 1]],
  ])('moves the cursor: %s', (_, codes, place) => {
    write(codes);
    expect(cursor()).toEqual(place);
    expect(driver.text()).toBe('');
  });

  it.each([
    ['0CH the screen', '\x0c', '', [0, 0]],
    ['14H to the end of the screen', '\x14', 'one\nt', [1, 1]],
    ['16H to the end of the row', '\x16', 'one\nt\nsix', [1, 1]],
    ['18H the row', '\x18', 'one\n\nsix', [1, 0]],
    ['7FH the cell under the cursor', '\x7f', 'one\nt o\nsix', [1, 0]],
    ['17H a new row', '\x17', 'one\n\ntwo\nsix', [1, 0]],
    ['19H a row, closing the gap', '\x19', 'one\nsix', [1, 0]],
  ])('erases: %s', (_, code, text, place) => {
    write(`one\r\ntwo\r\nsix${at(1, 1)}${code}`);
    expect(driver.text()).toBe(text);
    expect(cursor()).toEqual(place);
  });

  it.each(['\x14', '\x16', '\x17', '\x18', '\x19'])(
    'stays within the screen when %j comes in the last cell',
    (code) => {
      const pageZero = driver.bytes(0, 0x40);
      write(numberedRows.join('\r\n') + at(rows - 1, columns - 1) + code);
      expect(driver.screen().slice(0, -1)).toEqual(numberedRows.slice(0, -1));
      expect(driver.bytes(0, 0x40)).toEqual(pageZero);
    },
  );

  it('hides and shows the cursor', () => {
    for (const [off, on] of ['\x83\x82', '\x03\x02']) {
      write(`\x0c${off}ab`);
      expect(cursor()).toEqual([]);
      write(on);
      expect(cursor()).toEqual([0, 2]);
    }
  });

  it('stores the four attributes, each in a cell; the K7023 shows no inverse', () => {
    write('\x85i\x86b\x87x\x84n');
    const [cells] = decodeScreen(driver.machine.screen.cells(), columns);
    expect([1, 3, 5, 7].map((column) => cells[column])).toMatchObject([
      { character: 'i', inverse: columns === 80, bright: false },
      { character: 'b', inverse: false, bright: true },
      { character: 'x', inverse: columns === 80, bright: true },
      { character: 'n', inverse: false, bright: false },
    ]);
  });

  it('shows other control codes as ^', () => {
    write('\t\x0b\x10\x1f');
    expect(driver.text()).toBe('^^^^');
  });
});
