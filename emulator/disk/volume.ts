/** The data area of a disk as the file system sees it: 128-byte records, counted from the start of the directory. */
import { type Message, UserError } from '../errors';
import { isFiller } from './fillers';
import type { ForeignLayout } from './foreign/diskdef';
import { type Format, firstSectorOf, placeOf, RECORD_SIZE } from './formats';
import { cylinderStep, findSector } from './geometry';
import { type Medium, type Track, trackAt, withTrack } from './medium';
import { type FoundSector, isSound, readSectors, withSectorsWritten } from './sectors';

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
  /** The records in the sector: from `first`, and before `end`. */
  readonly first: number;
  readonly end: number;
  /** Of the first within the sector. */
  readonly offset: number;
}

const OVERLAPPING_SECTORS: Message = {
  en: 'Its sectors overlap, so that writing one would destroy another. Copy the files to a new disk.',
  de: 'Die Sektoren überlappen sich; wer einen schreibt, zerstört einen anderen. Kopieren Sie die Dateien auf eine neue Diskette.',
};

const offsetIn = ({ first, offset }: Location, record: number): number => offset + (record - first) * RECORD_SIZE;
const soundSectorsOn = (track: Track): number => readSectors(track).filter(isSound).length;

/** Writes replace `medium`; the medium that was passed in stays as it is. */
export class Volume {
  private readonly step: number;
  private current: Medium;
  private lastFound: Location | null = null;

  constructor(
    medium: Medium,
    readonly format: Format,
  ) {
    this.current = medium;
    this.step = cylinderStep(medium);
  }

  get medium(): Medium {
    return this.current;
  }

  readonly read: RecordReader = (record) => {
    const found = this.locate(record);
    const bytes = found && isSound(found.sector) ? this.salvage(record) : null;
    return bytes && isFiller(bytes) ? null : bytes;
  };

  /** Like `read`, but gives the bytes of a sector with a bad CRC, and fillers, too. */
  readonly salvage: RecordReader = (record) => {
    const found = this.locate(record);
    if (!found?.sector.data) return null;
    const { data } = found.sector;
    const start = offsetIn(found, record);
    return data.length === RECORD_SIZE ? data : data.subarray(start, start + RECORD_SIZE);
  };

  /** Writes whole records, starting at `record`. All of them must be readable. */
  write(record: number, bytes: Uint8Array): void {
    // By place, since one track may stand in several.
    const writes = new Map<number, { place: Location; sectors: Map<FoundSector, Uint8Array> }>();
    for (let done = 0; done < bytes.length; ) {
      const number = record + done / RECORD_SIZE;
      const found = this.locate(number);
      if (!found || !isSound(found.sector)) throw new RangeError(`Record ${record} cannot be written`);
      const { cylinder, side, sector, end } = found;
      const onTrack = writes.get(2 * cylinder + side) ?? { place: found, sectors: new Map<FoundSector, Uint8Array>() };
      const part = bytes.subarray(done, done + (end - number) * RECORD_SIZE);
      const data =
        part.length === found.sector.data.length ? part : (onTrack.sectors.get(sector) ?? found.sector.data).slice();
      if (data !== part) data.set(part, offsetIn(found, number));
      writes.set(2 * cylinder + side, onTrack);
      onTrack.sectors.set(sector, data);
      done += part.length;
    }
    this.lastFound = null;
    for (const { place, sectors } of writes.values()) {
      const { cylinder, side, track } = place;
      const written = withSectorsWritten(track, sectors);
      if (soundSectorsOn(written) < soundSectorsOn(track)) throw new UserError(OVERLAPPING_SECTORS);
      this.current = withTrack(this.current, cylinder, side, written);
    }
  }

  private locate(record: number): Location | null {
    const { lastFound, format } = this;
    if (lastFound && record >= lastFound.first && record < lastFound.end) return lastFound;
    const { logicalTrack, number, offset } = addressOf(format, record);
    const { cylinder, side } = placeOf(format, logicalTrack);
    const track = trackAt(this.current, cylinder * this.step, side);
    const { sectorSize } = format.foreign?.geometry ?? format;
    const sector = offset + RECORD_SIZE > sectorSize ? null : findSector(track, cylinder, number, sectorSize);
    if (!track || !sector) return null;
    // The sectors that another machine's definition skews may be smaller than those on the disk, or lie across them.
    const skewed = format.foreign?.diskdef.sectorSize ?? sectorSize;
    const room = Math.min(sectorSize - offset, skewed - ((record * RECORD_SIZE) % skewed));
    const end = record + Math.max(1, Math.floor(room / RECORD_SIZE));
    this.lastFound = { cylinder: cylinder * this.step, side, track, sector, first: record, end, offset };
    return this.lastFound;
  }
}
