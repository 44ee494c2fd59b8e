/** PROM, loader, BIOS, FORMAT, SYSGEN and PLO on drives that are as harsh as real ones. */
import { describe, expect, it } from 'vitest';
import { decodeTrack } from '../../../emulator/disk/cell-decoder';
import { encodeCells } from '../../../emulator/disk/cells';
import { crc16 } from '../../../emulator/disk/crc';
import { readFile } from '../../../emulator/disk/file-system';
import { FORMATS } from '../../../emulator/disk/formats';
import { blankMedium, trackAt, withTrack } from '../../../emulator/disk/medium';
import { buildTrack, isSound, readSectors } from '../../../emulator/disk/sectors';
import { bootDisk, contents, dataDisk, pattern, powerOn } from '../../support/boot';
import { bootCpa, cpaSystem } from '../../support/cpa';
import { outputOf } from '../../support/guest-files';
import { HAZARDS, makeHarsh } from '../../support/harsh-drive';

/** It ends inside a sector, whose write is followed at once by a step to the directory. */
const FILE = { user: 0, name: 'ONE.DAT', bytes: pattern(12 * 1024 + 128) };

function expectCare(harsh) {
  expect(harsh.abuses()).toEqual([]);
  expect(harsh.misreads()).not.toContain('spin-up');
  expect(harsh.shortestRest()).toBeGreaterThanOrEqual(2);
}

/** At the prompt with the motors off. */
function withDrive(type, disk, hazards = HAZARDS) {
  const driver = bootCpa();
  const drive = driver.machine.drives[1];
  // An automatic drive takes the type that suits its disk.
  drive.insert(disk);
  drive.restore({ ...drive.save(), type });
  driver.run(6);
  return { driver, drive, harsh: makeHarsh(driver.machine, hazards) };
}

/** Leaves the head far from track 0, copies a file, and checks the disk. */
function copyFile(type, id, hazards) {
  const { driver, drive, harsh } = withDrive(type, dataDisk(id, [FILE]), hazards);
  drive.restore({ ...drive.save(), position: 38 });
  expect(outputOf(driver, 'PIP B:TWO.DAT=B:ONE.DAT')).toEqual([]);
  expect(Buffer.compare(readFile(drive.medium, FORMATS[id], { ...FILE, name: 'TWO.DAT' }), FILE.bytes)).toBe(0);
  expectCare(harsh);
}

describe('the BIOS', () => {
  it.each(HAZARDS)('copies a file despite the hazard %s', (hazard) => {
    copyFile('K5600.10', '5-200k', [hazard]);
  });

  it.each([
    ['K5601', '5-800k'],
    ['K5601', '5-624k'],
    ['K5601', '5-200k'],
    ['K5600.20', '5-148k'],
    ['K5600.10', '5-190k'],
    ['MF3200', '8-243k'],
    ['MF6400', '8-308k'],
    ['MF6400', '8-600k'],
    ['K5600.20', '5-400k'],
    ['K5601', '5-390k'],
    ['K5601', '5-360k-ds'],
  ])('copies a file on a %s with a %s, despite all hazards', (type, id) => {
    copyFile(type, id, HAZARDS);
  });

  it('spares the next sector where the gaps are the shortest that an image gets', () => {
    const disk = dataDisk('5-200k');
    const sectors = readSectors(trackAt(disk, 0, 0));
    const crowded = buildTrack('5.25', 'mfm', [...sectors, { ...sectors[0], number: 0 }]);
    const { driver, drive } = withDrive('K5600.10', withTrack(disk, 0, 0, crowded), []);
    expect(outputOf(driver, 'SAVE 12 B:X')).toEqual([]);
    expect(readSectors(trackAt(drive.medium, 0, 0)).filter(isSound).length).toBe(6);
  });
});

describe.each([
  ['K5601', '5-780k'],
  ['K5600.10', '5-190k'],
  ['K5600.20', '5-123k'],
  ['MF3200', '8-243k'],
])('a harsh %s with a %s', (type, id) => {
  it('boots', () => {
    const disk = bootDisk(id, [{ name: '@OS.COM', bytes: cpaSystem().osCom }]);
    const driver = powerOn([disk], { drives: [type, 'none', 'none', 'none'] });
    const [drive] = driver.machine.drives;
    drive.restore({ ...drive.save(), position: type === 'K5600.10' ? 0 : 20 });
    const harsh = makeHarsh(driver.machine);
    expect(outputOf(driver, 'DIR').join()).toContain('@OS');
    expectCare(harsh);
  });

  it('is formatted', () => {
    const { size, cylinders, sides } = FORMATS[id];
    const { driver, drive, harsh } = withDrive(type, blankMedium(size, cylinders, sides));
    expect(outputOf(driver, `FORMAT B: ${id} FROM 4 TO 7`, 'y').at(-1)).toBe('Done: tracks 4 to 7, no errors.');
    const sectors = drive.medium.tracks.flatMap((track) => readSectors(track));
    expect(sectors.filter(isSound).length).toBe(4 * FORMATS[id].sectors);
    expectCare(harsh);
  });

  it('is written by PLO', () => {
    const { driver, drive, harsh } = withDrive(type, dataDisk(id));
    expect(outputOf(driver, 'PLO DUMP.COM WRITE B: 0 26 2', 'y')).toEqual(['Write over sectors of B: (Y/N)? y']);
    expect(drive.medium.tracks.flatMap((track) => readSectors(track)).every(isSound)).toBe(true);
    expect(contents(drive.medium, 0, 1)).not.toEqual(contents(dataDisk(id), 0, 1));
    expectCare(harsh);
  });

  it('gets system tracks from SYSGEN', () => {
    const { driver, drive, harsh } = withDrive(type, dataDisk(id));
    expect(outputOf(driver, 'SYSGEN B:', 'y').at(-1)).toContain('has system tracks now');
    const loader = (disk) => contents({ ...disk, tracks: [trackAt(disk, 0, 0)] });
    expect(loader(drive.medium)).toEqual(loader(bootDisk(id, [])));
    expectCare(harsh);
  });
});

it('the card reads a recording whose ID CRCs leave out the sync bytes', () => {
  const disk = bootDisk('5-190k', []);
  const track = trackAt(disk, 0, 0);
  const bytes = track.bytes.slice();
  for (const { idMark } of readSectors(track)) {
    const crc = crc16(bytes.subarray(idMark, idMark + 5));
    bytes.set([crc >> 8, crc], idMark + 5);
  }
  const decoded = decodeTrack(encodeCells({ ...track, bytes }, 2 * bytes.length));
  const driver = powerOn([withTrack(disk, 0, 0, decoded)]);
  // The PROM checks no CRC.
  const record = readSectors(track).flatMap(({ number, data }) => (number <= 4 ? [...data] : []));
  driver.waitUntil(() => driver.bytes(0x400, 512).join() === record.join(), 'the boot record');
  expect(readSectors(decoded).filter(({ hasUnusualSync }) => hasUnusualSync).length).toBe(26);
});

it.each([
  ['K5600.10', '5-200k', '8-250k', 'B: is a 5.25" drive, and the format is for 8".'],
  ['MF3200', '8-250k', '5-200k', 'B: is an 8" drive, and the format is for 5.25".'],
])('FORMAT knows the size of a %s whose ready line misleads', (type, id, wanted, refusal) => {
  const disk = dataDisk(id);
  const { driver, drive } = withDrive(type, disk, ['ready']);
  expect(outputOf(driver, `FORMAT B: ${wanted} FROM 0 TO 1`, 'y').at(-1)).toBe(refusal);
  expect(drive.medium).toBe(disk);
});
