/** Gathers what the guest prints and writes, and reports it in batches. It knows each disk by a serial number. */
import { DRIVE_LETTERS, type PrinterPort } from '../../emulator/config';
import { sameMedium } from '../../emulator/disk/compare';
import type { Medium } from '../../emulator/disk/medium';
import type { Machine } from '../../emulator/machine';
import { patchBetween } from './medium-patch';
import type { Report } from './messages';

interface KnownDisk {
  readonly serial: number;
  /** As the workstation has it. */
  reported: Medium;
  latest: Medium;
}

export class Outbox {
  muted = false;
  private readonly disks: (KnownDisk | null)[] = DRIVE_LETTERS.map(() => null);
  private readonly printedBytes = new Map<PrinterPort, number[]>();
  /** The workstation counts its serials upward from 1, so ours go downward. */
  private ownSerial = 0;

  constructor(
    private readonly post: (report: Report) => void,
    private readonly printedBefore: () => boolean = () => false,
  ) {}

  printed(port: PrinterPort, byte: number): void {
    if (this.muted || this.printedBefore()) return;
    const bytes = this.printedBytes.get(port);
    if (bytes) bytes.push(byte);
    else this.printedBytes.set(port, [byte]);
  }

  mediumWritten(drive: number, medium: Medium): void {
    const disk = this.disks[drive];
    if (disk && !this.muted) disk.latest = medium;
  }

  inserted(drive: number, serial: number, medium: Medium): void {
    this.disks[drive] = { serial, reported: medium, latest: medium };
  }

  ejected(drive: number): void {
    this.disks[drive] = null;
  }

  send(): void {
    for (const [port, bytes] of this.printedBytes) {
      this.post({ kind: 'printed', body: { port, bytes: Uint8Array.from(bytes) } });
    }
    this.printedBytes.clear();
    for (const disk of this.disks) {
      if (!disk || disk.latest === disk.reported) continue;
      this.post({ kind: 'written', body: { serial: disk.serial, patch: patchBetween(disk.reported, disk.latest) } });
      disk.reported = disk.latest;
    }
  }

  /** After a journey in time, a disk is still itself only if it is unchanged and has not lost its protection. */
  parting(machine: Machine, wereProtected: readonly boolean[]): number[] {
    return machine.drives.flatMap(({ medium, writeProtected }, drive) => {
      const known = this.disks[drive];
      const stays = !known || (medium && sameMedium(known.latest, medium) && (writeProtected || !wereProtected[drive]));
      return stays ? [] : [drive];
    });
  }

  /** Reports what a journey in time has left in the drives. */
  compare(machine: Machine, wereProtected: readonly boolean[]): void {
    const parting = this.parting(machine, wereProtected);
    machine.drives.forEach(({ medium, writeProtected }, drive) => {
      const known = this.disks[drive];
      if (!medium) {
        if (known) this.post({ kind: 'replaced', body: { drive, disk: null } });
        this.ejected(drive);
      } else if (known && !parting.includes(drive)) {
        known.reported = known.latest = medium;
        if (writeProtected && !wereProtected[drive]) this.post({ kind: 'protected', body: { serial: known.serial } });
      } else {
        const serial = --this.ownSerial;
        this.inserted(drive, serial, medium);
        this.post({ kind: 'replaced', body: { drive, disk: { serial, medium, writeProtected } } });
      }
    });
  }
}
