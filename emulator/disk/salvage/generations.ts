/**
 * Sorts deleted directory entries into files. Deleting overwrites the user area, and a name is used again and again, so
 * nothing but lengths, blocks and the order of the slots tells which entries belonged together.
 */
import { type Entry, isDataBlock, recordsPerEntry } from '../entries';
import { isConsistent, isUsed } from '../evidence';
import type { Format } from '../formats';
import { extentsOf, isFull, type PlacedExtent, usedBlocks } from './slots';

export interface Generation {
  /** In the order of their records. */
  readonly extents: readonly PlacedExtent[];
  /** Its entries could be put together in another way. */
  readonly isGuess: boolean;
}

/** A name that is still as formatting left it: E5H without bit 7. */
const BLANK_NAME = /^e{8}\.e{3}$|^\.|^$/;

/** Old text or code in the directory may begin with E5H too, and pass for an entry. */
function wasFile(format: Format, extent: PlacedExtent): boolean {
  if (BLANK_NAME.test(extent.name)) return false;
  const blocks = usedBlocks(extent);
  const isPlainName = !/[a-z ]|%[017][0-9A-F]/.test(extent.name);
  if (isConsistent(format, extent)) return isPlainName || (blocks.length > 0 && new Set(blocks).size === blocks.length);
  return isPlainName && 2 * blocks.filter((block) => isDataBlock(format, block)).length > blocks.length;
}

const layoutKey = ({ firstRecord, endRecord, blocks }: PlacedExtent): string => [firstRecord, endRecord, blocks].join();

/** Only random access leaves a block out. */
function hasHoles(extent: PlacedExtent): boolean {
  return extent.blocks.slice(0, usedBlocks(extent).length).includes(0);
}

function follows(before: PlacedExtent, after: PlacedExtent): boolean {
  return usedBlocks(after)[0] === (usedBlocks(before).at(-1) ?? 0) + 1;
}

/** Lower is likelier. CP/M gives a growing file the nearest free block and the first free slot. */
function distance(format: Format, before: PlacedExtent, after: PlacedExtent): number {
  const skipped = (after.firstRecord - before.firstRecord) / recordsPerEntry(format) - 1;
  const unlikely = follows(before, after) ? 0 : after.slot > before.slot ? 1 : 2;
  const blocks = Math.abs((usedBlocks(after)[0] ?? 0) - (usedBlocks(before).at(-1) ?? 0));
  return (3 * skipped + unlikely) * 0x10000 + blocks;
}

function generationsOfName(format: Format, extents: readonly PlacedExtent[], isNameInUse: boolean): Generation[] {
  const isRandom = extents.some(hasHoles);
  const links = extents.flatMap((before) =>
    extents
      .filter((after) => after.firstRecord > before.firstRecord && (isRandom || isFull(format, before)))
      .filter((after) => !usedBlocks(after).some((block) => before.blocks.includes(block)))
      .map((after) => ({ before, after, distance: distance(format, before, after) })),
  );
  const next = new Map<PlacedExtent, PlacedExtent>();
  const continuations = new Set<PlacedExtent>();
  for (const { before, after } of links.sort((a, b) => a.distance - b.distance)) {
    if (next.has(before) || continuations.has(after)) continue;
    next.set(before, after);
    continuations.add(after);
  }
  const hasRivals = isNameInUse || new Set(extents.map(({ firstRecord }) => firstRecord)).size < extents.length;
  const isCertain = (before: PlacedExtent, after: PlacedExtent): boolean =>
    isFull(format, before) && (follows(before, after) || (!hasRivals && after.slot > before.slot));
  return extents
    .filter((extent) => !continuations.has(extent))
    .map((first) => {
      const chain = [first];
      for (let extent = next.get(first); extent; extent = next.get(extent)) chain.push(extent);
      return { extents: chain, isGuess: chain.slice(1).some((extent, i) => !isCertain(chain[i], extent)) };
    });
}

/** By name, then by slot. Of entries that are alike in name, length and blocks, the first stands for all. */
export function findGenerations(format: Format, entries: readonly Entry[]): Generation[] {
  const byName = new Map<string, PlacedExtent[]>();
  for (const extent of extentsOf(entries.filter(isUsed), 'deleted')) {
    const others = byName.get(extent.name) ?? [];
    if (!wasFile(format, extent) || others.some((other) => layoutKey(other) === layoutKey(extent))) continue;
    byName.set(extent.name, [...others, extent]);
  }
  const live = new Set(extentsOf(entries, 'file').map(({ name }) => name));
  return [...byName]
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .flatMap(([name, extents]) => generationsOfName(format, extents, live.has(name)))
    .filter(({ extents }) => extents[0].firstRecord === 0 || extents.some((extent) => usedBlocks(extent).length > 0));
}
