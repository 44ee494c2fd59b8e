/** Programs that run beside a test. A small process starts them, for the reason that `shell.ts` gives. */
import { fork, spawn } from 'node:child_process';
import { EventEmitter, once } from 'node:events';
import { resolve } from 'node:path';
import { PassThrough, Writable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { onTestFinished } from 'vitest';
import { CHILD_ENV } from './child-env';

const children = new Map();
let launcher: ReturnType<typeof fork> | undefined;
let lastId = 0;

function startLauncher() {
  const options = { execArgv: [], env: { ...process.env, ...CHILD_ENV }, serialization: 'advanced' as const };
  const started = fork(new URL('launcher.js', import.meta.url), options);
  started.on('message', ([id, event, ...values]) => {
    const child = children.get(id);
    if (event === 'stdout' || event === 'stderr') return void child[event].write(values[0]);
    if (event === 'spawn') child.pid = values[0];
    if (event === 'close') {
      children.delete(id);
      child.stdout.end();
      child.stderr.end();
    }
    child.emit(event, ...values);
  });
  started.unref();
  started.channel.unref();
  return started;
}

function spawnThroughLauncher(program: string, args: string[], options: object) {
  const id = ++lastId;
  launcher ??= startLauncher();
  const order = (...message) => void launcher.send([id, ...message]);
  const child = Object.assign(new EventEmitter(), {
    stdin: new Writable({
      write: (bytes, _, done) => done(order('write', bytes)),
      final: (done) => done(order('end')),
    }),
    stdout: new PassThrough(),
    stderr: new PassThrough(),
    kill: (signal) => order('kill', signal),
  });
  children.set(id, child);
  order('start', { program, args, options });
  return child;
}

/**
 * Gives what `spawn` does, as far as tests need it, and kills it when the test ends. `ended` gives status and signal. A
 * concurrent test must pass the `onTestFinished` of its context.
 */
export async function launch(program: string, args: string[], { cwd = '.', env = {}, onEnd = onTestFinished } = {}) {
  const options = { cwd: resolve(cwd), env: { ...process.env, ...CHILD_ENV, ...env } };
  const child = (process.platform === 'win32' ? spawn : spawnThroughLauncher)(program, args, options);
  const ended = new Promise((settle) => child.on('close', (...end) => settle(end)));
  onEnd(() => void child.kill('SIGKILL'));
  await once(child, 'spawn');
  return Object.assign(child, { ended });
}

export async function resultOf(child) {
  const [stdout, stderr, [status]] = await Promise.all([text(child.stdout), text(child.stderr), child.ended]);
  return { status, stdout, stderr };
}
