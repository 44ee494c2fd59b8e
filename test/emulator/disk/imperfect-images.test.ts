/** Images that imaging tools and transfers have left less than perfect. */
import { describe, expect, it } from 'vitest';
import { concatBytes } from '../../../emulator/disk/bytes';
import { TelediskSectors } from '../../../emulator/disk/containers/teledisk-sectors';
import { crc16 } from '../../../emulator/disk/crc';
import { FORMATS } from '../../../emulator/disk/formats';
import { endOfId } from '../../../emulator/disk/gaps';
import { decodeImage, encodeImage, lossesIn } from '../../../emulator/disk/image';
import { withTrack } from '../../../emulator/disk/medium';
import { isSound, readSectors } from '../../../emulator/disk/sectors';
import { superCardPro } from './flux-writer';
import { copyQm, teledisk } from './old-writers';
import { contents, digests, diskWith, noise, sectorsOf, withSectorData } from './support';

const FILES = { 'A.DAT': noise(9000), 'B.DAT': noise(3000, 2) };
const DISK = diskWith('5-200k', FILES);
const withRecordedTrack = (medium, cylinder) => {
  let track = medium.tracks[2 * cylinder];
  for (let i = 0; i < 5; i++) track = withSectorData(track, readSectors(track)[i], noise(1024, i + 7));
  return withTrack(medium, cylinder, 0, track);
};

describe('a container that is cut short in its last track', () => {
  const medium = withRecordedTrack(DISK, 39);
  const few = { ...DISK, cylinders: 3, tracks: DISK.tracks.slice(0, 6) };

  it.each([
    ...['imd', 'anadisk', 'dsk', 'dmk'].map((container) => [container, () => encodeImage(medium, container), 1500]),
    ['hfe', () => encodeImage(medium, 'hfe'), 8000],
    ['td0', () => teledisk(medium, 'none'), 1500],
    ['td0 with LZSS', () => teledisk(medium, 'lzss'), 1500],
  ])('opens as %s, protected and with a note', (_, write, cut) => {
    const image = decodeImage(write().subarray(0, -cut));
    expect(image.notes[0].en).toMatch(/truncated near the end/);
    expect(image.readOnly).toBeDefined();
    expect(contents(image.medium, FORMATS['5-200k'])).toEqual(digests(FILES));
    const sound = readSectors(image.medium.tracks[78]).filter(isSound);
    expect(sound.map(({ data }) => data)).toEqual([7, 8, 9].map((seed) => noise(1024, seed)));
  });

  it('opens as flux, with the revolutions that are whole or the part of the first', () => {
    const bytes = superCardPro(few, { revolutions: 2 });
    expect(sectorsOf(decodeImage(bytes.subarray(0, -9000)).medium)).toEqual(sectorsOf(few));
    const { medium, notes } = decodeImage(bytes.subarray(0, -120_000));
    expect(readSectors(medium.tracks[4]).filter(isSound)).toHaveLength(2);
    expect(notes[0].en).toMatch(/truncated near the end/);
  });

  it('opens as CopyQM, without the sectors that are cut off', () => {
    const whole = copyQm(noise(100));
    const bytes = concatBytes([whole.subarray(0, 133), [0, 7], noise(7 * 256), [0, 3], noise(10)]);
    const { medium, notes } = decodeImage(bytes);
    expect([0, 2].map((place) => readSectors(medium.tracks[place]).length)).toEqual([5, 2]);
    expect(notes).toHaveLength(1);
  });

  it.each([100, 1500, 1792, 2048, 5000])('opens as a raw image that lacks %i bytes, with the same files', (cut) => {
    const bytes = encodeImage(diskWith('5-780k', FILES), 'raw');
    bytes.set(noise(2000, 5), 128);
    const image = decodeImage(bytes.subarray(0, -cut));
    expect([image.formats, image.notes.length > 0]).toEqual([['5-780k'], true]);
    expect(contents(image.medium, FORMATS['5-780k'])).toEqual(digests(FILES));
  });

  it('is not an 8" disk that ends where a 40-track disk would', () => {
    const bytes = encodeImage(diskWith('8-250k', { 'A.DAT': noise(240_000) }), 'imd');
    expect(() => decodeImage(bytes.subarray(0, (bytes.length * 39.5) / 73))).toThrow(/truncated/);
  });
});

it("a PC's raw image keeps its sectors in order, as a PC formats them", () => {
  const { tracks } = decodeImage(noise(360 * 1024)).medium;
  expect(readSectors(tracks[5]).map(({ number }) => number)).toEqual([1, 2, 3, 4, 5, 6, 7, 8, 9]);
});

describe('short gaps behind the IDs', () => {
  const gapsOf = ({ tracks }) =>
    new Set(tracks.flatMap(readSectors).map((sector) => sector.dataMark - endOfId(sector)));
  const shortened = (track) => {
    const gone = new Set(
      readSectors(track).flatMap((sector) => Array.from({ length: 11 }, (_, i) => endOfId(sector) + i)),
    );
    const shorten = (ring, filler) =>
      concatBytes([ring.filter((_, i) => !gone.has(i)), new Uint8Array(gone.size).fill(filler)]);
    return { ...track, bytes: shorten(track.bytes, 0x4e), marks: shorten(track.marks, 0) };
  };
  const medium = { ...DISK, tracks: DISK.tracks.map((track) => track && shortened(track)) };

  it.each(['hfe', 'dmk'])('get their usual length in %s, with a note, and the disk is written as ever', (container) => {
    const image = decodeImage(encodeImage(medium, container));
    expect([gapsOf(medium), gapsOf(image.medium)]).toEqual([new Set([26]), new Set([37])]);
    expect(image.medium.tracks[0].bytes).toHaveLength(6250);
    expect(sectorsOf(image.medium)).toEqual(sectorsOf(DISK));
    expect([image.notes[0].en, image.readOnly]).toEqual([expect.stringMatching(/too short/), undefined]);
    const changed = withRecordedTrack(image.medium, 20);
    expect(lossesIn(encodeImage(changed, container, image), container, changed)).toEqual([]);
  });
});

it('unusual sync marks and ID CRCs are read with a note, and no conversion drops them in silence', () => {
  const unusual = (track) => {
    const [bytes, marks] = [track.bytes.slice(), track.marks.slice()];
    for (const { idMark, dataMark } of readSectors(track)) {
      const crc = crc16(bytes.subarray(idMark, idMark + 5));
      bytes.set([crc >> 8, crc], idMark + 5);
      marks[dataMark - 1] = 0;
    }
    return { ...track, bytes, marks };
  };
  const image = decodeImage(
    encodeImage({ ...DISK, tracks: DISK.tracks.map((track) => track && unusual(track)) }, 'hfe'),
  );
  expect(image.notes.map(({ en }) => en)).toEqual([expect.stringMatching(/unusual sync marks/)]);
  expect(contents(image.medium, FORMATS['5-200k'])).toEqual(digests(FILES));
  const changed = withRecordedTrack(image.medium, 20);
  const losses = (container) =>
    lossesIn(encodeImage(changed, container, image), container, changed).map(({ kind }) => kind);
  expect([losses('hfe'), losses('imd')]).toEqual([[], ['marks', 'undecoded']]);
});

describe("Teledisk's records", () => {
  const record = (number, more = {}) => ({
    cylinder: 3,
    side: 0,
    number,
    sizeCode: 0,
    data: noise(128, number),
    ...more,
  });
  const noId = (data) => record(100, { cylinder: 0, hasNoId: true, data });
  const resolve = (records, others = [[1, 2, 3].map((number) => record(number))]) => {
    const disk = new TelediskSectors([records, ...others]);
    return { ...disk.resolve(records), notes: disk.notes };
  };
  const whole = { sectors: [record(1), record(2), record(3)], strays: [] };

  it('give data without an ID to the sector that the track lacks, even if every track lacks its first', () => {
    const records = [noId(noise(128, 1)), record(2), record(3)];
    expect(resolve(records)).toMatchObject({ ...whole, notes: [{ en: expect.stringMatching(/without their ID: 1/) }] });
    expect(resolve(records, [])).toMatchObject(whole);
    expect(resolve([record(1, { hasNoId: true }), record(2), record(3)])).toMatchObject(whole);
  });

  it('keep a number that is no invention, even if all sectors are flagged', () => {
    const flagged = [1, 2, 3].map((number) => record(number, { hasNoId: true }));
    expect(resolve(flagged, [])).toMatchObject(whole);
  });

  it('are mended in a file, whose disk then gives its files', () => {
    const bytes = teledisk(DISK, 'none', '');
    const [header, comment, trackHeader] = [12, 10, 4];
    bytes.set([100, 3, 0x40], header + comment + trackHeader + 2);
    const image = decodeImage(bytes);
    expect(image.notes.map(({ en }) => en)).toEqual([expect.stringMatching(/without their ID: 1/)]);
    expect(sectorsOf(image.medium)).toEqual(sectorsOf(DISK));
  });

  it('do not guess between two missing sectors, nor take a second reading of another', () => {
    expect(resolve([noId(noise(128, 1)), record(3)])).toMatchObject({ sectors: [record(3)], strays: [noise(128, 1)] });
    expect(resolve([noId(noise(128, 3)), record(2), record(3)])).toMatchObject({
      sectors: [record(2), record(3)],
      strays: [],
    });
  });

  it('give the good duplicate of a bad reading, and never the reverse', () => {
    const bad = record(2, { data: noise(128, 9), badDataCrc: true });
    for (const first of [bad, record(2, { data: null })]) {
      const { sectors, notes } = resolve([record(1), first, record(3), record(2, { isDuplicate: true })]);
      expect([sectors, notes.length]).toEqual([whole.sectors, 1]);
    }
    expect(resolve([...whole.sectors, { ...bad, isDuplicate: true }])).toEqual({ ...whole, notes: [] });
  });
});
