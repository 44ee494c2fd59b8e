import { beforeAll, describe, expect, it } from 'vitest';
import { systemTrackFile } from '../../../../emulator/cpa/loader/system-tracks';
import type { Drive } from '../../../../emulator/disk/drive';
import { readFile } from '../../../../emulator/disk/file-system';
import { FORMATS } from '../../../../emulator/disk/formats';
import { bootDisk, contents, dataDisk, memory, pattern } from '../../../support/boot';
import { assembleProgram, bootCpa, type CpaDriver } from '../../../support/cpa';
import { outputOf } from '../../../support/guest-files';

const FILE = { name: 'DATA', bytes: pattern(8192) };

/** Stands in for a debugger at `base`: takes RST 38H, hides itself from programs, and starts PLO with G. */
const debuggerAt = (base) => `
      ld hl,(6)
      ld (${base + 1}),hl
      ld a,0c3h
      ld (${base}),a
      ld (38h),a
      ld hl,${base}
      ld (6),hl
      ld hl,${base + 3}
      ld (39h),hl
      ld (hl),18h
      inc hl
      ld (hl),-2
      jp ${base + 3}`;

describe('PLO', () => {
  let driver: CpaDriver;
  let b: Drive;
  const fileOnA = (name) => readFile(driver.machine.drives[0].medium, driver.system.format, { user: 0, name });
  beforeAll(() => {
    driver = bootCpa({ files: [{ name: 'SYSTEM.TRK', bytes: systemTrackFile() }, FILE] });
    b = driver.machine.drives[1];
  });

  it('writes SYSTEM.TRK onto tracks 0 and 1', () => {
    b.insert(dataDisk('5-130k'));
    expect(outputOf(driver, 'PLO SYSTEM.TRK WRITE B: 0 1 52', 'y')).toEqual(['Write over sectors of B: (Y/N)? y']);
    expect(contents(b.medium).join() === contents(bootDisk('5-123k', [])).join()).toBe(true);
  });

  it.each([
    ['8-243k', '2 17 64 6'],
    ['5-190k', '2 17 64'],
  ])('reads %s into a file, across tracks', (id, place) => {
    b.insert(dataDisk(id, [FILE]));
    outputOf(driver, `PLO ${id} READ B: ${place}`);
    expect(Buffer.compare(fileOnA(id.toUpperCase()), FILE.bytes)).toBe(0);
  });

  it('writes part of a long sector, and keeps the rest', () => {
    b.insert(dataDisk('5-800k', [{ name: 'OLD', bytes: new Uint8Array(2048) }]));
    outputOf(driver, 'PLO DATA WRITE B: 1 10 2', 'y');
    const expected = new Uint8Array(2048);
    expected.set(FILE.bytes.subarray(0, 256), 128);
    expect(readFile(b.medium, FORMATS['5-800k'], { user: 0, name: 'OLD' })).toEqual(expected);
  });

  it.each([
    ['DATA WRITE B: 0 1 1', 'n', 'Nothing was changed.'],
    ['DATA WRITE B: 0 27 1', 'y', 'No such drive, sector or skew.'],
    ['DATA WRITE B: 0 1 1 0', 'y', 'No such drive, sector or skew.'],
    ['DATA WRITE B: 0 1 65', '', 'The file has fewer sectors than that.'],
    ['NONE WRITE B: 0 1 1', '', 'There is no such file.'],
    ['DATA READ B: 0 1 1', '', 'That file exists already. Erase it, or choose another name.'],
    ['NEW READ B: 41 1 1', '', 'Disk error T on B: track not found, track 41 sector 1'],
  ])('changes nothing for %s', (tail, answers, message) => {
    b.insert(dataDisk('5-190k'));
    const before = driver.machine.drives.map(({ medium }) => medium);
    expect(outputOf(driver, `PLO ${tail}`, answers).at(-1)).toBe(message);
    expect(driver.machine.drives.every(({ medium }, at) => medium === before[at])).toBe(true);
  });

  it.each(['', ' X', ' X READ B: 0 1', ' X READ B: 0 1 0', ' *.* READ B: 0 1 1', ' X COPY B: 0 1 1'])(
    'explains itself when called as PLO%s',
    (tail) => expect(outputOf(driver, `PLO${tail}`)[0]).toContain('saves sectors of B:'),
  );

  it.each([
    [0xa100, 0xa000, ''],
    [0x9e00, 0x9c00, 'Start PLO with G9C00.'],
  ])('works from the parameter block at 81H under a debugger at %d', (base, entry, advice) => {
    const driver = bootCpa({
      files: [{ name: 'DEBUG.COM', bytes: assembleProgram(debuggerAt(base)).bytes }],
      drives: { C: dataDisk('8-243k', [FILE]) },
    });
    const [cpu] = driver.machine.cpus;
    const stopped = () => driver.waitUntil(() => cpu.pc === base + 3, 'the debugger');
    driver.type('DEBUG\r');
    stopped();
    driver.poke(0x100, fileOnA('PLO.COM'));
    cpu.setRegisters({ pc: 0x100 });
    stopped();
    expect(driver.text()).toContain(advice);
    driver.poke(0x81, [2, 2, 17, 52, 6, 0, 1, 0]);
    cpu.setRegisters({ pc: entry });
    stopped();
    expect(Buffer.compare(memory(driver, 0x100, 52 * 128), FILE.bytes.subarray(0, 52 * 128))).toBe(0);
  });
});
