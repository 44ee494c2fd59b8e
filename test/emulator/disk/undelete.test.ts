import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { deleteFiles, readDirectory, readFile, writeFiles } from '../../../emulator/disk/file-system';
import { FORMATS } from '../../../emulator/disk/formats';
import { emptyDisk } from '../../../emulator/disk/new-disk';
import { checkDisk } from '../../../emulator/disk/salvage/check';
import { DeletedFiles } from '../../../emulator/disk/salvage/deleted';
import { undeleteFiles } from '../../../emulator/disk/salvage/undelete';
import { editTrack } from '../../support/boot';
import { dataOf, diskOf, entry, format, GONE, run } from './damage';
import { ascii, contents, digest, diskWith, noise, sectorsOf } from './support';

const listOf = (medium, of = format) => new DeletedFiles(medium, of).list();
const summary = (medium) =>
  listOf(medium).map((file) =>
    [file.entry, file.name, file.condition, ...file.reasons.map(({ en }) => en)].join(' | '),
  );
const undelete = (medium, slot, name, more = {}) =>
  undeleteFiles(medium, format, [{ entry: slot, name, user: 0, ...more }], { salvage: true }).medium;
const text = (length) => ascii('A line of text.\r\n'.repeat(length).slice(0, length));

it.each(['5-200k', '5-148k', '8-243k', '5-780k'] as const)('undeleting undoes deleting, to the byte, in %s', (id) => {
  const before = diskWith(id, { 'BIG.DAT': noise(70_001), 'EMPTY.DAT': noise(0), 'ONE.DAT': noise(5) });
  const erased = deleteFiles(before, FORMATS[id], readDirectory(before, FORMATS[id]).files);
  const files = listOf(erased, FORMATS[id]).map((file) => ({ ...file, user: 0 }));
  expect(files.map(({ size, condition }) => `${size} ${condition}`)).toEqual(['70001 whole', '0 whole', '5 whole']);
  expect(sectorsOf(undeleteFiles(erased, FORMATS[id], files).medium)).toEqual(sectorsOf(before));
});

describe('the list', () => {
  it('leaves out unused entries, the format label, and text or code that begins with E5H', () => {
    const stale = [Uint8Array.of(GONE, ...text(31)), Uint8Array.of(GONE, ...ascii('this is old'), 0, 0, 0, 9, 13, 13)];
    expect(summary(diskOf([...stale, new Uint8Array(32).fill(GONE, 0, 12)]))).toEqual([]);
  });

  it('tells generations apart, and joins each to its own second entry', () => {
    const medium = diskOf([
      entry(GONE, 'A', run(2, 16)),
      entry(GONE, 'A', run(40, 16)),
      entry(GONE, 'A', [56], { extent: 1 }),
      entry(GONE, 'A', [18, 19], { extent: 1 }),
      entry(GONE, 'A', [70]),
    ]);
    const deleted = new DeletedFiles(medium, format);
    expect(deleted.list().map((file) => digest(deleted.read(file)))).toEqual(
      [run(2, 18), run(40, 17), [70]].map((blocks) => digest(dataOf(blocks))),
    );
    expect(summary(medium)).toEqual(['0 | A | whole', '1 | A | whole', '4 | A | whole']);
  });

  it.each([
    ['a block of a live file', [entry(GONE, 'A', [2, 3]), entry(3, 'B', [2])], /partial.*1 of 2 blocks reused by 3:B/],
    ['all blocks taken', [entry(GONE, 'A', [2]), entry(0, 'B', [2])], /lost/],
    ['a block of another deleted file', [entry(GONE, 'A', [2, 3]), entry(GONE, 'B', [3])], /doubtful.*deleted B/],
    ['no first entry', [entry(GONE, 'A', [30], { extent: 1 })], /partial.*start/],
    ['no middle entry', [entry(GONE, 'A', run(2, 16)), entry(GONE, 'A', [34], { extent: 2 })], /partial.*middle/],
    ['perhaps no last entry', [entry(GONE, 'A', run(2, 16))], /doubtful.*end may be missing/],
    ['entries out of order', [entry(GONE, 'A', [40], { extent: 1 }), entry(GONE, 'A', run(2, 16))], /different files/],
    ['a later entry, as random access leaves', [entry(GONE, 'A', [2]), entry(GONE, 'A', [3], { extent: 1 })], /belong/],
    ['a block out of range', [entry(GONE, 'A', [2, 3, 250])], /doubtful.*do not agree/],
    ['a damaged entry beside it', [entry(GONE, 'A', [2]), entry(0x80, 'B', [2])], /doubtful.*damaged directory/],
  ])('does not call a file whole that has %s', (_, entries, expected) => {
    expect(summary(diskOf(entries))[0]).toMatch(expected);
  });

  it('sees by the contents that a vanished file has written over a text or a program', () => {
    const entries = [entry(GONE, 'A.TXT', [2, 3]), entry(GONE, 'B.COM', [4]), entry(GONE, 'C.TXT', [5])];
    const conditions = listOf(
      diskOf(entries, { 2: text(1024), 3: noise(1024).fill(0, 0, 300), 4: text(1024), 5: text(1024) }),
    );
    expect(conditions.map(({ condition }) => condition)).toEqual(['doubtful', 'doubtful', 'whole']);
  });

  it('names bad sectors', () => {
    const medium = editTrack(diskOf([entry(GONE, 'A', [5, 6])]), 1, 0, (s) => ({ ...s, badDataCrc: s.number === 1 }));
    expect(summary(medium)[0]).toMatch(/partial.*bad or missing sectors/);
  });
});

describe('undeleting', () => {
  const medium = diskOf([entry(0, 'A', [3]), entry(GONE, 'A', [2, 3, 4], { extent: 1 }), entry(GONE, 'C', [5])]);

  it('refuses a partial file, a name in use, and an entry that holds another file', () => {
    const wanted = [{ entry: 1, name: 'A', user: 1 }];
    expect(() => undeleteFiles(medium, format, wanted)).toThrow('1 of 3 blocks reused by A');
    expect(() => undelete(medium, 1, 'A')).toThrow('A is already on the disk');
    expect(() => undelete(medium, 2, 'A')).toThrow('no longer holds');
  });

  it('fills what is gone with zeros, and spares live and other deleted files', () => {
    const after = undelete(medium, 1, 'A', { as: 'OLD' });
    const old = dataOf([...new Array(16).fill(0), 2, 0, 4]);
    expect(contents(after, format)).toEqual({ A: digest(dataOf([3])), OLD: digest(old) });
    expect([summary(after), checkDisk(after, format).findings]).toEqual([['2 | C | whole'], []]);
  });

  it('keeps a name in lower case, and the attributes', () => {
    const odd = entry(GONE, 'low.c', [2]);
    odd[9] |= 0x80;
    const { files } = readDirectory(undelete(diskOf([odd]), 0, 'low.c', { user: 7 }), format);
    expect(files).toMatchObject([{ user: 7, name: 'low.c', readOnly: true }]);
  });

  it('harms no live file after any history of writing and deleting', () => {
    const step = fc.record({ name: fc.constantFrom('A', 'B', 'C'), size: fc.nat(35_000), keep: fc.boolean() });
    const property = fc.property(fc.array(step, { minLength: 4, maxLength: 8 }), (steps) => {
      let disk = emptyDisk(format);
      for (const [seed, { name, size, keep }] of steps.entries()) {
        disk = writeFiles(disk, format, [{ name, bytes: noise(size, seed) }], { replace: true });
        if (!keep) disk = deleteFiles(disk, format, [{ user: 0, name }]);
      }
      const deleted = new DeletedFiles(disk, format);
      const left = deleted.list().filter(({ condition }) => condition !== 'lost');
      const wanted = left.map((file) => ({ ...file, user: 0, as: `N${file.entry}` }));
      const after = undeleteFiles(disk, format, wanted, { salvage: true });
      expect(contents(after.medium, format)).toMatchObject(contents(disk, format));
      expect(checkDisk(after.medium, format).findings).toEqual([]);
      for (const file of after.files)
        expect(digest(readFile(after.medium, format, file.to))).toBe(digest(deleted.read(file)));
    });
    fc.assert(property, { seed: 12, numRuns: 15 });
  });
});
