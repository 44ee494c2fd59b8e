/** The worker thread. It opens no file. An error in the run loop ends it, and the workstation starts another. */
import { parentPort, workerData } from 'node:worker_threads';
import { MachineEngine } from './engine';
import type { Call, Setup } from './messages';

const engine = new MachineEngine(workerData as Setup, (report) => parentPort?.postMessage(report));
parentPort?.on('message', (call: Call) => engine.answer(call));
