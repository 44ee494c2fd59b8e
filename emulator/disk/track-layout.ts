/** Where marks, fields and gaps lie in the IBM layouts: 3740 for FM, System 34 for MFM. */
import { type DiskSize, type Encoding, nominalTrackLength, type Track } from './medium';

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

/** As much of a sector as decides the room that it takes. */
interface Shape {
  readonly sizeCode: number;
  readonly data: Uint8Array | null;
}

/** The bytes that the sectors take with the shortest gaps. */
export function tightLength(encoding: Encoding, sectors: readonly Shape[]): number {
  const { zeros, syncs, afterId } = LAYOUTS[encoding];
  const frame = zeros + syncs + 1 + CRC_LENGTH;
  const lengthOf = ({ data, sizeCode }: Shape): number =>
    frame + ID_LENGTH + afterId + (data ? frame + sectorLength(sizeCode) : 0) + MIN_GAP;
  return sectors.reduce((sum, sector) => sum + lengthOf(sector), 0);
}

/** A track with its gaps and marks, and zeros for the fields. `fields` has the position of each field's address mark. */
export interface BlankTrack extends Track {
  readonly fields: readonly number[];
}

function layOut(size: DiskSize, encoding: Encoding, sectors: readonly Shape[]): BlankTrack {
  const layout = LAYOUTS[encoding];
  const tight = tightLength(encoding, sectors);
  const nominal = nominalTrackLength(size, encoding);
  const indexField = layout.beforeIndexMark + layout.zeros + layout.syncs + 1;
  const hasIndexMark = indexField + layout.afterIndexMark + tight <= nominal;
  const lead = (hasIndexMark ? indexField : 0) + layout.afterIndexMark;
  const bytes = new Uint8Array(Math.max(nominal, lead + tight)).fill(layout.filler);
  const marks = new Uint8Array(bytes.length);
  const widestGap = MIN_GAP + Math.max(0, Math.floor((bytes.length - lead - tight - END_GAP) / sectors.length));
  const fields: number[] = [];
  let position = 0;

  const writeMark = (mark: number, sync: number): void => {
    bytes.fill(0, position, position + layout.zeros);
    position += layout.zeros;
    bytes.fill(sync, position, position + layout.syncs);
    marks.fill(1, position, position + (layout.syncs || 1));
    position += layout.syncs;
    bytes[position++] = mark;
  };
  const addField = (mark: number, length: number): void => {
    writeMark(mark, MFM_SYNC);
    fields.push(position - 1);
    bytes.fill(0, position, position + length + CRC_LENGTH);
    position += length + CRC_LENGTH;
  };

  if (hasIndexMark) {
    position = layout.beforeIndexMark;
    writeMark(INDEX_MARK, MFM_INDEX_SYNC);
  }
  position = lead;
  for (const { sizeCode, data } of sectors) {
    addField(ID_MARK, ID_LENGTH);
    position += layout.afterId;
    if (data) addField(DATA_MARK, sectorLength(sizeCode));
    position += Math.min(widestGap, layout.afterData[sizeCode] ?? widestGap);
  }
  return { encoding, bytes, marks, fields };
}

let last: { readonly key: string; readonly track: BlankTrack } | null = null;

/**
 * Gaps shrink to fit; if that is not enough the index mark goes, and then the track grows. Most tracks of a disk are
 * laid out like the one before, and then get the same result: do not change it.
 */
export function blankTrack(size: DiskSize, encoding: Encoding, sectors: readonly Shape[]): BlankTrack {
  let key = size + encoding;
  for (const { sizeCode, data } of sectors) key += data ? `+${sizeCode}` : `-${sizeCode}`;
  if (last?.key !== key) last = { key, track: layOut(size, encoding, sectors) };
  return last.track;
}
