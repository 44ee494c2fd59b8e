import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  deleteFiles,
  editEntry,
  readDirectory,
  readFile,
  renameFile,
  writeFiles,
} from '../../../emulator/disk/file-system';
import { ALL_FORMATS, FORMATS } from '../../../emulator/disk/formats';
import { formattedMedium } from '../../../emulator/disk/geometry';
import type { Medium } from '../../../emulator/disk/medium';
import { Volume } from '../../../emulator/disk/volume';
import { editTrack } from '../../support/boot';
import { ascii, contents, digest, digests, diskWith, filesThatFill, noise } from './support';

const format = FORMATS['5-200k'];
const A = { user: 0, name: 'A.DAT' };
const B = { user: 0, name: 'B.DAT' };
/** A has blocks 2 to 21, which are sector 3 of track 0 to sector 2 of track 4, and two entries. */
const sample = diskWith('5-200k', { 'A.DAT': noise(20480), 'B.DAT': noise(1000, 2) });

function patched(medium: Medium, slot: number, offset: number, bytes: ArrayLike<number>): Medium {
  const volume = new Volume(medium, format);
  editEntry(volume, slot, (entry) => entry.set(bytes, offset));
  return volume.medium;
}
const damage = (medium: Medium) => readDirectory(medium, format).files.map((file) => file.damage?.en);

describe('files', () => {
  it.each(ALL_FORMATS)('fill $id to its last block, and then no byte more fits', (format) => {
    const files = filesThatFill(format);
    const full = diskWith(format.id, files);
    expect(contents(full, format)).toEqual(digests(files));
    expect(readDirectory(full, format).freeBytes).toBe(0);
    expect(() => writeFiles(full, format, [{ name: 'MORE', bytes: noise(1) }])).toThrow(
      /no room: \dK are needed and 0K/,
    );
  });

  it('follow a model through any run of puts, deletions and renamings', () => {
    const name = fc.constantFrom('A', 'B.X', 'LONGNAME.TYP', '@');
    const step = fc.tuple(fc.constantFrom('put', 'rm', 'ren'), name, name, fc.nat(25_000));
    const property = fc.property(fc.constantFrom(...ALL_FORMATS.slice(0, 6)), fc.array(step), (format, steps) => {
      let medium = formattedMedium(format);
      const model: Record<string, Uint8Array> = {};
      for (const [action, name, other, length] of steps) {
        if (action === 'put') {
          model[name] = noise(length, length);
          medium = writeFiles(medium, format, [{ name, bytes: model[name] }], { replace: true });
        } else if (model[name] && !model[other]) {
          const file = { user: 0, name };
          medium =
            action === 'rm'
              ? deleteFiles(medium, format, [file])
              : renameFile(medium, format, file, { user: 0, name: other });
          if (action === 'ren') model[other] = model[name];
          delete model[name];
        }
      }
      expect(contents(medium, format)).toEqual(digests(model));
    });
    fc.assert(property, { seed: 5120, numRuns: 40 });
  });

  it('keep user areas apart and attributes through a renaming', () => {
    const medium = writeFiles(sample, format, [{ ...A, user: 7, bytes: ascii('seven'), readOnly: true, system: true }]);
    const moved = renameFile(medium, format, { ...A, user: 7 }, { user: 15, name: 'Z' });
    expect(readDirectory(moved, format).files).toMatchObject([
      { ...A, size: 20480, readOnly: false },
      B,
      { user: 15, name: 'Z', size: 5, readOnly: true, system: true, archived: false },
    ]);
  });

  it('refuse a full directory, a name in use, the same name twice and a name that CP/M cannot take', () => {
    const put =
      (...names: string[]) =>
      () =>
        writeFiles(
          sample,
          format,
          names.map((name) => ({ name, bytes: noise(0) })),
        );
    expect(put(...Array.from({ length: 62 }, (_, i) => `F${i}`))).toThrow('62 entries are needed and 61 are free');
    expect(put('A.DAT')).toThrow('A.DAT is already on the disk');
    expect(put('X', 'X')).toThrow('Two files would be named X');
    for (const name of ['', 'a', 'NINELONGS', 'A.LONG', 'A*', 'A B', 'A.B.C'])
      expect(put(name)).toThrow('not a CP/M name');
    expect(() => renameFile(sample, format, A, B)).toThrow('B.DAT is already on the disk');
  });

  it('have their noted length only while the rest of the record is padding', () => {
    expect(readFile(sample, format, B)).toHaveLength(1000);
    const volume = new Volume(sample, format);
    volume.write(22 * 8 + 7, noise(128));
    expect(readFile(volume.medium, format, B)).toHaveLength(1024);
  });

  it('read holes from random access as zeros', () => {
    const sparse = patched(sample, 0, 17, [0]);
    expect(digest(readFile(sparse, format, A))).toBe(digest(noise(20480).fill(0, 1024, 2048)));
  });
});

describe('a damaged disk', () => {
  const badSector = editTrack(sample, 1, 0, (s) => ({ ...s, badDataCrc: s.number === 2 }));

  it('names a file with a bad sector, and gives it only as salvage', () => {
    expect(damage(badSector)).toEqual(['1024 of its bytes lie in bad or missing sectors', undefined]);
    expect(() => readFile(badSector, format, A)).toThrow('A.DAT is damaged');
    expect(digest(readFile(badSector, format, A, { salvage: true }))).toBe(digest(noise(20480)));
  });

  it('puts nothing into a bad block', () => {
    const refilled = writeFiles(badSector, format, [{ ...A, bytes: noise(9000, 3) }], { replace: true });
    expect(readDirectory(refilled, format).freeBytes).toBe((198 - 1 - 9 - 1) * 1024);
    expect(digest(readFile(refilled, format, A))).toBe(digest(noise(9000, 3)));
  });

  it('names blocks outside the disk, shared blocks and doubled entries', () => {
    expect(damage(patched(sample, 2, 16, [200]))).toEqual([undefined, 'it names a block outside the data area']);
    expect(damage(patched(sample, 2, 16, [5]))).toEqual(new Array(2).fill('one of its blocks is allocated twice'));
    expect(damage(patched(sample, 1, 12, [0]))[0]).toBe('it stands twice in the directory');
  });

  it('lists the rest beside a junk entry, and refuses changes', () => {
    const junk = patched(sample, 0, 0, ascii('this is no directory entry at al'));
    expect(readDirectory(junk, format).problems.map(({ en }) => en)).toEqual([
      'Directory entry 0 ("his is n.o d") is damaged.',
    ]);
    expect(damage(junk)).toEqual(['one of its directory entries is missing', undefined]);
    expect(() => deleteFiles(junk, format, [B])).toThrow('A change could destroy data');
  });

  it('lists the rest beside an unreadable directory sector', () => {
    const { files, problems } = readDirectory(
      editTrack(sample, 0, 0, (s) => (s.number === 2 ? null : s)),
      format,
    );
    expect(files).toMatchObject([A, B]);
    expect(problems[0].en).toBe('32 of 64 directory entries lie in unreadable sectors.');
  });

  it('takes the labels of other systems for no damage', () => {
    for (const user of [0x20, 0x81]) {
      const label = patched(sample, 5, 0, [user, ...ascii('LABEL      '), ...new Uint8Array(20)]);
      expect(readDirectory(label, format)).toMatchObject({ files: [A, B], problems: [], freeEntries: 60 });
    }
  });

  it('spells out control codes in names', () => {
    expect(readDirectory(patched(sample, 2, 1, ascii('\x1b[2J\x87')), format).files[0].name).toBe('%1B[2J%07.DAT');
  });
});
