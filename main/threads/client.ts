/** The main thread's end of a worker thread. Listeners outlive a thread: after a death, `start` makes another. */
import { EventEmitter } from 'node:events';
import { type Message, UserError } from '../../emulator/errors';
import { explain } from '../explain';
import type { Call, CallReply, CallTable, Failure } from './messages';

/** As much of Node's `Worker` as is needed. */
export interface Thread {
  postMessage(call: Call): void;
  on(event: 'message', listener: (report: { kind: string; body: unknown }) => void): unknown;
  on(event: 'error', listener: (error: Error) => void): unknown;
  on(event: 'exit', listener: (code: number) => void): unknown;
  terminate(): Promise<unknown>;
}

interface ClientEvents {
  /** The thread ended unasked. All that it reported before has been delivered. */
  died: Message;
}

export class ThreadClient<Calls extends CallTable<Calls>, Reports> {
  private thread: Thread | null = null;
  private lastId = 0;
  private readonly waiting = new Map<number, (reply: CallReply) => void>();
  private readonly emitter = new EventEmitter();

  /** Calls fail with `stopped` while there is no thread. `errorOf` gives a failure its class back. */
  constructor(
    private readonly stopped: Message,
    private readonly errorOf = ({ text }: Failure): UserError => new UserError(text),
  ) {
    this.emitter.on('reply', (reply: CallReply) => {
      this.waiting.get(reply.id)?.(reply);
      this.waiting.delete(reply.id);
    });
  }

  get alive(): boolean {
    return this.thread !== null;
  }

  start(thread: Thread): void {
    let cause: unknown;
    this.thread = thread;
    thread.on('message', ({ kind, body }) => this.emitter.emit(kind, body));
    thread.on('error', (error) => {
      cause = error;
    });
    thread.on('exit', (code) => {
      const unasked = this.thread === thread;
      this.thread = null;
      for (const [id, settle] of this.waiting) settle({ id, failure: { text: this.stopped, fields: {} } });
      this.waiting.clear();
      if (unasked) this.emitter.emit('died', explain(cause ?? `exit code ${code}`));
    });
  }

  on<K extends keyof (Reports & ClientEvents) & string>(
    kind: K,
    listener: (body: (Reports & ClientEvents)[K]) => void,
  ): void {
    this.emitter.on(kind, listener);
  }

  /** Settles after every report that the call caused. */
  call<N extends keyof Calls & string>(name: N, argument: Parameters<Calls[N]>[0]): Promise<ReturnType<Calls[N]>> {
    return new Promise((resolve, reject) => {
      if (!this.thread) throw new UserError(this.stopped);
      const id = ++this.lastId;
      this.thread.postMessage({ id, name, argument });
      this.waiting.set(id, (reply) =>
        'failure' in reply ? reject(this.errorOf(reply.failure)) : resolve(reply.result as ReturnType<Calls[N]>),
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
