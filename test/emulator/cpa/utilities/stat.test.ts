import { expect, test } from 'vitest';
import { dataDisk } from '../../../support/boot';
import { bootCpa } from '../../../support/cpa';
import { diskIn, numbered, outputOf, workOn } from '../../../support/guest-files';

const driver = bootCpa();
const stat = (line) => outputOf(driver, `A:STAT ${line}`);
const FILES = [
  numbered('ZULU.DAT', 300),
  numbered('ALPHA', 0, { readOnly: true }),
  numbered('MIKE.COM', 9, { system: true }),
  numbered('OTHER', 1, { user: 12 }),
];
const use = (format = '5-200k') => workOn(driver, { B: dataDisk(format, FILES) });

test.each([
  ['5-200k', '  300    38k    3', 157],
  ['5-148k', '  300    38k    2', 104],
  ['5-800k', '  300    38k    3', 752],
])('lists files by name, with their sizes on %s', (format, large, free) => {
  use(format);
  expect(stat('*.*')).toEqual([
    ' Recs  Bytes  Ext Acc',
    '    0     0k    1 R/O B:ALPHA',
    '    9     2k    1 R/W (B:MIKE.COM)',
    `${large} R/W B:ZULU.DAT`,
    `Bytes Remaining On B: ${free}k`,
  ]);
  expect(diskIn(driver, 'B').freeBytes).toBe(free * 1024);
});

test('$S adds the size in records', () => {
  use();
  expect(stat('Z*.* $S').slice(0, 2)).toEqual([
    ' Size  Recs  Bytes  Ext Acc',
    '  300   300    38k    3 R/W B:ZULU.DAT',
  ]);
});

test('sets and clears each attribute without touching the other', () => {
  use();
  const attributes = () => diskIn(driver, 'B').files.map((file) => `${+file.readOnly}${+file.system}`);
  expect(stat('*.* $SYS')).toEqual(['B:ALPHA set to SYS', 'B:MIKE.COM set to SYS', 'B:ZULU.DAT set to SYS']);
  expect([stat('ZULU.DAT $R/O'), attributes()]).toEqual([['B:ZULU.DAT set to R/O'], ['11', '01', '11', '00']]);
  stat('ALPHA $R/W');
  stat('Z*.* $DIR');
  expect(attributes()).toEqual(['01', '01', '10', '00']);
});

test('shows the free space, and protects a drive until the next warm start', () => {
  use();
  const system = `A: R/W, Space: ${diskIn(driver, 'A').freeBytes / 1024}k`;
  expect(stat('B:')).toEqual(['Bytes Remaining On B: 157k']);
  expect([stat('B:=R/O'), stat('')]).toEqual([[], [system, 'B: R/O, Space: 157k']]);
  expect(outputOf(driver, 'SAVE 1 X', ' ')).toEqual(['Bdos Err On B: R/O']);
  expect(stat('')).toEqual([system, 'B: R/W, Space: 157k']);
});

test('describes a disk and its user areas', () => {
  use('5-148k');
  expect(stat('B:DSK:')).toEqual([
    '    B: Drive Characteristics',
    ' 1184: 128 Byte Record Capacity',
    '  148: Kilobyte Drive Capacity',
    '   64: 32 Byte Directory Entries',
    '   64: Checked Directory Entries',
    '  256: Records/ Extent',
    '   16: Records/ Block',
    '   32: Sectors/ Track',
    '    3: Reserved Tracks',
  ]);
  expect(stat('DSK:').filter((row) => row.includes('Characteristics'))).toHaveLength(2);
  expect(stat('USR:')).toEqual(['Active User : 0', 'Active Files: 0 12']);
});

test('shows and assigns devices, all or none', () => {
  expect(stat('DEV:')).toEqual(['CON: is CRT:', 'RDR: is PTR:', 'PUN: is PTP:', 'LST: is LPT:']);
  stat('LST:=CRT:, PUN: = UP2:');
  expect(driver.machine.peek(3)).toBe(0b01_11_01_01);
  stat('LST:=LPT:,RDR:=LPT:');
  expect(driver.machine.peek(3)).toBe(0b01_11_01_01);
});

test('explains itself', () => {
  use();
  const help = stat('VAL:');
  expect([help[0], help.at(-1)]).toEqual(['STAT [d:]              free space', '  LST: = TTY: CRT: LPT: UL1:']);
  for (const line of ['X $WHAT', 'A B', 'B:=R/W', 'LST:', 'MUCHTOOLONG']) expect(stat(line), line).toEqual(help);
  expect(stat('NONE')).toEqual(['B:NONE: no such file']);
});
