/** How the files of two states of a disk differ. */
import { createHash } from 'node:crypto';
import { isFilledWith } from '../../../emulator/disk/bytes';
import { type FileInfo, fullName, ParsedDirectory } from '../../../emulator/disk/directory';
import { FORMATS, type FormatId } from '../../../emulator/disk/formats';
import type { Medium } from '../../../emulator/disk/medium';
import { Volume } from '../../../emulator/disk/volume';
import type { GuestFile } from '../../protocol/drives';
import type { FileChanges, VersionEntry } from '../../protocol/versions';

export interface DiskState {
  readonly medium: Medium;
  /** A disk of no known format has no files. */
  readonly format: FormatId | null;
}

/** By full name. The digest covers contents, length and attributes, but not where on the disk the file lies. */
type Files = ReadonlyMap<string, FileInfo & { readonly digest: string }>;

const known = new WeakMap<Medium, { format: FormatId; files: Files }>();

export function filesOf({ medium, format }: DiskState): Files {
  if (!format || !(format in FORMATS)) return new Map();
  const cached = known.get(medium);
  if (cached?.format === format) return cached.files;
  const volume = new Volume(medium, FORMATS[format]);
  const directory = new ParsedDirectory(volume.format, volume.read);
  const files = new Map(
    directory.files.map((file) => {
      const info = directory.info(file);
      const hash = createHash('sha256').update([info.size, info.readOnly, info.system, info.archived].join());
      for (const [inFile, onDisk] of directory.records(file)) {
        const record = volume.salvage(onDisk);
        // Zeros count as the hole that random access leaves, since a copy fills holes with them.
        if (!record || !isFilledWith(record, 0)) hash.update(`,${inFile}:`).update(record ?? '');
      }
      return [fullName(file), { ...info, digest: hash.digest('base64') }];
    }),
  );
  known.set(medium, { format, files });
  return files;
}

/** The files of `then`, each with what has become of it in `now`. */
export function compareFiles(then: DiskState, now: DiskState): VersionEntry[] {
  const present = filesOf(now);
  return Array.from(filesOf(then), ([key, { user, name, size, readOnly, system, archived, digest }]) => {
    const other = present.get(key);
    const verdict = !other ? 'missing' : other.digest === digest ? 'same' : 'different';
    return { user, name, bytes: size, readOnly, system, archived, now: verdict };
  });
}

export function changesBetween(before: DiskState, after: DiskState): FileChanges {
  const named = (entries: readonly VersionEntry[], verdict: VersionEntry['now']): GuestFile[] =>
    entries.filter(({ now }) => now === verdict).map(({ user, name }) => ({ user, name }));
  const earlier = compareFiles(before, after);
  return {
    added: named(compareFiles(after, before), 'missing'),
    changed: named(earlier, 'different'),
    removed: named(earlier, 'missing'),
  };
}
