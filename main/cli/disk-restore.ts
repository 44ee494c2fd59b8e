/** `a5120 disk restore`: brings back an earlier version of a disk, or of files on it. */
import { mkdirSync } from 'node:fs';
import { dirname } from 'node:path';
import { AmbiguousFormatError } from '../../emulator/disk/detect';
import { type FileName, fullName, readFile } from '../../emulator/disk/file-system';
import { type FormatChoice, nameIn } from '../../emulator/disk/foreign/choice';
import { FORMATS, type FormatId } from '../../emulator/disk/formats';
import type { Medium } from '../../emulator/disk/medium';
import { printable } from '../../emulator/disk/names';
import { UserError, verbatim } from '../../emulator/errors';
import { Disk } from '../disks/disk';
import { ownId } from '../disks/disk-format';
import { about, withPathInErrors } from '../disks/failures';
import { type DiskState, filesOf } from '../disks/history/file-changes';
import type { HistoryFile } from '../disks/history/history-file';
import { Recorder } from '../disks/history/recorder';
import { requireVersion, wholeDisk, withFilesOf } from '../disks/history/restore';
import { newestOtherDisk, newestOtherFiles } from '../disks/history/search';
import { exportContents } from '../disks/host-files';
import { saveImage } from '../disks/image-file';
import { resolveLinks } from '../disks/paths';
import { dataFolder } from '../settings/folders';
import { fileFilter, historyAt, localTime } from './disk-history';
import { type OutputOptions, report } from './disk-output';
import { warn } from './warn';

interface Options extends OutputOptions {
  readonly format?: FormatChoice;
  readonly user?: number;
  readonly to?: string;
  readonly out?: string;
  readonly force?: boolean;
}

type Source = FileName & { readonly version: number };

/** An image that has versions. `disk` and `now` are null if it has vanished or cannot be read. */
interface Target {
  readonly image: string;
  readonly history: HistoryFile;
  readonly disk: Disk | null;
  readonly now: DiskState | null;
}

function refusal(image: string, cause: string): UserError {
  return new UserError(about(image, verbatim(cause)));
}

/**
 * Null if the image has vanished or cannot be read. Where it leaves its format in doubt, as a wrecked directory does,
 * `lastFormat` settles that.
 */
function openIfReadable(image: string, options: Options, lastFormat?: FormatId): Disk | null {
  const readOnly = options.to !== undefined || options.out !== undefined;
  const { format } = options;
  const withLastFormat = (): Disk | null => openIfReadable(image, { ...options, format: lastFormat });
  const mayAssume = !nameIn(format) && lastFormat !== undefined;
  try {
    const disk = Disk.open(image, { format, readOnly, onWarning: warn });
    if (!mayAssume || (disk.knownFormat() && (readOnly || !disk.lockedBecause))) return disk;
    disk.close();
    return withLastFormat();
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return mayAssume && error instanceof AmbiguousFormatError ? withLastFormat() : null;
  }
}

function chooseDisk({ image, history, now }: Target): number {
  const version = newestOtherDisk(history, now);
  if (version === undefined) throw refusal(image, 'None of its versions is whole and other than the present disk.');
  return version;
}

function chooseFiles(target: Target, version: number | null, patterns: readonly string[], user: number): Source[] {
  const { image, history, now } = target;
  const isWanted = fileFilter(patterns, user);
  const inVersion = (id: number): Source[] =>
    [...filesOf(withPathInErrors(image, () => requireVersion(history, id))).values()]
      .filter(isWanted)
      .map(({ user, name }) => ({ user, name, version: id }));
  const files = version === null ? newestOtherFiles(history, now, isWanted) : inVersion(version);
  const unmatched = patterns.find((pattern) => !files.some(fileFilter([pattern], user)));
  if (unmatched === undefined) return files;
  const cause =
    version === null
      ? `No version has a file ${printable(unmatched)} that differs from now.`
      : `No file in version ${version} matches ${printable(unmatched)}.`;
  throw refusal(image, `${cause} "a5120 disk history" lists the changes.`);
}

function byVersion(files: readonly Source[]): [number, Source[]][] {
  const ids = new Set(files.map(({ version }) => version));
  return Array.from(ids, (id) => [id, files.filter(({ version }) => version === id)]);
}

function saveToHost({ history }: Target, files: readonly Source[], folder: string, options: Options): void {
  const existing = options.force ? 'replace' : 'refuse';
  // All in one export, since files of different versions may want the same name on the host.
  const contents = byVersion(files).flatMap(([version, names]) => {
    const { medium, format } = requireVersion(history, version);
    return format ? names.map((name) => ({ ...name, content: readFile(medium, FORMATS[format], name) })) : [];
  });
  const exported = exportContents(contents, folder, { existing });
  warn(...exported.notes);
  const saved = exported.saved.map((file, index) => ({ ...file, version: contents[index].version }));
  const lines = saved.map((file) => `${fullName(file)} of version ${file.version} -> ${printable(file.path)}`);
  report(options, { files: saved }, lines);
}

/** Makes the image anew, of the type that it had. What stands in its place is kept as a backup. */
function recreate({ image, history }: Target, state: DiskState): void {
  const file = { image: withPathInErrors(image, () => resolveLinks(image)), container: history.header()?.container };
  withPathInErrors(image, () => mkdirSync(dirname(file.image), { recursive: true }));
  saveImage(file.image, state.medium, { container: file.container, overwrite: true, onWarning: warn });
  new Recorder(state, file, { data: dataFolder(), onWarning: warn }).moveTo(file, 'restore');
}

/** Gives the version that undoes it, if the image was changed. */
function store(target: Target, state: DiskState, { out, force }: Options): number | null {
  const { disk } = target;
  if (out !== undefined) saveImage(out, state.medium, { overwrite: force, onWarning: warn });
  else if (!disk) recreate(target, state);
  else {
    const newest = disk.versions()[0].id;
    disk.replace(state.medium, 'restore', state.format);
    const [restored, before] = disk.versions();
    return restored.id === newest ? null : before.id;
  }
  return null;
}

const undoLines = (undo: number | null): string[] => (undo ? [`To undo this, restore version ${undo}.`] : []);

function restoreDisk(target: Target, id: number, options: Options): void {
  const { image, history } = target;
  const source = withPathInErrors(image, () => requireVersion(history, id));
  withPathInErrors(image, () => wholeDisk(source));
  const undo = store(target, source, options);
  const path = options.out ?? image;
  const line = `${printable(path)}: the disk as in version ${id} of ${localTime(source.version.time)}`;
  report(options, { path, version: id, undo }, [line, ...undoLines(undo)]);
}

function restoreFiles(target: Target, files: readonly Source[], options: Options): void {
  const { image, history, disk } = target;
  if (!disk) {
    throw refusal(
      image,
      'It is gone, unreadable or of doubtful format. Restore the whole disk, or save the files with --to FOLDER.',
    );
  }
  const format = disk.format();
  const add = (medium: Medium, [version, names]: [number, Source[]]): Medium =>
    withFilesOf(requireVersion(history, version), names, medium, format);
  const medium = withPathInErrors(image, () => byVersion(files).reduce(add, disk.medium));
  const undo = store(target, { medium, format: ownId(format) }, options);
  const lines = files.map((file) => `${fullName(file)} restored from version ${file.version}`);
  report(options, { path: options.out ?? image, files, undo }, [...lines, ...undoLines(undo)]);
}

export function restore(image: string, first: string | undefined, rest: string[], options: Options): void {
  const version = first !== undefined && /^\d+$/.test(first) ? Number(first) : null;
  const patterns = first === undefined || version !== null ? rest : [first, ...rest];
  const history = historyAt(image);
  const versions = withPathInErrors(history.path, () => history.versions());
  if (versions.length === 0)
    throw refusal(image, 'It has no earlier versions. "a5120 disk history" lists the images that have.');
  // Files are written only into a directory that is certain; a whole disk needs none.
  const writesFiles = patterns.length > 0 && options.to === undefined;
  const lastFormat = versions.find(({ format }) => format)?.format ?? undefined;
  const disk = openIfReadable(image, options, writesFiles ? undefined : lastFormat);
  try {
    const target = { image, history, disk, now: disk && { medium: disk.medium, format: disk.knownFormat() } };
    const named = (): Source[] => chooseFiles(target, version, patterns, options.user ?? 0);
    const whole = (): number => version ?? chooseDisk(target);
    if (options.to !== undefined) {
      const files = patterns.length > 0 ? named() : chooseFiles(target, whole(), ['*:*'], 0);
      saveToHost(target, files, options.to, options);
    } else if (patterns.length > 0) restoreFiles(target, named(), options);
    else restoreDisk(target, whole(), options);
  } finally {
    disk?.close();
  }
}
