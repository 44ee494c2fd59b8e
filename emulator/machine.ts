/**
 * The A5120: its cards on one backplane, a keyboard and the printers' connections.
 *
 * The host owns time and asks for so many clocks. The same inputs at the same clocks give the same machine, however the
 * clocks were cut into runs.
 */
import { Backplane } from './cards/backplane';
import { K2526 } from './cards/k2526';
import { K5122 } from './cards/k5122';
import { K7024 } from './cards/k7024';
import { K8025 } from './cards/k8025';
import { MemoryMap, PROM_SIZE } from './cards/memory-map';
import { PrinterPorts } from './cards/printer-ports';
import type { DaisyChain } from './chips/daisy-chain';
import type { MachineConfig, PrinterPort } from './config';
import { Memory } from './cpu/memory';
import type { Z80 } from './cpu/z80';
import type { Saved } from './device';
import type { Drive, DriveState } from './disk/drive';
import type { Medium } from './disk/medium';
import { UserError } from './errors';
import { InputWaitDetector } from './keyboard/input-wait-detector';
import { K7637, type K7637State } from './keyboard/k7637';
import { KeyQueue } from './keyboard/key-queue';
import type { Keyboard } from './keyboard/keyboard';
import { ParallelKeyboard, type ParallelKeyboardState } from './keyboard/parallel';
import type { Probe } from './probe';
import type { Scheduler } from './scheduler';

export interface MachineListener {
  /** A write to a disk has ended. A sector is never reported half written, unless the guest broke off itself. */
  mediumWritten?(drive: number, medium: Medium): void;
  printed?(port: PrinterPort, byte: number): void;
}

type KeyboardState = K7637State | ParallelKeyboardState;

/** Plain data. It shares the disks' tracks with the machine, which never changes one. */
export interface MachineState {
  config: MachineConfig;
  scheduler: Saved<Scheduler>;
  chain: Saved<DaisyChain>;
  memory: Saved<MemoryMap>;
  k2526: Saved<K2526>;
  k5122: Saved<K5122>;
  k8025: Saved<K8025>;
  printers: Saved<PrinterPorts>;
  keyboard: KeyboardState;
  typist: Saved<KeyQueue>;
}

/** The drives, A to D. */
export function drivesOf(state: MachineState): readonly DriveState[] {
  return state.k5122.drives;
}

/** A copy in which each drive's state is what `change` gives for it. */
export function withDrives(
  state: MachineState,
  change: (drive: DriveState, index: number) => DriveState,
): MachineState {
  return {
    ...state,
    k5122: { ...state.k5122, drives: state.k5122.drives.map((drive, index) => change(drive, index)) },
  };
}

export function clockOf(state: MachineState): number {
  return state.scheduler.clock;
}

/** Throws unless `prom` can be a dump of the boot PROM. */
export function checkProm(prom: Uint8Array): void {
  if (prom.length > 0 && prom.length <= PROM_SIZE) return;
  throw new UserError({
    en: `A boot PROM holds 1 to ${PROM_SIZE} bytes, but this one has ${prom.length}. Choose a plain binary dump.`,
    de: `Ein Lade-PROM fasst 1 bis ${PROM_SIZE} Bytes, dieser hat aber ${prom.length}. Wählen Sie einen reinen Binärabzug.`,
  });
}

export class Machine {
  readonly cpus: readonly [Z80, Z80];
  readonly screen: K7024;
  readonly keyboard: Keyboard<KeyboardState>;
  readonly keyQueue: KeyQueue;
  readonly drives: readonly Drive[];
  readonly printers: PrinterPorts;

  private readonly backplane = new Backplane();
  private readonly memory = new Memory();
  private readonly map: MemoryMap;
  private readonly k2526: K2526;
  private readonly k5122: K5122;
  private readonly k8025: K8025;
  private attachedProbe: Probe | null = null;

  /** A new machine has just been powered on. */
  constructor(
    readonly config: MachineConfig,
    prom: Uint8Array,
    listener: MachineListener = {},
  ) {
    checkProm(prom);
    const { backplane, memory } = this;
    this.screen = new K7024(config.screen, memory);
    this.map = new MemoryMap(memory, prom, config.ramK * 1024, this.screen.base);

    // In the order of their interrupt priority.
    this.k5122 = new K5122(backplane, config.drives, (drive, medium) => listener.mediumWritten?.(drive, medium));
    this.k8025 = new K8025(backplane);
    this.printers = new PrinterPorts(backplane, this.k8025, config.printers, (port, byte) =>
      listener.printed?.(port, byte),
    );
    this.k2526 = new K2526(backplane, memory, this.map, config.screen, this.k5122);

    const inputWait = new InputWaitDetector(backplane.scheduler, this);
    this.keyQueue = new KeyQueue(config.keyboard, backplane.scheduler, inputWait, this);
    this.keyboard =
      config.keyboard === 'K7637'
        ? new K7637(backplane, this.k8025.keyboard, inputWait)
        : new ParallelKeyboard(config.keyboard, backplane, inputWait);
    this.cpus = this.k2526.cpus;
    this.drives = this.k5122.drives;
    this.reset();
  }

  /** Clocks run so far. Neither reset nor power-on sets it back. */
  get clock(): number {
    return this.backplane.scheduler.now;
  }

  get activeCpu(): 0 | 1 {
    return this.k2526.activeCpu;
  }

  /** True while the guest works with a drive or waits for one. A host gives "fast disks" by not pacing such runs. */
  get diskBusy(): boolean {
    return this.k5122.busy;
  }

  get probe(): Probe | null {
    return this.attachedProbe;
  }

  /** Whether the probe watches memory is looked at here, not later. */
  set probe(probe: Probe | null) {
    this.attachedProbe = probe;
    this.k2526.attach(probe);
  }

  /** A reset that also clears the memory. The disks stay in. */
  powerOn(): void {
    this.map.clear();
    this.reset();
  }

  reset(): void {
    for (const part of [this.k5122, this.k8025, this.printers, this.k2526, this.keyboard, this.keyQueue]) part.reset();
    this.backplane.chain.reset();
  }

  /** Runs to the first instruction boundary at least `clocks` ahead, unless the probe stops it sooner. */
  run(clocks: number): void {
    const { scheduler } = this.backplane;
    const end = scheduler.clock + Math.ceil(clocks);
    while (scheduler.clock < end) {
      const used = this.k2526.execute(Math.min(end, scheduler.next) - scheduler.clock);
      if (used === 0) return;
      scheduler.clock += used;
      if (scheduler.next <= scheduler.clock) scheduler.fireDueTimers();
    }
  }

  /** What the CPUs would read there. */
  peek(address: number): number {
    return this.memory.bytes[address & 0xffff];
  }

  /** Writes as privileged code would. */
  poke(address: number, value: number): void {
    this.map.write(address & 0xffff, value);
  }

  /** While the protection is armed: an entry for each 64 bytes, 1 = protected. */
  protectedBlocks(): Uint8Array | null {
    return this.map.protection?.slice() ?? null;
  }

  save(): MachineState {
    return {
      config: this.config,
      scheduler: this.backplane.scheduler.save(),
      chain: this.backplane.chain.save(),
      memory: this.map.save(),
      k2526: this.k2526.save(),
      k5122: this.k5122.save(),
      k8025: this.k8025.save(),
      printers: this.printers.save(),
      keyboard: this.keyboard.save(),
      typist: this.keyQueue.save(),
    };
  }

  /** This machine must have been made with `state.config`. The state brings its own PROM and disks. */
  restore(state: MachineState): void {
    this.backplane.scheduler.restore(state.scheduler);
    this.backplane.chain.restore(state.chain);
    this.map.restore(state.memory);
    this.k2526.restore(state.k2526);
    this.k5122.restore(state.k5122);
    this.k8025.restore(state.k8025);
    this.printers.restore(state.printers);
    this.keyboard.restore(state.keyboard);
    this.keyQueue.restore(state.typist);
  }
}
