/**
 * After a move in time the machine's drives hold the disks of that moment. This finds each its file, where that is
 * certain and costs nothing; any other goes on as a disk without a file.
 */
import { DRIVE_LETTERS } from '../../emulator/config';
import type { Medium } from '../../emulator/disk/medium';
import { UserError } from '../../emulator/errors';
import { sameSectors } from '../disks/same-sectors';
import type { Keep } from '../disks/thread/messages';
import { applyPatch } from '../threads/medium-patch';
import type { DriveContents } from '../worker/messages';
import type { DriveBay } from './drive-bay';
import { type Events, isProtected, type Slot } from './types';

/** The file that a disk had when a state was saved. */
export interface Origin {
  readonly path: string;
  readonly format?: string;
  readonly diskdefs?: string;
}

interface DiskInDrive {
  readonly medium: Medium;
  readonly writeProtected: boolean;
}

/** Gives the slot that goes on with this disk, or null if it must do without a file. */
type Match = (drive: number, disk: DiskInDrive) => Promise<Slot | null>;

export function originOf(slot: Slot | null): Origin | null {
  return slot?.disk.info.path ? { path: slot.disk.info.path, format: slot.format, diskdefs: slot.diskdefs } : null;
}

export class Reconciler {
  constructor(
    private readonly bay: DriveBay,
    private readonly events: Events,
  ) {}

  /** Rewind knows which disk each one is. So a file goes back with its disk, once its newer contents are safe. */
  afterRewind(contents: readonly DriveContents[], then: readonly (Slot | null)[]): Promise<void> {
    const { bay } = this;
    const mayStay = (drive: number): boolean => bay.at(drive) === then[drive];
    return this.reconcile(contents, 'always', mayStay, async (drive, { medium }) => {
      const slot = then[drive];
      if (!slot || (bay.at(drive) !== slot && !(await this.reopen(slot)))) return null;
      if (bay.at(drive) !== slot) bay.place(drive, slot);
      if (sameSectors(slot.disk.medium, medium)) await slot.disk.adopt(medium);
      else if (isProtected(slot) || !(await slot.disk.revert(medium))) return null;
      else this.events.emit('reverted', drive, slot.disk);
      return slot;
    });
  }

  /** A saved state never changes a file: one is used only if it holds the very same disk, and keeps its protection. */
  afterRestore(contents: readonly DriveContents[], origins: readonly (Origin | null)[], keep: Keep): Promise<void> {
    const { bay } = this;
    const mayStay = (drive: number): boolean => {
      const origin = origins[drive];
      return !origin || bay.driveWith(origin.path) === drive;
    };
    return this.reconcile(contents, keep, mayStay, async (drive, { medium, writeProtected }) => {
      const origin = origins[drive];
      if (origin && !bay.at(drive)) bay.place(drive, await this.open(origin, medium));
      const slot = bay.at(drive);
      if (!slot || (slot.protect && !writeProtected) || !sameSectors(slot.disk.medium, medium)) return null;
      await slot.disk.adopt(medium);
      if (writeProtected && !isProtected(slot)) slot.protect = true;
      return slot;
    });
  }

  private async reconcile(
    contents: readonly DriveContents[],
    keep: Keep,
    mayStay: (drive: number) => boolean,
    match: Match,
  ): Promise<void> {
    const { bay, events } = this;
    const paths = bay.all.map((slot) => slot?.disk.info.path);
    const disks = contents.map(
      (now, drive) => now && { ...now, medium: applyPatch(bay.at(drive)?.disk.medium ?? null, now.patch) },
    );
    // All of them first, because a disk may have moved to another drive since.
    for (const [drive, disk] of disks.entries()) if (!disk || !mayStay(drive)) bay.place(drive, null);
    await bay.closed();

    for (const [drive, disk] of disks.entries()) {
      if (!disk) continue;
      // Whatever goes wrong, the machine's disk must end up in the slot that takes its writes.
      const slot = await match(drive, disk).catch(() => null);
      if (!slot) bay.place(drive, await bay.load({ ...disk, label: `snapshot-${DRIVE_LETTERS[drive]}`, keep }));
      else if (isProtected(slot) !== disk.writeProtected) await bay.sendProtection(drive);
    }
    await bay.logSlots();
    events.emit('drives');
    for (const [drive, path] of paths.entries()) {
      if (path && !bay.at(drive)?.disk.info.path && bay.driveWith(path) < 0) events.emit('displaced', drive, path);
    }
  }

  /** Null unless the file can be opened and holds this disk. */
  private async open(origin: Origin, medium: Medium): Promise<Slot | null> {
    try {
      const slot = await this.bay.load(origin);
      if (sameSectors(slot.disk.medium, medium)) return slot;
      this.bay.close(slot.disk);
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
    }
    return null;
  }

  /** Gives a disk that has been ejected its file again, if that is as the disk left it. */
  private async reopen(slot: Slot): Promise<boolean> {
    const origin = slot.disk.closed ? originOf(slot) : null;
    const opened = origin && (await this.open(origin, slot.disk.medium));
    if (opened) slot.disk = opened.disk;
    return opened !== null;
  }
}
