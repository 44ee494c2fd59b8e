/** Deleted files, check and repair, and the map, for the disk in a drive. */
import { z } from 'zod';
import { FORMAT_IDS } from '../../emulator/disk/formats';
import type { DeletedFile } from '../../emulator/disk/salvage/deleted';
import type { Finding } from '../../emulator/disk/salvage/findings';
import type { MapTrack } from '../../emulator/disk/salvage/map';
import type { Message } from '../../emulator/errors';
import { driveNumber, guestFile } from './drives';

const drive = z.object({ drive: driveNumber });
/** `format` is the user's word for a disk that is too damaged to be recognised. */
const inFormat = drive.extend({ format: z.enum(FORMAT_IDS).optional() });
const byte = z.int().min(0).max(0xff);
const deletedFile = z.object({ entry: z.int().min(0), name: guestFile.shape.name });
/** Without `salvage`, a file that is not whole is refused. */
const deletedFiles = drive.extend({ files: z.array(deletedFile).min(1), salvage: z.boolean().default(false) });

export const salvageCommands = {
  'deleted.list': drive,
  /** `as` is a new name, for a single file. */
  'deleted.undelete': deletedFiles.extend({
    user: guestFile.shape.user.default(0),
    as: guestFile.shape.name.optional(),
  }),
  /** Saves them on the host, and leaves the disk as it is. */
  'deleted.get': deletedFiles.extend({ text: z.boolean().default(false) }),
  'disk.check': inFormat,
  'disk.repair': inFormat,
  'disk.map': drive,
  'disk.sector': drive.extend({ cylinder: byte, side: z.int().min(0).max(1), number: byte }),
};

export interface CheckResult {
  readonly findings: readonly Finding[];
  /** Why nothing may be repaired. */
  readonly refusal: Message | null;
}

export interface SalvageReplies {
  'deleted.list': DeletedFile[];
  /** False if the user backed out. */
  'deleted.get': boolean;
  'disk.check': CheckResult;
  /** `undo` is the version from before, for `versions.restore`; null if nothing was changed. */
  'disk.repair': CheckResult & { readonly undo: number | null };
  'disk.map': { readonly format: string | null; readonly tracks: readonly MapTrack[] };
  /** The data of each sector of this number, in the order of the map; null without a data field. */
  'disk.sector': (Uint8Array | null)[];
}
