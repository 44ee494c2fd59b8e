/** An import may take seconds, so it gets a thread of its own, and keys and screen go on meanwhile. */
import { Worker } from 'node:worker_threads';
import type { Message } from '../../../emulator/errors';
import { distPath } from '../../dist';
import { type Thread, ThreadClient } from '../../threads/client';
import { inProcess } from '../../threads/in-process';
import type { ImportService } from './service';

export type ImportClient = ThreadClient<ImportService['calls'], object>;

const STOPPED: Message = {
  en: 'The import has stopped. Try it with fewer files.',
  de: 'Der Import ist abgebrochen. Versuchen Sie es mit weniger Dateien.',
};

/** Code that is not built, as in unit tests, has no file to start a thread from. */
async function startThread(): Promise<Thread> {
  if (import.meta.env.BUILT) return new Worker(distPath('main', 'import-worker.cjs'));
  const { ImportService } = await import('./service');
  return inProcess((post) => new ImportService(post));
}

/** The thread ends with `work`, and gives back the memory of all that it gathered. */
export async function withImportThread<T>(work: (thread: ImportClient) => Promise<T>): Promise<T> {
  const client: ImportClient = new ThreadClient(STOPPED);
  client.start(await startThread());
  try {
    return await work(client);
  } finally {
    await client.stop();
  }
}
