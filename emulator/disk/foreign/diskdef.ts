/** Another machine's CP/M format: as a definition states it, and as it lies on the tracks of one disk. */
import type { Geometry } from '../formats';

export const SYSTEMS = ['2.2', '3', 'isx', 'p2dos', 'zsys'] as const;
/** By cylinders; or all of side 0 first, and then side 1 in the same direction or back. */
export const SIDE_ORDERS = ['alt', 'outout', 'outback'] as const;
export type SideOrder = (typeof SIDE_ORDERS)[number];

/** Its tracks and sectors are those that the BIOS shows to CP/M, and need not be the physical ones. */
export interface Diskdef {
  readonly name: string;
  /** The machine, where we know it. */
  readonly title?: string;
  /** What its system tracks say, where that alone tells it from a format of ours. */
  readonly signOn?: RegExp;
  readonly sectorSize: number;
  readonly sectors: number;
  readonly tracks: number;
  /** Sectors before the directory. */
  readonly bootSectors: number;
  /** For each sector as CP/M counts them, its place on the track. Both count from 0. */
  readonly skewTable: readonly number[];
  readonly blockSize: number;
  /** If they are fewer than the tracks have room for. */
  readonly blocks?: number;
  readonly directoryEntries: number;
  /** Blocks that no file may use, if they are more than the entries fill. */
  readonly directoryBlocks?: number;
  /** The 16K extents in an entry, if they are fewer than its blocks could hold. */
  readonly logicalExtents?: number;
  readonly system: (typeof SYSTEMS)[number];
  /** Bytes of the image before track 0. */
  readonly offset: number;
  readonly sideOrder?: SideOrder;
  /** What is known of the physical tracks, which a raw image does not show. */
  readonly physical?: Partial<Geometry>;
}

export interface ForeignLayout {
  readonly diskdef: Diskdef;
  /** The physical tracks. */
  readonly geometry: Geometry;
  readonly sideOrder: SideOrder;
  /** Where the definition's track 0 begins, in bytes, if all physical tracks are counted at the usual size. */
  readonly origin: number;
}

export function blocksOf({ tracks, sectors, bootSectors, sectorSize, blockSize, blocks }: Diskdef): number {
  return blocks ?? Math.floor(((tracks * sectors - bootSectors) * sectorSize) / blockSize);
}

/** Each sector lies `skew` places behind the one before, or on the next free place. */
export function skewTableOf(sectors: number, skew: number): number[] {
  const taken = new Set<number>();
  for (let place = 0; taken.size < sectors; place = (place + skew) % sectors) {
    while (taken.has(place)) place = (place + 1) % sectors;
    taken.add(place);
  }
  return [...taken];
}
