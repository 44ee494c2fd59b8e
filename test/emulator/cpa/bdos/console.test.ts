import { beforeEach, describe, expect, test } from 'vitest';
import { Bdos, F, SERVER } from '../../../support/bdos';
import { bootCpa } from '../../../support/cpa';

const driver = bootCpa({ files: [SERVER] });
const bdos = new Bdos(driver);
const print = (text) => bdos.call(F.print, bdos.place(Buffer.from(`${text}$`, 'latin1')));
const rows = () => driver.text().split('\n');
const press = (keys) => {
  driver.machine.keyQueue.type(keys);
  driver.run(0.3);
};

beforeEach(() => {
  print('\f\r');
});

describe('the calling convention', () => {
  test('gives the result in HL and in B and A, and keeps IX and IY', () => {
    expect(bdos.call(F.version)).toBe(0x22);
    expect(bdos.registers).toEqual({ a: 0x22, b: 0, hl: 0x22, ix: 0x1234, iy: 0x5678 });
    const table = bdos.call(F.dpb);
    expect(bdos.registers).toEqual({ a: table & 0xff, b: table >> 8, hl: table, ix: 0x1234, iy: 0x5678 });
    expect(driver.word(table)).toBe(40);
  });

  test.each([38, 39, 41, 128, 255])('function %i does nothing and answers 0', (fn) => {
    bdos.call(F.version);
    expect(bdos.call(fn, 0x1234)).toBe(0);
  });

  test('gets and sets the IOBYTE', () => {
    const before = bdos.call(F.getIobyte);
    bdos.call(F.setIobyte, before ^ 0x0c);
    expect([bdos.call(F.getIobyte), ...driver.bytes(3, 1)]).toEqual([before ^ 0x0c, before ^ 0x0c]);
    bdos.call(F.setIobyte, before);
  });

  test('leaves the six bytes below its entry to a stack, and undoes patches at a warm start', () => {
    const entry = driver.word(6);
    const hooks = driver.bytes(entry, 11);
    driver.poke(entry - 6, [1, 2, 3, 4, 5, 6]);
    driver.poke(entry + 3, [0, 0, 0, 0, 0, 0, 0, 0]);
    bdos.begin(F.reboot);
    bdos.restart();
    expect(driver.bytes(entry, 11)).toEqual(hooks);
  });
});

describe('the console', () => {
  test('expands tabs, counting backspaces and returns', () => {
    print('a\tb\r\nxyz\b\b\tc\r\n12345678\td\r\nabc\r\te');
    expect(rows()).toEqual(['a       b', 'x       c', '12345678        d', '        e']);
  });

  test('function 1 echoes all but control codes', () => {
    expect([...'a\x01\t\x03b'].map((key) => bdos.call(F.conin, 0, key))).toEqual([0x61, 1, 9, 3, 0x62]);
    expect(rows()).toEqual(['a       b']);
  });

  test('functions 6 and 11 tell of a key without waiting or echo', () => {
    const poll = () => [bdos.call(F.status), bdos.call(F.direct, 0xfe), bdos.call(F.direct, 0xff)];
    expect(poll()).toEqual([0, 0, 0]);
    press('x');
    expect(poll()).toEqual([1, 0xff, 0x78]);
    bdos.call(F.direct, 0x24);
    expect(rows()).toEqual(['$']);
  });

  test('^S does not stop the output, and no key is read ahead', () => {
    press('\x13ab');
    print('goes on');
    bdos.call(F.status);
    expect(rows()).toEqual(['goes on']);
    expect([bdos.call(F.direct, 0xff), bdos.call(F.conin), bdos.call(F.direct, 0xff)]).toEqual([0x13, 0x61, 0x62]);
  });

  test('^P prints what is shown, but for function 6, until the next ^P', () => {
    bdos.readLine('\x10on\r');
    print('\nshown');
    bdos.call(F.direct, 0x21);
    bdos.readLine('\x10off\r');
    for (const character of 'list\r\n') bdos.call(F.list, character.charCodeAt(0));
    driver.run(1);
    expect(String.fromCharCode(...driver.printed.ifss)).toMatch(/on\r\nshownlist\r\n$/);
  });
});

describe('the line editor', () => {
  test.each([
    ['ET1 ends the line', 'Ab c\r', 'Ab c', ['> Ab c']],
    ['so does ^J', 'ab\n', 'ab', ['> ab']],
    ['so does a full buffer', '12345678', '12345678', ['> 12345678']],
    ['^H and DEL take back a character', 'abc\b\x7fd\r', 'ad', ['> ad']],
    ['but never the prompt', 'a\b\b\x7fb\r', 'b', ['> b']],
    ['a control code takes two cells', 'a\x01\x02\bb\x03\r', 'a\x01b\x03', ['> a^Ab^C']],
    ['a tab is taken back whole', 'a\t\tb\b\bc\r', 'a\tc', ['> a     c']],
    ['^X wipes the line', 'a\t\x01b\x18c\r', 'c', ['> c']],
    ['^U starts again below', 'ab\x15c\r', 'c', ['> ab#', '  c']],
    ['^R retypes', 'a\x01\x12c\r', 'a\x01c', ['> a^A#', '  a^Ac']],
    ['^E breaks the row only', 'a\x05bc\bd\r', 'abd', ['> a', 'bd']],
    ['taking back across ^E retypes', 'ab\x05\bc\r', 'ac', ['> ab', '#', 'ac']],
  ])('%s', (_, keys, line, screen) => {
    print('> ');
    expect(bdos.readLine(keys, 8)).toBe(line);
    expect(rows()).toEqual(screen);
  });

  test('takes back characters across the edge of the screen', () => {
    expect(bdos.readLine(`${'x'.repeat(82)}\b\b\b\by\r`, 255)).toBe(`${'x'.repeat(78)}y`);
    expect(rows()).toEqual([`${'x'.repeat(78)}y`]);
  });

  test('^C at the start of the line is a warm start', () => {
    bdos.begin(F.line, bdos.place([9, 0]), 'a\b\x03');
    expect(rows()).toEqual(['^C', 'A>']);
    bdos.restart();
  });
});
