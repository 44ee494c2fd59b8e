/** Earlier versions of the disk in a drive: the restore points that the disk store keeps. */
import { z } from 'zod';
import type { FormatId } from '../../emulator/disk/formats';
import { type DirectoryEntry, driveNumber, type GuestFile, guestFile } from './drives';

const drive = z.object({ drive: driveNumber });
const version = drive.extend({ version: z.int().positive() });

export const versionCommands = {
  'versions.list': drive,
  'versions.files': version,
  /** Without `files`, the whole disk. */
  'versions.restore': version.extend({ files: z.array(guestFile).min(1).optional() }),
};

export type VersionReason = 'inserted' | 'guest' | 'host' | 'rewind' | 'restore';

/** The files that differ from the version before. The first version of a disk has none. */
export interface FileChanges {
  readonly added: readonly GuestFile[];
  readonly changed: readonly GuestFile[];
  readonly removed: readonly GuestFile[];
}

/** The state of a disk after an event. */
export interface DiskVersion extends FileChanges {
  readonly id: number;
  /** ISO 8601. */
  readonly time: string;
  readonly reason: VersionReason;
  /** Null if the disk was blank or had no layout that we know. */
  readonly format: FormatId | null;
}

export interface VersionEntry extends DirectoryEntry {
  /** How the file of this name on the present disk compares, in contents and attributes. */
  readonly now: 'same' | 'different' | 'missing';
}

export interface VersionReplies {
  /** Newest first. */
  'versions.list': DiskVersion[];
  'versions.files': { readonly entries: VersionEntry[] };
}
