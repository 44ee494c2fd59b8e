import { gunzipSync, gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { pack, unpack } from '../../../main/snapshots/packing';

const CONTENTS = {
  text: 'Grüße {"base64":0} \ud800',
  '{"base64":0}': [new Uint8Array(), Uint8Array.of(1), Uint8Array.of(9, 255, 254, 9).subarray(1, 3)],
  last: Uint8Array.of(1, 2, 3),
};

test('is plain JSON with base64, whatever its strings hold, and comes back the same', () => {
  const expected = JSON.stringify(CONTENTS, (_, value) =>
    value instanceof Uint8Array ? { base64: Buffer.from(value).toString('base64') } : value,
  );
  expect(gunzipSync(pack(CONTENTS)).toString()).toBe(expected);
  expect(unpack(pack(CONTENTS))).toEqual(CONTENTS);
});

test('is unpacked whole where its last bytes do not give its length', () => {
  const text = 'x'.repeat(100_000);
  expect(unpack(Buffer.concat([gzipSync(`["${text}"`), gzipSync(']')]))).toEqual([text]);
});
