/** Disks in our formats that we did not format: each opens with a note, and a write keeps what is unusual about it. */
import { describe, expect, it } from 'vitest';
import { concatBytes } from '../../../emulator/disk/bytes';
import { formatOf } from '../../../emulator/disk/detect';
import { deleteFiles, readDirectory, renameFile, writeFiles } from '../../../emulator/disk/file-system';
import { ALL_FORMATS, BASIC_FORMATS, FORMATS } from '../../../emulator/disk/formats';
import { formattedMedium } from '../../../emulator/disk/geometry';
import { decodeImage, encodeImage, lossesIn } from '../../../emulator/disk/image';
import { trackAt, withTrack } from '../../../emulator/disk/medium';
import { layoutOf, rawDisk } from './foreign-disks';
import { ascii, contents, digest, digests, diskWith, noise } from './support';

const FILES = { F000: noise(2048), F001: noise(6400, 2) };
const NEW = { name: 'NEW', bytes: noise(5000, 3) };
const raw = (id, changes = {}) => rawDisk(layoutOf(FORMATS[id], changes), FILES);

function open(bytes: Uint8Array) {
  const image = decodeImage(bytes);
  const format = formatOf(image.medium, image.formats[0]);
  const changed = (edit) => encodeImage(edit(image.medium, format), image.container, image);
  const notes = image.notes.map(({ en }) => en).join('\n');
  return { image, format, notes, changed, files: contents(image.medium, format) };
}

const put = (medium, format) => writeFiles(medium, format, [NEW]);

it.each(ALL_FORMATS.filter((format) => !BASIC_FORMATS.includes(format)))('$id is told by its files alone', (format) => {
  const medium = diskWith(format.id, FILES);
  const { image, files } = open(encodeImage(medium, 'raw'));
  expect([formatOf(medium).id, image.readOnly, files]).toEqual([format.id, undefined, digests(FILES)]);
  expect(image.formats).toContain(format.id);
});

it.each(['5-148k', '5-190k', '5-624k', '5-780k', '5-790k', '5-632k', '5-185k'])(
  'an empty %s is told by the system tracks that FORMAT has marked',
  (id) => expect(open(encodeImage(formattedMedium(FORMATS[id]), 'raw')).format.id).toBe(id),
);

it('a wholly blank disk has the basic format, if just one has its tracks', () => {
  expect(open(new Uint8Array(655_360).fill(0xe5)).format.id).toBe('5-624k');
});

it.each([
  ['5-200k', 10_240, /42 cylinders, of which 5-200k uses 40/],
  ['5-148k', 4096, /41 cylinders/],
  ['5-780k', 20_480 + 77, /77 trailing bytes[\s\S]*82 cylinders/],
  ['8-243k', 128, /128 trailing bytes/],
])('%s with %i more bytes keeps them', (id, length, note) => {
  const tail = noise(length, 9);
  const { image, format, notes, changed } = open(concatBytes([raw(id), tail]));
  expect([format.id, image.readOnly, notes]).toEqual([id, undefined, expect.stringMatching(note)]);
  const written = changed(put);
  expect([written.length, digest(written.subarray(-length))]).toEqual([image.bytes.length, digest(tail)]);
  expect(lossesIn(written, 'raw', put(image.medium, format), image)).toEqual([]);
  expect(open(written).files).toEqual(digests({ ...FILES, NEW: NEW.bytes }));
});

it.each([
  ['5-180k', undefined],
  ['5-200k', expect.stringMatching(/would take it for two-sided/)],
])('a 5-200k with tracks of %s on its back is read', (old, readOnly) => {
  const back = formattedMedium(FORMATS[old]);
  let medium = diskWith('5-200k', FILES);
  for (let cylinder = 0; cylinder < 40; cylinder++) medium = withTrack(medium, cylinder, 1, trackAt(back, cylinder, 0));
  const { image, notes, files } = open(encodeImage(medium, 'imd'));
  expect([files, image.readOnly?.en, notes]).toEqual([digests(FILES), readOnly, expect.stringMatching(/second side/)]);
});

it.each([
  [255, 0x1900],
  [80, 3203],
])('a raw image may begin like a DMK header of %i tracks of %i bytes', (tracks, length) => {
  const bytes = raw('8-243k').fill(0, 0, 16);
  bytes.set([0, tracks, length, length >> 8, 0x10]);
  expect(open(bytes)).toMatchObject({ files: digests(FILES), notes: expect.stringMatching(/like a DMK header/) });
});

it('800K with 128 entries is filled without a file in its directory, and 192 entries stay 5-800k', () => {
  const { format, notes, changed } = open(raw('5-800k-128'));
  expect([format.id, notes, open(raw('5-800k')).format.id]).toEqual([
    '5-800k-128',
    expect.stringMatching(/128 entries/),
    '5-800k',
  ]);
  expect(open(changed(put)).files).toEqual(digests({ ...FILES, NEW: NEW.bytes }));
});

it("a PC 1715 boot disk keeps its loader's entries", () => {
  const bytes = raw('5-800k');
  bytes.copyWithin(32, 0, 64).set([3, 0xf0, ...noise(30, 5)]);
  bytes.set([0xe5, ...noise(31, 6)], 96);
  const { image, notes, files, changed } = open(bytes);
  expect([files, image.readOnly, notes]).toEqual([digests(FILES), undefined, expect.stringMatching(/PC 1715/)]);
  expect(changed(put).subarray(0, 128)).toEqual(bytes.subarray(0, 128));
});

describe('a directory of CP/M 3', () => {
  const bytes = raw('5-200k');
  const entry = (image: Uint8Array, slot: number) => [...image.subarray(32 * slot, 32 * slot + 32)];
  const named = (user: number, name: string, ...rest: number[]) =>
    concatBytes([[user], ascii(name.padEnd(11)), rest, new Uint8Array(20 - rest.length)]);
  bytes.set(named(0x20, 'MY DISK', 0xb1), 2 * 32);
  bytes.set(named(16, 'F000', 0x80, 0x5a, 0, 0, ...noise(8, 7)), 4 * 32);
  for (let slot = 3; slot < 64; slot += 4) bytes.set([0x21, ...new Array(30).fill(0x11), 0], 32 * slot);
  const F000 = { user: 0, name: 'F000' };

  it('lists the files alone', () => {
    const { image, format, notes, files } = open(bytes);
    expect([files, image.readOnly, readDirectory(image.medium, format).problems]).toEqual([
      digests(FILES),
      undefined,
      [],
    ]);
    expect(notes).toMatch(/a label, time stamps and passwords/);
  });

  it("gives a new file no other file's stamps", () => {
    const written = open(bytes).changed(put);
    expect(written.subarray(0, 5 * 32)).toEqual(bytes.subarray(0, 5 * 32));
    expect(entry(written, 7)).toEqual([0x21, ...[0x11, 0, 0x11].flatMap((byte) => new Array(10).fill(byte)), 0]);
  });

  it('renames and deletes a password with its file', () => {
    const renamed = open(bytes).changed((medium, format) => renameFile(medium, format, F000, { user: 2, name: 'G' }));
    expect(entry(renamed, 4)).toEqual([18, ...ascii('G'.padEnd(11)), ...entry(bytes, 4).slice(12)]);
    const deleted = open(bytes).changed((medium, format) => deleteFiles(medium, format, [F000]));
    expect([0, 1, 2, 3, 4].map((slot) => entry(deleted, slot)[0])).toEqual([0xe5, 0, 0x20, 0x21, 0xe5]);
  });
});

it.each([184_320, 368_640, 737_280])(
  'a DOS disk of %i bytes is named, and not written even if a format is stated',
  (length) => {
    const bytes = new Uint8Array(length).fill(0xf6).fill(0, 0, 6144);
    bytes.set([0xeb, 0x3c, 0x90, ...ascii('MSDOS3.3'), 0, 2, 2, 1, 0, 2, 112, 0, 0, 0, 0xf9]);
    bytes.set([0xf9, 0xff, 0xff], 512);
    const { medium } = decodeImage(bytes);
    expect(() => formatOf(medium)).toThrow('It is a DOS disk');
    for (const image of [bytes, encodeImage(medium, 'imd')]) {
      for (const stated of [undefined, '5-720k'])
        expect(decodeImage(image, stated).readOnly?.en).toBe('it is a DOS disk');
    }
  },
);
