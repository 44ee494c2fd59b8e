/** The machine's thread. It opens no file. An error in the run loop ends it, and the controller starts another. */
import { parentPort, workerData } from 'node:worker_threads';
import type { Call } from '../threads/messages';
import { MachineEngine } from './engine';
import type { Setup } from './messages';

const engine = new MachineEngine(workerData as Setup, (report) => parentPort?.postMessage(report));
parentPort?.on('message', (call: Call) => engine.answer(call));
