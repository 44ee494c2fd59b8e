/** Lays a definition onto tracks: those that a medium has, or those that a raw image may stand for. */
import { mostly } from '../containers/container';
import { MAX_IMAGE_BYTES } from '../containers/wrappers';
import { bytesBefore, type Format, type Geometry, layoutOf, placeOf, type TrackLayout } from '../formats';
import { cylinderStep, MAX_SPARE_CYLINDERS } from '../geometry';
import { type Encoding, type Medium, nominalTrackLength, trackAt } from '../medium';
import { MAX_SECTORS, readSectors } from '../sectors';
import { sectorLength } from '../track-layout';
import { blocksOf, type Diskdef, type ForeignLayout } from './diskdef';

export type ForeignFormat = Format & { readonly foreign: ForeignLayout };

const trackBytes = ({ sectors, sectorSize }: TrackLayout): number => sectors * sectorSize;

function formatFrom(foreign: ForeignLayout): ForeignFormat {
  const { diskdef, geometry } = foreign;
  const { name, sectors, sectorSize, bootSectors, blockSize, directoryEntries, skewTable } = diskdef;
  return {
    ...geometry,
    id: name,
    sectors,
    sectorSize,
    systemTracks: Math.floor(bootSectors / sectors),
    blockSize,
    blocks: blocksOf(diskdef),
    directoryEntries,
    sectorOrder: skewTable.map((place) => place + 1),
    foreign,
  };
}

interface TrackShape extends TrackLayout {
  readonly encoding: Encoding;
  readonly first: number;
}

function shapeAt(medium: Medium, cylinder: number, side: number): TrackShape | null {
  const track = trackAt(medium, cylinder, side);
  const sectors = readSectors(track).filter(({ badIdCrc }) => !badIdCrc);
  if (!track || sectors.length === 0) return null;
  const numbers = sectors.map(({ number }) => number);
  const first = Math.min(...numbers);
  const sectorSize = sectorLength(sectors[0].sizeCode);
  return { encoding: track.encoding, sectorSize, sectors: Math.max(...numbers) - first + 1, first };
}

function commonest(shapes: readonly (TrackShape | null)[]): TrackShape | undefined {
  const keyOf = (shape: TrackShape | null): string => JSON.stringify(shape);
  const counts = new Map<string, number>();
  for (const shape of shapes) counts.set(keyOf(shape), (counts.get(keyOf(shape)) ?? 0) + 1);
  const countOf = (shape: TrackShape): number => counts.get(keyOf(shape)) ?? 0;
  return shapes.filter((shape) => shape !== null).sort((a, b) => countOf(b) - countOf(a))[0];
}

/** No system has more tracks of another layout at its start. */
const MAX_LEADING_TRACKS = 4;

/** The layout of most tracks, with two sides if both have it. Null for an unformatted disk. */
export function prevailingGeometry(medium: Medium): Geometry | null {
  const step = cylinderStep(medium);
  const [fronts, backs] = [0, 1].map((side) =>
    Array.from({ length: Math.ceil(medium.cylinders / step) }, (_, i) => shapeAt(medium, i * step, side)),
  );
  const [front, back] = [commonest(fronts), commonest(backs)];
  if (!front || front.sectors > MAX_SECTORS) return null;
  const isAlike = (shape: TrackShape | null): boolean =>
    shape?.sectorSize === front.sectorSize && shape.encoding === front.encoding;
  const cylinders = fronts.map(isAlike).lastIndexOf(true) + 1;
  const { first, ...layout } = front;
  const sides = back?.sectors === front.sectors && mostly(backs.slice(0, cylinders), isAlike) ? 2 : 1;
  const firstSectors = [first, back?.first ?? first] as const;
  return { ...layout, size: medium.size, cylinders, sides, firstSectors, leadingTracks: [], systemTracks: 0 };
}

function leadingTracksOf(medium: Medium, geometry: Geometry): TrackLayout[] {
  const step = cylinderStep(medium);
  const layouts = Array.from({ length: MAX_LEADING_TRACKS }, (_, track): TrackLayout => {
    const { cylinder, side } = placeOf(geometry, track);
    const shape = shapeAt(medium, cylinder * step, side);
    return shape && shape.sectorSize !== geometry.sectorSize ? shape : geometry;
  });
  return layouts
    .slice(0, layouts.map((layout) => layout !== geometry).lastIndexOf(true) + 1)
    .map(({ sectors, sectorSize, encoding }) => ({ sectors, sectorSize, encoding }));
}

/** An offset counts the bytes that the first tracks really have; the definition's tracks are all of one size. */
function originOf(offset: number, geometry: Geometry): number {
  let track = 0;
  let rest = offset;
  for (; track < geometry.leadingTracks.length && rest >= trackBytes(layoutOf(geometry, track)); track++) {
    rest -= trackBytes(layoutOf(geometry, track));
  }
  return track * trackBytes(geometry) + rest;
}

/** Imaging may stop short of the last tracks, if they were never formatted or could not be read. */
const MISSING_CYLINDERS = 3;

/** `found` is the medium's prevailing geometry. The second side is used only if the tracks need it. */
export function formatOnMedium(diskdef: Diskdef, medium: Medium, found: Geometry): ForeignFormat {
  const needed = Math.ceil((diskdef.tracks * trackBytes(diskdef)) / trackBytes(found));
  const sides = needed > found.cylinders + MAX_SPARE_CYLINDERS ? found.sides : 1;
  const regular: Geometry = { ...found, sides, cylinders: Math.ceil(needed / sides) };
  const geometry = { ...regular, leadingTracks: leadingTracksOf(medium, regular) };
  const origin = originOf(diskdef.offset, geometry);
  return formatFrom({ diskdef, geometry, origin, sideOrder: diskdef.sideOrder ?? 'alt' });
}

/** Whether the definition has the medium's sectors: a track of it is one side of a cylinder, or both. */
export function hasSectorsOf({ foreign: { diskdef, geometry } }: ForeignFormat): boolean {
  return (
    diskdef.sectorSize === geometry.sectorSize &&
    [geometry.sectors, geometry.sides * geometry.sectors].includes(diskdef.sectors)
  );
}

export function hasCylindersOf({ cylinders }: Format, found: Geometry): boolean {
  return found.cylinders >= cylinders - MISSING_CYLINDERS && found.cylinders <= cylinders + MAX_SPARE_CYLINDERS;
}

/** The share of a track's bytes that sectors can fill. */
const USABLE = 0.99;
const MAX_FLOPPY_CYLINDERS = 86;

/** The floppy disk that has the definition's tracks, or null if none could. */
function floppyFor(diskdef: Diskdef): Geometry | null {
  const { physical, sectorSize, sideOrder } = diskdef;
  const sectors = physical?.sectors ?? diskdef.sectors;
  const tracks = (diskdef.tracks * diskdef.sectors) / sectors;
  const sides = physical?.sides ?? (tracks > MAX_FLOPPY_CYLINDERS || (sideOrder && sideOrder !== 'alt') ? 2 : 1);
  const cylinders = Math.ceil(tracks / sides);
  const fits = (size: Geometry['size'], encoding: Encoding): boolean =>
    sectors * sectorSize <= USABLE * nominalTrackLength(size, encoding);
  if (cylinders > MAX_FLOPPY_CYLINDERS || sectors > MAX_SECTORS || !fits('8', 'mfm')) return null;
  const size = cylinders === 77 || !fits('5.25', 'mfm') ? '8' : '5.25';
  const encoding = fits(size, 'fm') ? 'fm' : 'mfm';
  return { size, encoding, cylinders, sides, sectors, sectorSize, leadingTracks: [], systemTracks: 0, ...physical };
}

/** Tracks that only carry the bytes of a hard disk, as far as an image may reach. */
function carrierFor(diskdef: Diskdef): Geometry {
  const layout = { sectors: 16, sectorSize: 1024 };
  const cylinderBytes = 2 * trackBytes(layout);
  const bytes = Math.min(diskdef.tracks * trackBytes(diskdef), MAX_IMAGE_BYTES);
  const cylinders = Math.ceil(bytes / cylinderBytes);
  return { ...layout, size: '8', encoding: 'mfm', cylinders, sides: 2, leadingTracks: [], systemTracks: 0 };
}

export function isFloppy({ foreign }: Format): boolean {
  return !foreign || floppyFor(foreign.diskdef) !== null;
}

/**
 * For a raw image, without its offset. Where the sides do not alternate there are two: cpmtools takes the tracks to
 * stand in the order of their use, and imaging tools write them by cylinders.
 */
export function formatsOfRaw(diskdef: Diskdef): ForeignFormat[] {
  const floppy = floppyFor(diskdef);
  const geometry = floppy ?? carrierFor(diskdef);
  const sideOrders = new Set(['alt', (floppy && diskdef.sideOrder) ?? 'alt'] as const);
  return [...sideOrders].map((sideOrder) => formatFrom({ diskdef, geometry, origin: 0, sideOrder }));
}

/** The length of a whole raw image, without its offset. */
export function rawLengthOf(format: ForeignFormat): number {
  const { diskdef, geometry } = format.foreign;
  return geometry.leadingTracks.length > 0 ? bytesBefore(geometry) : diskdef.tracks * trackBytes(diskdef);
}
