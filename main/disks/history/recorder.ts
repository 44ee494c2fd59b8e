/** Decides which states of a disk in use go into its history, and when. Keeping them never makes a write fail. */
import type { Medium } from '../../../emulator/disk/medium';
import type { Message } from '../../../emulator/errors';
import { explain } from '../../explain';
import type { VersionReason } from '../../protocol/versions';
import { removeFile } from '../busy-files';
import { withPathInErrors } from '../failures';
import { sameRecording, sameSectors } from '../same-sectors';
import { changesBetween, type DiskState } from './file-changes';
import { enforceTotalLimit, historyFolder, historyOf } from './folder';
import type { HistoryFile } from './history-file';
import type { Header } from './records';

/** The cap on all histories is checked at the first version, and whenever this one has grown by so much. */
const LIMIT_CHECK_BYTES = 2 ** 20;

export interface RecorderOptions {
  readonly data: string;
  readonly onWarning?: (message: Message) => void;
}

export type ImageFacts = Pick<Header, 'image' | 'container'>;

interface Point extends DiskState {
  readonly reason: VersionReason;
  readonly time: string;
}

function pointNow({ medium, format }: DiskState, reason: VersionReason): Point {
  return { medium, format, reason, time: new Date().toISOString() };
}

export class Recorder {
  /** Null until a disk without a file has its first version. */
  history: HistoryFile | null = null;
  /** The real path that the history is kept under. */
  image: string | null = null;
  /** Why the last attempt to keep a version failed. */
  failure: Message | null = null;

  private isUnsaved = false;
  /** The state before `latest`, until `latest` is in the history. */
  private previous: Point | null = null;
  private latest: Point;
  private hasWarned = false;
  private grown = LIMIT_CHECK_BYTES;

  /** For a disk without a file, `place` is a function that reserves a path for it. */
  constructor(
    inserted: DiskState,
    private readonly place: ImageFacts | (() => string),
    private readonly options: RecorderOptions,
  ) {
    this.latest = pointNow(inserted, 'inserted');
    if (typeof place !== 'function') this.open(place, false);
  }

  /** Whether the medium is other than the last that was recorded, or than the inserted one. */
  isNew(medium: Medium): boolean {
    return !sameRecording(medium, this.latest.medium);
  }

  /** Appends the state after an event, and before it the inserted one if that is not there yet. */
  record(state: DiskState, reason: VersionReason): void {
    if (this.isNew(state.medium)) {
      this.previous ??= this.latest;
      this.latest = pointNow(state, reason);
    }
    if (this.previous) this.attempt((history) => this.catchUp(history));
  }

  /** Makes sure that the last recorded state, or the inserted one, would outlast a power cut. */
  secure(): boolean {
    return this.attempt((history) => {
      this.catchUp(history);
      history.sync();
    });
  }

  /** Takes other names for the same state: a medium with the same sectors, or the format that the user has chosen. */
  amend(medium: Medium, change: Partial<DiskState>): void {
    if (!this.isNew(medium)) this.latest = { ...this.latest, ...change };
  }

  /** The disk has been saved in this file. Its versions follow it; an earlier file keeps them too. */
  moveTo(file: ImageFacts, reason: VersionReason = 'host'): void {
    const [old, wasUnsaved] = [this.history, this.isUnsaved];
    this.open(file, false);
    this.attempt((history) => {
      if (old && old.path !== history.path) history.copyFrom(old);
      if (this.previous) this.catchUp(history);
      if (history.versions().length === 0) return;
      this.keep(history, pointNow(this.latest, reason), null);
      history.updateHeader();
      history.sync();
      if (old && wasUnsaved && old.path !== history.path) removeFile(old.path);
    });
  }

  private open({ image, container }: ImageFacts, isUnsaved: boolean): HistoryFile {
    this.image = image;
    this.isUnsaved = isUnsaved;
    this.history = historyOf(this.options.data, image, { unsaved: isUnsaved, container });
    return this.history;
  }

  private catchUp(history: HistoryFile): void {
    if (this.previous) this.keep(history, this.previous, null);
    this.keep(history, this.latest, this.previous);
    this.previous = null;
  }

  /** `before` is the newest version, if the caller knows it and knows that the point differs from it. */
  private keep(history: HistoryFile, point: Point, before: DiskState | null): void {
    const { medium, format, reason, time } = point;
    if (history.endsWith(medium)) return;
    const newest = before ? null : history.load();
    if (newest?.isWhole && sameSectors(newest.medium, medium)) return;
    const earlier = newest?.isWhole ? { medium: newest.medium, format: newest.version.format } : before;
    this.grown += history.append({ time, reason, format, ...changesBetween(earlier ?? point, point) }, medium);
    if (this.grown < LIMIT_CHECK_BYTES) return;
    this.grown = 0;
    enforceTotalLimit(this.options.data, history.path);
  }

  private attempt(work: (history: HistoryFile) => void): boolean {
    const { place, options } = this;
    try {
      withPathInErrors(this.history?.path ?? historyFolder(options.data), () =>
        work(this.history ?? this.open(typeof place === 'function' ? { image: place() } : place, true)),
      );
      this.failure = null;
    } catch (error) {
      const { en, de } = explain(error);
      this.failure = {
        en: `Earlier versions cannot be kept. ${en}`,
        de: `Frühere Versionen lassen sich nicht aufbewahren. ${de}`,
      };
      if (!this.hasWarned) options.onWarning?.(this.failure);
      this.hasWarned = true;
    }
    return this.failure === null;
  }
}
