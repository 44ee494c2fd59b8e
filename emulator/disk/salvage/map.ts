/** Every sector of a disk, with what it is used for and what is wrong with it. Needs no file system. */
import { isFilledWith } from '../bytes';
import { placesOf } from '../containers/container';
import { fullName } from '../directory';
import { isDataBlock, recordsPerBlock } from '../entries';
import { type Format, type Geometry, placeOf } from '../formats';
import { cylinderStep, findSector } from '../geometry';
import { type Medium, trackAt } from '../medium';
import { type FoundSector, readSectors, type Sector } from '../sectors';
import { faultOf, type SectorFault, survey } from '../survey';
import { sectorLength } from '../track-layout';
import { addressOf } from '../volume';
import { DeletedFiles } from './deleted';
import { usedBlocks } from './slots';

/**
 * `leftover` is free but holds data that no entry names. `data` and `blank` are outside any file system that we know:
 * on a foreign disk, on spare tracks, or behind the last block.
 */
export type SectorUse = 'system' | 'directory' | 'file' | 'shared' | 'deleted' | 'leftover' | 'free' | 'data' | 'blank';

export interface MapSector {
  readonly number: number;
  /** In bytes; 0 for a missing sector. */
  readonly size: number;
  readonly use: SectorUse;
  readonly fault: SectorFault['fault'] | null;
  readonly block: number | null;
  /** The full names of the live files that have the block or, for `deleted`, the names of the deleted ones. */
  readonly files: readonly string[];
}

export interface MapTrack {
  /** Where it lies in the image, whatever its ID fields say. */
  readonly cylinder: number;
  readonly side: number;
  /** By number; one that is on the track twice is here twice. None if it is unformatted. */
  readonly sectors: readonly MapSector[];
}

type Role = Pick<MapSector, 'use' | 'block' | 'files'>;

function sectorsByNumber(medium: Medium, cylinder: number, side: number): FoundSector[] {
  return [...readSectors(trackAt(medium, cylinder, side))].sort((a, b) => a.number - b.number);
}

/** The sectors of this number on a track, in the order of the map. Usually one. */
export function sectorsAt(medium: Medium, cylinder: number, side: number, number: number): Sector[] {
  return sectorsByNumber(medium, cylinder, side).filter((sector) => sector.number === number);
}

/** Another machine's definition may count other sectors and tracks than the disk has. */
function geometryOf(format: Format): Geometry {
  return format.foreign?.geometry ?? format;
}

function blockRoles(medium: Medium, format: Format): Role[] {
  const { directory, generations } = new DeletedFiles(medium, format);
  const [live, deleted] = [0, 1].map(() => Array.from({ length: format.blocks }, (): string[] => []));
  for (const file of directory.files) {
    for (const block of file.extents.flatMap(usedBlocks)) live[block]?.push(fullName(file));
  }
  for (const extent of generations.flatMap(({ extents }) => extents)) {
    for (const block of usedBlocks(extent)) deleted[block]?.push(extent.name);
  }
  return live.map((owners, block): Role => {
    if (!isDataBlock(format, block)) return { use: 'directory', block, files: [] };
    if (owners.length > 0) return { use: owners.length > 1 ? 'shared' : 'file', block, files: [...new Set(owners)] };
    return { use: deleted[block].length > 0 ? 'deleted' : 'free', block, files: [...new Set(deleted[block])] };
  });
}

/** What the file system expects on each track, by its index in `Medium.tracks` and by sector number. */
function expectedSectors(medium: Medium, format: Format): Map<number, Map<number, Role & { found: Sector | null }>> {
  const step = cylinderStep(medium);
  const roles = blockRoles(medium, format);
  const tracks = new Map<number, Map<number, Role & { found: Sector | null }>>();
  for (let record = 0; record < format.blocks * recordsPerBlock(format); record++) {
    const { logicalTrack, number, offset } = addressOf(format, record);
    if (offset > 0) continue;
    const { cylinder, side } = placeOf(format, logicalTrack);
    const found = findSector(trackAt(medium, cylinder * step, side), cylinder, number, geometryOf(format).sectorSize);
    const index = 2 * cylinder * step + side;
    const role = roles[Math.floor(record / recordsPerBlock(format))];
    tracks.set(index, (tracks.get(index) ?? new Map()).set(number, { ...role, found }));
  }
  return tracks;
}

export function mapDisk(medium: Medium, format: Format | null): MapTrack[] {
  const step = cylinderStep(medium);
  const expected = format && expectedSectors(medium, format);
  const geometry = format && geometryOf(format);
  const firstTrack = format ? addressOf(format, 0).logicalTrack : 0;
  const systemTracks = Array.from({ length: firstTrack }, (_, track) => format && placeOf(format, track));
  const missing = survey(medium).faults.filter(({ fault }) => fault === 'missing');
  // An image that was cut short has fewer tracks than its file system.
  const cylinders = Math.max(medium.cylinders, geometry ? (geometry.cylinders - 1) * step + 1 : 0);
  const sides = geometry?.sides === 2 ? 2 : medium.sides;
  return placesOf({ ...medium, cylinders, sides })
    .filter(({ cylinder, track }) => cylinder % step === 0 || readSectors(track).length > 0)
    .map(({ cylinder, side }) => {
      const roles = expected?.get(2 * cylinder + side);
      const isSystem = systemTracks.some((place) => place && place.cylinder * step === cylinder && place.side === side);
      const outside = (hasData: boolean): Role => ({
        use: isSystem ? 'system' : hasData ? 'data' : 'blank',
        block: null,
        files: [],
      });
      const present = sectorsByNumber(medium, cylinder, side).map((sector): MapSector => {
        const { number, data, sizeCode } = sector;
        const hasData = data !== null && !isFilledWith(data, data[0]);
        const role = roles?.get(number);
        const isInUse = role && (role.found === sector || (!role.found && sector.badIdCrc));
        const { use, block, files } = isInUse ? role : outside(hasData);
        const fault = faultOf(sector);
        const isLeftover = use === 'free' && hasData && fault !== 'filler for unread data';
        return { number, size: sectorLength(sizeCode), use: isLeftover ? 'leftover' : use, fault, block, files };
      });
      const lacking = [
        ...[...(roles?.keys() ?? [])].filter((number) => !present.some((s) => s.number === number && s.block !== null)),
        ...missing.filter((each) => each.cylinder === cylinder && each.side === side).map(({ sector }) => sector),
      ];
      const absent = [...new Set(lacking)].map((number): MapSector => {
        const { use, block, files } = roles?.get(number) ?? outside(false);
        return { number, size: 0, use, fault: 'missing', block, files };
      });
      return { cylinder, side, sectors: [...present, ...absent].sort((a, b) => a.number - b.number) };
    });
}
