/** The line between page and workstation. The preload script provides it under Electron, a WebSocket in a browser. */
import type { Message } from '../../emulator/errors';
import type { Event } from './index';

export type Outcome<T = unknown> =
  { readonly ok: true; readonly reply: T } | { readonly ok: false; readonly error: Message };

export interface Link {
  send(command: unknown): Promise<Outcome>;
  /** Hands over files that the user dropped or picked, and gets a ticket for each. */
  offer(files: readonly File[]): Promise<Outcome<string[]>>;
  /** Starts the flow of events, beginning with every state. */
  listen(listener: (event: Event) => void): void;
}

/** The global under which the preload script puts the link. */
export const LINK_GLOBAL = 'a5120Link';
