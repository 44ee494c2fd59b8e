/**
 * A TrueType file with just the tables that a PDF needs. fontkit only takes subsets, and opentype.js writes CFF, whose
 * glyphs cannot be shared among the codes of a PDF font.
 */
import type { Face } from './typeface';

/** A closed curve that has only control points. */
export type Contour = readonly { readonly x: number; readonly y: number }[];

const HEADER_SIZE = 12;
const ENTRY_SIZE = 16;
const MAGIC = [0x5f0f, 0x3cf5];
const LONG_OFFSETS = 1;

function words(values: readonly number[]): Buffer {
  const bytes = Buffer.alloc(2 * values.length);
  for (const [index, value] of values.entries()) bytes.writeUInt16BE(value & 0xffff, 2 * index);
  return bytes;
}

const long = (value: number): number[] => [value >>> 16, value];
const zeros = (count: number): number[] => new Array(count).fill(0);
const padded = (bytes: Buffer): Buffer => Buffer.concat([bytes, Buffer.alloc(-bytes.length & 3)]);

function glyphData(contours: readonly Contour[]): Buffer {
  const points = contours.flat();
  if (points.length === 0) return Buffer.alloc(0);
  const [xs, ys] = [points.map(({ x }) => x), points.map(({ y }) => y)];
  const steps = (values: number[]): number[] => values.map((value, index) => value - (values[index - 1] ?? 0));
  let count = 0;
  const ends = contours.map(({ length }) => {
    count += length;
    return count - 1;
  });
  const bounds = [Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys)];
  // No instructions. A flag of 0 is a control point with steps of two bytes.
  const head = words([contours.length, ...bounds, ...ends, 0]);
  return padded(Buffer.concat([head, Buffer.alloc(points.length), words(steps(xs)), words(steps(ys))]));
}

function checksum(table: Buffer): number {
  let sum = 0;
  for (let at = 0; at < table.length; at += 4) sum = (sum + table.readUInt32BE(at)) >>> 0;
  return sum;
}

/** The widths are left to the PDF. */
export function trueTypeFile(glyphs: readonly (readonly Contour[])[], metrics: Face['metrics']): Uint8Array {
  const { unitsPerEm, bbox, ascent, descent } = metrics;
  const data = glyphs.map(glyphData);
  const offsets = [0];
  for (const { length } of data) offsets.push(offsets[offsets.length - 1] + length);
  const mostPoints = Math.max(...glyphs.map((contours) => contours.flat().length));
  const mostContours = Math.max(...glyphs.map(({ length }) => length));
  const leftBearing = (glyph: Buffer): number => (glyph.length > 0 ? glyph.readInt16BE(2) : 0);

  // In the order of their names.
  const tables = Object.entries({
    glyf: Buffer.concat(data),
    head: words([1, 0, 1, 0, 0, 0, ...MAGIC, 0, unitsPerEm, ...zeros(8), ...bbox, 0, 8, 2, LONG_OFFSETS, 0]),
    hhea: words([1, 0, ascent, descent, 0, unitsPerEm, bbox[0], 0, bbox[2], 1, ...zeros(7), glyphs.length]),
    hmtx: words(data.flatMap((glyph) => [0.6 * unitsPerEm, leftBearing(glyph)])),
    loca: words(offsets.flatMap(long)),
    maxp: words([1, 0, glyphs.length, mostPoints, mostContours, 0, 0, 2, ...zeros(8)]),
  });
  let offset = HEADER_SIZE + ENTRY_SIZE * tables.length;
  const directory = tables.map(([name, table]) => {
    const entry = words([checksum(padded(table)), offset, table.length].flatMap(long));
    offset += padded(table).length;
    return Buffer.concat([Buffer.from(name), entry]);
  });
  const power = Math.floor(Math.log2(tables.length));
  const range = ENTRY_SIZE << power;
  const header = words([1, 0, tables.length, range, power, ENTRY_SIZE * tables.length - range]);
  return Buffer.concat([header, ...directory, ...tables.map(([, table]) => padded(table))]);
}
