import { type Message, UserError } from '../emulator/errors';
import type { Outcome } from './protocol/link';

/** Words for anything that was thrown. What is not a `UserError` has English words only, and no stack trace. */
export function explain(error: unknown): Message {
  if (error instanceof UserError) return error.text;
  const cause = error instanceof Error ? error.message : String(error);
  return { en: `Unexpected failure: ${cause}`, de: `Unerwarteter Fehler: ${cause}` };
}

/** Runs `work` and gives what came of it, in the form that crosses between threads and processes. */
export function outcomeOfNow<T>(work: () => T): Outcome<T> {
  try {
    return { ok: true, reply: work() };
  } catch (error) {
    return { ok: false, error: explain(error) };
  }
}

export async function outcomeOf<T>(work: () => Promise<T>): Promise<Outcome<T>> {
  try {
    return { ok: true, reply: await work() };
  } catch (error) {
    return { ok: false, error: explain(error) };
  }
}
