import { beforeEach, describe, expect, it } from 'vitest';
import { decodeScreen } from '../../../../emulator/screen';
import { bootCpa, type CpaDriver } from '../../../support/cpa';
import { startWriter } from '../bios/guest';

const ESC = '\x1b';
const CSI = '\x1b[';
const bytes = (...codes: number[]) => String.fromCharCode(...codes);
const scp = (row: number, column: number) => ESC + bytes(0x80 + row, 0x80 + column);
const adm = (row: number, column: number) => `${ESC}=${bytes(32 + row, 32 + column)}`;
const vt52 = (row: number, column: number) => `${ESC}Y${bytes(32 + row, 32 + column)}`;
const ansi = (row: number, column: number) => `${CSI}${row + 1};${column + 1}H`;
const TERMINALS = { adm, vt52, ansi };

describe.each([
  { screen: '80x24', columns: 80, rows: 24 },
  { screen: '64x16', columns: 64, rows: 16 },
] as const)('terminals on the $screen screen', ({ screen, columns, rows }) => {
  let driver: CpaDriver;
  let write: (text: string) => void;
  const cursor = () => Object.values(driver.cursor() ?? {});
  const shown = () => driver.text().replaceAll('\n', '/');
  const highlighted = () =>
    decodeScreen(driver.machine.screen.cells(), columns, 'ascii', driver.machine.screen.cursorNote())
      .flat()
      .flatMap(({ inverse, character }) => (inverse ? character : ''))
      .join('');

  beforeEach(() => {
    driver = bootCpa({ config: { screen } });
    write = startWriter(driver);
    write('\x0c');
  });

  it.each([
    ['adm', '\b', 'one/two/six', [1, 0]],
    ['adm', '\b\b', 'one/two/six', [0, -1]],
    ['adm', '\x0b\x0b', 'one/two/six', [0, 1]],
    ['adm', '\x0c', 'one/two/six', [1, 2]],
    ['adm', '\x16', 'one/two/six', [2, 1]],
    ['adm', '\x1e', 'one/two/six', [0, 0]],
    ['adm', '\x1f', 'one/two/six', [2, 0]],
    ['adm', `\t\t${ESC}I`, 'one/two/six', [1, 8]],
    ['adm', '\x1a', '', [0, 0]],
    ['adm', `${ESC}*`, '', [0, 0]],
    ['adm', `${ESC}:`, '', [0, 0]],
    ['adm', '\x17', 'one/t', [1, 1]],
    ['adm', '\x18', 'one/t/six', [1, 1]],
    ['adm', `${ESC}T`, 'one/t/six', [1, 1]],
    ['adm', `${ESC}Y`, 'one/t', [1, 1]],
    ['adm', `${ESC}E`, 'one//two/six', [1, 0]],
    ['adm', `${ESC}R`, 'one/six', [1, 0]],
    ['adm', `${ESC}Q`, 'one/t wo/six', [1, 1]],
    ['adm', `${ESC}W`, 'one/to/six', [1, 1]],
    ['adm', `${ESC}qab${ESC}rc`, 'one/tabco/six', [1, 4]],
    ['adm', `${ESC}B6\x1e${ESC}C6`, 'one/two/six', [1, 1]],
    ['adm', `${ESC}B1${ESC}*ab${ESC} ab${ESC}Labcd${ESC}.2${ESC}fstatus\r${ESC}~\x01\x7f`, 'one/two/six', [1, 1]],
    ['adm', `${ESC}C4`, 'one/two/six', []],
    ['vt52', `${ESC}A${ESC}A${ESC}C`, 'one/two/six', [0, 2]],
    ['vt52', `${ESC}B${ESC}D${ESC}D`, 'one/two/six', [2, 0]],
    ['vt52', `${ESC}H${ESC}I`, '/one/two/six', [0, 0]],
    ['vt52', `${ESC}J`, 'one/t', [1, 1]],
    ['vt52', `${ESC}K`, 'one/t/six', [1, 1]],
    ['vt52', `${ESC}E`, '', [0, 0]],
    ['vt52', `${ESC}L`, 'one//two/six', [1, 0]],
    ['vt52', `${ESC}M`, 'one/six', [1, 0]],
    ['vt52', `${ESC}N`, 'one/to/six', [1, 1]],
    ['vt52', `${ESC}j${ESC}H${ESC}k${ESC}=${ESC}>${ESC}x1`, 'one/two/six', [1, 1]],
    ['vt52', `${ESC}Ffa\`${ESC}Ga`, 'one/t+-|a/six', [1, 5]],
    ['vt52', `${ESC}<${CSI}K`, 'one/t/six', [1, 1]],
    ['ansi', `${CSI}9A${CSI}3C`, 'one/two/six', [0, 4]],
    ['ansi', `${CSI}B${CSI}9D`, 'one/two/six', [2, 0]],
    ['ansi', `${CSI}999;999f`, 'one/two/six', [-1, -1]],
    ['ansi', `${CSI};3H`, 'one/two/six', [0, 2]],
    ['ansi', `${CSI}003;000H`, 'one/two/six', [2, 0]],
    ['ansi', `${CSI}5G${CSI}4d`, 'one/two/six', [3, 4]],
    ['ansi', `${CSI}J`, 'one/t', [1, 1]],
    ['ansi', `${CSI}1J`, '/  o/six', [1, 1]],
    ['ansi', `${CSI}2J`, '', [1, 1]],
    ['ansi', `${CSI}0K`, 'one/t/six', [1, 1]],
    ['ansi', `${CSI}1K`, 'one/  o/six', [1, 1]],
    ['ansi', `${CSI}2K`, 'one//six', [1, 1]],
    ['ansi', `${CSI}2L`, 'one///two/six', [1, 0]],
    ['ansi', `${CSI}99M`, 'one', [1, 0]],
    ['ansi', `${CSI}2@`, 'one/t  wo/six', [1, 1]],
    ['ansi', `${CSI}P`, 'one/to/six', [1, 1]],
    ['ansi', `${CSI}200P`, 'one/t/six', [1, 1]],
    ['ansi', `${CSI}X`, 'one/t o/six', [1, 1]],
    ['ansi', `${CSI}4hab${CSI}4lc`, 'one/tabco/six', [1, 4]],
    ['ansi', `${CSI}1;2r\n\n`, 'two//six', [1, 0]],
    ['ansi', `${CSI}2;3r${ansi(1, 0)}${ESC}M`, 'one//two', [1, 0]],
    ['ansi', `${CSI}1;2r${CSI}L`, '/one/six', [0, 0]],
    ['ansi', `${CSI}2;3r${CSI}?6h${CSI}9;2H`, 'one/two/six', [2, 1]],
    ['ansi', `${ESC}D${ESC}E`, 'one/two/six', [3, 0]],
    ['ansi', `${ESC}7${CSI}H${ESC}8`, 'one/two/six', [1, 1]],
    ['ansi', `${CSI}s${CSI}H${CSI}u`, 'one/two/six', [1, 1]],
    ['ansi', `${CSI}3g${CSI}5G${ESC}H\r\t`, 'one/two/six', [1, 4]],
    ['ansi', `${ESC}(0lqx${ESC}(Bq${ESC})0\x0eq\x0fq`, 'one/t+-|q-q/six', [1, 7]],
    ['ansi', `${CSI}2\bC`, 'one/two/six', [1, 2]],
    ['ansi', `${CSI}2\x18x`, 'one/txo/six', [1, 2]],
    ['ansi', `${CSI}?25l`, 'one/two/six', []],
    ['ansi', `${ESC}c`, '', [0, 0]],
    ['ansi', `${CSI}?2l${ESC}A`, 'one/two/six', [0, 1]],
    ['ansi', `${CSI}>0c${CSI}1 q${CSI}=7h${ESC}#6${ESC}]0;title\x07${ESC}Pq${ESC}\\${ESC}=`, 'one/two/six', [1, 1]],
    ['ansi', `${CSI}1;2;3;4;5;6;7;8;9;10;11;12y`, 'one/two/six', [1, 1]],
  ])('%s obeys %j', (terminal, codes, text, place) => {
    write(`one\r\ntwo\r\nsix${TERMINALS[terminal](1, 1)}${codes}`);
    expect(shown()).toBe(text);
    expect(cursor()).toEqual(place.map((at, axis) => (at < 0 ? at + [rows, columns][axis] : at)));
  });

  it('wraps at once as an ADM-3A', () => {
    write(`top${adm(rows - 1, columns - 1)}#`);
    expect([driver.screen()[0], driver.screen().at(-2), cursor()]).toEqual(['', '#'.padStart(columns), [rows - 1, 0]]);
  });

  it('wraps with the next character as a VT100, unless told not to', () => {
    write(`top${ansi(rows - 1, columns - 1)}#`);
    expect([driver.screen()[0], cursor()]).toEqual(['top', [rows - 1, columns - 1]]);
    write('x');
    expect(driver.screen().slice(-2)).toEqual(['#'.padStart(columns), 'x']);
    write(`${CSI}2J${CSI}?7l${ansi(0, columns - 1)}abc`);
    expect(shown()).toBe('c'.padStart(columns));
  });

  it('cuts off the rows of a program that counts on 132 columns', () => {
    write(`${CSI}?3h${'x'.repeat(132)}\r\nnext`);
    expect(shown()).toBe(`${'x'.repeat(columns)}/next`);
  });

  it.each([
    ['^Z', `\x1a${adm(2, 4)}lower${adm(0, 0)}upper`, 'upper//    lower'],
    ['^Z and text', `\x1aTitle\r\n\x0c\x0cmenu${adm(2, 0)}x`, 'Title/  menu/x'],
    ['^Z and a Kaypro attribute', `\x1a${ESC}B1Title${ESC}C1`, 'Title'],
    ['^Z and a TeleVideo attribute', `\x1a${ESC})Bad${ESC}(${ESC}G0 luck`, 'Bad luck'],
    ['^^ and ^X', `\x1ene\x18${adm(2, 0)}x`, 'ne/text/x'],
    ['ESC *', `${ESC}*Title`, 'Title'],
    ['ESC H ESC J', `${ESC}H${ESC}JTitle`, 'Title'],
    ['ESC E', `${ESC}ETitle${vt52(1, 0)}x`, 'Title/x'],
    ['a wrong first guess', `${ESC}ETitle${adm(3, 0)}x`, 'old/Title/text/x'],
    ['a tab', `\tx${CSI}m`, 'old/text    x'],
    ['ESC c', `${ESC}c${CSI}mTitle`, 'Title'],
    ['keypad and character set', `${ESC}=${ESC}(B!`, 'old/text!'],
    ['an unknown sequence', `${ESC}~abc${CSI}m`, 'old/textabc'],
    ['addresses of SCP', `${scp(0, 0)}${CSI}2Jx`, 'x'],
  ])('puts right what comes before the first address: %s', (_, codes, text) => {
    write(`old\r\ntext${codes}`);
    expect(shown()).toBe(text);
  });

  it.each([
    ['^Z', '\x1a!', 'old !', 0],
    ['^Z before an address', `\x1a!${scp(1, 0)}T`, 'Text', 1],
    ['column 27 before a bracket', `${ESC}\x02\x1b[1]`, '[1]'.padStart(30), 2],
    ['a row beyond the last', `${ESC}c\x00x`, 'x', -1],
    ['such a row that is a command elsewhere', `${ESC}*\x02x`, '  x', -1],
    ['the same after an address', `${scp(0, 0)}${ESC}*!x`, 'x'.padStart(34), -1],
    ['the same before an address', `${ESC}*!x${scp(0, 0)}`, 'x'.padStart(34), -1],
    ['row 61', `${ESC}=\x05x`, '     x', -1],
    ['an address after a foreign one', `${adm(0, 0)}${scp(1, 2)}\x16`, 'te', 1],
  ])("keeps SCP's meaning of %s", (_, codes, text, row) => {
    write(`old\r\ntext${codes}`);
    expect(driver.screen().at(row)).toBe(text);
    expect(driver.screen()[0]).toMatch(/^old/);
  });

  it('still changes over after more text than the log holds', () => {
    write(`\x1a${'0123456789'.repeat(300)}${adm(0, 0)}\x17x`);
    expect(shown()).toBe('x');
  });

  it.each([
    ['adm', `${ESC}B0`, `${ESC}C0`, 'bc'],
    ['adm', `${ESC}G4`, `${ESC}G0`, 'bc'],
    ['adm', `${ESC}j`, `${ESC}k`, 'bc'],
    ['adm', `${ESC})${ESC}B1`, `${ESC}(${ESC}C1`, ''],
    ['vt52', `${ESC}p`, `${ESC}q`, 'bc'],
    ['ansi', `${CSI}0;1;7m`, `${CSI}m`, 'bc'],
    ['ansi', `${CSI}4m`, `${CSI}24m`, 'bc'],
    ['ansi', `${CSI}1m`, `${CSI}2m`, ''],
    ['ansi', `${CSI}38;5;7m`, `${CSI}0m`, ''],
  ])('%s shows %j without moving text or losing the cursor', (terminal, on, off, marked) => {
    const at = TERMINALS[terminal];
    write(`${at(0, 0)}a${on}bc${off}d`);
    expect([shown(), highlighted(), cursor()]).toEqual(['abcd', marked, [0, 4]]);
    write(at(0, 2));
    expect([highlighted(), cursor()]).toEqual([marked, [0, 2]]);
    write(at(1, 0));
    expect([...driver.machine.screen.cells().slice(0, 4)].filter((cell) => cell > 0x7f)).toHaveLength(marked.length);
  });

  it('writes nowhere but on the screen, whatever comes', () => {
    const alphabet = `${ESC}${ESC}${ESC}[[[;;=Y0123799?hlmrHJKLM@PXSTEQWRABCDG7 \n\n\b\t\x0b\x0c\x1a\x17\x18\x85x`;
    const low = driver.bytes(0, 0x40);
    let seed = 1;
    const pick = () => {
      seed = (seed * 48271) % 0x7fffffff;
      return alphabet[seed % alphabet.length];
    };
    for (const at of [adm, vt52, ansi])
      write(`${ESC}<${scp(0, 0)}${at(0, 0)}${Array.from({ length: 2000 }, pick).join('')}`);
    write(`${ESC}<${scp(0, 0)}\x0cwell`);
    expect([shown(), driver.bytes(0, 0x40)]).toEqual(['well', low]);
  });
});
