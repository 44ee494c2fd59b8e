import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { concatBytes } from '../../../emulator/disk/bytes';
import { MAX_IMAGE_BYTES } from '../../../emulator/disk/containers/wrappers';
import { decodeImage } from '../../../emulator/disk/image';
import { UserError } from '../../../emulator/errors';
import { SAMPLES } from './samples';
import { ascii, noise } from './support';
import { useImage } from './use-image';

const { imd } = SAMPLES;

describe.each(Object.entries(SAMPLES))('%s', (name, sample) => {
  it('opens or is refused in words, however it is mutated', () => {
    // Headers and tables lie near the ends.
    const position = fc.oneof(
      fc.nat(40),
      fc.nat(600),
      fc.nat(sample.length - 1),
      fc.nat(80).map((n) => sample.length - 1 - n),
    );
    const edit = fc.tuple(position, fc.oneof(fc.nat(255), fc.constantFrom(0, 1, 0x7f, 0x80, 0xff)));
    const cut = fc.oneof(
      { arbitrary: fc.constant(undefined), weight: 4 },
      { arbitrary: fc.nat(sample.length), weight: 1 },
    );
    const property = fc.property(fc.array(edit, { minLength: 1, maxLength: 5 }), cut, (edits, length) => {
      const bytes = sample.slice(0, length);
      for (const [at, value] of edits) bytes[at] = value;
      try {
        useImage(bytes);
      } catch (error) {
        if (!(error instanceof UserError)) throw error;
      }
    });
    fc.assert(property, { seed: Number(process.env.SEED ?? 5120), numRuns: Number(process.env.RUNS ?? 100) });
  });

  it('is refused when cut off before its last track', () => {
    useImage(sample);
    expect(() => decodeImage(sample.subarray(0, name === 'raw' ? 3001 : Math.floor(sample.length * 0.45)))).toThrow(
      /truncated/,
    );
  });
});

describe('refusals name the cause', () => {
  const bomb = new Uint8Array(4 * MAX_IMAGE_BYTES);
  const gzipped = new Uint8Array(gzipSync(bomb, { level: 1 }));
  const zipBomb = zipSync({ 'a.img': gzipped.subarray(10, -8) }, { level: 0 });
  // Declared as deflated, and far smaller than it is.
  zipBomb[Buffer.from(zipBomb).lastIndexOf('PK\x01\x02') + 10] = 8;
  const flipped = (bytes: Uint8Array, position: number) => bytes.map((byte, i) => (i === position ? byte ^ 1 : byte));

  it.each([
    ['an empty file', noise(0), /empty/],
    ['an oversized file', bomb, /limit is 8 MB/],
    ['a gzip bomb', gzipped, /limit is 8 MB/],
    ['a zip bomb', zipBomb, /limit is 8 MB/],
    ['a gzip of endless empty parts', concatBytes(new Array(20_000).fill(gzipSync(''))), /corrupt/],
    ['a gzip in a gzip', new Uint8Array(gzipSync(SAMPLES.gzip)), /type gzip.*Unpack it first/],
    ['a gzip with a wrong CRC', flipped(SAMPLES.gzip, SAMPLES.gzip.length - 8), /checksum/],
    ['a zip with a changed byte', flipped(zipSync({ a: imd }, { level: 0 }), 200), /checksum/],
    ['a zip of two files', zipSync({ 'a\x1b.imd': imd, 'b.imd': imd }), /2 files \(a%1B.imd, b.imd\)/],
    ['an empty zip', zipSync({}), /0 files/],
    ['a PDF', ascii('%PDF-1.4 and so on'), /type PDF/],
    ['a flux image that ends in its header', ascii('SCP and so on'), /SuperCard Pro.*truncated/],
    ['an IPF image', ascii('CAPS and so on'), /type IPF.*Convert it to HFE/],
    ['a KryoFlux stream', concatBytes([[13, 4, 9, 0], ascii('name=Kryo'), noise(9000)]), /KryoFlux.*gw convert/],
    ['a text', ascii('Dear collector,\n'.repeat(4096)), /not a disk image/],
    ['noise', noise(100_000), /no format has 100000 bytes/],
    ['zeros', new Uint8Array(65536), /not a disk image/],
    [
      'a track of 64 x 8K',
      concatBytes([ascii('IMD \x1a'), [5, 0, 0, 64, 6], noise(64), new Uint8Array(128).fill(2)]),
      /length of a track/,
    ],
    ['cylinder 200', ascii('IMD \x1a\x05\xc8\x00\x00\x00'), /cylinder number is 200, outside 0 to 85/],
  ])('%s', (_, bytes, cause) => {
    expect(() => decodeImage(bytes)).toThrow(cause);
  });
});
