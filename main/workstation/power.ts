/** The power switch and the reset button, and what the user is told of them. */
import { DRIVE_LETTERS } from '../../emulator/config';
import { isBootable } from '../../emulator/disk/survey';
import type { Message } from '../../emulator/errors';
import { RamDiskInUseError } from '../controller/ram-disk';
import { sameSetup } from '../controller/setup';
import { readProm } from '../prom-file';
import type { Setup } from '../worker/messages';
import type { DiskLoader } from './disk-loader';
import type { WantedHardware } from './hardware';
import type { Part } from './part';
import { mayLoseRamDisk } from './ram-disk';
import type { Services } from './services';

const PROM_KIND = { name: { en: 'PROM dumps', de: 'PROM-Abzüge' }, extensions: ['rom', 'bin'] };

const TEXT = {
  undo: { en: 'Undo', de: 'Rückgängig' },
  switchedOff: {
    en: 'Switched off. What was in memory can be brought back.',
    de: 'Ausgeschaltet. Der Speicherinhalt lässt sich zurückholen.',
  },
  reset: {
    en: 'Reset. What was in memory can be brought back.',
    de: 'Zurückgesetzt. Der Speicherinhalt lässt sich zurückholen.',
  },
  insertSystem: { en: 'Insert the system disk', de: 'Systemdiskette einlegen' },
  noSystem: {
    en: 'No drive holds a disk that boots, so the screen stays dark.',
    de: 'In keinem Laufwerk liegt eine Kaltstartdiskette, daher bleibt der Bildschirm dunkel.',
  },
  switchOn: { en: 'Switch on', de: 'Einschalten' },
} satisfies Record<string, Message>;

export class Power implements Part {
  private undoNotice = 0;

  constructor(
    private readonly services: Services,
    private readonly hardware: WantedHardware,
    private readonly loader: DiskLoader,
  ) {
    const { controller, settings, notices } = services;
    this.publish();
    controller.on('status', () => this.publish());
    controller.on('died', (cause, saved) => this.tellOfDeath(cause, saved));
    settings.onChange(() => {
      this.publish();
      if (controller.closing) return;
      const followed = [controller.setPace(settings.value.speed), controller.fitIfOff(hardware.setup)];
      Promise.all(followed).catch((error) => notices.report(error, { untilRestart: true }));
    });
  }

  readonly handlers: Part['handlers'] = {
    'machine.power': ({ on }) => this.switchTo(on),
    'machine.reset': () => this.reset(),
    'machine.undo': () => this.undo(),
    'settings.chooseProm': async () => {
      const { host } = this.services;
      const title = { en: 'Choose a boot PROM', de: 'Lade-PROM wählen' };
      const [path] = await host.chooseFiles({ title, kinds: [PROM_KIND] });
      if (path === undefined) return;
      this.hardware.useProm(readProm(path), await host.keep(path));
      this.publish();
    },
    'settings.useOwnProm': () => this.hardware.useProm(this.services.bundle.prom, null),
  };

  switchTo(on: boolean): Promise<void> {
    return this.restart(TEXT.switchedOff, (setup, drop) => this.services.controller.power(on, setup, drop));
  }

  reset(): Promise<void> {
    return this.restart(TEXT.reset, (setup, drop) => this.services.controller.reset(setup, drop));
  }

  private async restart(
    undoable: Message,
    press: (setup: Setup, dropRamDisk: boolean) => Promise<boolean>,
  ): Promise<void> {
    const canUndo = await press(this.hardware.reload(), false).catch(async (error) => {
      if (!(error instanceof RamDiskInUseError)) throw error;
      return (await mayLoseRamDisk(this.services, error.files, 'powerOff')) ? press(this.hardware.setup, true) : null;
    });
    if (canUndo !== null) this.afterRestart(canUndo ? undoable : null);
  }

  private async undo(): Promise<void> {
    const { controller, notices } = this.services;
    await controller.undo();
    notices.withdraw(this.undoNotice);
    notices.restarted();
  }

  private afterRestart(undoable: Message | null): void {
    const { notices, controller } = this.services;
    const { drives } = controller;
    notices.restarted();
    if (undoable) {
      notices.withdraw(this.undoNotice);
      this.undoNotice = notices.post('info', undoable, [{ label: TEXT.undo, run: () => this.undo() }]);
    }
    const holds = (): boolean =>
      ['live', 'held'].includes(controller.status.mode) &&
      !drives.all.some((slot) => slot && isBootable(slot.disk.medium));
    if (!holds()) return;
    const run = async (): Promise<void> => {
      const drive = DRIVE_LETTERS.findIndex((_, other) => drives.isFitted(other) && !drives.at(other));
      await this.loader.insertSystem(Math.max(drive, 0));
      await this.reset();
    };
    notices.post('warning', TEXT.noSystem, [{ label: TEXT.insertSystem, run }], { holds, untilRestart: true });
  }

  private tellOfDeath(cause: Message, saved: boolean): void {
    const disks = saved
      ? { en: 'Your disks are saved.', de: 'Ihre Disketten sind gespeichert.' }
      : {
          en: 'Your disks are whole, but not all are saved.',
          de: 'Ihre Disketten sind vollständig, aber nicht alle gespeichert.',
        };
    const text = {
      en: `The emulator has stopped, and what was in its memory is lost. ${disks.en}\n${cause.en}`,
      de: `Der Emulator ist ausgefallen; der Inhalt seines Speichers ist verloren. ${disks.de}\n${cause.de}`,
    };
    const switchOn = { label: TEXT.switchOn, run: () => this.switchTo(true) };
    this.services.notices.post('error', text, [switchOn], { untilRestart: true });
  }

  private publish(): void {
    const { status, canUndo } = this.services.controller;
    const { mode, paused, setup } = status;
    const resetNeeded = !sameSetup(this.hardware.setup, setup);
    this.services.publish('machine', { mode, on: mode !== 'off', paused, config: setup.config, resetNeeded, canUndo });
  }
}
