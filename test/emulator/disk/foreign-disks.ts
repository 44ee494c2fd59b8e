/** CP/M disks of any layout, written without the product's file system. */
import { rawMedium } from '../../../emulator/disk/containers/raw-layout';
import { formatOf } from '../../../emulator/disk/detect';
import { readDirectory, readFile } from '../../../emulator/disk/file-system';
import type { Format, Geometry } from '../../../emulator/disk/formats';
import { decodeImage, encodeImage } from '../../../emulator/disk/image';
import { UserError } from '../../../emulator/errors';
import { ascii, digest, digests } from './support';

export interface Layout extends Geometry {
  blockSize: number;
  directoryEntries: number;
  skew: number;
  /** All of side 0 comes before side 1. */
  bySides?: boolean;
}

export const layoutOf = (format: Format, changes: Partial<Layout> = {}): Layout => ({
  ...format,
  leadingTracks: [],
  skew: format.sectorSize === 128 && format.sectors === 26 ? 6 : 1,
  ...changes,
});

/** As CP/M 2.2 leaves it: only the records of the files are written, and no length is noted. */
export function rawDisk(layout: Layout, files: Record<string, Uint8Array>): Uint8Array {
  const { cylinders, sides, sectors, sectorSize, systemTracks, blockSize, directoryEntries, skew } = layout;
  const trackSize = sectors * sectorSize;
  const volume = new Uint8Array((cylinders * sides - systemTracks) * trackSize).fill(0xe5);
  const width = Math.floor(volume.length / blockSize) > 256 ? 2 : 1;
  const span = (16 / width) * blockSize;
  let [slot, block] = [0, Math.ceil((32 * directoryEntries) / blockSize)];
  for (const [name, bytes] of Object.entries(files)) {
    for (let start = 0; start < bytes.length; start += span) {
      const end = Math.min(bytes.length, start + span);
      const extent = Math.floor((end - 1) / 16384);
      const entry = volume.subarray(32 * slot, 32 * ++slot).fill(0);
      entry.set([...ascii(name.padEnd(11)), extent, 0, 0, (end - extent * 16384) / 128], 1);
      volume.set(bytes.subarray(start, end), block * blockSize);
      for (let i = 0; start + i * blockSize < end; i++, block++) {
        entry.set([block, block >> 8].slice(0, width), 16 + i * width);
      }
    }
  }
  const places: number[] = [];
  for (let place = 0; places.length < sectors; place = (place + skew) % sectors) {
    while (places.includes(place)) place = (place + 1) % sectors;
    places.push(place);
  }
  const raw = new Uint8Array(cylinders * sides * trackSize).fill(0xe5);
  for (let sector = 0; sector < volume.length / sectorSize; sector++) {
    const logical = systemTracks + Math.floor(sector / sectors);
    const track = layout.bySides ? 2 * (logical % cylinders) + Math.floor(logical / cylinders) : logical;
    const data = volume.subarray(sector * sectorSize, (sector + 1) * sectorSize);
    raw.set(data, track * trackSize + places[sector % sectors] * sectorSize);
  }
  return raw;
}

export const asImd = (raw: Uint8Array, layout: Layout) => encodeImage(rawMedium(raw, layout), 'imd');

/** Without the empty records at its end. */
export const shortened = (raw: Uint8Array) =>
  raw.subarray(0, 1024 * Math.ceil((raw.findLastIndex((byte) => byte !== 0xe5) + 1) / 1024));

/** What the host makes of an image that holds these files. */
export function outcome(bytes: Uint8Array, files: Record<string, Uint8Array>) {
  try {
    const { medium, formats, readOnly } = decodeImage(bytes);
    const format = formatOf(medium, formats[0]);
    const found = readDirectory(medium, format).files.map((file) => [
      file.name,
      file.damage ? 'damaged' : digest(readFile(medium, format, file)),
    ]);
    const isRight = found.join() === Object.entries(digests(files)).sort().join();
    return !isRight ? 'misread' : readOnly ? 'protected' : 'writable';
  } catch (error) {
    if (error instanceof UserError) return 'refused';
    throw error;
  }
}

/** For cpmtools, from statements with commas between them. */
export const definition = (name: string, body: string) => `diskdef ${name}\n${body.replaceAll(', ', '\n')}\nend\n`;
