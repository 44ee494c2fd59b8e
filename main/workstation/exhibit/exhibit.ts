/**
 * What lies behind the page in place of the workstation, when a snapshot is on show. It has no host and none of the
 * parts that reach files, and refuses every command that a visit does not list.
 */
import { UserError } from '../../../emulator/errors';
import { version } from '../../../package.json';
import { CLOSING } from '../../controller/queue';
import { outcomeOf } from '../../explain';
import type { States } from '../../protocol';
import type { Outcome } from '../../protocol/link';
import { checkCommand } from '../check-command';
import { Hub } from '../hub';
import type { ExhibitPlan } from './plan';
import { Visit, type VisitOptions } from './visit';

export interface ExhibitOptions extends ExhibitPlan, VisitOptions {
  readonly frontEnd: States['about']['frontEnd'];
  /** Calls `run` after so many seconds, unless the function that it gives is called first. */
  readonly after?: (seconds: number, run: () => void) => () => void;
}

/** Keeps a thread that dies at once from being started without pause. */
const RECOVERY_SECONDS = 1;

export function refuse(): never {
  throw new UserError({
    en: 'This cannot be done in an exhibit.',
    de: 'Das ist im Ausstellungsbetrieb nicht möglich.',
  });
}

function afterRealTime(seconds: number, run: () => void): () => void {
  const timer = setTimeout(run, seconds * 1000);
  return () => clearTimeout(timer);
}

export class Exhibit {
  readonly hub = new Hub();
  readonly tickets = { issue: refuse };

  private visit: Promise<Visit>;
  private cancelReturn = (): void => {};
  /** A return is due for a failure, and no key puts it off. */
  private recovering = false;
  private closing: Promise<void> | undefined;

  /** Fails if the machine cannot go on from the snapshot. */
  static async open(options: ExhibitOptions): Promise<Exhibit> {
    const exhibit = new Exhibit(options);
    try {
      await (await exhibit.visit).started;
    } catch (error) {
      await exhibit.close();
      throw error;
    }
    return exhibit;
  }

  private constructor(private readonly options: ExhibitOptions) {
    this.hub.publish('about', { version, frontEnd: options.frontEnd, dataFolder: '', exhibit: true });
    this.visit = Promise.resolve(this.startVisit());
  }

  /** Takes anything that a front end sends, and never rejects. */
  execute(command: unknown): Promise<Outcome> {
    return outcomeOf(async () => {
      const { type, argument } = checkCommand(command);
      const handler = (await this.visit).handlers[type] ?? refuse();
      if (this.closing) throw new UserError(CLOSING);
      // The page fetches sheets by itself.
      if (type !== 'printer.page' && !this.recovering) this.returnAfter(this.options.idleSeconds);
      return handler(argument);
    });
  }

  close(): Promise<void> {
    this.cancelReturn();
    this.closing ??= this.endVisit();
    return this.closing;
  }

  private startVisit(): Visit {
    this.cancelReturn();
    this.recovering = false;
    const visit = new Visit(this.options, this.hub, () => this.recover());
    visit.started.catch(() => this.recover());
    return visit;
  }

  /** A visit holds nothing that could be lost, so a failure to close it stops nothing. */
  private endVisit(): Promise<void> {
    return this.visit.then((visit) => visit.close()).catch(() => {});
  }

  private recover(): void {
    if (this.recovering) return;
    this.recovering = true;
    this.returnAfter(RECOVERY_SECONDS);
  }

  private returnAfter(seconds: number): void {
    if (this.closing) return;
    const { after = afterRealTime } = this.options;
    this.cancelReturn();
    this.cancelReturn = after(seconds, () => {
      this.visit = this.endVisit().then(() => this.startVisit());
      // The system may have no thread to spare just now.
      this.visit.catch(() => this.recover());
    });
  }
}
