/**
 * Turns the bytes from the printer ports into jobs. Each port has at most one open job, which is on disk as it grows.
 * A subclass says where, and what becomes of a job that has ended.
 */
import type { PrinterModel, PrinterPort } from '../../emulator/config';
import type { RealModel } from '../../emulator/printer/dialects';
import type { Motion } from '../../emulator/printer/motion';
import type { LeftBehind } from '../../emulator/printer/recognise';
import { Job, type Layout } from './job';
import { type JobMetadata, newMetadata } from './metadata';
import type { SpoolFile } from './spool-file';

export interface ReceivedJob {
  readonly job: Job;
  readonly metadata: JobMetadata;
  /** Null if none could be made. */
  readonly file: SpoolFile | null;
  /** False once a write has failed. The job then goes on in memory. */
  onDisk: boolean;
}

export interface ReceiverOptions {
  /** Both are asked anew each time. Null never ends a job by itself. */
  layout(): Layout;
  idleSeconds(): number | null;
}

const SECOND = 1000;

export abstract class JobReceiver {
  /** The port's paper has been taken out. */
  onTornOff: (port: PrinterPort) => void = () => {};
  /** While it is set, it hears what the mechanisms do. */
  onMotions: ((motions: readonly Motion[], model: RealModel) => void) | null = null;

  protected readonly open = new Map<PrinterPort, ReceivedJob>();
  private readonly idleTimers = new Map<PrinterPort, NodeJS.Timeout>();
  /** A printer keeps its carriage and settings when the paper is torn off. */
  private readonly stateAfterLastJob = new Map<PrinterPort, { model: PrinterModel; left: LeftBehind }>();

  constructor(private readonly settings: ReceiverOptions) {}

  print(port: PrinterPort, model: PrinterModel, bytes: Uint8Array): void {
    if (this.open.get(port)?.metadata.model !== model) this.end(port);
    const received = this.open.get(port) ?? this.start(port, model);
    const wasOverLimit = received.job.overLimit;
    const motions: Motion[] = [];
    const taken = received.job.write(bytes, this.onMotions ? motions : undefined);
    this.onMotions?.(motions, received.job.model);
    if (taken.length > 0 && received.onDisk) this.spool(received, (file) => file.append(taken));

    clearTimeout(this.idleTimers.get(port));
    const idle = this.settings.idleSeconds();
    const end = (): void => this.end(port);
    if (idle !== null) this.idleTimers.set(port, setTimeout(end, idle * SECOND));
    if (!wasOverLimit) this.jobGrew?.(received);
  }

  /** Ends the open jobs, and lets the printers discard what programs have set. */
  switchOff(): void {
    this.endAll();
    this.stateAfterLastJob.clear();
  }

  /** Null keeps the job in memory alone. */
  protected abstract createFile(metadata: JobMetadata): SpoolFile | null;
  protected abstract spoolingFailed(error: unknown): void;
  protected abstract jobStarted(received: ReceivedJob): void;
  /** Last called for the bytes that take a job over its limit. */
  protected jobGrew?(received: ReceivedJob): void;
  protected jobEnded?(received: ReceivedJob): void;

  protected endAll(): void {
    for (const port of [...this.open.keys()]) this.end(port);
  }

  protected end(port: PrinterPort): void {
    const received = this.open.get(port);
    if (!received) return;
    clearTimeout(this.idleTimers.get(port));
    this.open.delete(port);
    const { dialect, state } = received.job.printer;
    this.stateAfterLastJob.set(port, { model: received.metadata.model, left: { dialect, state } });
    this.spool(received, (file) => file.close());
    this.onTornOff(port);
    this.jobEnded?.(received);
  }

  private start(port: PrinterPort, model: PrinterModel): ReceivedJob {
    const last = this.stateAfterLastJob.get(port);
    const before = last?.model === model ? last.left : null;
    const job = new Job(model, { port, before });
    const metadata = newMetadata({ port, model, before, layout: this.settings.layout() });
    let file: SpoolFile | null = null;
    try {
      file = this.createFile(metadata);
    } catch (error) {
      this.spoolingFailed(error);
    }
    const received = { job, metadata, file, onDisk: file !== null };
    this.open.set(port, received);
    this.jobStarted(received);
    return received;
  }

  private spool(received: ReceivedJob, write: (file: SpoolFile) => void): void {
    try {
      if (received.file) write(received.file);
    } catch (error) {
      received.onDisk = false;
      this.spoolingFailed(error);
    }
  }
}
