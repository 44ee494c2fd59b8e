/** `a5120 disk ls --deleted` and `a5120 disk undelete`. */
import type { Command } from 'commander';
import { fullName } from '../../emulator/disk/directory';
import type { FormatChoice } from '../../emulator/disk/foreign/choice';
import { matchesPattern, printable, splitUser } from '../../emulator/disk/names';
import { conditionReport, type DeletedFile, DeletedFiles } from '../../emulator/disk/salvage/deleted';
import { undeleteFiles } from '../../emulator/disk/salvage/undelete';
import { UserError, verbatim } from '../../emulator/errors';
import { about, withPathInErrors } from '../disks/failures';
import { exportContents } from '../disks/host-files';
import { openToRead, withDiskToChange } from './disk-files';
import { count, type OutputOptions, report, table } from './disk-output';
import { warn } from './warn';

interface Options extends OutputOptions {
  readonly format?: FormatChoice;
  readonly user?: number;
  readonly entry?: number;
  readonly as?: string;
  readonly to?: string;
  readonly text?: boolean;
  readonly salvage?: boolean;
  readonly force?: boolean;
}

function asJson<File extends DeletedFile>(file: File): Omit<File, 'reasons'> & { reasons: string[] } {
  return { ...file, reasons: file.reasons.map(({ en }) => en) };
}

/** The files that fit any of the patterns, each of which must fit one. A deleted file has no user area to fit. */
function select(files: readonly DeletedFile[], patterns: readonly string[], entry?: number): DeletedFile[] {
  const chosen = patterns.flatMap((pattern) => {
    const { name } = splitUser(pattern);
    const found = files.filter((file) => matchesPattern(file.name, name) && (entry ?? file.entry) === file.entry);
    if (found.length > 0) return found;
    const where = entry === undefined ? '' : ` in entry ${entry}`;
    const cause = `No deleted file${where} matches ${printable(pattern)}. "a5120 disk ls --deleted" lists them.`;
    throw new UserError(verbatim(cause));
  });
  return files.filter((file) => chosen.includes(file));
}

export function listDeleted(image: string, patterns: string[], options: Options): void {
  const disk = openToRead(image, options);
  const format = disk.format();
  const all = new DeletedFiles(disk.medium, format).list();
  const files = patterns.length > 0 ? withPathInErrors(image, () => select(all, patterns)) : all;
  const rows = files.map(({ entry, name, size, condition, reasons }) => {
    const why = reasons.map(({ en }) => en).join('; ');
    return [entry, name, size, why ? `${condition}: ${why}` : condition];
  });
  const whole = files.filter(({ condition }) => condition === 'whole').length;
  report(options, { format: format.id, files: files.map(asJson) }, [
    ...(rows.length > 0 ? table([['Entry', 'Name', 'Bytes', 'Condition'], ...rows]) : []),
    `${count(files.length, 'deleted file')}, ${whole} whole, format ${format.id}`,
  ]);
}

/** What is to be brought back, and for each file that is left out, why. */
interface Choice {
  readonly files: readonly DeletedFile[];
  readonly refusals: readonly string[];
  /** Generations that were passed over for the only usable one of their name. */
  readonly passed: readonly DeletedFile[];
}

function choose(matches: readonly DeletedFile[], { salvage, to }: Options): Choice {
  const choice = { files: [] as DeletedFile[], refusals: [] as string[], passed: [] as DeletedFile[] };
  for (const name of new Set(matches.map((file) => file.name))) {
    const all = matches.filter((file) => file.name === name);
    const left = all.filter(({ condition }) => condition !== 'lost');
    // An empty file is always whole, but is not what is wanted while one with data is left.
    const withData = left.some(({ size }) => size > 0) ? left.filter(({ size }) => size > 0) : left;
    const usable = withData.filter(({ condition }) => salvage || condition === 'whole');
    if (usable.length === 0) {
      const reports = (withData.length > 0 ? withData : all).map((file) => conditionReport(file).en);
      choice.refusals.push([...reports, ...(left.length > 0 ? ['--salvage takes it as it is.'] : [])].join(' '));
    } else if (usable.length > 1 && to === undefined) {
      const entries = usable.map(({ entry, size }) => `${entry} (${size} bytes)`).join(', ');
      choice.refusals.push(`${name} was deleted more than once. Choose with --entry: ${entries}.`);
    } else {
      choice.files.push(...usable);
      choice.passed.push(...all.filter((file) => !usable.includes(file)));
    }
  }
  return choice;
}

const verdict = ({ condition }: DeletedFile): string => (condition === 'whole' ? 'no block reused' : condition);

/** Warns of what is not whole, and fails if anything was left out. */
function conclude(image: string, { files, refusals, passed }: Choice): void {
  const flawed = files.filter(({ condition }) => condition !== 'whole').map(conditionReport);
  const others = passed.map(({ name, entry, condition, size }) =>
    verbatim(`Entry ${entry} holds another deleted ${name} (${size} bytes, ${condition}).`),
  );
  warn(...[...flawed, ...others, ...refusals.slice(0, -1).map(verbatim)].map((note) => about(image, note)));
  const last = refusals.at(-1);
  if (last) throw new UserError(about(image, verbatim(last)));
}

function saveToHost(image: string, patterns: string[], folder: string, options: Options): void {
  const disk = openToRead(image, options);
  const deleted = new DeletedFiles(disk.medium, disk.format());
  const choice = choose(
    withPathInErrors(image, () => select(deleted.list(), patterns, options.entry)),
    options,
  );
  if (choice.files.length > 0) {
    const contents = choice.files.map((file) => ({ user: 0, name: file.name, content: deleted.read(file) }));
    const { saved, notes } = exportContents(contents, folder, {
      ...options,
      existing: options.force ? 'replace' : 'refuse',
    });
    const files = choice.files.map((file, i) => ({ ...file, path: saved[i].path }));
    const lines = files.map(
      (file) => `${file.name} of entry ${file.entry} -> ${printable(file.path)} (${verdict(file)})`,
    );
    report(options, { files: files.map(asJson), notes: notes.map(({ en }) => en) }, lines);
    warn(...notes);
  }
  conclude(image, choice);
}

export function undelete(image: string, patterns: string[], options: Options, command: Command): void {
  if (options.to !== undefined) {
    saveToHost(image, patterns, options.to, options);
    return;
  }
  if (options.text || options.force) command.error('error: --text and --force go with --to');
  const target = splitUser(options.as?.toUpperCase() ?? '');
  const userOf = (file: DeletedFile): number => {
    const named = patterns.map(splitUser).find(({ name }) => matchesPattern(file.name, name));
    return [target.user, named?.user].find((user) => typeof user === 'number') ?? options.user ?? 0;
  };
  withDiskToChange(image, options, (disk) => {
    const format = disk.format();
    const deleted = new DeletedFiles(disk.medium, format);
    const choice = choose(
      withPathInErrors(image, () => select(deleted.list(), patterns, options.entry)),
      options,
    );
    if (target.name && choice.files.length > 1) {
      throw new UserError(about(image, verbatim('--as names one file, but several match.')));
    }
    const wanted = choice.files.map((file) => ({ ...file, user: userOf(file), as: target.name || file.name }));
    const blocked = wanted.filter(({ user, as }) => deleted.directory.find({ user, name: as }));
    const free = wanted.filter((file) => !blocked.includes(file));
    if (free.length > 0) {
      const { medium, files } = withPathInErrors(image, () => undeleteFiles(disk.medium, format, free, options));
      disk.change(() => medium);
      const lines = files.map((file) => `${fullName(file.to)} undeleted from entry ${file.entry} (${verdict(file)})`);
      report(options, { files: files.map(asJson) }, lines);
    }
    const inTheWay = blocked.map(
      ({ user, as }) => `${fullName({ user, name: as })} is already on the disk. Use --as NAME, --user or --to FOLDER.`,
    );
    conclude(image, { ...choice, files: free, refusals: [...choice.refusals, ...inTheWay] });
  });
}
