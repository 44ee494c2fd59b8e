/**
 * Which printer a job was meant for. Each candidate reads the stream, and the one that has least to skip and to doubt
 * gets it. So there is no second list of codes that could disagree with the printers.
 */
import type { PrinterModel, PrinterPort } from '../config';
import { CODE, DIABLO_RESET, UNKNOWN_WEIGHT } from './commands/command-set';
import type { Dialect } from './dialects';
import { Printer } from './printer';
import type { PrinterState } from './state';

/** What the last job on a port left behind. */
export interface LeftBehind {
  readonly dialect: Dialect;
  readonly state: PrinterState;
}

export interface JobOrigin {
  /** The user's choice. */
  readonly model: PrinterModel;
  readonly port: PrinterPort;
  readonly before: LeftBehind | null;
}

/** Of those that fit equally well, the first wins. A model that is not named here has one command set. */
const CANDIDATES: Partial<Record<PrinterModel, readonly Dialect[]>> = {
  auto: [
    'sd1152',
    'sd1152-set2',
    'k6313',
    'diablo1610',
    'diablo630',
    'sd1152-257',
    's6130',
    'sd1157',
    'k6311',
    'sd1152-former',
    'sd1157-former',
  ],
  sd1152: ['sd1152', 'sd1152-set2', 'sd1152-former', 'sd1152-257'],
  // The Diablo simulation sends the SD1152's codes to this printer too.
  sd1157: ['sd1157', 'sd1157-former', 'sd1152', 'sd1152-set2'],
};

/** How many codes more another model than the chosen one must understand. */
const OTHER_MODEL_HANDICAP = 3 * UNKNOWN_WEIGHT;
/** A candidate this far behind is read no further. */
const HOPELESS = 256 * UNKNOWN_WEIGHT;
/** Each change of the best makes a job start again, so their number is limited. */
const MAX_CHANGES = 16;
/** As many bytes as the longest job of text has. */
const MOST_READ = 8 << 20;
/** The opening is looked for in so many bytes. */
const OPENING = 16;
/** A sequence that is still open after more bytes than this may have swallowed text. */
const LONGEST_USUAL_SEQUENCE = 8;

export class Recogniser {
  private candidates: Printer[];
  private opening = '';
  private lastBest: Dialect | null = null;
  private changes = 0;
  private read = 0;
  /** For plain text. */
  private readonly usual: Dialect;

  constructor(private readonly origin: JobOrigin) {
    const { model, port } = origin;
    this.usual = model !== 'auto' ? model : port === 'v24' ? 'diablo1610' : 'sd1152';
    const dialects = CANDIDATES[model] ?? [this.usual];
    this.candidates = dialects.map((dialect) => new Printer(dialect, stateFor(dialect, origin), false));
  }

  private get isSettled(): boolean {
    return this.candidates.length === 1;
  }

  write(bytes: Uint8Array): void {
    if (this.isSettled) return;
    this.read += bytes.length;
    this.opening += String.fromCharCode(...bytes.subarray(0, OPENING - this.opening.length));
    for (const candidate of this.candidates) candidate.write(bytes);
  }

  get best(): Dialect {
    const least = Math.min(...this.candidates.map((candidate) => this.cost(candidate)));
    const tied = this.candidates.filter((candidate) => this.cost(candidate) === least);
    const among = (dialect?: Dialect): Printer | undefined => tied.find((other) => other.dialect === dialect);

    const earlier = this.origin.before?.dialect;
    const goesOn = earlier !== this.usual && !this.startsWithReset && among(earlier);
    if (goesOn) return goesOn.dialect;
    if (among(this.usual)?.fit.sequences === 0) return this.usual;
    const [{ dialect }] = tied;
    if (dialect !== 'diablo1610' && dialect !== 'diablo630') return dialect;
    // The Diablos share most codes. WordStar starts a 630 with a reset, and TP a type 257 with CR alone.
    const isLikeTp = this.opening.replace(DIABLO_RESET, '').replace('\x7f', '').startsWith('\r');
    if (dialect === 'diablo630') return isLikeTp && among('sd1152-257') ? 'sd1152-257' : dialect;
    return this.opening.includes(DIABLO_RESET) && among('diablo630') ? 'diablo630' : dialect;
  }

  /** Call it at fixed distances in the stream, so that the result does not depend on how that is divided. */
  narrowDown(): void {
    const { best } = this;
    if (best !== this.lastBest) this.changes++;
    this.lastBest = best;
    const limit = Math.min(...this.candidates.map((candidate) => this.cost(candidate))) + HOPELESS;
    this.candidates = this.candidates.filter((candidate) =>
      this.changes > MAX_CHANGES || this.read >= MOST_READ ? candidate.dialect === best : this.cost(candidate) < limit,
    );
  }

  private get startsWithReset(): boolean {
    return this.opening.charCodeAt(0) === CODE.delete || this.opening.startsWith(DIABLO_RESET);
  }

  private cost({ fit, dialect }: Printer): number {
    const { model } = this.origin;
    const handicap = model === 'auto' || dialect.startsWith(model) ? 0 : OTHER_MODEL_HANDICAP;
    const unfinished = fit.pending > LONGEST_USUAL_SEQUENCE ? 2 : 0;
    return (fit.skipped + unfinished) * UNKNOWN_WEIGHT + fit.doubts + handicap;
  }
}

/** A printer of another kind starts afresh. */
export function stateFor(dialect: Dialect, { before }: JobOrigin): PrinterState | undefined {
  return before?.dialect === dialect ? before.state : undefined;
}
