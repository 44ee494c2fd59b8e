/** The page's typed connection to the workstation, the same under Electron and in a browser. */
import { useCallback, useSyncExternalStore } from 'react';
import { UserError } from '../emulator/errors';
import type { Command, CommandType, Events, Reply, States } from '../main/protocol';
import { LINK_GLOBAL, type Link, type Outcome } from '../main/protocol/link';
import { messageOf } from './i18n';
import { socketLink } from './socket-link';

const latest = new Map<keyof Events, unknown>();
const listeners = new Map<keyof Events, Set<(value: never) => void>>();
let openLink: Link | undefined;

/** Connects at first use, so that importing a component has no side effect. */
function link(): Link {
  if (!openLink) {
    openLink = (globalThis as { [LINK_GLOBAL]?: Link })[LINK_GLOBAL] ?? socketLink();
    openLink.listen(({ type, value }) => {
      latest.set(type, value);
      for (const listener of listeners.get(type) ?? []) listener(value as never);
    });
  }
  return openLink;
}

function unwrap<T>(outcome: Outcome<T>): T {
  if (!outcome.ok) throw new UserError(outcome.error);
  return outcome.reply;
}

/** Gives the reply, or rejects with a `UserError` for the caller to show. */
export async function send<T extends CommandType>(command: { type: T } & Command<T>): Promise<Reply<T>> {
  return unwrap(await link().send(command)) as Reply<T>;
}

/** Shows a failure as a notice. */
export function report(error: unknown): undefined {
  void link().send({ type: 'notice.post', level: 'error', text: messageOf(error) });
}

/** Like `send`, but a failure becomes a notice and the reply is then undefined. */
export function perform<T extends CommandType>(command: { type: T } & Command<T>): Promise<Reply<T> | undefined> {
  return send<T>(command).catch(report);
}

/** Turns dropped files into the tickets that commands take. The page never learns or names a path. */
export async function offer(files: Iterable<File>): Promise<string[]> {
  return unwrap(await link().offer([...files]));
}

/** Calls the listener with each later value of a state or signal, until the returned function is called. */
export function subscribe<T extends keyof Events>(type: T, listener: (value: Events[T]) => void): () => void {
  const set = listeners.get(type) ?? new Set();
  listeners.set(type, set.add(listener));
  link();
  return () => void set.delete(listener);
}

/** Undefined until the state has first arrived. */
export function current<T extends keyof States>(type: T): States[T] | undefined {
  return latest.get(type) as States[T] | undefined;
}

/** A state as a React hook: undefined until it has first arrived. */
export function useWorkstation<T extends keyof States>(type: T): States[T] | undefined {
  return useSyncExternalStore(
    useCallback((changed: () => void) => subscribe(type, changed), [type]),
    () => current(type),
  );
}
