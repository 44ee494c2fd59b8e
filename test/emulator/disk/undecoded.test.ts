/** What is recorded on a disk outside the sectors that we can read is kept, or named as a loss. */
import { describe, expect, it } from 'vitest';
import { concatBytes, wordAt } from '../../../emulator/disk/bytes';
import { doubleCells, encodeCells } from '../../../emulator/disk/cells';
import { type ContainerId, decodeImage, encodeImage, lossesIn } from '../../../emulator/disk/image';
import { blankMedium, type Medium, type Track, trackAt, withTrack } from '../../../emulator/disk/medium';
import { buildTrack, readSectors } from '../../../emulator/disk/sectors';
import { survey } from '../../../emulator/disk/survey';
import { ascii, digest, diskWith, noise, withSectorData } from './support';

const sample = diskWith('5-200k', { 'A.DAT': noise(60_000) });
const PLACE = 14;
const track = sample.tracks[PLACE] as Track;
const sectors = readSectors(track);
const SECTORS_ONLY = ['dsk', 'imd', 'anadisk', 'raw'] as const;

function edited(edit: (copy: Track) => void, source = track): Track {
  const copy = { ...source, bytes: source.bytes.slice(), marks: source.marks.slice() };
  edit(copy);
  return copy;
}

const cellsOf = (of: Track) => encodeCells(of, 2 * of.bytes.length);
const reverse = (byte: number) => Number.parseInt([...byte.toString(2).padStart(8, '0')].reverse().join(''), 2);

/** The sample as an HFE image, with other cells on cylinder 7. */
function hfeWith(cells: Uint8Array) {
  const bytes = encodeImage(sample, 'hfe');
  const start = wordAt(bytes, 512 + 7 * 4) * 512;
  for (let i = 0; i < 12_500; i++) bytes[start + i + (i & ~255)] = reverse(cells[i] ?? 0);
  return decodeImage(bytes);
}

function lossKinds(medium: Medium, container: ContainerId, original?) {
  return lossesIn(encodeImage(medium, container, original), container, medium).map(({ kind }) => kind);
}

const withoutSync = (mark: number, source = track) => edited(({ marks }) => marks.fill(0, mark - 3, mark + 1), source);
const fmTrack = buildTrack(
  '5.25',
  'fm',
  [1, 2, 3].map((number) => ({ ...sectors[0], number, sizeCode: 0, data: noise(128, number) })),
);

describe('cells that are not understood', () => {
  it.each([
    [
      'IDs with another kind of CRC',
      cellsOf(
        buildTrack(
          '5.25',
          'mfm',
          sectors.map((s) => ({ ...s, badIdCrc: true })),
        ),
      ),
    ],
    ['no marks at all', cellsOf(edited(({ marks }) => marks.fill(0)))],
    ['a data field without its sync marks', cellsOf(withoutSync(sectors[2].dataMark))],
    ['a data field without an ID', cellsOf(withoutSync(sectors[2].idMark))],
    [
      'FM behind MFM',
      concatBytes([cellsOf(track).subarray(0, 2 * sectors[2].idMark - 40), doubleCells(cellsOf(fmTrack))]),
    ],
  ])('%s: only HFE keeps them', (_, cells) => {
    const image = hfeWith(cells);
    const medium = structuredClone(image.medium);
    for (const container of [...SECTORS_ONLY, 'dmk'] as const) {
      expect([container, lossKinds(medium, container, image)]).toEqual([
        container,
        expect.arrayContaining(['undecoded']),
      ]);
    }
    expect(digest(encodeImage(medium, 'hfe', image))).toBe(digest(image.bytes));
    expect([lossKinds(medium, 'hfe', image), image.readOnly]).toEqual([[], undefined]);
    expect(lossKinds(medium, 'hfe')).toEqual([]);
  });

  it('are told from noise and from an erased track', () => {
    for (const cells of [noise(12_500), new Uint8Array(12_500), new Uint8Array(12_500).fill(0xaa)]) {
      expect(lossKinds(hfeWith(cells).medium, 'imd')).toEqual([]);
    }
    const { medium } = hfeWith(cellsOf(edited(({ marks }) => marks.fill(0))));
    expect(survey(medium).layouts).toContainEqual({ layout: 'unknown recording', tracks: 1 });
  });

  it.each([
    ['MFM', track, (cells: Uint8Array) => cells],
    ['FM', fmTrack, doubleCells],
  ])('survive a write to another sector of their %s track', (_, source, sampled) => {
    const cells = sampled(cellsOf(withoutSync(readSectors(source)[2].dataMark, source)));
    // From here on the cells are one out of step, so that bytes cannot hold them.
    const from = Math.floor((readSectors(source)[2].dataMark - 8) * (cells.length / source.bytes.length));
    const by = cells.length / source.bytes.length / 2;
    const slipped = cells.map((byte, i) => (i < from ? byte : (byte << by) | (cells[i + 1] >> (8 - by))));
    const image = hfeWith(slipped);
    const before = image.medium.tracks[PLACE] as Track;
    const [first] = readSectors(before);
    const data = noise(first.data?.length ?? 0, 99);
    const medium = withTrack(image.medium, 7, 0, withSectorData(before, first, data));
    const written = encodeImage(medium, 'hfe', image);
    const after = decodeImage(written).medium.tracks[PLACE] as Track;
    expect([lossesIn(written, 'hfe', medium), readSectors(after)[0].data]).toEqual([[], data]);
    const unread = ({ undecoded }: Track) => digest((undecoded as Uint8Array).subarray(from, from + 2000));
    expect(unread(after)).toBe(unread(before));
  });

  it('go when the track is formatted', () => {
    const image = hfeWith(cellsOf(withoutSync(sectors[2].idMark)));
    expect(decodeImage(encodeImage(sample, 'hfe', image)).medium.tracks[PLACE]).toEqual(track);
  });
});

describe('bytes that sectors do not hold', () => {
  const end = (index: number) => sectors[index].dataMark + 1027;
  const behindAll = (trailer: number[]) => edited(({ bytes }) => sectors.map((_, i) => bytes.set(trailer, end(i))));

  it.each([
    ['pointers behind one sector', 'gaps', edited(({ bytes }) => bytes.set([3, 7, 5, 7, 0x41], end(1)))],
    ['pointers that begin with zero', 'gaps', behindAll([0, 7, 0, 7])],
    ['a message in a gap', 'undecoded', edited(({ bytes }) => bytes.set(noise(40), end(4) + 20))],
    ['a track without marks', 'undecoded', edited(({ marks }) => marks.fill(0))],
  ])('%s are kept by DMK, and a loss elsewhere', (_, kind, changed) => {
    const medium = withTrack(sample, 7, 0, changed);
    for (const container of SECTORS_ONLY) expect(lossKinds(medium, container)).toContain(kind);
    expect(lossKinds(medium, 'dmk')).toEqual([]);
  });

  it('do not include the splice behind a write', () => {
    expect(lossKinds(withTrack(sample, 7, 0, behindAll([0x4e, 0x17, 0xc3, 0x21, 0x21, 0x21])), 'raw')).toEqual([]);
  });

  it('include a data mark that is neither normal nor deleted', () => {
    const changed = edited(({ bytes }) => bytes.fill(0xfa, sectors[0].dataMark, sectors[0].dataMark + 1));
    expect(lossKinds(withTrack(sample, 7, 0, changed), 'imd')).toEqual(['marks']);
  });

  it('include a track of its own between those of a double-stepped disk', () => {
    let medium = blankMedium('5.25', 80, 1);
    for (let cylinder = 0; cylinder < 80; cylinder++)
      medium = withTrack(medium, cylinder, 0, trackAt(sample, cylinder >> 1, 0));
    expect(lossKinds(medium, 'raw')).toEqual([]);
    expect(lossKinds(withTrack(medium, 41, 0, track), 'raw')).toEqual(['skipped']);
  });
});

describe('what a file holds beyond its tracks', () => {
  it('is a loss for a sector that EDSK stores longer than it is', () => {
    const bytes = encodeImage(sample, 'dsk');
    bytes[0x11b] = 2;
    expect(lossKinds(decodeImage(bytes).medium, 'imd')).toContain('undecoded');
  });

  it('is a loss for a track that ImageDisk gives in both encodings', () => {
    const bytes = ascii('IMD \x1a\x05\0\0\x01\0\x01\x02a\x02\0\0\x01\0\x02\x02b');
    expect(lossKinds(decodeImage(bytes).medium, 'hfe')).toEqual(['undecoded']);
  });
});
