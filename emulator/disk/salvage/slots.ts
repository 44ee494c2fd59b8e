/** Directory entries by their slot, for changes that leave the rest of an entry as it is. */
import { ENTRIES_PER_RECORD, type Entry, type Extent, encodeExtent, recordsPerEntry } from '../entries';
import { editEntry } from '../file-system';
import { DIRECTORY_ENTRY_SIZE, type Format } from '../formats';
import type { Volume } from '../volume';

/** Where the fields of an entry begin. */
export const FIELD = { user: 0, name: 1, extent: 12, module: 14, recordCount: 15, blocks: 16 } as const;

export interface PlacedExtent extends Extent {
  readonly slot: number;
}

/** In the order of the directory. */
export function extentsOf(entries: readonly Entry[], kind: 'file' | 'deleted'): PlacedExtent[] {
  return entries.flatMap((entry) => (entry.kind === kind ? { ...entry.extent, slot: entry.slot } : []));
}

export function usedBlocks({ blocks }: Extent): number[] {
  return blocks.filter((block) => block !== 0);
}

/** Whether the file can go on in a further entry. */
export function isFull(format: Format, { firstRecord, endRecord }: Extent): boolean {
  return endRecord - firstRecord === recordsPerEntry(format);
}

/** A copy. The slot must be readable. */
export function entryBytes(volume: Volume, slot: number): Uint8Array {
  const start = (slot % ENTRIES_PER_RECORD) * DIRECTORY_ENTRY_SIZE;
  const record = volume.read(Math.floor(slot / ENTRIES_PER_RECORD));
  return Uint8Array.from(record?.subarray(start, start + DIRECTORY_ENTRY_SIZE) ?? []);
}

/** Writes the extent's fields from `field` on. Its name is never written, since it may hold any bytes. */
export function writeFields(volume: Volume, extent: PlacedExtent, field: 'extent' | 'blocks'): void {
  const encoded = encodeExtent(volume.format, { ...extent, name: '' });
  editEntry(volume, extent.slot, (entry) => entry.set(encoded.subarray(FIELD[field]), FIELD[field]));
}
