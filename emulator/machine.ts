/**
 * The A5120: its cards on one backplane, a keyboard and the printers' connections.
 *
 * The host owns time and asks for so many clocks. The same inputs at the same clocks give the same machine, however the
 * clocks were cut into runs.
 */
import { Backplane } from './cards/backplane';
import { CardList } from './cards/card-list';
import { Em256, NOT_MAPPED } from './cards/em256';
import { K2526 } from './cards/k2526';
import { K5122 } from './cards/k5122';
import { K7024 } from './cards/k7024';
import { K8025 } from './cards/k8025';
import { MemoryMap, PROM_SIZE } from './cards/memory-map';
import { PrinterPorts } from './cards/printer-ports';
import { V24Socket } from './cards/v24-socket';
import type { DaisyChain } from './chips/daisy-chain';
import type { MachineConfig, PrinterPort } from './config';
import { Memory } from './cpu/memory';
import type { Z80 } from './cpu/z80';
import type { Saved } from './device';
import type { Drive, DriveState } from './disk/drive';
import type { Medium } from './disk/medium';
import { UserError } from './errors';
import { InputWaitDetector } from './keyboard/input-wait-detector';
import { K7637 } from './keyboard/k7637';
import { KeyQueue } from './keyboard/key-queue';
import type { Keyboard } from './keyboard/keyboard';
import { ParallelKeyboard } from './keyboard/parallel';
import type { Probe } from './probe';
import type { Scheduler } from './scheduler';

export interface MachineListener {
  /** A write to a disk has ended. A sector is never reported half written, unless the guest broke off itself. */
  mediumWritten?(drive: number, medium: Medium): void;
  printed?(port: PrinterPort, byte: number): void;
  /** The guest has sent this to the far end of the V.24 cable. */
  sent?(byte: number): void;
  /** The head has moved by one step. */
  stepped?(drive: number): void;
  /** The keyboard sounds its beeper. */
  beeped?(): void;
}

/** Plain data. It shares the disks' tracks with the machine, which never changes one. */
export interface MachineState {
  config: MachineConfig;
  scheduler: Saved<Scheduler>;
  chain: Saved<DaisyChain>;
  memory: Saved<MemoryMap>;
  /** What each card saved, by its name. Only those of the floppy card and the memory card are read from outside. */
  cards: { k5122: Saved<K5122>; em256?: Saved<Em256>; [name: string]: unknown };
}

/** The drives, A to D. */
export function drivesOf(state: MachineState): readonly DriveState[] {
  return state.cards.k5122.drives;
}

/** A copy in which each drive's state is what `change` gives for it. */
export function withDrives(
  state: MachineState,
  change: (drive: DriveState, index: number) => DriveState,
): MachineState {
  const drives = drivesOf(state).map((drive, index) => change(drive, index));
  return { ...state, cards: { ...state.cards, k5122: { ...state.cards.k5122, drives } } };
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
  readonly keyboard: Keyboard;
  readonly keyQueue: KeyQueue;
  readonly drives: readonly Drive[];
  readonly printers: PrinterPorts;
  readonly v24: V24Socket;

  private readonly backplane = new Backplane();
  private readonly cards = new CardList();
  private readonly memory = new Memory();
  private readonly map: MemoryMap;
  private readonly k2526: K2526;
  private readonly k5122: K5122;
  private readonly k8025: K8025;
  private readonly em256: Em256 | null;
  private attachedProbe: Probe | null = null;

  /** A new machine has just been powered on. */
  constructor(
    readonly config: MachineConfig,
    prom: Uint8Array,
    listener: MachineListener = {},
  ) {
    checkProm(prom);
    const { backplane, cards, memory } = this;
    this.screen = new K7024(config.screen, memory);
    this.map = new MemoryMap(memory, prom, config.ramK * 1024, this.screen.base);
    const written = (drive: number, medium: Medium): void => listener.mediumWritten?.(drive, medium);
    const printed = (port: PrinterPort, byte: number): void => listener.printed?.(port, byte);
    const stepped = (drive: number): void => listener.stepped?.(drive);
    const beeped = (): void => listener.beeped?.();

    // In the order of their interrupt priority.
    this.k5122 = cards.add('k5122', new K5122(backplane, config.drives, written, stepped));
    this.k8025 = cards.add('k8025', new K8025(backplane));
    this.v24 = cards.add('v24', new V24Socket(backplane, this.k8025, (byte) => listener.sent?.(byte)));
    this.printers = cards.add('printers', new PrinterPorts(backplane, this.k8025, this.v24, config.printers, printed));
    this.k2526 = cards.add('k2526', new K2526(backplane, memory, this.map, config.screen, this.k5122));
    this.em256 = config.memoryCard === 'em256' ? cards.add('em256', new Em256(backplane, this.map)) : null;
    this.k8025.connectSystemClock(this.k2526.baudClock);

    const inputWait = cards.add('inputWait', new InputWaitDetector(backplane.scheduler, this));
    this.keyQueue = cards.add('keyQueue', new KeyQueue(config.keyboard, backplane.scheduler, inputWait, this));
    this.keyboard =
      config.keyboard === 'K7637'
        ? cards.add('k7637', new K7637(backplane, this.k8025.keyboard, inputWait, beeped))
        : cards.add('parallelKeyboard', new ParallelKeyboard(config.keyboard, backplane, inputWait, beeped));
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

  /** Until the characters have left that are on their way out on the serial lines. */
  get clocksUntilSent(): number {
    return this.k8025.clocksUntilSent;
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
    this.cards.powerOn();
    this.reset();
  }

  reset(): void {
    this.cards.reset();
    this.backplane.chain.reset();
  }

  /** Runs to the first instruction boundary at least `clocks` ahead, unless the probe stops it sooner. */
  run(clocks: number): void {
    const { scheduler } = this.backplane;
    const end = scheduler.clock + Math.ceil(clocks);
    while (scheduler.clock < end) {
      const used = this.k2526.execute(end);
      if (used === 0) return;
      scheduler.clock += used;
      if (scheduler.next <= scheduler.clock) scheduler.fireDueTimers();
    }
  }

  /** What the CPUs would read there. */
  peek(address: number): number {
    return this.memory.bytes[address & 0xffff];
  }

  /** The same with the memory card out of the way: the memory as programs know it. */
  peekMain(address: number): number {
    return this.map.readUncovered(address & 0xffff);
  }

  /** The page of the memory card that answers there, or `NOT_MAPPED`. */
  cardPageAt(address: number): number {
    return this.em256?.pageAt(address) ?? NOT_MAPPED;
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
      cards: this.cards.save() as MachineState['cards'],
    };
  }

  /** This machine must have been made with `state.config`. The state brings its own PROM and disks. */
  restore(state: MachineState): void {
    this.backplane.scheduler.restore(state.scheduler);
    this.backplane.chain.restore(state.chain);
    this.map.restore(state.memory);
    this.cards.restore(state.cards);
  }
}
