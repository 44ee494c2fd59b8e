/** What is physically on a disk, for people: the layouts of its tracks and its faulty sectors. */
import { startsWith } from './bytes';
import { placesOf } from './containers/container';
import { isFiller } from './fillers';
import { hasDataInGaps } from './gaps';
import { type Medium, type Track, trackAt } from './medium';
import { readSectors, type Sector } from './sectors';
import { sectorLength } from './track-layout';

/** What the boot PROM looks for at the start of the first sector. */
const BOOT_SIGNATURE = 'SYL';

export function isBootable(medium: Medium): boolean {
  const first = readSectors(trackAt(medium, 0, 0)).find(({ number }) => number === 1)?.data;
  return !!first && startsWith(first, BOOT_SIGNATURE);
}

export interface SectorFault {
  readonly cylinder: number;
  readonly side: number;
  readonly sector: number;
  readonly fault:
    | 'bad ID CRC'
    | 'no data field'
    | 'bad data CRC'
    | 'filler for unread data'
    | 'deleted mark'
    | 'missing';
}

export interface Survey {
  /** How many tracks have each layout, such as `MFM, 5 x 1024`, in the order in which they first occur. */
  readonly layouts: readonly { readonly layout: string; readonly tracks: number }[];
  readonly faults: readonly SectorFault[];
  /** Whether the boot PROM would start it. */
  readonly bootable: boolean;
}

function layoutName(track: Track | null): string {
  const lengths = readSectors(track).map(({ sizeCode }) => sectorLength(sizeCode));
  if (!track) return 'unformatted';
  if (lengths.length === 0) return track.undecoded || hasDataInGaps(track) ? 'unknown recording' : 'unformatted';
  const groups = [...new Set(lengths)].map(
    (length) => `${lengths.filter((other) => other === length).length} x ${length}`,
  );
  return `${track.encoding.toUpperCase()}, ${groups.join(' + ')}`;
}

export function faultOf({ badIdCrc, data, badDataCrc, deleted }: Sector): SectorFault['fault'] | null {
  if (badIdCrc) return 'bad ID CRC';
  if (!data) return 'no data field';
  if (badDataCrc) return 'bad data CRC';
  if (isFiller(data)) return 'filler for unread data';
  return deleted ? 'deleted mark' : null;
}

export function survey(medium: Medium): Survey {
  const places = placesOf(medium).map((place) => ({ sectors: readSectors(place.track), ...place }));
  const layouts = new Map<string, number>();
  for (const { track } of places) layouts.set(layoutName(track), (layouts.get(layoutName(track)) ?? 0) + 1);

  // A sector is missing if most tracks with sectors of its size have it.
  const kinds = new Map<number | undefined, { tracks: number; numbers: Map<number, number> }>();
  for (const { sectors } of places) {
    const kind = kinds.get(sectors[0]?.sizeCode) ?? { tracks: 0, numbers: new Map<number, number>() };
    kinds.set(sectors[0]?.sizeCode, kind);
    kind.tracks++;
    for (const { number } of sectors) kind.numbers.set(number, (kind.numbers.get(number) ?? 0) + 1);
  }
  const faults = places.flatMap(({ cylinder, side, sectors }): SectorFault[] => {
    const { tracks = 0, numbers = [] } = kinds.get(sectors[0]?.sizeCode) ?? {};
    const missing = [...numbers].filter(
      ([number, seen]) => 2 * seen > tracks && !sectors.some((s) => s.number === number),
    );
    return [
      ...sectors.flatMap((sector) => {
        const fault = faultOf(sector);
        return fault ? [{ cylinder, side, sector: sector.number, fault }] : [];
      }),
      ...missing.map(([sector]) => ({ cylinder, side, sector, fault: 'missing' as const })),
    ];
  });

  return {
    layouts: [...layouts].map(([layout, tracks]) => ({ layout, tracks })),
    faults,
    bootable: isBootable(medium),
  };
}
