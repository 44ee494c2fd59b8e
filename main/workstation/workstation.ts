/** All that lies behind a front end: the worker, the disks, the printers and the settings, as commands and events. */
import { setTimeout as sleep } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import { z } from 'zod';
import { type Message, UserError } from '../../emulator/errors';
import { version } from '../../package.json';
import { type Bundle, loadBundle } from '../bundle';
import { distPath } from '../dist';
import { explain, outcomeOf } from '../explain';
import { COMMANDS, type Command, type CommandType, type States } from '../protocol';
import type { Outcome } from '../protocol/link';
import type { SettingsStore } from '../settings/store';
import type { Setup } from '../worker/messages';
import { debugPart } from './debug';
import { DiskLoader } from './disk-loader';
import { DiskPlacement } from './disk-placement';
import { DriveBay } from './drive-bay';
import { drivesPart } from './drives';
import { FileTokens } from './file-tokens';
import { GuestFiles } from './guest-files';
import type { Host } from './host';
import { Hub } from './hub';
import { keyboardPart } from './keyboard';
import { Notices } from './notices';
import { Power } from './power';
import { preferencesPart } from './preferences';
import { printerPart } from './printer';
import type { Part, Services } from './services';
import { type Thread, WorkerClient } from './worker-client';

export interface WorkstationOptions {
  readonly frontEnd: States['about']['frontEnd'];
  readonly host: Host;
  readonly settings: SettingsStore;
  /** The data folder. */
  readonly data: string;
  /** The system's language, such as `de-AT`. */
  readonly locale: string;
  /** Absolute paths of the disk images that were named at the start. */
  readonly images?: readonly string[];
  readonly spawn?: (setup: Setup) => Thread;
}

/** How long a worker that hangs can keep the disks from being closed. */
const LAST_REPORT_MS = 3000;

const envelope = z.object({ type: z.enum(Object.keys(COMMANDS) as CommandType[]) });

function startThread(setup: Setup): Thread {
  return new Worker(distPath('main', 'worker.cjs'), { workerData: setup });
}

function checked<T>(schema: z.ZodType<T>, command: unknown): T {
  const { data, error } = schema.safeParse(command);
  if (!error) return data;
  const [{ path, message }] = error.issues;
  const cause = path[0] === 'type' ? 'no such command' : [path.join('.'), message].filter(Boolean).join(': ');
  throw new UserError({ en: `This cannot be done (${cause}).`, de: `Das ist nicht möglich (${cause}).` });
}

export class Workstation {
  readonly hub = new Hub();
  readonly tickets = new FileTokens();
  readonly notices = new Notices(this.hub.publish);
  /** Settles when the disks are in and the machine is on. That may take an answer from the user. */
  readonly started: Promise<void>;

  private readonly worker: WorkerClient;
  private readonly bay: DriveBay;
  private readonly placement: DiskPlacement;
  private readonly parts: readonly Part[];
  private readonly handlers: Part['handlers'];
  private closing: Promise<Message[]> | undefined;

  /** Front ends can connect at once, while the machine is still being set up. */
  static async open(options: WorkstationOptions): Promise<Workstation> {
    return new Workstation(options, await loadBundle());
  }

  private constructor(options: WorkstationOptions, bundle: Bundle) {
    const { frontEnd, host, settings, data, locale, images = [], spawn = startThread } = options;
    const { hub, notices, tickets } = this;
    const worker = new WorkerClient(spawn);
    const { publish } = hub;
    const services: Services = { bundle, host, settings, notices, worker, data, publish };
    publish('about', { version, frontEnd, dataFolder: data });
    publish('fullScreen', false);
    worker.on('event', (event) => hub.keep(event));

    const bay = new DriveBay(services);
    const loader = new DiskLoader(services, bay);
    const files = new GuestFiles(services, bay, loader, tickets);
    const power = new Power(services, bay, loader);
    this.worker = worker;
    this.bay = bay;
    this.placement = new DiskPlacement(services, bay, loader);
    this.parts = [
      notices,
      preferencesPart(services, locale),
      keyboardPart(services),
      drivesPart(services, { bay, loader, files, tickets }),
      files,
      power,
      debugPart(services),
      printerPart(services),
    ];
    this.handlers = Object.assign({}, ...this.parts.map(({ handlers }) => handlers));

    this.started = power
      .startWorker()
      .then(() => this.placement.atStart(images))
      .then(() => (this.closing ? undefined : power.switchTo(true)))
      .catch((error) => notices.report(error));
  }

  /** Takes anything that a front end sends, and never rejects. */
  execute(command: unknown): Promise<Outcome> {
    return outcomeOf(async () => {
      if (this.closing)
        throw new UserError({ en: 'The workstation is closing.', de: 'Der Arbeitsplatz wird beendet.' });
      const { type } = checked(envelope, command);
      const argument = checked<unknown>(COMMANDS[type], command) as never;
      const handler = this.handlers[type];
      return handler ? handler(argument) : this.worker.call(type, argument);
    });
  }

  /** For the native menu: a failure becomes a notice. */
  async perform(command: Command): Promise<void> {
    const outcome = await this.execute(command);
    if (!outcome.ok) this.notices.post('error', outcome.error);
  }

  /** Images that the system hands over while the workstation runs. */
  async openImages(paths: readonly string[]): Promise<void> {
    await this.started;
    await this.placement.later(paths);
  }

  /** Stops the machine, saves the disks and ends the print jobs. Gives what the user must still be told. */
  close(): Promise<Message[]> {
    this.closing ??= this.shutDown();
    return this.closing;
  }

  private async shutDown(): Promise<Message[]> {
    const held = this.worker.call('hold', { warmStart: false }).catch(() => {});
    await Promise.race([held, sleep(LAST_REPORT_MS, undefined, { ref: false })]);
    await this.worker.stop();
    const lastWords = this.bay.close();
    for (const part of this.parts) {
      try {
        await part.close?.();
      } catch (error) {
        lastWords.push(explain(error));
      }
    }
    return lastWords;
  }
}
