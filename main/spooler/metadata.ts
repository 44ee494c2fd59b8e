/**
 * The print ticket: what is stored beside a job's bytes. Version 2 is written, and version 1 is read too. Both are
 * released and frozen: their lists of names may grow, and any other change needs a version 3 (docs/contributing.md).
 */
import { z } from 'zod';
import { CHARSETS } from '../../emulator/charset';
import { PRINTER_MODELS, PRINTER_PORTS } from '../../emulator/config';
import { DIALECT_NAMES, type Dialect } from '../../emulator/printer/dialects';
import { MAX_PAGE_LINES } from '../../emulator/printer/forms';
import { CARRIAGE } from '../../emulator/printer/mechanism';
import { NATIONAL_SETS } from '../../emulator/printer/national-sets';
import { ALL_STYLES, LINE } from '../../emulator/printer/page';
import { PAPERS } from '../../emulator/printer/sheet';
import { ALIGNMENTS, initialState, type PrinterState, TAB_CHANNELS } from '../../emulator/printer/state';

const VERSION = 2;

const upTo = (most: number): z.ZodNumber => z.int().min(0).max(most);
const flag = z.boolean();
const length = z.number().min(0);
const position = length.max(CARRIAGE);
const advance = length.max(0xff);

const stateSchema = z.object({
  x: position,
  leftMargin: position,
  rightMargin: length.nullable(),
  wrap: flag,
  alignment: z.enum(ALIGNMENTS),
  hmi: advance,
  vmi: advance,
  spacing: z.int().min(-0xff).max(0xff),
  style: upTo(ALL_STYLES),
  underline: flag,
  secondStrike: upTo(1).nullable(),
  national: upTo(NATIONAL_SETS.length - 1).nullable(),
  backward: flag,
  inverted: flag,
  graphics: flag,
  tabStops: z.array(length),
  verticalStops: z.array(length),
  form: length
    .min(LINE)
    .max(MAX_PAGE_LINES * LINE)
    .nullable(),
  topMargin: length.max(MAX_PAGE_LINES * LINE),
  lastLine: length.nullable(),
  rightPath: z.object({ fed: z.number(), ejected: flag }),
  escp: z.object({
    condensed: flag,
    proportional: flag,
    wideLine: flag,
    graphicsTable: flag,
    lowCodesPrint: flag,
    highCodesPrint: flag,
    bit7: upTo(0x80).nullable(),
    imageModes: z.array(upTo(7)).length(4),
    useUserSet: flag,
    userSet: z.record(z.string(), z.object({ columns: z.string().max(11), first: upTo(15), last: upTo(15) })),
    channels: z.array(z.array(length)).length(TAB_CHANNELS),
    channel: upTo(TAB_CHANNELS - 1),
  }),
  sequence: z.array(upTo(0xff)),
}) satisfies z.ZodType<PrinterState>;

const dialect = z.enum(DIALECT_NAMES);

const inBothVersions = z.object({
  port: z.enum(PRINTER_PORTS),
  startedAt: z.iso.datetime(),
  /** The process that is printing. */
  pid: z.int().positive(),
  /** That of `result`, or until there is one, that of the job's start. */
  layout: z.object({
    paper: z.enum(PAPERS),
    wheel: z.enum(CHARSETS),
    pageLines: z.int().min(1).max(MAX_PAGE_LINES).nullable(),
  }),
  /** `pdf` is a file name in the folder of printouts. It is null from the choice of another printer until one is made. */
  result: z
    .object({
      pdf: z
        .string()
        .regex(/^[^/\\]+\.pdf$/)
        .nullable(),
      pages: z.int().min(0),
      title: z.string(),
    })
    .nullable(),
});

const version2 = inBothVersions.extend({
  version: z.literal(VERSION),
  /** The user's choice. */
  model: z.enum(PRINTER_MODELS),
  /** What the job before it left in the printer. */
  before: z.object({ dialect, state: stateSchema }).nullable(),
  /** The command set that was recognised. Null until the job has ended. */
  dialect: dialect.nullable(),
});
export type JobMetadata = z.infer<typeof version2>;

const version1 = inBothVersions.extend({
  version: z.literal(1),
  model: z.enum(['sd1152', 'sd1157', '1154', 'diablo1610']),
  state: stateSchema.pick({
    x: true,
    leftMargin: true,
    hmi: true,
    vmi: true,
    style: true,
    backward: true,
    graphics: true,
    tabStops: true,
    form: true,
    sequence: true,
  }),
});

/** In version 1 the SD1152 and SD1157 had codes of our own. */
function fromVersion1({ state, ...ticket }: z.infer<typeof version1>): JobMetadata {
  const { model } = ticket;
  const dialect: Dialect = model === 'sd1152' || model === 'sd1157' ? `${model}-former` : model;
  return { ...ticket, version: VERSION, dialect, before: { dialect, state: { ...initialState(), ...state } } };
}

/** Throws if it is of no version that this release knows. */
export function parseMetadata(json: unknown): JobMetadata {
  const ticket = z.discriminatedUnion('version', [version1, version2]).parse(json);
  return ticket.version === 1 ? fromVersion1(ticket) : ticket;
}

export function newMetadata(job: Pick<JobMetadata, 'port' | 'model' | 'before' | 'layout'>): JobMetadata {
  const startedAt = new Date().toISOString();
  return { version: VERSION, ...job, dialect: null, startedAt, pid: process.pid, result: null };
}
