/** gzip and zip around an image. */
import { inflate, startOfGzip } from '../../archive/inflate';
import { Budget, CORRUPT, damagedArchive } from '../../archive/streams';
import { isZip, type ZipEntry, zipEntries } from '../../archive/zip';
import { UserError } from '../../errors';
import { longAt, startsWith } from '../bytes';
import { crc32 } from '../crc';
import { printable } from '../names';
import { Reader } from './container';
import { isKryoFluxStream, kryoFluxError } from './foreign-signatures';
import { MAX_FLUX_BYTES, mayBeFlux } from './scp';

/** For a file, and for what it unpacks to. The largest real image, an HFE of 86 full cylinders, has 5.4 MB. */
export const MAX_IMAGE_BYTES = 8 * 1024 * 1024;

export type Wrapper = 'gzip' | 'zip';

/** The CRC and the length. */
const GZIP_TRAILER = 8;

const IGNORED_ZIP_ENTRIES = /\/$|(^|\/)(__MACOSX\/|\._|\.DS_Store$|Thumbs\.db$)/;
const LISTED_NAMES = 4;

export function tooLarge(limit = MAX_IMAGE_BYTES): UserError {
  const megabytes = limit / 1024 / 1024;
  return new UserError({
    en: `It is too large for a floppy disk image: the limit is ${megabytes} MB, packed or unpacked.`,
    de: `Das ist zu groß für ein Diskettenabbild: Die Grenze liegt bei ${megabytes} MB, gepackt wie entpackt.`,
  });
}

function budgetFor(isFlux: boolean): Budget {
  const limit = isFlux ? MAX_FLUX_BYTES : MAX_IMAGE_BYTES;
  return new Budget(limit, () => tooLarge(limit));
}

function gunzip(bytes: Uint8Array): Uint8Array {
  const content = inflate(bytes, 'gzip', budgetFor(mayBeFlux(startOfGzip(bytes))));
  if (longAt(bytes, bytes.length - 4) !== content.length) throw damagedArchive(CORRUPT);
  new Reader('gzip', bytes).checkSum(longAt(bytes, bytes.length - GZIP_TRAILER), crc32(content));
  return content;
}

/** Without folders, and without what archivers add of their own. */
export function filesInZip(bytes: Uint8Array): ZipEntry[] {
  return [...zipEntries(bytes)].filter(({ name }) => !IGNORED_ZIP_ENTRIES.test(name));
}

function unzip(bytes: Uint8Array): Uint8Array {
  const files = filesInZip(bytes);
  const stream = files.find(({ name }) => /\d\d\.\d\.raw$/i.test(name));
  if (stream && isKryoFluxStream(stream.unpack(budgetFor(false)))) throw kryoFluxError();
  if (files.length !== 1) {
    const names = files.slice(0, LISTED_NAMES).map(({ name }) => printable(name.slice(-60)));
    const list = files.length === 0 ? '' : ` (${names.join(', ')}${files.length > LISTED_NAMES ? ', ...' : ''})`;
    throw new UserError({
      en: `This zip holds ${files.length} files${list}, not one image alone. Unpack the one you want.`,
      de: `Dieses Zip enthält ${files.length} Dateien${list} statt eines einzelnen Abbilds. Entpacken Sie das gewünschte.`,
    });
  }
  return files[0].unpack(budgetFor(/\.scp$/i.test(files[0].name)));
}

export function wrapperOf(bytes: Uint8Array): Wrapper | null {
  if (startsWith(bytes, '\x1f\x8b\x08')) return 'gzip';
  return isZip(bytes) ? 'zip' : null;
}

export function unwrap(bytes: Uint8Array, wrapper: Wrapper): Uint8Array {
  return wrapper === 'gzip' ? gunzip(bytes) : unzip(bytes);
}
