/** Disks that carry something of another format or system beside their files. */
import { describe, expect, it } from 'vitest';
import { rawMedium } from '../../../../emulator/disk/containers/raw-layout';
import { ALL_FORMATS, basicRivalsOf, FORMATS, type FormatId } from '../../../../emulator/disk/formats';
import { buildMedium } from '../../../../emulator/disk/geometry';
import { type Medium, trackAt } from '../../../../emulator/disk/medium';
import { emptyDisk } from '../../../../emulator/disk/new-disk';
import { readSectors } from '../../../../emulator/disk/sectors';
import { Volume } from '../../../../emulator/disk/volume';
import { dataDisk, editTrack, memory, pattern } from '../../../support/boot';
import { BANKED, bootCpa } from '../../../support/cpa';
import { SAVED, tryInGuest } from '../../../support/guest-disk';
import { type Layout, layoutOf, rawDisk } from '../../disk/foreign-disks';
import { contents, digests } from '../../disk/support';
import { BUFFER, callBios, read, write } from './disk-support';
import { FIRST_ENTRIES, FOREIGN_ENTRIES, generate } from './generated-disks';

const FILES = { 'FILE.DAT': pattern(5120) };
const diskOf = (id: FormatId) => dataDisk(id, [{ name: 'FILE.DAT', bytes: FILES['FILE.DAT'] }]);

/** The files are read right or not at all, and a write either keeps them or leaves the disk alone. */
function outcome(disk: Medium, id: FormatId, files: Record<string, Uint8Array> = FILES) {
  const { refusal, protection, copies, medium } = tryInGuest(disk, { copy: true });
  if (!refusal) expect(contents(copies, FORMATS['5-800k'])).toEqual(digests(files));
  if (refusal || protection) expect(medium === disk).toBe(true);
  else expect(contents(medium, FORMATS[id])).toMatchObject({ ...digests(files), [SAVED]: expect.any(String) });
  return { result: refusal ? 'refused' : protection ? 'read' : 'written', medium };
}

function skewed(id: FormatId, changes: Partial<Layout>, files: Record<string, Uint8Array>) {
  const layout = layoutOf(FORMATS[id], changes);
  return rawMedium(rawDisk(layout, files), layout);
}

describe('a disk that was written with another skew', () => {
  it.each([
    ['8-243k', 1],
    ['8-250k', 2],
    ['5-200k', 2],
  ] as const)('is refused: %s with %d', (id, skew) => {
    expect(outcome(skewed(id, { skew }, FILES), id).result).toBe('refused');
  });
});

describe('a one-sided disk with an old format on its back', () => {
  it.each([
    ['5-200k', '5-360k-ds', 'written'],
    ['5-200k', '5-400k-ds', 'refused'],
    ['5-400k', '5-624k', 'refused'],
    ['5-400k', '5-800k', 'refused'],
    ['5-390k', '5-780k', 'refused'],
  ] as const)('is %s over %s', (id, old, inPlain) => {
    const back = buildMedium(FORMATS[old], (track, number, length) => pattern(length, 32 * track + number));
    const front = diskOf(id);
    const disk = { ...back, tracks: back.tracks.map((track, at) => (at % 2 ? track : front.tracks[at])) };
    const { result, medium } = outcome(disk, id);
    expect(result).toBe(BANKED ? 'written' : inPlain);
    expect(medium.tracks.every((track, at) => at % 2 === 0 || track === back.tracks[at])).toBe(true);
  });
});

describe('entries that are no files', () => {
  const kinds = {
    ...FOREIGN_ENTRIES,
    'a label': FIRST_ENTRIES['a label'],
    'time stamps': FIRST_ENTRIES['time stamps'],
  };

  it.each(Object.entries(kinds))('outlast a write: %s', (first, entries) => {
    const format = FORMATS['5-800k'];
    const { disk, files } = generate({ format, system: 'blank', first, lengths: [40] });
    const { result, medium } = outcome(disk, format.id, files);
    expect(result).toBe(BANKED || first in FIRST_ENTRIES ? 'written' : 'read');
    const record = new Volume(medium, format).read(0);
    for (const [slot, entry] of entries.entries()) {
      if (entry[0] !== 0xe5) expect(record.subarray(32 * slot, 32 * slot + 32)).toEqual(entry);
    }
  });
});

describe('a disk of DOS', () => {
  it.each(['5-720k', '5-360k-ds', '8-346k'] as const)('on the tracks of %s is refused, however blank', (id) => {
    const disk = buildMedium(FORMATS[id], (track, number, length) => {
      const data = new Uint8Array(length).fill(0xe5);
      if (track === 0 && number === 1) data.set([0xeb, 0x34, 0x90]);
      if (track === 0 && number === 2) data.fill(0).set([0xf9, 0xff, 0xff]);
      return data;
    });
    expect(outcome(disk, id).result).toBe('refused');
  });
});

describe('an empty disk of a rare format', () => {
  it.each(ALL_FORMATS.filter((format) => basicRivalsOf(format).length > 0))(
    'is not taken for another: $id',
    (format) => {
      expect(outcome(emptyDisk(format), format.id, {}).result).toMatch(BANKED ? /written/ : /refused|read/);
    },
  );
});

if (BANKED) {
  describe('the banked BIOS', () => {
    it('finds one side of 80 tracks in a two-sided drive', () => {
      const driver = bootCpa({ config: { drives: ['auto', 'K5601', 'auto', 'none'] } });
      driver.machine.drives[1].insert(diskOf('5-400k'));
      driver.command('PIP B:COPY=B:FILE.DAT');
      const bytes = FILES['FILE.DAT'];
      expect(contents(driver.machine.drives[1].medium, FORMATS['5-400k'])).toEqual(digests({ ...FILES, COPY: bytes }));
    });

    it.each([
      ['8-616k', 3],
      ['8-487k', 9],
    ] as const)('refuses %s with a skew of %d', (id, skew) => {
      expect(outcome(skewed(id, { skew }, FILES), id).result).toBe('refused');
    });

    it("does not write on a Morrow's disk whose one small file lies where 190K would have it", () => {
      const files = { SMALL: pattern(384) };
      const morrow = { skew: 3, blockSize: 2048, directoryEntries: 128 };
      // cpmtools fills up the file's block.
      const disk = editTrack(skewed('5-190k', morrow, files), 3, 0, (sector) =>
        sector.number === 1 ? { ...sector, data: new Uint8Array(1024) } : sector,
      );
      expect(outcome(disk, '5-190k', files).result).toBe('read');
    });

    it('goes from the system tracks in FM of an 8" disk to its data in MFM, and back', () => {
      const driver = bootCpa();
      const drive = driver.machine.drives[1];
      drive.insert(diskOf('8-374k'));
      driver.poke(BUFFER, pattern(128));
      expect(callBios(driver, ['login 1', write(1, 26), write(9, 40), read(1, 26, 1)]).results).toEqual([0, 0, 0]);
      expect(memory(driver, BUFFER + 128, 128)).toEqual(pattern(128));
      expect(readSectors(trackAt(drive.medium, 9, 0)).find(({ number }) => number === 40).data).toEqual(pattern(128));
    });

    // With 36 records a track, the first of track 2 lies in the middle of a block, and the ninth begins one.
    it('keeps the records behind a new block that a random write enters in its middle', () => {
      const driver = bootCpa();
      const drive = driver.machine.drives[1];
      const disk = buildMedium(FORMATS['5-720k'], (track, number, length) =>
        track === 2 && number === 3 ? pattern(length) : new Uint8Array(length).fill(0xe5),
      );
      const volume = new Volume(disk, FORMATS['5-720k']);
      volume.write(0, Uint8Array.from(new Volume(diskOf('5-720k'), FORMATS['5-720k']).read(0)));
      drive.insert(volume.medium);
      const inOrder = Array.from({ length: 9 }, (_, at) => write(2, 1 + at, 0, at === 0 ? 2 : 0));
      expect(callBios(driver, ['login 1', ...inOrder]).results).toEqual(new Array(9).fill(0));
      const { data } = readSectors(trackAt(drive.medium, 1, 0)).find(({ number }) => number === 3);
      expect(data.subarray(128)).toEqual(pattern(512).subarray(128));
    });
  });
}
