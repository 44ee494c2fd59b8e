/** How a feature plugs into the workstation: it gives handlers for its commands, and publishes its states. */
import type { Arguments, CommandType, Reply, States } from '../protocol';

export type Handlers = { [T in CommandType]: (command: Arguments<T>) => Reply<T> | Promise<Reply<T>> };

export type Publish = <T extends keyof States>(type: T, value: States[T]) => void;

export interface Part {
  /** A handler fails by throwing a `UserError`. Most of the monitor's commands need none: they go straight to the controller. */
  readonly handlers: Partial<Handlers>;
  /** At quit, after the machine has stopped and its last report has come in. */
  close?(): Promise<void> | void;
}
