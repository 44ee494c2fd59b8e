/** The workstation's end of the worker thread. Listeners outlive a thread: after a death, `start` makes another. */
import { EventEmitter } from 'node:events';
import { type Message, UserError } from '../../emulator/errors';
import { explain } from '../explain';
import type { Outcome } from '../protocol/link';
import type { Call, CallName, Report, Reports, Setup, WorkerCalls } from '../worker/messages';

/** As much of Node's `Worker` as is needed. */
export interface Thread {
  postMessage(call: Call): void;
  on(event: 'message', listener: (report: Report) => void): unknown;
  on(event: 'error', listener: (error: Error) => void): unknown;
  on(event: 'exit', listener: (code: number) => void): unknown;
  terminate(): Promise<unknown>;
}

interface Happenings extends Reports {
  /** The thread ended unasked. All that it reported before has been delivered. */
  died: { readonly cause: Message };
}

const STOPPED: Message = { en: 'The emulator has stopped.', de: 'Der Emulator wurde angehalten.' };

export class WorkerClient {
  private thread: Thread | null = null;
  private lastId = 0;
  private readonly waiting = new Map<number, (outcome: Outcome) => void>();
  private readonly emitter = new EventEmitter();

  constructor(private readonly spawn: (setup: Setup) => Thread) {
    this.on('reply', ({ id, outcome }) => {
      this.waiting.get(id)?.(outcome);
      this.waiting.delete(id);
    });
  }

  get alive(): boolean {
    return this.thread !== null;
  }

  /** The new machine is off and its drives are empty. */
  start(setup: Setup): void {
    const thread = this.spawn(setup);
    let failure: unknown;
    this.thread = thread;
    thread.on('message', ({ kind, body }) => this.emitter.emit(kind, body));
    thread.on('error', (error) => {
      failure = error;
    });
    thread.on('exit', (code) => {
      const unasked = this.thread === thread;
      this.thread = null;
      for (const settle of this.waiting.values()) settle({ ok: false, error: STOPPED });
      this.waiting.clear();
      if (unasked) this.emitter.emit('died', { cause: explain(failure ?? `exit code ${code}`) });
    });
  }

  on<K extends keyof Happenings>(kind: K, listener: (body: Happenings[K]) => void): void {
    this.emitter.on(kind, listener);
  }

  /** Settles after every report that the call caused. */
  call<N extends CallName>(name: N, argument: Parameters<WorkerCalls[N]>[0]): Promise<ReturnType<WorkerCalls[N]>> {
    return new Promise((resolve, reject) => {
      if (!this.thread) throw new UserError(STOPPED);
      const id = ++this.lastId;
      this.thread.postMessage({ id, name, argument });
      this.waiting.set(id, (outcome) =>
        outcome.ok ? resolve(outcome.reply as ReturnType<WorkerCalls[N]>) : reject(new UserError(outcome.error)),
      );
    });
  }

  /** Node delivers what the thread had posted before it counts as ended. */
  async stop(): Promise<void> {
    const { thread } = this;
    this.thread = null;
    await thread?.terminate();
  }
}
