import { beforeAll, describe, expect, it } from 'vitest';
import { CLOCK_HZ } from '../../../../emulator/config';
import type { Drive } from '../../../../emulator/disk/drive';
import { FORMATS } from '../../../../emulator/disk/formats';
import { formattedMedium } from '../../../../emulator/disk/geometry';
import { blankMedium, trackAt, withTrack } from '../../../../emulator/disk/medium';
import { dataDisk, editTrack, pattern } from '../../../support/boot';
import { BANKED, bootCpa, type CpaDriver } from '../../../support/cpa';
import { callBios, read, write } from './disk-support';

const CAUSES = { C: 'unreadable', F: 'transfer fault', L: 'wrong format', S: 'sector not found', T: 'track not found' };

describe('disk errors', () => {
  const disk = dataDisk('5-200k');
  const spoiled = (change) => editTrack(disk, 12, 0, (sector) => (sector.number === 2 ? change(sector) : sector));
  let driver: CpaDriver;
  let drive: Drive;
  beforeAll(() => {
    driver = bootCpa({ config: { drives: ['auto', 'auto', 'auto', 'none'] } });
    drive = driver.machine.drives[1];
  });

  /** The results of the calls, and the messages that they gave. */
  function attempt(medium, lines, writeProtected = false) {
    if (medium) drive.insert(medium, writeProtected);
    const outcome = callBios(driver, lines);
    driver.afterSlice = null;
    const rows = driver.screen();
    const messages = rows.slice(rows.lastIndexOf('A>A:TEST')).filter((row) => row.startsWith('Disk error'));
    return { ...outcome, messages };
  }

  /** A track with far more bytes than the card's rate puts there. */
  function overcrowded() {
    const { encoding, bytes, marks } = trackAt(disk, 12, 0);
    const stretch = (ring) => Uint8Array.from({ length: 4 * ring.length }, (_, at) => ring[at % ring.length]);
    return withTrack(disk, 12, 0, { encoding, bytes: stretch(bytes), marks: stretch(marks) });
  }

  it.each([
    ['C', 'a bad CRC', spoiled((sector) => ({ ...sector, badDataCrc: true }))],
    ['C', 'a bad CRC in the ID', spoiled((sector) => ({ ...sector, badIdCrc: true }))],
    ['C', 'an ID without data', spoiled((sector) => ({ ...sector, data: null }))],
    ['F', 'bytes that come too fast', overcrowded()],
    ['L', 'a sector of another length', spoiled((sector) => ({ ...sector, sizeCode: 1 }))],
    ['S', 'a missing sector', spoiled(() => null)],
    ['T', 'IDs of another track', editTrack(disk, 12, 0, (sector) => ({ ...sector, cylinder: 13 }))],
    ['T', 'an unformatted track', withTrack(disk, 12, 0, null)],
  ])('gives %s for %s', (letter, _, medium) => {
    const { results, messages } = attempt(medium, ['login 1', read(12, 9), write(12, 9, 0, 1), read(13, 9)]);
    expect(messages).toEqual(new Array(2).fill(`Disk error ${letter} on B: ${CAUSES[letter]}, track 12 sector 2`));
    expect(results).toEqual([1, 1, 0]);
    expect(drive.medium).toBe(medium);
  });

  it('gives W at once for a protected disk, though the record would only be buffered', () => {
    const { results, messages } = attempt(disk, ['login 1', write(12, 1), read(12, 1)], true);
    expect([results, messages]).toEqual([[1, 0], ['Disk error W on B: write protected']]);
    expect(drive.medium).toBe(disk);
  });

  it('gives F for a write during which the drive reports a fault', () => {
    drive.hazards = { fault: true, setLines() {}, step: () => true, transfer: (byte) => byte, ready: (truth) => truth };
    const { results, messages } = attempt(dataDisk('8-250k'), ['login 1', write(12, 1)]);
    drive.hazards = null;
    expect([results, messages]).toEqual([[1], ['Disk error F on B: transfer fault, track 12 sector 1']]);
  });

  it.each([
    ['an empty drive', 2],
    ['a drive that is not there', 3],
  ])('gives D within seconds for %s', (_, unit) => {
    const start = driver.machine.clock;
    const { header, results, messages } = attempt(null, [`login ${unit}`, read(2, 1)]);
    expect([header, results, messages]).toEqual([0, [1], [`Disk error D on ${'ABCD'[unit]}: no disk`]]);
    expect(driver.machine.clock - start).toBeLessThan(12 * CLOCK_HZ);
  });

  it('gives D when the disk is taken out between two records', () => {
    driver.afterSlice = () => drive.medium !== disk && drive.eject();
    const { results, messages } = attempt(disk, ['login 1', write(12, 1, 0, 1), read(30, 1)]);
    expect([results, messages]).toEqual([[0, 1], ['Disk error D on B: no disk']]);
  });

  it('knows no drive beyond D', () => {
    expect(attempt(null, ['login 4']).header).toBe(0);
  });

  it.each([
    ['T', 'unformatted', blankMedium('5.25', 40, 1), 10],
    ['L', 'of 8 x 512', formattedMedium({ ...FORMATS['5-180k'], sectors: 8 }), 10],
    ...(BANKED
      ? []
      : [
          ['L', 'of 9 x 512', formattedMedium(FORMATS['5-180k']), 10],
          ['L', 'of two sides of 40 tracks', formattedMedium(FORMATS['5-400k-ds']), 10],
          ['T', 'of 8" in MFM', formattedMedium(FORMATS['8-616k']), 10],
        ]),
  ])('gives %s at log-in for a disk %s', (letter, _, medium, track) => {
    const { header, messages } = attempt(medium, ['login 1']);
    expect([header, messages]).toEqual([0, [`Disk error ${letter} on B: ${CAUSES[letter]}, track ${track}`]]);
  });

  it('does not take a one-sided disk of 80 tracks for one of 40', () => {
    const medium = formattedMedium(FORMATS['5-400k']);
    const { results, messages, dpb } = attempt(medium, ['login 1', write(0, 1, 0, 1)]);
    if (BANKED) return expect([results, dpb[2]]).toEqual([[0], Math.log2(2048 / 128)]);
    expect([results, messages]).toEqual([[1], ['Disk error L on B: wrong format, track 50']]);
    expect(drive.medium).toBe(medium);
  });

  it('writes to a disk of 40 tracks that was formatted a little further', () => {
    const medium = formattedMedium({ ...FORMATS['5-200k'], cylinders: 43 });
    expect(attempt(medium, ['login 1', write(7, 1, 0, 1)]).results).toEqual([0]);
    expect(trackAt(drive.medium, 7, 0)).not.toBe(trackAt(medium, 7, 0));
  });

  it('tries again, and says nothing of an error that passes', () => {
    const bad = spoiled((sector) => ({ ...sector, badDataCrc: true }));
    const { FDRESTART } = driver.symbols.BIOS.labels;
    let healed = false;
    driver.machine.probe = {
      beforeInstruction: (cpu) => {
        if (!healed && cpu === 0 && driver.machine.cpus[0].pc === FDRESTART) healed = true;
        return false;
      },
    };
    driver.afterSlice = () => healed && drive.medium === bad && drive.insert(disk);
    const { results, messages } = attempt(bad, ['login 1', read(12, 9)]);
    driver.machine.probe = null;
    expect([healed, results, messages]).toEqual([true, [0], []]);
  });

  it('finds its track again when the head has slipped', () => {
    const slip = ['ld a,3dh', 'out (10h),a', 'ld a,0bdh', 'out (10h),a'];
    const { results, messages } = attempt(disk, ['login 1', read(12, 1), ...slip, read(12, 9)]);
    expect([results, messages]).toEqual([[0, 0], []]);
  });

  it('reads a sector with a deleted mark', () => {
    const medium = spoiled((sector) => ({ ...sector, data: pattern(1024), deleted: true }));
    expect(attempt(medium, ['login 1', read(12, 9)]).results).toEqual([0]);
  });

  it('stops the motors when idle', () => {
    attempt(disk, ['login 1']);
    expect(driver.machine.drives[0].active).toBe(true);
    driver.run(5);
    expect(driver.machine.drives.some(({ active }) => active)).toBe(false);
  });
});
