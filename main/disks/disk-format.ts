/** Which format the files on a disk in use have: what its image or the user stated, until it is formatted anew. */
import { detectFormats, formatOf } from '../../emulator/disk/detect';
import type { Format, FormatId } from '../../emulator/disk/formats';
import type { Medium } from '../../emulator/disk/medium';
import { UserError } from '../../emulator/errors';

export class DiskFormat {
  private stated: FormatId | undefined;
  private mayHaveChanged = false;

  constructor(
    private readonly chosenAtInsert?: FormatId,
    ofImage?: FormatId,
  ) {
    this.stated = chosenAtInsert ?? ofImage;
  }

  /** Throws a UserError if there is none, or an AmbiguousFormatError. */
  of(medium: Medium): Format {
    if (this.mayHaveChanged) {
      const formats = detectFormats(medium);
      // What the guest has left wholly empty it will use from track 0.
      const format = formats.length === 1 ? formats[0] : formats.find(({ systemTracks }) => systemTracks === 0);
      if (format && !formats.some(({ id }) => id === this.stated)) return format;
      if (formats.length === 0) this.stated = this.chosenAtInsert;
    }
    return formatOf(medium, this.stated);
  }

  /** Null if the disk is blank, foreign, or could have more than one. */
  idOf(medium: Medium): FormatId | null {
    try {
      return this.of(medium).id;
    } catch (error) {
      if (error instanceof UserError) return null;
      throw error;
    }
  }

  /** The format is known, until the next write that could change it. */
  state(id: FormatId): void {
    this.stated = id;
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
