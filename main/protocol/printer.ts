/** Print jobs and their pages. A job is shown and saved with the paper, wheel and page length that are set now. */
import { z } from 'zod';
import { PRINTER_MODELS, type PrinterModel, type PrinterPort } from '../../emulator/config';
import type { Message } from '../../emulator/errors';
import type { RealModel } from '../../emulator/printer/dialects';
import type { Page } from '../../emulator/printer/page';

const job = z.object({ job: z.string().max(64) });

export const printerCommands = {
  /** Ends the jobs that are open. */
  'printer.tearOff': z.object({}),
  'printer.inspect': job,
  /** `index` counts from 0. Beyond the last page there are blank ones. */
  'printer.page': job.extend({ index: z.int().min(0) }),
  /** Shows the PDF in the user's viewer. An open job is ended first. */
  'printer.open': job,
  'printer.savePdf': job,
  'printer.saveText': job,
  /** Reads the job as that printer would. An open job is ended first. */
  'printer.choose': job.extend({ model: z.enum(PRINTER_MODELS) }),
  /** Takes the job off the list. Its PDF stays in the folder of printouts. */
  'printer.remove': job,
};

export interface PrintJob {
  readonly id: string;
  /** Its first line. */
  readonly title: string;
  /** ISO 8601. */
  readonly startedAt: string;
  readonly port: PrinterPort;
  /** The printer that it is printed on, and the user's choice, which may be `auto`. */
  readonly model: RealModel;
  readonly chosen: PrinterModel;
  readonly pages: number;
  /** The bytes so far while the job is open, and null once it has ended. */
  readonly received: number | null;
}

export function pageCount(pages: number): Message {
  return pages === 1 ? { en: '1 page', de: '1 Seite' } : { en: `${pages} pages`, de: `${pages} Seiten` };
}

export interface PrinterReplies {
  'printer.inspect': { readonly pages: number; readonly warnings: readonly Message[] };
  'printer.page': Page;
  /** False if the user backed out. */
  'printer.savePdf': boolean;
  'printer.saveText': boolean;
}

export interface PrinterStates {
  /** Newest first. */
  printJobs: readonly PrintJob[];
}
