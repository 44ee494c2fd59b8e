/** One print job in memory: the printer that it suits, the limits on what it takes, and what the user should be told about it. */
import type { Charset } from '../../emulator/charset';
import type { PrinterModel } from '../../emulator/config';
import type { Message } from '../../emulator/errors';
import { DIALECTS, type Dialect, type RealModel } from '../../emulator/printer/dialects';
import type { Motion } from '../../emulator/printer/motion';
import type { Page } from '../../emulator/printer/page';
import { MAX_STRIKES_IN_LINE, type Pages } from '../../emulator/printer/paper';
import { Printer } from '../../emulator/printer/printer';
import { read } from '../../emulator/printer/reading';
import { type JobOrigin, Recogniser, stateFor } from '../../emulator/printer/recognise';
import type { PaperSize } from '../../emulator/printer/sheet';
import { textOf } from '../../emulator/printer/text';

export const MAX_PAGES = 2000;
const MAX_MEGABYTES = 48;
export const MAX_BYTES = MAX_MEGABYTES * 1024 * 1024;
/** The pages are counted after so many bytes. */
const CHECK_EVERY = 4096;
const TITLE_LENGTH = 80;

/** How a job is put on paper. The bytes are kept, so it can be changed afterwards. */
export interface Layout {
  readonly paper: PaperSize;
  readonly wheel: Charset;
  /** Null finds the page length from the print. */
  readonly pageLines: number | null;
}

export const DEFAULT_LAYOUT: Layout = { paper: 'a4', wheel: 'ascii', pageLines: null };

export interface JobSetup extends Partial<Omit<JobOrigin, 'model'>> {
  /** The command set, if it has been recognised before. */
  readonly dialect?: Dialect | null;
}

export class Job {
  private readonly origin: JobOrigin;
  private readonly recogniser: Recogniser | null;
  /** Kept so that another printer can start again from the first byte. */
  private stream = new Uint8Array(CHECK_EVERY);
  private current: Printer;
  private taken = 0;
  private tooManyPages = false;
  private refused = false;

  constructor(model: PrinterModel, { port = 'v24', before = null, dialect }: JobSetup = {}) {
    this.origin = { model, port, before };
    const recogniser = new Recogniser(this.origin);
    this.recogniser = dialect ? null : recogniser;
    this.current = this.newPrinter(dialect ?? recogniser.best);
  }

  /** The one that suits the bytes so far, with all of them printed. */
  get printer(): Printer {
    const dialect = this.recogniser?.best ?? this.current.dialect;
    if (dialect !== this.current.dialect) this.current = this.newPrinter(dialect);
    return this.current;
  }

  get model(): RealModel {
    return DIALECTS[this.printer.dialect].model;
  }

  /** All that it has taken. */
  get content(): Uint8Array {
    return this.stream.subarray(0, this.taken);
  }

  private newPrinter(dialect: Dialect): Printer {
    const printer = new Printer(dialect, stateFor(dialect, this.origin));
    printer.write(this.content);
    return printer;
  }

  get bytes(): number {
    return this.taken;
  }

  /** Bytes have been refused, or pages left off. */
  get overLimit(): boolean {
    return this.refused || this.tooManyPages;
  }

  /** Gives the part of `bytes` that was within the limits. Where they set in does not depend on how a stream is divided. */
  write(bytes: Uint8Array, motions?: Motion[]): Uint8Array {
    let done = 0;
    while (done < bytes.length && !this.tooManyPages && this.taken < MAX_BYTES) {
      const slice = bytes.subarray(done, done + CHECK_EVERY - (this.taken % CHECK_EVERY));
      this.take(slice, motions);
      done += slice.length;
      if (this.taken % CHECK_EVERY !== 0) continue;
      this.recogniser?.narrowDown();
      this.tooManyPages = this.printer.pages('ascii', null).count > MAX_PAGES;
    }
    this.refused ||= done < bytes.length;
    return bytes.subarray(0, done);
  }

  private take(slice: Uint8Array, motions?: Motion[]): void {
    if (this.taken === this.stream.length) {
      const { content } = this;
      this.stream = new Uint8Array(2 * content.length);
      this.stream.set(content);
    }
    this.stream.set(slice, this.taken);
    this.recogniser?.write(slice);
    // The motions must be those of the printer that suits these very bytes.
    if (motions) this.printer.writeNoting(slice, motions);
    else this.current.write(slice);
    this.taken += slice.length;
  }

  /** A job that was captured or spooled. */
  static of(bytes: Uint8Array, model: PrinterModel, setup?: JobSetup): Job {
    const job = new Job(model, setup);
    job.write(bytes);
    return job;
  }

  /** The first words, to tell it from others. */
  title(layout: Layout): string {
    const [first] = read(this.pages(layout).page(0)).lines;
    return first ? textOf([first]).trim().replace(/ +/g, ' ').slice(0, TITLE_LENGTH) : '';
  }

  pages({ wheel, pageLines }: Layout): Pages {
    const { count, page } = this.printer.pages(wheel, pageLines);
    return { count: Math.min(count, MAX_PAGES), page };
  }

  warnings({ pageLines }: Layout): Message[] {
    const { skipped, lostStrikes } = this.printer;
    const warnings: Message[] = [];
    if (this.overLimit || this.printer.pages('ascii', pageLines).count > MAX_PAGES) warnings.push(LIMIT_REACHED);
    if (skipped.count > 0) {
      const examples = skipped.examples.join(', ');
      warnings.push({
        en: `Codes that this printer does not know were skipped: ${skipped.count} (hexadecimal ${examples}).`,
        de: `Codes, die dieser Drucker nicht kennt, wurden übergangen: ${skipped.count} (hexadezimal ${examples}).`,
      });
    }
    if (lostStrikes > 0) {
      warnings.push({
        en: `A line takes ${MAX_STRIKES_IN_LINE} strikes; ${lostStrikes} more were left out. Are line feeds missing?`,
        de: `Eine Zeile fasst ${MAX_STRIKES_IN_LINE} Anschläge; ${lostStrikes} weitere entfielen. Fehlen Zeilenschaltungen?`,
      });
    }
    return warnings;
  }
}

export const LIMIT_REACHED: Message = {
  en: `The print job has reached the limit of ${MAX_PAGES} pages or ${MAX_MEGABYTES} MB. The rest of it is dropped.`,
  de: `Der Druckauftrag hat die Grenze von ${MAX_PAGES} Seiten oder ${MAX_MEGABYTES} MB erreicht. Der Rest entfällt.`,
};

export function* eachPage(...jobs: readonly Pages[]): Generator<Page> {
  for (const { count, page } of jobs) for (let index = 0; index < count; index++) yield page(index);
}

/** Each word once, with a form feed between pages. */
export function plainText(pages: Iterable<Page>): string {
  return Array.from(pages, (page) => textOf(read(page).lines)).join('\f');
}
