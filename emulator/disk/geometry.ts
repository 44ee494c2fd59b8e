/** Media laid out in a regular geometry: making them, finding their sectors, and telling whether one fits. */
import {
  EMPTY,
  encodingOf,
  type Format,
  firstSectorOf,
  type Geometry,
  layoutOf,
  placeOf,
  TRACK_26X128,
  type TrackLayout,
} from './formats';
import { blankMedium, type Medium, nominalTrackLength, type Track, tpiOf, trackAt } from './medium';
import { buildTrack, type FoundSector, interleaved, isSound, readSectors, type Sector } from './sectors';
import { sectorLength } from './track-layout';

/** "S". CP/A knows system tracks by their first byte, and the boot PROM passes over a disk without "SYL". */
export const SYSTEM_TRACK_FILLER = 0x53;

/** Drives step a little beyond the last cylinder, and imaging tools follow them. */
export const MAX_SPARE_CYLINDERS = 6;

/** By sector size. Twice the bytes pass the head in the same time. */
const DOUBLE_DENSITY_INTERLEAVE: Readonly<Record<number, number>> = { 128: 9, 256: 7, 512: 7, 1024: 6 };

/**
 * Of data tracks, as FORMAT lays them: the BIOS needs the time of three sectors before it can write the next, and more
 * on 8" in MFM. 26 x 128 has its skew in the file system instead.
 */
export function usualInterleave({ sectors, sectorSize }: TrackLayout): number {
  if (sectors === TRACK_26X128.sectors && sectorSize === TRACK_26X128.sectorSize) return 1;
  const isDoubleDensity = sectors > TRACK_26X128.sectors || sectors * sectorSize > nominalTrackLength('5.25', 'mfm');
  return isDoubleDensity ? (DOUBLE_DENSITY_INTERLEAVE[sectorSize] ?? 1) : Math.min(4, sectors - 1);
}

/**
 * A formatted medium. `content` is asked for each sector, by logical track and then by number;
 * null leaves the sector out, and a track without sectors stays unformatted.
 */
export function buildMedium(
  geometry: Geometry,
  content: (logicalTrack: number, number: number, length: number) => Uint8Array | null,
): Medium {
  const blank = blankMedium(geometry.size, geometry.cylinders, geometry.sides);
  const tracks = [...blank.tracks];
  for (let track = 0; track < geometry.cylinders * geometry.sides; track++) {
    const { cylinder, side } = placeOf(geometry, track);
    const { sectors: count, sectorSize } = layoutOf(geometry, track);
    const sizeCode = Math.log2(sectorSize / sectorLength(0));
    const first = firstSectorOf(geometry, track);
    const contents: (Uint8Array | null)[] = [];
    for (let index = 0; index < count; index++) contents.push(content(track, first + index, sectorSize));
    // The boot PROM reads system tracks in one go.
    const interleave =
      track < geometry.systemTracks ? 1 : (geometry.interleave ?? usualInterleave(layoutOf(geometry, track)));
    const sectors = interleaved(count, interleave)
      .map((index): Sector => ({ cylinder, side, number: first + index, sizeCode, data: contents[index] }))
      .filter(({ data }) => data !== null);
    if (sectors.length > 0)
      tracks[2 * cylinder + side] = buildTrack(geometry.size, encodingOf(geometry, track), sectors);
  }
  return { ...blank, tracks };
}

function formatAnew(format: Format): Medium {
  const empty = new Uint8Array(format.sectorSize).fill(EMPTY);
  const system = new Uint8Array(format.sectorSize).fill(SYSTEM_TRACK_FILLER);
  return buildMedium(format, (track) => (track < format.systemTracks ? system : empty));
}

const formattedMedia = new WeakMap<Format, Medium>();

/** An empty disk. System tracks, where the format has them, are marked as such but do not boot. */
export function formattedMedium(format: Format): Medium {
  const medium = formattedMedia.get(format) ?? formatAnew(format);
  formattedMedia.set(format, medium);
  // A disk is told from another by its identity.
  return { ...medium };
}

/** 2 for a 40-track disk that was written or imaged on every other cylinder of an 80-track drive, else 1. */
export function cylinderStep(medium: Medium): 1 | 2 {
  if (medium.tpi !== 96) return 1;
  const doubleStepped = [2, 4, 6, 8, 10].filter((cylinder) =>
    readSectors(trackAt(medium, cylinder, 0)).some((sector) => !sector.badIdCrc && 2 * sector.cylinder === cylinder),
  );
  return doubleStepped.length >= 3 ? 2 : 1;
}

/** The sector that a driver would take: its ID is readable and names this cylinder. A sound copy comes first. */
export function findSector(track: Track | null, cylinder: number, number: number, length: number): FoundSector | null {
  let first: FoundSector | null = null;
  for (const sector of readSectors(track)) {
    if (sector.number !== number || sector.cylinder !== cylinder) continue;
    if (sectorLength(sector.sizeCode) !== length || sector.badIdCrc) continue;
    if (isSound(sector)) return sector;
    first ??= sector;
  }
  return first;
}

/** Whether most sectors of the layout are on the track, and none beyond it. */
export function hasLayout(track: Track | null, { sectors, sectorSize, encoding }: TrackLayout): boolean {
  if (encoding && track?.encoding !== encoding) return false;
  let found = 0;
  for (const { badIdCrc, sizeCode, number } of readSectors(track)) {
    if (badIdCrc || sectorLength(sizeCode) !== sectorSize) continue;
    if (number < 1 || number > sectors) return false;
    found++;
  }
  return 2 * found > sectors;
}

/** Whether the medium is of this kind, judged by most of its formatted tracks. Leading tracks are not told apart. */
export function fitsGeometry(medium: Medium, geometry: Geometry): boolean {
  if (medium.size !== geometry.size) return false;
  const step = cylinderStep(medium);
  const { cylinders, sectors, sectorSize, encoding } = geometry;
  if (medium.tpi !== tpiOf(geometry.size, cylinders) * step) return false;
  const layout = { sectors, sectorSize, encoding };
  const sideFits = (side: number): boolean => {
    let [formatted, fitting] = [0, 0];
    // Without its last sector anywhere, the disk has shorter tracks rather than damaged ones.
    let hasLast = false;
    for (let cylinder = 0; cylinder < cylinders * step; cylinder += step) {
      if (readSectors(trackAt(medium, cylinder, 0)).length === 0) continue;
      formatted++;
      const track = trackAt(medium, cylinder, side);
      if (!hasLayout(track, layout)) continue;
      fitting++;
      hasLast ||= readSectors(track).some(({ number }) => number === sectors);
    }
    return hasLast && 2 * fitting > formatted;
  };
  return sideFits(0) && sideFits(1) === (geometry.sides === 2);
}
