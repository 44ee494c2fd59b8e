/** The blocks and directory entries that files take, for planning which disk gets them. */
import { blocksFor, entriesFor, type NewFile, readDirectory } from './file-system';
import type { Format } from './formats';
import type { Medium } from './medium';

export interface Room {
  readonly blocks: number;
  readonly entries: number;
}

export function roomOn(medium: Medium, format: Format): Room {
  const { freeBytes, freeEntries } = readDirectory(medium, format);
  return { blocks: freeBytes / format.blockSize, entries: freeEntries };
}

/** What is left beside these files. */
export function roomAfter(room: Room, format: Format, files: readonly NewFile[]): Room {
  return {
    blocks: room.blocks - blocksFor(format, files),
    entries: files.reduce((left, file) => left - entriesFor(format, file), room.entries),
  };
}

export function fitIn(room: Room, format: Format, files: readonly NewFile[]): boolean {
  const { blocks, entries } = roomAfter(room, format, files);
  return blocks >= 0 && entries >= 0;
}
