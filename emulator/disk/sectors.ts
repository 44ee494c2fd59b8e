/** Sectors to and from a track in the IBM layouts: 3740 for FM, System 34 for MFM. */
import { crc16 } from './crc';
import { type DiskSize, type Encoding, nominalTrackLength, type Track } from './medium';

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

export const MFM_SYNC = 0xa1;
export const MFM_INDEX_SYNC = 0xc2;
export const INDEX_MARK = 0xfc;
export const ID_MARK = 0xfe;
export const DATA_MARK = 0xfb;
export const DELETED_MARK = 0xf8;

export const ID_LENGTH = 4;
export const CRC_LENGTH = 2;
/** 8K. No larger sector fits on a track. */
export const MAX_SIZE_CODE = 6;
/** More than any real track has; IDs beyond this are passed over, which bounds the work on a malformed track. */
export const MAX_SECTORS = 64;

interface Layout {
  readonly filler: number;
  /** Zeros, then sync bytes, before each address mark. */
  readonly zeros: number;
  readonly syncs: number;
  /** The CRC of the sync bytes. */
  readonly crcStart: number;
  readonly beforeIndexMark: number;
  readonly afterIndexMark: number;
  readonly afterId: number;
  /** The usual gap after a data field, by size code. */
  readonly afterData: readonly number[];
  /** How far behind the ID field its data mark may lie. */
  readonly dataWindow: number;
}

export const LAYOUTS: Readonly<Record<Encoding, Layout>> = {
  fm: {
    filler: 0xff,
    zeros: 6,
    syncs: 0,
    crcStart: 0xffff,
    beforeIndexMark: 40,
    afterIndexMark: 26,
    afterId: 11,
    afterData: [27, 42, 58, 220],
    dataWindow: 32,
  },
  mfm: {
    filler: 0x4e,
    zeros: 12,
    syncs: 3,
    crcStart: 0xcdb4,
    beforeIndexMark: 80,
    afterIndexMark: 50,
    afterId: 22,
    afterData: [40, 54, 84, 100],
    dataWindow: 64,
  },
};

const MIN_GAP = 8;
/** Left free before the index hole if there is room. */
const END_GAP = 24;

export function sectorLength(sizeCode: number): number {
  return 128 << Math.min(sizeCode, MAX_SIZE_CODE);
}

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

/** The positions of all address marks. In MFM that is the byte after the sync bytes. */
export function addressMarks({ encoding, bytes, marks }: Track): number[] {
  const positions: number[] = [];
  for (let i = marks.indexOf(1); i >= 0; i = marks.indexOf(1, i + 1)) {
    const [next, afterNext] = [(i + 1) % bytes.length, (i + 2) % bytes.length];
    if (encoding === 'fm') positions.push(i);
    else if (bytes[i] !== MFM_SYNC || marks[next]) continue;
    else if (bytes[next] !== MFM_SYNC) positions.push(next);
    else if (!marks[afterNext]) positions.push(afterNext);
  }
  return positions;
}

function findSectors(track: Track): FoundSector[] {
  const { bytes } = track;
  const { crcStart, dataWindow, syncs } = LAYOUTS[track.encoding];
  const field = (mark: number, length: number): Uint8Array => ringSlice(bytes, mark, 1 + length + CRC_LENGTH);
  const positions = addressMarks(track);
  const sectors: FoundSector[] = [];
  for (const [index, idMark] of positions.entries()) {
    if (bytes[idMark] !== ID_MARK || sectors.length === MAX_SECTORS) continue;
    const id = field(idMark, ID_LENGTH);
    const sizeCode = id[4];
    const next = positions[(index + 1) % positions.length];
    const gap = ((next - idMark + bytes.length) % bytes.length) - id.length;
    const hasData = bytes[next] >= DELETED_MARK && bytes[next] <= DATA_MARK && gap >= 0 && gap <= dataWindow;
    const data = hasData ? field(next, sectorLength(sizeCode)) : null;
    const hasPlainIdCrc = crc16(id, crcStart) === 0;
    const hasBareIdCrc = !hasPlainIdCrc && crc16(id) === 0;
    const hasClockedSync = (mark: number): boolean => syncs > 0 && !track.marks.at(mark - 1);
    sectors.push({
      cylinder: id[1],
      side: id[2],
      number: id[3],
      sizeCode,
      data: data?.subarray(1, -CRC_LENGTH) ?? null,
      deleted: hasData && bytes[next] === DELETED_MARK,
      badIdCrc: !hasPlainIdCrc && !hasBareIdCrc,
      badDataCrc: data !== null && crc16(data, crcStart) !== 0,
      idMark,
      dataMark: hasData ? next : -1,
      hasUnusualSync: hasBareIdCrc || hasClockedSync(idMark) || (hasData && hasClockedSync(next)),
    });
  }
  return sectors;
}

const sectorsOfTrack = new WeakMap<Track, readonly FoundSector[]>();

/** The sectors in the order in which they pass the head. Their data belongs to the track: do not change it. */
export function readSectors(track: Track | null): readonly FoundSector[] {
  if (!track) return [];
  const sectors = sectorsOfTrack.get(track) ?? findSectors(track);
  sectorsOfTrack.set(track, sectors);
  return sectors;
}

/** A position before the first ID field where filler can be put in without harm. */
export function firstGap(track: Track): number {
  const { syncs, zeros } = LAYOUTS[track.encoding];
  return Math.max(0, (readSectors(track)[0]?.idMark ?? 0) - syncs - zeros);
}

/** The bytes that the sectors take with the shortest gaps. */
export function tightLength(encoding: Encoding, sectors: readonly Sector[]): number {
  const { zeros, syncs, afterId } = LAYOUTS[encoding];
  const frame = zeros + syncs + 1 + CRC_LENGTH;
  const lengthOf = ({ data, sizeCode }: Sector): number =>
    frame + ID_LENGTH + afterId + (data ? frame + sectorLength(sizeCode) : 0) + MIN_GAP;
  return sectors.reduce((sum, sector) => sum + lengthOf(sector), 0);
}

/**
 * A freshly formatted track with the sectors in the given order, faults included. Gaps shrink to fit; if that is not
 * enough the index mark goes, and then the track grows. Short data is padded with zeros and long data is cut.
 */
export function buildTrack(size: DiskSize, encoding: Encoding, sectors: readonly Sector[]): Track {
  const layout = LAYOUTS[encoding];
  const tight = tightLength(encoding, sectors);
  const nominal = nominalTrackLength(size, encoding);
  const indexField = layout.beforeIndexMark + layout.zeros + layout.syncs + 1;
  const hasIndexMark = indexField + layout.afterIndexMark + tight <= nominal;
  const lead = (hasIndexMark ? indexField : 0) + layout.afterIndexMark;
  const bytes = new Uint8Array(Math.max(nominal, lead + tight)).fill(layout.filler);
  const marks = new Uint8Array(bytes.length);
  const widestGap = MIN_GAP + Math.max(0, Math.floor((bytes.length - lead - tight - END_GAP) / sectors.length));
  let position = 0;

  const writeMark = (mark: number, sync: number): void => {
    bytes.fill(0, position, position + layout.zeros);
    position += layout.zeros;
    bytes.fill(sync, position, position + layout.syncs);
    marks.fill(1, position, position + (layout.syncs || 1));
    position += layout.syncs;
    bytes[position++] = mark;
  };
  const writeField = (mark: number, content: Uint8Array, length: number, badCrc = false): void => {
    writeMark(mark, MFM_SYNC);
    bytes.fill(0, position, position + length).set(content.subarray(0, length), position);
    const crc = crc16(bytes.subarray(position - 1, position + length), layout.crcStart) ^ (badCrc ? 0xffff : 0);
    position += length;
    bytes[position++] = crc >> 8;
    bytes[position++] = crc;
  };

  if (hasIndexMark) {
    position = layout.beforeIndexMark;
    writeMark(INDEX_MARK, MFM_INDEX_SYNC);
  }
  position = lead;
  for (const { cylinder, side, number, sizeCode, data, deleted, badIdCrc, badDataCrc } of sectors) {
    writeField(ID_MARK, Uint8Array.of(cylinder, side, number, sizeCode), ID_LENGTH, badIdCrc);
    position += layout.afterId;
    if (data) writeField(deleted ? DELETED_MARK : DATA_MARK, data, sectorLength(sizeCode), badDataCrc);
    position += Math.min(widestGap, layout.afterData[sizeCode] ?? widestGap);
  }
  return { encoding, bytes, marks };
}

/** The track with the data field of one of its sectors written anew. Every other byte stays where it is. */
export function withSectorData(track: Track, sector: FoundSector, data: Uint8Array): Track {
  if (sector.data?.length !== data.length) throw new RangeError('The data does not fit the sector');
  const field = new Uint8Array(1 + data.length + CRC_LENGTH);
  field[0] = DATA_MARK;
  field.set(data, 1);
  const crc = crc16(field.subarray(0, -CRC_LENGTH), LAYOUTS[track.encoding].crcStart);
  field.set([crc >> 8, crc], field.length - CRC_LENGTH);
  const bytes = track.bytes.slice();
  if (sector.dataMark + field.length <= bytes.length) bytes.set(field, sector.dataMark);
  else for (let i = 0; i < field.length; i++) bytes[(sector.dataMark + i) % bytes.length] = field[i];
  const written = { encoding: track.encoding, bytes, marks: track.marks };
  // Filling a disk rewrites each track many times. Unless fields overlap, the other sectors need no second look.
  const sectors = readSectors(track);
  if (sectors.every(isSound) && tightLength(track.encoding, sectors) <= bytes.length) {
    sectorsOfTrack.set(
      written,
      sectors.map((other) =>
        other === sector ? { ...sector, data: field.subarray(1, -CRC_LENGTH), deleted: false } : other,
      ),
    );
  }
  return written;
}
