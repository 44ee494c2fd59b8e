import { beforeAll, describe, expect, it } from 'vitest';
import { CLOCK_HZ } from '../../../../emulator/config';
import { readFile, writeFiles } from '../../../../emulator/disk/file-system';
import { ALL_FORMATS, BASIC_FORMATS, FORMATS, TRACK_16X256, TRACK_26X128 } from '../../../../emulator/disk/formats';
import { buildMedium } from '../../../../emulator/disk/geometry';
import { trackAt, withTrack } from '../../../../emulator/disk/medium';
import { readSectors } from '../../../../emulator/disk/sectors';
import { dataDisk, editTrack, memory, pattern } from '../../../support/boot';
import { BANKED, bootCpa, type CpaDriver } from '../../../support/cpa';
import { BUFFER, callBios, read, write } from './disk-support';

const K = 1024;
const NOTE = { name: 'NOTE.TXT', bytes: Uint8Array.from(Buffer.from('a note\x1a')) };

function dpbOf({ sectors, sectorSize, blockSize, blocks, directoryEntries, systemTracks }) {
  const word = (value) => [value & 0xff, value >> 8];
  return [
    ...word((sectors * sectorSize) / 128),
    Math.log2(blockSize / 128),
    blockSize / 128 - 1,
    blockSize / (blocks > 256 ? 2 * K : K) - 1,
    ...word(blocks - 1),
    ...word(directoryEntries - 1),
    (0xff00 >> ((32 * directoryEntries) / blockSize)) & 0xff,
    0,
    ...word(directoryEntries / 4),
    ...word(systemTracks),
  ];
}

/** A disk of the format, with `first` at the start of track 0 and E5H in all else but the files. */
function diskOf(format, files, first = []) {
  const blank = buildMedium(format, (track, number, length) => {
    const data = new Uint8Array(length).fill(0xe5);
    if (track === 0 && number === 1) data.set(first);
    return data;
  });
  return writeFiles(blank, format, files);
}

describe('disk formats', () => {
  let driver: CpaDriver;
  beforeAll(() => {
    driver = bootCpa({ config: { drives: ['auto', 'auto', 'auto', 'auto'] } });
  });

  function expectFormat(disk, id, drive = 1, on = driver) {
    on.machine.drives[drive].insert(disk);
    expect(callBios(on, [`login ${drive}`]).dpb).toEqual(dpbOf(FORMATS[id]));
  }

  it.each((BANKED ? ALL_FORMATS : BASIC_FORMATS).map(({ id }, index) => [id, 1 + (index % 3)]))(
    'detects, reads and writes %s in drive %d',
    (id, drive) => {
      const format = FORMATS[id];
      const letter = 'ABCD'[drive];
      const program = pattern(5 * K + 256);
      program.set([0xc9]);
      // The filler puts both files on the last tracks.
      const free = format.blocks * format.blockSize - 32 * format.directoryEntries;
      const filler = { name: 'FILLER', bytes: new Uint8Array(free - 12 * K) };
      expectFormat(dataDisk(id, [filler, { name: 'IN.COM', bytes: program }]), id, drive);
      driver.command(`${letter}:IN`);
      driver.command(`SAVE 21 ${letter}:OUT.COM`);
      const saved = readFile(driver.machine.drives[drive].medium, format, { user: 0, name: 'OUT.COM' });
      expect(Buffer.compare(saved, program)).toBe(0);
    },
  );

  it.each([
    ['uniform', []],
    ['as SCPX lays it out', [TRACK_16X256, TRACK_16X256]],
  ])('detects 780K %s', (_, leadingTracks) => {
    expectFormat(diskOf({ ...FORMATS['5-780k'], leadingTracks }, [], Buffer.from('SYL')), '5-780k');
  });

  it("detects SCP's 8-inch disk, of which only track 0 is 26 x 128", () => {
    expectFormat(diskOf({ ...FORMATS['8-296k'], leadingTracks: [TRACK_26X128] }, []), '8-296k');
  });

  it.each(['8-243k', '5-148k', '5-780k'])('finds the directory of %s behind blank system tracks', (id) => {
    expectFormat(diskOf({ ...FORMATS[id], leadingTracks: [] }, [NOTE]), id);
  });

  it('takes a disk that is blank throughout to have no system tracks', () => {
    expectFormat(diskOf(FORMATS['8-243k'], []), '8-250k');
  });

  it.each([
    ['zeros', new Uint8Array(128)],
    ['a program that starts like a user number', [0x18, 0x02, 0, 0, 0x31, 0, 1]],
  ])('does not take %s on track 0 for a directory', (_, first) => {
    expectFormat(diskOf(FORMATS['8-243k'], [NOTE], first), '8-243k');
  });

  it('keeps to a directory on track 0 that is damaged', () => {
    const disk = dataDisk('5-800k', [{ name: 'BIG', bytes: pattern(30 * K) }]);
    const spoiled = editTrack(disk, 0, 0, (sector) => ({ ...sector, badDataCrc: true }));
    expectFormat(spoiled, '5-800k');
    expectFormat(withTrack(disk, 0, 0, null), '5-800k');
  });

  it('looks further if the track that tells the format is bad on one side', () => {
    expectFormat(withTrack(withTrack(dataDisk('5-780k'), 6, 1, null), 8, 0, null), '5-780k');
  });

  it('reads and writes 40-track disks in both kinds of 80-track drive', () => {
    const driver = bootCpa({ config: { drives: ['auto', 'K5601', 'K5600.20', 'none'] } });
    driver.machine.drives[1].insert(dataDisk('5-190k', [NOTE]));
    driver.machine.drives[2].insert(dataDisk('5-160k'));
    driver.command('PIP C:=B:NOTE.TXT');
    const { medium } = driver.machine.drives[2];
    expect(medium.tpi).toBe(48);
    expect(readFile(medium, FORMATS['5-160k'], { user: 0, ...NOTE }).subarray(0, 7)).toEqual(NOTE.bytes);
  });

  it('reaches system tracks as 26 x 128', () => {
    driver.machine.drives[1].insert(dataDisk('5-190k'));
    driver.poke(BUFFER, pattern(128));
    expect(callBios(driver, ['login 1', write(1, 26), read(1, 26, 1)]).results).toEqual([0, 0]);
    expect(memory(driver, BUFFER + 128, 128)).toEqual(pattern(128));
    expect(readSectors(trackAt(driver.machine.drives[1].medium, 1, 0))[25].data).toEqual(pattern(128));
  });

  it('rewrites a sector in place, leaving gaps and marks as they were', () => {
    for (const id of ['5-130k', '8-250k']) {
      const before = dataDisk(id);
      driver.machine.drives[1].insert(before);
      callBios(driver, ['login 1', read(5, 9), write(5, 9)]);
      const [old, now] = [before, driver.machine.drives[1].medium].map((medium) => trackAt(medium, 5, 0));
      expect(now).not.toBe(old);
      expect(Buffer.compare(now.marks, old.marks)).toBe(0);
      expect(readSectors(now)).toEqual(readSectors(old));
    }
  });

  const FURTHER = BANKED ? ['5-720k', '8-346k', '8-616k', '8-616k-512', '8-487k', '8-384k'] : [];
  it.each(['5-800k', '8-308k', '5-160k', '8-308k-256', '8-250k', ...FURTHER])(
    'loses no revolution a sector on %s',
    (id) => {
      const format = FORMATS[id];
      const drive = driver.machine.drives[1];
      drive.insert(dataDisk(id));
      driver.type('\x03');
      driver.poke(0x100, [0xc9]);
      const turnsFor = (line) => {
        driver.waitForPrompt();
        const start = driver.machine.clock;
        driver.command(line);
        return ((driver.machine.clock - start) / CLOCK_HZ) * (format.size === '8' ? 6 : 5);
      };
      turnsFor('SAVE 1 B:X.COM');
      // The difference between two lengths leaves out the work on the directory.
      const writing = turnsFor('SAVE 60 B:LONG.COM') - turnsFor('SAVE 4 B:SHORT.COM');
      const reading = turnsFor('B:LONG') - turnsFor('B:SHORT');
      const sectors = (14 * K) / format.sectorSize;
      expect(Math.max(writing, reading) / sectors).toBeLessThan({ 1024: 0.95, 512: 0.55 }[format.sectorSize] ?? 0.35);
    },
  );
});
