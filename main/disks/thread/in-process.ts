/** The disk store in the main thread, for a script: no key waits there, and another thread would slow its start. */
import type { Thread } from '../../threads/client';
import { inProcess } from '../../threads/in-process';
import { DiskService } from './service';

export function storeInProcess(data: string): Thread {
  return inProcess((post) => new DiskService(data, post));
}
