/** Which earlier release a system disk comes from. */
import { type FileInfo, readDirectory, readFile } from '../../emulator/disk/file-system';
import type { Format } from '../../emulator/disk/formats';
import { type Medium, trackAt } from '../../emulator/disk/medium';
import { readSectors } from '../../emulator/disk/sectors';
import { digestOf, EARLIER_RELEASES, type Release } from './releases';

const BOOT_RECORD_BYTES = 512;

/** The loader is the same in every generation and format of a release. */
export function loaderDigestOf(medium: Medium): string {
  const sectors = [...readSectors(trackAt(medium, 0, 0))].sort((a, b) => a.number - b.number);
  return digestOf(Buffer.concat(sectors.flatMap(({ data }) => data ?? [])).subarray(0, BOOT_RECORD_BYTES));
}

export function earlierReleaseOf(medium: Medium): Release | undefined {
  const digest = loaderDigestOf(medium);
  return EARLIER_RELEASES.find(({ loader }) => loader === digest);
}

/** The files in user area 0 that are still as the release shipped them. */
export function unchangedFiles(medium: Medium, format: Format, release: Release): FileInfo[] {
  return readDirectory(medium, format).files.filter(
    (file) =>
      file.user === 0 &&
      !file.damage &&
      Object.hasOwn(release.files, file.name) &&
      release.files[file.name].includes(digestOf(readFile(medium, format, file))),
  );
}
