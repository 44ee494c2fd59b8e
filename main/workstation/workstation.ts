/** What lies behind the window and the browser: the controller, with settings, dialogs and notices around it. */
import { ramDiskFiles } from '../../emulator/cpa/ram-disk';
import { type Message, UserError } from '../../emulator/errors';
import { version } from '../../package.json';
import { type Bundle, loadBundle } from '../bundle';
import { Controller, type ControllerOptions } from '../controller/controller';
import { CLOSING } from '../controller/queue';
import { explain, outcomeOf } from '../explain';
import type { Command, States } from '../protocol';
import type { Outcome } from '../protocol/link';
import type { SettingsStore } from '../settings/store';
import type { DebugCommand } from '../worker/messages';
import { checkCommand } from './check-command';
import { DiskImporter } from './disk-importer';
import { DiskLoader } from './disk-loader';
import { tellOfDisks } from './disk-notices';
import { DiskPlacement } from './disk-placement';
import { DiskSaver } from './disk-saver';
import { DriveStates } from './drive-states';
import { drivesPart } from './drives';
import { dropPart } from './drop';
import { FileTokens } from './file-tokens';
import { foreignDisksPart } from './foreign-disks';
import { chooseFirstCharset } from './german';
import { GuestFiles } from './guest-files';
import { WantedHardware } from './hardware';
import type { Host } from './host';
import { Hub } from './hub';
import { keyboardPart } from './keyboard';
import { LastSession } from './last-session';
import { Monitor } from './monitor';
import { Notices } from './notices';
import type { Part } from './part';
import { Power } from './power';
import { preferencesPart } from './preferences';
import { printerPart } from './printer';
import { keptWithSession, mayLoseRamDisk } from './ram-disk';
import { salvagePart } from './salvage';
import { serialPart } from './serial';
import type { Services } from './services';
import { snapshotsPart } from './snapshots';
import { reportSounds } from './sound';
import { offerSystemUpdates } from './system-update';
import { tellOfOverwrittenSystem } from './system-watch';
import { versionsPart } from './versions';

export interface WorkstationOptions extends Pick<ControllerOptions, 'spawn' | 'spawnStore'> {
  readonly frontEnd: States['about']['frontEnd'];
  readonly host: Host;
  readonly settings: SettingsStore;
  /** The data folder. */
  readonly data: string;
  /** The system's language, such as `de-AT`. */
  readonly locale: string;
  /** Absolute paths of the images, zips, folders and files that were named at the start. */
  readonly images?: readonly string[];
}

export class Workstation {
  readonly hub = new Hub();
  readonly tickets = new FileTokens();
  readonly notices = new Notices(this.hub.publish);
  /** Settles when the disks are in and the machine is on. That may take an answer from the user. */
  readonly started: Promise<void>;

  private readonly controller: Controller;
  private readonly services: Services;
  private readonly lastSession: LastSession;
  private readonly placement: DiskPlacement;
  private readonly parts: readonly Part[];
  private readonly handlers: Part['handlers'];
  private hasAskedAboutRamDisk = false;
  private closing: Promise<Message[]> | undefined;

  /** Front ends can connect at once, while the machine is still being set up. */
  static async open(options: WorkstationOptions): Promise<Workstation> {
    return new Workstation(options, await loadBundle());
  }

  private constructor(options: WorkstationOptions, bundle: Bundle) {
    const { frontEnd, host, settings, data, locale, images = [], spawn, spawnStore } = options;
    const { hub, notices, tickets } = this;
    const { publish } = hub;
    publish('about', { version, frontEnd, dataFolder: data });
    publish('fullScreen', false);

    const surroundings = { bundle, host, settings, notices, data, locale, publish };
    chooseFirstCharset(surroundings);
    const hardware = new WantedHardware(surroundings);
    const printer = printerPart(surroundings);
    const controller = new Controller({
      setup: hardware.setup,
      pace: settings.value.speed,
      data,
      warmStarts: true,
      printers: printer.spooler,
      symbols: bundle.symbols,
      systemDiskFor: (config) => loader.systemDiskFor(config),
      spawn,
      spawnStore,
    });
    controller.on('state', (event) => hub.keep(event));
    for (const change of ['status', 'drives', 'diskChanged'] as const) controller.on(change, () => notices.review());
    settings.onChange(() => notices.review());

    const services: Services = { ...surroundings, controller };
    const states = new DriveStates(services);
    const loader: DiskLoader = new DiskLoader(services);
    const saver = new DiskSaver(services, states);
    const files = new GuestFiles(services, loader, tickets);
    const importer = new DiskImporter(services, loader);
    const power = new Power(services, hardware, loader);
    tellOfDisks(services, saver);
    offerSystemUpdates(services, loader.systemDisks, () => power.reset());
    tellOfOverwrittenSystem(services, () => power.reset());
    this.controller = controller;
    this.services = services;
    this.lastSession = new LastSession(services);
    this.placement = new DiskPlacement(services, loader, importer);
    this.parts = [
      notices,
      preferencesPart(services),
      keyboardPart(services),
      states,
      drivesPart(services, { loader, saver, importer }),
      dropPart(services, { loader, importer, placement: this.placement, files, tickets }),
      foreignDisksPart(services, loader, importer),
      files,
      versionsPart(services),
      salvagePart(services, files),
      power,
      this.lastSession,
      new Monitor(services),
      snapshotsPart(services),
      serialPart(services),
      printer,
    ];
    this.handlers = Object.assign({}, ...this.parts.map(({ handlers }) => handlers));

    this.started = this.placement
      .atStart(images)
      .then(() => power.switchTo(true))
      .then(() => this.lastSession.offer())
      .catch((error) => void (this.closing || notices.report(error)));
    reportSounds(services, printer.spooler, (batch) => hub.signal('cues', batch), this.started);
  }

  /** Takes anything that a front end sends, and never rejects. */
  execute(command: unknown): Promise<Outcome> {
    return outcomeOf(async () => {
      if (this.closing) throw new UserError(CLOSING);
      const { type, argument } = checkCommand(command);
      const handler = this.handlers[type];
      const work = (): unknown => (handler ? handler(argument) : this.controller.debug(type as DebugCommand, argument));
      return this.notices.follow(command as object, work);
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

  /** Before a quit that the user can still take back. False if so. */
  async mayQuit(): Promise<boolean> {
    // A machine that has died has no files to ask about.
    const files = await this.controller.ramDiskFiles().catch(() => []);
    if (files.length === 0) return true;
    this.hasAskedAboutRamDisk = await mayLoseRamDisk(this.services, files, 'quit').catch((error) => {
      this.notices.report(error);
      return false;
    });
    return this.hasAskedAboutRamDisk;
  }

  /** Stops the machine, saves the disks and the work, and ends the print jobs. Gives what the user must still be told. */
  close(): Promise<Message[]> {
    this.closing ??= this.shutDown();
    return this.closing;
  }

  private async shutDown(): Promise<Message[]> {
    const messages: Message[] = [];
    this.controller.on('savedElsewhere', ({ message }) => messages.push(message));
    this.controller.on('notSaved', (_, message) => messages.push(message));
    const wasOn = this.controller.status.mode !== 'off';
    const work = await this.controller.close();
    const files = work && wasOn && !this.hasAskedAboutRamDisk ? ramDiskFiles(work.state) : [];
    if (files.length > 0) messages.push(keptWithSession(files));
    const steps = [...this.parts.map((part) => () => part.close?.()), () => work && this.lastSession.save(work)];
    for (const step of steps) {
      try {
        await step();
      } catch (error) {
        messages.push(explain(error));
      }
    }
    return messages;
  }
}
