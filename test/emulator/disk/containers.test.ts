import fc from 'fast-check';
import { gzipSync, zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { concatBytes, textOf, wordAt } from '../../../emulator/disk/bytes';
import { encodeCells } from '../../../emulator/disk/cells';
import { sameMedium } from '../../../emulator/disk/compare';
import { writeFiles } from '../../../emulator/disk/file-system';
import { ALL_FORMATS, FORMATS } from '../../../emulator/disk/formats';
import {
  type ContainerId,
  containerForName,
  decodeImage,
  encodeImage,
  lossesIn,
  WRITABLE_CONTAINERS,
} from '../../../emulator/disk/image';
import { blankMedium, type Medium, type Track, withTrack } from '../../../emulator/disk/medium';
import { unformattedDisk } from '../../../emulator/disk/new-disk';
import { buildTrack, readSectors, type Sector } from '../../../emulator/disk/sectors';
import { editTrack } from '../../support/boot';
import { anyMedium, ascii, digest, diskWith, noise, sectorsOf } from './support';

const sample = diskWith('5-200k', { 'A.DAT': noise(9000) });
const changed = (medium: Medium) => writeFiles(medium, FORMATS['5-200k'], [{ name: 'NEW', bytes: noise(100) }]);
const through = (medium: Medium, container: ContainerId) => decodeImage(encodeImage(medium, container)).medium;
const losses = (medium: Medium, container: ContainerId) => lossesIn(encodeImage(medium, container), container, medium);
const shape = ({ size, tpi, cylinders, sides }: Medium) => ({ size, tpi, cylinders, sides });

describe('round trips', () => {
  it.each([
    ['hfe', { faults: true, badIds: true, fm: true }],
    ['dmk', { faults: true, badIds: true, fm: true }],
    ['dsk', { faults: true, badIds: true, fm: true }],
    ['imd', { faults: true, badIds: false, fm: true }],
    ['anadisk', { faults: false, badIds: false, fm: false }],
  ] as const)('%s keeps any disk that it can describe', (container, abilities) => {
    const property = fc.property(anyMedium(abilities), (medium) => {
      const image = decodeImage(encodeImage(medium, container));
      expect([image.container, image.readOnly, image.medium.size]).toEqual([container, undefined, medium.size]);
      expect(sectorsOf(image.medium)).toEqual(sectorsOf(medium));
    });
    fc.assert(property, { seed: 5120, numRuns: 60 });
  });

  it('raw keeps any bytes in any format', () => {
    const property = fc.property(fc.constantFrom(...ALL_FORMATS), fc.nat(), (format, seed) => {
      const bytes = noise(encodeImage(diskWith(format.id, {}), 'raw').length, seed);
      expect(digest(encodeImage(decodeImage(bytes, format.id).medium, 'raw'))).toBe(digest(bytes));
    });
    fc.assert(property, { seed: 5120, numRuns: 15 });
  });

  it.each(ALL_FORMATS)('$id goes through every container without loss', ({ id }) => {
    const medium = diskWith(id, { 'A.DAT': noise(9000) });
    for (const container of WRITABLE_CONTAINERS.filter((other) => other !== 'raw')) {
      const copy = through(medium, container);
      expect([container, shape(copy), sameMedium(copy, medium)]).toEqual([container, shape(medium), true]);
    }
  });

  it.each(['hfe', 'imd', 'dmk', 'dsk'] as const)('%s holds an unformatted disk of either size', (container) => {
    for (const id of ['8-243k', '5-200k', '5-780k'] as const) {
      expect(through(unformattedDisk(FORMATS[id]), container)).toEqual(unformattedDisk(FORMATS[id]));
    }
  });

  it.each(['hfe', 'dmk'] as const)('%s keeps a sector across the index hole beside a longer track', (container) => {
    const { bytes, marks } = sample.tracks[0] as Track;
    const turn = (ring: Uint8Array) => concatBytes([ring.subarray(700, 6201), ring.subarray(0, 700)]);
    const medium = withTrack(sample, 0, 1, { encoding: 'mfm', bytes: turn(bytes), marks: turn(marks) });
    expect(sectorsOf(through(medium, container))).toEqual(sectorsOf(medium));
  });
});

describe('losses', () => {
  const edited = (edit: (sector: Sector) => Sector | null) =>
    editTrack(sample, 7, 0, (s) => (s.number === 2 ? edit(s) : s));
  const trailers = { ...(sample.tracks[14] as Track), bytes: (sample.tracks[14] as Track).bytes.slice() };
  for (const { dataMark } of readSectors(sample.tracks[14])) trailers.bytes[dataMark + 1027] = 0x17;

  it.each([
    ['crc', 'raw', edited((s) => ({ ...s, badDataCrc: true }))],
    ['crc', 'imd', edited((s) => ({ ...s, badIdCrc: true }))],
    ['deleted', 'anadisk', edited((s) => ({ ...s, deleted: true }))],
    ['holes', 'raw', edited(() => null)],
    ['holes', 'raw', withTrack(sample, 7, 0, null)],
    ['ids', 'raw', edited((s) => ({ ...s, side: 1 }))],
    ['order', 'raw', editTrack(sample, 7, 0, (s) => ({ ...s, number: 6 - s.number }))],
    ['gaps', 'imd', withTrack(sample, 7, 0, trailers)],
  ] as const)('%s is reported for %s, and HFE has none', (kind, container, medium) => {
    expect(losses(medium, container)).toMatchObject([
      { kind, text: { en: expect.stringMatching(/on cylinder 7, side 0$/) } },
    ]);
    expect(losses(medium, 'hfe')).toEqual([]);
  });

  it('do not include sectors in plain order', () => {
    const plain = [...readSectors(sample.tracks[14])].sort((a, b) => a.number - b.number);
    expect(losses(withTrack(sample, 7, 0, buildTrack('5.25', 'mfm', plain)), 'raw')).toEqual([]);
  });

  it('include a track beyond the last one of a raw image', () => {
    expect(losses(withTrack(sample, 40, 0, sample.tracks[0]), 'raw').map(({ kind }) => kind)).toEqual(['sectors']);
  });
});

describe('HFE', () => {
  const reverse = (byte: number) => Number.parseInt([...byte.toString(2).padStart(8, '0')].reverse().join(''), 2);
  const sectors = [1, 2, 3].map((number) => ({ cylinder: 0, side: 0, number, sizeCode: 1, data: noise(256, number) }));

  /** One track with the given cells, earliest in bit 7. */
  function image(cells: ArrayLike<number>, { signature = 'HXCPICFE', interleaved = true } = {}) {
    const bytes = new Uint8Array(1024 + 512 * Math.ceil(cells.length / 256));
    bytes.set([...ascii(signature), 0, 1, 1, 0, 250, 0, 0, 0, 7, 1, 1, 0, 0xff]);
    const length = cells.length * (interleaved ? 2 : 1);
    bytes.set([2, 0, length, length >> 8], 512);
    for (let i = 0; i < cells.length; i++) bytes[1024 + i + (interleaved ? i & ~255 : 0)] = reverse(cells[i]);
    return bytes;
  }
  const cellsOf = (encoding: 'fm' | 'mfm') => {
    const track = buildTrack('5.25', encoding, sectors);
    return encodeCells(track, 2 * track.bytes.length);
  };
  const read = (bytes: Uint8Array) => readSectors(decodeImage(bytes).medium.tracks[0]);
  const sound = sectors.map((sector) => ({ ...sector, badDataCrc: false }));

  it('writes the cells that drives expect', () => {
    const bytes = encodeImage(sample, 'hfe');
    expect([...bytes.subarray(1024, 1028)]).toEqual([0x49, 0x2a, 0x49, 0x2a]);
    expect([...bytes.subarray(1024 + 512 + 60, 1024 + 512 + 68)]).toEqual([
      0x22, 0x91, 0x22, 0x91, 0x22, 0x91, 0xaa, 0x2a,
    ]);
  });

  it('finds its way back after a splice at any cell', () => {
    const bits = [...cellsOf('mfm')].map((byte) => byte.toString(2).padStart(8, '0')).join('');
    for (let slip = 1; slip < 16; slip++) {
      const spliced = bits.slice(0, 175 * 16) + bits.slice(175 * 16 + slip);
      expect(read(image((spliced.match(/.{8}/g) ?? []).map((byte) => Number.parseInt(byte, 2))))).toMatchObject(sound);
    }
  });

  it('reads FM stored cell for cell, and one side stored without halves', () => {
    expect(read(image(cellsOf('fm')))).toMatchObject(sound);
    expect(read(image(cellsOf('mfm'), { interleaved: false }))).toMatchObject(sound);
  });

  it('reads version 3, opcodes and all, and protects it', () => {
    const cells = [...cellsOf('mfm')];
    const inHalves = [0xf3, 4, cells[600] >> 4, 0xf3, 4, cells[600] & 15];
    const bytes = image([0xf1, 0xf2, 72, ...cells.slice(0, 600), 0xf0, ...inHalves, ...cells.slice(601)], {
      signature: 'HXCHFEV3',
    });
    expect(read(bytes)).toMatchObject(sound);
    expect(decodeImage(bytes).readOnly?.en).toMatch(/version 3/);
  });

  it('leaves the cells of unchanged tracks alone, even where they are noise', () => {
    const bytes = encodeImage(sample, 'hfe');
    const start = wordAt(bytes, 512 + 39 * 4) * 512;
    for (let block = 0; block < 48; block++) bytes.set(noise(256, block), start + 512 * block);
    const original = decodeImage(bytes);
    expect(original.medium.tracks[78]).toBeNull();
    const written = encodeImage(changed(structuredClone(original.medium)), 'hfe', original);
    expect(digest(written.subarray(start))).toBe(digest(bytes.subarray(start)));
  });
});

describe('writing back', () => {
  it('keeps the title, comment and rates of an ImageDisk file', () => {
    const heading = 'IMD 1.17: 03/04/2005 06:07:08\r\nVom Dachboden\r\n\x1a';
    const tracks = encodeImage(sample, 'imd').slice(32);
    tracks[0] = 4;
    const original = decodeImage(concatBytes([ascii(heading), tracks]));
    expect(original.comment).toBe('Vom Dachboden\r\n');
    expect(textOf(encodeImage(changed(original.medium), 'imd', original).subarray(0, heading.length + 1))).toBe(
      `${heading}\x04`,
    );
  });

  it('keeps a standard CPC image standard', () => {
    const bytes = encodeImage(sample, 'dsk');
    bytes.fill(0, 0x32, 0x100).set(ascii('MV - CPCEMU Disk-File\r\nDisk-Info\r\n'));
    bytes[0x33] = 0x15;
    const original = decodeImage(bytes);
    expect(sectorsOf(original.medium)).toEqual(sectorsOf(sample));
    expect(digest(encodeImage(original.medium, 'dsk', original))).toBe(digest(bytes));
  });

  it('is ruled out by a write-protect flag, and by sectors that would not survive it', () => {
    const withByte = (container: ContainerId, position: number, value: number, medium = sample) => {
      const bytes = encodeImage(medium, container);
      bytes[position] = value;
      return decodeImage(bytes).readOnly?.en;
    };
    expect(withByte('hfe', 20, 0)).toMatch(/write-protect flag/);
    expect(withByte('dmk', 0, 0xff)).toMatch(/write-protect flag/);
    expect(withByte('dmk', 19, encodeImage(sample, 'dmk')[19] & 0x7f)).toMatch(/mixed densities/);
    expect(withByte('dsk', 0x11b, 2)).toMatch(/weak or short/);
  });
});

describe('wrappers and names', () => {
  it.each(WRITABLE_CONTAINERS)('%s opens from gzip and zip, protected', (container) => {
    const small = container === 'raw' ? sample : withTrack(blankMedium('5.25', 1, 1), 0, 0, sample.tracks[0]);
    const bytes = encodeImage(small, container);
    const clutter = { 'disks/': noise(0), '__MACOSX/._x': noise(9) };
    for (const packed of [
      gzipSync(bytes),
      zipSync({ ...clutter, 'disks/x.txt': bytes }),
      zipSync({ x: bytes }, { level: 0 }),
    ]) {
      const image = decodeImage(packed);
      expect([image.container, sectorsOf(image.medium)]).toEqual([container, sectorsOf(small)]);
      expect(image.readOnly?.en).toMatch(/packed with g?zip/);
    }
  });

  it('choose the container of a new file by its extension, in any case', () => {
    const names = ['a.HFE', 'a.Imd', 'a.dmk', 'a.dsk', 'a.dump', 'a.img', 'a.hfe/b', 'a.td0'];
    expect(names.map(containerForName)).toEqual(['hfe', 'imd', 'dmk', 'dsk', 'anadisk', 'raw', 'raw', 'td0']);
    expect(() => containerForName('a.img.gz')).toThrow('only read');
    expect(() => encodeImage(sample, 'td0')).toThrow('Teledisk images are only read');
  });
});
