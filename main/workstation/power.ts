/** The power switch and the reset button, the hardware that they fit, and a new worker if the old one dies. */
import { DRIVE_LETTERS, type MachineConfig } from '../../emulator/config';
import { sameBytes } from '../../emulator/disk/bytes';
import { isBootable } from '../../emulator/disk/survey';
import type { Message } from '../../emulator/errors';
import { explain } from '../explain';
import { readProm } from '../prom-file';
import type { Setup, WorkerStatus } from '../worker/messages';
import type { DiskLoader } from './disk-loader';
import type { DriveBay } from './drive-bay';
import type { Part, Services } from './services';

const PROM_KIND = { name: { en: 'PROM dumps', de: 'PROM-Abzüge' }, extensions: ['rom', 'bin'] };

function configOf({ ramK, screen, keyboard, drives, printers: { ifss, v24, pio } }: MachineConfig): MachineConfig {
  return { ramK, screen, keyboard, drives, printers: { ifss, v24, pio } };
}

function sameSetup(a: Setup, b: Setup): boolean {
  return JSON.stringify(configOf(a.config)) === JSON.stringify(configOf(b.config)) && sameBytes(a.prom, b.prom);
}

export class Power implements Part {
  private prom: Uint8Array;
  private status: Omit<WorkerStatus, 'driveTypes'>;
  /** False until a worker has taken its first orders. One that dies before would only die again. */
  private proven = false;
  private noSystemNotice = 0;

  constructor(
    private readonly services: Services,
    private readonly bay: DriveBay,
    private readonly loader: DiskLoader,
  ) {
    const { worker, settings, notices } = services;
    this.prom = this.loadProm();
    this.status = { on: false, paused: false, setup: this.wanted };
    this.publish();
    worker.on('status', (status) => {
      this.status = status;
      this.publish();
    });
    worker.on('died', ({ cause }) => this.recover(cause));
    settings.onChange(() => {
      this.publish();
      if (worker.alive) this.followSettings().catch((error) => notices.report(error));
    });
  }

  readonly handlers: Part['handlers'] = {
    'machine.power': ({ on }) => (on === this.status.on ? undefined : this.switchTo(on)),
    'machine.reset': () => this.reset(),
    'settings.chooseProm': async () => {
      const { host, settings } = this.services;
      const title = { en: 'Choose a boot PROM', de: 'Lade-PROM wählen' };
      const [path] = await host.chooseFiles({ title, kinds: [PROM_KIND] });
      if (path === undefined) return;
      this.prom = readProm(path);
      settings.update({ promFile: await host.keep(path) });
      this.publish();
    },
    'settings.useOwnProm': () => {
      this.prom = this.services.bundle.prom;
      this.services.settings.update({ promFile: null });
    },
  };

  /** The new worker's machine is off, and has the disks. */
  async startWorker(): Promise<void> {
    const { worker, settings } = this.services;
    this.proven = false;
    worker.start(this.wanted);
    await Promise.all([worker.call('setSpeed', settings.value.speed), this.bay.reload()]);
    this.proven = true;
  }

  async switchTo(on: boolean): Promise<void> {
    if (!this.services.worker.alive) await this.startWorker();
    this.prom = this.loadProm();
    await this.fit(on);
    this.afterRestart(on);
  }

  private get wanted(): Setup {
    return { config: configOf(this.services.settings.value), prom: this.prom };
  }

  private async reset(): Promise<void> {
    this.prom = this.loadProm();
    if (!this.status.on || !sameSetup(this.wanted, this.status.setup)) await this.fit(this.status.on);
    else await this.services.worker.call('input', { kind: 'reset' });
    this.afterRestart(this.status.on);
  }

  /** A drive that is taken out, or that no longer takes its disk, gives the disk up. */
  private async fit(on: boolean): Promise<void> {
    const { worker, notices } = this.services;
    await worker.call('fit', { setup: this.wanted, on: false });
    for (const drive of DRIVE_LETTERS.keys()) {
      try {
        const medium = this.bay.at(drive)?.disk.medium;
        if (medium) this.bay.checkFits(drive, medium);
      } catch (error) {
        notices.post('warning', explain(error));
        await this.bay.eject(drive);
      }
    }
    if (!on) return;
    await this.loader.refitSystem(0).catch((error) => notices.report(error));
    await worker.call('fit', { setup: this.wanted, on });
  }

  private async followSettings(): Promise<void> {
    const { worker, settings } = this.services;
    await worker.call('setSpeed', settings.value.speed);
    if (!this.status.on && !sameSetup(this.wanted, this.status.setup)) await this.fit(false);
  }

  private afterRestart(on: boolean): void {
    const { notices } = this.services;
    this.bay.flush();
    notices.withdraw(this.noSystemNotice);
    const media = DRIVE_LETTERS.flatMap((_, drive) => this.bay.at(drive)?.disk.medium ?? []);
    if (!on || media.some(isBootable)) return;
    const drive = DRIVE_LETTERS.findIndex((_, other) => this.bay.isFitted(other) && !this.bay.at(other));
    const insert = {
      label: { en: 'Insert the system disk', de: 'Systemdiskette einlegen' },
      run: () => this.loader.insertSystem(Math.max(drive, 0)).then(() => this.reset()),
    };
    const text = {
      en: 'No drive holds a disk that boots, so the screen stays dark.',
      de: 'In keinem Laufwerk liegt eine Kaltstartdiskette, daher bleibt der Bildschirm dunkel.',
    };
    this.noSystemNotice = notices.post('warning', text, [insert]);
  }

  private loadProm(): Uint8Array {
    const { promFile } = this.services.settings.value;
    try {
      return promFile ? readProm(promFile) : this.services.bundle.prom;
    } catch (error) {
      const { en, de } = explain(error);
      const text = { en: `${en} The built-in PROM is used instead.`, de: `${de} Es gilt der eingebaute PROM.` };
      this.services.notices.post('warning', text);
      return this.services.bundle.prom;
    }
  }

  private recover(cause: Message): void {
    const { notices } = this.services;
    this.bay.flush();
    this.status = { ...this.status, on: false, paused: false };
    this.publish();
    const isSaved = DRIVE_LETTERS.every((_, drive) => !this.bay.at(drive)?.disk.unsaved);
    const disks = isSaved
      ? { en: 'Your disks are saved.', de: 'Ihre Disketten sind gespeichert.' }
      : {
          en: 'Your disks are whole, but not all are saved.',
          de: 'Ihre Disketten sind vollständig, aber nicht alle gespeichert.',
        };
    const text = {
      en: `The emulator has stopped, and what was in its memory is lost. ${disks.en}\n${cause.en}`,
      de: `Der Emulator ist ausgefallen; der Inhalt seines Speichers ist verloren. ${disks.de}\n${cause.de}`,
    };
    notices.post('error', text, [{ label: { en: 'Switch on', de: 'Einschalten' }, run: () => this.switchTo(true) }]);
    // If this one dies too, that is told by itself.
    if (this.proven) this.startWorker().catch(() => {});
  }

  private publish(): void {
    const { on, paused, setup } = this.status;
    this.services.publish('machine', { on, paused, config: setup.config, resetNeeded: !sameSetup(this.wanted, setup) });
  }
}
