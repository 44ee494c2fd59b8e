import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { libraryMembers } from '../../../emulator/archive/lbr';
import { expandFile } from '../../../emulator/archive/packed-file';
import { Budget } from '../../../emulator/archive/streams';
import { zipEntries } from '../../../emulator/archive/zip';
import { bytesOf, concatBytes, sameBytes, textOf } from '../../../emulator/disk/bytes';
import { UserError, verbatim } from '../../../emulator/errors';
import { crunched, imploded, libraryOf, shrunk, squeezed, writeTree, zipOf, zipWith } from '../../support/archives';
import { scratchFolder } from '../../support/scratch';
import { toolOutput } from '../../support/shell';
import { lacksTools } from '../../support/tools';

const budget = (bytes = 1 << 20) => new Budget(bytes, () => new UserError(verbatim('over the limit')));
const unzip = (zip, limit = budget()) => [...zipEntries(zip)].map((entry) => entry.unpack(limit));

/** Long enough to fill Shrink's table several times. */
const PROSE = bytesOf(Array.from({ length: 30_000 }, (_, i) => ((i * i * 7919) % 10_007).toString(36)).join(' '));
const VERSES = concatBytes([PROSE.subarray(0, 700), PROSE.subarray(0, 700), PROSE.subarray(5, 90)]);
const TEXT = `aaa \x90 ababababab ${textOf(PROSE.subarray(0, 2000))}`;

const OLD_ZIPS = [
  ['Shrink', PROSE, zipWith(PROSE, shrunk(PROSE), { method: 1 })],
  ...[0, 2, 4, 6].map((flags) => [
    `Implode with flags ${flags}`,
    VERSES,
    zipWith(VERSES, imploded(VERSES, flags, 700), { method: 6, flags }),
  ]),
];

describe('a zip', () => {
  it.each(OLD_ZIPS)('is read in %s, within its budget', (_, content, zip) => {
    expect(sameBytes(unzip(zip)[0], content)).toBe(true);
    expect(() => unzip(zip, budget(content.length - 1))).toThrow('over the limit');
  });

  it.skipIf(lacksTools('zip', 'unzip'))('is read as Info-ZIP reads and writes it, in Zip64 too', () => {
    const cwd = writeTree(scratchFolder(), { 'verses.txt': VERSES });
    for (const [, content, zip] of OLD_ZIPS) {
      writeTree(cwd, { 'old.zip': zip });
      expect(toolOutput('unzip', ['-p', 'old.zip'], { cwd }).equals(content)).toBe(true);
    }
    toolOutput('zip', ['-q', '-fz', 'wide.zip', 'verses.txt'], { cwd });
    expect(unzip(new Uint8Array(readFileSync(join(cwd, 'wide.zip'))))).toEqual([VERSES]);
  });

  it('has names in UTF-8 or code page 437, with either slash', () => {
    const zip = Buffer.from(zipOf({ 'DOS\\GR??E.TXT': '', 'grüße\ufffd.txt': '' }));
    zip.set([0x9a, 0xe1], zip.lastIndexOf('??'));
    expect([...zipEntries(zip)].map(({ name }) => name)).toEqual(['DOS/GRÜßE.TXT', 'grüße\ufffd.txt']);
  });

  it.each([
    [{ method: 4 }, 'method Reduce'],
    [{ method: 14 }, 'method LZMA'],
    [{ method: 0, flags: 1 }, 'encrypted'],
  ])('is refused with %o', (fields, cause) => {
    expect(() => unzip(zipWith(VERSES, VERSES, fields))).toThrow(cause);
  });
});

describe('the archives of CP/M', () => {
  it('give the members of a library with their exact lengths, and notice a changed byte', () => {
    const library = libraryOf({ 'A.TXT': 'one', EMPTY: '', 'B.COM': 'x'.repeat(256) });
    const read = () => [...libraryMembers(library)].map((member) => [member.name, textOf(member.read())]);
    expect(read()).toEqual([
      ['A.TXT', 'one'],
      ['EMPTY', ''],
      ['B.COM', 'x'.repeat(256)],
    ]);
    library[128] ^= 1;
    expect(read).toThrow('checksum');
  });

  it.each([
    ['squeezed', squeezed('B:NOTE.TXT', TEXT), 2],
    ['crunched', crunched('NOTE.TXT[by the author]', TEXT), -1],
  ])('expand a %s file, and check its sum', (_, packed, sumAt) => {
    expect(expandFile(packed, budget())).toEqual({ name: 'NOTE.TXT', bytes: bytesOf(TEXT) });
    expect(() => expandFile(packed.with(sumAt, packed.at(sumAt) ^ 1), budget())).toThrow('checksum');
  });

  it.each([
    ['CRUNCH 1', '76fe4100101000058909380799cb9380000c03'],
    ['CRLZH 1', '76fd410010100005f5fb238031400c03'],
    ['CRLZH 2', '76fd410020200005f5fb238062800c03'],
  ])('expand a file of %s', (_, hex) => {
    expect(textOf(expandFile(Uint8Array.from(Buffer.from(hex, 'hex')), budget()).bytes)).toBe('abababab');
  });
});

it('a damaged archive gives its contents or a UserError', () => {
  const short = TEXT.slice(0, 200);
  const samples = [
    [zipWith(VERSES, shrunk(VERSES), { method: 1 }), unzip],
    [OLD_ZIPS[4][2], unzip],
    [libraryOf({ A: short }), (bytes) => [...libraryMembers(bytes)].map((member) => member.read())],
    [squeezed('A', short), (bytes) => expandFile(bytes, budget())],
    [crunched('A', short), (bytes) => expandFile(bytes, budget())],
    [crunched('A', short).with(1, 0xfd), (bytes) => expandFile(bytes, budget())],
    [crunched('A', short).with(5, 0x10), (bytes) => expandFile(bytes, budget())],
  ];
  const property = fc.property(fc.constantFrom(...samples), fc.nat(), fc.nat(255), ([sample, read], at, value) => {
    try {
      read(sample.with(at % sample.length, value));
    } catch (error) {
      expect(error).toBeInstanceOf(UserError);
    }
  });
  fc.assert(property, { seed: 1985, numRuns: 600 });
});
