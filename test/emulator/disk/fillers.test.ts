import { describe, expect, it } from 'vitest';
import { formatOf } from '../../../emulator/disk/detect';
import { readDirectory, readFile, writeFiles } from '../../../emulator/disk/file-system';
import { FORMATS } from '../../../emulator/disk/formats';
import { decodeImage, encodeImage, WRITABLE_CONTAINERS } from '../../../emulator/disk/image';
import { survey } from '../../../emulator/disk/survey';
import { ascii, digest, diskWith, noise } from './support';

const format = FORMATS['5-200k'];
const GREASEWEAZLE = '-=[BAD SECTOR]=-';
const sector = (filler: string) => ascii(filler.repeat(128).slice(0, 1024));

/** Sectors 0 and 1 hold the directory, 2 and 3 the file A, and 4 the file B. */
function imageWith(filler: string, ...sectors: number[]) {
  const bytes = encodeImage(diskWith('5-200k', { A: noise(2048), B: noise(1000, 2) }), 'raw');
  for (const number of sectors) bytes.set(sector(filler), 1024 * number);
  return bytes;
}
const damage = (bytes: Uint8Array) => {
  const { medium } = decodeImage(bytes);
  return readDirectory(medium, formatOf(medium)).files.map((file) => file.damage?.en);
};

describe("an imaging tool's filler", () => {
  it.each([GREASEWEAZLE, '!! BAD SECTOR !!', '!!  MISSING   !!', 'BAD SECTOR ', 'BAD-SECTOR ', 'BaDbLoCk'])(
    '"%s" damages the file that holds it',
    (filler) => {
      expect(damage(imageWith(filler, 3))).toEqual(['1024 of its bytes lie in bad or missing sectors', undefined]);
    },
  );

  it.each(WRITABLE_CONTAINERS)('is found in %s too', (container) => {
    const { medium } = decodeImage(imageWith(GREASEWEAZLE, 4));
    expect(damage(encodeImage(medium, container))).toEqual([undefined, expect.stringMatching(/bad or missing/)]);
  });

  it('is listed as a fault, and given out only as salvage', () => {
    const { medium } = decodeImage(imageWith(GREASEWEAZLE, 3));
    expect(survey(medium).faults).toEqual([{ cylinder: 0, side: 0, sector: 4, fault: 'filler for unread data' }]);
    expect(() => readFile(medium, format, { user: 0, name: 'A' })).toThrow('A is damaged');
    expect(readFile(medium, format, { user: 0, name: 'A' }, { salvage: true }).slice(1024)).toEqual(
      sector(GREASEWEAZLE),
    );
  });

  it('stays as it is when a file is added, in free space too', () => {
    const before = imageWith(GREASEWEAZLE, 3, 5);
    const after = encodeImage(
      writeFiles(decodeImage(before).medium, format, [{ name: 'C', bytes: noise(1024) }]),
      'raw',
    );
    after.set(before.subarray(64, 96), 64);
    after.fill(0xe5, 6 * 1024, 7 * 1024);
    expect(digest(after)).toBe(digest(before));
  });

  it('in the directory rules out changes', () => {
    const { medium } = decodeImage(imageWith(GREASEWEAZLE, 1));
    expect(() => writeFiles(medium, formatOf(medium), [])).toThrow('32 of 64 directory entries lie in unreadable');
  });

  it('may be quoted in a text', () => {
    const text = ascii(`${GREASEWEAZLE.repeat(7)} marks a sector.`.repeat(8));
    expect(damage(encodeImage(diskWith('5-200k', { A: text }), 'raw'))).toEqual([undefined]);
  });
});
