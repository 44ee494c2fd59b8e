import { describe, expect, it } from 'vitest';
import { concatBytes } from '../../../emulator/disk/bytes';
import { AmbiguousFormatError, detectFormats, formatOf } from '../../../emulator/disk/detect';
import { deleteFiles, readDirectory, writeFiles } from '../../../emulator/disk/file-system';
import { BASIC_FORMATS, bytesBefore, FORMATS, type FormatId } from '../../../emulator/disk/formats';
import { buildMedium } from '../../../emulator/disk/geometry';
import { decodeImage, encodeImage, lossesIn } from '../../../emulator/disk/image';
import { blankMedium, type Medium, trackAt, withTrack } from '../../../emulator/disk/medium';
import { emptyDisk } from '../../../emulator/disk/new-disk';
import { buildTrack } from '../../../emulator/disk/sectors';
import { contents, digest, digests, diskWith, filesThatFill, noise } from './support';

const FILES = { 'A.DAT': noise(5000), 'B.DAT': noise(300, 2) };
const raw = (medium: Medium) => encodeImage(medium, 'raw');
const ids = (medium: Medium) => detectFormats(medium).map(({ id }) => id);
const empty = (length: number) => new Uint8Array(length).fill(0xe5);
const dataArea = (id: FormatId) =>
  raw(diskWith(id, FILES)).subarray(bytesBefore(FORMATS[id], FORMATS[id].systemTracks));

function candidates(open: () => unknown) {
  try {
    open();
  } catch (error) {
    if (error instanceof AmbiguousFormatError) return [...error.candidates].sort();
    throw error;
  }
}

describe.each(BASIC_FORMATS)('$id', (format) => {
  it('is known again as a raw image: new, with one small file, emptied and full', () => {
    const one = writeFiles(emptyDisk(format), format, [{ name: 'A', bytes: noise(1) }]);
    const full = writeFiles(
      emptyDisk(format),
      format,
      Object.entries(filesThatFill(format)).map(([name, bytes]) => ({ name, bytes })),
    );
    for (const medium of [emptyDisk(format), one, deleteFiles(one, format, [{ user: 0, name: 'A' }]), full]) {
      const image = decodeImage(raw(medium));
      expect([image.formats, image.notes, ids(image.medium)]).toEqual([[format.id], [], [format.id]]);
    }
  });
});

describe('raw images of equal length', () => {
  it.each([
    ['8-243k', 6656],
    ['5-123k', 6656],
    ['5-148k', 12288],
    ['5-148k', 9984],
    ['5-190k', 10240],
    ['5-780k', 20480],
    ['5-780k', 18432],
  ] as const)('finds the directory of %s behind %i bytes of blank, zeroed or used system tracks', (id, length) => {
    for (const system of [empty(length), new Uint8Array(length), noise(length)]) {
      const bytes = concatBytes([system, dataArea(id)]);
      const { medium, formats } = decodeImage(bytes);
      expect([formats, contents(medium, FORMATS[id])]).toEqual([[id], digests(FILES)]);
      expect(digest(raw(medium))).toBe(digest(bytes));
    }
  });

  it('opens a wholly empty one if its tracks are certain, and asks before touching files', () => {
    const { medium } = decodeImage(empty(256256));
    expect(candidates(() => formatOf(medium))).toEqual(['8-243k', '8-250k']);
    expect(formatOf(medium, '8-250k').id).toBe('8-250k');
  });

  it('asks if even the tracks are in doubt', () => {
    expect(candidates(() => decodeImage(empty(315392)))).toEqual(['8-296k', '8-296k-256', '8-308k', '8-308k-256']);
    expect(decodeImage(empty(315392), '8-308k-256').formats).toEqual(['8-308k-256']);
  });

  it('asks if there are two sound directories', () => {
    const bytes = raw(diskWith('8-243k', FILES));
    bytes.set(raw(diskWith('8-250k', { OTHER: noise(1) })).subarray(0, 3328));
    expect(candidates(() => formatOf(decodeImage(bytes).medium))).toEqual(['8-243k', '8-250k']);
  });

  it('does not take the blank system tracks of an unknown format for an empty disk', () => {
    const oneSystemTrack = concatBytes([empty(5120), raw(diskWith('5-800k', { A: noise(30_000) })).subarray(0, -5120)]);
    expect(() => formatOf(decodeImage(oneSystemTrack).medium)).toThrow('no CP/M directory in a known format');
  });

  it('says so if it picks among formats that give the same files', () => {
    const { medium, notes } = decodeImage(raw(diskWith('8-308k-256', FILES)));
    expect(notes[0].en).toBe('Taken as 8-308k. It may also be 8-308k-256, which gives the same files.');
    expect(contents(medium, formatOf(medium))).toEqual(digests(FILES));
  });
});

describe('short raw images', () => {
  const whole = raw(diskWith('8-243k', FILES));

  it.each([19968, 133120 + 3328, 163840])('are filled up if %i bytes hold all of the files', (length) => {
    const { medium, formats, readOnly } = decodeImage(whole.subarray(0, length));
    expect([formats[0], readOnly, digest(raw(medium))]).toEqual(['8-243k', undefined, digest(whole)]);
  });

  it('are refused as truncated if not, and open protected once the format is stated', () => {
    const cut = raw(diskWith('8-243k', { 'A.DAT': noise(900), 'B.DAT': noise(90_000) })).subarray(0, 50_000);
    expect(() => decodeImage(cut)).toThrow(/truncated: it has 50000 of the 256256 bytes/);
    const { medium, readOnly } = decodeImage(cut, '8-243k');
    expect(readOnly?.en).toMatch(/truncated/);
    expect(readDirectory(medium, FORMATS['8-243k']).files.map(({ damage }) => damage !== null)).toEqual([false, true]);
  });

  it('are truncated if they end within a record, and get a note in any case', () => {
    expect(() => decodeImage(whole.subarray(0, 200_001))).toThrow('truncated');
    expect(decodeImage(whole.subarray(0, 200_064)).notes[0].en).toMatch(/shorter than 8-243k/);
  });

  it('are not stretched to a stated format that is too small', () => {
    expect(() => decodeImage(whole, '5-130k')).toThrow('too many for 5-130k');
  });
});

describe('media', () => {
  it('are not judged by one junk track', () => {
    const junk = buildTrack('5.25', 'fm', [{ cylinder: 99, side: 7, number: 0, sizeCode: 2, data: noise(512) }]);
    for (const cylinder of [0, 3, 39, 41]) {
      expect(ids(withTrack(diskWith('5-148k', FILES), cylinder === 3 ? 4 : cylinder, 0, junk))).toEqual(['5-148k']);
    }
  });

  it('of two sides are not taken for one-sided ones', () => {
    const bytes = raw(diskWith('5-200k', FILES));
    const twoSided = buildMedium({ ...FORMATS['5-200k'], sides: 2 }, (track, number) =>
      bytes.subarray(((track * 5 + number - 1) * 1024) % bytes.length).subarray(0, 1024),
    );
    expect(() => formatOf(twoSided)).toThrow('no CP/M directory in a known format');
  });

  it('may have their 40 tracks on every other cylinder of 80', () => {
    const single = diskWith('5-190k', FILES);
    let medium = blankMedium('5.25', 80, 1);
    for (let cylinder = 0; cylinder < 40; cylinder++)
      medium = withTrack(medium, 2 * cylinder, 0, trackAt(single, cylinder, 0));
    expect(contents(medium, formatOf(medium))).toEqual(digests(FILES));
    expect([digest(raw(medium)), lossesIn(raw(medium), 'raw', medium)]).toEqual([digest(raw(single)), []]);
  });
});
