import fc from 'fast-check';
import { beforeAll, describe, expect, it } from 'vitest';
import { writeFiles } from '../../../../emulator/disk/file-system';
import { FORMATS, placeOf } from '../../../../emulator/disk/formats';
import { buildMedium } from '../../../../emulator/disk/geometry';
import { trackAt } from '../../../../emulator/disk/medium';
import { readSectors } from '../../../../emulator/disk/sectors';
import { dataDisk, memory, pattern } from '../../../support/boot';
import { bootCpa, type CpaDriver, startProgram } from '../../../support/cpa';
import { BUFFER, callBios, read, write } from './disk-support';

const NEW_BLOCK = 2;
/** The records in play start here, on a block boundary of every format. */
const FIRST_TRACK = 4;
const RECORDS = 96;

const perTrack = ({ sectors, sectorSize }) => (sectors * sectorSize) / 128;
const addressOf = (format, record) => [
  FIRST_TRACK + Math.floor(record / perTrack(format)),
  1 + (record % perTrack(format)),
];

function recordOn(medium, format, record) {
  const [track, place] = addressOf(format, record);
  const { cylinder, side } = placeOf(format, track);
  const offset = (place - 1) * 128;
  const number = 1 + Math.floor(offset / format.sectorSize);
  const { data, badDataCrc } = readSectors(trackAt(medium, cylinder, side)).find((found) => found.number === number);
  return badDataCrc
    ? 'bad'
    : data
        .subarray(offset % format.sectorSize)
        .subarray(0, 128)
        .join();
}

/** One small file, and no two sectors from the first track in play are alike. */
const marked = (format) =>
  writeFiles(
    buildMedium(format, (track, number, length) =>
      track < FIRST_TRACK ? new Uint8Array(length).fill(0xe5) : pattern(length, 32 * track + number),
    ),
    format,
    [{ name: 'NOTE', bytes: pattern(128) }],
  );

describe('deblocking', () => {
  let driver: CpaDriver;
  beforeAll(() => {
    driver = bootCpa();
  });

  it('keeps every record through any mix of reads and writes on two drives', () => {
    const formats = [FORMATS['5-800k'], FORMATS['8-308k-256']];
    const disks = formats.map(marked);
    const run = fc.record({
      unit: fc.nat(1),
      kind: fc.constantFrom('read', 0, 1, NEW_BLOCK),
      start: fc.oneof(fc.nat(70), fc.constantFrom(0, 16, 32, 48)),
      length: fc.integer({ min: 1, max: 20 }),
    });
    const property = fc.property(fc.array(run, { minLength: 5, maxLength: 6 }), (runs) => {
      for (const [unit, disk] of disks.entries()) driver.machine.drives[1 + unit].insert(disk);
      // Null stands for a record of a new block that has not been written: it may hold anything.
      const model = formats.map((format, unit) =>
        Array.from({ length: RECORDS }, (_, record) => recordOn(disks[unit], format, record)),
      );
      const data = pattern(128 * 128, 7);
      const lines = ['login 1', 'login 2'];
      const expected = [];
      for (const { unit, kind, start, length } of runs) {
        lines.push(`select ${1 + unit}`);
        if (kind === NEW_BLOCK) model[unit].fill(null, start & ~15, (start | 15) + 1);
        for (let record = start; record < start + (kind === 1 ? 1 : length); record++) {
          const slot = expected.length;
          const address = addressOf(formats[unit], record);
          if (kind !== 'read') model[unit][record] = data.subarray(128 * slot, 128 * slot + 128).join();
          lines.push(kind === 'read' ? read(...address, slot) : write(...address, slot, record === start ? kind : 0));
          expected.push(model[unit][record]);
        }
      }
      driver.poke(BUFFER, data);
      expect(callBios(driver, lines).results).toEqual(expected.map(() => 0));
      for (const [slot, record] of expected.entries()) {
        if (record) expect(memory(driver, BUFFER + 128 * slot, 128).join()).toBe(record);
      }
      for (const [unit, format] of formats.entries()) {
        const { medium } = driver.machine.drives[1 + unit];
        expect(model[unit].map((known, record) => known && recordOn(medium, format, record))).toEqual(model[unit]);
      }
    });
    fc.assert(property, { seed: 5120, numRuns: 12 });
  });

  it('does not take the block after a new one for new, if the first write was in its middle', () => {
    const format = FORMATS['5-800k'];
    const disk = marked(format);
    driver.machine.drives[1].insert(disk);
    const lines = Array.from({ length: 9 }, (_, n) => write(FIRST_TRACK, 9 + n, 0, n === 0 ? NEW_BLOCK : 0));
    callBios(driver, ['login 1', ...lines]);
    expect(recordOn(driver.machine.drives[1].medium, format, 17)).toBe(recordOn(disk, format, 17));
  });

  it('has nothing pending while a program waits for a key', () => {
    const format = FORMATS['5-800k'];
    const disk = marked(format);
    driver.machine.drives[1].insert(disk);
    driver.poke(BUFFER, pattern(128, 9));
    let waiting = null;
    driver.afterSlice = () => {
      if (waiting || !driver.wantsInput || !driver.text().endsWith('?')) return;
      waiting = driver.machine.drives[1].medium;
      driver.machine.keyQueue.paste('\r');
    };
    callBios(driver, ['login 1', write(FIRST_TRACK, 1), "ld c,'?'", 'bios 4', 'bios 3']);
    driver.afterSlice = null;
    expect(recordOn(waiting, format, 0)).toBe(pattern(128, 9).join());
  });

  it('shows the directory of a disk that was changed at the prompt', () => {
    for (const name of ['ONE', 'TWO']) {
      driver.machine.drives[1].insert(dataDisk('5-200k', [{ name, bytes: pattern(128) }]));
      driver.command('DIR B:');
      expect(driver.text()).toMatch(new RegExp(`B: ${name}\\nA>$`));
    }
  });

  it('leaves the motors to a program that has taken over the index interrupt', () => {
    startProgram(driver, 'ld a,i\n ld h,a\n ld l,0e8h\n inc (hl)\n ld c,1\n call 5\n rst 0');
    driver.run(7);
    expect(driver.machine.drives[0].active).toBe(true);
    driver.type('\r');
    driver.waitForPrompt();
    driver.run(6);
    expect(driver.machine.drives[0].active).toBe(false);
  });
});
