import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { decodeImage } from '../../../emulator/disk/image';
import { readSectors } from '../../../emulator/disk/sectors';
import { copyQm, teledisk } from './old-writers';
import { anyMedium, diskWith, noise, sectorsOf } from './support';

describe.each(['none', 'lzw', 'lzss'] as const)('Teledisk with compression %s', (compression) => {
  it('gives any disk with its faults', () => {
    const property = fc.property(anyMedium({ faults: true, badIds: false, fm: true }), (medium) => {
      expect(sectorsOf(decodeImage(teledisk(medium, compression)).medium)).toEqual(sectorsOf(medium));
    });
    fc.assert(property, { seed: 5120, numRuns: 15 });
  });

  it('gives a disk long enough for the code to start over, with its comment, protected', () => {
    const medium = diskWith('8-243k', { 'A.DAT': noise(70_000) });
    const image = decodeImage(teledisk(medium, compression));
    expect(image).toMatchObject({
      container: 'td0',
      comment: 'Kiste 7\r\n',
      readOnly: { en: 'Teledisk images are only read' },
    });
    expect(sectorsOf(image.medium)).toEqual(sectorsOf(medium));
  });
});

it('a Teledisk sector that fails the checksum of the file is a bad sector', () => {
  const bytes = teledisk(diskWith('5-200k', { A: noise(1) }), 'none');
  bytes[100] ^= 1;
  expect(readSectors(decodeImage(bytes).medium.tracks[0]).map(({ badDataCrc }) => badDataCrc)).toEqual([
    true,
    false,
    false,
    false,
    false,
  ]);
});

it('CopyQM gives the numbering, the interleave and empty cylinders behind the stored ones', () => {
  const { medium, container } = decodeImage(copyQm(noise(100)));
  expect([container, medium.cylinders]).toEqual(['cqm', 3]);
  expect(readSectors(medium.tracks[0]).map(({ number }) => number)).toEqual([0x11, 0x14, 0x12, 0x15, 0x13]);
  expect(readSectors(medium.tracks[0])[0].data).toEqual(Uint8Array.from([...noise(100), ...new Uint8Array(156)]));
  expect(readSectors(medium.tracks[4])[0].data).toEqual(new Uint8Array(256).fill(0xe5));
});
