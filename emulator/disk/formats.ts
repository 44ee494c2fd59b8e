/**
 * The disk formats of CP/A and of other machines of the GDR. An ID is the disk's size and the capacity. Where two would
 * share one, the rarer adds its sector size, `ds` for two sides of 40 tracks, or (5-800k-128) its directory entries.
 */
import type { ForeignLayout } from './foreign/diskdef';
import type { DiskSize, Encoding } from './medium';

/** The twelve of the manual of 1985, and the three that came with the K5601 drive. */
const BASIC_IDS = [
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

export const FORMAT_IDS = [
  ...BASIC_IDS,
  '5-400k',
  '5-390k',
  '5-308k',
  '5-260k',
  '5-253k',
  '5-400k-ds',
  '5-380k',
  '5-304k',
  '5-260k-ds',
  '5-246k',
  '5-520k',
  '5-506k',
  '5-180k',
  '5-360k',
  '5-360k-ds',
  '5-720k',
  '8-346k',
  '8-336k',
  '8-616k',
  '8-600k',
  '8-616k-512',
  '8-600k-512',
  '8-384k',
  '8-374k',
  '8-487k',
  '5-800k-128',
  '5-790k',
  '5-640k',
  '5-632k',
  '5-702k',
  '5-185k',
] as const;
export type FormatId = (typeof FORMAT_IDS)[number];

export function isFormatId(name: string): name is FormatId {
  return FORMAT_IDS.some((id) => id === name);
}

export const RECORD_SIZE = 128;
export const DIRECTORY_ENTRY_SIZE = 32;
/** What formatting leaves in a sector, and the first byte of a free directory entry. */
export const EMPTY = 0xe5;

/** Sectors are numbered from 1, unless the geometry says otherwise. */
export interface TrackLayout {
  readonly sectors: number;
  readonly sectorSize: number;
  /** Only where it is not the disk's: 8" disks of double density begin with tracks in FM. */
  readonly encoding?: Encoding;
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
  /** The number of the first sector on each side, on other machines' disks. */
  readonly firstSectors?: readonly [number, number];
  /** Of data tracks, where it is not that of our FORMAT. */
  readonly interleave?: number;
}

/** A CP/M file system on a geometry. `leadingTracks` is that of a new disk; other makers' system tracks differ. */
export interface Format<Id extends string = string> extends Geometry {
  readonly id: Id;
  readonly blockSize: number;
  /** Blocks, those of the directory included (DSM + 1). */
  readonly blocks: number;
  /** DRM + 1. */
  readonly directoryEntries: number;
  /** The sector numbers of a track in the order in which the file system uses them. */
  readonly sectorOrder: readonly number[];
  /** Only in another machine's format. Its sectors and system tracks above are then those of its definition. */
  readonly foreign?: ForeignLayout;
}

export const TRACK_26X128: TrackLayout = { sectors: 26, sectorSize: 128 };
export const TRACK_16X256: TrackLayout = { sectors: 16, sectorSize: 256 };
export const TRACK_26X128_FM: TrackLayout = { ...TRACK_26X128, encoding: 'fm' };
const TRACK_40X128: TrackLayout = { sectors: 40, sectorSize: 128 };
const TRACK_26X256: TrackLayout = { sectors: 26, sectorSize: 256 };
const TRACK_9X512: TrackLayout = { sectors: 9, sectorSize: 512 };
const TRACK_16X512: TrackLayout = { sectors: 16, sectorSize: 512 };
const TRACK_4X1024: TrackLayout = { sectors: 4, sectorSize: 1024 };
const TRACK_5X1024: TrackLayout = { sectors: 5, sectorSize: 1024 };
const TRACK_8X1024: TrackLayout = { sectors: 8, sectorSize: 1024 };

type MediumType = Pick<Geometry, 'size' | 'encoding' | 'cylinders' | 'sides'>;
const MINI: MediumType = { size: '5.25', encoding: 'mfm', cylinders: 40, sides: 1 };
const MINI_40X2: MediumType = { ...MINI, sides: 2 };
const MINI_80X1: MediumType = { ...MINI, cylinders: 80 };
const MINI_80X2: MediumType = { ...MINI, cylinders: 80, sides: 2 };
const STANDARD: MediumType = { size: '8', encoding: 'fm', cylinders: 77, sides: 1 };
const STANDARD_MFM: MediumType = { ...STANDARD, encoding: 'mfm' };

/** What the boot PROM reads on such a disk. */
export function bootTrackOf({ size, encoding }: Pick<Geometry, 'size' | 'encoding'>): TrackLayout {
  return size === '8' && encoding === 'mfm' ? TRACK_26X128_FM : TRACK_26X128;
}

/** Every sixth sector, the skew of 26 x 128. */
const SKEWED_ORDER = [1, 7, 13, 19, 25, 5, 11, 17, 23, 3, 9, 15, 21, 2, 8, 14, 20, 26, 6, 12, 18, 24, 4, 10, 16, 22];

function define(
  id: FormatId,
  mediumType: MediumType,
  layout: TrackLayout,
  blockSize: number,
  { systemTracks = 0, tracks26x128 = 0, directoryEntries = 64 } = {},
): Format<FormatId> {
  const dataTracks = mediumType.cylinders * mediumType.sides - systemTracks;
  return {
    id,
    ...mediumType,
    ...layout,
    leadingTracks: new Array<TrackLayout>(tracks26x128).fill(bootTrackOf(mediumType)),
    systemTracks,
    blockSize,
    blocks: Math.floor((dataTracks * layout.sectors * layout.sectorSize) / blockSize),
    directoryEntries,
    sectorOrder: layout === TRACK_26X128 ? SKEWED_ORDER : Array.from({ length: layout.sectors }, (_, i) => i + 1),
  };
}

export const FORMATS: Readonly<Record<FormatId, Format<FormatId>>> = {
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
  '5-400k': define('5-400k', MINI_80X1, TRACK_5X1024, 2048, { directoryEntries: 128 }),
  '5-390k': define('5-390k', MINI_80X1, TRACK_5X1024, 2048, {
    systemTracks: 2,
    tracks26x128: 2,
    directoryEntries: 128,
  }),
  '5-308k': define('5-308k', MINI_80X1, TRACK_16X256, 2048, { systemTracks: 3 }),
  '5-260k': define('5-260k', MINI_80X1, TRACK_26X128, 2048, { directoryEntries: 128 }),
  '5-253k': define('5-253k', MINI_80X1, TRACK_26X128, 2048, { systemTracks: 2, directoryEntries: 128 }),
  '5-400k-ds': define('5-400k-ds', MINI_40X2, TRACK_5X1024, 2048, { directoryEntries: 128 }),
  '5-380k': define('5-380k', MINI_40X2, TRACK_5X1024, 2048, {
    systemTracks: 4,
    tracks26x128: 3,
    directoryEntries: 128,
  }),
  '5-304k': define('5-304k', MINI_40X2, TRACK_16X256, 2048, { systemTracks: 4, directoryEntries: 128 }),
  '5-260k-ds': define('5-260k-ds', MINI_40X2, TRACK_26X128, 2048, { directoryEntries: 128 }),
  '5-246k': define('5-246k', MINI_40X2, TRACK_26X128, 2048, { systemTracks: 4, directoryEntries: 128 }),
  '5-520k': define('5-520k', MINI_80X2, TRACK_26X128, 2048, { directoryEntries: 128 }),
  '5-506k': define('5-506k', MINI_80X2, TRACK_26X128, 2048, { systemTracks: 4, directoryEntries: 128 }),
  '5-180k': define('5-180k', MINI, TRACK_9X512, 1024),
  '5-360k': define('5-360k', MINI_80X1, TRACK_9X512, 2048, { directoryEntries: 128 }),
  '5-360k-ds': define('5-360k-ds', MINI_40X2, TRACK_9X512, 2048, { directoryEntries: 128 }),
  '5-720k': define('5-720k', MINI_80X2, TRACK_9X512, 2048, { directoryEntries: 128 }),
  '8-346k': define('8-346k', STANDARD, TRACK_9X512, 2048, { directoryEntries: 128 }),
  '8-336k': define('8-336k', STANDARD, TRACK_9X512, 2048, { systemTracks: 2, tracks26x128: 2, directoryEntries: 128 }),
  '8-616k': define('8-616k', STANDARD_MFM, TRACK_8X1024, 2048, { directoryEntries: 128 }),
  '8-600k': define('8-600k', STANDARD_MFM, TRACK_8X1024, 2048, {
    systemTracks: 2,
    tracks26x128: 2,
    directoryEntries: 128,
  }),
  '8-616k-512': define('8-616k-512', STANDARD_MFM, TRACK_16X512, 2048, { directoryEntries: 128 }),
  '8-600k-512': define('8-600k-512', STANDARD_MFM, TRACK_16X512, 2048, {
    systemTracks: 2,
    tracks26x128: 2,
    directoryEntries: 128,
  }),
  '8-384k': define('8-384k', STANDARD_MFM, TRACK_40X128, 2048, { directoryEntries: 128 }),
  '8-374k': define('8-374k', STANDARD_MFM, TRACK_40X128, 2048, {
    systemTracks: 2,
    tracks26x128: 2,
    directoryEntries: 128,
  }),
  '8-487k': define('8-487k', STANDARD_MFM, TRACK_26X256, 2048, {
    systemTracks: 2,
    tracks26x128: 2,
    directoryEntries: 128,
  }),
  '5-800k-128': define('5-800k-128', MINI_80X2, TRACK_5X1024, 2048, { directoryEntries: 128 }),
  '5-790k': define('5-790k', MINI_80X2, TRACK_5X1024, 2048, { systemTracks: 2, directoryEntries: 192 }),
  '5-640k': define('5-640k', MINI_80X2, TRACK_16X256, 2048, { directoryEntries: 128 }),
  '5-632k': define('5-632k', MINI_80X2, TRACK_16X256, 2048, { systemTracks: 2, directoryEntries: 128 }),
  '5-702k': define('5-702k', MINI_80X2, TRACK_9X512, 2048, { systemTracks: 4, directoryEntries: 128 }),
  '5-185k': define('5-185k', MINI, TRACK_5X1024, 1024, { systemTracks: 3 }),
};

export const ALL_FORMATS: readonly Format<FormatId>[] = FORMAT_IDS.map((id) => FORMATS[id]);
export const BASIC_FORMATS: readonly Format<FormatId>[] = BASIC_IDS.map((id) => FORMATS[id]);

export function isBasic({ id }: Format): boolean {
  return BASIC_IDS.some((basic) => basic === id);
}

/** The basic formats on whose tracks a further one lies too, so that only its directory tells it from them. */
export function basicRivalsOf(format: Format): Format[] {
  const tracks = ({ size, encoding, cylinders, sides, sectors, sectorSize }: Format): string =>
    [size, encoding, cylinders, sides, sectors, sectorSize].join();
  return isBasic(format) ? [] : BASIC_FORMATS.filter((basic) => tracks(basic) === tracks(format));
}

/** Of a disk that boots, those that are 26 x 128: all up to the last that holds the loader. 624K has none. */
export function smallBootTracks({ id, systemTracks, sides }: Format): number {
  return id === '5-624k' ? 0 : Math.max(0, systemTracks - sides + 1);
}

export function layoutOf(geometry: Geometry, logicalTrack: number): TrackLayout {
  return geometry.leadingTracks[logicalTrack] ?? geometry;
}

export function encodingOf(geometry: Geometry, logicalTrack: number): Encoding {
  return layoutOf(geometry, logicalTrack).encoding ?? geometry.encoding;
}

export function firstSectorOf(geometry: Geometry, logicalTrack: number): number {
  const isUsual = layoutOf(geometry, logicalTrack).sectorSize === geometry.sectorSize;
  return (isUsual ? geometry.firstSectors?.[logicalTrack % geometry.sides] : undefined) ?? 1;
}

export function placeOf(geometry: Geometry, logicalTrack: number): { cylinder: number; side: number } {
  return { cylinder: Math.floor(logicalTrack / geometry.sides), side: logicalTrack % geometry.sides };
}

/** The bytes in all sectors before a logical track; by default, on the whole disk. */
export function bytesBefore(geometry: Geometry, logicalTrack = geometry.cylinders * geometry.sides): number {
  const { leadingTracks } = geometry;
  const leading = Math.min(logicalTrack, leadingTracks.length);
  let sum = (logicalTrack - leading) * geometry.sectors * geometry.sectorSize;
  for (let track = 0; track < leading; track++) sum += leadingTracks[track].sectors * leadingTracks[track].sectorSize;
  return sum;
}

export function directoryBlocks(format: Format): number {
  const filled = Math.ceil((format.directoryEntries * DIRECTORY_ENTRY_SIZE) / format.blockSize);
  return format.foreign?.diskdef.directoryBlocks ?? filled;
}

/** The room for files on an empty disk. */
export function capacityOf(format: Format): number {
  return (format.blocks - directoryBlocks(format)) * format.blockSize;
}
