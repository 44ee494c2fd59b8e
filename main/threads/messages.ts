/** What passes between the main thread and a worker thread: calls one way, reports the other. Both keep their order. */
import { type Message, UserError } from '../../emulator/errors';
import { explain } from '../explain';

/** A worker's functions by name, each with one argument. */
export type CallTable<Calls> = { [N in keyof Calls]: (argument: never) => unknown };

export interface Call {
  readonly id: number;
  readonly name: string;
  readonly argument: unknown;
}

export interface Failure {
  readonly text: Message;
  /** The error's own fields, since its class does not cross between threads. */
  readonly fields: Readonly<Record<string, unknown>>;
}

export type CallReply = { readonly id: number } & ({ readonly result: unknown } | { readonly failure: Failure });

export type Report<Reports> =
  | { [K in keyof Reports]: { readonly kind: K; readonly body: Reports[K] } }[keyof Reports]
  | { readonly kind: 'reply'; readonly body: CallReply };

function failureOf(error: unknown): Failure {
  return { text: explain(error), fields: error instanceof UserError ? { ...error } : {} };
}

/** Carries out a call. Never throws. */
export function replyTo(calls: object, { id, name, argument }: Call): CallReply {
  try {
    const call = (calls as Partial<Record<string, (argument: unknown) => unknown>>)[name];
    if (!call) throw new Error(`Nothing answers ${name}`);
    return { id, result: call(argument) };
  } catch (error) {
    return { id, failure: failureOf(error) };
  }
}

/** The same for functions that may give a promise. Never rejects. */
export async function awaitedReplyTo(calls: object, call: Call): Promise<CallReply> {
  const reply = replyTo(calls, call);
  try {
    return 'result' in reply ? { ...reply, result: await reply.result } : reply;
  } catch (error) {
    return { id: call.id, failure: failureOf(error) };
  }
}
