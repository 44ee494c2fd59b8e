/** Which format the files on a disk in use have: what its image or the user stated, until it is formatted anew. */
import { detectFormats, formatOf } from '../../emulator/disk/detect';
import { type FormatChoice, nameIn, withName } from '../../emulator/disk/foreign/choice';
import { type Format, type FormatId, isFormatId } from '../../emulator/disk/formats';
import type { DiskImage } from '../../emulator/disk/image';
import type { Medium } from '../../emulator/disk/medium';
import { UserError } from '../../emulator/errors';

export class DiskFormat {
  private stated: string | undefined;
  private mayHaveChanged = false;
  /** No guest writes to another machine's disk, so its format stays. */
  private readonly foreign: Format | undefined;

  constructor(
    private readonly chosenAtInsert?: FormatChoice,
    image?: Pick<DiskImage, 'formats' | 'foreign'>,
  ) {
    this.stated = nameIn(chosenAtInsert) ?? image?.formats[0];
    this.foreign = image?.foreign;
  }

  /** Throws a UserError if there is none, or an AmbiguousFormatError. */
  of(medium: Medium): Format {
    if (this.foreign && this.foreign.id === this.stated) return this.foreign;
    if (this.mayHaveChanged) {
      const formats = detectFormats(medium);
      // What the guest has left wholly empty it will use from track 0.
      const format = formats.length === 1 ? formats[0] : formats.find(({ systemTracks }) => systemTracks === 0);
      if (format && !formats.some(({ id }) => id === this.stated)) return format;
      if (formats.length === 0) this.stated = nameIn(this.chosenAtInsert);
    }
    return formatOf(medium, withName(this.chosenAtInsert, this.stated));
  }

  /** Null if the disk is blank, another machine's, or could have more than one. */
  idOf(medium: Medium): FormatId | null {
    try {
      return ownId(this.of(medium));
    } catch (error) {
      if (error instanceof UserError) return null;
      throw error;
    }
  }

  /** Another machine's format is written only if the user has named it. */
  isGuess(format: Format): boolean {
    return format.foreign !== undefined && format.id !== nameIn(this.chosenAtInsert);
  }

  /** The format is known, until the next write that could change it. */
  state(name: string): void {
    this.stated = name;
    this.mayHaveChanged = false;
  }

  /** After a write by the guest. */
  doubt(): void {
    this.mayHaveChanged = true;
  }

  /** After an exchange of the whole medium. What was stated holds while the evidence is as it was. */
  doubtIfOther(before: Medium, after: Medium): void {
    const [old, now] = [before, after].map((medium) => detectFormats(medium).map(({ id }) => id));
    if (old.join() !== now.join() || now.length === 0) this.doubt();
  }
}

/** Null for another machine's format. */
export function ownId({ id, foreign }: Format): FormatId | null {
  return !foreign && isFormatId(id) ? id : null;
}
