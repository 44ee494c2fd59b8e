import { describe, expect, it } from 'vitest';
import { crc16, crcOfRange } from '../../../emulator/disk/crc';
import { readFile, writeFiles } from '../../../emulator/disk/file-system';
import { ALL_FORMATS, bytesBefore, encodingOf, FORMATS } from '../../../emulator/disk/formats';
import { formattedMedium } from '../../../emulator/disk/geometry';
import { nominalTrackLength, withTrack } from '../../../emulator/disk/medium';
import { buildTrack, isSound, readSectors } from '../../../emulator/disk/sectors';
import { ascii, noise, withSectorData } from './support';

const sector = (number: number, sizeCode = 1) => ({
  cylinder: 3,
  side: 0,
  number,
  sizeCode,
  data: noise(128 << sizeCode, number),
});

describe('CRC', () => {
  it('has the check values of the IBM formats', () => {
    expect(crc16(ascii('123456789'))).toBe(0x29b1);
    expect(crc16(ascii('\xa1\xa1\xa1'))).toBe(0xcdb4);
    expect(crc16(ascii('\xa1\xa1\xa1\xfb'))).toBe(0xe295);
    expect(crc16(ascii('\xfb'))).toBe(0xbf84);
  });

  it('agrees with a shift register at every length and start', () => {
    const shifted = (bytes: Uint8Array) =>
      bytes.reduce((sum, byte) => {
        let crc = sum ^ (byte << 8);
        for (let bit = 0; bit < 8; bit++) crc = ((crc << 1) ^ (crc & 0x8000 ? 0x1021 : 0)) & 0xffff;
        return crc;
      }, 0xffff);
    const bytes = noise(64, 1);
    for (let from = 0; from < 9; from++) {
      for (let to = from; to <= bytes.length; to++)
        expect(crcOfRange(bytes, from, to)).toBe(shifted(bytes.slice(from, to)));
    }
  });
});

describe('tracks', () => {
  it('lays out MFM as System 34 does', () => {
    const { bytes, marks } = buildTrack('5.25', 'mfm', [{ ...sector(1, 2), cylinder: 0 }]);
    const run = (count: number, byte: number) => new Array(count).fill(byte);
    expect([...bytes.subarray(0, 206)]).toEqual([
      ...[...run(80, 0x4e), ...run(12, 0), 0xc2, 0xc2, 0xc2, 0xfc, ...run(50, 0x4e)],
      ...[...run(12, 0), 0xa1, 0xa1, 0xa1, 0xfe, 0, 0, 1, 2, 0xca, 0x6f],
      ...[...run(22, 0x4e), ...run(12, 0), 0xa1, 0xa1, 0xa1, 0xfb],
    ]);
    expect([...marks.keys()].filter((i) => marks[i])).toEqual([92, 93, 94, 158, 159, 160, 202, 203, 204]);
  });

  it('lays out FM as the 3740 does: 188 bytes a sector', () => {
    const [track] = formattedMedium(FORMATS['8-250k']).tracks;
    expect(
      readSectors(track)
        .map(({ idMark }) => idMark)
        .slice(0, 2),
    ).toEqual([79, 79 + 188]);
    expect([...(track?.bytes.subarray(79, 86) ?? [])]).toEqual([0xfe, 0, 0, 1, 0, 0xd2, 0xc3]);
  });

  it.each(ALL_FORMATS)('fits $id into one revolution', (format) => {
    const tracks = formattedMedium(format).tracks.filter((track) => track !== null);
    expect(tracks.map(({ bytes }) => bytes.length)).toEqual(
      tracks.map((_, track) => nominalTrackLength(format.size, encodingOf(format, track))),
    );
    const sound = tracks.flatMap((track) => readSectors(track).filter(isSound));
    expect(sound.reduce((sum, { data }) => sum + data.length, 0)).toBe(bytesBefore(format));
  });

  it('interleaves large sectors behind the system tracks', () => {
    const order = (id: '5-148k' | '5-200k' | '8-308k' | '8-250k', cylinder: number) =>
      readSectors(formattedMedium(FORMATS[id]).tracks[2 * cylinder])
        .map(({ number }) => number)
        .slice(0, 5)
        .join(' ');
    expect([
      order('5-148k', 2),
      order('5-148k', 3),
      order('5-200k', 0),
      order('8-308k', 0),
      order('8-250k', 9),
    ]).toEqual([...['1 2 3 4 5', '1 5 9 13 2', '1 5 4 3 2', '1 4 3 2', '1 2 3 4 5']]);
  });

  it('grows a track whose sectors do not fit', () => {
    const track = buildTrack(
      '5.25',
      'mfm',
      [1, 2, 3, 4, 5, 6].map((number) => sector(number, 3)),
    );
    expect(readSectors(track).filter(isSound)).toHaveLength(6);
  });

  it.each(['fm', 'mfm'] as const)('reads and rewrites an %s sector that lies across the index hole', (encoding) => {
    const straight = buildTrack('8', encoding, [sector(1), sector(2)]);
    const turn = (ring: Uint8Array) => Uint8Array.from([...ring.subarray(300), ...ring.subarray(0, 300)]);
    const track = { encoding, bytes: turn(straight.bytes), marks: turn(straight.marks) };
    expect(readSectors(track)).toMatchObject([sector(2), { ...sector(1), badDataCrc: false }]);
    const written = withSectorData(track, readSectors(track)[1], noise(256, 9));
    expect(readSectors(written)).toMatchObject([sector(2), { data: noise(256, 9), badDataCrc: false }]);
    expect(readSectors(track)[1].data).toEqual(sector(1).data);
  });
});

describe('formats', () => {
  it('have the block counts and raw lengths of real disks', () => {
    expect(ALL_FORMATS.map((format) => `${format.id} ${format.blocks - 1} ${bytesBefore(format)}`)).toEqual([
      ...['5-123k 122 133120', '5-130k 129 133120', '5-148k 73 163840', '5-160k 79 163840', '5-190k 189 201216'],
      ...['5-200k 199 204800', '8-243k 242 256256', '8-250k 249 256256', '8-296k-256 147 313088'],
      ...['8-308k-256 153 315392', '8-296k 147 313088', '8-308k 153 315392', '5-624k 311 655360'],
      ...['5-780k 389 813824', '5-800k 399 819200'],
      ...['5-400k 199 409600', '5-390k 194 406016', '5-308k 153 327680', '5-260k 129 266240', '5-253k 125 266240'],
      ...[
        '5-400k-ds 199 409600',
        '5-380k 189 404224',
        '5-304k 151 327680',
        '5-260k-ds 129 266240',
        '5-246k 122 266240',
      ],
      ...['5-520k 259 532480', '5-506k 252 532480', '5-180k 179 184320', '5-360k 179 368640', '5-360k-ds 179 368640'],
      ...['5-720k 359 737280', '8-346k 172 354816', '8-336k 167 352256', '8-616k 307 630784', '8-600k 299 621056'],
      ...['8-616k-512 307 630784', '8-600k-512 299 621056', '8-384k 191 394240', '8-374k 186 390656'],
      ...['8-487k 242 505856', '5-800k-128 399 819200', '5-790k 394 819200', '5-640k 319 655360', '5-632k 315 655360'],
      ...['5-702k 350 737280', '5-185k 184 204800'],
    ]);
  });
});

it('refuses to write a sector whose data field runs over the next one', () => {
  const format = FORMATS['5-200k'];
  const empty = new Uint8Array(1024).fill(0xe5);
  const sectors = [1, 2, 3].map((number) => ({ cylinder: 1, side: 0, number, sizeCode: 3, data: empty }));
  const first = buildTrack('5.25', 'mfm', sectors);
  // A small sector, whole with its marks, inside the data field of the first.
  const inner = buildTrack('5.25', 'mfm', [{ ...sector(9, 0), cylinder: 1 }]);
  const [from, length, at] = [140, 220, 400];
  const data = empty.slice();
  data.set(inner.bytes.subarray(from, from + length), at - readSectors(first)[0].dataMark - 1);
  const outer = withSectorData(first, readSectors(first)[0], data);
  const marks = outer.marks.slice();
  marks.set(inner.marks.subarray(from, from + length), at);
  const track = { ...outer, marks };
  expect(
    readSectors(track)
      .filter(isSound)
      .map(({ number }) => number),
  ).toEqual([1, 9, 2, 3]);

  const medium = withTrack(formattedMedium(format), 1, 0, track);
  const write = (kilobytes) => writeFiles(medium, format, [{ name: 'A', bytes: noise(kilobytes * 1024, 1) }]);
  expect(readFile(write(3), format, { user: 0, name: 'A' })).toEqual(noise(3 * 1024, 1));
  expect(() => write(4)).toThrow('Its sectors overlap');
});

it('writes each side by itself where both are one and the same track', () => {
  const format = FORMATS['5-800k'];
  const empty = formattedMedium(format);
  const bytes = noise(16 * 1024, 1);
  const medium = writeFiles(withTrack(empty, 1, 1, empty.tracks[2]), format, [{ name: 'A', bytes }]);
  expect(readFile(medium, format, { user: 0, name: 'A' })).toEqual(bytes);
});
