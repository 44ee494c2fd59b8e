/** Carries states and signals to every front end, and keeps the latest of each state for those that come later. */
import { isDeepStrictEqual } from 'node:util';
import type { Event, Signals, States } from '../protocol';

export class Hub {
  private readonly states = new Map<string, Event>();
  private readonly listeners = new Set<(event: Event) => void>();

  /** A value equal to the last one is not sent again. */
  readonly publish = <T extends keyof States>(type: T, value: States[T]): void => {
    if (!isDeepStrictEqual(this.state(type), value)) this.keep({ type, value } as Event);
  };

  signal<T extends keyof Signals>(type: T, value: Signals[T]): void {
    for (const listener of this.listeners) listener({ type, value } as Event);
  }

  /** For a state that is known to have changed. */
  keep(event: Event): void {
    this.states.set(event.type, event);
    for (const listener of this.listeners) listener(event);
  }

  state<T extends keyof States>(type: T): States[T] | undefined {
    return this.states.get(type)?.value as States[T] | undefined;
  }

  /** The listener gets every state at once, then every later event until the returned function is called. */
  connect(listener: (event: Event) => void): () => void {
    for (const event of this.states.values()) listener(event);
    this.listeners.add(listener);
    return () => void this.listeners.delete(listener);
  }
}
