/** Full-screen programs as they are found, installed for other machines' terminals. */
import { readdirSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { readFile } from '../../emulator/disk/file-system';
import { FORMATS } from '../../emulator/disk/formats';
import type { KeyName } from '../../emulator/keyboard/keys';
import { decodeScreen } from '../../emulator/screen';
import { dataDisk } from '../support/boot';
import { bootCpa, type CpaDriver } from '../support/cpa';
import { lacks, readSoftware, softwarePath } from '../support/software';

const WORDSTAR_3 = 'cpm-dist/E';
const WORDSTAR_4 = 'AppsRunCPM/CPM/E/0';
const PASCAL = 'cpm-dist/P';
const SUPERCALC = 'AppsRunCPM/CPM/M/1';

function boot(folder: string, names: RegExp): CpaDriver {
  const files = readdirSync(softwarePath(folder))
    .filter((name) => names.test(name))
    .map((name) => ({ name, bytes: readSoftware(`${folder}/${name}`) }));
  const driver = bootCpa({ drives: { B: dataDisk('5-800k', files) } });
  driver.command('B:');
  return driver;
}

/** Types the text, and waits for what it should bring and for the rest of the screen. */
function answer(driver: CpaDriver, keys: string, awaited: string): void {
  driver.type(keys);
  driver.waitFor(awaited);
  driver.run(3);
}

function press(driver: CpaDriver, ...keys: KeyName[]): void {
  for (const key of keys) driver.key(key);
  driver.run(2);
}

/** Uses each cursor key, and checks the screen and the cursor. */
function edit(driver: CpaDriver): void {
  driver.type('first line\rsecond one');
  press(driver, 'UP', 'LEFT', 'LEFT', 'LEFT', 'LEFT');
  driver.type('new ');
  press(driver, 'DOWN', 'LEFT', 'LEFT', 'LEFT', 'LEFT', 'RIGHT');
  driver.type('x');
  driver.run(3);
  const row = driver.screen().findIndex((text) => text.startsWith('first new line'));
  expect(driver.screen()[row + 1]).toMatch(/^second xone( +.)?$/);
  expect(driver.cursor()).toEqual({ row: row + 1, column: 8 });
}

function expectSaved(driver: CpaDriver, name: string): void {
  driver.waitForPrompt();
  const bytes = readFile(driver.machine.drives[1].medium, FORMATS['5-800k'], { user: 0, name });
  const text = String.fromCharCode(...bytes.map((byte) => byte & 0x7f));
  expect(text.split('\x1a')[0].trimEnd()).toBe('first new line\r\nsecond xone');
}

describe('programs as found', () => {
  it.skipIf(lacks(WORDSTAR_3))('WordStar 3.3 for the Kaypro edits and saves', () => {
    const driver = boot(WORDSTAR_3, /^WS.*\.(COM|OVR)/);
    answer(driver, 'WS\r', 'O P E N I N G');
    answer(driver, 'DT.TXT\r', 'L----!');
    edit(driver);
    expect(driver.screen()[0]).toMatch(/^ +B:T.TXT +PAGE 1 LINE 2 COL 09 +INSERT ON$/);
    expect(driver.screen()[3]).toMatch(/^ \^S char left \^D char right /);
    driver.type('\x0bX');
    expectSaved(driver, 'T.TXT');
  });

  it.skipIf(lacks(WORDSTAR_4))('WordStar 4 for ANSI edits and saves', () => {
    const driver = boot(WORDSTAR_4, /^WS/);
    answer(driver, 'WS\r', 'O P E N I N G');
    answer(driver, 'DT.TXT\r', 'new one');
    answer(driver, 'Y', 'L----!');
    edit(driver);
    expect(driver.screen()[0]).toMatch(/B:T.TXT +P01 L02 C09 Insert/);
    driver.type('\x0bX');
    expectSaved(driver, 'T.TXT');
  });

  it.skipIf(lacks(PASCAL))("Turbo Pascal's editor for ANSI edits and saves", () => {
    const driver = boot(PASCAL, /^TURBO/);
    answer(driver, 'TURBO\r', 'Include error messages');
    answer(driver, 'N', 'Logged drive: B');
    answer(driver, 'ET\r', 'Line 1');
    edit(driver);
    expect(driver.screen()[0]).toMatch(/^ +Line 2 +Col 9 +Insert +Indent +B:T.PAS$/);
    answer(driver, '\x0b\x04S', 'Saving');
    driver.type('Q');
    expectSaved(driver, 'T.PAS');
  });

  it.skipIf(lacks(SUPERCALC))('SuperCalc 2 for the VT100 shows its cell cursor, and the keys move it', () => {
    const driver = boot(SUPERCALC, /^SC2/);
    answer(driver, 'SC2\r', 'to start');
    answer(driver, '\r', 'Width');
    press(driver, 'DOWN', 'DOWN', 'RIGHT', 'RIGHT', 'UP');
    driver.type('6*7\r');
    press(driver, 'DOWN');
    const { screen } = driver.machine;
    const marked = decodeScreen(screen.cells(), screen.columns, 'ascii', screen.cursorNote())
      .map((cells, row) => [row, cells.flatMap(({ inverse, character }) => (inverse ? character : '')).join('')])
      .filter(([, text]) => text !== '');
    expect(marked).toEqual([[2, '42'.padStart(9)]]);
    expect(driver.cursor()).toEqual({ row: 23, column: 4 });
  });
});
