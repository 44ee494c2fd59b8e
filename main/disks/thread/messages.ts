/** What passes between the main thread and the disk store's thread. A disk is known by a number that the main thread gives. */
import type { Format, FormatId } from '../../../emulator/disk/formats';
import type { Medium } from '../../../emulator/disk/medium';
import type { Message } from '../../../emulator/errors';
import type { GuestFile } from '../../protocol/drives';
import type { MediumPatch } from '../../threads/medium-patch';
import type { Disk, DiskOptions } from '../disk';
import type { FormatHints } from '../diskdefs-file';
import type { SaveOptions } from '../image-file';

export interface DiskInfo extends Pick<Disk, 'path' | 'label' | 'lockedBecause' | 'trouble'> {
  /** Null if the disk is blank, foreign, or could have more than one. */
  readonly format: FormatId | null;
}

export type OpenOptions = FormatHints & Pick<DiskOptions, 'readOnly'>;
export type Keep = NonNullable<DiskOptions['keep']>;

interface OnDisk {
  readonly id: number;
}
type Patched = OnDisk & { readonly patch: MediumPatch };
type Restoring = OnDisk & { readonly version: number; readonly files?: readonly GuestFile[] };

/** Each is the `Disk` method of its name. A medium crosses as a patch to the one that both sides have. */
export interface DiskCalls {
  open(call: OnDisk & { path: string; options: OpenOptions }): { medium: Medium; info: DiskInfo; warnings: Message[] };
  of(call: OnDisk & { medium: Medium; label: string; keep: Keep; format?: FormatId }): void;
  update(call: Patched): void;
  adopt(call: Patched): void;
  revert(call: Patched): boolean;
  change(call: Patched): void;
  /** Replaces the disk by `restoredMedium`, and gives the patch for that. */
  restore(call: Restoring): MediumPatch;
  checkpoint(call: OnDisk): void;
  flush(call: OnDisk): boolean;
  format(call: OnDisk): Format;
  chooseFormat(call: OnDisk & { format: string }): void;
  versions(call: OnDisk): ReturnType<Disk['versions']>;
  keepVersion(call: OnDisk): number;
  versionFiles(call: OnDisk & { version: number }): ReturnType<Disk['versionFiles']>;
  restoredMedium(call: Restoring): Medium;
  saveAs(call: OnDisk & { path: string; options: SaveOptions }): void;
  close(call: OnDisk): Message | null;
  saveImage(call: { path: string; medium: Medium; options: SaveOptions }): void;
}

export interface DiskReports {
  info: OnDisk & { readonly info: DiskInfo };
  warning: Message;
}
