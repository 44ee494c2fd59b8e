/** How a feature plugs into the workstation: it is given the services, and gives back handlers for its commands. */
import type { Bundle } from '../bundle';
import type { Arguments, CommandType, Reply, States } from '../protocol';
import type { SettingsStore } from '../settings/store';
import type { Host } from './host';
import type { Notices } from './notices';
import type { WorkerClient } from './worker-client';

export interface Services {
  readonly bundle: Bundle;
  readonly host: Host;
  readonly settings: SettingsStore;
  readonly notices: Notices;
  readonly worker: WorkerClient;
  /** The folder of the settings and all else that the workstation keeps for this user. It exists. */
  readonly data: string;
  publish<T extends keyof States>(type: T, value: States[T]): void;
}

export type Handlers = { [T in CommandType]: (command: Arguments<T>) => Reply<T> | Promise<Reply<T>> };

export interface Part {
  /** A handler fails by throwing a `UserError`. A command that no part handles goes to the worker. */
  readonly handlers: Partial<Handlers>;
  /** At quit, after the machine has stopped and its last report has come in. */
  close?(): Promise<void> | void;
}
