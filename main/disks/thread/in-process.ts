/** The disk store in the main thread, for a script: no key waits there, and another thread would slow its start. */
import { EventEmitter } from 'node:events';
import type { Thread } from '../../threads/client';
import type { Call } from '../../threads/messages';
import { DiskService } from './service';

export function storeInProcess(data: string): Thread {
  const port = new EventEmitter();
  const service = new DiskService(data, (report) => port.emit('message', report));
  return Object.assign(port, {
    postMessage: (call: Call) => void setImmediate(() => service.answer(call)),
    terminate: async () => {},
  });
}
