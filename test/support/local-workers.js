/**
 * Stands in for `Worker`, and runs the built file in this thread behind a real message channel. A new thread would load
 * and compile the machine again for every command. The commands that tests run as processes have real threads.
 */
import { EventEmitter } from 'node:events';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import { compileFunction } from 'node:vm';
import threads, { MessageChannel } from 'node:worker_threads';

const scripts = new Map();

function scriptOf(filename) {
  if (!scripts.has(filename)) {
    const parameters = ['require', 'exports', '__dirname'];
    scripts.set(filename, compileFunction(readFileSync(filename, 'utf8'), parameters, { filename }));
  }
  return scripts.get(filename);
}

class LocalWorker extends EventEmitter {
  #port;

  constructor(filename, { workerData } = {}) {
    super();
    const { port1, port2: parentPort } = new MessageChannel();
    this.#port = port1.on('message', (message) => this.emit('message', message));
    const closed = new Promise((resolve) => port1.on('close', resolve)).then(() => this.emit('exit', 1));
    this.terminate = () => {
      parentPort.close();
      return closed;
    };
    const require = createRequire(filename);
    const ownThreads = { ...threads, parentPort, workerData: structuredClone(workerData) };
    scriptOf(filename)((name) => (name === 'node:worker_threads' ? ownThreads : require(name)), {}, dirname(filename));
  }

  postMessage(message) {
    this.#port.postMessage(message);
  }
}

export function runWorkersHere() {
  threads.Worker = LocalWorker;
}
