import { useState } from 'react';
import { type Message, messageOf } from '../i18n';

interface Attempt {
  readonly busy: boolean;
  readonly failure: Message | null;
  /** Does nothing while an earlier attempt is still under way. */
  attempt(work: () => Promise<unknown>): Promise<void>;
}

/** For commands given in a dialog, which must show a failure itself because it covers the notices. */
export function useAttempt(): Attempt {
  const [busy, setBusy] = useState(false);
  const [failure, setFailure] = useState<Message | null>(null);

  async function attempt(work: () => Promise<unknown>): Promise<void> {
    if (busy) return;
    setBusy(true);
    setFailure(null);
    await work().catch((error) => setFailure(messageOf(error)));
    setBusy(false);
  }

  return { busy, failure, attempt };
}
