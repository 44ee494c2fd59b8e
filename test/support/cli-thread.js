/**
 * Runs the built `a5120` again and again in one thread, so that its chunks are loaded and compiled once. As in a process,
 * a command has ended when nothing is left for it to wait for. The threads that it starts run in this one too.
 */
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { workerData } from 'node:worker_threads';
import { DIST } from '../../main/build/folders.js';
import { runWorkersHere } from './local-workers.js';

const { port, answered } = workerData;
const require = createRequire(import.meta.url);
let output = { stdout: '', stderr: '' };

for (const name of ['stdout', 'stderr']) {
  process[name].write = (text) => {
    output[name] += text;
    return true;
  };
}

function answer(status, threadEnded) {
  port.postMessage({ result: { status, ...output }, threadEnded });
  Atomics.store(answered, 0, 1);
  Atomics.notify(answered, 0);
}

process.on('uncaughtExceptionMonitor', (error) => console.error(error));
process.on('exit', (status) => answer(status, true));

runWorkersHere();
const entry = join(DIST, 'main', 'a5120.cjs');

function run({ args, env }) {
  output = { stdout: '', stderr: '' };
  for (const name of Object.keys(process.env)) delete process.env[name];
  Object.assign(process.env, env);
  process.argv = [process.execPath, entry, ...args];
  process.exitCode = undefined;
  process.stdout.removeAllListeners('error');
  process.once('beforeExit', (status) => {
    port.once('message', run);
    answer(status, false);
  });
  delete require.cache[entry];
  require(entry);
}

port.once('message', run);
