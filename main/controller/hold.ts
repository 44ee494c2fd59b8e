/** Keeps the machine still while the host works on it or on its disks. */
import type { WorkerClient } from './types';

export interface Hold {
  /** The guest waits in its command processor. It is found out only with `probe`. */
  readonly guestIsClear: boolean;
  /** Set it to have the guest log its disks in anew afterwards. */
  warmStart: boolean;
}

/** `work` runs with all of the guest's writes here. */
export async function whileHeld<T>(
  worker: WorkerClient,
  work: (hold: Hold) => T | Promise<T>,
  { probe = false } = {},
): Promise<T> {
  const hold = { guestIsClear: await worker.call('hold', { warmStart: probe }), warmStart: false };
  try {
    return await work(hold);
  } finally {
    await worker.call('release', { warmStart: hold.warmStart });
  }
}
