/** The body of a snapshot: gzipped JSON, with each byte array as `{"base64": TEXT}`. Nearly all of it is tracks. */
import { constants, gunzipSync, gzipSync } from 'node:zlib';

/** Packed or unpacked. Four disks of the largest kind take a fifth of it. */
export const MAX_BYTES = 64 << 20;
/** A machine has a few thousand, and four more for each live key that waits. */
const MAX_VALUES = 1 << 21;
/** Twice as quick as the default, for a file that is an eighth larger. Every quit waits for it. */
const GZIP_LEVEL = 1;
/** No byte of deflate's output stands for more. */
const BEST_RATIO = 1032;

/** Holds the place of a byte array. No string looks like it in JSON, where its quotes would be escaped. */
const PLACEHOLDER = { base64: 0 };
const [OPENING, CLOSING] = ['{"base64":"', '"}'];

const base64Length = ({ length }: Uint8Array): number => 4 * Math.ceil(length / 3);

/** The arrays bypass `JSON.stringify`, which would search megabytes of base64 for something to escape. */
export function pack(contents: unknown): Uint8Array {
  const arrays: Uint8Array[] = [];
  const outline = JSON.stringify(contents, (_name, value: unknown) =>
    value instanceof Uint8Array && arrays.push(value) ? PLACEHOLDER : value,
  );
  const room = arrays.reduce((sum, array) => sum + (OPENING + CLOSING).length + base64Length(array), 0);
  const json = Buffer.allocUnsafe(Buffer.byteLength(outline) + room);
  const [first, ...following] = outline.split(JSON.stringify(PLACEHOLDER));
  let end = json.write(first);
  for (const [index, { buffer, byteOffset, length }] of arrays.entries()) {
    end += json.write(OPENING, end);
    end += json.write(Buffer.from(buffer, byteOffset, length).toString('base64'), end, 'latin1');
    end += json.write(CLOSING + following[index], end);
  }
  return gzipSync(json.subarray(0, end), { level: GZIP_LEVEL });
}

/** Throws if the body is damaged or too large. gzip's checksum finds any change. */
export function unpack(body: Uint8Array): unknown {
  let values = 0;
  const revive = (value: unknown): unknown => {
    if (++values > MAX_VALUES) throw new RangeError('Too many values');
    if (typeof value !== 'object' || value === null) return value;
    const fields = value as Record<string | number, unknown>;
    for (const name of Array.isArray(value) ? value.keys() : Object.keys(value)) fields[name] = revive(fields[name]);
    return typeof fields.base64 === 'string' ? new Uint8Array(Buffer.from(fields.base64, 'base64')) : value;
  };
  return revive(JSON.parse(gunzipSync(body, { maxOutputLength: MAX_BYTES, chunkSize: chunkSizeFor(body) }).toString()));
}

/** gzip ends with the unpacked length. Where that is true, one buffer takes it all. */
function chunkSizeFor({ buffer, byteOffset, length }: Uint8Array): number {
  const stated = Buffer.from(buffer, byteOffset, length).readUInt32LE(length - 4);
  return Math.max(constants.Z_DEFAULT_CHUNK, Math.min(stated, BEST_RATIO * length, MAX_BYTES) + 1);
}
