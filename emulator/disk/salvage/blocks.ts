/** The blocks of a volume as wholes, and those that can be taken with the least harm. */
import { concatBytes, isFilledWith } from '../bytes';
import { ParsedDirectory } from '../directory';
import { recordsPerBlock } from '../entries';
import { type Format, RECORD_SIZE } from '../formats';
import type { Volume } from '../volume';
import { extentsOf, usedBlocks } from './slots';

function recordsOfBlock(format: Format, block: number): number[] {
  const count = recordsPerBlock(format);
  return Array.from({ length: count }, (_, i) => block * count + i);
}

/** Null if any of it is unreadable. */
export function readBlock(volume: Volume, block: number): Uint8Array | null {
  const records = recordsOfBlock(volume.format, block).map(volume.read);
  const readable = records.filter((record) => record !== null);
  return readable.length === records.length ? concatBytes(readable) : null;
}

/** Whether a block holds anything but one repeated byte. */
function holdsData(volume: Volume, block: number): boolean {
  const bytes = readBlock(volume, block);
  return bytes !== null && !isFilledWith(bytes, bytes[0]);
}

/** Hands out free blocks: blank ones, then those with data that no entry names, then, if allowed, deleted files' own. */
export class SpareBlocks {
  /** The blocks that deleted entries name. */
  readonly claimed: ReadonlySet<number>;
  private readonly blocks: number[];

  constructor(
    private readonly volume: Volume,
    { ofDeletedFiles = false } = {},
  ) {
    const directory = new ParsedDirectory(volume.format, volume.read);
    this.claimed = new Set(extentsOf(directory.entries, 'deleted').flatMap(usedBlocks));
    const free = directory.freeBlocks();
    const unclaimed = free.filter((block) => !this.claimed.has(block));
    const withData = new Set(unclaimed.filter((block) => holdsData(volume, block)));
    const last = ofDeletedFiles ? free.filter((block) => this.claimed.has(block)) : [];
    this.blocks = [...unclaimed.filter((block) => !withData.has(block)), ...withData, ...last];
  }

  /** Takes this very block, as it is, if it holds data that no entry names. */
  adopt(block: number): boolean {
    const index = this.blocks.indexOf(block);
    if (index < 0 || this.claimed.has(block) || !holdsData(this.volume, block)) return false;
    this.blocks.splice(index, 1);
    return true;
  }

  /** Fills a block with the bytes and then zeros, and gives its number; null if none is left. */
  store(bytes: Uint8Array = new Uint8Array()): number | null {
    const block = this.blocks.shift();
    if (block === undefined) return null;
    const whole = new Uint8Array(this.volume.format.blockSize);
    whole.set(bytes);
    this.volume.write((block * whole.length) / RECORD_SIZE, whole);
    return block;
  }
}
