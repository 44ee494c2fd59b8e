import * as fs from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { blankMedium, withTrack } from '../../../emulator/disk/medium';
import { enforceTotalLimit, historyOf, listHistories } from '../../../main/disks/history/folder';
import { HistoryFile } from '../../../main/disks/history/history-file';
import { encodeRecord, recordsIn } from '../../../main/disks/history/records';
import { wholeDisk } from '../../../main/disks/history/restore';
import { noise } from '../../emulator/disk/support';
import { scratchFolder } from '../../support/scratch';

const EVENT = { time: '2031-05-17T14:03:59.000Z', reason: 'guest', format: null, added: [], changed: [], removed: [] };

/** A disk with a short track for each seed. */
const diskOf = (seeds, length = 8) =>
  seeds.reduce(
    (medium, seed, cylinder) =>
      withTrack(medium, cylinder, 0, { encoding: 'mfm', bytes: noise(length, seed), marks: new Uint8Array(length) }),
    blankMedium('5.25', 2, 1),
  );
const DISKS = [diskOf([1, 2]), diskOf([1, 3]), diskOf([4, 5])];

function setUp(disks = DISKS, limits = undefined) {
  const path = join(scratchFolder(), 'history');
  const open = () => new HistoryFile(path, { image: '/disk.img', unsaved: false }, limits);
  const history = open();
  const ends = disks.map((disk) => {
    history.append(EVENT, disk);
    return fs.statSync(path).size;
  });
  return { path, open, history, ends, bytes: fs.readFileSync(path) };
}

/** Of the versions that can be read whole, oldest first. */
const mediaIn = (history) =>
  history
    .versions()
    .map(({ id }) => history.load(id))
    .filter(({ isWhole }) => isWhole)
    .map(({ medium }) => medium)
    .reverse();

describe('a history', () => {
  it('stores a track once', () => {
    const { open, bytes } = setUp();
    expect([...recordsIn(bytes)].map(({ kind }) => kind).join('')).toBe('HTTVTVTTV');
    expect(mediaIn(open())).toEqual(DISKS);
  });

  it('of format 1 opens', () => {
    const history = new HistoryFile(join(import.meta.dirname, 'version-1.history'), { image: '', unsaved: false });
    expect([history.header(), history.versions()[0], mediaIn(history)]).toEqual([
      { version: 1, image: '/disk.img', unsaved: false },
      { ...EVENT, id: 3 },
      DISKS,
    ]);
  });

  it('that is cut off at any byte keeps what was complete, and can be added to', () => {
    const { path, open, ends, bytes } = setUp();
    for (let length = 0; length < bytes.length; length++) {
      fs.writeFileSync(path, bytes.subarray(0, length));
      open().append(EVENT, DISKS[2]);
      expect(mediaIn(open())).toEqual([...DISKS.filter((_, index) => ends[index] - 1 <= length), DISKS[2]]);
    }
  });

  it('with damage at any byte loses only the versions that need that record, and gives none wrong', () => {
    const { path, open, bytes } = setUp();
    const records = [...recordsIn(bytes)];
    const neededBy = [[], [0, 1], [0], [0], [1], [1], [2], [2], [2]];
    for (let place = 0; place < bytes.length; place++) {
      const damaged = Buffer.from(bytes);
      damaged[place] ^= 1 << (place % 8);
      fs.writeFileSync(path, damaged);
      const lost = neededBy[records.findIndex(({ start, length }) => place <= start + length)];
      expect(mediaIn(open())).toEqual(DISKS.filter((_, index) => !lost.includes(index)));
      expect(open().header().image).toBe('/disk.img');
    }
  });

  it('stores a track anew that has gone bad, which mends the versions that share it', () => {
    const { path, history, bytes } = setUp();
    bytes[[...recordsIn(bytes)][1].start + 50] ^= 1;
    fs.writeFileSync(path, bytes);
    expect(() => wholeDisk(history.load(1))).toThrow('Version 1 is damaged');
    history.append(EVENT, diskOf([1, 9]));
    expect(mediaIn(history)).toEqual([...DISKS, diskOf([1, 9])]);
  });

  it.each([
    { bytes: 1e9, versions: 10 },
    { bytes: 20_000, versions: 1000 },
  ])('drops its oldest versions to stay within %o', (limits) => {
    const disks = Array.from({ length: 40 }, (_, index) => diskOf([1, index + 2], 1000));
    const { open, ends } = setUp(disks, limits);
    const kept = mediaIn(open());
    expect(Math.max(...ends)).toBeLessThanOrEqual(limits.bytes);
    expect([kept.length >= 8 && kept.length <= 11, open().versions().length]).toEqual([true, kept.length]);
    expect([kept, open().versions()[0].id]).toEqual([disks.slice(-kept.length), 40]);
  });
});

it('the cap on all histories takes those of vanished images first, then the oldest, and never a newer format', () => {
  const data = scratchFolder();
  const paths = ['spared', 'old', 'new', 'gone'].map((name, age) => {
    if (name !== 'gone') fs.writeFileSync(join(data, name), '');
    const history = historyOf(data, join(data, name));
    history.append(EVENT, diskOf([1], 30_000));
    fs.utimesSync(history.path, 1e9 + age, 1e9 + age);
    return history.path;
  });
  const newer = historyOf(data, 'newer').path;
  fs.writeFileSync(newer, encodeRecord('H', '{"version":2}'));
  const size = fs.statSync(paths[0]).size;
  const leftUnder = (limit) => {
    enforceTotalLimit(data, paths[0], limit * size);
    return listHistories(data)
      .map(({ image }) => image.slice(data.length + 1))
      .sort();
  };
  expect([4.5, 3.5, 2.5, 0].map(leftUnder)).toEqual([
    ['gone', 'new', 'old', 'spared'],
    ['new', 'old', 'spared'],
    ['new', 'spared'],
    ['spared'],
  ]);
  expect(fs.existsSync(newer)).toBe(true);
});
