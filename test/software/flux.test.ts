/** Flux from a real drive. It is published as KryoFlux streams, which are repacked here without touching the times. */
import { unzipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { decodeImage, encodeImage, lossesIn } from '../../emulator/disk/image';
import { superCardProOf } from '../emulator/disk/flux-writer';
import { sectorsOf } from '../emulator/disk/support';
import { lacks, readSoftware } from '../support/software';

const STREAMS = 'fluxfox/tests/images/sector_test/sector_test_kryoflux_360k.zip';
const SECTORS = 'fluxfox/tests/images/sector_test/sector_test_360k.imd';
const TICKS_PER_SAMPLE = 40e6 / 24_027_428.57;

/** The ticks of each whole revolution. */
function revolutionsOf(stream: Uint8Array, speed: number): number[][] {
  const view = new DataView(stream.buffer, stream.byteOffset);
  const [flux, indexes] = [[], []];
  let [at, outOfBand] = [0, 0];
  while (!(stream[at] === 13 && stream[at + 1] === 13)) {
    const code = stream[at];
    const position = at - outOfBand;
    if (code === 13) {
      if (stream[at + 1] === 2) indexes.push(view.getUint32(at + 4, true));
      const length = 4 + view.getUint16(at + 2, true);
      [at, outOfBand] = [at + length, outOfBand + length];
      continue;
    }
    const samples = code < 8 ? view.getUint16(at) : code === 12 ? view.getUint16(at + 1) : code > 13 ? code : 0;
    if (samples) flux.push({ position, ticks: Math.round((samples * TICKS_PER_SAMPLE) / speed) });
    at += code < 8 || code === 9 ? 2 : code === 10 || code === 12 ? 3 : 1;
  }
  return indexes
    .slice(1)
    .map((end, i) => flux.filter(({ position }) => position >= indexes[i] && position < end).map(({ ticks }) => ticks));
}

describe.skipIf(lacks(STREAMS, SECTORS))('a disk captured by a Greaseweazle', () => {
  const streams = () => Object.entries(unzipSync(readSoftware(STREAMS)));

  it.each([0.97, 1, 1.03])(
    'gives the sectors of its ImageDisk file at speed %d, and converts without loss',
    (speed) => {
      const tracks = streams().map(([name, stream]) => {
        const [, cylinder, side] = /(\d+)\.(\d)\.raw/.exec(name).map(Number);
        return [2 * cylinder + side, revolutionsOf(stream, speed)];
      });
      const { medium, notes } = decodeImage(superCardProOf(new Map(tracks)));
      const expected = sectorsOf(decodeImage(readSoftware(SECTORS)).medium);
      expect(expected).toHaveLength(80);
      expect([sectorsOf(medium), notes]).toEqual([expected, []]);
      expect(lossesIn(encodeImage(medium, 'imd'), 'imd', medium)).toEqual([]);
    },
  );

  it('is told how to convert as a KryoFlux stream', () => {
    expect(() => decodeImage(streams()[0][1])).toThrow(/KryoFlux.*gw convert/);
  });
});
