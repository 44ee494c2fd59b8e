/** Single files as CP/M users packed them: with SQ (.?Q?), CRUNCH (.?Z?) or CRLZH (.?Y?). Each holds its name and a sum. */
import { textOf, wordAt } from '../disk/bytes';
import { uncrunchVersion1, uncrunchVersion2 } from './crunch';
import { AdaptiveTree, readDistance } from './lzhuf';
import { BitReader, type Budget, CORRUPT, damagedArchive, Output, WRONG_CHECKSUM } from './streams';

/** HALT, so that a packed program does no harm if it is run. */
const SIGNATURE = 0x76;
const [SQUEEZED, CRUNCHED, LZH] = [0xff, 0xfe, 0xfd];
const RUN_MARK = 0x90;
/** The symbol after the bytes. */
const END = 256;
/** After the end come the matches of 3 to 60 bytes. */
const LZH_SYMBOLS = END + 59;
const SPACE = 0x20;
const CRUNCH_HEADER = { version: 1, checkType: 2, length: 4 };
const [VERSION_2, PLAIN_SUM] = [0x20, 0];

export function isPackedFile(bytes: Uint8Array): boolean {
  return bytes[0] === SIGNATURE && [SQUEEZED, CRUNCHED, LZH].includes(bytes[1]);
}

/** SQ and CRUNCH pack runs first: the mark and a count stand for so many of the byte before, and with 0 for the mark itself. */
function expandingRuns(output: Output): (byte: number) => void {
  let [last, isCount] = [0, false];
  return (byte) => {
    if (isCount && byte === 0) output.put(RUN_MARK);
    else if (isCount) for (let i = 1; i < byte; i++) output.put(last);
    else if (byte !== RUN_MARK) {
      output.put(byte);
      last = byte;
    }
    isCount = !isCount && byte === RUN_MARK;
  };
}

/** A Huffman tree of nodes with two children each, where a leaf is the complement of its symbol, and then the codes. */
function unsqueeze(packed: Uint8Array, put: (byte: number) => void): void {
  const reader = new BitReader(packed, 'lowFirst');
  const children = Int16Array.from({ length: 2 * reader.bits(16) }, () => reader.bits(16));
  for (let node = 0; children.length > 0; ) {
    const child = children.at(2 * node + reader.bits(1));
    if (child === undefined) throw damagedArchive(CORRUPT);
    if (~child === END) return;
    if (child < 0) put(~child);
    node = Math.max(child, 0);
  }
}

function expandLzh(reader: BitReader, isVersion2: boolean, output: Output): void {
  const tree = new AdaptiveTree(LZH_SYMBOLS);
  const nextBit = (): number => reader.bits(1);
  for (let symbol = tree.decode(nextBit); symbol !== END; symbol = tree.decode(nextBit)) {
    if (symbol < END) output.put(symbol);
    else output.repeat(readDistance(nextBit, isVersion2 ? 5 : 6), symbol - END + 2, SPACE);
  }
}

/** CRLZH has the header and the trailer of CRUNCH. Gives the checksum, if there is one. */
function uncrunch(method: number, packed: Uint8Array, output: Output): number | null {
  const reader = new BitReader(packed.subarray(CRUNCH_HEADER.length), 'highFirst');
  const isVersion2 = packed[CRUNCH_HEADER.version] >= VERSION_2;
  if (method === LZH) expandLzh(reader, isVersion2, output);
  else (isVersion2 ? uncrunchVersion2 : uncrunchVersion1)(reader, expandingRuns(output));
  return packed[CRUNCH_HEADER.checkType] === PLAIN_SUM ? wordAt(reader.rest(), 0) : null;
}

export function expandFile(bytes: Uint8Array, budget: Budget): { name: string; bytes: Uint8Array } {
  const nameStart = bytes[1] === SQUEEZED ? 4 : 2;
  const nameEnd = bytes.indexOf(0, nameStart);
  if (nameEnd < 0) throw damagedArchive(CORRUPT);
  const output = new Output(budget);
  const packed = bytes.subarray(nameEnd + 1);
  let checksum: number | null = wordAt(bytes, 2);
  if (bytes[1] === SQUEEZED) unsqueeze(packed, expandingRuns(output));
  else checksum = uncrunch(bytes[1], packed, output);
  const content = output.bytes;
  if (checksum !== null && checksum !== content.reduce((sum, byte) => (sum + byte) & 0xffff, 0))
    throw damagedArchive(WRONG_CHECKSUM);
  // A drive may stand before the name, and a date or a remark in brackets after it.
  const header = textOf(bytes.slice(nameStart, Math.min(nameEnd, 128)).map((byte) => byte & 0x7f));
  const [, name = ''] = /^(?:\w+:)?((?:(?![.[])[ -~])*(?:\.(?:(?!\[)[!-~]){0,3})?)/.exec(header) ?? [];
  return { name: name.replaceAll(' ', '').replace(/\.$/, ''), bytes: content };
}
