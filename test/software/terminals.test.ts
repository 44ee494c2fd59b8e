/** Full-screen programs as they are found, installed for other machines' terminals. */
import { readdirSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { textFile } from '../../emulator/cpa/sysgen';
import { readFile } from '../../emulator/disk/file-system';
import { FORMATS } from '../../emulator/disk/formats';
import type { KeyName } from '../../emulator/keyboard/keys';
import { decodeScreen } from '../../emulator/screen';
import { dataDisk } from '../support/boot';
import { bootCpa, type CpaDriver } from '../support/cpa';
import { lacks, readSoftware, softwarePath } from '../support/software';
import { softwareDisk } from './originals';

const RUNCPM = 'AppsRunCPM/CPM';
const WORDSTAR_VT52 = 'z80pack/mosteksim/disks/CPM/WordStar_Install.dsk';
const WORDSTAR_3 = 'cpm-dist/E';
const WORDSTAR_4 = `${RUNCPM}/E/0`;
const PASCAL = 'cpm-dist/P';
const SUPERCALC = `${RUNCPM}/M/1`;
const MULTIPLAN = `${RUNCPM}/M/0`;
const DBASE = `${RUNCPM}/D/1`;
const SAMPLE = textFile('OLD.TXT', 'alpha beta\ngamma delta\n');

function boot(folder: string, names: RegExp): CpaDriver {
  const files = readdirSync(softwarePath(folder))
    .filter((name) => names.test(name))
    .map((name) => ({ name, bytes: readSoftware(`${folder}/${name}`) }));
  const driver = bootCpa({ drives: { B: dataDisk('5-800k', [...files, SAMPLE]) } });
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

/** The rows that have inverse cells, each as its number and their text. */
function highlighted({ machine: { screen } }: CpaDriver) {
  return decodeScreen(screen.cells(), screen.columns, 'ascii', screen.cursorNote())
    .map((cells, row) => [row, cells.flatMap(({ inverse, character }) => (inverse ? character : '')).join('')])
    .filter(([, text]) => text !== '');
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
    expect(highlighted(driver)).toEqual([[2, '42'.padStart(9)]]);
    expect(driver.cursor()).toEqual({ row: 23, column: 4 });
  });

  it.skipIf(lacks(MULTIPLAN))('Multiplan for ANSI shows its cell cursor, and the keys move it', () => {
    const driver = boot(MULTIPLAN, /^MP/);
    answer(driver, 'MP\r', 'R1C1');
    press(driver, 'DOWN', 'DOWN', 'RIGHT', 'RIGHT', 'UP', 'LEFT');
    answer(driver, '6*7\r', '42');
    expect(driver.text()).toContain('R2C2');
    expect(highlighted(driver)).toContainEqual([2, expect.stringMatching(/^ +42 ?$/)]);
  });

  it.skipIf(lacks(DBASE))('dBASE II for ANSI shows a form, and the keys move in it', () => {
    const driver = boot(DBASE, /^DBASE/);
    answer(driver, 'DBASE\r', 'MM/DD/YY');
    answer(driver, '\rCREATE X\rNAME,C,10\rTOWN,C,10\r\rY', 'RECORD # 00001');
    press(driver, 'DOWN', 'RIGHT');
    answer(driver, 'x', 'TOWN');
    expect(driver.screen().slice(1, 3)).toEqual(['NAME      :          :', 'TOWN      : x        :']);
  });
});

describe('the cursor keys move through a text', () => {
  function expectMoves(driver: CpaDriver, keys: string): void {
    answer(driver, keys, 'gamma delta');
    const row = driver.screen().findIndex((text) => text.includes('alpha beta'));
    const column = driver.screen()[row].indexOf('alpha');
    expect(driver.screen()[row + 1].indexOf('gamma delta')).toBe(column);
    press(driver, 'DOWN', 'RIGHT', 'RIGHT');
    expect(driver.cursor()).toEqual({ row: row + 1, column: column + 2 });
    press(driver, 'UP', 'LEFT');
    expect(driver.cursor()).toEqual({ row, column: column + 1 });
  }

  it.for([
    ['WordStar 3.3', 'D/0', /^WS/, 'WS OLD.TXT\r'],
    ['WordMaster', 'D/3', /^WM/, 'WM OLD.TXT\r'],
    ['ZDE', 'B/0', /^ZDE/, 'ZDE OLD.TXT\r'],
    ['ZDE', 'I/1', /^ZDE16.COM/, 'ZDE16 OLD.TXT\r'],
    ['TE', 'A/0', /^TE\./, 'TE OLD.TXT\r'],
    ['Turbo Pascal 3', 'H/3', /^TURBO/, 'TURBO\rNEOLD.TXT\r'],
  ] as const)('in %s for ANSI, from %s', ([, folder, names, keys], { skip }) => {
    skip(lacks(`${RUNCPM}/${folder}`));
    expectMoves(boot(`${RUNCPM}/${folder}`, names), keys);
  });

  it.skipIf(lacks(WORDSTAR_VT52))('in WordStar 3.0 for the VT52', () => {
    const driver = bootCpa({ files: [SAMPLE], drives: { B: softwareDisk(WORDSTAR_VT52) } });
    driver.command('B:');
    expectMoves(driver, 'WS A:OLD.TXT\r');
  });
});

const GORILLA_MENU = { 14: /^ {32}Make your choice$/, 19: /^ {25}4. Exit/ };

it.for([
  [
    'Turbo Modula-2',
    `${RUNCPM}/H/2`,
    /^(M2|SHELL|SYSLIB|ERR)/,
    'M2\r',
    { 0: /^Selected drive: B$/, 5: /^Edit +Compile/ },
  ],
  ['S', 'cpm-dist/A', /^S\./, 'S OLD.TXT\r', { 0: /^alpha beta$/, 1: /^gamma delta$/, 2: /^~$/ }],
  ['QE', `${RUNCPM}/C/5`, /^QE/, 'QE OLD.TXT\r', { 0: /^alpha beta$/, 1: /^gamma delta$/, 2: /^~$/ }],
  ['BBC BASIC', 'cpm-dist/B', /^BBCBASIC.COM/, 'BBCBASIC\rCLS:PRINT TAB(20,5);6*7\r', { 0: /^$/, 5: /^ {20}42$/ }],
  ["The Hitchhiker's Guide", 'cpm-dist/G', /^HITCH/, 'HITCH\r', { 0: /^ Bedroom +Score: 0\/0$/, 21: /^It is pitch/ }],
  ['GORILLA as VT52', 'cpm-dist/G', /^GORILLA/, 'GORILLA\r1\r', GORILLA_MENU],
  ['GORILLA as ANSI', 'cpm-dist/G', /^GORILLA/, 'GORILLA\r3\r', GORILLA_MENU],
  ['GORILLA as Kaypro', 'cpm-dist/G', /^GORILLA/, 'GORILLA\r4\r', GORILLA_MENU],
  ['GORILLA as ADM-31', 'cpm-dist/G', /^GORILLA/, 'GORILLA\r5\r', GORILLA_MENU],
] as const)('%s has the rows of its first screen in place', ([, folder, names, keys, rows], { skip }) => {
  skip(lacks(folder));
  const driver = boot(folder, names);
  driver.type(keys);
  driver.run(60);
  for (const [row, text] of Object.entries(rows)) expect(driver.screen()[row], driver.text()).toMatch(text);
});
