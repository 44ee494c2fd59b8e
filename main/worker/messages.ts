/** What passes between the controller and the machine's thread. */
import type { DriveType, MachineConfig, PrinterPort } from '../../emulator/config';
import type { SystemSymbols } from '../../emulator/cpa/link';
import type { RamDiskFile } from '../../emulator/cpa/ram-disk';
import type { Registers } from '../../emulator/cpu/z80';
import type { Breakpoint } from '../../emulator/debug/breakpoints';
import type { SymbolFile } from '../../emulator/debug/symbol-file';
import type { DiskSize } from '../../emulator/disk/medium';
import type { Keyboard } from '../../emulator/keyboard/keyboard';
import type { MachineState } from '../../emulator/machine';
import type { Arguments, CommandType, Event, Reply } from '../protocol';
import type { MonitorStop } from '../protocol/debug';
import type { MachineMode, ScreenContents } from '../protocol/machine';
import type { Speed } from '../protocol/settings';
import type { CueBatch } from '../protocol/sound';
import type { MediumPatch } from '../threads/medium-patch';
import type { Input } from './input';
import type { StepOrder } from './steps';

/** All that it takes to build a machine. */
export interface Setup {
  readonly config: MachineConfig;
  readonly prom: Uint8Array;
}

/** With `stepped`, the machine runs only within a `step`. */
export type Pace = Speed | 'stepped';

/** The clocks of the first moment that rewind reaches, and of the moment where the machine stands. */
export interface Position {
  readonly earliest: number;
  readonly clock: number;
}

/** What a drive holds after a move in time. The patch applies to what it held in the present. */
export type DriveContents = { readonly patch: MediumPatch; readonly writeProtected: boolean } | null;

export interface Inspection {
  readonly screen: ScreenContents;
  readonly registers: readonly Registers[];
  readonly lamps: ReturnType<Keyboard['lamps']>;
  readonly clock: number;
}

export interface EngineCalls {
  /** Builds a machine that is off around the disks in the drives. Its history starts anew. */
  rebuildMachine(setup: Setup): void;
  power(on: boolean): void;
  setPace(pace: Pace): void;
  /** Whether there are to be `sound` reports. */
  setSound(on: boolean): void;
  /** The memory of a `SharedLine`. */
  attachSerial(memory: SharedArrayBuffer): void;
  /** Keys and the reset button do nothing while the machine is off. */
  input(input: Input): void;
  position(nothing: null): Position;
  /**
   * Stops the machine while its disks are changed, after a warm start if one is wanted and no program is running.
   * True if the guest is then sure to have no file open and no sector unwritten.
   */
  hold(order: { warmStart: boolean }): boolean;
  release(order: { warmStart: boolean }): void;
  /** Makes the moment that a seek has reached the present. Until then the machine must be neither run nor changed. */
  commitSeek(nothing: null): DriveContents[];
  saveState(nothing: null): MachineState;
  ramDiskFiles(nothing: null): RamDiskFile[];
  /** Builds the machine of that state, which is then on. Its history starts anew. */
  restoreState(state: MachineState): DriveContents[];
  step(order: StepOrder): void;
  inspect(nothing: null): Inspection;
}

export type DebugCommand = Extract<CommandType, `debug.${string}`>;
/** What the workstation may ask of the monitor. */
export type MonitorCall = DebugCommand | 'breakpoints' | 'setBreakpoints' | 'restoreBreakpoints' | 'setProgramSymbols';
type DebugCommandCalls = { [T in DebugCommand]: (command: Arguments<T>) => Reply<T> };

export interface DebugCalls extends DebugCommandCalls {
  /** The system whose symbols are shown wherever it is found in memory. */
  setSymbols(system: SystemSymbols): void;
  breakpoints(nothing: null): readonly Breakpoint[];
  setBreakpoints(breakpoints: readonly Breakpoint[]): void;
  /** For a new thread. They count once its first cold start is over. */
  restoreBreakpoints(breakpoints: readonly Breakpoint[]): void;
  /** If the file is a new build of the one before, breakpoints on its labels move with them. */
  setProgramSymbols(file: SymbolFile | null): void;
  /** Like `saveState`, but refuses a machine that could not go on by itself. */
  takeSnapshot(nothing: null): MachineState;
}

export interface WorkerCalls extends EngineCalls, DebugCalls {}

export interface WorkerStatus {
  readonly mode: MachineMode;
  /** Stopped by the monitor. */
  readonly paused: boolean;
  /** Why, if so. */
  readonly stop?: MonitorStop | null;
  /** A seek has yet to be committed, even if it has led back to the present. */
  readonly seeking: boolean;
  readonly setup: Setup;
  readonly driveTypes: readonly DriveType[];
  /** Our CP/A was running, and is no longer whole in memory. */
  readonly systemOverwritten: boolean;
}

export interface SoundReport {
  readonly spindles: readonly DiskSize[];
  readonly batch: CueBatch;
}

export interface WorkerReports {
  /** A state for the front ends. */
  event: Event;
  status: WorkerStatus;
  printed: { readonly port: PrinterPort; readonly bytes: Uint8Array };
  /** The shared line has bytes from the guest, or room for more to it. */
  serial: null;
  sound: SoundReport;
  written: { readonly drive: number; readonly patch: MediumPatch };
  /** The guest has turned to the keyboard since it last wrote to this drive. */
  writingPaused: { readonly drive: number };
}
