/** The disk formats of CP/A: the twelve of its 1985 manual and the three that came with 80-track drives. */
import type { DiskSize, Encoding } from './medium';

export const FORMAT_IDS = [
  '5-123k',
  '5-130k',
  '5-148k',
  '5-160k',
  '5-190k',
  '5-200k',
  '8-243k',
  '8-250k',
  '8-296k-256',
  '8-308k-256',
  '8-296k',
  '8-308k',
  '5-624k',
  '5-780k',
  '5-800k',
] as const;
export type FormatId = (typeof FORMAT_IDS)[number];

export const RECORD_SIZE = 128;
export const DIRECTORY_ENTRY_SIZE = 32;
/** What formatting leaves in a sector, and the first byte of a free directory entry. */
export const EMPTY = 0xe5;

/** Sectors are numbered from 1. */
export interface TrackLayout {
  readonly sectors: number;
  readonly sectorSize: number;
}

/** Where the sectors of a disk lie. Logical tracks count both sides of a cylinder before the next one. */
export interface Geometry extends TrackLayout {
  readonly size: DiskSize;
  readonly encoding: Encoding;
  readonly cylinders: number;
  readonly sides: 1 | 2;
  /** The first logical tracks, as far as they differ from the rest. */
  readonly leadingTracks: readonly TrackLayout[];
  /** Logical tracks before the directory (OFF). */
  readonly systemTracks: number;
}

/** A CP/M file system on a geometry. `leadingTracks` is that of a new disk; other makers' system tracks differ. */
export interface Format extends Geometry {
  readonly id: FormatId;
  readonly blockSize: number;
  /** Blocks, those of the directory included (DSM + 1). */
  readonly blocks: number;
  /** DRM + 1. */
  readonly directoryEntries: number;
  /** The sector numbers of a track in the order in which the file system uses them. */
  readonly sectorOrder: readonly number[];
}

export const TRACK_26X128: TrackLayout = { sectors: 26, sectorSize: 128 };
export const TRACK_16X256: TrackLayout = { sectors: 16, sectorSize: 256 };
const TRACK_5X1024: TrackLayout = { sectors: 5, sectorSize: 1024 };
const TRACK_4X1024: TrackLayout = { sectors: 4, sectorSize: 1024 };

type MediumType = Pick<Geometry, 'size' | 'encoding' | 'cylinders' | 'sides'>;
const MINI: MediumType = { size: '5.25', encoding: 'mfm', cylinders: 40, sides: 1 };
const STANDARD: MediumType = { size: '8', encoding: 'fm', cylinders: 77, sides: 1 };
const MINI_80X2: MediumType = { size: '5.25', encoding: 'mfm', cylinders: 80, sides: 2 };

/** Every sixth sector, the skew of 26 x 128. */
const SKEWED_ORDER = [1, 7, 13, 19, 25, 5, 11, 17, 23, 3, 9, 15, 21, 2, 8, 14, 20, 26, 6, 12, 18, 24, 4, 10, 16, 22];

function define(
  id: FormatId,
  mediumType: MediumType,
  layout: TrackLayout,
  blockSize: number,
  { systemTracks = 0, tracks26x128 = 0, directoryEntries = 64 } = {},
): Format {
  const dataTracks = mediumType.cylinders * mediumType.sides - systemTracks;
  return {
    id,
    ...mediumType,
    ...layout,
    leadingTracks: new Array<TrackLayout>(tracks26x128).fill(TRACK_26X128),
    systemTracks,
    blockSize,
    blocks: Math.floor((dataTracks * layout.sectors * layout.sectorSize) / blockSize),
    directoryEntries,
    sectorOrder: layout === TRACK_26X128 ? SKEWED_ORDER : Array.from({ length: layout.sectors }, (_, i) => i + 1),
  };
}

export const FORMATS: Readonly<Record<FormatId, Format>> = {
  '5-123k': define('5-123k', MINI, TRACK_26X128, 1024, { systemTracks: 2 }),
  '5-130k': define('5-130k', MINI, TRACK_26X128, 1024),
  '5-148k': define('5-148k', MINI, TRACK_16X256, 2048, { systemTracks: 3 }),
  '5-160k': define('5-160k', MINI, TRACK_16X256, 2048),
  '5-190k': define('5-190k', MINI, TRACK_5X1024, 1024, { systemTracks: 2, tracks26x128: 2 }),
  '5-200k': define('5-200k', MINI, TRACK_5X1024, 1024),
  '8-243k': define('8-243k', STANDARD, TRACK_26X128, 1024, { systemTracks: 2 }),
  '8-250k': define('8-250k', STANDARD, TRACK_26X128, 1024),
  '8-296k-256': define('8-296k-256', STANDARD, TRACK_16X256, 2048, { systemTracks: 3, tracks26x128: 3 }),
  '8-308k-256': define('8-308k-256', STANDARD, TRACK_16X256, 2048),
  '8-296k': define('8-296k', STANDARD, TRACK_4X1024, 2048, { systemTracks: 3, tracks26x128: 3 }),
  '8-308k': define('8-308k', STANDARD, TRACK_4X1024, 2048),
  '5-624k': define('5-624k', MINI_80X2, TRACK_16X256, 2048, { systemTracks: 4, directoryEntries: 128 }),
  '5-780k': define('5-780k', MINI_80X2, TRACK_5X1024, 2048, {
    systemTracks: 4,
    tracks26x128: 3,
    directoryEntries: 128,
  }),
  '5-800k': define('5-800k', MINI_80X2, TRACK_5X1024, 2048, { directoryEntries: 192 }),
};

export const ALL_FORMATS: readonly Format[] = FORMAT_IDS.map((id) => FORMATS[id]);

export function layoutOf(geometry: Geometry, logicalTrack: number): TrackLayout {
  return geometry.leadingTracks[logicalTrack] ?? geometry;
}

export function placeOf(geometry: Geometry, logicalTrack: number): { cylinder: number; side: number } {
  return { cylinder: Math.floor(logicalTrack / geometry.sides), side: logicalTrack % geometry.sides };
}

/** The bytes in all sectors before a logical track; by default, on the whole disk. */
export function bytesBefore(geometry: Geometry, logicalTrack = geometry.cylinders * geometry.sides): number {
  let sum = 0;
  for (let track = 0; track < logicalTrack; track++) {
    const { sectors, sectorSize } = layoutOf(geometry, track);
    sum += sectors * sectorSize;
  }
  return sum;
}

export function directoryBlocks(format: Format): number {
  return (format.directoryEntries * DIRECTORY_ENTRY_SIZE) / format.blockSize;
}

/** The room for files on an empty disk. */
export function capacityOf(format: Format): number {
  return (format.blocks - directoryBlocks(format)) * format.blockSize;
}
