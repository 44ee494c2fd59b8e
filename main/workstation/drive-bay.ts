/** Keeps three things in step: the disks in the worker's drives, their files, and what the front ends see of them. */
import { DRIVE_LETTERS, type DriveSetting } from '../../emulator/config';
import { fitsDrive } from '../../emulator/disk/drive';
import type { Format, FormatId } from '../../emulator/disk/formats';
import type { Medium } from '../../emulator/disk/medium';
import { isBootable } from '../../emulator/disk/survey';
import { type Message, UserError } from '../../emulator/errors';
import type { Disk } from '../disks/disk';
import { explain } from '../explain';
import type { DriveSlot, InsertedDisk } from '../protocol/drives';
import type { KnownImage } from '../settings/schema';
import { applyPatch } from '../worker/medium-patch';
import type { WorkerStatus } from '../worker/messages';
import { knownFormat } from './disk-facts';
import type { Services } from './services';

export interface Loaded {
  readonly disk: Disk;
  /** The user's answer, if the format had to be asked. */
  format?: FormatId;
  /** The user's switch. A locked disk is protected whatever this says. */
  protect: boolean;
}

type Slot = Loaded & { readonly serial: number };

/** While the guest writes, the front ends hear of it this often. */
const PUBLISH_DELAY_MS = 250;

const isProtected = ({ disk, protect }: Loaded): boolean => protect || disk.lockedBecause !== null;

export class DriveBay {
  private readonly slots: (Slot | null)[] = DRIVE_LETTERS.map(() => null);
  /** The drives whose earlier disk the guest may still have logged in. */
  private readonly used = new Set<number>();
  private status: Pick<WorkerStatus, 'driveTypes'> & { drives: readonly DriveSetting[] };
  private lastSerial = 0;
  private queue: Promise<unknown> = Promise.resolve();
  private publishTimer: NodeJS.Timeout | undefined;
  private closed = false;

  constructor(private readonly services: Services) {
    const { worker, settings } = services;
    this.status = { drives: settings.value.drives, driveTypes: [] };
    worker.on('status', ({ setup, driveTypes }) => {
      this.status = { drives: setup.config.drives, driveTypes };
      this.publish();
    });
    worker.on('written', ({ serial, patch }) => {
      const disk = this.bySerial(serial)?.disk;
      disk?.update(applyPatch(disk.medium, patch));
      this.publishTimer ??= setTimeout(() => this.publish(), PUBLISH_DELAY_MS);
    });
    worker.on('protected', ({ serial }) => {
      const slot = this.bySerial(serial);
      if (slot) slot.protect = true;
      this.publish();
    });
    this.publish();
  }

  at(drive: number): Loaded | null {
    return this.slots[drive];
  }

  require(drive: number): Loaded {
    const slot = this.slots[drive];
    if (slot) return slot;
    const letter = DRIVE_LETTERS[drive];
    throw new UserError({
      en: `There is no disk in drive ${letter}.`,
      de: `In Laufwerk ${letter} ist keine Diskette.`,
    });
  }

  driveOf(disk: Disk): number {
    return this.slots.findIndex((slot) => slot?.disk === disk);
  }

  isFitted(drive: number): boolean {
    return this.status.drives[drive] !== 'none';
  }

  /** Throws unless such a disk goes into the drive. */
  checkFits(drive: number, medium: Medium): void {
    const [letter, setting] = [DRIVE_LETTERS[drive], this.status.drives[drive]];
    if (fitsDrive(medium, setting)) return;
    const misfit = {
      en: `A ${medium.size}" disk does not fit drive ${letter}, which is a ${setting}.`,
      de: `Eine ${medium.size}"-Diskette passt nicht in Laufwerk ${letter}, ein ${setting}.`,
    };
    const missing = { en: `There is no drive ${letter}.`, de: `Es gibt kein Laufwerk ${letter}.` };
    const { en, de } = setting === 'none' ? missing : misfit;
    throw new UserError({
      en: `${en} Use another drive, or change this one in the settings.`,
      de: `${de} Nehmen Sie ein anderes, oder ändern Sie es in den Einstellungen.`,
    });
  }

  /** Puts the disk in place of any other. If that fails, the other stays and this one is closed. */
  async insert(drive: number, loaded: Loaded): Promise<void> {
    const { disk } = loaded;
    // Some guests load part of themselves from A at a warm start.
    const canLogIn = knownFormat(disk) !== null && (drive !== 0 || isBootable(disk.medium));
    try {
      this.checkFits(drive, disk.medium);
      await this.exchange(drive, async () => {
        this.release(drive);
        await this.send(drive, { ...loaded, serial: ++this.lastSerial });
        return canLogIn && this.used.has(drive);
      });
    } catch (error) {
      if (this.driveOf(disk) < 0) disk.close();
      throw error;
    }
    this.used.add(drive);
  }

  eject(drive: number): Promise<void> {
    return this.exchange(drive, async () => {
      this.release(drive);
      await this.services.worker.call('input', { kind: 'eject', drive });
      return false;
    });
  }

  /** Also to be called when a disk's lock has gone. */
  async protect(drive: number, on: boolean): Promise<void> {
    const slot = this.require(drive);
    slot.protect = on;
    await this.services.worker.call('input', { kind: 'protect', drive, on: isProtected(slot) });
    this.publish();
    this.remember(drive);
  }

  /** Changes the files on a disk, but only where the guest cannot be working with its old directory. */
  change(drive: number, edit: (medium: Medium, format: Format) => Medium): Promise<void> {
    return this.exchange(drive, async (guestIsClear) => {
      const slot = this.require(drive) as Slot;
      if (!guestIsClear) throw new UserError(guestIsBusy(slot.disk.label));
      slot.disk.change(edit);
      await this.send(drive, slot);
      return true;
    });
  }

  /** The worker has already put this disk, or none, in the drive. The next start still gets the file that was in it. */
  adopt(drive: number, slot: Slot | null): void {
    try {
      this.release(drive);
    } catch (error) {
      this.services.notices.report(error);
    }
    this.slots[drive] = slot;
    this.used.add(drive);
    this.publish();
  }

  /** Gives a new worker the disks that the old one had. */
  async reload(): Promise<void> {
    await Promise.all(this.slots.map((slot, drive) => slot && this.send(drive, slot)));
  }

  flush(): void {
    for (const slot of this.slots) slot?.disk.flush();
  }

  /** After the last write has come in. Gives what the user must be told of changes that went elsewhere, or nowhere. */
  close(): Message[] {
    this.closed = true;
    clearTimeout(this.publishTimer);
    return this.slots.flatMap((slot, drive) => {
      try {
        if (slot) this.remember(drive);
        return slot?.disk.close() ?? [];
      } catch (error) {
        return explain(error);
      }
    });
  }

  publish(): void {
    clearTimeout(this.publishTimer);
    this.publishTimer = undefined;
    const view = (slot: Slot | null, drive: number): DriveSlot => ({
      fitted: this.isFitted(drive),
      type: slot || this.status.drives[drive] !== 'auto' ? (this.status.driveTypes[drive] ?? null) : null,
      disk: slot && describe(slot),
    });
    this.services.publish('drives', this.slots.map(view));
  }

  private bySerial(serial: number): Slot | undefined {
    return this.slots.find((slot) => slot?.serial === serial) ?? undefined;
  }

  private async send(drive: number, slot: Slot): Promise<void> {
    this.slots[drive] = slot;
    const { serial, disk } = slot;
    await this.services.worker.call('insert', {
      drive,
      serial,
      medium: disk.medium,
      writeProtected: isProtected(slot),
    });
  }

  /** Throws, and keeps the disk, if its changes can be saved nowhere. */
  private release(drive: number): void {
    const slot = this.slots[drive];
    if (slot) this.remember(drive);
    const rescue = slot?.disk.close();
    if (rescue) this.services.notices.post('warning', rescue);
    this.slots[drive] = null;
  }

  /** One at a time, with the machine held and all its writes here. `work` says if the guest should log in anew. */
  private exchange(drive: number, work: (guestIsClear: boolean) => Promise<boolean>): Promise<void> {
    const { worker } = this.services;
    const done = this.queue.then(async () => {
      const guestIsClear = await worker.call('hold', { warmStart: this.slots[drive] !== null });
      let warmStart = false;
      try {
        if (this.closed) return;
        warmStart = await work(guestIsClear);
        this.remember(drive);
      } finally {
        this.publish();
        await worker.call('release', { warmStart });
      }
    });
    this.queue = done.catch(() => {});
    return done;
  }

  /** For the next start. Like a real disk, an image also keeps its protection while it is out of the drive. */
  private remember(drive: number): void {
    const { settings } = this.services;
    const slot = this.slots[drive];
    const entry = slot && knownImage(slot);
    if (slot && !entry) return;
    const { disks, recent } = settings.value;
    settings.update({
      disks: DRIVE_LETTERS.map((_, other) => (other === drive ? entry : (disks?.[other] ?? null))),
      recent: recent.map((image) => (image.path === entry?.path ? entry : image)),
    });
  }
}

/** Null for a disk without a file. The guest may have formatted it anew since the user named its format. */
function knownImage({ disk, format, protect }: Loaded): KnownImage | null {
  if (!disk.path) return null;
  return { path: disk.path, format: format && (knownFormat(disk) ?? format), writeProtected: protect };
}

function describe(slot: Slot): InsertedDisk {
  const { label, path, medium, lockedBecause, trouble, revision } = slot.disk;
  return {
    label,
    path,
    size: medium.size,
    format: knownFormat(slot.disk),
    writeProtected: isProtected(slot),
    lockedBecause,
    unsaved: trouble !== null,
    // Another disk of the same name must not pass for this one.
    revision: slot.serial * 2 ** 32 + revision,
  };
}

function guestIsBusy(label: string): Message {
  return {
    en: `${label} was not changed, because a program may be using it. Go back to the prompt (A>) or switch off, then try again.`,
    de: `${label} wurde nicht geändert, weil ein Programm die Diskette benutzen könnte. Kehren Sie zum Prompt (A>) zurück oder schalten Sie aus, und versuchen Sie es erneut.`,
  };
}
