/** Archives for tests, with plain packers for the methods that no current tool writes. */
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { zipSync } from 'fflate';
import { bytesOf, concatBytes, setWord } from '../../emulator/disk/bytes';
import { crc16, crc32 } from '../../emulator/disk/crc';

const asBytes = (content) => (typeof content === 'string' ? bytesOf(content) : content);
const word = (value) => [value & 0xff, (value >> 8) & 0xff];
const sumOf = (bytes) => word(bytes.reduce((sum, byte) => sum + byte, 0));

/** Prints "It runs". */
export const HELLO = bytesOf('\x11\x08\x01\x0e\x09\xc3\x05\x00It runs$');

export const zipOf = (files) =>
  zipSync(Object.fromEntries(Object.entries(files).map(([name, content]) => [name, asBytes(content)])));

/** Writes the files below `folder`, and gives that. */
export function writeTree(folder, files) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), asBytes(content));
  }
  return folder;
}

/** A zip of one file that is packed already. `size` is what it declares. */
export function zipWith(content, packed, { method, flags = 0, size = content.length }) {
  const zip = Buffer.from(zipSync({ 'A.DAT': packed }, { level: 0 }));
  for (const at of [6, zip.lastIndexOf('PK\x01\x02') + 8]) {
    zip.writeUInt16LE(flags, at);
    zip.writeUInt16LE(method, at + 2);
    zip.writeUInt32LE(crc32(content), at + 8);
    zip.writeUInt32LE(size, at + 16);
  }
  return new Uint8Array(zip);
}

export function libraryOf(files) {
  const members = Object.entries(files);
  const directory = new Uint8Array(128 * Math.ceil((members.length + 1) / 4)).fill(0xff);
  const parts = [directory];
  let record = 0;
  for (const [index, [name, content]] of [['', directory], ...members].entries()) {
    const bytes = asBytes(content);
    const padded = concatBytes([bytes, new Uint8Array(-bytes.length & 127).fill(0x1a)]);
    const [base, type = ''] = name.split('.');
    const entry = directory.subarray(32 * index, 32 * index + 32).fill(0);
    entry.set(bytesOf(base.padEnd(8) + type.padEnd(3)), 1);
    entry.set([...word(record), ...word(padded.length / 128), ...word(index ? crc16(padded, 0) : 0)], 12);
    entry[26] = padded.length - bytes.length;
    record += padded.length / 128;
    if (index) parts.push(padded);
  }
  setWord(directory, 16, crc16(directory, 0));
  return concatBytes(parts);
}

function bitWriter(highFirst) {
  const bits = [];
  return {
    put(value, count) {
      for (let i = 0; i < count; i++) bits.push((value >> (highFirst ? count - 1 - i : i)) & 1);
    },
    bytes: () =>
      Uint8Array.from({ length: Math.ceil(bits.length / 8) }, (_, at) =>
        bits.slice(8 * at, 8 * at + 8).reduce((byte, bit, i) => byte | (bit << (highFirst ? 7 - i : i)), 0),
      ),
  };
}

/** Writes a run of three as the byte, 90H and 3. */
const packRuns = (text) => bytesOf(text.replaceAll('\x90', '\x90\0').replace(/([a-z])\1\1/g, '$1\x90\x03'));

/** With a tree that is a mere chain. */
export function squeezed(name, text) {
  const runs = packRuns(text);
  const symbols = [...new Set(runs), 256];
  const nodes = symbols.slice(0, -1).map((symbol, i, all) => [~symbol, i + 1 < all.length ? i + 1 : ~256]);
  const writer = bitWriter(false);
  for (const symbol of [...runs, 256]) {
    for (let i = 0; i < symbols.indexOf(symbol); i++) writer.put(1, 1);
    if (symbol !== 256) writer.put(0, 1);
  }
  const tree = [nodes.length, ...nodes.flat()].flatMap(word);
  return concatBytes([[0x76, 0xff], sumOf(bytesOf(text)), bytesOf(`${name}\0`), tree, writer.bytes()]);
}

/** Version 2, for a text that does not fill the table. */
export function crunched(name, text) {
  const writer = bitWriter(true);
  const codes = new Map();
  let written = 0;
  const put = (code) => writer.put(code, 32 - Math.clz32(0x104 + written++));
  const [first, ...rest] = packRuns(text);
  let prefix = first;
  for (const byte of rest) {
    const key = `${prefix},${byte}`;
    if (!codes.has(key)) put(prefix);
    prefix = codes.get(key) ?? byte;
    if (!codes.has(key)) codes.set(key, 0x104 + codes.size);
  }
  put(prefix);
  put(0x100);
  return concatBytes([[0x76, 0xfe], bytesOf(`${name}\0`), [0x20, 0x20, 0, 5], writer.bytes(), sumOf(bytesOf(text))]);
}

export function shrunk(bytes) {
  const writer = bitWriter(false);
  const strings = new Map();
  let free = Array.from({ length: 8192 - 257 }, (_, i) => 8191 - i);
  let width = 9;
  const put = (code) => {
    for (; code >> width; width++) for (const order of [256, 1]) writer.put(order, width);
    writer.put(code, width);
  };
  let prefix = bytes[0];
  for (const byte of bytes.subarray(1)) {
    const key = 256 * prefix + byte;
    if (strings.has(key)) {
      prefix = strings.get(key);
      continue;
    }
    put(prefix);
    if (free.length === 0) {
      for (const order of [256, 2]) writer.put(order, width);
      const prefixes = new Set([...strings.keys()].map((other) => other >> 8));
      const leaves = [...strings].filter(([, code]) => !prefixes.has(code));
      for (const [leaf] of leaves) strings.delete(leaf);
      free = leaves.map(([, code]) => code).sort((a, b) => b - a);
    }
    strings.set(key, free.pop());
    prefix = byte;
  }
  put(prefix);
  return writer.bytes();
}

/** All codes of a table are equally long, and a match is looked for at one `distance` only. */
export function imploded(bytes, flags, distance) {
  const writer = bitWriter(false);
  const [lowBits, codesLiterals] = [flags & 2 ? 7 : 6, flags & 4];
  for (const length of codesLiterals ? [8, 6, 6] : [6, 6]) {
    const runs = (1 << length) / 16;
    for (const byte of [runs - 1, ...new Array(runs).fill(0xf0 + length - 1)]) writer.put(byte, 8);
  }
  const putCode = (symbol, length) => {
    for (let i = length - 1; i >= 0; i--) writer.put(~symbol >> i, 1);
  };
  const shortest = codesLiterals ? 3 : 2;
  for (let at = 0; at < bytes.length; ) {
    let length = 0;
    while (length < 300 && at + length < bytes.length && bytes[at + length] === bytes[at + length - distance]) length++;
    writer.put(Number(length < shortest), 1);
    if (length < shortest) {
      (codesLiterals ? putCode : writer.put)(bytes[at++], 8);
      continue;
    }
    writer.put(distance - 1, lowBits);
    putCode((distance - 1) >> lowBits, 6);
    putCode(Math.min(63, length - shortest), 6);
    if (length - shortest >= 63) writer.put(length - shortest - 63, 8);
    at += length;
  }
  return writer.bytes();
}
