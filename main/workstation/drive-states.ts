/** What the front ends see of the drives, and what the settings remember of them. */
import { basename } from 'node:path';
import { DRIVE_LETTERS } from '../../emulator/config';
import { isProtected, type Slot } from '../controller/types';
import { isSamePath } from '../disks/paths';
import type { DriveSlot, InsertedDisk } from '../protocol/drives';
import type { KnownImage } from '../settings/schema';
import type { Part } from './part';
import type { Services } from './services';

const MAX_RECENT = 10;
/** While the guest writes, the front ends hear of it this often. */
const PUBLISH_DELAY_MS = 250;

/** Null for a disk without a file. The guest may have formatted it anew since the user named its format. */
function knownImage({ disk: { info }, format, diskdefs, protect }: Slot): KnownImage | null {
  return info.path
    ? { path: info.path, format: format && (info.format ?? format), diskdefs, writeProtected: protect }
    : null;
}

function describe(slot: Slot): InsertedDisk {
  const { id, info, medium, revision } = slot.disk;
  const { label, path, format, lockedBecause, trouble } = info;
  return {
    label,
    path,
    size: medium.size,
    format,
    writeProtected: isProtected(slot),
    lockedBecause,
    unsaved: trouble !== null || path === null,
    // Another disk of the same name must not pass for this one.
    revision: id * 2 ** 32 + revision,
  };
}

export class DriveStates implements Part {
  readonly handlers: Part['handlers'] = {
    'drive.clearRecent': () => this.services.settings.update({ recent: [] }),
  };

  private timer: NodeJS.Timeout | undefined;

  constructor(private readonly services: Pick<Services, 'controller' | 'settings' | 'publish'>) {
    const { controller, settings } = services;
    const update = (): void => {
      this.remember();
      this.publish();
    };
    controller.on('drives', update).on('diskChanged', update);
    controller.on('status', () => this.publish()).on('closed', () => this.publish());
    controller.on('written', () => {
      this.timer ??= setTimeout(() => this.publish(), PUBLISH_DELAY_MS);
    });
    controller.on('inserted', (slot) => this.noteRecent(knownImage(slot)));
    controller.on('ejected', (drive) => this.remember(drive));
    controller.on('savedElsewhere', ({ disk: { info } }) => this.noteRecent(info.path ? { path: info.path } : null));
    settings.onChange(() => this.publishRecent());
    this.publish();
    this.publishRecent();
  }

  noteRecent(image: KnownImage | null): void {
    if (!image) return;
    const { settings } = this.services;
    const others = settings.value.recent.filter((other) => !isSamePath(other.path, image.path));
    settings.update({ recent: [image, ...others].slice(0, MAX_RECENT) });
  }

  close(): void {
    clearTimeout(this.timer);
  }

  /**
   * For the next start, which gets the file that each drive had last unless the user has ejected it. Like a real disk,
   * an image also keeps its protection while it is out of the drive.
   */
  private remember(ejected?: number): void {
    const { settings, controller } = this.services;
    const { disks, recent } = settings.value;
    const images = controller.drives.all.map((slot) => slot && knownImage(slot));
    if (ejected === undefined && images.every((image) => !image)) return;
    settings.update({
      disks: DRIVE_LETTERS.map((_, drive) => images[drive] ?? (drive === ejected ? null : (disks?.[drive] ?? null))),
      recent: recent.map((old) => images.find((image) => image && isSamePath(image.path, old.path)) ?? old),
    });
  }

  private publish(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    const { drives, status } = this.services.controller;
    const view = (slot: Slot | null, drive: number): DriveSlot => ({
      fitted: drives.isFitted(drive),
      type: slot || status.setup.config.drives[drive] !== 'auto' ? (status.driveTypes[drive] ?? null) : null,
      disk: slot && describe(slot),
    });
    // Whoever sees the drive empty may copy the image at once, so a disk shows until its file is complete.
    const shown = drives.all.map((slot, drive) => slot ?? drives.beingEjected(drive));
    this.services.publish('drives', shown.map(view));
  }

  private publishRecent(): void {
    const recent = this.services.settings.value.recent.map(({ path }) => ({ path, label: basename(path) }));
    this.services.publish('recent', recent);
  }
}
