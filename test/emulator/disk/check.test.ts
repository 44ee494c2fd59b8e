import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { editEntry, readDirectory } from '../../../emulator/disk/file-system';
import { FORMATS } from '../../../emulator/disk/formats';
import { decodeImage, encodeImage } from '../../../emulator/disk/image';
import { checkDisk } from '../../../emulator/disk/salvage/check';
import { Volume } from '../../../emulator/disk/volume';
import { editTrack } from '../../support/boot';
import { bootCpa } from '../../support/cpa';
import { diskIn, outputOf } from '../../support/guest-files';
import { lacksTools } from '../../support/tools';
import { dataOf, diskOf, entry, format, GONE, run } from './damage';
import { judges } from './judges';
import { ascii, contents, digest, diskWith, noise } from './support';

const holding = (files) => Object.fromEntries(Object.entries(files).map(([name, run]) => [name, digest(dataOf(run))]));
const second = { extent: 1 };

const withFsck = it.skipIf(lacksTools('fsck.cpm'));

function passesFsck(medium) {
  const judge = judges();
  judge.write('a.img', encodeImage(medium, 'raw'));
  try {
    return !/Error/.test(judge.run('fsck.cpm', '-n', '-f', format.id, '-T', 'raw', 'a.img'));
  } catch (error) {
    if (!/Error/.test(error.stdout)) throw error;
    return false;
  }
}

withFsck.each([
  ['doubled entry', 'alike', [entry(0, 'A', [2, 3]), entry(0, 'A', [2, 3])], { A: [2, 3] }],
  ['doubled entry', 'one shorter', [entry(0, 'A', [2]), entry(0, 'A', [2, 3])], { A: [2, 3] }],
  [
    'doubled entry',
    'two files',
    [entry(0, 'A', [30]), entry(0, 'A', run(2, 16)), entry(0, 'A', [18], second)],
    { A: [30], 'A.001': run(2, 17) },
  ],
  [
    'doubled entry',
    'two ends',
    [entry(0, 'A', run(2, 16)), entry(0, 'A', [18], second), entry(0, 'A', [30], second)],
    { A: run(2, 17), 'A.001': [30] },
  ],
  ['shared block', 'two files', [entry(0, 'A', [2, 3]), entry(0, 'B', [3, 4])], { A: [2, 3], B: [3, 4] }],
  ['shared block', 'one file', [entry(0, 'A', [2, 3, 2])], { A: [2, 3, 2] }],
  ['block out of range', 'too high', [entry(0, 'A', [2, 222, 9])], { A: [2, 0, 9] }],
  ['block out of range', 'in the directory', [entry(0, 'A', [2, 1, 9])], { A: [2, 0, 9] }],
  ['block out of range', 'behind the end', [entry(0, 'A', [2, 222], { records: 8 })], { A: [2] }],
  ['block out of range', 'in a run', [entry(0, 'A', [49, 222, 51])], { A: [49, 50, 51] }],
  ['wrong length', 'too short', [entry(0, 'A', [2, 3], { records: 3 })], { A: [2, 3] }],
  ['wrong length', 'too long', [entry(0, 'A', [2], { records: 100 })], { A: [2] }],
  ['damaged entry', 'user area', [entry(2, 'A', run(2, 16)), entry(0x82, 'A', [18], second)], { A: run(2, 17) }],
  ['damaged entry', 'record count', [entry(0, 'A', [2, 3], { records: 200 })], { A: [2, 3] }],
  ['damaged entry', 'extent number', [entry(0, 'A', [2, 3], { extent: 99 })], { A: [2, 3] }],
  // cpmtools 2.23 crashes on a long name at the very start of an image.
  ['damaged entry', 'name', [entry(0, 'A', [4]), entry(0, '\x01'.repeat(8), [2, 3])], { A: [4], 'FOUND.001': [2, 3] }],
  ['damaged entry', 'text', [entry(0, 'A', [2]), ascii('Dear Sir, this text went astray.')], { A: [2] }],
])('repairs a %s (%s) to the satisfaction of fsck.cpm', (kind, _, entries, files) => {
  const medium = diskOf(entries, { 50: dataOf([50]) });
  const { findings, repaired } = checkDisk(medium, format);
  expect(findings).toMatchObject([{ kind, repair: { en: expect.any(String) } }]);
  expect(contents(repaired, format)).toEqual(holding(files));
  expect(checkDisk(repaired, format).findings).toEqual([]);
  expect(passesFsck(repaired)).toBe(true);
});

withFsck('has a judge in fsck.cpm, which fails a disk with a shared block', () => {
  expect(passesFsck(diskOf([entry(0, 'A', [2]), entry(0, 'B', [2])]))).toBe(false);
});

it('keeps the data of a file that lies in a reserved block behind the entries', () => {
  // The Kaypro II has a system track of 5K, and reserves four blocks for entries that fill two.
  const bytes = new Uint8Array(204_800).fill(GONE);
  bytes.set(entry(0, 'A', [3, 4]), 5 * 1024);
  bytes.set(dataOf([3, 4]), 8 * 1024);
  const { medium, foreign } = decodeImage(bytes, 'kpii');
  expect(contents(checkDisk(medium, foreign).repaired, foreign)).toEqual(holding({ A: [3, 4] }));
});

it('finds nothing on a sound disk, nor in the gaps of random access', () => {
  const medium = diskOf([entry(0, 'A', [2, 0, 3]), entry(0, 'A', [0, 4], { extent: 3 }), entry(GONE, 'B', [2])]);
  const { findings, repaired } = checkDisk(medium, format);
  expect([findings, repaired === medium]).toEqual([[], true]);
});

it('gives the guest files that it reads to the end and can delete one by one', () => {
  const damaged = diskOf([entry(0, 'A', [2, 3]), entry(0, 'A', [2, 3]), entry(0, 'B', [3, 222, 9])]);
  const driver = bootCpa({ drives: { B: checkDisk(damaged, format).repaired } });
  for (const line of ['ERA B:A', 'PIP B:C=B:B[O]']) expect(outputOf(driver, line)).toEqual([]);
  for (const name of ['B', 'C']) expect(digest(diskIn(driver, 'B').bytes(name))).toBe(digest(dataOf([3, 0, 9])));
});

describe('where room is short', () => {
  const rest = (user) => run(0, 13).map((i) => entry(user, `F${i}`, run(3 + 16 * i, i < 12 ? 16 : 5)));
  const sharing = [entry(0, 'A', [2]), entry(0, 'B', [2])];

  it('takes a block of a deleted file last, and says so', () => {
    const repairOf = (entries) => checkDisk(diskOf([...sharing, ...entries]), format).findings[0].repair.en;
    expect(repairOf(rest(GONE).slice(0, 12))).toMatch(/block 195\..*check them\.$/);
    expect(repairOf(rest(GONE))).toMatch(/overwrites data of a deleted file/);
  });

  it('leaves a shared block on a full disk', () => {
    const medium = diskOf([...sharing, ...rest(0)]);
    const { findings, repaired } = checkDisk(medium, format);
    expect([findings, repaired === medium]).toMatchObject([[{ kind: 'shared block', repair: null }], true]);
  });
});

it('names bad sectors, and repairs nothing if they lie in the directory', () => {
  const medium = diskOf([entry(0, 'A', [2]), entry(0, 'B', [3]), entry(0, 'B', [3])]);
  const withBad = (number) =>
    checkDisk(
      editTrack(medium, 0, 0, (s) => ({ ...s, badDataCrc: s.number === number })),
      format,
    );
  expect(withBad(3).findings).toMatchObject([
    { kind: 'doubled entry' },
    { kind: 'bad sectors', files: ['A'], repair: null },
  ]);
  expect(withBad(2)).toMatchObject({ refusal: { en: /Unreadable/ }, findings: [{ repair: null }, { repair: null }] });
});

it('repairs nothing in the wrong format', () => {
  const medium = diskWith('5-200k', { A: noise(40_000) });
  const { refusal, repaired } = checkDisk(medium, FORMATS['5-190k']);
  expect([refusal.en, repaired === medium]).toEqual([expect.stringMatching('another format'), true]);
});

it.each(['5-148k', '5-780k'] as const)('mends any stray bytes in a directory of %s at one go', (id) => {
  const sound = diskWith(id, { A: noise(40_000), B: noise(3000), C: noise(20_000), KEEP: noise(9000) });
  const [kept] = readDirectory(sound, FORMATS[id]).files.slice(-1);
  const hit = fc.tuple(fc.nat(3), fc.nat(31), fc.nat(255));
  const property = fc.property(fc.array(hit, { minLength: 1, maxLength: 4 }), (hits) => {
    const volume = new Volume(sound, FORMATS[id]);
    for (const [slot, at, value] of hits) editEntry(volume, slot, (bytes) => bytes.fill(value, at, at + 1));
    const { repaired } = checkDisk(volume.medium, FORMATS[id]);
    expect(checkDisk(repaired, FORMATS[id]).findings).toEqual([]);
    expect(readDirectory(repaired, FORMATS[id]).problems).toEqual([]);
    expect(contents(repaired, FORMATS[id])[kept.name]).toBe(digest(noise(9000)));
  });
  fc.assert(property, { seed: 12, numRuns: 15 });
});
