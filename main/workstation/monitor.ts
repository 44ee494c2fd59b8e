/** What the workstation adds to the monitor: loaded symbols, and keeping them and the breakpoints over a restart. */
import type { SymbolFile } from '../../emulator/debug/symbol-file';
import { MonitorFile, type MonitorSetup } from './monitor-file';
import type { Part } from './part';
import type { Services } from './services';
import { chooseHostSymbols, readGuestSymbols, symbolFilesOnDisks } from './symbol-files';

const TEXT = {
  stopped: {
    en: 'The machine has stopped at a breakpoint that was kept from last time.',
    de: 'Die Maschine steht an einem Haltepunkt, der vom letzten Mal erhalten ist.',
  },
  runOn: { en: 'Continue without breakpoints', de: 'Ohne Haltepunkte fortsetzen' },
};

export class Monitor implements Part {
  private readonly file: MonitorFile;
  private setup: MonitorSetup;
  /** The IDs of the breakpoints from last time, until the user has been told of one. */
  private unexplained: readonly number[];
  private notice = 0;

  constructor(private readonly services: Services) {
    const { controller, notices, data, publish } = services;
    this.file = new MonitorFile(data);
    this.setup = this.file.read((problem) => notices.post('warning', problem));
    this.unexplained = this.setup.breakpoints.map(({ id }) => id);
    publish('symbols', this.setup.symbols);
    publish('monitorStop', null);
    this.sendSetup();
    controller.on('died', () => this.sendSetup());
    controller.on('status', () => this.followStop());
  }

  readonly handlers: Part['handlers'] = {
    'debug.addBreakpoint': (rule) => this.keep(this.services.controller.debug('debug.addBreakpoint', rule)),
    'debug.enableBreakpoint': (order) => this.keep(this.services.controller.debug('debug.enableBreakpoint', order)),
    'debug.removeBreakpoint': (order) => this.keep(this.services.controller.debug('debug.removeBreakpoint', order)),
    'symbols.onDisks': () => symbolFilesOnDisks(this.services),
    'symbols.load': async ({ file }) => {
      const symbols = await (file ? readGuestSymbols(this.services, file) : chooseHostSymbols(this.services));
      if (symbols) await this.useSymbols(symbols);
      return symbols !== null;
    },
    'symbols.unload': () => this.useSymbols(null),
  };

  /** To a new machine thread. If that fails, the thread has died, which is told by itself. */
  private sendSetup(): void {
    const { controller } = this.services;
    const { symbols, breakpoints } = this.setup;
    controller.debug('setProgramSymbols', symbols).catch(() => {});
    controller.debug('restoreBreakpoints', breakpoints).catch(() => {});
  }

  private async useSymbols(symbols: SymbolFile | null): Promise<void> {
    const { controller, publish } = this.services;
    this.setup = { ...this.setup, symbols };
    publish('symbols', symbols);
    await this.keep(controller.debug('setProgramSymbols', symbols));
  }

  /** Stores at once, so that a crash loses nothing. The change holds even if it cannot be stored. */
  private async keep(change: Promise<void>): Promise<void> {
    const { controller, notices } = this.services;
    const [, breakpoints] = await Promise.all([change, controller.debug('breakpoints', null)]);
    this.setup = { ...this.setup, breakpoints };
    try {
      this.file.write(this.setup);
    } catch (error) {
      notices.report(error);
    }
  }

  private followStop(): void {
    const { controller, notices, publish } = this.services;
    const stop = (controller.status.paused && controller.status.stop) || null;
    publish('monitorStop', stop);
    if (stop?.reason !== 'breakpoint') notices.withdraw(this.notice);
    if (!this.unexplained.some((id) => id === stop?.breakpoint)) return;
    this.unexplained = [];
    const action = { label: TEXT.runOn, run: () => this.runWithoutBreakpoints() };
    this.notice = notices.post('info', TEXT.stopped, [action], { persistent: true });
  }

  private async runWithoutBreakpoints(): Promise<void> {
    const { controller } = this.services;
    const disabled = this.setup.breakpoints.map((breakpoint) => ({ ...breakpoint, enabled: false }));
    await this.keep(controller.debug('setBreakpoints', disabled));
    await controller.debug('debug.resume', {});
  }
}
