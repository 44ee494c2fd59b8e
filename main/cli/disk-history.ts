/** `a5120 disk history`: the earlier versions of an image, or the images that have some. */

import { statSync } from 'node:fs';
import { type FileName, fullName } from '../../emulator/disk/file-system';
import { matchesPattern, printable, splitUser } from '../../emulator/disk/names';
import { withPathInErrors } from '../disks/failures';
import { filesOf } from '../disks/history/file-changes';
import { historyOf, listHistories } from '../disks/history/folder';
import type { HistoryFile } from '../disks/history/history-file';
import { requireVersion } from '../disks/history/restore';
import { touches } from '../disks/history/search';
import { resolveLinks } from '../disks/paths';
import type { DiskVersion, VersionReason } from '../protocol/versions';
import { dataFolder } from '../settings/folders';
import { count, type OutputOptions, report, table } from './disk-output';

const LISTED_CHANGES = 6;

const REASONS: Record<VersionReason, string> = {
  inserted: 'as inserted',
  guest: 'guest wrote',
  host: 'host wrote',
  rewind: 'rewound',
  restore: 'restored',
};

const STATES = { present: '', vanished: '(vanished)', unsaved: '(never saved)' };

/** Of an image that need not exist any more. */
export function historyAt(image: string): HistoryFile {
  return historyOf(
    dataFolder(),
    withPathInErrors(image, () => resolveLinks(image)),
  );
}

export function fileFilter(patterns: readonly string[], defaultUser: number | '*'): (file: FileName) => boolean {
  return (file) =>
    patterns.map(splitUser).some(({ user, name }) => {
      const area = user ?? defaultUser;
      return (area === '*' || area === file.user) && matchesPattern(file.name, name);
    });
}

/** `2031-05-17 14:03:59` in the host's time zone, which is how Swedes write it. */
export const localTime = (time: string): string => new Date(time).toLocaleString('sv');

function describeChanges({ added, changed, removed }: DiskVersion, isWanted: (file: FileName) => boolean): string {
  const marked = (mark: string, files: readonly FileName[]): string[] =>
    files.filter(isWanted).map((file) => mark + fullName(file));
  const all = [...marked('-', removed), ...marked('~', changed), ...marked('+', added)];
  const more = all.length - LISTED_CHANGES;
  return all.slice(0, LISTED_CHANGES).join(' ') + (more > 0 ? ` and ${more} more` : '');
}

function listImages(options: OutputOptions): void {
  const images = withPathInErrors(dataFolder(), () => listHistories(dataFolder())).map(
    ({ image, state, versions, newest }) => ({ path: image, state, versions, time: newest.time }),
  );
  const rows = images.map(({ path, state, versions, time }) => [
    localTime(time),
    versions,
    `${printable(path)} ${STATES[state]}`,
  ]);
  const lines = table([['Last change', 'Versions', 'Image'], ...rows]);
  report(options, { images }, rows.length > 0 ? lines : ['No image has earlier versions yet.']);
}

export function history(image: string | undefined, patterns: string[], options: OutputOptions): void {
  if (image === undefined) {
    listImages(options);
    return;
  }
  const file = historyAt(image);
  const all = withPathInErrors(file.path, () => file.versions());
  // A misspelt name is no image without versions.
  if (all.length === 0) withPathInErrors(image, () => statSync(image));
  const isWanted = fileFilter(patterns.length > 0 ? patterns : ['*'], '*');
  // The oldest version has no changes to show, but may be the only one that holds the file as it first was.
  const isOldestWith = (version: DiskVersion): boolean =>
    version === all.at(-1) && [...filesOf(requireVersion(file, version.id)).values()].some(isWanted);
  const versions = all.filter(
    (version) => patterns.length === 0 || touches(version, isWanted) || isOldestWith(version),
  );
  const rows = versions.map((version) => [
    version.id,
    localTime(version.time),
    REASONS[version.reason],
    describeChanges(version, isWanted),
  ]);
  const heading = ['Version', 'Time', 'Reason', 'Files (- removed, ~ changed, + added)'];
  const none =
    all.length > 0
      ? `None of its ${count(all.length, 'version')} has such a file.`
      : 'It has no earlier versions. They are kept from the first change on.';
  report(options, { versions }, rows.length > 0 ? table([heading, ...rows]) : [`${printable(image)}: ${none}`]);
}
