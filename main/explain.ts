import { type Message, UserError } from '../emulator/errors';

/** Words for anything that was thrown. What is not a `UserError` has English words only, and no stack trace. */
export function explain(error: unknown): Message {
  if (error instanceof UserError) return error.text;
  const cause = error instanceof Error ? error.message : String(error);
  return { en: `Unexpected failure: ${cause}`, de: `Unerwarteter Fehler: ${cause}` };
}
