/**
 * The disk store: a disk in use, by a drive or by a command, and the image file behind it. Changes go to the file when
 * the guest pauses. If they cannot, they stay here, the user is warned, and closing the disk rescues them.
 */
import { tmpdir } from 'node:os';
import { basename, dirname, parse } from 'node:path';
import { sameMedium } from '../../emulator/disk/compare';
import type { Original } from '../../emulator/disk/containers/container';
import { detectFormats, formatOf } from '../../emulator/disk/detect';
import type { Format, FormatId } from '../../emulator/disk/formats';
import type { Medium } from '../../emulator/disk/medium';
import { type Message, UserError } from '../../emulator/errors';
import { explain } from '../explain';
import { unusedPath } from '../unused-path';
import { about, withPathInErrors } from './failures';
import { cannotChange, ImageFile, readImage, type SaveOptions, saveImage } from './image-file';
import { resolveLinks } from './safe-write';

/** The guest has paused when it has not written for this long. */
const PAUSE_MS = 400;
/** A guest that never pauses has its writes stored this often. */
const LONGEST_WAIT_MS = 3000;
/** How often to look for changes from outside, and to try a failed write again. */
const WATCH_MS = 2000;

export interface DiskOptions {
  /** The user's choice of format. */
  readonly format?: FormatId;
  /** Only read: the file is neither locked nor watched. */
  readonly readOnly?: boolean;
  /** `trouble` has changed. It is null once all is well again. */
  readonly onTrouble?: (trouble: Message | null) => void;
  /** Where `close` puts changes that fit nowhere beside the image. The temporary folder is the last resort. */
  readonly rescueFolder?: string;
}

export class Disk {
  /** Null for a disk that has no file. */
  path: string | null = null;
  /** Why the disk must be write-protected, as a clause; null if it need not. */
  lockedBecause: Message | null = null;
  /** What to tell the user on opening: why it is protected, how it was read. */
  readonly warnings: Message[] = [];
  /** Why the file does not, or no longer, hold the disk. The way out is `saveAs`. */
  trouble: Message | null = null;
  /** Counts the changes. */
  revision = 0;

  private file: ImageFile | null = null;
  private original: Original | undefined;
  private stored: Medium;
  private statedFormat: FormatId | undefined;
  private guestHasWritten = false;
  /** Wall-clock times of the first and the last change that no write has been tried for. */
  private pending: { first: number; last: number } | null = null;
  private lastWatch = performance.now();
  private timer: NodeJS.Timeout | undefined;

  private constructor(
    private current: Medium,
    public label: string,
    private readonly options: DiskOptions,
  ) {
    this.stored = current;
    this.statedFormat = options.format;
  }

  /** Throws a UserError that names the file; an AmbiguousFormatError asks to be called again with a format. */
  static open(path: string, options: DiskOptions = {}): Disk {
    const image = readImage(path, options.format);
    const disk = new Disk(image.medium, basename(path), options);
    disk.path = path;
    disk.original = image;
    disk.statedFormat ??= image.formats[0];
    disk.warnings.push(...image.notes.map((note) => about(path, note)));
    if (options.readOnly) disk.lockedBecause = { en: 'it was opened for reading', de: 'sie wurde zum Lesen geöffnet' };
    else
      disk.adopt(
        path,
        withPathInErrors(path, () => ImageFile.claim(path, image)),
      );
    return disk;
  }

  /** A disk with no file behind it. Its changes are kept until it is closed; `saveAs` gives it a file. */
  static of(medium: Medium, label: string, options: DiskOptions = {}): Disk {
    return new Disk(medium, label, options);
  }

  get medium(): Medium {
    return this.current;
  }

  /** Whether there are changes that no file holds. */
  get unsaved(): boolean {
    return this.current !== this.stored && !sameMedium(this.current, this.stored);
  }

  /** The format of the files. Throws a UserError if there is none, or an AmbiguousFormatError: see `chooseFormat`. */
  format(): Format {
    if (this.guestHasWritten) {
      const formats = detectFormats(this.current);
      // What the guest has left wholly empty it will use from track 0.
      const format = formats.length === 1 ? formats[0] : formats.find(({ systemTracks }) => systemTracks === 0);
      if (format && !formats.some(({ id }) => id === this.statedFormat)) return format;
      if (formats.length === 0) this.statedFormat = this.options.format;
    }
    return withPathInErrors(this.path ?? this.label, () => formatOf(this.current, this.statedFormat));
  }

  chooseFormat(id: FormatId): void {
    this.statedFormat = id;
  }

  /** Takes the medium after a write by the guest. Cheap; never throws. */
  update(medium: Medium): void {
    const now = performance.now();
    this.current = medium;
    this.revision++;
    this.guestHasWritten = true;
    this.pending = { first: this.pending?.first ?? now, last: now };
  }

  /**
   * Does what is due: stores changes once the guest has paused, and looks for changes from outside. A timer calls it;
   * a caller that keeps the event loop from turning must do so itself, some ten times a second.
   */
  poll(): void {
    const now = performance.now();
    if (this.pending && now - this.pending.last >= PAUSE_MS) this.flush();
    else if (this.pending && now - this.pending.first >= LONGEST_WAIT_MS) {
      // Halfway through formatting, a disk may fit no container. That is no reason for a warning yet.
      if (this.store()) this.pending.first = now;
      else this.settle(null);
    } else if (!this.pending && now - this.lastWatch >= WATCH_MS) {
      this.lastWatch = now;
      this.flush();
    }
  }

  /** Stores all changes now. False if the file could not take them: see `trouble`. Never throws. */
  flush(): boolean {
    const failure = this.store();
    this.settle(failure);
    return failure === null;
  }

  /**
   * Changes the disk from the host and stores it at once; after a failure nothing has changed. For a disk in a drive,
   * the guest must be stopped with all its writes delivered, and must log the disk in anew afterwards.
   */
  change(edit: (medium: Medium, format: Format) => Medium): Medium {
    const format = this.format();
    return withPathInErrors(this.path ?? this.label, () => {
      if (this.lockedBecause) throw cannotChange(this.lockedBecause);
      const medium = edit(this.current, format);
      if (this.file) {
        this.file.write(medium);
        this.stored = medium;
        this.settle(null);
      }
      this.current = medium;
      this.revision++;
      return medium;
    });
  }

  /** Saves the disk in a new file, which takes all changes from now on. Throws a LossError unless all of it fits. */
  saveAs(path: string, options: SaveOptions = {}): void {
    const old = this.file;
    withPathInErrors(path, () => {
      const isOwnFile = old?.realPath === resolveLinks(path);
      if (isOwnFile) old.release();
      try {
        this.file = ImageFile.create(path, this.current, options, old?.known ?? this.original);
      } catch (error) {
        if (isOwnFile) old.retain();
        throw error;
      }
      if (!isOwnFile) old?.release();
    });
    this.path = path;
    this.label = basename(path);
    this.lockedBecause = null;
    this.stored = this.current;
    this.settle(null);
    this.watch();
  }

  /**
   * Stores all changes and lets go of the file. What the file cannot take goes into a new one, and the result says
   * where: show it. If that fails too, it throws and the disk stays open. A disk without a file is simply dropped.
   */
  close(): Message | null {
    const failure = this.store();
    const rescue = failure && this.unsaved ? this.rescue(failure) : null;
    clearInterval(this.timer);
    this.file?.release();
    this.file = null;
    return rescue;
  }

  private adopt(path: string, claimed: ImageFile | Message): void {
    if (!(claimed instanceof ImageFile)) {
      this.lockedBecause = claimed;
      this.warnings.push(
        about(path, {
          en: `It is write-protected, because ${claimed.en}. To change the disk, save a copy of it.`,
          de: `Die Diskette ist schreibgeschützt: ${claimed.de}. Speichern Sie eine Kopie, um sie zu ändern.`,
        }),
      );
      return;
    }
    this.file = claimed;
    this.watch();
    const journal = claimed.leftOverJournal;
    if (!journal) return;
    this.warnings.push(
      about(path, {
        en: `Its last write was interrupted. The complete disk is in ${journal}.`,
        de: `Das letzte Schreiben wurde unterbrochen. Die vollständige Diskette steht in ${journal}.`,
      }),
    );
  }

  private watch(): void {
    this.timer ??= setInterval(() => this.poll(), PAUSE_MS / 2).unref();
  }

  /** Brings the file up to date, or says why not. */
  private store(): Message | null {
    const { file, path } = this;
    if (!path) return null;
    try {
      withPathInErrors(path, () => {
        if (!this.unsaved) file?.checkUnchanged(true);
        else if (file) file.write(this.current);
        else if (this.lockedBecause) throw cannotChange(this.lockedBecause);
      });
      this.stored = this.current;
      return null;
    } catch (error) {
      return explain(error);
    }
  }

  private settle(failure: Message | null): void {
    this.pending = null;
    const trouble = failure && {
      en: `${failure.en} The disk in the drive is whole: save it under another name.`,
      de: `${failure.de} Die Diskette im Laufwerk ist vollständig: Speichern Sie sie unter einem anderen Namen.`,
    };
    if (trouble?.en === this.trouble?.en) return;
    this.trouble = trouble;
    this.options.onTrouble?.(trouble);
  }

  private rescue(failure: Message): Message {
    const folders = [dirname(this.path ?? '.'), this.options.rescueFolder ?? [], tmpdir()].flat();
    for (const folder of folders) {
      try {
        const path = unusedPath(folder, `${parse(this.label).name}.rescued.hfe`);
        saveImage(path, this.current, { acceptLoss: true });
        return {
          en: `${failure.en}\nThe disk with all its changes was saved as ${path}.`,
          de: `${failure.de}\nDie Diskette wurde mit allen Änderungen als ${path} gespeichert.`,
        };
      } catch {
        // The next folder may have room.
      }
    }
    throw new UserError({
      en: `${failure.en}\nIts changes could not be saved elsewhere either. Make room on the host's disk.`,
      de: `${failure.de}\nDie Änderungen ließen sich auch anderswo nicht speichern. Schaffen Sie Platz auf dem Datenträger.`,
    });
  }
}
