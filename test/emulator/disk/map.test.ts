import { expect, it } from 'vitest';
import { FORMATS } from '../../../emulator/disk/formats';
import { withTrack } from '../../../emulator/disk/medium';
import { dumpLines, kindOf, LEGEND } from '../../../emulator/disk/salvage/legend';
import { mapDisk, sectorsAt } from '../../../emulator/disk/salvage/map';
import { editTrack } from '../../support/boot';
import { dataOf, diskOf, entry, format, GONE } from './damage';
import { ascii, diskWith, noise } from './support';

const signs = (tracks) => tracks.map(({ sectors }) => sectors.map((sector) => LEGEND[kindOf(sector)].sign).join(''));

const faults = { 1: { badDataCrc: true }, 2: { badIdCrc: true }, 3: { data: null }, 5: { deleted: true } };
const used = diskOf([entry(0, 'A', [2, 3, 10]), entry(1, 'B', [3]), entry(GONE, 'C', [4])], {
  5: dataOf([5]),
  6: ascii('BaDbLoCk'.repeat(128)),
});
const medium = withTrack(
  editTrack(used, 2, 0, (s) => (s.number === 4 ? null : { ...s, ...faults[s.number] })),
  3,
  0,
  null,
);

it('shows use and fault of every sector', () => {
  const tracks = mapDisk(medium, format);
  expect(signs(tracks).slice(0, 5)).toEqual(['DD#2~', ':F...', 'XIN?M', '?????', '.....']);
  expect(tracks[0].sectors[3].files).toEqual(['A', '1:B']);
  expect(tracks[2].sectors[0]).toMatchObject({ use: 'file', files: ['A'], block: 10 });
});

it('shows a disk without a file system', () => {
  expect(signs(mapDisk(medium, null)).slice(0, 5)).toEqual(['+++++', '+F---', 'XIN?M', '', '-----']);
});

it('follows the skew, and counts system tracks over both sides', () => {
  const mapOf = (id) => signs(mapDisk(diskWith(id, { A: noise(128) }), FORMATS[id]));
  expect(mapOf('8-243k').slice(1, 4)).toEqual(['S'.repeat(26), 'DDD#D#DDD#D#DDD.D#D#D.D#D#', '.'.repeat(26)]);
  expect(mapOf('5-780k').slice(3, 6)).toEqual(['SSSSS', 'DDDD#', '#....']);
});

it('gives the bytes of a bad sector as they were read', () => {
  expect(sectorsAt(medium, 2, 0, 1)[0].data).toEqual(dataOf([10]));
  expect(dumpLines(ascii('Robotron\x1b\xe5 A5120'))).toEqual([
    '0000  52 6F 62 6F 74 72 6F 6E 1B E5 20 41 35 31 32 30  Robotron.. A5120',
  ]);
});
