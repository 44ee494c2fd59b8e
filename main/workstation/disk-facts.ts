import type { FormatId } from '../../emulator/disk/formats';
import { UserError } from '../../emulator/errors';
import type { Disk } from '../disks/disk';

/** Null if the disk is blank, foreign, or could have more than one. */
export function knownFormat(disk: Disk): FormatId | null {
  try {
    return disk.format().id;
  } catch (error) {
    if (error instanceof UserError) return null;
    throw error;
  }
}
