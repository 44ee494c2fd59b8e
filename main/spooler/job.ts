/** One print job in memory: a printer, the limits on what it takes, and what the user should be told about it. */
import type { Charset } from '../../emulator/charset';
import type { PrinterModel } from '../../emulator/config';
import type { Message } from '../../emulator/errors';
import type { PrinterState } from '../../emulator/printer/mechanism';
import type { Page } from '../../emulator/printer/page';
import { MAX_STRIKES_IN_LINE, type Pages } from '../../emulator/printer/paper';
import { Printer } from '../../emulator/printer/printer';
import { read } from '../../emulator/printer/reading';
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

export class Job {
  readonly printer: Printer;
  private taken = 0;
  private tooManyPages = false;
  private refused = false;

  constructor(model: PrinterModel, state?: PrinterState) {
    this.printer = new Printer(model, state);
  }

  get bytes(): number {
    return this.taken;
  }

  /** Bytes have been refused, or pages left off. */
  get overLimit(): boolean {
    return this.refused || this.tooManyPages;
  }

  /** Gives the part of `bytes` that was within the limits. Where they set in does not depend on how a stream is divided. */
  write(bytes: Uint8Array): Uint8Array {
    let done = 0;
    while (done < bytes.length && !this.tooManyPages && this.taken < MAX_BYTES) {
      const slice = bytes.subarray(done, done + CHECK_EVERY - (this.taken % CHECK_EVERY));
      this.printer.write(slice);
      done += slice.length;
      this.taken += slice.length;
      if (this.taken % CHECK_EVERY === 0) this.tooManyPages = this.printer.pages('ascii', null).count > MAX_PAGES;
    }
    this.refused ||= done < bytes.length;
    return bytes.subarray(0, done);
  }

  /** A job that was captured or spooled. */
  static of(bytes: Uint8Array, model: PrinterModel, state?: PrinterState): Job {
    const job = new Job(model, state);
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
