/** The exhibit's printers. They write no file, and keep only the latest job that has ink. */
import { randomUUID } from 'node:crypto';
import type { Page } from '../../../emulator/printer/page';
import type { PrintJob } from '../../protocol/printer';
import type { Layout } from '../../spooler/job';
import { JobReceiver, type ReceivedJob } from '../../spooler/receiver';
import type { Publish } from '../part';

/** After so long a silence, print starts on a new sheet. Nobody can tear off. */
const IDLE_SECONDS = 10;
const REFRESH_MS = 100;

export class ExhibitPrinter extends JobReceiver {
  private shown: { readonly id: string; readonly received: ReceivedJob } | null = null;
  private refresh: NodeJS.Timeout | undefined;

  constructor(
    private readonly layout: Layout,
    private readonly publish: Publish,
  ) {
    super({ layout: () => layout, idleSeconds: () => IDLE_SECONDS });
    this.publishJobs();
  }

  /** Blank if that job has gone. */
  page(id: string, index: number): Page {
    return this.shown?.id === id ? this.shown.received.job.pages(this.layout).page(index) : [];
  }

  close(): void {
    this.switchOff();
    clearTimeout(this.refresh);
  }

  protected createFile(): null {
    return null;
  }

  protected spoolingFailed(): void {}

  protected jobStarted(): void {}

  protected override jobGrew(received: ReceivedJob): void {
    if (received.job.printer.isBlank) return;
    if (this.shown?.received !== received) this.shown = { id: randomUUID(), received };
    this.jobEnded();
  }

  protected override jobEnded(): void {
    this.refresh ??= setTimeout(() => this.publishJobs(), REFRESH_MS);
  }

  private publishJobs(): void {
    this.refresh = undefined;
    this.publish('printJobs', this.shown ? [this.describe(this.shown.id, this.shown.received)] : []);
  }

  private describe(id: string, { job, metadata: { startedAt, port, model } }: ReceivedJob): PrintJob {
    const received = this.open.get(port)?.job === job ? job.bytes : null;
    const [title, pages] = [job.title(this.layout), job.pages(this.layout).count];
    return { id, title, startedAt, port, model: job.model, chosen: model, pages, received };
  }
}
