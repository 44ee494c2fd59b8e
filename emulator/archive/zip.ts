/** Zip archives. fflate's own reader neither gives the CRC, nor stops at a size that was understated, nor reads PKZIP 1. */
import { decodeName } from '../code-page-437';
import { longAt, startsWith, wordAt } from '../disk/bytes';
import { crc32 } from '../disk/crc';
import { UserError } from '../errors';
import { explode } from './implode';
import { inflate } from './inflate';
import { unshrink } from './shrink';
import { type Budget, damagedArchive, TRUNCATED, WRONG_CHECKSUM } from './streams';

const END = { signature: 'PK\x05\x06', entries: 10, start: 16, length: 22 };
const LOCATOR_64 = { signature: 'PK\x06\x07', end: 8, length: 20 };
const END_64 = { entries: 32, start: 48, length: 56 };
const ENTRY = {
  signature: 'PK\x01\x02',
  system: 5,
  flags: 8,
  method: 10,
  crc: 16,
  packed: 20,
  size: 24,
  variableLengths: 28,
  mode: 40,
  start: 42,
  length: 46,
};
const LOCAL = { signature: 'PK\x03\x04', variableLengths: 26, length: 30 };
/** Before the first entry of a zip that was meant to span disks and did not need to. */
const SPANNING_MARKS = ['PK00', 'PK\x07\x08'];
const MAX_COMMENT = 0xffff;
const ENCRYPTED = 1;
const [STORED, SHRUNK, IMPLODED, DEFLATED] = [0, 1, 6, 8];
const OTHER_METHODS: Readonly<Record<number, string>> = {
  2: 'Reduce',
  3: 'Reduce',
  4: 'Reduce',
  5: 'Reduce',
  9: 'Deflate64',
  12: 'bzip2',
  14: 'LZMA',
  93: 'Zstandard',
  95: 'xz',
  98: 'PPMd',
};
const [EXTRA_64, SEE_EXTRA_64] = [1, 0xffffffff];
const [UNIX, FILE_TYPE, SYMBOLIC_LINK] = [3, 0xf000, 0xa000];

export interface ZipEntry {
  /** With slashes, as the zip has it: not fit to be a path on the host. A folder's ends in a slash. */
  readonly name: string;
  /** As declared, and so not to be trusted. */
  readonly size: number;
  readonly packedSize: number;
  readonly isLink: boolean;
  unpack(budget: Budget): Uint8Array;
}

export function isZip(bytes: Uint8Array): boolean {
  const starts = [END.signature, ...['', ...SPANNING_MARKS].map((mark) => mark + LOCAL.signature)];
  return starts.some((start) => startsWith(bytes, start));
}

function part(bytes: Uint8Array, start: number, length: number): Uint8Array {
  if (!(start + length <= bytes.length)) throw damagedArchive(TRUNCATED);
  return bytes.subarray(start, start + length);
}

/** Size, packed size and start. Those that stand in the Zip64 field are read to 32 bits, which is far beyond any limit. */
function measuresOf(entry: Uint8Array, extra: Uint8Array): number[] {
  let field = 0;
  while (field < extra.length && wordAt(extra, field) !== EXTRA_64) field += 4 + wordAt(extra, field + 2);
  let next = 0;
  return [ENTRY.size, ENTRY.packed, ENTRY.start]
    .map((place) => longAt(entry, place))
    .map((value) => (value === SEE_EXTRA_64 && field < extra.length ? longAt(extra, field + 4 + 8 * next++) : value));
}

function unpacked(packed: Uint8Array, entry: Uint8Array, size: number, budget: Budget): Uint8Array {
  const [flags, method] = [wordAt(entry, ENTRY.flags), wordAt(entry, ENTRY.method)];
  if (flags & ENCRYPTED) {
    throw new UserError({
      en: 'It is encrypted. Unpack the zip first, with its password.',
      de: 'Die Datei ist verschlüsselt. Entpacken Sie das Zip zuerst mit seinem Passwort.',
    });
  }
  budget.check(size);
  if (method === STORED) {
    budget.spend(packed.length);
    return packed;
  }
  if (method === DEFLATED) return inflate(packed, 'bare', budget);
  if (method === SHRUNK) return unshrink(packed, size, budget);
  if (method === IMPLODED) return explode(packed, size, flags, budget);
  const name = OTHER_METHODS[method] ?? method;
  throw new UserError({
    en: `It is packed by method ${name}, which is not read here. Unpack the zip first.`,
    de: `Die Datei ist mit Verfahren ${name} gepackt, das hier nicht gelesen wird. Entpacken Sie das Zip zuerst.`,
  });
}

function centralDirectory(bytes: Uint8Array): { start: number; entries: number } {
  let end = bytes.length - END.length;
  const earliest = Math.max(0, end - MAX_COMMENT);
  while (end >= earliest && !startsWith(bytes.subarray(end), END.signature)) end--;
  if (end < earliest) throw damagedArchive(TRUNCATED);
  const locator = bytes.subarray(Math.max(0, end - LOCATOR_64.length), end);
  if (!startsWith(locator, LOCATOR_64.signature))
    return { start: longAt(bytes, end + END.start), entries: wordAt(bytes, end + END.entries) };
  const end64 = part(bytes, longAt(locator, LOCATOR_64.end), END_64.length);
  return { start: longAt(end64, END_64.start), entries: longAt(end64, END_64.entries) };
}

export function* zipEntries(bytes: Uint8Array): Generator<ZipEntry> {
  const directory = centralDirectory(bytes);
  let position = directory.start;
  const take = (length: number): Uint8Array => {
    position += length;
    return part(bytes, position - length, length);
  };
  for (let index = 0; index < directory.entries; index++) {
    const entry = take(ENTRY.length);
    if (!startsWith(entry, ENTRY.signature))
      throw damagedArchive({ en: 'its directory is corrupt', de: 'ihr Verzeichnis ist fehlerhaft' });
    const [name, extra] = [0, 2, 4].map((field) => take(wordAt(entry, ENTRY.variableLengths + field)));
    const [size, packedSize, start] = measuresOf(entry, extra);
    yield {
      name: decodeName(name).replaceAll('\\', '/'),
      size,
      packedSize,
      isLink: entry[ENTRY.system] === UNIX && (wordAt(entry, ENTRY.mode) & FILE_TYPE) === SYMBOLIC_LINK,
      unpack(budget) {
        const local = part(bytes, start, LOCAL.length);
        const header = LOCAL.length + wordAt(local, LOCAL.variableLengths) + wordAt(local, LOCAL.variableLengths + 2);
        const content = unpacked(part(bytes, start + header, packedSize), entry, size, budget);
        if (crc32(content) !== longAt(entry, ENTRY.crc)) throw damagedArchive(WRONG_CHECKSUM);
        return content;
      },
    };
  }
}
