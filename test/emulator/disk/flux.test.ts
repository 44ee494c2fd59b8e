import { gzipSync, zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { concatBytes } from '../../../emulator/disk/bytes';
import { MAX_FLUX_BYTES } from '../../../emulator/disk/containers/scp';
import { checkImageSize, decodeImage, encodeImage, lossesIn } from '../../../emulator/disk/image';
import { blankMedium, withTrack } from '../../../emulator/disk/medium';
import { buildTrack, isSound, readSectors } from '../../../emulator/disk/sectors';
import { superCardPro, superCardProOf } from './flux-writer';
import { ascii, diskWith, noise, sectorsOf } from './support';

function disk(size, encoding, count, sizeCode) {
  let medium = blankMedium(size, 2, 1);
  for (const cylinder of [0, 1]) {
    const length = 128 << sizeCode;
    // Data of one pattern must not lead the clock astray.
    const dataOf = (i) => (cylinder ? noise(length, i + 1) : new Uint8Array(length).fill([0, 0xe5, 0xaa, 0x92][i % 4]));
    const sectors = Array.from({ length: count }, (_, i) => ({
      cylinder,
      side: 0,
      number: i + 1,
      sizeCode,
      data: dataOf(i),
    }));
    medium = withTrack(medium, cylinder, 0, buildTrack(size, encoding, sectors));
  }
  return medium;
}

const SMALL = disk('5.25', 'mfm', 5, 3);
const read = (medium, recording) => decodeImage(superCardPro(medium, recording));
const soundOn = (track) => readSectors(track).flatMap((sector) => (isSound(sector) ? [sector.number] : []));

describe.each([
  ['5.25" MFM', SMALL, undefined],
  ['5.25" MFM in a drive with 360 rpm', disk('5.25', 'mfm', 16, 1), 360],
  ['5.25" FM', disk('5.25', 'fm', 10, 1), undefined],
  ['8" FM', disk('8', 'fm', 26, 0), undefined],
  ['8" MFM', disk('8', 'mfm', 8, 3), undefined],
])('%s', (_, medium, rpm) => {
  it.each([0.97, 1, 1.03])('reads at speed %d, with jitter and an uneven spindle', (speed) => {
    const image = read(medium, { rpm, speed, jitter: 0.12, wobble: 0.015, revolutions: 1 });
    expect(image).toMatchObject({ container: 'scp', notes: [], medium: { size: medium.size, sides: 1 } });
    expect(sectorsOf(image.medium)).toEqual(sectorsOf(medium));
    expect(lossesIn(encodeImage(image.medium, 'imd'), 'imd', image.medium)).toEqual([]);
  });
});

describe('revolutions', () => {
  const sectors = readSectors(SMALL.tracks[2]);
  const inData = (i) => [sectors[i].dataMark + 100, sectors[i].dataMark + 130];
  const overId = (i) => [sectors[i].idMark - 20, sectors[i].idMark + 10];

  it('make a whole track although each of them has a fault, and say so', () => {
    const faults = [
      [sectors[0].dataMark + 9, sectors[1].dataMark + 9],
      [overId(2)[0], inData(3)[1]],
      [inData(3)[1] + 1000, overId(4)[1]],
    ];
    const image = read(SMALL, { jitter: 0.05, speed: 1.03, dropout: (_, revolution) => faults[revolution] });
    expect(sectorsOf(image.medium)).toEqual(sectorsOf(SMALL));
    expect(image.notes[0].en).toMatch(/only in some of the revolutions: 2/);
  });

  it('leave a sector bad that is bad in all of them', () => {
    const { medium } = read(SMALL, { dropout: () => inData(2) });
    expect(soundOn(medium.tracks[2])).toEqual([1, 2, 4, 5]);
  });

  it('give a sector that lies across the index', () => {
    for (const turned of [0.1, 0.3, 0.52]) {
      const { medium } = read(SMALL, { turned, jitter: 0.1, revolutions: 2 });
      expect(sectorsOf(medium).join().length).toBe(sectorsOf(SMALL).join().length);
      expect(soundOn(medium.tracks[2]).sort()).toEqual([1, 2, 3, 4, 5]);
    }
  });
});

it('takes noise for an unformatted track', () => {
  const ticks = Array.from(noise(60_000), (byte) => 40 + byte);
  expect(decodeImage(superCardProOf(new Map([[0, [ticks]]]))).medium.tracks).toEqual([null, null]);
});

it('reads a one-sided image whose tracks are numbered by cylinder', () => {
  const bytes = superCardPro(SMALL, { revolutions: 1 });
  bytes.copyWithin(20, 24, 28).fill(0, 24, 28);
  expect(sectorsOf(decodeImage(bytes).medium)).toEqual(sectorsOf(SMALL));
});

it('has a size limit of its own', () => {
  expect(() => checkImageSize(ascii('SCP'), MAX_FLUX_BYTES)).not.toThrow();
  expect(() => checkImageSize(ascii('SCP'), MAX_FLUX_BYTES + 1)).toThrow('limit is 192 MB');
});

it('may be packed, and is then held to that limit too', () => {
  const bytes = concatBytes([superCardPro(SMALL, { revolutions: 1 }), new Uint8Array(9 << 20)]);
  for (const packed of [gzipSync(bytes, { level: 1 }), zipSync({ 'a.SCP': bytes }, { level: 0 })]) {
    expect(sectorsOf(decodeImage(packed).medium)).toEqual(sectorsOf(SMALL));
  }
});

it('leaves a raw image alone that begins with its signature', () => {
  const bytes = encodeImage(diskWith('8-243k', { 'A.DAT': noise(3000) }), 'raw');
  bytes.set(ascii('SCP 1526'));
  expect(decodeImage(bytes).container).toBe('raw');
});
