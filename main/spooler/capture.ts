/**
 * All that a run without a window prints, as one file. Until that is written, each port's raw bytes lie beside it as
 * NAME.pdf.PORT.prn, from which `a5120 print` recovers the job after a crash.
 */
import type { MachineConfig, PrinterPort } from '../../emulator/config';
import { UserError } from '../../emulator/errors';
import { CODE } from '../../emulator/printer/mechanism';
import { explain } from '../explain';
import { Job, type Layout } from './job';
import { checkDestination, type Destination, type Printout, writePrintout } from './printout';
import { newMetadata, RAW_EXTENSION, removeSpoolFiles, SpoolFile } from './spool-file';

/** Bytes go to disk at the end of each line, or when so many have come. */
const LONGEST_LINE = 256;

interface PortCapture {
  readonly job: Job;
  readonly file: SpoolFile;
  readonly line: number[];
}

export class Capture {
  private readonly captures = new Map<PrinterPort, PortCapture>();

  /** Throws a `UserError` if the file could not be written, or exists and `force` is not given. */
  constructor(
    private readonly destination: Destination,
    private readonly printers: MachineConfig['printers'],
    private readonly layout: Layout,
  ) {
    checkDestination(destination);
  }

  /** The machine's `printed` listener. Throws a `UserError` if the bytes cannot be kept. */
  readonly printed = (port: PrinterPort, byte: number): void => {
    const capture = this.captures.get(port) ?? this.open(port);
    if (!capture) return;
    capture.line.push(byte);
    if (byte === CODE.lineFeed || capture.line.length === LONGEST_LINE) flush(capture);
  };

  /** Writes the file, with the ports' jobs in the order in which they began. Call it also after a run that failed. */
  async finish(): Promise<Printout> {
    const captures = [...this.captures.values()];
    this.captures.clear();
    const rawPaths = captures.map(({ file }) => file.path);
    try {
      for (const capture of captures) {
        flush(capture);
        capture.file.close();
      }
      const jobs = captures.map(({ job }) => job);
      const printout = await writePrintout(jobs, this.layout, this.destination);
      for (const path of rawPaths) removeSpoolFiles(path);
      return printout;
    } catch (error) {
      const { en, de } = explain(error);
      throw new UserError({
        en: `${en}\nWhat was printed is kept for "a5120 print": ${rawPaths.join(', ')}`,
        de: `${de}\nDas Gedruckte liegt für „a5120 print“ bereit: ${rawPaths.join(', ')}`,
      });
    }
  }

  private open(port: PrinterPort): PortCapture | null {
    const model = this.printers[port];
    if (model === 'none') return null;
    const job = new Job(model);
    const metadata = newMetadata({ port, model, state: job.printer.state, layout: this.layout });
    const capture = {
      job,
      file: new SpoolFile(`${this.destination.path}.${port}${RAW_EXTENSION}`, metadata),
      line: [],
    };
    this.captures.set(port, capture);
    return capture;
  }
}

function flush({ job, file, line }: PortCapture): void {
  const taken = job.write(Uint8Array.from(line.splice(0)));
  if (taken.length > 0) file.append(taken);
}
