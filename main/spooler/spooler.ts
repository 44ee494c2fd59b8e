/**
 * The workstation's print jobs. Each port has at most one open job, which is on disk as it grows. It ends when the
 * guest has been silent for a while, at "tear off", or at quit, and then becomes a PDF; one without ink is dropped.
 */
import type { PrinterModel, PrinterPort } from '../../emulator/config';
import { type Message, UserError } from '../../emulator/errors';
import type { PrinterState } from '../../emulator/printer/mechanism';
import { explain } from '../explain';
import type { PrintJob } from '../protocol/printer';
import { Archive, idOf, isPrintingElsewhere, localStamp } from './archive';
import { Job, type Layout, LIMIT_REACHED } from './job';
import { type JobMetadata, newMetadata, type SpoolFile } from './spool-file';

export interface SpoolerOptions {
  /** Made when it is first needed. */
  readonly folder: string;
  /** Both are asked anew each time. Null never ends a job by itself. */
  layout(): Layout;
  idleSeconds(): number | null;

  /** `jobs` has changed. */
  changed(): void;
  /** The port's paper has been taken out. */
  tornOff(port: PrinterPort): void;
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

interface OpenJob {
  readonly entry: Entry;
  readonly job: Job;
  readonly file: SpoolFile | null;
  idleTimer?: NodeJS.Timeout;
}

const SECOND = 1000;
const NO_SUCH_JOB: Message = { en: 'That print job is gone.', de: 'Diesen Druckauftrag gibt es nicht mehr.' };

export class Spooler {
  private readonly archive: Archive;
  private readonly entries = new Map<string, Entry>();
  private readonly open = new Map<PrinterPort, OpenJob>();
  /** A printer keeps its carriage and settings when the paper is torn off. */
  private readonly stateAfterLastJob = new Map<PrinterPort, { model: PrinterModel; state: PrinterState }>();
  private lastRead: { id: string; job: Job } | null = null;
  /** PDFs are made one after another. */
  private queue: Promise<unknown> = Promise.resolve();
  private unspooled = 0;

  /** Takes up the jobs in the folder, and finishes those that a crash cut short. */
  constructor(private readonly options: SpoolerOptions) {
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
    const hasPrint = ({ job, metadata }: Entry): boolean => (job ? !job.printer.isBlank : metadata.result !== null);
    return [...this.entries.values()]
      .filter(hasPrint)
      .map((entry) => this.describe(entry))
      .reverse();
  }

  print(port: PrinterPort, model: PrinterModel, bytes: Uint8Array): void {
    if (this.open.has(port) && this.open.get(port)?.entry.metadata.model !== model) this.end(port);
    const open = this.open.get(port) ?? this.start(port, model);
    const wasOverLimit = open.job.overLimit;
    const taken = open.job.write(bytes);
    if (taken.length > 0 && open.entry.onDisk) this.spool(open.entry, () => open.file?.append(taken));
    if (open.job.overLimit && !wasOverLimit) this.options.warn(LIMIT_REACHED);

    clearTimeout(open.idleTimer);
    const idle = this.options.idleSeconds();
    if (idle !== null) open.idleTimer = setTimeout(() => this.end(port), idle * SECOND);
    if (taken.length > 0) this.options.changed();
  }

  /** Ends the open jobs. Settles when every PDF is written. */
  async tearOff(): Promise<void> {
    for (const port of [...this.open.keys()]) this.end(port);
    await this.queue;
  }

  /** Ends the open jobs, and lets the printers discard what programs have set. */
  switchOff(): void {
    void this.tearOff();
    this.stateAfterLastJob.clear();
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
    return this.open.get(entry.metadata.port)?.entry === entry;
  }

  private describe(entry: Entry): PrintJob {
    const { id, job, metadata } = entry;
    const layout = this.options.layout();
    return {
      id,
      title: job?.title(layout) ?? metadata.result?.title ?? '',
      startedAt: metadata.startedAt,
      port: metadata.port,
      model: metadata.model,
      pages: job?.pages(layout).count ?? metadata.result?.pages ?? 0,
      received: this.isOpen(entry) ? (job?.bytes ?? 0) : null,
    };
  }

  private start(port: PrinterPort, model: PrinterModel): OpenJob {
    const before = this.stateAfterLastJob.get(port);
    const job = new Job(model, before?.model === model ? before.state : undefined);
    const metadata = newMetadata({ port, model, state: job.printer.state, layout: this.options.layout() });
    let file: SpoolFile | null = null;
    try {
      file = this.archive.create(metadata);
    } catch (error) {
      this.reportUnspooled(error);
    }
    const id = file ? idOf(file.path) : `${localStamp(metadata.startedAt)}_${++this.unspooled}`;
    const open = { entry: { id, metadata, job, onDisk: file !== null }, job, file };
    this.entries.set(id, open.entry);
    this.open.set(port, open);
    return open;
  }

  /** If the host's disk fails, the job goes on in memory. */
  private spool(entry: Entry, write: () => void): void {
    try {
      write();
    } catch (error) {
      entry.onDisk = false;
      this.reportUnspooled(error);
    }
  }

  private reportUnspooled(error: unknown): void {
    const { en, de } = explain(error);
    this.options.warn({
      en: `${en} The print job is kept in memory only: use "Save as PDF" before you quit.`,
      de: `${de} Der Druckauftrag liegt nur im Speicher: Sichern Sie ihn vor dem Beenden mit „Als PDF speichern“.`,
    });
  }

  private end(port: PrinterPort): void {
    const open = this.open.get(port);
    if (!open) return;
    const { entry, job, file } = open;
    clearTimeout(open.idleTimer);
    this.open.delete(port);
    this.stateAfterLastJob.set(port, { model: entry.metadata.model, state: job.printer.state });
    this.spool(entry, () => file?.close());
    this.options.tornOff(port);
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
