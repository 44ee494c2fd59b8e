/**
 * Raw images: the sectors and nothing else, by logical track and number, each track at its true size. This file has
 * their layouts, and makes a medium of the bytes and bytes of a medium. `raw.ts` finds out which layout an image has.
 */
import { UserError } from '../../errors';
import { concatBytes } from '../bytes';
import {
  ALL_FORMATS,
  bootTrackOf,
  bytesBefore,
  EMPTY,
  FORMATS,
  type Format,
  firstSectorOf,
  type Geometry,
  layoutOf,
  placeOf,
  TRACK_16X256,
  type TrackLayout,
} from '../formats';
import { buildMedium, cylinderStep, findSector, fitsGeometry, hasLayout } from '../geometry';
import { type Medium, trackAt } from '../medium';
import type { Original } from './container';

/** What a raw image has besides the tracks of one of our formats. A write keeps it. */
export interface RawLayout {
  /** The bytes before the first track and behind the last. */
  readonly header: Uint8Array;
  readonly trailer: Uint8Array;
  readonly spareCylinders: number;
  /** For another machine's disk: its tracks, and how many of their bytes the image has room for. */
  readonly foreign?: { readonly geometry: Geometry; readonly length: number };
}

export const PLAIN_LAYOUT: RawLayout = { header: new Uint8Array(), trailer: new Uint8Array(), spareCylinders: 0 };

export interface RawOriginal extends Original {
  readonly rawLayout?: RawLayout;
}

/** The format with each kind of system tracks that has been seen on it, its own first. */
export function variantsOf(format: Format): Format[] {
  const leading = (layout: TrackLayout): TrackLayout[][] =>
    Array.from({ length: format.systemTracks + 1 }, (_, count) => new Array<TrackLayout>(count).fill(layout));
  const scpx = format.id === '5-780k' ? [[TRACK_16X256, TRACK_16X256]] : [];
  const variants = [format.leadingTracks, ...leading(bootTrackOf(format)), ...scpx].map((leadingTracks) => ({
    ...format,
    leadingTracks,
  }));
  return variants.filter((variant, i) => variants.findIndex((v) => bytesBefore(v) === bytesBefore(variant)) === i);
}

export const VARIANTS = ALL_FORMATS.flatMap(variantsOf);

/** 360K, 720K and 1.2M. Many other machines' CP/M disks look like these, and guest programs can read them. */
export const PC_GEOMETRIES: readonly Geometry[] = [
  { size: '5.25' as const, cylinders: 40, sectors: 9 },
  { size: '5.25' as const, cylinders: 80, sectors: 9 },
  { size: '8' as const, cylinders: 80, sectors: 15 },
].map((shape) => ({
  ...shape,
  encoding: 'mfm',
  sides: 2,
  sectorSize: 512,
  leadingTracks: [],
  systemTracks: 0,
  interleave: 1,
}));

export function hasRawLength(bytes: Uint8Array): boolean {
  return [...VARIANTS, ...PC_GEOMETRIES].some((geometry) => bytesBefore(geometry) === bytes.length);
}

export function cylinderBytes({ sides, sectors, sectorSize }: Geometry): number {
  return sides * sectors * sectorSize;
}

export function sectorStart(geometry: Geometry, logicalTrack: number, number: number): number {
  const trackStart = bytesBefore(geometry, logicalTrack);
  return trackStart + (number - firstSectorOf(geometry, logicalTrack)) * layoutOf(geometry, logicalTrack).sectorSize;
}

/** Sectors past the end of the bytes are empty, or with `leaveOut` missing. */
export function rawMedium(bytes: Uint8Array, geometry: Geometry, leaveOut = false): Medium {
  let position = 0;
  return buildMedium(geometry, (_track, _number, length) => {
    const data = bytes.subarray(position, position + length);
    position += length;
    if (data.length === length) return data;
    return leaveOut ? null : concatBytes([data, new Uint8Array(length - data.length).fill(EMPTY)]);
  });
}

export function withSpareCylinders(geometry: Geometry, spareCylinders: number): Geometry {
  return { ...geometry, cylinders: geometry.cylinders + spareCylinders };
}

/** The layout in which a raw image holds most of the medium. */
function rawGeometry(medium: Medium, layout: RawLayout): Geometry {
  if (layout.foreign) return layout.foreign.geometry;
  const step = cylinderStep(medium);
  const mismatchedTracks = (geometry: Geometry): number =>
    Array.from({ length: FORMATS['5-780k'].systemTracks }).filter((_, track) => {
      const { cylinder, side } = placeOf(geometry, track);
      return !hasLayout(trackAt(medium, cylinder * step, side), layoutOf(geometry, track));
    }).length;
  const [geometry] = [...VARIANTS, ...PC_GEOMETRIES]
    .filter((candidate) => fitsGeometry(medium, candidate))
    .sort((a, b) => mismatchedTracks(a) - mismatchedTracks(b));
  if (geometry) return withSpareCylinders(geometry, layout.spareCylinders);
  throw new UserError({
    en: 'A raw image cannot hold this disk: it is unformatted or in no known format. Save it as .hfe or .imd.',
    de: 'Ein Rohabbild kann diese Diskette nicht aufnehmen: Sie ist unformatiert oder hat kein bekanntes Format. Speichern Sie sie als .hfe oder .imd.',
  });
}

/** Missing sectors are written as empty ones. */
export function writeRaw(medium: Medium, original?: RawOriginal): Uint8Array {
  const layout = original?.rawLayout ?? PLAIN_LAYOUT;
  const geometry = rawGeometry(medium, layout);
  const step = cylinderStep(medium);
  const bytes = new Uint8Array(bytesBefore(geometry)).fill(EMPTY);
  for (let logicalTrack = 0; logicalTrack < geometry.cylinders * geometry.sides; logicalTrack++) {
    const { cylinder, side } = placeOf(geometry, logicalTrack);
    const { sectors, sectorSize } = layoutOf(geometry, logicalTrack);
    const first = firstSectorOf(geometry, logicalTrack);
    for (let number = first; number < first + sectors; number++) {
      const data = findSector(trackAt(medium, cylinder * step, side), cylinder, number, sectorSize)?.data;
      if (data) bytes.set(data, sectorStart(geometry, logicalTrack, number));
    }
  }
  return concatBytes([layout.header, bytes.subarray(0, layout.foreign?.length), layout.trailer]);
}

/** Reads back what `writeRaw` made of the medium. */
export function writtenMedium(bytes: Uint8Array, medium: Medium, original?: RawOriginal): Medium {
  const layout = original?.rawLayout ?? PLAIN_LAYOUT;
  const tracks = bytes.subarray(layout.header.length, bytes.length - layout.trailer.length);
  return rawMedium(tracks, rawGeometry(medium, layout));
}
