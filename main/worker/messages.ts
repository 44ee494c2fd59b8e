/** What passes between the workstation and its worker thread. Both directions keep their order. */
import type { DriveType, MachineConfig, PrinterPort } from '../../emulator/config';
import type { Medium } from '../../emulator/disk/medium';
import type { Arguments, CommandType, Event, Reply } from '../protocol';
import type { Outcome } from '../protocol/link';
import type { Speed } from '../protocol/settings';
import type { DebugCalls } from './debug';
import type { Input } from './input';
import type { MediumPatch } from './medium-patch';

/** All that it takes to build a machine. */
export interface Setup {
  readonly config: MachineConfig;
  readonly prom: Uint8Array;
}

export interface EngineCalls {
  /** Builds a new machine around the disks that are in the drives, and switches it on or leaves it off. */
  fit(order: { setup: Setup; on: boolean }): void;
  setSpeed(speed: Speed): void;
  input(input: Exclude<Input, { kind: 'insert' }>): void;
  /** Writes to this disk are reported under `serial`. */
  insert(disk: { drive: number; serial: number; medium: Medium; writeProtected: boolean }): void;
  /**
   * Stops the machine while its disks are changed, after a warm start if one is wanted and the guest is at its prompt.
   * True if the guest is then sure to have no file open and no sector unwritten.
   */
  hold(order: { warmStart: boolean }): boolean;
  release(order: { warmStart: boolean }): void;
}

type CommandCalls = { [T in CommandType]: (command: Arguments<T>) => Reply<T> };

/** A command that the workstation has no handler for is a call too. */
export interface WorkerCalls extends EngineCalls, DebugCalls, CommandCalls {}
export type CallName = keyof WorkerCalls;

export interface Call {
  readonly id: number;
  readonly name: CallName;
  readonly argument: unknown;
}

export interface WorkerStatus {
  readonly on: boolean;
  readonly paused: boolean;
  readonly setup: Setup;
  readonly driveTypes: readonly (DriveType | null)[];
}

export interface Reports {
  reply: { readonly id: number; readonly outcome: Outcome };
  /** A state for the front ends. */
  event: Event;
  status: WorkerStatus;
  printed: { readonly port: PrinterPort; readonly bytes: Uint8Array };
  written: { readonly serial: number; readonly patch: MediumPatch };
  /** Going to another time put a different disk in the drive, or none. That disk belongs to no file. */
  replaced: {
    readonly drive: number;
    readonly disk: { readonly serial: number; readonly medium: Medium; readonly writeProtected: boolean } | null;
  };
  /** Going to another time left the disk as it is, but protected it. */
  protected: { readonly serial: number };
}

export type Report = { [K in keyof Reports]: { readonly kind: K; readonly body: Reports[K] } }[keyof Reports];
