/** The disk store's thread. */
import { parentPort, workerData } from 'node:worker_threads';
import type { Call } from '../../threads/messages';
import { DiskService } from './service';

const service = new DiskService(workerData as string, (report) => parentPort?.postMessage(report));
parentPort?.on('message', (call: Call) => service.answer(call));
