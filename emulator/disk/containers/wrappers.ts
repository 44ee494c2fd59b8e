/** gzip and zip around an image. fflate unpacks them, piece by piece, so that the size limit stops them early. */
import { Gunzip, Inflate } from 'fflate';
import { UserError } from '../../errors';
import { concatBytes, longAt, startsWith, wordAt } from '../bytes';
import { crc32 } from '../crc';
import { printable } from '../names';
import { damaged, Reader } from './container';

/** For a file, and for what it unpacks to. The largest real image, an HFE of 86 full cylinders, has 5.4 MB. */
export const MAX_IMAGE_BYTES = 8 * 1024 * 1024;

export type Wrapper = 'gzip' | 'zip';

/** Deflate packs at most about 1000 to 1, so one piece unpacks to no more than the limit. */
const PIECE = 8 * 1024;
/** Deflate never makes data much longer. Input that runs this far ahead of its output is endless headers. */
const MAX_OVERHEAD = 256 * 1024;
/** The CRC and the length. */
const GZIP_TRAILER = 8;

const ZIP_END = { signature: 'PK\x05\x06', entries: 10, start: 16, length: 22 };
const ZIP_ENTRY = { flags: 8, method: 10, crc: 16, packed: 20, variableLengths: 28, start: 42, length: 46 };
const ZIP_LOCAL = { variableLengths: 26, length: 30 };
const MAX_ZIP_COMMENT = 0xffff;
const ENCRYPTED = 1;
const [STORED, DEFLATED] = [0, 8];
/** Folders, and what archivers add of their own. */
const IGNORED_ZIP_ENTRIES = /\/$|(^|\/)(__MACOSX\/|\._|\.DS_Store$|Thumbs\.db$)/;
const LISTED_NAMES = 4;

export function tooLarge(limit = MAX_IMAGE_BYTES): UserError {
  const megabytes = limit / 1024 / 1024;
  return new UserError({
    en: `It is too large for a floppy disk image: the limit is ${megabytes} MB, packed or unpacked.`,
    de: `Das ist zu groß für ein Diskettenabbild: Die Grenze liegt bei ${megabytes} MB, gepackt wie entpackt.`,
  });
}

function unpack(wrapper: Wrapper, packed: Uint8Array): Uint8Array {
  const parts: Uint8Array[] = [];
  let length = 0;
  const stream = new (wrapper === 'gzip' ? Gunzip : Inflate)((part: Uint8Array) => {
    length += part.length;
    if (length > MAX_IMAGE_BYTES) throw tooLarge();
    parts.push(part);
  });
  try {
    for (let done = 0; done < packed.length; done += PIECE) {
      if (done > length + MAX_OVERHEAD) throw new RangeError('Nothing comes of the input');
      stream.push(packed.subarray(done, done + PIECE), done + PIECE >= packed.length);
    }
  } catch (error) {
    if (error instanceof UserError) throw error;
    throw damaged(wrapper, {
      en: 'its packed data is truncated or corrupt',
      de: 'die gepackten Daten sind abgeschnitten oder fehlerhaft',
    });
  }
  return concatBytes(parts);
}

function gunzip(bytes: Uint8Array): Uint8Array {
  const content = unpack('gzip', bytes);
  new Reader('gzip', bytes).checkSum(longAt(bytes, bytes.length - GZIP_TRAILER), crc32(content));
  return content;
}

/** The central directory. fflate's own reader neither gives the CRC nor stops at a size that was understated. */
function zipEntries(bytes: Uint8Array): { name: string; entry: Uint8Array }[] {
  let end = bytes.length - ZIP_END.length;
  const earliest = Math.max(0, end - MAX_ZIP_COMMENT);
  while (end >= earliest && !startsWith(bytes.subarray(end), ZIP_END.signature)) end--;
  if (end < earliest) throw damaged('zip', { en: 'it is truncated', de: 'es ist abgeschnitten' });
  const reader = new Reader('zip', bytes, longAt(bytes, end + ZIP_END.start));
  return Array.from({ length: wordAt(bytes, end + ZIP_END.entries) }, () => {
    const entry = reader.take(ZIP_ENTRY.length);
    const [name] = [0, 2, 4].map((field) => reader.take(wordAt(entry, ZIP_ENTRY.variableLengths + field)));
    return { name: new TextDecoder().decode(name), entry };
  });
}

function unzip(bytes: Uint8Array): Uint8Array {
  const files = zipEntries(bytes).filter(({ name }) => !IGNORED_ZIP_ENTRIES.test(name));
  if (files.length !== 1) {
    const names = files.slice(0, LISTED_NAMES).map(({ name }) => printable(name.slice(-60)));
    const list = files.length === 0 ? '' : ` (${names.join(', ')}${files.length > LISTED_NAMES ? ', ...' : ''})`;
    throw new UserError({
      en: `This zip holds ${files.length} files${list}, not one image alone. Unpack the one you want.`,
      de: `Dieses Zip enthält ${files.length} Dateien${list} statt eines einzelnen Abbilds. Entpacken Sie das gewünschte.`,
    });
  }
  const [{ entry }] = files;
  const method = wordAt(entry, ZIP_ENTRY.method);
  if (entry[ZIP_ENTRY.flags] & ENCRYPTED || (method !== STORED && method !== DEFLATED)) {
    throw new UserError({
      en: 'This zip is encrypted or packed by a method other than Deflate. Unpack it first.',
      de: 'Dieses Zip ist verschlüsselt oder nicht mit Deflate gepackt. Entpacken Sie es zuerst.',
    });
  }
  const reader = new Reader('zip', bytes, longAt(entry, ZIP_ENTRY.start));
  const local = reader.take(ZIP_LOCAL.length);
  reader.take(wordAt(local, ZIP_LOCAL.variableLengths) + wordAt(local, ZIP_LOCAL.variableLengths + 2));
  const packed = reader.take(longAt(entry, ZIP_ENTRY.packed));
  const content = method === STORED ? packed : unpack('zip', packed);
  reader.checkSum(longAt(entry, ZIP_ENTRY.crc), crc32(content));
  return content;
}

export function wrapperOf(bytes: Uint8Array): Wrapper | null {
  if (startsWith(bytes, '\x1f\x8b\x08')) return 'gzip';
  return startsWith(bytes, 'PK\x03\x04') || startsWith(bytes, ZIP_END.signature) ? 'zip' : null;
}

export function unwrap(bytes: Uint8Array, wrapper: Wrapper): Uint8Array {
  return wrapper === 'gzip' ? gunzip(bytes) : unzip(bytes);
}
