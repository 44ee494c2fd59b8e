/**
 * Owns the machine, its disks and its printers, for the window, the browser and `a5120 run` alike.
 *
 * Every command goes through one queue, and so finds the machine in a known mode: off, live, held or rewound. Writing
 * a disk's file takes place outside the queue. A command that causes it settles afterwards, but later ones go ahead.
 */
import { EventEmitter } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import type { MachineConfig } from '../../emulator/config';
import type { SystemSymbols } from '../../emulator/cpa/link';
import type { RamDiskFile } from '../../emulator/cpa/ram-disk';
import type { Medium } from '../../emulator/disk/medium';
import type { Message } from '../../emulator/errors';
import type { MachineState } from '../../emulator/machine';
import { cannotChange, type SaveOptions } from '../disks/image-file';
import type { Keep } from '../disks/thread/messages';
import type { RemoteDisk } from '../disks/thread/remote-disk';
import { DiskStore } from '../disks/thread/store';
import { distPath } from '../dist';
import { explain } from '../explain';
import { SerialPort } from '../serial/serial-port';
import type { JobReceiver } from '../spooler/receiver';
import { type Thread, ThreadClient } from '../threads/client';
import type { Input } from '../worker/input';
import type { Inspection, MonitorCall, Pace, Setup, WorkerCalls, WorkerStatus } from '../worker/messages';
import type { Step } from '../worker/steps';
import { DriveBay, type HostChange } from './drive-bay';
import { whileHeld } from './hold';
import { CommandQueue } from './queue';
import { RamDiskInUseError } from './ram-disk';
import { sameSetup } from './setup';
import { type SavedWork, Timeline } from './timeline';
import type { ControllerEvents, DiskSource, WorkerClient } from './types';

export interface ControllerOptions {
  readonly setup: Setup;
  readonly pace: Pace;
  /** The data folder. */
  readonly data: string;
  /** Whether a guest at its prompt gets the ^C that CP/M needs after a change of disks. A script types its own. */
  readonly warmStarts: boolean;
  /** Without one, what is printed goes nowhere. */
  readonly printers?: JobReceiver;
  /** For the monitor. */
  readonly symbols?: SystemSymbols;
  /** Asked at each cold start on newly fitted hardware, or after power-off: a disk to take the place of that in A. */
  systemDiskFor?(config: MachineConfig): Promise<DiskSource | null>;
  readonly spawn?: (setup: Setup) => Thread;
  readonly spawnStore?: (data: string) => Thread;
}

export type KeyInput = Extract<Input, { kind: 'press' | 'type' | 'paste' }> | { readonly kind: 'cancelPaste' };

/** What a front end may see of the drives. */
export type Drives = Pick<
  DriveBay,
  'all' | 'at' | 'beingEjected' | 'require' | 'requireWritable' | 'driveOf' | 'driveWith' | 'isFitted' | 'misfit'
>;

/** The monitor's commands that run or change the machine. The others can look at the past without ending the present. */
const GOES_ON: readonly MonitorCall[] = [
  'debug.resume',
  'debug.step',
  'debug.runTo',
  'debug.setRegisters',
  'debug.write',
  'debug.call',
  'debug.protect',
  'debug.protectRange',
  'debug.timer',
];

const STOPPED: Message = { en: 'The emulator has stopped.', de: 'Der Emulator wurde angehalten.' };
/** How long a machine thread that hangs can keep the disks from being closed. */
const LAST_REPORT_MS = 10_000;

/** Each written sector leaves a dead track behind. A small young generation is collected often, and frees them soon. */
const resourceLimits = { maxYoungGenerationSizeMb: 12 };

function startThread(setup: Setup): Thread {
  return new Worker(distPath('main', 'worker.cjs'), { workerData: setup, resourceLimits });
}

export class Controller extends EventEmitter<ControllerEvents> {
  status: WorkerStatus;
  readonly drives: Drives;
  readonly serial = new SerialPort();

  private readonly queue = new CommandQueue();
  private readonly worker: WorkerClient = new ThreadClient(STOPPED);
  private readonly store: DiskStore;
  private readonly bay: DriveBay;
  private readonly timeline: Timeline;
  private readonly abort = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  private pace: Pace;
  private sound = false;
  /** False until a machine thread has taken its first orders. One that dies before would only die again. */
  private proven = false;

  /** The machine is off, and its drives are empty. */
  constructor(private readonly options: ControllerOptions) {
    super();
    const { worker } = this;
    const { setup, pace, data, warmStarts, printers } = options;
    this.status = { mode: 'off', paused: false, seeking: false, setup, driveTypes: [], systemOverwritten: false };
    this.pace = pace;
    this.store = new DiskStore(data, options.spawnStore);
    this.bay = new DriveBay(worker, this.store, this, () => this.status.setup.config.drives, warmStarts);
    this.drives = this.bay;
    this.timeline = new Timeline(worker, this.bay, this, () => this.status);

    this.store.on('warning', (message) => this.emit('warning', message));
    this.store.on('changed', (disk) => this.emit('diskChanged', disk));
    worker.on('event', (event) => this.emit('state', event));
    worker.on('status', (status) => this.setStatus(status));
    worker.on('died', (cause) => this.inBackground(() => this.recover(cause)));
    worker.on('sound', (report) => this.emit('sound', report));
    worker.on('serial', () => this.serial.pump());
    worker.on('printed', ({ port, bytes }) => {
      const model = this.status.setup.config.printers[port];
      if (model !== 'none') printers?.print(port, model, bytes);
    });
    if (printers) {
      printers.onTornOff = (port) => this.inBackground(() => worker.call('input', { kind: 'newSheet', port }));
    }
    this.inBackground(() => this.startWorker());
  }

  get closing(): boolean {
    return this.queue.closed;
  }

  get canUndo(): boolean {
    return this.timeline.canUndo;
  }

  // The switches. They act on the present, whatever moment is shown, and give true if `undo` can take them back.
  // Where the RAM disk would lose files, they fail with a `RamDiskInUseError` unless `dropRamDisk` is set.

  power(on: boolean, setup: Setup, dropRamDisk = false): Promise<boolean> {
    return this.thenFlush(async () => {
      if (!this.worker.alive) await this.startWorker();
      await this.timeline.returnToPresent();
      return on !== (this.status.mode !== 'off') && this.coldStart(setup, on, dropRamDisk);
    });
  }

  reset(setup: Setup, dropRamDisk = false): Promise<boolean> {
    return this.thenFlush(async () => {
      await this.timeline.returnToPresent();
      const on = this.status.mode !== 'off';
      if (!on || !sameSetup(setup, this.status.setup)) return this.coldStart(setup, on, dropRamDisk);
      return this.keepingWork(() => this.worker.call('input', { kind: 'reset' }));
    });
  }

  /** Other hardware goes in at once only while the machine is off. */
  fitIfOff(setup: Setup): Promise<void> {
    return this.queue.add(async () => {
      if (this.status.mode !== 'off' || !this.worker.alive || sameSetup(setup, this.status.setup)) return;
      await this.timeline.returnToPresent();
      await this.rebuildMachine(setup);
    });
  }

  undo(): Promise<void> {
    return this.thenFlush(() => whileHeld(this.worker, () => this.timeline.undo()));
  }

  setPace(pace: Pace): Promise<void> {
    return this.queue.add(async () => {
      this.pace = pace;
      if (this.worker.alive) await this.worker.call('setPace', pace);
    });
  }

  setSound(on: boolean): void {
    this.sound = on;
    this.inBackground(() => this.worker.call('setSound', on));
  }

  // Running the machine.

  input(input: KeyInput): Promise<void> {
    return this.asWork(() => this.worker.call('input', input));
  }

  /** False, with nothing typed, unless the guest waits in its command processor. */
  typeAtPrompt(text: string): Promise<boolean> {
    return this.asWork(async () => {
      const isAtPrompt = await whileHeld(this.worker, (hold) => hold.guestIsClear && this.status.mode !== 'off', {
        probe: true,
      });
      if (isAtPrompt) await this.worker.call('input', { kind: 'paste', text });
      return isAtPrompt;
    });
  }

  /** For a pace of `stepped`. */
  step(step: Step, timeoutSeconds: number): Promise<void> {
    return this.asWork(async () => {
      await Promise.all(this.bay.all.map((slot) => slot?.disk.catchUp()));
      try {
        await this.worker.call('step', { step, timeoutSeconds, abort: this.abort });
      } finally {
        this.timeline.historyEnded();
      }
    });
  }

  /** Makes the step that is running fail, and all later ones, until it is called with false. */
  interruptSteps(on: boolean): void {
    Atomics.store(this.abort, 0, Number(on));
  }

  debug<T extends MonitorCall>(type: T, argument: Parameters<WorkerCalls[T]>[0]): Promise<ReturnType<WorkerCalls[T]>> {
    const call = (): Promise<ReturnType<WorkerCalls[T]>> => this.worker.call(type, argument);
    return GOES_ON.includes(type) ? this.asWork(call) : this.queue.add(call);
  }

  inspect(): Promise<Inspection> {
    return this.queue.add(() => this.worker.call('inspect', null));
  }

  /** Of the moment that is shown. */
  ramDiskFiles(): Promise<RamDiskFile[]> {
    return this.queue.add(() => this.worker.call('ramDiskFiles', null));
  }

  /** Of the moment that is shown. */
  takeSnapshot(): Promise<MachineState> {
    return this.queue.add(() => this.worker.call('takeSnapshot', null));
  }

  /** `keep` is for the disks that get no file. True if `undo` can take it back. */
  restore(work: SavedWork, keep: Keep): Promise<boolean> {
    return this.thenFlush(() => this.keepingWork(() => this.timeline.restore(work, keep)));
  }

  // The disks.

  /** An `AmbiguousFormatError` asks to be called again with a format. */
  async insert(drive: number, source: DiskSource): Promise<void> {
    await this.inPresent(() => this.bay.insert(drive, source));
    await this.bay.closed();
  }

  async eject(drive: number): Promise<void> {
    await this.inPresent(() => this.bay.eject(drive));
    await this.bay.closed();
  }

  /** Refused unless the machine is off or the guest is in its command processor. */
  change(disk: RemoteDisk, change: HostChange): Promise<void> {
    return this.inPresent(() => this.bay.change(disk, change));
  }

  protect(drive: number, on: boolean): Promise<void> {
    return this.queue.add(async () => {
      const slot = this.bay.require(drive);
      const { lockedBecause } = slot.disk.info;
      if (lockedBecause && !on) throw cannotChange(lockedBecause);
      slot.protect = on;
      await this.followProtection(drive);
    });
  }

  /** Saves the disk as it is in the present. From then on it works with the new file. */
  async saveAs(disk: RemoteDisk, path: string, options: SaveOptions): Promise<void> {
    const wasLocked = disk.info.lockedBecause !== null;
    await disk.saveAs(path, options);
    await this.queue.add(async () => {
      const drive = this.bay.driveOf(disk);
      if (drive >= 0 && wasLocked) await this.followProtection(drive);
      if (drive < 0 && !disk.closed) this.bay.close(disk);
    });
  }

  /** Writes a disk that is in no drive. */
  saveImage(path: string, medium: Medium, options: SaveOptions): Promise<void> {
    return this.store.saveImage(path, medium, options);
  }

  /** Stops the machine and closes the disks; events tell of any that needed a new file. Gives the work to go on with. */
  async close(): Promise<SavedWork | null> {
    this.interruptSteps(true);
    const stopping = this.queue
      .add(async () => {
        await this.worker.call('hold', { warmStart: false });
        return this.timeline.lastWork();
      })
      .catch(() => null);
    const drained = this.queue.close();
    await Promise.race([drained, sleep(LAST_REPORT_MS, undefined, { ref: false })]);
    await this.worker.stop();
    const work = await stopping;
    await this.bay.closeAll();
    await this.store.stop();
    await this.serial.close();
    return work?.() ?? null;
  }

  /** A failure here means that the thread has died, which is told by itself, or that the controller is closing. */
  private inBackground(work: () => Promise<void>): void {
    this.queue.add(work).catch(() => {});
  }

  private inPresent<T>(work: () => Promise<T>): Promise<T> {
    return this.queue.add(async () => {
      await this.timeline.commitSeek();
      return work();
    });
  }

  private asWork<T>(work: () => Promise<T>): Promise<T> {
    return this.inPresent(() => {
      this.timeline.hasWork ||= this.status.mode !== 'off';
      return work();
    });
  }

  private async thenFlush<T>(work: () => Promise<T>): Promise<T> {
    const result = await this.queue.add(work);
    await Promise.all([this.bay.flush(), this.bay.closed()]);
    return result;
  }

  /** `wipe` destroys what is in memory. */
  private keepingWork(wipe: () => Promise<void>): Promise<boolean> {
    return whileHeld(this.worker, async () => {
      const kept = await this.timeline.keepWork();
      for (const slot of this.bay.all) slot?.disk.checkpoint();
      await wipe();
      return kept;
    });
  }

  private async coldStart(setup: Setup, on: boolean, dropRamDisk: boolean): Promise<boolean> {
    const files = dropRamDisk ? [] : await this.worker.call('ramDiskFiles', null);
    if (files.length > 0) throw new RamDiskInUseError(files);
    return this.keepingWork(async () => {
      if (this.status.mode !== 'off') await this.worker.call('power', false);
      if (!sameSetup(setup, this.status.setup)) await this.rebuildMachine(setup);
      if (!on) return;
      const systemDisk = await this.options.systemDiskFor?.(setup.config);
      if (systemDisk) await this.bay.insert(0, systemDisk).catch((error) => this.emit('warning', explain(error)));
      await this.worker.call('power', true);
    });
  }

  /** A drive that is taken out, or that no longer takes its disk, gives the disk up. */
  private async rebuildMachine(setup: Setup): Promise<void> {
    await this.worker.call('rebuildMachine', setup);
    this.timeline.historyEnded();
    await this.bay.logSlots();
    for (const [drive, slot] of this.bay.all.entries()) {
      const misfit = slot && this.bay.misfit(drive, slot.disk.medium);
      if (!misfit) continue;
      this.emit('warning', misfit);
      await this.bay.eject(drive);
    }
  }

  /** The past is left as it is. It gets the switch's position when it becomes the present. */
  private async followProtection(drive: number): Promise<void> {
    if (!this.status.seeking) await this.bay.sendProtection(drive);
    this.emit('drives');
  }

  private setStatus(status: WorkerStatus): void {
    const wasOn = this.status.mode !== 'off';
    this.status = status;
    if (wasOn && status.mode === 'off') this.options.printers?.switchOff();
    this.emit('status');
  }

  /** The new thread's machine is off, and has the disks. */
  private async startWorker(): Promise<void> {
    const { spawn = startThread, symbols } = this.options;
    this.proven = false;
    this.worker.start(spawn(this.status.setup));
    await this.worker.call('setPace', this.pace);
    if (this.sound) await this.worker.call('setSound', true);
    await this.worker.call('attachSerial', this.serial.line.memory);
    if (symbols) await this.worker.call('setSymbols', symbols);
    for (const [drive, slot] of this.bay.all.entries()) if (slot) await this.bay.send(drive);
    this.proven = true;
  }

  private async recover(cause: Message): Promise<void> {
    this.timeline.hasWork = false;
    this.timeline.historyEnded();
    this.setStatus({ ...this.status, mode: 'off', paused: false, seeking: false, systemOverwritten: false });
    this.emit('died', cause, await this.bay.flush());
    if (this.proven && !this.worker.alive) await this.startWorker();
  }
}
