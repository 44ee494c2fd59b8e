/**
 * The exhibit from one return to the next. Each visit has a controller and threads of its own, so that nothing of it
 * outlasts it: no memory, no paper, and no thread that hangs.
 */
import { randomUUID } from 'node:crypto';
import { rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { MachineState } from '../../../emulator/machine';
import { Controller, type ControllerOptions } from '../../controller/controller';
import { REMOVE_FOLDER } from '../../disks/busy-files';
import { SettingsStore } from '../../settings/store';
import { DriveStates } from '../drive-states';
import { chooseFirstCharset } from '../german';
import type { Hub } from '../hub';
import type { Part } from '../part';
import { publishPreferences } from '../preferences';
import { reportSounds } from '../sound';
import { ExhibitPrinter } from './printer';

export interface VisitOptions extends Pick<ControllerOptions, 'spawn' | 'spawnStore'> {
  readonly snapshot: MachineState;
  /** The data folder. Its settings are read, and nothing is written. */
  readonly data: string;
  /** The system's language, such as `de-AT`. */
  readonly locale: string;
}

export class Visit {
  /** Settles when the machine goes on from the snapshot. */
  readonly started: Promise<void>;
  /** All that a visitor can do. */
  readonly handlers: Part['handlers'];

  private readonly controller: Controller;
  private readonly printer: ExhibitPrinter;
  private readonly drives: DriveStates;
  /** The controller's data folder. It comes to exist only if the disk store dies and rescues the disks. */
  private readonly scratch = join(tmpdir(), `a5120-exhibit-${randomUUID()}`);

  /** `failed` is called if a thread dies. */
  constructor({ snapshot, data, locale, spawn, spawnStore }: VisitOptions, hub: Hub, failed: () => void) {
    const { publish } = hub;
    const settings = new SettingsStore(data, { readOnly: true });
    chooseFirstCharset({ settings, locale });
    const { speed, paper, wheel, pageLines } = settings.value;
    const setup = { config: snapshot.config, prom: snapshot.memory.prom };
    const printer = new ExhibitPrinter({ paper, wheel, pageLines }, publish);
    const controller = new Controller({
      setup,
      pace: speed,
      data: this.scratch,
      warmStarts: false,
      printers: printer,
      spawn,
      spawnStore,
    });
    this.controller = controller;
    this.printer = printer;
    this.drives = new DriveStates({ controller, settings, publish });
    publishPreferences({ settings, locale, publish });

    function publishMachine(): void {
      const { mode } = controller.status;
      const fixed = { paused: false, config: setup.config, resetNeeded: false, canUndo: false };
      publish('machine', { mode, on: mode !== 'off', ...fixed });
    }
    controller.on('state', (event) => hub.keep(event)).on('status', publishMachine);
    // With disks that have no files, only the death of the disk store gives a warning.
    controller.on('died', failed).on('warning', failed);
    this.started = controller.restore({ state: snapshot, origins: [] }, 'never').then(publishMachine);
    const settled = this.started.catch(() => {});
    reportSounds({ controller, settings, publish }, printer, (batch) => hub.signal('cues', batch), settled);

    this.handlers = {
      'keyboard.press': ({ key }) => controller.input({ kind: 'press', key }),
      'keyboard.type': ({ text }) => controller.input({ kind: 'type', text }),
      'machine.power': async ({ on }) => void (await controller.power(on, setup, true)),
      'machine.reset': async () => void (await controller.reset(setup, true)),
      'printer.page': ({ job, index }) => printer.page(job, index),
      'window.activity': () => {},
    };
  }

  async close(): Promise<void> {
    try {
      await this.controller.close();
    } finally {
      this.controller.removeAllListeners();
      this.printer.close();
      this.drives.close();
      await rm(this.scratch, REMOVE_FOLDER);
    }
  }
}
