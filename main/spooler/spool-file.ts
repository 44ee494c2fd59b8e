/**
 * A job on disk. NAME.prn holds the bytes exactly as the printer got them, and grows as they arrive. NAME.json says
 * which printer that was and in what state, and once the job has ended what became of it.
 */
import { closeSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { extname } from 'node:path';
import { z } from 'zod';
import { CHARSETS } from '../../emulator/charset';
import { PRINTER_MODELS, PRINTER_PORTS } from '../../emulator/config';
import { MAX_PAGE_LINES } from '../../emulator/printer/forms';
import { CARRIAGE, type PrinterState } from '../../emulator/printer/mechanism';
import { LINE, STYLE } from '../../emulator/printer/page';
import { PAPERS } from '../../emulator/printer/sheet';
import { withPathInErrors } from '../disks/failures';
import { createNew, rewrite } from './files';

const SPOOL_VERSION = 1;
export const RAW_EXTENSION = '.prn';

const position = z.int().min(0).max(CARRIAGE);
const code = z.int().min(0).max(0x7f);

const stateSchema: z.ZodType<PrinterState> = z.object({
  x: position,
  leftMargin: position,
  hmi: code,
  vmi: code,
  style: z
    .int()
    .min(0)
    .max(STYLE.red | STYLE.wide | STYLE.slanted),
  backward: z.boolean(),
  graphics: z.boolean(),
  tabStops: z.array(position),
  form: z
    .int()
    .min(LINE)
    .max(MAX_PAGE_LINES * LINE)
    .nullable(),
  sequence: z.array(code),
});

const metadataSchema = z.object({
  version: z.literal(SPOOL_VERSION),
  port: z.enum(PRINTER_PORTS),
  model: z.enum(PRINTER_MODELS),
  state: stateSchema,
  startedAt: z.iso.datetime(),
  /** The process that is printing. */
  pid: z.int().positive(),
  /** That of `result`, or until there is one, that of the job's start. */
  layout: z.object({
    paper: z.enum(PAPERS),
    wheel: z.enum(CHARSETS),
    pageLines: z.int().min(1).max(MAX_PAGE_LINES).nullable(),
  }),
  /** `pdf` is a file name in the folder of printouts. */
  result: z.object({ pdf: z.string().regex(/^[^/\\]+\.pdf$/), pages: z.int().min(0), title: z.string() }).nullable(),
});
export type JobMetadata = z.infer<typeof metadataSchema>;

export function newMetadata(job: Pick<JobMetadata, 'port' | 'model' | 'state' | 'layout'>): JobMetadata {
  return { version: SPOOL_VERSION, ...job, startedAt: new Date().toISOString(), pid: process.pid, result: null };
}

function metadataPath(rawPath: string): string {
  return `${rawPath.slice(0, rawPath.length - extname(rawPath).length)}.json`;
}

/** Null if there is none that this release can read. */
export function readMetadata(rawPath: string): JobMetadata | null {
  try {
    return metadataSchema.parse(JSON.parse(readFileSync(metadataPath(rawPath), 'utf8')));
  } catch {
    return null;
  }
}

export function writeMetadata(rawPath: string, metadata: JobMetadata): void {
  rewrite(metadataPath(rawPath), `${JSON.stringify(metadata, null, 2)}\n`);
}

export function removeSpoolFiles(rawPath: string): void {
  for (const path of [rawPath, metadataPath(rawPath)]) withPathInErrors(path, () => rmSync(path, { force: true }));
}

/** A job that is being received. */
export class SpoolFile {
  /** The one asked for, or if that is taken a numbered one. */
  readonly path: string;
  private readonly descriptor: number;

  constructor(path: string, metadata: JobMetadata) {
    ({ path: this.path, descriptor: this.descriptor } = createNew(path));
    try {
      writeMetadata(this.path, metadata);
    } catch (error) {
      this.close();
      removeSpoolFiles(this.path);
      throw error;
    }
  }

  append(bytes: Uint8Array): void {
    withPathInErrors(this.path, () => writeFileSync(this.descriptor, bytes));
  }

  close(): void {
    withPathInErrors(this.path, () => closeSync(this.descriptor));
  }
}
