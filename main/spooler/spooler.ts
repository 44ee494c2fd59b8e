/**
 * The workstation's print jobs. One ends when the guest has been silent for a while, at "tear off", or at quit, and
 * then becomes a PDF; one without ink is dropped.
 */
import type { PrinterModel } from '../../emulator/config';
import { type Message, UserError } from '../../emulator/errors';
import { DIALECTS } from '../../emulator/printer/dialects';
import { explain } from '../explain';
import type { PrintJob } from '../protocol/printer';
import { Archive, idOf, isPrintingElsewhere, localStamp } from './archive';
import { Job, type Layout, LIMIT_REACHED } from './job';
import type { JobMetadata } from './metadata';
import { JobReceiver, type ReceivedJob, type ReceiverOptions } from './receiver';
import type { SpoolFile } from './spool-file';

export interface SpoolerOptions extends ReceiverOptions {
  /** Made when it is first needed. */
  readonly folder: string;
  /** `jobs` has changed. */
  changed(): void;
  /** A job has become a PDF. `recovered` is one that an earlier run left unfinished. */
  finished(job: PrintJob, recovered: boolean): void;
  warn(message: Message): void;
}

interface Entry {
  readonly id: string;
  metadata: JobMetadata;
  /** In memory while it is open or has no PDF, and for good if its bytes are not all on disk. */
  job: Job | null;
  onDisk: boolean;
}

const NO_SUCH_JOB: Message = { en: 'That print job is gone.', de: 'Diesen Druckauftrag gibt es nicht mehr.' };

export class Spooler extends JobReceiver {
  private readonly archive: Archive;
  private readonly entries = new Map<string, Entry>();
  private readonly entryOf = new WeakMap<ReceivedJob, Entry>();
  private lastRead: { id: string; job: Job } | null = null;
  /** PDFs are made one after another. */
  private queue: Promise<unknown> = Promise.resolve();
  private unspooled = 0;

  /** Takes up the jobs in the folder, and finishes those that a crash cut short. */
  constructor(private readonly options: SpoolerOptions) {
    super(options);
    this.archive = new Archive(options.folder);
    for (const { id, metadata } of this.archive.list()) {
      if (isPrintingElsewhere(metadata)) continue;
      const entry: Entry = { id, metadata, job: null, onDisk: true };
      this.entries.set(id, entry);
      if (!metadata.result) this.finish(entry, true);
    }
  }

  /** Newest first. A job is listed from its first strike on. */
  get jobs(): PrintJob[] {
    const hasPrint = ({ job, metadata }: Entry): boolean =>
      metadata.result !== null || (job !== null && !job.printer.isBlank);
    return [...this.entries.values()]
      .filter(hasPrint)
      .map((entry) => this.describe(entry))
      .reverse();
  }

  /** Ends the open jobs. Settles when every PDF is written. */
  async tearOff(): Promise<void> {
    this.endAll();
    await this.queue;
  }

  job(id: string): Job {
    const { job, metadata } = this.entry(id);
    if (job) return job;
    if (this.lastRead?.id !== id) this.lastRead = { id, job: this.archive.read(id, metadata) };
    return this.lastRead.job;
  }

  /** The job's PDF in the present layout; a new one is made beside the old if need be. An open job is ended first. */
  async pdf(id: string): Promise<string> {
    const entry = this.entry(id);
    if (this.isOpen(entry)) this.end(entry.metadata.port);
    return this.enqueue(() => this.makePdf(entry, this.options.layout()));
  }

  /** Prints the job's bytes again on another printer. An open job is ended first. PDFs that exist stay. */
  async choose(id: string, model: PrinterModel): Promise<void> {
    const entry = this.entry(id);
    if (this.isOpen(entry)) this.end(entry.metadata.port);
    await this.enqueue(async () => {
      const { port, before, dialect, result } = entry.metadata;
      const job = Job.of(this.job(id).content, model, { port, before });
      const layout = this.options.layout();
      const isSame = job.printer.dialect === dialect;
      const anew = { pdf: null, pages: job.pages(layout).count, title: job.title(layout) };
      const metadata = { ...entry.metadata, model, dialect: job.printer.dialect, result: isSame ? result : anew };
      if (entry.onDisk) this.archive.update(id, metadata);
      Object.assign(entry, { metadata, job: entry.onDisk ? null : job });
      this.lastRead = { id, job };
    });
  }

  /** Takes a job off the list and deletes its raw bytes. Its PDF stays. */
  async remove(id: string): Promise<void> {
    const entry = this.entry(id);
    if (this.isOpen(entry)) this.end(entry.metadata.port);
    await this.enqueue(async () => this.discard(entry));
  }

  private entry(id: string): Entry {
    const entry = this.entries.get(id);
    if (!entry) throw new UserError(NO_SUCH_JOB);
    return entry;
  }

  private isOpen(entry: Entry): boolean {
    return this.open.get(entry.metadata.port)?.job === entry.job;
  }

  private describe(entry: Entry): PrintJob {
    const { id, job, metadata } = entry;
    const layout = this.options.layout();
    return {
      id,
      title: job?.title(layout) ?? metadata.result?.title ?? '',
      startedAt: metadata.startedAt,
      port: metadata.port,
      model: job?.model ?? DIALECTS[metadata.dialect ?? 'sd1152'].model,
      chosen: metadata.model,
      pages: job?.pages(layout).count ?? metadata.result?.pages ?? 0,
      received: this.isOpen(entry) ? (job?.bytes ?? 0) : null,
    };
  }

  protected createFile(metadata: JobMetadata): SpoolFile {
    return this.archive.create(metadata);
  }

  protected spoolingFailed(error: unknown): void {
    const { en, de } = explain(error);
    this.options.warn({
      en: `${en} The print job is kept in memory only: use "Save as PDF" before you quit.`,
      de: `${de} Der Druckauftrag liegt nur im Speicher: Sichern Sie ihn vor dem Beenden mit „Als PDF speichern“.`,
    });
  }

  protected jobStarted(received: ReceivedJob): void {
    const { file, metadata, job, onDisk } = received;
    const id = file ? idOf(file.path) : `${localStamp(metadata.startedAt)}_${++this.unspooled}`;
    const entry = { id, metadata, job, onDisk };
    this.entries.set(id, entry);
    this.entryOf.set(received, entry);
  }

  protected override jobGrew({ job }: ReceivedJob): void {
    if (job.overLimit) this.options.warn(LIMIT_REACHED);
    this.options.changed();
  }

  protected override jobEnded(received: ReceivedJob): void {
    const entry = this.entryOf.get(received);
    if (!entry) return;
    entry.onDisk = received.onDisk;
    this.options.changed();
    this.finish(entry, false);
  }

  private finish(entry: Entry, recovered: boolean): void {
    const layout = recovered ? entry.metadata.layout : this.options.layout();
    this.enqueue(async () => {
      entry.job = this.job(entry.id);
      if (entry.job.printer.isBlank) return this.discard(entry);
      await this.makePdf(entry, layout);
      this.options.finished(this.describe(entry), recovered);
    }).catch((error) => {
      this.options.changed();
      this.options.warn(explain(error));
    });
  }

  private async makePdf(entry: Entry, layout: Layout): Promise<string> {
    const existing = this.archive.pdfOf(entry.metadata, layout);
    if (existing) return existing;
    const { path, metadata } = await this.archive.addPdf(this.job(entry.id), entry.metadata, layout);
    entry.metadata = metadata;
    if (entry.onDisk) {
      this.archive.update(entry.id, metadata);
      entry.job = null;
    }
    this.options.changed();
    return path;
  }

  private discard(entry: Entry): void {
    this.archive.remove(entry.id);
    this.entries.delete(entry.id);
    if (this.lastRead?.id === entry.id) this.lastRead = null;
    this.options.changed();
  }

  private enqueue<T>(work: () => Promise<T>): Promise<T> {
    const result = this.queue.then(work);
    this.queue = result.catch(() => {});
    return result;
  }
}
