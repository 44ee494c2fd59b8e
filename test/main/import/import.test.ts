import { symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { constants, deflateRawSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { textOf } from '../../../emulator/disk/bytes';
import { fullName, readDirectory, readFile } from '../../../emulator/disk/file-system';
import { FORMATS } from '../../../emulator/disk/formats';
import { encodeImage } from '../../../emulator/disk/image';
import { emptyDisk } from '../../../emulator/disk/new-disk';
import { collect } from '../../../main/import/collect';
import { makeDisks } from '../../../main/import/make-disks';
import { kindOf } from '../../../main/import/sources';
import { crunched, libraryOf, squeezed, writeTree, zipOf, zipWith } from '../../support/archives';
import { scratchFolder } from '../../support/scratch';

const FORMAT = FORMATS['5-200k'];
const IMAGE = encodeImage(emptyDisk(FORMAT), 'imd');
const K = (size) => 'x'.repeat(1024 * size);

const hostFile = (name, content) => join(writeTree(scratchFolder(), { [name]: content }), name);
const asFolder = (files) => writeTree(join(scratchFolder(), 'pack'), files);
const asZip = (files) => hostFile('pack.zip', zipOf(files));

function imported(path, options = {}) {
  const { disks, notes } = makeDisks(collect([path]), { format: FORMAT.id, ...options });
  const contents = disks.map(({ medium }) =>
    Object.fromEntries(
      readDirectory(medium, FORMAT).files.map((file) => [fullName(file), textOf(readFile(medium, FORMAT, file))]),
    ),
  );
  return { contents, names: contents.map(Object.keys), notes: notes.map(({ en }) => en).join('\n') };
}

describe.each([
  ['a folder', asFolder],
  ['a zip', asZip],
])('%s', (_, pack) => {
  it('gives the files of its sub-folders, and names what it leaves out', () => {
    const host = {
      'Manual.pdf': '',
      'setup.exe': 'MZ',
      'new.doc': '\xd0\xcf\x11\xe0',
      'src.7z': '7z',
      'huge.dat': K(201),
    };
    const guest = {
      'bin/a.com': 'MZ',
      'bin/run.exe': 'p-code',
      'doc/old.doc': 'text',
      'read.cpm': 'me',
      '-empty.001': '',
    };
    const { contents, notes } = imported(pack({ ...host, ...guest, '.git/x/y': '', '__MACOSX/a': '', 'd.imd': IMAGE }));
    expect(contents).toEqual([
      { 'A.COM': 'MZ', 'RUN.EXE': 'p-code', 'OLD.DOC': 'text', 'READ.CPM': 'me', '-EMPTY.001': '' },
    ]);
    for (const name of [...Object.keys(host), '.git', '__MACOSX', 'd.imd'])
      expect(notes).toMatch(new RegExp(`/${name}: .*left out`));
  });

  it('keeps every file whose name collides, and one of those that are the same', () => {
    const { contents, notes } = imported(
      pack({ 'a/long name 1.txt': '1', 'a/read.me': 'a', 'b/READ.ME': 'b', 'c/longname.txt': '2', 'c/read.me': 'a' }),
    );
    expect(contents).toEqual([{ 'LONGNA-2.TXT': '1', 'LONGNAME.TXT': '2', 'READ.ME': 'a', 'READ-2.ME': 'b' }]);
    expect(notes).toMatch(/b\/READ.ME: The name collides with .*a\/read.me and becomes READ-2.ME/);
    expect(notes).toMatch(/c\/read.me: It is the same as/);
  });

  it('gives a second version of a program its own disk', () => {
    const version = (v) => Object.fromEntries(['WS.COM', 'WS.OVR', 'WS.MSG'].map((name) => [`${v}/${name}`, v]));
    const { contents } = imported(pack({ ...version('v1'), ...version('v2') }));
    expect(contents.map((disk) => Object.values(disk).join())).toEqual(['v1,v1,v1', 'v2,v2,v2']);
  });

  it('keeps a folder on one disk, and the programs of one that is too large', () => {
    const folders = { 'a/A1': K(60), 'a/A2': K(60), 'b/B1': K(60), 'b/B2': K(60), 'c/C': K(60) };
    expect(imported(pack(folders)).names).toEqual([
      ['A1', 'A2', 'C'],
      ['B1', 'B2'],
    ]);
    const large = { 'A.DOC': K(150), 'X.COM': K(90), 'Z.OVR': K(90) };
    expect(imported(pack(large)).names).toEqual([['X.COM', 'Z.OVR'], ['A.DOC']]);
  });

  it('goes on to a further disk when the directory is full', () => {
    const files = Object.fromEntries(Array.from({ length: 70 }, (_, i) => [`F${i}`, '']));
    expect(imported(pack(files)).names.map(({ length }) => length)).toEqual([64, 6]);
  });

  it('has user areas where its folders are named so', () => {
    expect(imported(pack({ 'A/0/X': '', 'A/1/X': '1', 'A/F/Y': '' })).names).toEqual([['X', '1:X', '15:Y']]);
    expect(imported(pack({ 'M/1/X': '' })).names).toEqual([['X']]);
    expect(imported(pack({ 'disks/1/X': '', 'disks/2/Y': '' })).names).toEqual([['X', 'Y']]);
  });

  it('opens the archives in it, and keeps those that a program may read', () => {
    const library = libraryOf({
      'A.TQT': squeezed('A.TXT', 'one'),
      'B.CZM': crunched('B.COM', 'two'),
      'C.DYC': 'v\xfd',
    });
    const inner = zipOf({ 'C.CQM': squeezed('C.COM', 'three') });
    const { contents, names, notes } = imported(
      pack({ 'x.lbr': library, 'y.zip': inner, 'z.zip': inner.slice(0, 50) }),
    );
    expect(names).toEqual([['A.TXT', 'B.COM', 'C.COM', 'C.CQM', 'C.DYC', 'X.LBR']]);
    expect(contents[0]).toMatchObject({ 'A.TXT': 'one', 'B.COM': 'two', 'C.COM': 'three', 'X.LBR': textOf(library) });
    expect(notes).toMatch(/C.DYC: .*damaged.*copied as it is[\s\S]*z.zip: It is damaged.*left out/);
  });

  it('converts only text to text', () => {
    const { contents } = imported(pack({ 'a.txt': 'a\n', 'b.com': 'b\n', 'c.dat': '\0\0c\n' }), { text: true });
    expect(contents).toEqual([{ 'A.TXT': 'a\r\n\x1a', 'B.COM': 'b\n', 'C.DAT': '\0\0c\n' }]);
  });
});

it('a folder is not followed round its links', () => {
  const folder = asFolder({ A: 'a' });
  symlinkSync(folder, join(folder, 'up'));
  symlinkSync('self', join(folder, 'self'));
  symlinkSync('A', join(folder, 'B'));
  const { contents, notes } = imported(folder);
  expect(contents).toEqual([{ A: 'a', B: 'a' }]);
  expect(notes).toMatch(/self: .*circle[\s\S]*up: It is a link/);
});

it.runIf(process.platform === 'linux')('a folder may have names in code page 437', () => {
  const folder = scratchFolder();
  writeFileSync(Buffer.concat([Buffer.from(folder), Buffer.from('/m\x81de.txt', 'latin1')]), 'a');
  expect(imported(folder).contents).toEqual([{ 'MUEDE.TXT': 'a' }]);
});

describe('a zip', () => {
  it('has no name that leads out of it', () => {
    const { files } = collect([asZip({ '../../a': '', '/etc/b': '', 'C:\\..\\c': '' })]);
    expect(files.map(({ path }) => path)).toEqual(['pack.zip/a', 'pack.zip/etc/b', 'pack.zip/c']);
  });

  it('of KryoFlux streams says once how to convert them', () => {
    const stream = `\x0d\x04\0\0name=${K(70)}`;
    const { images, remarks } = collect([asZip({ 'track00.0.raw': stream, 'track00.1.raw': stream })]);
    expect([images, remarks]).toMatchObject([[], [{ text: { en: expect.stringContaining('gw convert') } }]]);
  });

  it('gives the part that a path into it names', () => {
    const zip = asZip({ 'top/a/A': '', 'top/b/B': '' });
    expect([imported(`${zip}/top/a`).names, imported(`${zip}/B`).names]).toEqual([[['A']], [['B']]]);
    expect(() => collect([`${zip}/c`])).toThrow('There is no c in it');
  });

  it('is refused beyond the limits, whatever it declares and wherever it lies', () => {
    const megabyte = deflateRawSync(Buffer.alloc(1 << 20), { finishFlush: constants.Z_SYNC_FLUSH });
    const packed = Buffer.concat([...Array(65).fill(megabyte), deflateRawSync('')]);
    const bomb = zipWith([], packed, { method: 8, size: 100 });
    expect(() => collect([asZip({ 'A.COM': '', 'inner.zip': bomb })])).toThrow(/pack.zip: .*limit is 64 MB/);
    const nested = (levels) => (levels === 0 ? 'core' : zipOf({ inner: nested(levels - 1) }));
    expect(imported(hostFile('deep.zip', nested(4))).contents).toEqual([{ INNER: 'core' }]);
    expect(() => collect([hostFile('deep.zip', nested(5))])).toThrow('nested too deep');
    const many = libraryOf(Object.fromEntries(Array.from({ length: 10_001 }, (_, i) => [`F${i}`, ''])));
    expect(() => collect([hostFile('many.lbr', many)])).toThrow('too many files');
  });
});

it('a library that is named gives only its members, even if it is squeezed', () => {
  const library = libraryOf({ 'A.COM': 'a' });
  expect(imported(hostFile('x.lbr', library)).contents).toEqual([{ 'A.COM': 'a' }]);
  expect(imported(hostFile('x.lqr', squeezed('X.LBR', textOf(library)))).contents).toEqual([{ 'A.COM': 'a' }]);
});

it.each([
  ['one.zip', zipOf({ disk: IMAGE }), 'image'],
  ['cut.zip', zipOf({ 'disk.imd': IMAGE.slice(0, 300) }), 'image'],
  ['cut', IMAGE.slice(0, 300), 'image'],
  ['empty.img', '', 'image'],
  ['two.zip', zipOf({ a: IMAGE, b: IMAGE }), 'zip'],
  ['program.zip', zipOf({ 'a.com': 'a' }), 'zip'],
  ['x.lbr', libraryOf({}), 'library'],
  ['cc.cqm', squeezed('CC.COM', 'a'), 'file'],
  ['letter.txt', 'Dear Sir\r\n', 'file'],
])('%s is of its kind', (name, content, kind) => {
  expect(kindOf(hostFile(name, content))).toBe(kind);
});
