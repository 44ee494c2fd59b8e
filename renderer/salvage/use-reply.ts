import { type Message, messageOf } from '../i18n';
import { useLatest } from '../use-latest';

export interface Fetched<T> {
  readonly value?: T;
  readonly failure?: Message;
}

/** Like `useLatest`, for a command that may fail. Empty until the first reply. */
export function useReply<T>(revision: string | null, fetch: () => Promise<T>): Fetched<T> {
  const settled = (): Promise<Fetched<T>> =>
    fetch().then(
      (value) => ({ value }),
      (error) => ({ failure: messageOf(error) }),
    );
  return useLatest(revision, settled) ?? {};
}
