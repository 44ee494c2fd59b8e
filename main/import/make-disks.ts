import type { DriveSetting } from '../../emulator/config';
import { type FileName, fullName, readDirectory, writeFiles } from '../../emulator/disk/file-system';
import { FORMATS, type FormatId } from '../../emulator/disk/formats';
import type { Medium } from '../../emulator/disk/medium';
import { printable } from '../../emulator/disk/names';
import { emptyDisk } from '../../emulator/disk/new-disk';
import { roomOn } from '../../emulator/disk/room';
import { importText } from '../../emulator/disk/text';
import { type Message, UserError } from '../../emulator/errors';
import { type Collection, type FoundFile, leftOut, notesOf, type Remark } from './collect';
import { asGuestFile, DiskPlan, type GuestFile } from './disk-plan';
import { isProgram } from './file-types';
import { userAreas } from './user-areas';

/** The roomiest formats that every CP/A reads in such a drive: for files alone, and with a system. */
const FORMATS_FOR: Readonly<Record<DriveSetting, readonly [data: FormatId, system: FormatId]>> = {
  auto: ['5-800k', '5-780k'],
  none: ['5-800k', '5-780k'],
  K5601: ['5-800k', '5-780k'],
  'K5600.10': ['5-200k', '5-190k'],
  'K5600.20': ['5-200k', '5-190k'],
  MF3200: ['8-308k', '8-296k'],
  MF6400: ['8-308k', '8-296k'],
};

/** A folder with more clashes than these is another version of the same program, whose parts need their names. */
const MAX_COLLISIONS = 2;
const OVERLAY = /\.(OV.|MSG|\d{3})$/;
const LISTED = 3;

export function formatFor(setting: DriveSetting, bootable: boolean): FormatId {
  return FORMATS_FOR[setting][Number(bootable)];
}

export interface MakeOptions {
  readonly format: FormatId;
  /** What the first disk starts from, if not from an empty one. Its files give way to those of the same name. */
  readonly first?: Medium;
  /** Convert all but programs and other binary files to CP/M text. */
  readonly text?: boolean;
}

export interface MadeDisk {
  readonly medium: Medium;
  readonly files: readonly (FileName & { readonly path: string })[];
}

export interface Made {
  /** At least one. */
  readonly disks: readonly MadeDisk[];
  /** All that was left out, renamed or converted. */
  readonly notes: readonly Message[];
}

/** The folders and libraries that a disk's files came from. */
export function foldersOf(files: MadeDisk['files']): string {
  return printable([...new Set(files.map(({ path }) => path.split('/').at(-2) ?? path))].join(', '));
}

function asText(file: FoundFile, remarks: Remark[]): FoundFile {
  const { path } = file;
  if (isProgram(path)) return file;
  try {
    const { bytes, notes } = importText(file.bytes);
    remarks.push(...notes.map((text) => ({ path, text })));
    return { ...file, bytes };
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    const en = 'It is not text, and was copied unchanged.';
    remarks.push({ path, text: { en, de: 'Das ist kein Text; die Datei wurde unverändert kopiert.' } });
    return file;
  }
}

/** What the user named comes first, and then the folders with programs. */
function groupsOf(files: readonly FoundFile[], remarks: Remark[]): GuestFile[][] {
  const groups = new Map<string, FoundFile[]>();
  for (const file of files) if (!groups.get(file.group)?.push(file)) groups.set(file.group, [file]);
  const users = userAreas(new Set(groups.keys()));
  for (const [path, user] of users) {
    if (user === 0) continue;
    const en = `Its files are in user area ${user}; USER ${user} leads there.`;
    remarks.push({
      path,
      text: { en, de: `Die Dateien liegen im Nutzerbereich ${user}; USER ${user} führt dorthin.` },
    });
  }
  const rank = (group: FoundFile[]): number =>
    group.some(({ isAtTop }) => isAtTop) ? 0 : group.some(({ path }) => isProgram(path)) ? 1 : 2;
  return [...groups.values()]
    .sort((a, b) => rank(a) - rank(b))
    .map((group) => group.map((file) => asGuestFile(file, file.user ?? users.get(file.group) ?? 0)));
}

/** A group stays together if any disk can hold it. Otherwise its programs and their overlays do. */
function distribute(groups: readonly GuestFile[][], plans: DiskPlan[], newPlan: () => DiskPlan): void {
  const rank = ({ name }: GuestFile): number => (isProgram(name) ? 0 : OVERLAY.test(name) ? 1 : 2);
  for (const [index, group] of groups.entries()) {
    const home = plans.find((plan) => plan.hasRoomFor(group) && plan.collisions(group) <= MAX_COLLISIONS);
    if (home) {
      home.add(group);
      continue;
    }
    const start = index === 0 ? 0 : plans.push(newPlan()) - 1;
    const order = plans[start].hasRoomFor(group) ? group : [...group].sort((a, b) => rank(a) - rank(b));
    for (const file of order) {
      const plan = plans.slice(start).find((other) => other.hasRoomFor([file])) ?? plans[plans.push(newPlan()) - 1];
      plan.add([file]);
    }
  }
}

export function nothingToTake(remarks: readonly Remark[]): UserError {
  const reasons = notesOf(remarks.slice(0, LISTED));
  const more = remarks.length > LISTED ? ' …' : '';
  const list = (language: keyof Message): string => reasons.map((reason) => `\n${reason[language]}`).join('') + more;
  return new UserError({
    en: `There is nothing in it to put on a disk.${list('en')}`,
    de: `Darin ist nichts, was auf eine Diskette passt.${list('de')}`,
  });
}

/** Images are left out. It fails if files were offered and none can be taken. */
export function makeDisks(collection: Collection, { format: id, first, text }: MakeOptions): Made {
  const format = FORMATS[id];
  const isImage = { en: 'It is a disk image.', de: 'Das ist ein Diskettenabbild.' };
  const remarks = [...collection.remarks, ...collection.images.map(({ path }) => ({ path, text: leftOut(isImage) }))];
  const empty = emptyDisk(format);
  const room = roomOn(empty, format);
  const newPlan = (): DiskPlan => new DiskPlan(format, room);

  const offered = text ? collection.files.map((file) => asText(file, remarks)) : collection.files;
  const tooLarge = new Set(offered.filter((file) => !newPlan().hasRoomFor([asGuestFile(file, 0)])));
  const noRoom = { en: `There is no room for it on a ${id} disk.`, de: `Auf ${id} ist dafür kein Platz.` };
  remarks.unshift(...[...tooLarge].map(({ path }) => ({ path, text: leftOut(noRoom) })));
  const fitting = offered.filter((file) => !tooLarge.has(file));
  if (fitting.length === 0 && tooLarge.size + collection.images.length > 0) throw nothingToTake(remarks);

  const plans = [first ? new DiskPlan(format, roomOn(first, format)) : newPlan()];
  distribute(groupsOf(fitting, remarks), plans, newPlan);
  const own = new Set(first && readDirectory(first, format).files.map(fullName));
  const replaces = {
    en: "It takes the place of the system disk's file of that name.",
    de: 'Die Datei ersetzt die gleichnamige der Systemdiskette.',
  };
  const disks = plans.map((plan, index) => {
    const { files, remarks: renamed } = plan.named();
    const replacing = index === 0 ? files.filter((file) => own.has(fullName(file))) : [];
    remarks.push(...renamed, ...replacing.map(({ path }) => ({ path, text: replaces })));
    return { medium: writeFiles((index === 0 && first) || empty, format, files, { replace: true }), files };
  });
  return { disks, notes: notesOf(remarks) };
}
