/** Puts all files of a disk, of whatever machine, on new disks of ours. User areas and attributes go with them. */
import { type Message, UserError } from '../errors';
import { MAX_USER } from './entries';
import {
  damageReports,
  type FileInfo,
  type FileName,
  fullName,
  type NewFile,
  readDirectory,
  readFile,
  writeFiles,
} from './file-system';
import { capacityOf, type Format } from './formats';
import type { Medium } from './medium';
import { guestName, numberedName } from './names';
import { emptyDisk } from './new-disk';
import { fitIn, roomAfter, roomOn } from './room';

export interface Transfer {
  /** At least one. */
  readonly disks: readonly { readonly medium: Medium; readonly files: readonly FileName[] }[];
  /** What was renamed, is damaged or was left out. */
  readonly notes: readonly Message[];
  /** How many files are on none of the disks. */
  readonly leftOut: number;
}

type Copy = NewFile & FileName;

const isValid = ({ user, name }: FileName): boolean => user <= MAX_USER && guestName(name) === name;

/** Those that CP/A could not open get the nearest name and user area that it can. */
function withValidNames(files: readonly (FileInfo & Copy)[], notes: Message[]): Copy[] {
  const taken = new Set(files.filter(isValid).map(fullName));
  return files.map((file) => {
    if (isValid(file)) return file;
    const [user, nearest] = [file.user % (MAX_USER + 1), guestName(file.name)];
    let name = nearest;
    for (let number = 2; taken.has(fullName({ user, name })); number++) name = numberedName(nearest, number);
    const [from, to] = [fullName(file), fullName({ user, name })];
    taken.add(to);
    notes.push({ en: `${from} becomes ${to}.`, de: `${from} wird zu ${to}.` });
    return { ...file, user, name };
  });
}

/** Each file goes on the first disk that has room for it. */
function distribute(files: readonly Copy[], format: Format): Copy[][] {
  const empty = roomOn(emptyDisk(format), format);
  const disks = [{ room: empty, files: [] as Copy[] }];
  for (const file of files) {
    const disk =
      disks.find(({ room }) => fitIn(room, format, [file])) ?? disks[disks.push({ room: empty, files: [] }) - 1];
    disk.room = roomAfter(disk.room, format, [file]);
    disk.files.push(file);
  }
  return disks.map((disk) => disk.files);
}

/** With `salvage`, damaged files are taken as far as they can be read. */
export function transferFiles(medium: Medium, from: Format, to: Format, { salvage = false } = {}): Transfer {
  const { files: all, problems } = readDirectory(medium, from);
  if (all.length === 0) throw new UserError({ en: 'There are no files on it.', de: 'Darauf sind keine Dateien.' });
  const notes = [...problems, ...damageReports(all)];
  for (const file of all.filter(({ size }) => size > capacityOf(to))) {
    notes.push({
      en: `${fullName(file)} is larger than a ${to.id} disk.`,
      de: `${fullName(file)} ist größer als eine Diskette im Format ${to.id}.`,
    });
  }
  const wanted = all.filter(({ size, damage }) => size <= capacityOf(to) && (salvage || !damage));
  const read = wanted.map((file) => ({ ...file, bytes: readFile(medium, from, file, { salvage }) }));
  const disks = distribute(withValidNames(read, notes), to).map((files) => ({
    medium: writeFiles(emptyDisk(to), to, files),
    files: files.map(({ user, name }) => ({ user, name })),
  }));
  return { disks, notes, leftOut: all.length - wanted.length };
}
