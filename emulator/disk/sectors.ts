/** Sectors to and from a track. */
import { crcOfRange } from './crc';
import type { DiskSize, Encoding, Track } from './medium';
import {
  blankTrack,
  CRC_LENGTH,
  DATA_MARK,
  DELETED_MARK,
  ID_LENGTH,
  ID_MARK,
  LAYOUTS,
  MFM_SYNC,
  sectorLength,
} from './track-layout';

/** The four bytes of an ID field. They need not agree with the place where the sector lies. */
export interface SectorId {
  readonly cylinder: number;
  readonly side: number;
  readonly number: number;
  /** The sector holds 128 << sizeCode bytes. */
  readonly sizeCode: number;
}

export interface Sector extends SectorId {
  /** Null if no data field follows the ID. */
  readonly data: Uint8Array | null;
  readonly deleted?: boolean;
  readonly badIdCrc?: boolean;
  readonly badDataCrc?: boolean;
}

/** A sector with the positions of its two address marks on the track; `dataMark` is -1 without a data field. */
export interface FoundSector extends Sector {
  readonly idMark: number;
  readonly dataMark: number;
  /**
   * Its ID's CRC leaves out the sync bytes, or its last sync byte has its clock. The K5122 leaves both to software,
   * and some drivers write them so. It is as sound as any other.
   */
  readonly hasUnusualSync: boolean;
}

/** More than any real track has; IDs beyond this are passed over, which bounds the work on a malformed track. */
export const MAX_SECTORS = 64;

/** The indexes of a track's sectors as they pass the head, if each lies `factor` places behind the one before. */
export function interleaved(count: number, factor: number): number[] {
  const order = new Array<number>(count).fill(-1);
  for (let index = 0, place = 0; index < count; index++, place = (place + factor) % count) {
    while (order[place] >= 0) place = (place + 1) % count;
    order[place] = index;
  }
  return order;
}

export function isSound(sector: Sector): sector is Sector & { readonly data: Uint8Array } {
  return sector.data !== null && !sector.badIdCrc && !sector.badDataCrc;
}

/** `length` bytes of the ring from `start`. The result may share memory with the track. */
export function ringSlice(ring: Uint8Array, start: number, length: number): Uint8Array {
  if (start + length <= ring.length) return ring.subarray(start, start + length);
  const slice = new Uint8Array(length);
  for (let i = 0; i < length; i++) slice[i] = ring[(start + i) % ring.length];
  return slice;
}

let lastMarked = { marks: new Uint8Array(0) as Uint8Array, positions: [] as number[] };

/** The positions of the bytes with missing clocks. The tracks of a disk mostly share their `marks`. */
function markedBytes(marks: Uint8Array): readonly number[] {
  if (marks === lastMarked.marks) return lastMarked.positions;
  const positions: number[] = [];
  for (let i = marks.indexOf(1); i >= 0; i = marks.indexOf(1, i + 1)) positions.push(i);
  if (positions.length > 0) lastMarked = { marks, positions };
  return positions;
}

/** The positions of all address marks. In MFM that is the byte after the sync bytes. */
export function addressMarks({ encoding, bytes, marks }: Track): readonly number[] {
  if (encoding === 'fm') return markedBytes(marks);
  const positions: number[] = [];
  for (const i of markedBytes(marks)) {
    const next = (i + 1) % bytes.length;
    if (bytes[i] !== MFM_SYNC || marks[next]) continue;
    const afterNext = (i + 2) % bytes.length;
    if (bytes[next] !== MFM_SYNC) positions.push(next);
    else if (!marks[afterNext]) positions.push(afterNext);
  }
  return positions;
}

/** Whether the field with its mark at `mark` and `length` bytes of content agrees with its CRC. */
function passesCrc(ring: Uint8Array, mark: number, length: number, crcStart?: number): boolean {
  const whole = 1 + length + CRC_LENGTH;
  if (mark + whole <= ring.length) return crcOfRange(ring, mark, mark + whole, crcStart) === 0;
  return crcOfRange(ringSlice(ring, mark, whole), 0, whole, crcStart) === 0;
}

function findSectors(track: Track): FoundSector[] {
  const { bytes, marks } = track;
  const { length } = bytes;
  const { crcStart, dataWindow, syncs } = LAYOUTS[track.encoding];
  const hasClockedSync = (mark: number): boolean => syncs > 0 && !marks[(mark + length - 1) % length];
  const positions = addressMarks(track);
  const sectors: FoundSector[] = [];
  for (let index = 0; index < positions.length && sectors.length < MAX_SECTORS; index++) {
    const idMark = positions[index];
    if (bytes[idMark] !== ID_MARK) continue;
    const sizeCode = bytes[(idMark + 4) % length];
    const next = positions[(index + 1) % positions.length];
    const gap = ((next - idMark + length) % length) - (1 + ID_LENGTH + CRC_LENGTH);
    const hasData = bytes[next] >= DELETED_MARK && bytes[next] <= DATA_MARK && gap >= 0 && gap <= dataWindow;
    const hasPlainIdCrc = passesCrc(bytes, idMark, ID_LENGTH, crcStart);
    const hasBareIdCrc = !hasPlainIdCrc && passesCrc(bytes, idMark, ID_LENGTH);
    sectors.push({
      cylinder: bytes[(idMark + 1) % length],
      side: bytes[(idMark + 2) % length],
      number: bytes[(idMark + 3) % length],
      sizeCode,
      data: hasData ? ringSlice(bytes, next + 1, sectorLength(sizeCode)) : null,
      deleted: hasData && bytes[next] === DELETED_MARK,
      badIdCrc: !hasPlainIdCrc && !hasBareIdCrc,
      badDataCrc: hasData && !passesCrc(bytes, next, sectorLength(sizeCode), crcStart),
      idMark,
      dataMark: hasData ? next : -1,
      hasUnusualSync: hasBareIdCrc || hasClockedSync(idMark) || (hasData && hasClockedSync(next)),
    });
  }
  return sectors;
}

/**
 * The key under which a track keeps its sectors, unseen by copies and comparisons. In a WeakMap they would hold its
 * bytes until the next full collection.
 */
const SECTORS = Symbol('sectors');

interface ReadTrack extends Track {
  readonly [SECTORS]?: readonly FoundSector[];
}

/** The sectors in the order in which they pass the head. Their data belongs to the track: do not change it. */
export function readSectors(track: ReadTrack | null): readonly FoundSector[] {
  if (track && !track[SECTORS]) Object.defineProperty(track, SECTORS, { value: findSectors(track) });
  return track?.[SECTORS] ?? [];
}

/** A position before the first ID field where filler can be put in without harm. */
export function firstGap(track: Track): number {
  const { syncs, zeros } = LAYOUTS[track.encoding];
  return Math.max(0, (readSectors(track)[0]?.idMark ?? 0) - syncs - zeros);
}

/** Puts the CRC behind the field with its mark at `mark` and `length` bytes of content. */
function appendCrc(bytes: Uint8Array, mark: number, length: number, crcStart: number, isBad = false): void {
  const end = mark + 1 + length;
  const crc = crcOfRange(bytes, mark, end, crcStart) ^ (isBad ? 0xffff : 0);
  bytes[end] = crc >> 8;
  bytes[end + 1] = crc;
}

/**
 * A freshly formatted track with the sectors in the given order, faults included. Short data is padded with zeros and
 * long data is cut.
 */
export function buildTrack(size: DiskSize, encoding: Encoding, sectors: readonly Sector[]): Track {
  const { crcStart } = LAYOUTS[encoding];
  const blank = blankTrack(size, encoding, sectors);
  const bytes = blank.bytes.slice();
  let field = 0;
  for (const { cylinder, side, number, sizeCode, data, deleted, badIdCrc, badDataCrc } of sectors) {
    const idMark = blank.fields[field++];
    bytes[idMark + 1] = cylinder;
    bytes[idMark + 2] = side;
    bytes[idMark + 3] = number;
    bytes[idMark + 4] = sizeCode;
    appendCrc(bytes, idMark, ID_LENGTH, crcStart, badIdCrc);
    if (!data) continue;
    const dataMark = blank.fields[field++];
    const length = sectorLength(sizeCode);
    if (deleted) bytes[dataMark] = DELETED_MARK;
    bytes.set(data.length > length ? data.subarray(0, length) : data, dataMark + 1);
    appendCrc(bytes, dataMark, length, crcStart, badDataCrc);
  }
  return { encoding, bytes, marks: blank.marks };
}

/** The track with the data fields of some of its sectors written anew. Every other byte stays where it is. */
export function withSectorsWritten(track: Track, writes: Iterable<readonly [FoundSector, Uint8Array]>): Track {
  const { encoding, marks } = track;
  const { crcStart } = LAYOUTS[encoding];
  const bytes = track.bytes.slice();
  for (const [{ data: old, dataMark }, data] of writes) {
    if (old?.length !== data.length) throw new RangeError('The data does not fit the sector');
    const length = 1 + data.length + CRC_LENGTH;
    const field = ringSlice(bytes, dataMark, length);
    field[0] = DATA_MARK;
    field.set(data, 1);
    appendCrc(field, 0, data.length, crcStart);
    if (dataMark + length > bytes.length)
      for (let i = 0; i < length; i++) bytes[(dataMark + i) % bytes.length] = field[i];
  }
  return { encoding, bytes, marks };
}
