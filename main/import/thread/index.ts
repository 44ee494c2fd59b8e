/** The thread of one import. */
import { parentPort } from 'node:worker_threads';
import type { Call } from '../../threads/messages';
import { ImportService } from './service';

const service = new ImportService((report) => parentPort?.postMessage(report));
parentPort?.on('message', (call: Call) => service.answer(call));
