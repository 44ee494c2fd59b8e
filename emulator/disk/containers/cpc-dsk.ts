/**
 * CPC DSK and its extended form. A disk block is followed by one block a track, which lists the IDs with the status
 * bytes of a 765 controller, and by the sectors. New images are extended; a standard one stays so while it can.
 */
import { bytesOf, concatBytes, setWord, startsWith, wordAt } from '../bytes';
import { EMPTY } from '../formats';
import type { DiskSize, Medium } from '../medium';
import { readSectors, type Sector } from '../sectors';
import { sectorLength } from '../track-layout';
import {
  type Container,
  type Contents,
  CUT_SHORT,
  damaged,
  mainEncoding,
  type Original,
  placesOf,
  Reader,
  UNUSUAL_TRACKS,
} from './container';
import { SectorTracks } from './sector-tracks';

const NAME = 'CPC DSK';
const STANDARD = 'MV - CPC';
const EXTENDED = 'EXTENDED';
const NEW_TITLE = 'EXTENDED CPC DSK File\r\nDisk-Info\r\nA5120';
const TRACK_TITLE = 'Track-Info';
const BLOCK = 256;

const DISK = { cylinders: 0x30, sides: 0x31, trackLength: 0x32, trackLengths: 0x34 };
const TRACK = { cylinder: 0x10, rate: 0x12, mode: 0x13, sizeCode: 0x14, count: 0x15, sectors: 0x18 };
const SECTOR_ENTRY = 8;
const STORED_LENGTH = 6;

/** By their codes; 0 says nothing. */
const SIZES = [null, '5.25', '8'] as const;
const ENCODINGS = [null, 'fm', 'mfm'] as const;
const GAP = 0x2a;

/** Both status bytes have these two; the second has them only if the fault is in the data field. */
const CRC_ERROR = 0x20;
const MISSING_MARK = 0x01;
const DELETED = 0x40;

const inBlocks = (length: number): number => Math.ceil(length / BLOCK) * BLOCK;
const listLength = (count: number): number => inBlocks(TRACK.sectors + count * SECTOR_ENTRY);

function read(bytes: Uint8Array): Contents {
  const reader = new Reader(NAME, bytes);
  const disk = reader.take(BLOCK);
  const isExtended = startsWith(bytes, EXTENDED);
  const sides = disk[DISK.sides];
  reader.checkShape(disk[DISK.cylinders], sides);
  const tracks = new SectorTracks(reader);
  let size: DiskSize | null = null;
  let isUnusual = false;
  // Unformatted cylinders may follow the last one that is stored.
  const lengths = disk.subarray(DISK.trackLengths, DISK.trackLengths + disk[DISK.cylinders] * sides);
  const last = isExtended ? lengths.map(Math.sign).lastIndexOf(1) : disk[DISK.cylinders] * sides - 1;
  const isInLastCylinder = (index: number): boolean => index >= sides && index > last - sides;
  for (let index = 0; index < disk[DISK.cylinders] * sides; index++) {
    const blockLength = isExtended ? disk[DISK.trackLengths + index] * BLOCK : wordAt(disk, DISK.trackLength);
    const block = reader.takeRest(blockLength, isInLastCylinder(index));
    tracks.begin(Math.floor(index / sides), index % sides, ENCODINGS[block[TRACK.mode]] ?? null);
    if (block.length === 0) continue;
    const broken = (): Error =>
      damaged(NAME, {
        en: `the block of track ${index} is not whole`,
        de: `der Block der Spur ${index} ist unvollständig`,
      });
    const count = reader.checkSectorCount(block[TRACK.count] ?? 0);
    let position = listLength(count);
    if (reader.isCut && block.length < position) continue;
    if (!startsWith(block, TRACK_TITLE) || block.length < position) throw broken();
    size ??= SIZES[block[TRACK.rate]] ?? null;
    for (let i = 0; i < count; i++) {
      const entry = block.subarray(TRACK.sectors + i * SECTOR_ENTRY);
      const [cylinder, side, number, sizeCode, status1, status2] = entry;
      const length = isExtended ? wordAt(entry, STORED_LENGTH) : sectorLength(block[TRACK.sizeCode]);
      if (position + length > blockLength) throw broken();
      if (position + length > block.length) break;
      const hasData = length > 0 && !(status2 & MISSING_MARK);
      const isShort = length < sectorLength(sizeCode);
      // Further readings of a weak sector, or the bytes behind its CRC.
      const isLong = isExtended && length > sectorLength(sizeCode);
      if (hasData && isLong) tracks.addUndecoded(block);
      isUnusual ||= hasData && (isShort || isLong);
      tracks.add({
        cylinder,
        side,
        number,
        sizeCode,
        data: hasData ? block.subarray(position, position + length) : null,
        deleted: (status2 & DELETED) !== 0,
        badIdCrc: (status1 & ~status2 & CRC_ERROR) !== 0,
        badDataCrc: (status2 & CRC_ERROR) !== 0 || isShort,
      });
      position += length;
    }
  }
  return {
    medium: tracks.medium(size),
    readOnly: isUnusual ? UNUSUAL_TRACKS : undefined,
    ...(reader.isCut && CUT_SHORT),
  };
}

function sectorEntry({ cylinder, side, number, sizeCode, data, deleted, badIdCrc, badDataCrc }: Sector): number[] {
  const missing = data || badIdCrc ? 0 : MISSING_MARK;
  const status1 = missing | (badIdCrc || badDataCrc ? CRC_ERROR : 0);
  const status2 = missing | (badDataCrc ? CRC_ERROR : 0) | (deleted ? DELETED : 0);
  const length = data?.length ?? 0;
  return [cylinder, side, number, sizeCode, status1, status2, length, length >> 8];
}

function write(medium: Medium, original?: Original): Uint8Array {
  const places = placesOf(medium).map((place) => ({ sectors: readSectors(place.track), ...place }));
  const source = original && cpcDsk.recognises(original.bytes) ? original.bytes : null;
  const isRegular = places.every(({ sectors }) =>
    sectors.every(({ data, sizeCode }) => data && sizeCode === sectors[0].sizeCode),
  );
  const isStandard = source !== null && startsWith(source, STANDARD) && isRegular;
  const keepsTitle = source !== null && (isStandard || startsWith(source, EXTENDED));
  const usualEncoding = mainEncoding(medium);
  const blocks = places.map(({ cylinder, side, track, sectors }, index) => {
    // The first track has a block in any case, to say how large the disk is.
    if (sectors.length === 0 && index > 0 && !isStandard) return new Uint8Array(0);
    const list = new Uint8Array(listLength(sectors.length));
    list.set(bytesOf(`${TRACK_TITLE}\r\n`));
    const recording = [SIZES.indexOf(medium.size), ENCODINGS.indexOf(track?.encoding ?? usualEncoding)];
    list.set([cylinder, side, ...recording, sectors[0]?.sizeCode ?? 0, sectors.length, GAP, EMPTY], TRACK.cylinder);
    list.set(sectors.flatMap(sectorEntry), TRACK.sectors);
    return concatBytes([list, ...sectors.map(({ data }) => data ?? [])]);
  });
  const longest = Math.max(...blocks.map(({ length }) => length));
  const lengths = blocks.map(({ length }) => inBlocks(isStandard ? longest : length));
  const disk = new Uint8Array(BLOCK);
  disk.set(keepsTitle ? source.subarray(0, DISK.cylinders) : bytesOf(NEW_TITLE));
  disk.set([medium.cylinders, medium.sides], DISK.cylinders);
  if (isStandard) setWord(disk, DISK.trackLength, lengths[0]);
  else
    disk.set(
      lengths.map((length) => length / BLOCK),
      DISK.trackLengths,
    );
  return concatBytes([disk, ...blocks.flatMap((block, i) => [block, new Uint8Array(lengths[i] - block.length)])]);
}

export const cpcDsk = {
  name: NAME,
  extensions: ['dsk', 'edsk'],
  recognises: (bytes: Uint8Array): boolean => startsWith(bytes, STANDARD) || startsWith(bytes, EXTENDED),
  read,
  write,
} satisfies Container;
