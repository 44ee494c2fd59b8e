/** New disks, as "New disk" makes them. */

import { encodeExtent } from './entries';
import { formatLabel } from './evidence';
import { editEntry } from './file-system';
import { basicRivalsOf, directoryBlocks, EMPTY, type Format } from './formats';
import { formattedMedium } from './geometry';
import { blankMedium, type Medium } from './medium';
import { Volume } from './volume';

export function unformattedDisk(format: Format): Medium {
  return blankMedium(format.size, format.cylinders, format.sides);
}

/** A deleted file that is named after the format. CP/M takes no notice of it. */
function labelEntry(format: Format, blocks: number[]): Uint8Array {
  return encodeExtent(format, {
    user: EMPTY,
    name: formatLabel(format),
    readOnly: false,
    system: false,
    archived: false,
    firstRecord: 0,
    endRecord: blocks.length,
    lastRecordBytes: 0,
    blocks,
  });
}

/** The last in the directory's first record, where the BIOS looks for other directories than the one it has found. */
export const MARKER_SLOT = 3;

/**
 * What tells the BIOS an empty disk of a rare format from a basic one: a label that once had the first block, and so
 * shows both where the directory starts and where it ends. Null for the other formats.
 */
export function formatMarker(format: Format): Uint8Array | null {
  return basicRivalsOf(format).length > 0 ? labelEntry(format, [directoryBlocks(format)]) : null;
}

/**
 * Notes the format in the last directory entry, which tells apart what a raw image otherwise could not: an empty 5-130k
 * from a 5-123k, or 8-308k from 8-308k-256. Adds the marker too. Only unused entries are taken.
 */
export function withFormatLabel(medium: Medium, format: Format): Medium {
  const volume = new Volume(medium, format);
  const put = (slot: number, bytes: Uint8Array | null): void =>
    editEntry(volume, slot, (entry) => bytes && entry[0] === EMPTY && entry.set(bytes));
  put(format.directoryEntries - 1, labelEntry(format, []));
  put(MARKER_SLOT, formatMarker(format));
  return volume.medium;
}

export function emptyDisk(format: Format): Medium {
  return withFormatLabel(formattedMedium(format), format);
}
