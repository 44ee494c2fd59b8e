/** Disks whose directory is written out entry by entry, as use and damage leave it. */
import { concatBytes } from '../../../emulator/disk/bytes';
import { editEntry } from '../../../emulator/disk/file-system';
import { FORMATS } from '../../../emulator/disk/formats';
import { emptyDisk } from '../../../emulator/disk/new-disk';
import { Volume } from '../../../emulator/disk/volume';
import { ascii, noise } from './support';

/** Blocks of 1K, of which 0 and 1 are the directory; a track holds five. */
export const format = FORMATS['5-200k'];
export const GONE = 0xe5;

export const run = (first, count) => Array.from({ length: count }, (_, i) => first + i);

/** What these blocks hold on every disk of `diskOf`, with zeros for 0. */
export const dataOf = (blocks) =>
  concatBytes(blocks.map((block) => (block ? noise(1024, block) : new Uint8Array(1024))));

export function entry(user, name, blocks, { extent = 0, records = 8 * blocks.length } = {}) {
  const [base, type = ''] = name.split('.');
  const bytes = new Uint8Array(32);
  bytes.set([user, ...ascii(base.padEnd(8) + type.padEnd(3)), extent, 0, 0, records, ...blocks]);
  return bytes;
}

/** `data` gives further blocks to fill, or other contents for some. */
export function diskOf(entries, data = {}) {
  const volume = new Volume(emptyDisk(format), format);
  for (const [slot, bytes] of entries.entries()) {
    editEntry(volume, slot, (target) => target.set(bytes));
    for (const block of bytes.subarray(16)) if (block > 1 && block < 200) volume.write(8 * block, dataOf([block]));
  }
  for (const [block, bytes] of Object.entries(data)) volume.write(8 * Number(block), bytes);
  return volume.medium;
}
