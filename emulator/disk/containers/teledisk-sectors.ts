/**
 * Teledisk stores what the PC's controller met: a sector twice, or data whose ID it missed, as a rule that of the first
 * sector behind the index hole. This makes of those records the sectors that the disk had.
 */
import type { Message } from '../../errors';
import { isFilledWith, sameBytes } from '../bytes';
import { isSound, type Sector } from '../sectors';

export interface SectorRecord extends Sector {
  readonly isDuplicate: boolean;
  /** With a number from 100 up, its ID is Teledisk's invention. */
  readonly hasNoId: boolean;
}

export interface ResolvedTrack {
  readonly sectors: readonly Sector[];
  /** Data that is in no sector. */
  readonly strays: readonly Uint8Array[];
}

const FIRST_INVENTED_NUMBER = 100;

function plain({ cylinder, side, number, sizeCode, data, deleted, badDataCrc }: SectorRecord): Sector {
  return { cylinder, side, number, sizeCode, data, deleted, badDataCrc };
}

const sameData = (a: Sector, b: Sector): boolean => a.data !== null && b.data !== null && sameBytes(a.data, b.data);
const worth = (sector: Sector): number => Number(sector.data !== null) + Number(isSound(sector));

export class TelediskSectors {
  private placed = 0;
  private mended = 0;
  /** By size code: how many tracks have each sector number. */
  private readonly numbers = new Map<number, Map<number, number>>();

  /** `tracks` are all of the disk's, which tell how its sectors are numbered. */
  constructor(tracks: readonly (readonly SectorRecord[])[]) {
    for (const { sizeCode, number } of tracks.flat().filter(({ hasNoId }) => !hasNoId)) {
      const counts = this.numbers.get(sizeCode) ?? new Map<number, number>();
      this.numbers.set(sizeCode, counts.set(number, (counts.get(number) ?? 0) + 1));
    }
  }

  get notes(): Message[] {
    const placed = {
      en: `Sectors that Teledisk stored without their ID: ${this.placed}. Each is taken for the one that its track lacks.`,
      de: `Sektoren, die Teledisk ohne Kennung gespeichert hat: ${this.placed}. Jeder gilt als der, der seiner Spur fehlt.`,
    };
    const mended = {
      en: `Sectors that were bad at first and good at a second reading: ${this.mended}. The good one is used.`,
      de: `Sektoren, die erst beim zweiten Lesen fehlerfrei waren: ${this.mended}. Es gilt die fehlerfreie Fassung.`,
    };
    return [...(this.placed > 0 ? [placed] : []), ...(this.mended > 0 ? [mended] : [])];
  }

  resolve(records: readonly SectorRecord[]): ResolvedTrack {
    const kept: SectorRecord[] = [];
    const strays: Uint8Array[] = [];
    for (const record of records) {
      const at = kept.findIndex((other) => isSameSector(other, record));
      if (at < 0) kept.push(record);
      else if (worth(record) > worth(kept[at])) {
        if (isSound(record)) this.mended++;
        kept[at] = record;
      } else if (isSound(record) && !sameData(record, kept[at])) strays.push(record.data);
    }
    const named = kept.filter(({ hasNoId }) => !hasNoId);
    const unnamed = kept.filter(({ hasNoId, data }) => hasNoId && data);
    const sectors = kept.flatMap((record) => {
      if (!record.hasNoId) return [plain(record)];
      const sector = record.data && this.identify(record, named, unnamed.length);
      if (sector) this.placed++;
      else if (record.data && !named.some((other) => sameData(other, record))) strays.push(record.data);
      return sector ? [sector] : [];
    });
    return { sectors, strays };
  }

  /** Null unless there is no doubt which sector it is. */
  private identify(record: SectorRecord, named: readonly Sector[], rivals: number): Sector | null {
    const { data, number, sizeCode } = record;
    const lacking = this.usualNumbers(sizeCode).filter((usual) => !named.some((other) => other.number === usual));
    if (number < FIRST_INVENTED_NUMBER && lacking.includes(number)) return plain(record);
    const isCopy = data && !isFilledWith(data, data[0]) && named.some((other) => sameData(other, record));
    const sibling = named.find((other) => other.sizeCode === sizeCode);
    if (isCopy) return null;
    if (lacking.length === 1 && rivals === 1 && sibling) {
      return { ...plain(record), cylinder: sibling.cylinder, side: sibling.side, number: lacking[0] };
    }
    return number < FIRST_INVENTED_NUMBER && !named.some((other) => other.number === number) ? plain(record) : null;
  }

  /** Those that are no rarity on the disk, and all between them. A numbering that seems to begin with 2 lacks its 1. */
  private usualNumbers(sizeCode: number): number[] {
    const counts = [...(this.numbers.get(sizeCode) ?? [])];
    const most = Math.max(...counts.map(([, count]) => count));
    const common = counts.filter(([, count]) => 8 * count >= most).map(([number]) => number);
    const first = Math.min(...common) === 2 ? 1 : Math.min(...common);
    return Array.from({ length: Math.max(0, Math.max(...common) - first + 1) }, (_, i) => first + i);
  }
}

function isSameSector(a: SectorRecord, b: SectorRecord): boolean {
  if (a.hasNoId || b.hasNoId)
    return a.hasNoId && b.hasNoId && sameData(a, b) && (b.isDuplicate || b.number >= FIRST_INVENTED_NUMBER);
  return (a.isDuplicate || b.isDuplicate) && a.number === b.number && a.sizeCode === b.sizeCode;
}
