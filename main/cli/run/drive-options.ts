/** The options that say which disks go into the drives. */
import type { Command } from 'commander';
import { FORMAT_IDS, type FormatId } from '../../../emulator/disk/formats';
import type { OpenOptions } from '../../disks/thread/messages';
import { forDrive, oneOf, parseDrive, repeated } from './values';

export const DRIVE_OPTIONS = ['a', 'b', 'c', 'd'] as const;

export interface DriveOptions extends Partial<Record<(typeof DRIVE_OPTIONS)[number], string>> {
  readonly protect?: number[];
  readonly format?: { drive: number; value: FormatId }[];
}

export function addDriveOptions(command: Command): void {
  for (const letter of DRIVE_OPTIONS) {
    const fallback = letter === 'a' ? '; by default a throw-away copy of the system disk' : '';
    command.option(
      `--${letter} <file>`,
      `the disk image, or the zip, folder or file that becomes one, in drive ${letter.toUpperCase()}${fallback}`,
    );
  }
  command
    .option('--protect <drive>', 'write-protect every disk in this drive', repeated(parseDrive))
    .option(
      '--format <drive=id>',
      'the format of an ambiguous image, or of a disk that is made',
      repeated(forDrive(oneOf(FORMAT_IDS))),
    );
}

/** An image as the options have it for that drive. */
export function imageFor(
  { protect, format }: DriveOptions,
  drive: number,
  path: string,
): OpenOptions & { path: string; format?: FormatId } {
  return { path, format: format?.find((choice) => choice.drive === drive)?.value, readOnly: protect?.includes(drive) };
}
