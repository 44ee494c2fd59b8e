/** The disks in the drives of a run, and the image files behind them. */
import type { Command } from 'commander';
import { DRIVE_LETTERS } from '../../../emulator/config';
import { fitsDrive } from '../../../emulator/disk/drive';
import { FORMAT_IDS, type FormatId } from '../../../emulator/disk/formats';
import type { Medium } from '../../../emulator/disk/medium';
import { UserError, verbatim } from '../../../emulator/errors';
import type { Machine, MachineState } from '../../../emulator/machine';
import { Disk } from '../../disks/disk';
import { about } from '../../disks/failures';
import { explain } from '../../explain';
import { warn } from '../warn';
import { forDrive, oneOf, parseDrive, repeated } from './values';

export const DRIVE_OPTIONS = ['a', 'b', 'c', 'd'] as const;

export interface DriveOptions extends Partial<Record<(typeof DRIVE_OPTIONS)[number], string>> {
  readonly protect?: number[];
  readonly format?: { drive: number; value: FormatId }[];
}

export function addDriveOptions(command: Command): void {
  for (const letter of DRIVE_OPTIONS) {
    const fallback = letter === 'a' ? '; by default a throw-away copy of the system disk' : '';
    command.option(`--${letter} <file>`, `the disk image in drive ${letter.toUpperCase()}${fallback}`);
  }
  command
    .option('--protect <drive>', 'write-protect every disk in this drive', repeated(parseDrive))
    .option('--format <drive=id>', 'the format of an ambiguous image', repeated(forDrive(oneOf(FORMAT_IDS))));
}

export class Drives {
  /** Whether changes to a disk did not reach its own file. The user has been told. */
  failed = false;
  private readonly disks: (Disk | null)[] = DRIVE_LETTERS.map(() => null);

  constructor(
    private readonly machine: Machine,
    private readonly options: DriveOptions,
  ) {}

  /** Puts in a disk that has no file. */
  load(drive: number, medium: Medium, label: string): void {
    this.mount(drive, Disk.of(medium, label, { keep: 'never' }));
  }

  /** Restores the machine. The disks that come with the state have no files. */
  restore(state: MachineState): void {
    this.machine.restore(state);
    for (const [index, drive] of this.machine.drives.entries()) {
      this.disks[index] =
        drive.medium && Disk.of(drive.medium, `The snapshot's disk ${DRIVE_LETTERS[index]}`, { keep: 'never' });
      if (drive.medium && this.isProtected(index)) drive.writeProtected = true;
    }
  }

  insert(drive: number, path: string): void {
    this.eject(drive);
    const format = this.options.format?.find((choice) => choice.drive === drive)?.value;
    this.mount(drive, Disk.open(path, { format, readOnly: this.isProtected(drive), onWarning: warn }));
  }

  eject(drive: number): void {
    const disk = this.disks[drive];
    if (disk === null) return;
    this.machine.drives[drive].eject();
    this.disks[drive] = null;
    try {
      const rescue = disk.close();
      if (rescue) throw new UserError(rescue);
    } catch (error) {
      warn(explain(error));
      this.failed = true;
    }
  }

  ejectAll(): void {
    for (const drive of this.disks.keys()) this.eject(drive);
  }

  written(drive: number, medium: Medium): void {
    this.disks[drive]?.update(medium);
  }

  /** Stores changes that are due. Cheap enough to call between any two runs of the machine. */
  poll(): void {
    for (const disk of this.disks) disk?.poll();
  }

  flush(): void {
    for (const disk of this.disks) disk?.flush();
  }

  private isProtected(drive: number): boolean {
    return this.options.protect?.includes(drive) ?? false;
  }

  private mount(drive: number, disk: Disk): void {
    const { setting } = this.machine.drives[drive];
    this.disks[drive] = disk;
    if (!fitsDrive(disk.medium, setting)) {
      const letter = DRIVE_LETTERS[drive];
      const text = `A ${disk.medium.size}" disk does not fit --drive ${letter}=${setting}. Choose another type.`;
      throw new UserError(about(disk.path ?? disk.label, verbatim(text)));
    }
    warn(...disk.warnings);
    this.machine.drives[drive].insert(disk.medium, this.isProtected(drive) || disk.lockedBecause !== null);
  }
}
