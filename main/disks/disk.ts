/**
 * The disk store: a disk in use, by a drive or by a command, and the image file behind it. Changes go to the file when
 * the guest pauses. If they cannot, they stay here, the user is warned, and closing the disk rescues them.
 */
import { basename } from 'node:path';
import type { Original } from '../../emulator/disk/containers/container';
import type { FileName } from '../../emulator/disk/file-system';
import type { FormatChoice } from '../../emulator/disk/foreign/choice';
import { IS_DOS } from '../../emulator/disk/foreign/dos';
import type { Format, FormatId } from '../../emulator/disk/formats';
import { FOREIGN_GUESS } from '../../emulator/disk/image';
import type { Medium } from '../../emulator/disk/medium';
import { type Message, verbatim } from '../../emulator/errors';
import { explain } from '../explain';
import type { DiskVersion, VersionEntry } from '../protocol/versions';
import { dataFolder } from '../settings/folders';
import { DiskFormat, ownId } from './disk-format';
import { about, withPathInErrors } from './failures';
import { compareFiles, type DiskState } from './history/file-changes';
import { type ImageFacts, Recorder } from './history/recorder';
import { cannotRestore, cannotUndo, requireVersion, wholeDisk, withFilesOf } from './history/restore';
import { cannotChange, ImageFile, readImage, type SaveOptions } from './image-file';
import { refreshLocks } from './lock';
import { isSamePath, resolveLinks } from './paths';
import { type Rescued, rescueChanges, saveDiskWithoutFile, unusedHome } from './rescue';
import { sameRecording, sameSectors } from './same-sectors';
import { WriteSchedule } from './write-schedule';

export interface DiskOptions {
  /** The user's choice of format. */
  readonly format?: FormatChoice;
  /** The guest may write to it. Its BIOS knows no other machine's format, so such a disk is locked even if that is stated. */
  readonly inDrive?: boolean;
  /** Only read: the file is neither locked nor watched. */
  readonly readOnly?: boolean;
  /** `trouble` has changed. It is null once all is well again. */
  readonly onTrouble?: (trouble: Message | null) => void;
  /** The data folder, if not the user's: for restore points, and for disks that `close` can save nowhere else. */
  readonly data?: string;
  /** Restore points cannot be kept; writing goes on. Called once at most. */
  readonly onWarning?: (message: Message) => void;
  /** When `close` saves a disk that has no file; by default always. With `never` it has no restore points either. */
  readonly keep?: 'always' | 'changed' | 'never';
}

const FOREIGN_IN_DRIVE: Message = {
  en: "it has another machine's format, which CP/A does not know",
  de: 'sie hat das Format eines anderen Rechners, das CP/A nicht kennt',
};

const SAVE_A_COPY: Message = {
  en: 'To change the disk, save a copy of it.',
  de: 'Speichern Sie eine Kopie, um sie zu ändern.',
};
const TRANSFER_IT: Message = {
  en: 'The Files pane and "a5120 disk transfer" put its files on an A5120 disk.',
  de: 'Im Bereich „Dateien“ lassen sich ihre Dateien auf eine A5120-Diskette kopieren.',
};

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
  private readonly data: string;
  private recorder: Recorder | null = null;
  /** The formats of the media that `restoredMedium` gave. */
  private readonly madeAs = new WeakMap<Medium, FormatId>();
  private isClosed = false;
  private readonly schedule = new WriteSchedule();
  private timer: NodeJS.Timeout | undefined;
  private timerMs = 0;

  private constructor(
    private current: Medium,
    public label: string,
    private readonly options: DiskOptions,
    private readonly formats: DiskFormat,
  ) {
    this.stored = current;
    this.data = options.data ?? dataFolder();
  }

  /** Throws a UserError that names the file; an AmbiguousFormatError asks to be called again with a format. */
  static open(path: string, options: DiskOptions = {}): Disk {
    const read = readImage(path, options.format);
    const image = options.inDrive && read.foreign ? { ...read, readOnly: FOREIGN_IN_DRIVE } : read;
    const disk = new Disk(image.medium, basename(path), options, new DiskFormat(options.format, image));
    disk.path = path;
    disk.original = image;
    disk.startRecording({ image: withPathInErrors(path, () => resolveLinks(path)), container: image.container });
    disk.warnings.push(...image.notes.map((note) => about(path, note)));
    if (options.readOnly) disk.lockedBecause = { en: 'it was opened for reading', de: 'sie wurde zum Lesen geöffnet' };
    else
      disk.takeFile(
        path,
        withPathInErrors(path, () => ImageFile.claim(path, image)),
      );
    return disk;
  }

  /** A disk with no file behind it. `saveAs` gives it one, and so does `close`: see `keep`. */
  static of(medium: Medium, label: string, options: DiskOptions = {}): Disk {
    const disk = new Disk(medium, label, options, new DiskFormat(options.format));
    if (options.keep === 'never') return disk;
    disk.startRecording(() => unusedHome(disk.data, label));
    disk.watch();
    return disk;
  }

  get medium(): Medium {
    return this.current;
  }

  /** Whether there are changes that no file holds. */
  get unsaved(): boolean {
    return !sameRecording(this.current, this.stored);
  }

  /** The format of the files. Throws a UserError if there is none, or an AmbiguousFormatError: see `chooseFormat`. */
  format(): Format {
    return this.named(() => this.formats.of(this.current));
  }

  /** Null if the disk is blank, foreign, or could have more than one. */
  knownFormat(): FormatId | null {
    return this.formats.idOf(this.current);
  }

  chooseFormat(name: string): void {
    this.formats.state(name);
    this.recorder?.amend(this.current, { format: this.knownFormat() });
  }

  /** Takes the medium after a write by the guest. Cheap; never throws. */
  update(medium: Medium): void {
    this.current = medium;
    this.revision++;
    this.formats.doubt();
    this.schedule.written();
    if (this.timer) this.watch();
  }

  /**
   * Does what is due: stores changes once the guest has paused, and looks for changes from outside. A timer calls it;
   * a caller that keeps the event loop from turning must do so itself, some ten times a second.
   */
  poll(): void {
    refreshLocks();
    const due = this.schedule.due();
    if (due === 'paused' || due === 'idle') this.flush();
    // Halfway through formatting, a disk may fit no container. That is no reason for a warning yet.
    else if (due === 'busy' && this.store() === null) this.showTrouble(null);
  }

  /** The guest has paused: records a version if the disk has changed since the last. Cheap; never throws. */
  checkpoint(): void {
    if (!this.lockedBecause && this.recorder?.isNew(this.current)) this.recorder.record(this.state(), 'guest');
  }

  /** Stores all changes now. False if the file could not take them: see `trouble`. Never throws. */
  flush(): boolean {
    this.checkpoint();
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
    const medium = this.named(() => {
      if (this.lockedBecause) throw cannotChange(this.lockedBecause);
      if (this.formats.isGuess(format)) throw cannotChange(FOREIGN_GUESS);
      return edit(this.current, format);
    });
    this.replace(medium, 'host', ownId(format));
    return medium;
  }

  /** Like `change`, for a ready medium of any format or none. A restore is refused unless it can be undone. */
  replace(medium: Medium, reason: 'host' | 'restore', format = this.madeAs.get(medium) ?? null): void {
    this.named(() => {
      if (this.lockedBecause) throw cannotChange(this.lockedBecause);
      const isSafe = this.makeUndoable(medium);
      if (!isSafe && reason === 'restore') throw cannotRestore(this.recorder?.failure);
      if (!this.file) return;
      this.file.write(medium);
      this.stored = medium;
      this.settle(null);
    });
    this.take(medium, reason, format);
  }

  /** The machine goes on from its past with this medium. False, and no change, if the present state would be lost. */
  revert(medium: Medium): boolean {
    if (this.lockedBecause || !this.makeUndoable(medium)) return false;
    this.take(medium, 'rewind', null);
    this.flush();
    return true;
  }

  /** Takes a medium with the same sectors in place of its own, as no change. */
  adopt(medium: Medium): void {
    if (!sameSectors(this.current, medium)) throw new RangeError('Only a medium with the same sectors can be adopted');
    if (!this.unsaved) this.stored = medium;
    this.recorder?.amend(this.current, { medium });
    this.current = medium;
  }

  /** Newest first. A disk that was never changed has none. */
  versions(): DiskVersion[] {
    const history = this.recorder?.history;
    return history ? withPathInErrors(history.path, () => history.versions()) : [];
  }

  /** Keeps the present state as a version and gives its number. For a change that is made only if it can be undone. */
  keepVersion(): number {
    return this.named(() => {
      this.checkpoint();
      if (!this.recorder?.secure()) throw cannotUndo(this.recorder?.failure);
      return this.versions()[0].id;
    });
  }

  versionFiles(id: number): VersionEntry[] {
    return this.named(() => compareFiles(requireVersion(this.recorder?.history ?? null, id), this.state()));
  }

  /** What restoring a version, or some files of it, would make of the disk. `replace` does it. */
  restoredMedium(id: number, files?: readonly FileName[]): Medium {
    return this.named(() => {
      const source = requireVersion(this.recorder?.history ?? null, id);
      const medium = files
        ? withFilesOf(source, files, this.current, this.formats.of(this.current))
        : wholeDisk(source);
      const format = files ? this.formats.idOf(this.current) : source.format;
      if (format) this.madeAs.set(medium, format);
      return medium;
    });
  }

  /** Saves the disk in a new file, which takes all changes from now on. Throws a LossError unless all of it fits. */
  saveAs(path: string, options: SaveOptions = {}): void {
    const { file: old, data } = this;
    this.checkpoint();
    const file = withPathInErrors(path, () => {
      const isOwnFile = old !== null && isSamePath(old.realPath, resolveLinks(path));
      if (isOwnFile) old.release();
      try {
        const created = ImageFile.create(path, this.current, { data, ...options }, old?.known ?? this.original);
        if (!isOwnFile) old?.release();
        return created;
      } catch (error) {
        if (isOwnFile) old.retain();
        throw error;
      }
    });
    this.file = file;
    this.path = path;
    this.label = basename(path);
    if (this.lockedBecause !== FOREIGN_IN_DRIVE && this.lockedBecause !== IS_DOS) this.lockedBecause = null;
    this.stored = this.current;
    this.isClosed = false;
    this.followTo({ image: file.realPath, container: file.container });
    this.settle(null);
    this.watch();
  }

  /**
   * Stores all changes and lets go of the file. A disk that has none, or whose own cannot take it, goes into a new one,
   * which becomes its `path`; the result says so: show it. If that fails too, it throws and the disk stays open.
   */
  close(): Message | null {
    if (this.isClosed) return null;
    this.checkpoint();
    const rescued = this.rescue(this.store());
    if (rescued) {
      this.path = rescued.path;
      this.stored = this.current;
      this.followTo({ image: resolveLinks(rescued.path), container: 'hfe' });
    }
    clearInterval(this.timer);
    this.timer = undefined;
    this.file?.release();
    this.file = null;
    this.isClosed = true;
    return rescued?.message ?? null;
  }

  private named<T>(action: () => T): T {
    return withPathInErrors(this.path ?? this.label, action);
  }

  private state(): DiskState {
    return { medium: this.current, format: this.formats.idOf(this.current) };
  }

  private startRecording(place: ImageFacts | (() => string)): Recorder {
    this.recorder = new Recorder(this.state(), place, { data: this.data, onWarning: this.options.onWarning });
    return this.recorder;
  }

  private followTo(file: ImageFacts): void {
    (this.recorder ?? this.startRecording(file)).moveTo(file);
  }

  /** Whether the present state could be brought back after `medium` has taken its place. */
  private makeUndoable(medium: Medium): boolean {
    this.checkpoint();
    return sameRecording(medium, this.current) || (this.recorder?.secure() ?? false);
  }

  private take(medium: Medium, reason: 'host' | 'restore' | 'rewind', format: FormatId | null): void {
    if (format) this.formats.state(format);
    else this.formats.doubtIfOther(this.current, medium);
    this.current = medium;
    this.revision++;
    this.recorder?.record(this.state(), reason);
  }

  private takeFile(path: string, claimed: ImageFile | Message): void {
    if (!(claimed instanceof ImageFile)) {
      this.lockedBecause = claimed;
      const wayOut = claimed === FOREIGN_IN_DRIVE ? TRANSFER_IT : claimed === IS_DOS ? verbatim('') : SAVE_A_COPY;
      this.warnings.push(
        about(path, {
          en: `It is write-protected, because ${claimed.en}. ${wayOut.en}`.trim(),
          de: `Die Diskette ist schreibgeschützt: ${claimed.de}. ${wayOut.de}`.trim(),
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
    if (this.timer && this.timerMs === this.schedule.pollMs) return;
    clearInterval(this.timer);
    this.timerMs = this.schedule.pollMs;
    this.timer = setInterval(() => this.poll(), this.timerMs).unref();
  }

  /** Brings the file up to date, or says why not. */
  private store(): Message | null {
    const { file, path } = this;
    if (!path) return null;
    try {
      withPathInErrors(path, () => {
        if (!this.unsaved) file?.checkUnchanged(true);
        else if (this.lockedBecause) throw cannotChange(this.lockedBecause);
        else if (file) {
          this.recorder?.secure();
          file.write(this.current);
        }
      });
      this.stored = this.current;
      return null;
    } catch (error) {
      return explain(error);
    }
  }

  private settle(failure: Message | null): void {
    this.schedule.settled();
    if (this.timer) this.watch();
    this.showTrouble(failure);
  }

  private showTrouble(failure: Message | null): void {
    const trouble = failure && {
      en: `${failure.en} The disk in the drive is whole: save it under another name.`,
      de: `${failure.de} Die Diskette im Laufwerk ist vollständig: Speichern Sie sie unter einem anderen Namen.`,
    };
    if (trouble?.en === this.trouble?.en) return;
    this.trouble = trouble;
    this.options.onTrouble?.(trouble);
  }

  private rescue(failure: Message | null): Rescued | null {
    const { current, path, data, unsaved } = this;
    if (path)
      return failure && unsaved ? rescueChanges(current, path, data, failure, this.file?.known ?? this.original) : null;
    const { keep = 'always' } = this.options;
    if (keep === 'never' || (keep === 'changed' && !unsaved)) return null;
    return saveDiskWithoutFile(current, this.label, data, this.recorder?.image ?? null);
  }
}
