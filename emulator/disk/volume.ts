/** The data area of a disk as the file system sees it: 128-byte records, counted from the start of the directory. */
import { isFiller } from './fillers';
import type { ForeignLayout } from './foreign/diskdef';
import { type Format, firstSectorOf, placeOf, RECORD_SIZE } from './formats';
import { cylinderStep, findSector } from './geometry';
import { type Medium, type Track, trackAt, withTrack } from './medium';
import { type FoundSector, isSound, withSectorData } from './sectors';

/** Reads one record; null where it is missing, fails its CRC or holds an imaging tool's filler. */
export type RecordReader = (record: number) => Uint8Array | null;

export interface RecordAddress {
  readonly logicalTrack: number;
  readonly number: number;
  /** Of the record within its sector. */
  readonly offset: number;
}

/** The nth track that the file system uses, as a logical track. */
function trackInUse({ sideOrder, geometry: { sides, cylinders } }: ForeignLayout, nth: number): number {
  if (sides === 1 || sideOrder === 'alt' || nth >= 2 * cylinders) return nth;
  if (nth < cylinders) return 2 * nth;
  return 2 * (sideOrder === 'outout' ? nth - cylinders : 2 * cylinders - 1 - nth) + 1;
}

function foreignAddressOf(layout: ForeignLayout, record: number): RecordAddress {
  const { sectors, sectorSize, bootSectors, skewTable } = layout.diskdef;
  const sector = bootSectors + Math.floor((record * RECORD_SIZE) / sectorSize);
  const skewed = sector - (sector % sectors) + skewTable[sector % sectors];
  const position = layout.origin + skewed * sectorSize + ((record * RECORD_SIZE) % sectorSize);
  const { geometry } = layout;
  const physical = Math.floor(position / geometry.sectorSize);
  const logicalTrack = trackInUse(layout, Math.floor(physical / geometry.sectors));
  const number = firstSectorOf(geometry, logicalTrack) + (physical % geometry.sectors);
  return { logicalTrack, number, offset: position % geometry.sectorSize };
}

export function addressOf(format: Format, record: number): RecordAddress {
  if (format.foreign) return foreignAddressOf(format.foreign, record);
  const sector = Math.floor((record * RECORD_SIZE) / format.sectorSize);
  return {
    logicalTrack: format.systemTracks + Math.floor(sector / format.sectors),
    number: format.sectorOrder[sector % format.sectors],
    offset: (record * RECORD_SIZE) % format.sectorSize,
  };
}

interface Location {
  readonly cylinder: number;
  readonly side: number;
  readonly track: Track;
  readonly sector: FoundSector;
  readonly offset: number;
}

/** Writes replace `medium`; the medium that was passed in stays as it is. */
export class Volume {
  private readonly step: number;

  constructor(
    public medium: Medium,
    readonly format: Format,
  ) {
    this.step = cylinderStep(medium);
  }

  readonly read: RecordReader = (record) => {
    const found = this.locate(record);
    if (!found || !isSound(found.sector)) return null;
    const bytes = found.sector.data.subarray(found.offset, found.offset + RECORD_SIZE);
    return isFiller(bytes) ? null : bytes;
  };

  /** Like `read`, but gives the bytes of a sector with a bad CRC, and fillers, too. */
  readonly salvage: RecordReader = (record) => {
    const found = this.locate(record);
    return found?.sector.data?.subarray(found.offset, found.offset + RECORD_SIZE) ?? null;
  };

  /** Writes whole records, starting at `record`. All of them must be readable. */
  write(record: number, bytes: Uint8Array): void {
    for (let done = 0; done < bytes.length; ) {
      const found = this.locate(record + done / RECORD_SIZE);
      if (!found || !isSound(found.sector)) throw new RangeError(`Record ${record} cannot be written`);
      const data = found.sector.data.slice();
      const part = bytes.subarray(done, done + data.length - found.offset);
      data.set(part, found.offset);
      this.medium = withTrack(this.medium, found.cylinder, found.side, withSectorData(found.track, found.sector, data));
      done += part.length;
    }
  }

  private locate(record: number): Location | null {
    const { logicalTrack, number, offset } = addressOf(this.format, record);
    const { cylinder, side } = placeOf(this.format, logicalTrack);
    const track = trackAt(this.medium, cylinder * this.step, side);
    const { sectorSize } = this.format.foreign?.geometry ?? this.format;
    const sector = offset + RECORD_SIZE > sectorSize ? null : findSector(track, cylinder, number, sectorSize);
    return track && sector && { cylinder: cylinder * this.step, side, track, sector, offset };
  }
}
