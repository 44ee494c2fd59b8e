/** Gathers what the guest prints and writes, and reports it in batches. */
import { DRIVE_LETTERS, type PrinterPort } from '../../emulator/config';
import { sameMedium } from '../../emulator/disk/compare';
import type { Medium } from '../../emulator/disk/medium';
import type { Machine, MachineListener } from '../../emulator/machine';
import { patchBetween } from '../threads/medium-patch';
import type { Report } from '../threads/messages';
import type { DriveContents, WorkerReports } from './messages';

interface TrackedDisk {
  /** As the controller has it. */
  reported: Medium;
  latest: Medium;
  /** How many keys were waiting at the last write; null if its pause has been reported. */
  keysAtWrite: number | null;
}

export interface OutboxSource {
  readonly machine: Machine;
  /** What the machine does during a seek goes nowhere. */
  readonly seeking: boolean;
  /** What it prints while it repeats its past has been printed already. */
  readonly repeating: boolean;
  readonly serial: { sent(byte: number): void };
  readonly sound: Required<Pick<MachineListener, 'stepped' | 'beeped'>>;
}

export class Outbox implements MachineListener {
  private readonly disks: (TrackedDisk | null)[] = DRIVE_LETTERS.map(() => null);
  /** The machine's clock at the last byte that was printed. */
  printedAt = Number.NEGATIVE_INFINITY;
  private readonly printedBytes = new Map<PrinterPort, number[]>();

  constructor(
    private readonly source: OutboxSource,
    private readonly post: (report: Report<WorkerReports>) => void,
  ) {}

  printed(port: PrinterPort, byte: number): void {
    if (this.source.seeking || this.source.repeating) return;
    this.printedAt = this.source.machine.clock;
    const bytes = this.printedBytes.get(port);
    if (bytes) bytes.push(byte);
    else this.printedBytes.set(port, [byte]);
  }

  sent(byte: number): void {
    this.source.serial.sent(byte);
  }

  stepped(drive: number): void {
    this.source.sound.stepped(drive);
  }

  beeped(): void {
    this.source.sound.beeped();
  }

  mediumWritten(drive: number, medium: Medium): void {
    const disk = this.disks[drive];
    if (!disk || this.source.seeking) return;
    // A paste answers so fast that `lookForPause` may never see the guest wait.
    const { pending } = this.source.machine.keyQueue;
    if (pending !== disk.keysAtWrite) this.reportPause(drive, disk);
    disk.latest = medium;
    disk.keysAtWrite = pending;
  }

  /** The guest has written, and has not turned to the keyboard since. */
  get awaitsPause(): boolean {
    return this.disks.some((disk) => disk !== null && disk.keysAtWrite !== null);
  }

  /** Goes by the machine, not the host's clock, so that two commands are told apart at any speed. Cheap. */
  lookForPause(): void {
    if (this.source.seeking || !this.source.machine.keyQueue.guestWaiting) return;
    for (const [drive, disk] of this.disks.entries()) if (disk) this.reportPause(drive, disk);
  }

  /** The controller knows that the drive now holds this. */
  track(drive: number, medium: Medium | null): void {
    this.disks[drive] = medium && { reported: medium, latest: medium, keysAtWrite: null };
  }

  send(): void {
    for (const [port, bytes] of this.printedBytes) {
      this.post({ kind: 'printed', body: { port, bytes: Uint8Array.from(bytes) } });
    }
    this.printedBytes.clear();
    for (const [drive, disk] of this.disks.entries()) if (disk) this.reportWrites(drive, disk);
  }

  /** The drives that hold something else than was last reported. */
  divergedDrives(): number[] {
    return this.source.machine.drives.flatMap(({ medium }, drive) => {
      const known = this.disks[drive]?.latest ?? null;
      return (known && medium ? sameMedium(known, medium) : known === medium) ? [] : [drive];
    });
  }

  /** After a move in time: tracks what the drives hold now, and gives that for the controller. */
  retrack(): DriveContents[] {
    return this.source.machine.drives.map(({ medium, writeProtected }, drive) => {
      const before = this.disks[drive]?.reported ?? null;
      this.track(drive, medium);
      return medium && { patch: patchBetween(before, medium), writeProtected };
    });
  }

  private reportWrites(drive: number, disk: TrackedDisk): void {
    if (disk.latest === disk.reported) return;
    this.post({ kind: 'written', body: { drive, patch: patchBetween(disk.reported, disk.latest) } });
    disk.reported = disk.latest;
  }

  private reportPause(drive: number, disk: TrackedDisk): void {
    if (disk.keysAtWrite === null) return;
    disk.keysAtWrite = null;
    this.reportWrites(drive, disk);
    this.post({ kind: 'writingPaused', body: { drive } });
  }
}
