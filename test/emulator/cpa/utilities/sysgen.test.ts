import { beforeAll, describe, expect, it } from 'vitest';
import { withSystemTracks } from '../../../../emulator/cpa/loader/system-tracks';
import type { Drive } from '../../../../emulator/disk/drive';
import { deleteFiles, readDirectory } from '../../../../emulator/disk/file-system';
import { FORMATS, TRACK_16X256 } from '../../../../emulator/disk/formats';
import { buildMedium } from '../../../../emulator/disk/geometry';
import { blankMedium } from '../../../../emulator/disk/medium';
import { bootDisk, contents, dataDisk, pattern, powerOn } from '../../../support/boot';
import { bootCpa, type CpaDriver } from '../../../support/cpa';
import { outputOf } from '../../../support/guest-files';

const DONE = 'B: has system tracks now. It boots once @OS.COM is on it.';
const CANNOT_BOOT = 'B: has a format that cannot boot. FORMAT lists those that can.';
const FILE = { name: 'KEEP.ME', bytes: pattern(30_000) };
const same = (one, other) => expect(contents(one).join() === contents(other).join()).toBe(true);

describe('SYSGEN', () => {
  let driver: CpaDriver;
  let b: Drive;
  let c: Drive;
  beforeAll(() => {
    driver = bootCpa();
    [, b, c] = driver.machine.drives;
  });

  it('makes a blank disk bootable, together with FORMAT and PIP', () => {
    b.insert(blankMedium('5.25', 40, 1));
    outputOf(driver, 'FORMAT B: 200K', 'y');
    expect(outputOf(driver, 'SYSGEN B:', 'y').at(-1)).toBe(DONE);
    driver.command('PIP B:=A:@OS.COM');
    const second = powerOn([b.medium]);
    second.command('DIR');
    expect(second.text()).toMatch(/A: @OS {6}COM\nA>$/);
  });

  it.each(['5-148k', '8-243k', '5-624k', '5-780k'])('gives %s our system tracks and keeps its files', (id) => {
    b.insert(dataDisk(id, [FILE]));
    expect(outputOf(driver, 'SYSGEN B:', 'y').at(-1)).toBe(DONE);
    same(b.medium, bootDisk(id, [FILE]));
  });

  it.each(['5-624k', '8-296k'])('takes them from %s', (id) => {
    b.insert(dataDisk('5-780k'));
    c.insert(bootDisk(id, []), true);
    outputOf(driver, 'SYSGEN B:=C:', 'y');
    same(b.medium, bootDisk('5-780k', []));
  });

  it("copies another system's tracks as they are to a disk of the same format", () => {
    const source = buildMedium({ ...FORMATS['5-780k'], leadingTracks: [TRACK_16X256] }, (track, number, length) => {
      const data = track < 4 ? pattern(length, 32 * track + number) : new Uint8Array(length).fill(0xe5);
      if (track === 0 && number === 1) data.set(Buffer.from('SYL'));
      return data;
    });
    b.insert(dataDisk('5-780k'));
    c.insert(source);
    outputOf(driver, 'SYSGEN B:=C:', 'y');
    same(b.medium, source);
  });

  it('clears the new directory of a disk that had no system tracks and has been emptied', () => {
    const emptied = deleteFiles(dataDisk('5-800k', [FILE]), FORMATS['5-800k'], [{ user: 0, name: FILE.name }]);
    b.insert(emptied);
    outputOf(driver, 'SYSGEN B:', 'y');
    expect(contents(b.medium, 0, 3)).toEqual(contents(withSystemTracks(emptied, FORMATS['5-780k']), 0, 3));
    expect(contents(b.medium, 4, 5)).toEqual(contents(dataDisk('5-780k'), 4, 5));
    expect(readDirectory(b.medium, FORMATS['5-780k']).files).toEqual([]);
  });

  it.each([
    ['B:', 'n', dataDisk('5-190k'), 'Nothing was changed.'],
    ['B:', 'y', dataDisk('5-200k', [{ ...FILE, user: 9 }]), 'B: has files where the system tracks would go.'],
    ['B:', 'y', blankMedium('8', 77, 1), 'B: error T, track not found or not formatted'],
    ['B:', 'y', dataDisk('5-190k'), 'B: error W, the disk is write protected'],
    ['B:', 'y', dataDisk('5-390k'), CANNOT_BOOT],
    ['B:', 'y', dataDisk('5-790k', [FILE]), CANNOT_BOOT],
    ['B:=C:', 'y', dataDisk('5-190k'), 'C: has no loader on its system tracks.'],
  ])('changes nothing: %s, %s, case %#', (tail, answer, disk, message) => {
    b.insert(disk, message.includes('error W'));
    c.insert(dataDisk('8-243k'));
    expect(outputOf(driver, `SYSGEN ${tail}`, answer).at(-1)).toBe(message);
    expect(b.medium).toBe(disk);
  });

  it.each(['B', 'B: C:', 'B:=F:'])('explains itself when called with %s', (tail) => {
    expect(outputOf(driver, `SYSGEN ${tail}`)[0]).toContain('copies the system tracks');
  });
});
