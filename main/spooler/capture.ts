/**
 * All that a run without a window prints, as one file. Until that is written, each port's raw bytes lie beside it as
 * NAME.pdf.PORT.prn, from which `a5120 print` recovers the job after a crash.
 */
import { type Message, UserError, verbatim } from '../../emulator/errors';
import { explain } from '../explain';
import type { Layout } from './job';
import type { JobMetadata } from './metadata';
import { checkDestination, type Destination, type Printout, writePrintout } from './printout';
import { JobReceiver, type ReceivedJob } from './receiver';
import { RAW_EXTENSION, removeSpoolFiles, SpoolFile } from './spool-file';

export class Capture extends JobReceiver {
  private readonly received: ReceivedJob[] = [];

  /** Throws a `UserError` if the file could not be written, or exists and `force` is not given. */
  constructor(
    private readonly destination: Destination,
    private readonly layout: Layout,
    private readonly warn: (message: Message) => void,
  ) {
    super({ layout: () => layout, idleSeconds: () => null });
    checkDestination(destination);
  }

  /** Writes the file, with the ports' jobs in the order in which they began. Call it also after a run that failed. */
  async finish(): Promise<Printout> {
    this.endAll();
    const received = this.received.splice(0);
    const rawPaths = received.flatMap(({ file }) => file?.path ?? []);
    try {
      const jobs = received.map(({ job }) => job);
      const printout = await writePrintout(jobs, this.layout, this.destination);
      for (const path of rawPaths) removeSpoolFiles(path);
      return printout;
    } catch (error) {
      if (rawPaths.length === 0) throw error;
      const kept = `What was printed is kept for "a5120 print": ${rawPaths.join(', ')}`;
      throw new UserError(verbatim(`${explain(error).en}\n${kept}`));
    }
  }

  protected createFile(metadata: JobMetadata): SpoolFile {
    return new SpoolFile(`${this.destination.path}.${metadata.port}${RAW_EXTENSION}`, metadata);
  }

  protected spoolingFailed(error: unknown): void {
    this.warn(verbatim(`${explain(error).en} Until the run ends, the print job is kept in memory only.`));
  }

  protected jobStarted(received: ReceivedJob): void {
    this.received.push(received);
  }
}
