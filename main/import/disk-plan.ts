/** The files that one disk is to get, and their names there. */
import { posix } from 'node:path';
import { sameBytes } from '../../emulator/disk/bytes';
import type { Attributes } from '../../emulator/disk/entries';
import { type FileName, fullName, type NewFile } from '../../emulator/disk/file-system';
import type { Format } from '../../emulator/disk/formats';
import { guestName, numberedName, printable } from '../../emulator/disk/names';
import { fitIn, type Room, roomAfter } from '../../emulator/disk/room';
import { shortenedTo } from '../disks/host-files';
import type { Found, FoundFile, Remark } from './collect';

export interface GuestFile extends Found, FileName, Partial<Attributes> {}

export function asGuestFile({ path, bytes, attributes }: FoundFile, user: number): GuestFile {
  return { path, bytes, user, name: guestName(posix.basename(path)), ...attributes };
}

const keepsItsName = ({ path, name }: GuestFile): boolean => posix.basename(path).toUpperCase() === name;

export class DiskPlan {
  private readonly files: GuestFile[] = [];
  private readonly byName = new Map<string, GuestFile>();
  private readonly copies: Remark[] = [];

  constructor(
    private readonly format: Format,
    private room: Room,
  ) {}

  hasRoomFor(files: readonly GuestFile[]): boolean {
    const added = files.filter((file) => !this.twinOf(file));
    return fitIn(this.room, this.format, added);
  }

  /** How many of the files would have to be renamed because of those that are here. */
  collisions(files: readonly GuestFile[]): number {
    return files.filter((file) => keepsItsName(file) && this.byName.has(fullName(file)) && !this.twinOf(file)).length;
  }

  add(files: readonly GuestFile[]): void {
    for (const file of files) {
      const twin = this.twinOf(file);
      if (twin) {
        const other = printable(twin.path);
        const en = `It is the same as ${other}, and is on the disk once.`;
        this.copies.push({ path: file.path, text: { en, de: `Gleicht ${other} und steht einmal auf der Diskette.` } });
        continue;
      }
      this.room = roomAfter(this.room, this.format, [file]);
      this.files.push(file);
      if (keepsItsName(file) && !this.byName.has(fullName(file))) this.byName.set(fullName(file), file);
    }
  }

  /** Names that were CP/M's own are given out first, so that none is lost to a name that was made up. */
  named(): { files: (NewFile & GuestFile)[]; remarks: Remark[] } {
    const taken = new Map(this.byName);
    const remarks = [...this.copies];
    const files = this.files.map((file) => {
      if (taken.get(fullName(file)) === file) return file;
      const rival = printable(taken.get(fullName(file))?.path ?? '');
      let { name } = file;
      for (let number = 2; taken.has(fullName({ ...file, name })); number++) name = numberedName(file.name, number);
      taken.set(fullName({ ...file, name }), file);
      const text = rival
        ? {
            en: `The name collides with ${rival} and becomes ${name}.`,
            de: `Der Name kollidiert mit ${rival} und wird zu ${name}.`,
          }
        : shortenedTo(name);
      remarks.push({ path: file.path, text });
      return { ...file, name };
    });
    return { files, remarks };
  }

  private twinOf(file: GuestFile): GuestFile | undefined {
    const other = keepsItsName(file) ? this.byName.get(fullName(file)) : undefined;
    return other && sameBytes(other.bytes, file.bytes) ? other : undefined;
  }
}
