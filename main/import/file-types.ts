/** Tells the files of CP/M from disk images, and from what only the host can use. */
import { isPackedFile } from '../../emulator/archive/packed-file';
import { isZip } from '../../emulator/archive/zip';
import { startsWith } from '../../emulator/disk/bytes';
import { refuseForeignFile } from '../../emulator/disk/containers/foreign-signatures';
import { AmbiguousFormatError } from '../../emulator/disk/detect';
import type { FormatId } from '../../emulator/disk/formats';
import { CONTAINERS, decodeImage } from '../../emulator/disk/image';
import { type Message, UserError } from '../../emulator/errors';
import { causeOf } from '../disks/failures';

/** What file managers, archivers and version control leave in folders. */
const CLUTTER = /^\.(?!\.?$)|^(__MACOSX|thumbs\.db|desktop\.ini)$/i;
/** None of these means anything to CP/M. Text of any kind is kept, since a program may read it. */
const HOST_EXTENSIONS =
  /\.(pdf|djvu|epub|png|jpe?g|gif|bmp|tiff?|webp|heic|svg|html?|(doc|xls|ppt)x|od[tsp]|mp[34]|mkv|avi|dll|dylib|jar|dmg|msi|iso)$/i;
const HOST_ARCHIVES = /\.(7z|rar|tar|tgz|gz|bz2|xz|zst)$/i;
/** The last is that of Word's .DOC, an extension that CP/M has for plain text. */
const HOST_SIGNATURES = ['%PDF-', '\x89PNG', '\xff\xd8\xff\xe0', '\xff\xd8\xff\xe1', '\x7fELF', '\xd0\xcf\x11\xe0'];
const IMAGE_EXTENSION = new RegExp(
  `\\.(${Object.values(CONTAINERS)
    .flatMap(({ extensions }) => extensions)
    .join('|')})$`,
  'i',
);
/** A smaller file is taken for a raw image only if its name says so. */
const SMALLEST_DISK = 64 * 1024;

export const FOR_THE_HOST: Message = { en: 'It is not for CP/M.', de: 'Das ist nichts für CP/M.' };
const UNPACK_FIRST: Message = {
  en: 'This type of archive is not read here; unpack it first.',
  de: 'Solche Archive werden hier nicht gelesen; entpacken Sie es zuerst.',
};

export const isClutter = (name: string): boolean => CLUTTER.test(name);
export const isProgram = (name: string): boolean => /\.com$/i.test(name);
export const hasHostExtension = (name: string): boolean => HOST_EXTENSIONS.test(name);
export const hasImageExtension = (name: string): boolean => IMAGE_EXTENSION.test(name);

/** Why the file is of no use on a disk, or null. */
export function whyNotForGuest(name: string, bytes: Uint8Array): Message | null {
  if (HOST_ARCHIVES.test(name) && !isPackedFile(bytes)) return UNPACK_FIRST;
  const isHostProgram = /\.exe$/i.test(name) && startsWith(bytes, 'MZ');
  const isHostFile = hasHostExtension(name) || HOST_SIGNATURES.some((signature) => startsWith(bytes, signature));
  if (isHostProgram || isHostFile) return FOR_THE_HOST;
  try {
    // Such as a flux image of another type. A short text may begin like one by chance.
    if (bytes.length >= SMALLEST_DISK && !isZip(bytes) && !isProgram(name)) refuseForeignFile(bytes, false);
    return null;
  } catch (error) {
    return causeOf(error);
  }
}

/** True too if the format would have to be asked. */
export function opensAsImage(bytes: Uint8Array, format?: FormatId): boolean {
  try {
    decodeImage(bytes, format);
    return true;
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return error instanceof AmbiguousFormatError;
  }
}

export function hasImageSignature(bytes: Uint8Array): boolean {
  return Object.entries(CONTAINERS).some(([id, { recognises }]) => id !== 'raw' && recognises(bytes));
}

/** For a file among others. A damaged image counts as one; READ.CPM, or a squeezed program named .CQM, does not. */
export function isImageAmongFiles(name: string, bytes: Uint8Array): boolean {
  if (isProgram(name) || bytes.length === 0) return false;
  const [isLarge, isSigned] = [bytes.length >= SMALLEST_DISK, hasImageSignature(bytes)];
  if (hasImageExtension(name)) return ((isLarge || isSigned) && !isPackedFile(bytes)) || opensAsImage(bytes);
  return (isLarge || isSigned || /\.gz$/i.test(name)) && opensAsImage(bytes);
}
