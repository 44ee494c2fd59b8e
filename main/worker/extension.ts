/** How a feature that needs the machine itself, such as the debugger, plugs into the worker. */
import type { Machine } from '../../emulator/machine';
import type { States } from '../protocol';
import type { Input } from './input';
import type { Setup, WorkerCalls } from './messages';

export interface Engine {
  /** Another object after each power-on and change of hardware: do not keep it. */
  readonly machine: Machine;
  readonly setup: Setup;
  readonly on: boolean;
  readonly paused: boolean;
  /** On, not paused, and not held for a change of disks. */
  readonly running: boolean;
  /** Stops the run loop. Called while the machine runs, it takes hold when that slice returns. */
  pause(): void;
  resume(): void;
  /**
   * Takes the machine to another time: `move` restores a state and may replay from there. With a `setup`, it gets a
   * new machine of that kind. Afterwards the machine is on. Until it arrives, what it prints or writes goes nowhere
   * and it can travel on, so a look at the past costs nothing.
   */
  travel(move: (machine: Machine) => void, setup?: Setup): void;
  /**
   * Ends the travelling, as resuming and every input do. A disk that is not as it was left then belongs to no file, so
   * old tracks never reach an image.
   */
  arrive(): void;
  /** The drives whose disks would part from their files on arrival. */
  partingDrives(): number[];
  /** Sends a state to the front ends. */
  publish<T extends keyof States>(type: T, value: States[T]): void;
}

export interface Extension {
  /** After each call, what it printed, wrote or changed on the screen is reported. */
  readonly calls: Partial<WorkerCalls>;
  /** The power switch or a change of hardware made a new machine. */
  started?(): void;
  /** Takes the place of `machine.run` in the run loop. */
  run?(clocks: number): void;
  /** The host has just done this to the machine. */
  input?(input: Input): void;
  /** True while the machine does again what it did before it was rewound. That has been printed already. */
  repeating?(): boolean;
}

export type ExtensionFactory = (engine: Engine) => Extension;
