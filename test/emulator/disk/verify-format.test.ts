/** Right or refused: disks that only resemble ours, and ours with all that happens to a disk. */
import { existsSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { AmbiguousFormatError, formatOf } from '../../../emulator/disk/detect';
import { deleteFiles, writeFiles } from '../../../emulator/disk/file-system';
import { ALL_FORMATS, FORMATS } from '../../../emulator/disk/formats';
import { formattedMedium } from '../../../emulator/disk/geometry';
import { decodeImage, encodeImage } from '../../../emulator/disk/image';
import { emptyDisk } from '../../../emulator/disk/new-disk';
import { lacksTools } from '../../support/tools';
import { asImd, layoutOf, outcome, rawDisk, shortened } from './foreign-disks';
import { judges } from './judges';
import { ascii, noise } from './support';

const filesOf = (records: number[]) =>
  Object.fromEntries(records.map((count, i) => [`F${String(i).padStart(3, '0')}`, noise(128 * count, i)]));
const STOCK_DISKDEFS = '/etc/cpmtools/diskdefs';
const FILES = filesOf([20, 3, 150, 41, 9]);
const MANY = filesOf(new Array(140).fill(5));
const seeded = (numRuns: number) => ({
  seed: Number(process.env.SEED ?? 5120),
  numRuns: Number(process.env.RUNS ?? numRuns),
});

describe('a file system that differs from ours', () => {
  it.each([
    ['8-243k', { skew: 1 }, FILES, /skew/],
    ['5-624k', { skew: 2 }, FILES, /skew/],
    ['5-780k', { skew: 2 }, FILES, /skew/],
    ['5-148k', { skew: 2, directoryEntries: 128 }, filesOf([40, 45]), /data does not lie where/],
    ['5-624k', { skew: 2, directoryEntries: 64 }, filesOf([25, 1, 12, 45]), /still has its directory/],
    ['5-780k', { blockSize: 4096 }, FILES, /size or number of blocks/],
    ['5-190k', { blockSize: 2048 }, FILES, /size or number of blocks/],
    ['5-780k', { systemTracks: 2, bySides: true }, FILES, /order of the sides/],
    ['5-800k', { directoryEntries: 64 }, FILES, /where the format still has its directory/],
    ['5-780k', { directoryEntries: 256 }, MANY, /more entries/],
    ['5-780k', { systemTracks: 2 }, FILES, /where the format still has its directory/],
    ['5-780k', { systemTracks: 3 }, FILES, /number of system tracks/],
    ['5-780k', { systemTracks: 2 }, filesOf([1]), /number of system tracks/],
    ['5-190k', { systemTracks: 4 }, FILES, /number of system tracks/],
    ['5-780k', { systemTracks: 20 }, FILES, /number of system tracks/],
  ] as const)('as %s with %o is refused with the cause, and protected from the guest', (id, changes, files, cause) => {
    const layout = layoutOf(FORMATS[id], changes);
    const raw = rawDisk(layout, files);
    for (const bytes of [raw, asImd(raw, layout)]) {
      const { medium, formats, readOnly } = decodeImage(bytes);
      expect(() => formatOf(medium, formats[0])).toThrow(cause);
      expect(readOnly?.en).toMatch(cause);
      expect(decodeImage(bytes, id).readOnly).toBeUndefined();
    }
  });

  it.each([
    ['5-148k', 3, [3]],
    ['5-624k', 2, [1, 1]],
    ['8-308k', 3, [2, 9]],
  ] as const)('as %s in the skew %i is refused, even if that misplaces only one record', (id, skew, records) => {
    const files = filesOf([...records]);
    expect(outcome(rawDisk(layoutOf(FORMATS[id], { skew }), files), files)).toBe('refused');
  });

  it('in so many system tracks that ours seems empty is refused', () => {
    const layout = layoutOf(FORMATS['8-600k-512'], { systemTracks: 6 });
    const raw = rawDisk(layout, FILES);
    expect([raw, asImd(raw, layout)].map((bytes) => outcome(bytes, FILES))).toEqual(['refused', 'refused']);
  });

  it('only in a longer directory is read, and protected', () => {
    const raw = rawDisk(layoutOf(FORMATS['5-780k'], { directoryEntries: 256 }), FILES);
    expect(outcome(raw, FILES)).toBe('protected');
    expect(decodeImage(raw).readOnly?.en).toMatch(/blocks behind its directory/);
  });

  it.each(['1470369258', '1234567890'])('in the skew %s, which does not begin with sector 0, is refused', (table) => {
    const files = filesOf([48]);
    const plain = rawDisk(layoutOf(FORMATS['5-390k']), files);
    const raw = plain.slice();
    for (let sector = 0; sector < 800; sector++) {
      const place = sector - (sector % 10) + Number(table[sector % 10]);
      raw.set(plain.subarray(512 * sector, 512 * (sector + 1)), 512 * place);
    }
    expect(outcome(raw, files)).toBe('refused');
  });

  it('in having fewer sectors on a track is refused', () => {
    const layout = layoutOf(FORMATS['5-200k'], { sectors: 4 });
    expect(outcome(asImd(rawDisk(layout, FILES), layout), FILES)).toBe('refused');
  });

  it('in any way is never misread or written: raw, short or in a container', () => {
    const sometimes = <T>(values: T[]) => fc.oneof(fc.constant(undefined), fc.constantFrom(...values));
    const changes = fc.record({
      skew: sometimes([1, 2, 3]),
      blockSize: sometimes([2048, 4096]),
      directoryEntries: sometimes([64, 128, 256]),
      systemTracks: sometimes([0, 1, 2, 3, 4, 6]),
      cylinders: fc.constantFrom(undefined, undefined, undefined, 70),
    });
    const records = fc.array(fc.integer({ min: 1, max: 40 }), { minLength: 1, maxLength: 14 });
    const property = fc.property(fc.constantFrom(...ALL_FORMATS), changes, records, (format, drawn, counts) => {
      const layout = layoutOf(format, Object.fromEntries(Object.entries(drawn).filter(([, v]) => v !== undefined)));
      const files = filesOf([...counts, 45]);
      const raw = rawDisk(layout, files);
      const isOurs = ALL_FORMATS.some(
        (ours) =>
          ['skew', 'blockSize', 'directoryEntries'].every((key) => layoutOf(ours)[key] === layout[key]) &&
          ours.sectors * ours.sectorSize === layout.sectors * layout.sectorSize &&
          ours.systemTracks === layout.systemTracks,
      );
      const allowed = ['refused', 'protected', ...(isOurs ? ['writable'] : [])];
      for (const bytes of [raw, shortened(raw), asImd(raw, layout)]) expect(allowed).toContain(outcome(bytes, files));
    });
    fc.assert(property, seeded(60));
  });
});

describe('a disk of ours', () => {
  it('stays writable however it is used, also with files that hold E5H', () => {
    const step = fc.record({ name: fc.nat(11), length: fc.nat(7000), blank: fc.nat(9), erase: fc.boolean() });
    const property = fc.property(
      fc.constantFrom(...ALL_FORMATS),
      fc.array(step, { maxLength: 30 }),
      (format, steps) => {
        const files = { FIRST: noise(2500) };
        let medium = writeFiles(formattedMedium(format), format, [{ name: 'FIRST', bytes: files.FIRST }]);
        for (const { name: number, length, blank, erase } of steps) {
          const name = `N${String(number).padStart(2, '0')}`;
          if (erase && files[name]) {
            medium = deleteFiles(medium, format, [{ user: 0, name }]);
            delete files[name];
            continue;
          }
          files[name] = noise(length, length).fill(0xe5, blank ? length : length >> 1);
          medium = writeFiles(medium, format, [{ name, bytes: files[name] }], { replace: true });
        }
        expect(outcome(encodeImage(medium, 'raw'), files)).toBe('writable');
      },
    );
    fc.assert(property, seeded(60));
  });

  const layout = layoutOf(FORMATS['5-780k']);
  const withStart = (start: Uint8Array) => {
    const raw = rawDisk(layout, FILES);
    raw.set(start);
    return raw;
  };

  it.each([
    ['a label', ascii('\x81DISK 7     '.padEnd(32, '\0'))],
    ['the name of a loader', ascii('\0LOADER  BIN'.padEnd(1024, '\0'))],
    ['code', noise(20480)],
  ])('is read behind system tracks that hold %s', (_, start) => {
    expect(outcome(withStart(start), FILES)).toBe('writable');
  });

  it('is in doubt if its system tracks hold a directory, even a flawed one with more files', () => {
    const stale = rawDisk(layoutOf(FORMATS['5-800k']), filesOf(new Array(7).fill(16))).slice(0, 20480);
    stale.set(noise(64), 1024);
    expect(() => formatOf(decodeImage(withStart(stale)).medium)).toThrow(AmbiguousFormatError);
  });
});

describe('a raw image of no known length', () => {
  it('is not taken for the start of another format', () => {
    const layout = layoutOf(FORMATS['5-130k'], { cylinders: 70, blockSize: 2048, directoryEntries: 128, skew: 5 });
    expect(outcome(rawDisk(layout, filesOf([16])), filesOf([16]))).toBe('refused');
  });

  it('is not taken for a format with shorter tracks and spare cylinders', () => {
    const layout = layoutOf(FORMATS['5-148k'], { sectors: 17 });
    expect(outcome(rawDisk(layout, FILES), FILES)).toBe('refused');
  });

  it('is read but protected if nothing says how large the disk is, until its format is stated', () => {
    const short = shortened(rawDisk(layoutOf(FORMATS['5-624k']), FILES));
    expect([outcome(short, FILES), decodeImage(short, '5-624k').readOnly]).toEqual(['protected', undefined]);
  });

  it('is written if it names its format, or has the skew of IBM 3740', () => {
    const list = Object.entries(FILES).map(([name, bytes]) => ({ name, bytes }));
    const named = encodeImage(writeFiles(emptyDisk(FORMATS['5-624k']), FORMATS['5-624k'], list), 'raw');
    const skewed = rawDisk(layoutOf(FORMATS['8-243k']), FILES);
    expect([named, skewed].map((raw) => outcome(shortened(raw), FILES))).toEqual(['writable', 'writable']);
  });
});

describe.skipIf(lacksTools('cpmcp', 'mkfs.cpm') || !existsSync(STOCK_DISKDEFS))("cpmtools' own formats", () => {
  const OURS = { 'ibm-3740': 'writable', '17153': 'protected', z9001: 'protected' };
  const OTHERS = [
    '1715',
    'scp624',
    'scp640',
    'scp780',
    'scp800',
    'kpii',
    'osborne1',
    'amp1',
    'amp4',
    'interak',
    'mds-sd',
  ];

  it.each([...Object.keys(OURS), ...OTHERS])('%s is read right or refused', (name) => {
    const { run, read, write } = judges();
    write('diskdefs', readFileSync(STOCK_DISKDEFS));
    for (const files of [{ A: noise(100) }, { A: noise(3000), B: noise(20_001, 2) }]) {
      for (const [file, bytes] of Object.entries(files)) write(file, bytes);
      write('a.img', noise(0));
      run('mkfs.cpm', '-f', name, 'a.img');
      run('cpmcp', '-f', name, '-T', 'raw', 'a.img', ...Object.keys(files), '0:');
      const allowed = name in OURS && (files.B || name !== 'z9001') ? [OURS[name]] : ['refused', 'protected'];
      expect(allowed).toContain(outcome(read('a.img'), files));
    }
  });
});
