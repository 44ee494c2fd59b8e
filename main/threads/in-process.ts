/** A worker's service that runs in the caller's thread. */
import { EventEmitter } from 'node:events';
import type { Thread } from './client';
import type { Call } from './messages';

export function inProcess(make: (post: (report: unknown) => void) => { answer(call: Call): unknown }): Thread {
  const port = new EventEmitter();
  const service = make((report) => port.emit('message', report));
  return Object.assign(port, {
    postMessage: (call: Call) => void setImmediate(() => service.answer(call)),
    terminate: async () => {},
  });
}
