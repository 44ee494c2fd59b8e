/** The `disk` subcommands that work on files: ls, put, get, rm and ren. */
import { existsSync, readdirSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { Command } from 'commander';
import type { Charset } from '../../emulator/charset';
import {
  damageReports,
  deleteFiles,
  type FileInfo,
  type FileName,
  fullName,
  readDirectory,
  renameFile,
  writeFiles,
} from '../../emulator/disk/file-system';
import type { FormatChoice } from '../../emulator/disk/foreign/choice';
import { capacityOf } from '../../emulator/disk/formats';
import { matchesPattern, printable, splitUser } from '../../emulator/disk/names';
import { UserError, verbatim } from '../../emulator/errors';
import { Disk } from '../disks/disk';
import { about, withPathInErrors } from '../disks/failures';
import { exportFiles, importFiles } from '../disks/host-files';
import { cannotChange } from '../disks/image-file';
import { count, type OutputOptions, report, table } from './disk-output';
import { warn } from './warn';

interface Options extends OutputOptions {
  readonly format?: FormatChoice;
  readonly user?: number;
  readonly text?: boolean;
  readonly force?: boolean;
}

export function openToRead(image: string, { format }: Options): Disk {
  const disk = Disk.open(image, { format, readOnly: true });
  warn(...disk.warnings);
  return disk;
}

export function withDiskToChange(image: string, { format }: Options, work: (disk: Disk) => void): void {
  const disk = Disk.open(image, { format, onWarning: warn });
  try {
    if (disk.lockedBecause) throw new UserError(about(image, cannotChange(disk.lockedBecause).text));
    warn(...disk.warnings);
    work(disk);
  } finally {
    disk.close();
  }
}

function matching(files: readonly FileInfo[], pattern: string, defaultUser: number | '*'): FileInfo[] {
  const { user, name } = splitUser(pattern);
  const area = user ?? defaultUser;
  const inArea = files.filter((file) => area === '*' || file.user === area);
  // A disk may hold names that differ only in case, or that contain wildcards themselves.
  const exact = /[*?]/.test(name) ? [] : inArea.filter((file) => file.name === name);
  return exact.length > 0 ? exact : inArea.filter((file) => matchesPattern(file.name, name));
}

/** The files that fit any of the patterns, each of which must fit one. */
function select(files: readonly FileInfo[], patterns: readonly string[], defaultUser: number | '*'): FileInfo[] {
  const chosen = patterns.flatMap((pattern) => {
    const found = matching(files, pattern, defaultUser);
    if (found.length > 0) return found;
    const [elsewhere] = matching(files, splitUser(pattern).name, '*');
    const wayOut = elsewhere
      ? `Another user area has ${elsewhere.user}:${elsewhere.name}.`
      : '"a5120 disk ls" lists them.';
    throw new UserError(verbatim(`No file matches ${printable(pattern)}. ${wayOut}`));
  });
  return files.filter((file) => chosen.includes(file));
}

function filesOf(disk: Disk): readonly FileInfo[] {
  return readDirectory(disk.medium, disk.format()).files;
}

const nameOnly = ({ user, name }: FileName): FileName => ({ user, name });

export function list(image: string, patterns: string[], options: Options): void {
  const disk = openToRead(image, options);
  const format = disk.format();
  const { files: all, problems, freeBytes, freeEntries } = readDirectory(disk.medium, format);
  const area = options.user ?? '*';
  const files =
    patterns.length > 0 ? withPathInErrors(image, () => select(all, patterns, area)) : matching(all, '*', area);
  const attributes = (file: FileInfo): string =>
    [file.readOnly && 'read-only', file.system && 'system', file.archived && 'archived', file.damage && 'DAMAGED']
      .filter(Boolean)
      .join(' ');
  const rows = files.map((file) => [file.user, file.name, file.size, attributes(file)]);
  const result = {
    format: format.id,
    files: files.map((file) => ({ ...file, damage: file.damage?.en ?? null })),
    capacityBytes: capacityOf(format),
    freeBytes,
    freeEntries,
    problems: problems.map(({ en }) => en),
  };
  report(options, result, [
    ...(rows.length > 0 ? table([['User', 'Name', 'Bytes', 'Attributes'], ...rows]) : []),
    `${count(files.length, 'file')}, ${freeBytes / 1024}K free, format ${format.id}`,
  ]);
  warn(...[...problems, ...damageReports(files)].map((problem) => about(image, problem)));
}

/** Not every shell expands wildcards. */
function expandWildcards(path: string): string[] {
  if (existsSync(path) || !/[*?]/.test(basename(path)) || !existsSync(dirname(path))) return [path];
  const entries = withPathInErrors(path, () => readdirSync(dirname(path), { withFileTypes: true }));
  const names = entries
    .filter(
      (entry) => !entry.isDirectory() && !entry.name.startsWith('.') && matchesPattern(entry.name, basename(path)),
    )
    .map(({ name }) => join(dirname(path), name));
  return names.length > 0 ? names.sort() : [path];
}

export function put(image: string, sources: string[], options: Options & { as?: string }, command: Command): void {
  const paths = sources.flatMap(expandWildcards);
  if (options.as !== undefined && paths.length > 1) command.error('error: --as names one file, but there are several');
  const target = options.as === undefined ? null : splitUser(options.as.toUpperCase());
  const user = typeof target?.user === 'number' ? target.user : (options.user ?? 0);
  withDiskToChange(image, options, (disk) => {
    const { files, notes } = importFiles(paths, { user, text: options.text, name: target?.name });
    const present = filesOf(disk).find((old) => old.user === user && files.some(({ name }) => name === old.name));
    if (present && !options.force) {
      const cause = `${fullName(present)} is already on the disk. Replace it with --force, or rename with --as.`;
      throw new UserError(about(image, verbatim(cause)));
    }
    disk.change((medium, format) => writeFiles(medium, format, files, { replace: true }));
    warn(...notes);
    const stored = files.map(({ name, bytes }, i) => ({ user, name, size: bytes.length, path: paths[i] }));
    const lines = stored.map((file) => `${printable(file.path)} -> ${fullName(file)}`);
    report(options, { files: stored, notes: notes.map(({ en }) => en) }, lines);
  });
}

export function get(
  image: string,
  patterns: string[],
  options: Options & { to: string; charset?: Charset; salvage?: boolean },
): void {
  const { text, charset, salvage } = options;
  const disk = openToRead(image, options);
  const all = filesOf(disk);
  const files = withPathInErrors(image, () => select(all, patterns, options.user ?? 0));
  const wanted = files.filter((file) => salvage || !file.damage);
  const existing = options.force ? 'replace' : 'refuse';
  const { saved, notes } = exportFiles(disk.medium, disk.format(), wanted, options.to, {
    text,
    charset,
    salvage,
    existing,
  });
  const lines = saved.map((file) => `${fullName(file)} -> ${printable(file.path)}`);
  report(options, { files: saved, notes: notes.map(({ en }) => en) }, lines);
  warn(...notes, ...damageReports(files).map((damage) => about(image, damage)));
  if (wanted.length < files.length) {
    const left = count(files.length - wanted.length, 'damaged file');
    throw new UserError(about(image, verbatim(`Left out ${left}. --salvage takes what can be read.`)));
  }
}

export function remove(image: string, patterns: string[], options: Options): void {
  withDiskToChange(image, options, (disk) => {
    const all = filesOf(disk);
    const files = withPathInErrors(image, () => select(all, patterns, options.user ?? 0));
    const guarded = files.find(({ readOnly }) => readOnly && !options.force);
    if (guarded) {
      throw new UserError(about(image, verbatim(`${fullName(guarded)} is read-only. Delete it with --force.`)));
    }
    disk.change((medium, format) => deleteFiles(medium, format, files));
    report(
      options,
      { files: files.map(nameOnly) },
      files.map((file) => `${fullName(file)} deleted`),
    );
  });
}

export function rename(image: string, oldName: string, newName: string, options: Options): void {
  withDiskToChange(image, options, (disk) => {
    const all = filesOf(disk);
    const [from, ...others] = withPathInErrors(image, () => select(all, [oldName], options.user ?? 0));
    if (others.length > 0) {
      throw new UserError(about(image, verbatim(`${printable(oldName)} matches several files. Name one of them.`)));
    }
    const { user, name } = splitUser(newName.toUpperCase());
    const to = { user: typeof user === 'number' ? user : from.user, name: name || from.name };
    disk.change((medium, format) => renameFile(medium, format, from, to));
    report(options, { from: nameOnly(from), to }, [`${fullName(from)} -> ${fullName(to)}`]);
  });
}
