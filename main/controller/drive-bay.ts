/** Keeps the disks in the machine's drives in step with the disk store. The controller's queue orders the calls. */
import { DRIVE_LETTERS, type DriveSetting } from '../../emulator/config';
import { fitsDrive } from '../../emulator/disk/drive';
import type { Medium } from '../../emulator/disk/medium';
import { type Message, UserError } from '../../emulator/errors';
import { about } from '../disks/failures';
import { cannotChange } from '../disks/image-file';
import { isSameFile } from '../disks/paths';
import type { RemoteDisk } from '../disks/thread/remote-disk';
import type { DiskStore } from '../disks/thread/store';
import { explain } from '../explain';
import { type Hold, whileHeld } from './hold';
import { SlotLog } from './slot-log';
import { type DiskSource, type Events, isProtected, type Slot, type WorkerClient } from './types';

/** Works out the changed disk from the present one, and how to make it so. It may be asked twice. */
export type HostChange = () => Promise<{ medium: Medium; apply(): Promise<void> }>;

const NO_LONGER_INSERTED: Message = {
  en: 'It has left its drive meanwhile, and was not changed.',
  de: 'Die Diskette hat ihr Laufwerk inzwischen verlassen und wurde nicht geändert.',
};

export class DriveBay {
  readonly log = new SlotLog();
  private readonly slots: (Slot | null)[] = DRIVE_LETTERS.map(() => null);
  /** The drives whose earlier disk the guest may still have logged in. */
  private readonly used = new Set<number>();
  /** Disks that have left their drives and are not closed yet, or could not be. */
  private readonly leaving = new Map<RemoteDisk, Promise<void>>();
  private readonly ejecting = new Map<number, Slot>();

  /** With `warmStarts`, a guest that is in its command processor gets ^C around each change of disks. */
  constructor(
    private readonly worker: WorkerClient,
    private readonly store: DiskStore,
    private readonly events: Events,
    private readonly settings: () => readonly DriveSetting[],
    private readonly warmStarts: boolean,
  ) {
    worker.on('written', ({ drive, patch }) => {
      this.slots[drive]?.disk.update(patch);
      events.emit('written');
    });
    worker.on('writingPaused', ({ drive }) => this.slots[drive]?.disk.checkpoint());
  }

  /** A to D. */
  get all(): readonly (Slot | null)[] {
    return [...this.slots];
  }

  at(drive: number): Slot | null {
    return this.slots[drive] ?? null;
  }

  /** The disk that was ejected from the drive, for as long as its file is still being written. */
  beingEjected(drive: number): Slot | null {
    return this.ejecting.get(drive) ?? null;
  }

  require(drive: number): Slot {
    const slot = this.slots[drive];
    if (slot) return slot;
    const letter = DRIVE_LETTERS[drive];
    throw new UserError({
      en: `There is no disk in drive ${letter}.`,
      de: `In Laufwerk ${letter} ist keine Diskette.`,
    });
  }

  /** Like `require`, for a change from the host. */
  requireWritable(drive: number): Slot {
    const slot = this.require(drive);
    const { label, lockedBecause } = slot.disk.info;
    if (lockedBecause) throw cannotChange(lockedBecause);
    if (!slot.protect) return slot;
    throw new UserError({
      en: `${label} is write-protected. Take the protection off first.`,
      de: `${label} ist schreibgeschützt. Heben Sie zuerst den Schreibschutz auf.`,
    });
  }

  /** The drive that holds this disk, or -1. */
  driveOf(disk: RemoteDisk): number {
    return this.slots.findIndex((slot) => slot?.disk === disk);
  }

  /** The drive that holds this file, or -1. */
  driveWith(path: string): number {
    return this.slots.findIndex((slot) => slot?.disk.info.path && isSameFile(slot.disk.info.path, path));
  }

  isFitted(drive: number): boolean {
    return this.settings()[drive] !== 'none';
  }

  /** Why such a disk does not go into the drive, or null if it does. */
  misfit(drive: number, medium: Medium): Message | null {
    const [letter, setting] = [DRIVE_LETTERS[drive], this.settings()[drive]];
    if (fitsDrive(medium, setting)) return null;
    const misfit = {
      en: `A ${medium.size}" disk does not fit drive ${letter}, which is a ${setting}.`,
      de: `Eine ${medium.size}"-Diskette passt nicht in Laufwerk ${letter}, ein ${setting}.`,
    };
    const missing = { en: `There is no drive ${letter}.`, de: `Es gibt kein Laufwerk ${letter}.` };
    const { en, de } = setting === 'none' ? missing : misfit;
    return {
      en: `${en} Use another drive, or choose another type for this one.`,
      de: `${de} Nehmen Sie ein anderes, oder wählen Sie für dieses einen anderen Typ.`,
    };
  }

  /** Puts the disk in place of any other. If that fails, the other stays. */
  async insert(drive: number, source: DiskSource): Promise<void> {
    // The same file again is a wish to read it anew, for which it must be let go first.
    if ('path' in source && this.driveWith(source.path) === drive) await this.eject(drive);
    const slot = await this.load(source);
    const { disk } = slot;
    try {
      const misfit = this.misfit(drive, disk.medium);
      if (misfit) throw new UserError(about(disk.info.path ?? disk.info.label, misfit));
      await this.changeDrive(drive, async () => {
        const wasUsed = this.used.has(drive);
        this.place(drive, slot);
        await this.send(drive);
        return wasUsed;
      });
    } catch (error) {
      if (this.slots[drive] !== slot) this.close(disk);
      throw error;
    }
    this.events.emit('inserted', slot);
  }

  async eject(drive: number): Promise<void> {
    await this.changeDrive(drive, async () => {
      this.place(drive, null);
      await this.send(drive);
      return false;
    });
    this.events.emit('ejected', drive);
  }

  /** Changes a disk from the host, but only where the guest cannot be working with its old directory. */
  async change(disk: RemoteDisk, change: HostChange): Promise<void> {
    const drive = this.driveOf(disk);
    if (drive < 0) throw new UserError(about(disk.info.label, NO_LONGER_INSERTED));
    this.requireWritable(drive);
    // A trial first, so that the guest gets no ^C for a change that cannot be made.
    const before = disk.medium;
    const trial = await change();
    await this.changeDrive(drive, async (guestIsClear) => {
      if (!guestIsClear) throw new UserError(guestIsBusy(disk.info.label));
      const { medium, apply } = disk.medium === before ? trial : await change();
      const misfit = this.misfit(drive, medium);
      if (misfit) throw new UserError(misfit);
      await apply();
      await this.send(drive);
      return true;
    });
  }

  /** Opens a disk, which is in no drive yet. */
  async load(source: DiskSource): Promise<Slot> {
    const protect = source.writeProtected ?? false;
    if ('medium' in source)
      return { disk: this.store.of(source.medium, source.label, source.keep, source.format), protect };
    const { path, format, diskdefs, readOnly } = source;
    return { disk: await this.store.open(path, { format, diskdefs, readOnly }), format, diskdefs, protect };
  }

  /** Changes the slot alone; the machine must be standing still. The disk that was there is closed in the background. */
  place(drive: number, slot: Slot | null): void {
    const old = this.slots[drive];
    this.slots[drive] = slot;
    if (slot) this.used.add(drive);
    if (!old) return;
    this.close(old.disk);
    if (slot) return;
    this.ejecting.set(drive, old);
    void this.leaving.get(old.disk)?.then(() => {
      if (this.ejecting.get(drive) === old) this.ejecting.delete(drive);
      this.events.emit('closed');
    });
  }

  /** Gives the machine what the slot holds. */
  async send(drive: number): Promise<void> {
    const slot = this.slots[drive];
    await this.worker.call(
      'input',
      slot
        ? { kind: 'insert', drive, medium: slot.disk.medium, writeProtected: isProtected(slot) }
        : { kind: 'eject', drive },
    );
    await this.logSlots();
  }

  async sendProtection(drive: number): Promise<void> {
    await this.worker.call('input', { kind: 'protect', drive, on: isProtected(this.require(drive)) });
  }

  async logSlots(): Promise<void> {
    this.log.record(await this.worker.call('position', null), this.all);
  }

  /** Closes a disk that is in no drive. `closed` waits for it. */
  close(disk: RemoteDisk): void {
    const rescued = disk.info.path !== null;
    const closing = disk.close().then(
      (message) => {
        this.leaving.delete(disk);
        if (message) this.events.emit('savedElsewhere', { disk, message, rescued });
      },
      (error) => void this.events.emit('notSaved', disk, explain(error)),
    );
    this.leaving.set(disk, closing);
  }

  async closed(): Promise<void> {
    await Promise.all(this.leaving.values());
  }

  /** True if the files now hold all changes. */
  async flush(): Promise<boolean> {
    return (await Promise.all(this.slots.map((slot) => slot?.disk.flush() ?? true))).every(Boolean);
  }

  /** After the last write has come in. */
  async closeAll(): Promise<void> {
    await this.closed();
    for (const disk of [...this.leaving.keys()]) this.close(disk);
    for (const drive of this.slots.keys()) this.place(drive, null);
    await this.closed();
  }

  /** `work` runs while the machine is held, and says if the guest should log its disks in anew. */
  private changeDrive(drive: number, work: (guestIsClear: boolean) => Promise<boolean>): Promise<void> {
    const change = async (hold: Hold): Promise<void> => {
      try {
        hold.warmStart = (await work(hold.guestIsClear)) && this.warmStarts;
      } finally {
        this.events.emit('drives');
      }
    };
    return whileHeld(this.worker, change, { probe: this.warmStarts && this.slots[drive] !== null });
  }
}

function guestIsBusy(label: string): Message {
  return {
    en: `${label} was not changed, because a program may be using it. Go back to the prompt (A>) or switch off, then try again.`,
    de: `${label} wurde nicht geändert, weil ein Programm die Diskette benutzen könnte. Kehren Sie zum Prompt (A>) zurück oder schalten Sie aus, und versuchen Sie es erneut.`,
  };
}
