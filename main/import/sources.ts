/** What a path stands for that the user gave in place of a disk. */
import * as fs from 'node:fs';
import { basename, dirname, relative, sep } from 'node:path';
import { isLibrary } from '../../emulator/archive/lbr';
import { isPackedFile } from '../../emulator/archive/packed-file';
import { isZip } from '../../emulator/archive/zip';
import { hasRawLength } from '../../emulator/disk/containers/raw-layout';
import { filesInZip, MAX_IMAGE_BYTES, unwrap } from '../../emulator/disk/containers/wrappers';
import type { FormatId } from '../../emulator/disk/formats';
import { UserError } from '../../emulator/errors';
import { readWholeFile, withOpenFile } from '../disks/busy-files';
import {
  hasHostExtension,
  hasImageExtension,
  hasImageSignature,
  isImageAmongFiles,
  isProgram,
  opensAsImage,
} from './file-types';

/** An `image` is opened as it is, and so is whatever is best refused as one. The others become disks. */
export type SourceKind = 'image' | 'folder' | 'zip' | 'library' | 'file';

const HEAD_BYTES = 16;
const LIBRARY_NAME = /\.l[bqzy]r$/i;
const LARGEST_DISK = 800 * 1024;

/** Undefined for whatever cannot be reached. Opening it will say why. */
function statsOf(path: fs.PathLike): fs.Stats | undefined {
  try {
    return fs.statSync(path);
  } catch {
    return undefined;
  }
}

/** Empty for what is no ordinary file or cannot be read. */
export function headOf(path: fs.PathLike): Uint8Array {
  const head = new Uint8Array(HEAD_BYTES);
  try {
    return head.subarray(0, statsOf(path)?.isFile() ? withOpenFile(path, 'r', (file) => fs.readSync(file, head)) : 0);
  } catch {
    return new Uint8Array();
  }
}

/** Splits `games.zip/disk2.imd` into the zip and the name in it. Null for any other path. */
export function pathIntoZip(path: string): { zip: string; inside: string } | null {
  let zip = path;
  while (!statsOf(zip) && dirname(zip) !== zip) zip = dirname(zip);
  return zip !== path && isZip(headOf(zip)) ? { zip, inside: relative(zip, path).replaceAll(sep, '/') } : null;
}

function isZipOfOneImage(bytes: Uint8Array, format?: FormatId): boolean {
  try {
    const [file, ...others] = filesInZip(bytes);
    if (!file || others.length > 0 || isProgram(file.name)) return false;
    return opensAsImage(bytes, format) || isImageAmongFiles(file.name, unwrap(bytes, 'zip'));
  } catch (error) {
    if (error instanceof UserError) return false;
    throw error;
  }
}

/** With a `format`, the user vouches for whatever opens as an image of it. */
export function kindOf(path: string, format?: FormatId): SourceKind {
  const stats = statsOf(path);
  if (!stats) return pathIntoZip(path) ? 'zip' : 'image';
  if (stats.isDirectory()) return 'folder';
  const head = headOf(path);
  if (!stats.isFile() || head.length < Math.min(stats.size, HEAD_BYTES)) return 'image';
  const read = (): Uint8Array => new Uint8Array(readWholeFile(path));
  if (isZip(head)) return stats.size <= MAX_IMAGE_BYTES && isZipOfOneImage(read(), format) ? 'image' : 'zip';
  if (LIBRARY_NAME.test(path) && (isLibrary(head) || isPackedFile(head))) return 'library';
  if (isProgram(basename(path))) return 'file';
  if (stats.size > LARGEST_DISK) return isLibrary(head) ? 'library' : hasHostExtension(path) ? 'file' : 'image';
  const isNamedAsImage = hasImageExtension(path) || /\.(gz|zip)$/i.test(path);
  if (isNamedAsImage && !isPackedFile(head)) return 'image';
  const bytes = read();
  if (hasImageSignature(bytes) || hasRawLength(bytes) || opensAsImage(bytes, format)) return 'image';
  return isLibrary(head) ? 'library' : 'file';
}
