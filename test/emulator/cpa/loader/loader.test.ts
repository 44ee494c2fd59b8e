import { describe, expect, it } from 'vitest';
import { systemTrackFile, withSystemTracks } from '../../../../emulator/cpa/loader/system-tracks';
import { deleteFiles, writeFiles } from '../../../../emulator/disk/file-system';
import { BASIC_FORMATS, FORMATS } from '../../../../emulator/disk/formats';
import { trackAt } from '../../../../emulator/disk/medium';
import { readSectors } from '../../../../emulator/disk/sectors';
import {
  bootDisk,
  dataDisk,
  editTrack,
  LIKE_OLD_PROM,
  memory,
  pattern,
  powerOn,
  showing,
  z80,
} from '../../../support/boot';

const K = 1024;

/** A file that says "running" and halts, with that word at 7EH. */
function osCom(length, word = 0) {
  const bytes = pattern(length);
  bytes.set(z80(0x100, showing('running')));
  bytes.set([word & 0xff, word >> 8], 0x7e);
  return { name: '@OS.COM', bytes };
}

function boot(disks, config = {}) {
  const driver = powerOn(disks, config);
  driver.waitFor('running');
  return driver;
}

function expectAt(driver, address, bytes) {
  expect(Buffer.compare(memory(driver, address, bytes.length), bytes)).toBe(0);
}

/** The disk with the directory entries of the first sector changed. */
function editDirectory(disk, edit) {
  return editTrack(disk, 2, 0, (sector) => {
    const data = sector.data.slice();
    if (sector.number === 1) edit(data);
    return { ...sector, data };
  });
}

describe('the loader', () => {
  it.each(BASIC_FORMATS.filter((format) => format.systemTracks > 0).map(({ id }) => id))('boots %s', (id) => {
    const file = osCom(17 * K, 0x8000);
    const driver = boot([bootDisk(id, [file])]);
    expectAt(driver, 0x100, file.bytes.subarray(0, 128));
    expectAt(driver, 0x8000, file.bytes.subarray(128));
  });

  it('boots a 40-track disk in an 80-track drive, and names the drive in A and byte 4', () => {
    const driver = boot([null, null, bootDisk('5-190k', [osCom(6 * K)])], {
      drives: ['none', 'auto', 'K5601', 'none'],
    });
    const { af, i } = driver.machine.cpus[0].registers();
    expect([af >> 8, driver.machine.peek(4), i, driver.machine.drives[2].active]).toEqual([2, 2, 0, false]);
  });

  it.each(['5-190k', '8-296k', '5-780k'])('loads a scattered file whose entries are out of order from %s', (id) => {
    const format = FORMATS[id];
    const fillers = Array.from({ length: 20 }, (_, n) => ({ name: `F${n}`, bytes: pattern(2 * K, n + 2) }));
    const holes = fillers.filter((_, n) => n % 2 === 0).map(({ name }) => ({ user: 0, name }));
    const file = { ...osCom(40 * K), system: true, readOnly: true };
    const decoy = { user: 1, name: '@OS.COM', bytes: pattern(K) };
    const disk = writeFiles(deleteFiles(bootDisk(id, fillers), format, holes), format, [file, decoy]);
    const reversed = editTrack(disk, format.systemTracks / format.sides, 0, (sector) => {
      const data = sector.data.slice();
      if (sector.number > 1) return sector;
      for (let at = 0; at < K; at += 32) data.set(sector.data.subarray(at, at + 32), K - 32 - at);
      return { ...sector, data };
    });
    expectAt(boot([reversed]), 0x100, file.bytes);
  });

  it('has a record for the old PROM on cylinder 1, entered at 42EH', () => {
    // Cylinder 0 holds only a stand-in for the old PROM, which steps in and loads six sectors.
    const oldProm = z80(0x400, `db 'SYL'\n org 437h${LIKE_OLD_PROM}`);
    for (const id of ['5-148k', '8-243k', '5-780k']) {
      const file = osCom(K);
      const disk = editTrack(bootDisk(id, [file]), 0, 0, (sector) => ({ ...sector, data: oldProm }));
      expectAt(boot([disk]), 0x100, file.bytes);
    }
  });
});

describe('word 7EH of @OS.COM', () => {
  it.each([
    ['0', 0],
    ['180H', 0x180],
    ['an address in the first record', 0x123],
    ['an address in the program', 0x567],
    ['an address in the screen', 0xf9cd],
    ['too high for the program', 0xff80],
    ['any other address', 0x7ecd],
  ])('leaves an ordinary program whole when it is %s', (_, word) => {
    const file = osCom(2 * K, word);
    const driver = boot([bootDisk('5-190k', [file])]);
    expectAt(driver, 0x100, file.bytes);
    expect(driver.text()).toBe('running');
  });

  it.each([0x200, 0x400, 0x4006])('is obeyed when it is %d', (word) => {
    const file = osCom(8 * K, word);
    expectAt(boot([bootDisk('5-190k', [file])]), word, file.bytes.subarray(128));
  });

  it('does not matter in a file of one record, which may return', () => {
    const bytes = new Uint8Array(128).fill(0xc9);
    const driver = powerOn([bootDisk('5-190k', [{ name: '@OS.COM', bytes }])]);
    driver.waitUntil(() => driver.machine.cpus[0].registers().halted, 'a halt');
    expect(driver.machine.cpus[0].pc).toBeLessThan(16);
  });

  it('may overrun 32K by the part of a page that SAVE adds', () => {
    const file = osCom(12 * K + 256, 0x5000);
    expectAt(boot([bootDisk('5-190k', [file])], { ramK: 32 }), 0x5000, file.bytes.subarray(128, -128));
  });
});

describe('a disk that cannot boot', () => {
  const good = bootDisk('5-190k', [osCom(20 * K)]);
  const spoil = (sector) => ({ ...sector, badDataCrc: sector.number === 2 });

  it.each([
    ['no @OS.COM on this disk', bootDisk('5-190k', [{ ...osCom(K), user: 1 }])],
    ['@OS.COM is damaged: a part is missing', editDirectory(good, (data) => data.set([0xe5]))],
    ['@OS.COM is damaged: a part is missing', editDirectory(good, (data) => data.set([190], 17))],
    ['disk error C while loading @OS.COM', editTrack(good, 3, 0, spoil)],
    ['not enough memory for @OS.COM', bootDisk('5-190k', [osCom(60 * K)])],
    ['not enough memory for @OS.COM', bootDisk('5-190k', [osCom(70 * K)])],
    ['not enough memory for @OS.COM', bootDisk('5-190k', [osCom(K, 0xc700)]), { ramK: 32 }],
    ['not enough memory for @OS.COM', bootDisk('5-190k', [osCom(28 * K)]), { ramK: 32, screen: '64x16' }],
  ])('says "%s"', (message, disk, config = {}) => {
    const driver = powerOn([disk], config);
    driver.waitFor('A: ');
    driver.waitFor('No system disk');
    expect(driver.screen()[2]).toBe(`A: ${message}`);
  });

  it("gives up with the sector count that Robotron's PROM needs for the next drive", () => {
    const driver = powerOn([bootDisk('5-190k', [])]);
    const { machine } = driver;
    machine.probe = { beforeInstruction: () => machine.cpus[0].pc === 0x140 };
    driver.waitUntil(() => machine.cpus[0].pc === 0x140, 'the loader to give up');
    expect([...memory(driver, 0x7f1, 2)]).toEqual([128, 4]);
  });

  it('leaves the search to go on, also when the loader itself is unreadable', () => {
    boot([bootDisk('5-190k', []), editTrack(good, 0, 0, spoil), bootDisk('8-243k', [osCom(K)])]);
  });
});

describe('system tracks', () => {
  it('are what SYSTEM.TRK holds', () => {
    const disk = bootDisk('8-243k', []);
    const sectors = [0, 1].flatMap((cylinder) => readSectors(trackAt(disk, cylinder, 0)));
    expect(Buffer.concat(sectors.map(({ data }) => data)).equals(systemTrackFile())).toBe(true);
  });

  it('are refused for a format without room for them', () => {
    expect(() => withSystemTracks(dataDisk('5-800k'), FORMATS['5-800k'])).toThrow('5-800k has no system tracks');
  });
});
