/** The drive slots, and the files on the disks in them. A command that needs a host file asks the user for it. */
import { z } from 'zod';
import { DRIVE_LETTERS, type DriveType } from '../../emulator/config';
import { MAX_USER } from '../../emulator/disk/entries';
import { FORMAT_IDS, type FormatId } from '../../emulator/disk/formats';
import type { DiskSize } from '../../emulator/disk/medium';
import type { Message } from '../../emulator/errors';

export const driveNumber = z
  .int()
  .min(0)
  .max(DRIVE_LETTERS.length - 1);

const drive = z.object({ drive: driveNumber });
const formatId = z.enum(FORMAT_IDS);
const user = z.int().min(0).max(MAX_USER);
export const guestFile = z.object({ user, name: z.string().max(64) });
export type GuestFile = z.infer<typeof guestFile>;

/** Stand for files that the user dropped on the window; see `offer` in the renderer's connection. */
const tickets = z.array(z.string().max(64)).min(1).max(1024);

export const NEW_DISK_KINDS = ['blank', 'formatted', 'bootable'] as const;
export type NewDiskKind = (typeof NEW_DISK_KINDS)[number];

export const driveCommands = {
  'drive.insert': drive,
  /** `path` must be one of the `recent` state. */
  'drive.insertRecent': drive.extend({ path: z.string().max(4096) }),
  'drive.clearRecent': z.object({}),
  /** The user's own copy of the system disk; `fresh` makes a new copy beside it. */
  'drive.insertSystem': drive.extend({ fresh: z.boolean().default(false) }),
  'drive.new': drive.extend({ format: formatId, kind: z.enum(NEW_DISK_KINDS) }),
  'drive.newFromFolder': drive.extend({
    format: formatId,
    bootable: z.boolean().default(false),
    text: z.boolean().default(false),
  }),
  /** Asks for an image, unless it is to be the drive's `again`, and for a file of cpmtools' definitions. */
  'drive.insertDefined': drive.extend({ again: z.boolean().default(false) }),
  /** Puts the files of the disk on a new one of ours, and that into a drive. */
  'drive.transfer': drive,
  'drive.eject': drive,
  'drive.protect': drive.extend({ on: z.boolean() }),
  'drive.saveAs': drive,
  /** An image is inserted, and a zip or folder becomes a disk. Other files go on the disk in the drive, or on a new one. */
  'drive.drop': drive.extend({ tickets }),
  /** The same for a drop on the screen, which takes the empty drives. */
  'drive.dropAnywhere': z.object({ tickets }),

  'files.list': drive,
  /** Without `tickets` the user is asked for the files. `text` converts them to CP/M text. */
  'files.put': drive.extend({ user: user.default(0), text: z.boolean().default(false), tickets: tickets.optional() }),
  'files.get': drive.extend({ files: z.array(guestFile).min(1), text: z.boolean().default(false) }),
  'files.rename': drive.extend({ file: guestFile, to: z.string().max(64) }),
  'files.delete': drive.extend({ files: z.array(guestFile).min(1) }),
};

export interface DirectoryEntry extends GuestFile {
  readonly bytes: number;
  readonly readOnly: boolean;
  readonly system: boolean;
  readonly archived: boolean;
}

export interface Directory {
  readonly format: string;
  /** The format's name and machine, if it is another machine's. */
  readonly foreign?: string;
  /** By user, then by name. */
  readonly entries: readonly DirectoryEntry[];
  readonly freeBytes: number;
  readonly capacityBytes: number;
  /** Damaged entries, which are not listed, and the listed files that cannot be read whole. */
  readonly problems: readonly Message[];
}

export interface DriveReplies {
  /** Those that ask the user something reply false if the user backed out. */
  'drive.insert': boolean;
  'drive.insertDefined': boolean;
  'drive.new': boolean;
  'drive.newFromFolder': boolean;
  'drive.saveAs': boolean;
  'files.list': Directory;
}

export interface InsertedDisk {
  /** The file's name without its folder. */
  readonly label: string;
  /** Null while the disk has no file, as one that came out of a snapshot. */
  readonly path: string | null;
  readonly size: DiskSize;
  /** Null if the disk is blank or has no layout that we know. */
  readonly format: FormatId | null;
  readonly writeProtected: boolean;
  /** Why the protection cannot be taken off, if it cannot. */
  readonly lockedBecause: Message | null;
  /** The disk has no file, or changes could not be written to it; a notice says why. */
  readonly unsaved: boolean;
  /** Changes whenever the contents do: list the directory again. */
  readonly revision: number;
}

export interface DriveSlot {
  /** False for an empty bay. */
  readonly fitted: boolean;
  /** Null while the drive is set to suit whatever disk goes in. */
  readonly type: DriveType | null;
  readonly disk: InsertedDisk | null;
}

/** The drive that a new disk is offered to: the first that is empty, or else B if there is one. */
export function spareDrive(drives: readonly DriveSlot[]): number {
  const empty = drives.findIndex(({ fitted, disk }) => fitted && !disk);
  return empty >= 0 ? empty : drives[1]?.fitted ? 1 : 0;
}

export interface RecentDisk {
  readonly label: string;
  readonly path: string;
}

export interface DriveStates {
  /** Four entries, A to D. */
  drives: readonly DriveSlot[];
  /** Newest first. */
  recent: readonly RecentDisk[];
}
