/** Writes a module as M80 would: in Microsoft's relocatable format, which LINKMT reads from *.ERL files. */
import { RECORD_SIZE } from '../disk/formats';
import { assembleSource } from './sources';

/** Assembling at 0 and here shows which words are addresses: their high bytes differ. */
const SHIFT = 0x1000;

// The file is a stream of bits, highest first. Each item starts with one of these.
const ABSOLUTE_BYTE = '0';
const CODE_ADDRESS = '101';
const MODULE_NAME = '1000010';
const DATA_SIZE = '1001010';
const CODE_SIZE = '1001101';
const END_OF_MODULE = '1001110';
const END_OF_FILE = '1001111';
// How the word after a size or an end is meant.
const AS_NUMBER = '00';
const AS_CODE = '01';

const MAX_NAME_LENGTH = 6;

const bits = (value: number, count: number): string => value.toString(2).padStart(count, '0');
const word = (value: number): string => bits(value & 0xff, 8) + bits(value >> 8, 8);
const padded = (stream: string, unit: number): string => stream.padEnd(Math.ceil(stream.length / unit) * unit, '0');

function nameField(name: string): string {
  const letters = [...name.slice(0, MAX_NAME_LENGTH)];
  return bits(letters.length, 3) + letters.map((letter) => bits(letter.charCodeAt(0), 8)).join('');
}

/** @param name of a source without `.MAC`, which is one code segment without externals. */
export function relocatableModule(name: string): Uint8Array {
  const { bytes, end } = assembleSource(`${name}.MAC`, { origin: 0 });
  const shifted = assembleSource(`${name}.MAC`, { origin: SHIFT }).bytes;
  let stream = MODULE_NAME + nameField(name) + DATA_SIZE + AS_NUMBER + word(0) + CODE_SIZE + AS_CODE + word(end);
  for (let at = 0; at < end; at++) {
    if (bytes[at + 1] === shifted[at + 1]) stream += ABSOLUTE_BYTE + bits(bytes[at] ?? 0, 8);
    else stream += CODE_ADDRESS + word(bytes[at] | (bytes[++at] << 8));
  }
  stream = padded(padded(stream + END_OF_MODULE + AS_NUMBER + word(0), 8) + END_OF_FILE, RECORD_SIZE * 8);
  return Uint8Array.from(stream.match(/.{8}/g) ?? [], (byte) => Number.parseInt(byte, 2));
}
