import { beforeAll, describe, expect, it } from 'vitest';
import type { Drive } from '../../../../emulator/disk/drive';
import { editEntry } from '../../../../emulator/disk/file-system';
import { ALL_FORMATS, FORMATS, TRACK_16X256, TRACK_26X128 } from '../../../../emulator/disk/formats';
import { buildMedium, formattedMedium } from '../../../../emulator/disk/geometry';
import { blankMedium, trackAt, withTrack } from '../../../../emulator/disk/medium';
import { formatMarker, MARKER_SLOT } from '../../../../emulator/disk/new-disk';
import { readSectors } from '../../../../emulator/disk/sectors';
import { Volume } from '../../../../emulator/disk/volume';
import { contents, dataDisk, editTrack, pattern } from '../../../support/boot';
import { bootCpa, type CpaDriver } from '../../../support/cpa';
import { outputOf } from '../../../support/guest-files';

const blank = ({ size, cylinders, sides }) => blankMedium(size, cylinders, sides);
const filled = (geometry) => buildMedium(geometry, (track, number, length) => pattern(length, 32 * track + number));
const same = (one, other) => expect(one.map((track, at) => track === other[at])).not.toContain(false);

describe('FORMAT', () => {
  let driver: CpaDriver;
  let b: Drive;
  let c: Drive;
  beforeAll(() => {
    driver = bootCpa({ config: { drives: ['auto', 'auto', 'auto', 'none'] } });
    [, b, c] = driver.machine.drives;
  });

  it.each(ALL_FORMATS.map(({ id }) => id))('lays down the first tracks and the last of %s', (id) => {
    const format = FORMATS[id];
    const last = format.cylinders * format.sides - 1;
    b.insert(blank(format));
    expect(outputOf(driver, `FORMAT B: ${id} TO 4`, 'y').at(-1)).toBe('Done: tracks 0 to 4, no errors.');
    const rows = outputOf(driver, `FORMAT B: ${id === '5-308k' ? id : id.slice(2)} FROM ${last}`, 'j');
    expect(rows.at(-1)).toBe(`Done: tracks ${last} to ${last}, no errors.`);
    const leadingTracks = id === '5-148k' ? new Array(3).fill(TRACK_26X128) : format.leadingTracks;
    const isDone = (at) => [0, 1, 2, 3, 4, last].includes((at * format.sides) / 2);
    const volume = new Volume(formattedMedium({ ...format, leadingTracks }), format);
    editEntry(volume, MARKER_SLOT, (entry) => entry.set(formatMarker(format) ?? []));
    const whole = contents(volume.medium);
    same(
      contents(b.medium),
      whole.map((track, at) => (isDone(at) ? track : '')),
    );
  });

  it.each(['5-160k', '5-200k', '8-308k', '5-720k', '8-616k', '8-384k'])(
    'spaces the sectors of %s as a disk made by the host has them',
    (id) => {
      const places = (medium) => {
        const sectors = readSectors(trackAt(medium, 0, 0));
        return sectors.map(({ number, idMark }) => [number, idMark - sectors[0].idMark]);
      };
      b.insert(blank(FORMATS[id]));
      outputOf(driver, `FORMAT B: ${id} TO 0`, 'y');
      expect(places(b.medium)).toEqual(places(dataDisk(id)));
    },
  );

  it('explains itself and asks when it has no arguments', () => {
    b.insert(blank(FORMATS['5-190k']));
    const rows = outputOf(driver, 'FORMAT', 'b: 193k to 0\ry');
    expect(rows[0]).toContain('formats the disk in B:');
    expect(rows.slice(-2)).toEqual([
      'Format B: as 5-190K and lose what is on these tracks of B: (Y/N)? y',
      'Done: tracks 0 to 0, no errors.',
    ]);
  });

  it.each(['B:', 'E: 780K', 'B: 781K', 'B: 780K X', 'B: 780K FROM', 'B: 780K TO 300', 'B:=', '780K'])(
    'explains itself when called with %s',
    (tail) => expect(outputOf(driver, `FORMAT ${tail}`)[0]).toContain('formats the disk in B:'),
  );

  it.each([
    ['B: 200K', 'n', 'Nothing was changed.'],
    ['B: 200K FROM 40', '', 'FROM and TO must be in order, among the tracks 0 to 39.'],
    ['B: 200K TO 40', '', 'FROM and TO must be in order, among the tracks 0 to 39.'],
    ['B:=B:', '', 'Copying takes two different drives.'],
    ['B: 250K', 'y', 'B: is a 5.25" drive, and the format is for 8".'],
    ['C: 200K', 'y', 'C: is an 8" drive, and the format is for 5.25".'],
    ['B: 800K', 'y', 'B: is not a drive with two sides of 80 tracks.'],
    ['B: 400K', 'y', 'B: is not a drive of 80 tracks.'],
    ['B: 308K', 'y', 'B: is a 5.25" drive, and the format is for 8".'],
    ['C: 250K', 'y', 'C: error W, the disk is write protected'],
    ['D: 200K', 'y', 'D: error D, no disk or no such drive'],
    ['B:=D:', 'y', 'D: error D, no disk or no such drive'],
  ])('changes nothing for %s', (tail, answers, message) => {
    const disks = [dataDisk('5-200k'), dataDisk('8-250k')];
    b.insert(disks[0]);
    c.insert(disks[1], message.includes('error W'));
    expect(outputOf(driver, `FORMAT ${tail}`, answers).at(-1)).toBe(message);
    expect(b.medium === disks[0] && c.medium === disks[1]).toBe(true);
  });

  it('names a bad track, and can go on at once or later', () => {
    b.insert(blank(FORMATS['5-200k']));
    driver.afterSlice = () => {
      if (!trackAt(b.medium, 1, 0)) return;
      // The track fades; the disk stays the same.
      b.insert(withTrack(b.medium, 1, 0, null));
      b.finishChange();
    };
    const stopped = outputOf(driver, 'FORMAT B: 200K TO 2', 'yn');
    expect(stopped.slice(1)).toEqual([
      'B: track 1 sector 1: error T, track not found or not formatted',
      'Go on with the next track (Y/N)? n',
      'Stopped. To go on later, add FROM 2 to the command.',
    ]);
    expect(trackAt(b.medium, 2, 0)).toBeNull();
    const skipped = outputOf(driver, 'FORMAT B: 200K FROM 1 TO 2', 'yy');
    driver.afterSlice = null;
    expect(skipped.at(-1)).toBe('Done: tracks 1 to 2, 1 with errors.');
    expect(readSectors(trackAt(b.medium, 2, 0)).length).toBe(5);
  });

  it('stops at ^C', () => {
    b.insert(blank(FORMATS['5-200k']));
    driver.type('FORMAT B: 200K\r');
    driver.waitForInput();
    driver.type('y');
    driver.waitFor('Track 1');
    driver.machine.keyQueue.type('\x03');
    driver.waitForPrompt();
    expect(driver.text()).toContain('add FROM 2 to');
  });

  it('copies a whole disk', () => {
    const source = filled(FORMATS['5-190k']);
    b.insert(dataDisk('5-160k'));
    c.insert(source, true);
    expect(outputOf(driver, 'FORMAT B:=C:', 'y').slice(1)).toEqual([
      'C: is 5-190K',
      'Done: tracks 0 to 39, no errors.',
    ]);
    same(contents(b.medium), contents(source));
  });

  it('copies some tracks, each in the layout that it has', () => {
    const source = filled({ ...FORMATS['5-780k'], leadingTracks: [TRACK_26X128, TRACK_16X256] });
    const before = dataDisk('5-800k');
    b.insert(before);
    c.insert(source);
    outputOf(driver, 'FORMAT B:=C: FROM 1 TO 2', 'y');
    same(contents(b.medium), [...contents(before, 0, 1), ...contents(source, 1, 3), ...contents(before, 3)]);
  });

  it('copies the tracks in FM and in MFM of an 8" disk', () => {
    const source = filled(FORMATS['8-600k-512']);
    b.insert(dataDisk('8-250k'));
    c.insert(source);
    expect(outputOf(driver, 'FORMAT B:=C: FROM 1 TO 2', 'y').slice(1)).toEqual([
      'C: is 8-600K-512',
      'Done: tracks 1 to 2, no errors.',
    ]);
    same(contents(b.medium, 2, 6), contents(source, 2, 6));
    expect([1, 2].map((cylinder) => trackAt(b.medium, cylinder, 0).encoding)).toEqual(['fm', 'mfm']);
  });

  it('erases a second side that would pass for part of a one-sided disk, and no other', () => {
    const backs = (from) => {
      b.insert(dataDisk(from));
      outputOf(driver, 'FORMAT B: 400K TO 1', 'y');
      return [0, 1, 2].map((cylinder) => readSectors(trackAt(b.medium, cylinder, 1)).length);
    };
    expect(backs('5-800k')).toEqual([0, 0, 5]);
    expect(backs('5-624k')).toEqual([16, 16, 16]);
  });

  describe('with bad sectors in the source', () => {
    const good = filled(FORMATS['8-296k']);
    const source = editTrack(good, 4, 0, (sector) =>
      sector.number === 3 ? null : { ...sector, badDataCrc: sector.number === 1 },
    );
    const faults = [
      'C: track 4 sector 1: error C, data not readable',
      'C: track 4 sector 3: error S, sector not found',
    ];

    it('lists them when it verifies', () => {
      c.insert(source);
      const rows = outputOf(driver, 'FORMAT C: VERIFY FROM 3 TO 5');
      expect(rows).toEqual(['C: is 8-296K', ...faults, 'Done: tracks 3 to 5, 1 with errors.']);
      expect(c.medium).toBe(source);
    });

    it('lists them, and copies what can be read', () => {
      b.insert(blank(FORMATS['8-296k']));
      c.insert(source);
      expect(outputOf(driver, 'FORMAT B:=C: FROM 3 TO 4', 'y').slice(2, 4)).toEqual(faults);
      const saved = editTrack(good, 4, 0, (sector) =>
        sector.number === 3 ? { ...sector, data: new Uint8Array(1024).fill(0xe5) } : sector,
      );
      same(contents(b.medium, 6, 10), contents(saved, 6, 10));
    });
  });

  it('formats over a track that is too short for the format', () => {
    const disk = dataDisk('5-130k');
    const { encoding, bytes, marks } = trackAt(disk, 0, 0);
    b.insert(withTrack(disk, 0, 0, { encoding, bytes: bytes.subarray(0, 5500), marks: marks.subarray(0, 5500) }));
    expect(outputOf(driver, 'FORMAT B: 200K TO 0', 'y').at(-1)).toContain('no errors');
  });
});

describe('FORMAT with 32K and drives of a fixed type', () => {
  let driver: CpaDriver;
  beforeAll(() => {
    driver = bootCpa({ config: { ramK: 32, drives: ['auto', 'K5601', 'K5600.20', 'none'] } });
  });

  it('takes two steps a track for 40 tracks in an 80-track drive', () => {
    const drive = driver.machine.drives[1];
    drive.insert(blank(FORMATS['5-200k']));
    outputOf(driver, 'FORMAT B: 200K TO 2', 'y');
    same(contents(drive.medium, 0, 6), contents(dataDisk('5-200k'), 0, 6));
  });

  it('makes a disk of 80 tracks out of one of 40', () => {
    const drive = driver.machine.drives[1];
    drive.insert(dataDisk('5-200k'));
    expect(outputOf(driver, 'FORMAT B: 800K TO 3', 'y').at(-1)).toContain('no errors');
    same(contents(drive.medium, 0, 4), contents(dataDisk('5-800k'), 0, 4));
  });

  it('has no memory for the tracks of 8" in MFM, and says so before it asks', () => {
    expect(outputOf(driver, 'FORMAT B: 616K')).toEqual(['Not enough memory.']);
  });

  it('notices that a drive has only one side', () => {
    driver.machine.drives[2].insert(blank(FORMATS['5-400k-ds']));
    expect(outputOf(driver, 'FORMAT C: 400K-DS', 'y').at(-1)).toBe('C: is not a drive with two sides.');
    driver.machine.drives[2].insert(blank(FORMATS['5-800k']));
    expect(outputOf(driver, 'FORMAT C: 800K', 'y').at(-1)).toBe('C: is not a drive with two sides of 80 tracks.');
  });
});
