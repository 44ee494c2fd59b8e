/** Writers for the containers that the product only reads, so that no binary is needed to test it. */
import { concatBytes, isFilledWith } from '../../../emulator/disk/bytes';
import { placesOf } from '../../../emulator/disk/containers/container';
import { crc16, crcTable } from '../../../emulator/disk/crc';
import type { Medium } from '../../../emulator/disk/medium';
import { readSectors, type Sector } from '../../../emulator/disk/sectors';
import { ascii } from './support';

const word = (value: number) => [value & 0xff, (value >> 8) & 0xff];
const TABLE = crcTable(0xa097);
const checksum = (bytes: ArrayLike<number>) => crc16(Uint8Array.from(bytes), 0, TABLE);

function lzw(bytes: Uint8Array): Uint8Array {
  const parts: number[][] = [];
  for (let position = 0; position < bytes.length; ) {
    const dictionary = new Map<number, number>();
    const codes: number[] = [];
    while (position < bytes.length && codes.length < 4096) {
      let code = bytes[position++];
      for (; dictionary.has(code * 256 + bytes[position]); position++)
        code = dictionary.get(code * 256 + bytes[position]) ?? 0;
      if (dictionary.size < 4096 - 256 && position < bytes.length)
        dictionary.set(code * 256 + bytes[position], 256 + dictionary.size);
      codes.push(code);
    }
    const packed = codes.flatMap((code, i) =>
      i % 2 ? [] : [code, (code >> 8) | (codes[i + 1] << 4), codes[i + 1] >> 4],
    );
    parts.push(word(3 * codes.length), packed.slice(0, Math.ceil(1.5 * codes.length)));
  }
  return concatBytes(parts);
}

/** A plain encoder for the adaptive code. Its only matches are runs of one byte or of one sector's pattern. */
function lzss(bytes: Uint8Array): Uint8Array {
  type Node = { weight: number; symbol?: number; first?: number };
  let nodes: Node[] = [];
  const parents: number[] = [];
  const places: number[] = [];
  const link = (i: number) => {
    const { first, symbol = 0 } = nodes[i];
    if (first === undefined) places[symbol] = i;
    else parents[first] = parents[first + 1] = i;
  };
  const plant = (leaves: Node[]) => {
    nodes = leaves;
    for (let first = 0; first < 626; first += 2) {
      nodes.push({ weight: nodes[first].weight + nodes[first + 1].weight, first });
      nodes.sort((a, b) => a.weight - b.weight);
    }
    for (const i of nodes.keys()) link(i);
  };
  let bits = '';
  const put = (symbol: number) => {
    let code = '';
    for (let i = places[symbol]; i !== 626; i = parents[i]) code = (i & 1) + code;
    bits += code;
    if (nodes[626].weight === 0x8000) {
      plant(
        nodes
          .filter(({ first }) => first === undefined)
          .map((leaf) => ({ ...leaf, weight: Math.ceil(leaf.weight / 2) })),
      );
    }
    for (let i = places[symbol]; i !== undefined; i = parents[i]) {
      const from = i;
      while (nodes[i + 1]?.weight === nodes[from].weight) i++;
      [nodes[from], nodes[i]] = [nodes[i], nodes[from]];
      link(from);
      link(i);
      nodes[i].weight++;
    }
  };
  plant(Array.from({ length: 314 }, (_, symbol) => ({ weight: 1, symbol })));
  // Distances 1, 137 and 4096, with their codes.
  const distances = { 1: '000000000', 137: '0011001000', 4096: '11111111111111' };
  for (let position = 0; position < bytes.length; ) {
    const matches = Object.entries(distances).map(([distance, code]) => {
      let length = 0;
      while (
        length < 60 &&
        position + length < bytes.length &&
        bytes[position + length] === bytes[position + length - +distance]
      )
        length++;
      return { length, code };
    });
    const match = matches.find(({ length }) => length >= 3);
    put(match ? 253 + match.length : bytes[position]);
    bits += match?.code ?? '';
    position += match?.length ?? 1;
  }
  return Uint8Array.from(`${bits}${'0'.repeat(23)}`.match(/.{8}/g) ?? [], (byte) => Number.parseInt(byte, 2));
}

function telediskSector({ cylinder, side, number, sizeCode, data, deleted, badDataCrc }: Sector): number[] {
  const id = [cylinder, side, number, sizeCode];
  if (!data) return [...id, 0x20, 0];
  const half = data.length / 2;
  const asPattern = [1, ...word(half), data[0], data[0]];
  const asRuns = [2, 0, 4, ...data.subarray(0, 4), 2, (data.length - 4) / 4, ...data.subarray(0, 4)];
  const coded = isFilledWith(data, data[0]) ? (number % 2 ? asPattern : asRuns) : [0, ...data];
  return [...id, (deleted ? 4 : 0) | (badDataCrc ? 2 : 0), checksum(data) & 0xff, ...word(coded.length), ...coded];
}

export function teledisk(medium: Medium, compression: 'none' | 'lzw' | 'lzss', comment = 'Kiste 7\0'): Uint8Array {
  const signature = ascii(compression === 'none' ? 'TD' : 'td');
  const header = [
    ...signature,
    0,
    0,
    compression === 'lzw' ? 11 : 21,
    medium.size === '8' ? 2 : 0,
    1,
    0x80,
    0,
    medium.sides,
  ];
  const remark = [...word(comment.length), 90, 0, 1, 0, 0, 0, ...ascii(comment)];
  const tracks = placesOf(medium).flatMap(({ cylinder, side, track }) => {
    const head = [readSectors(track).length, cylinder, side | (track?.encoding === 'fm' ? 0x80 : 0)];
    return [[...head, checksum(head) & 0xff], ...readSectors(track).map(telediskSector)];
  });
  const body = concatBytes([word(checksum(remark)), remark, ...tracks, [0xff, 0, 0, 0]]);
  return concatBytes([
    header,
    word(checksum(header)),
    { none: () => body, lzw: () => lzw(body), lzss: () => lzss(body) }[compression](),
  ]);
}

/** Two of three cylinders of 5 x 256 with interleave 2, numbered from 11H: 100 given bytes, then zeros. No CRC. */
export function copyQm(start: Uint8Array): Uint8Array {
  const header = new Uint8Array(133);
  header.set([...ascii('CQ\x14'), ...word(256)]);
  header.set([5, 0, 1, 0], 0x10);
  header.set([2, 3], 0x5a);
  header.set([0x10, 0, 0, 2], 0x71);
  header[132] = -header.reduce((sum, byte) => sum + byte);
  return concatBytes([header, word(100), start, word(100 - 2560), [0]]);
}
