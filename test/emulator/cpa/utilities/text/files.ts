import { describe, expect, it } from 'vitest';
import { readDirectory, writeFiles } from '../../../../../emulator/disk/file-system';
import { FORMATS } from '../../../../../emulator/disk/formats';
import { bootCpa, cpaSystem } from '../../../../support/cpa';
import { diskIn, outputOf, workOn } from '../../../../support/guest-files';
import { atPrompt, diskOf, editing, fileOf, inMemory, press, rulerOf, statusOf, stored, symbols } from './support';

const sized = (bytes: number) => `${'x'.repeat(62)}\r\n`.repeat(bytes / 64);
const namesIn = (driver, drive = 'B') => diskIn(driver, drive).names.sort();

it('keeps the last version as .BAK, and spares that if nothing has changed', () => {
  const driver = editing('one');
  press(driver, 'a^KSb^KS^KS^KD');
  expect(driver.atPrompt).toBe(true);
  expect([namesIn(driver), stored(driver, 'T'), stored(driver, 'T.BAK')]).toEqual([['T', 'T.BAK'], 'abone', 'aone']);
  press(driver, 'A:TEXT T.BAK\rc^KX');
  expect([namesIn(driver), stored(driver, 'T.BAK')]).toEqual([['T', 'T.BAK'], 'caone']);
});

it('saves every byte that it has read, and takes the line ends of other programs', () => {
  const codes = Array.from({ length: 255 }, (_, code) => String.fromCharCode(code + 1)).join('');
  const all = `${codes.replace(/[\n\x8a\x8d]/g, '').replace('\x1a', '')}\r\r\n\x8d\n`;
  const driver = editing(`${all}page\r\x8aUnix\n`.padEnd(384, '\0'));
  press(driver, 'x^?^KX');
  expect(stored(driver, 'T')).toBe(`${all}page\r\nUnix\r\n`);
});

it('asks before it abandons changes', () => {
  const driver = editing('one');
  press(driver, 'a^KQxn');
  expect(inMemory(driver)).toBe('aone');
  press(driver, '^KQy');
  expect([driver.atPrompt, namesIn(driver), stored(driver, 'T')]).toEqual([true, ['T'], 'one']);
});

it('without a name lists the texts, asks, and returns to that question', () => {
  const driver = atPrompt({ 'ONE.TXT': 'one', 'TWO.COM': 'two' });
  press(driver, 'A:TEXT\r');
  expect([rulerOf(driver), driver.screen()[7]]).toEqual(['Name of the text:', expect.stringMatching(/^ONE.TXT +\.$/)]);
  press(driver, '*.*\r');
  expect(statusOf(driver)).toContain('A name is like');
  press(driver, 'new\rtext^KD');
  expect(driver.screen()[7]).toMatch(/^ONE.TXT +NEW /);
  press(driver, '\r');
  expect([driver.atPrompt, stored(driver, 'NEW')]).toEqual([true, 'text']);
});

it('writes a block, reads a file in, and saves under another name', () => {
  const driver = atPrompt({ T: 'one two\r\nthree', OLD: 'old', BIG: sized(40 * 1024) });
  press(driver, 'A:TEXT T\r^F^KB^QC^S^KK^E^KWPART\r^KWOLD\rn^QC^KRNONE\r');
  expect(statusOf(driver)).toBe('There is no file B:NONE');
  press(driver, '^KRBIG\r');
  expect(statusOf(driver)).toBe('B:BIG is too large for the memory.');
  press(driver, '^KRPART\r^KNOLD\ry');
  expect(['PART', 'OLD', 'OLD.BAK', 'T'].map((name) => stored(driver, name))).toEqual([
    'two\r\nthre',
    'one two\r\nthreetwo\r\nthre',
    'old',
    'one two\r\nthree',
  ]);
});

it.each([
  ['BIG', 'B:BIG is too large for the memory.'],
  ['A:PIP.COM', 'A:PIP.COM is not a text.'],
  ['DATA', 'B:DATA is not a text.'],
  ['NONE /P/D', 'Es gibt keine Datei B:NONE'],
  ['D:X', 'There is no readable disk in D:'],
  ['ONE TWO', 'A name is like'],
  ['X /Q', 'TEXT NAME /P'],
  ['/P', 'TEXT NAME /P'],
])('refuses TEXT %s', (line, message) => {
  const driver = atPrompt({ BIG: sized(40 * 1024), DATA: '\xc3\0\x01' });
  expect(outputOf(driver, `A:TEXT ${line}`).join('\n')).toContain(message);
});

it.each([
  ['em256', 36],
  ['none', 30],
] as const)('with the memory card %s holds %iK', (memoryCard, size) => {
  const driver = editing(sized(size * 1024), '', { memoryCard });
  press(driver, '^QCend^KX');
  expect(stored(driver, 'T') === `${sized(size * 1024)}end`).toBe(true);
});

it('reads again a text that has filled the memory', () => {
  const room = cpaSystem().banked.bdos - symbols.TEXTBEG - symbols.RESERVE;
  const driver = editing('\n'.padEnd(room - 10, 'y'));
  press(driver, '^OR240\r^OL200\rxx');
  expect(statusOf(driver)).toContain('The memory is full');
  const text = inMemory(driver);
  press(driver, '^KXA:TEXT T\r');
  expect([text.includes('\xa0x'), inMemory(driver) === text]).toEqual([true, true]);
});

it('says so if the machine has too little RAM', () => {
  const driver = atPrompt({}, { ramK: 32, memoryCard: 'none' });
  expect(outputOf(driver, 'A:TEXT T')).toEqual(['There is not enough memory for TEXT.']);
});

describe.each(['em256', 'none'] as const)('with the memory card %s, the text survives', (memoryCard) => {
  const SMALL = FORMATS['5-200k'];

  function editingOn(medium, before = '') {
    const driver = bootCpa({ config: { memoryCard } });
    workOn(driver, { B: medium, C: diskOf({}) });
    press(driver, `${before}A:TEXT T\rnew `);
    return { driver, drive: driver.machine.drives[1] };
  }

  function full(files) {
    const medium = diskOf(files, SMALL.id);
    return writeFiles(medium, SMALL, [fileOf('FILL', 'x'.repeat(readDirectory(medium, SMALL).freeBytes - 1024))]);
  }

  it('a full disk, on another drive', () => {
    const { driver } = editingOn(full({ T: sized(2048) }));
    press(driver, '^KX');
    expect(statusOf(driver)).toBe('The disk in B: is full.');
    press(driver, 'C:\r');
    expect([driver.atPrompt, stored(driver, 'T', 'C')]).toEqual([true, `new ${sized(2048)}`]);
    expect([namesIn(driver), stored(driver, 'T'), diskIn(driver, 'B').freeBytes]).toEqual([
      ['FILL', 'T'],
      sized(2048),
      1024,
    ]);
  });

  it('a full disk, in place of the old .BAK if the user agrees', () => {
    const { driver } = editingOn(full({ T: sized(2048), 'T.BAK': 'y'.repeat(2048) }));
    press(driver, '^KSn^[');
    expect(stored(driver, 'T.BAK')).toBe('y'.repeat(2048));
    press(driver, '^KSyy');
    expect([stored(driver, 'T'), stored(driver, 'T.BAK')]).toEqual([`new ${sized(2048)}`, sized(2048)]);
  });

  it.each([
    ['protected', /write-protected/, (drive) => Object.assign(drive, { writeProtected: true })],
    ['taken out', /disk in B:/, (drive) => drive.eject()],
    ['changed', /changed/, (drive) => drive.insert(diskOf({ T: 'another', X: 'x' }), false)],
  ])('a disk that is %s, and what is typed meanwhile answers no question', (_, message, spoil) => {
    const { driver, drive } = editingOn(diskOf({ T: 'text' }));
    const right = drive.medium;
    spoil(drive);
    const wrong = drive.medium;
    driver.machine.keyQueue.type('\x0bSon\r');
    driver.waitForInput();
    expect([statusOf(driver), drive.medium === wrong]).toEqual([expect.stringMatching(message), true]);
    drive.insert(right, false);
    press(driver, '\r');
    expect(statusOf(driver)).toBe('B:T exists. Replace it (Y/N)?');
    press(driver, 'y');
    expect([stored(driver, 'T'), inMemory(driver)]).toEqual(['new text', 'new on\ntext']);
    expect(driver.text()).not.toMatch(/error/i);
  });

  it('a read-only file, under another name', () => {
    const { driver } = editingOn(diskOf({ T: 'text' }), 'A:STAT T $R/O\r');
    press(driver, '^KX');
    expect(statusOf(driver)).toContain('B:T or its .BAK is read-only');
    press(driver, 'U\r');
    expect([stored(driver, 'T'), stored(driver, 'U')]).toEqual(['text', 'new text']);
  });

  it('a protected disk under XSUB', () => {
    const driver = atPrompt({ T: 'text', 'GO.SUB': 'A:XSUB\r\nA:TEXT T\r\nDIR\r\n' }, { memoryCard });
    press(driver, 'A:SUBMIT GO\r');
    driver.machine.drives[1].writeProtected = true;
    press(driver, 'new ^KS');
    expect(statusOf(driver)).toContain('write-protected');
  });
});
