/** New disks, as "New disk" makes them. */

import { encodeExtent } from './entries';
import { formatLabel } from './evidence';
import { editEntry } from './file-system';
import { EMPTY, type Format } from './formats';
import { formattedMedium } from './geometry';
import { blankMedium, type Medium } from './medium';
import { Volume } from './volume';

export function unformattedDisk(format: Format): Medium {
  return blankMedium(format.size, format.cylinders, format.sides);
}

/**
 * Notes the format as a deleted file in the last directory entry, if that is unused. CP/M takes no notice of it, and
 * it tells apart what a raw image otherwise could not: an empty 5-130k from a 5-123k, or 8-308k from 8-308k-256.
 */
export function withFormatLabel(medium: Medium, format: Format): Medium {
  const volume = new Volume(medium, format);
  const label = encodeExtent(format, {
    user: EMPTY,
    name: formatLabel(format),
    readOnly: false,
    system: false,
    archived: false,
    firstRecord: 0,
    endRecord: 0,
    lastRecordBytes: 0,
    blocks: [],
  });
  editEntry(volume, format.directoryEntries - 1, (entry) => entry[0] === EMPTY && entry.set(label));
  return volume.medium;
}

export function emptyDisk(format: Format): Medium {
  return withFormatLabel(formattedMedium(format), format);
}
