/** The real `a5120` command, as built. */
import { fileURLToPath } from 'node:url';
import { MessageChannel, receiveMessageOnPort, Worker } from 'node:worker_threads';
import { CHILD_ENV } from './child-env';
import { runTool, toolOutput } from './shell';

const pathOf = (name: string) => fileURLToPath(new URL(`../../${name}`, import.meta.url));

// Vitest may have been started without the npm scripts, which build first.
const isBuilt = process.env.npm_lifecycle_event === 'test:unit';
if (process.env.VITEST && !isBuilt) toolOutput(process.execPath, [pathOf('main/build/run.js')]);

/** A run of half a second does not repay V8's best compilers, and no core is free for the collector's threads. */
const SHORT_RUN_FLAGS = [
  '--liftoff-only',
  '--single-threaded-gc',
  ...(process.versions.node.startsWith('20.') ? ['--interrupt-budget=1000000'] : []),
];

export const A5120_SCRIPT = pathOf('dist/main/a5120.cjs');
/** The arguments for Node that come before those of `a5120`. */
export const A5120 = [...SHORT_RUN_FLAGS, A5120_SCRIPT];
/** As the npm scripts have them. */
export const NPM_A5120 = [pathOf('main/build/run.js'), 'dist/main/a5120.cjs'];

/** Only ends a command that hangs. */
const LONGEST_COMMAND_MS = 600_000;

interface Result {
  status: number | null;
  stdout: string;
  stderr: string;
}

/** As a process of its own. With `maxFileBlocks`, the system cuts longer files short, as a full disk does. */
export function a5120Process(
  args: string[],
  { cwd = undefined as string | undefined, env = {}, input = '', maxFileBlocks = 0 } = {},
): Result {
  const limit = maxFileBlocks ? ['sh', '-c', `ulimit -f ${maxFileBlocks}; exec "$@"`, 'sh'] : [];
  const [program, ...rest] = [...limit, process.execPath, ...A5120, ...args];
  const { status, stdout, stderr } = runTool(program, rest, { cwd, input, env: { ...CHILD_ENV, ...env } });
  return { status, stdout: stdout.toString(), stderr: stderr.toString() };
}

function startThread() {
  const { port1: port, port2 } = new MessageChannel();
  const answered = new Int32Array(new SharedArrayBuffer(4));
  const options = { workerData: { port: port2, answered }, transferList: [port2], execArgv: [] };
  const worker = new Worker(new URL('cli-thread.js', import.meta.url), options);
  // The command's result tells of an error.
  worker.on('error', () => {}).unref();
  return { worker, port, answered };
}

let thread: ReturnType<typeof startThread> | null = null;

function inThread(args: string[], cwd: string, env: object): Result {
  thread ??= startThread();
  const { worker, port, answered } = thread;
  const before = process.cwd();
  process.chdir(cwd);
  try {
    port.postMessage({ args, env: { ...process.env, ...env } });
    while (Atomics.exchange(answered, 0, 0) === 0) {
      if (Atomics.wait(answered, 0, 0, LONGEST_COMMAND_MS) !== 'timed-out') continue;
      thread = null;
      void worker.terminate();
      throw new Error(`a5120 ${args.join(' ')} did not end`);
    }
    const { result, threadEnded } = receiveMessageOnPort(port).message;
    if (threadEnded) thread = null;
    return result;
  } finally {
    process.chdir(before);
  }
}

/**
 * In a thread of this process, which is many times quicker. It takes a process for what a thread cannot have: input, a
 * limit on files, or variables that Node or the system read.
 */
export function a5120(args: string[], options: Parameters<typeof a5120Process>[1] = {}): Result {
  const { cwd = '.', env = {}, input, maxFileBlocks } = options;
  const needsProcess = input || maxFileBlocks || Object.keys(env).some((name) => !name.startsWith('A5120_'));
  return needsProcess ? a5120Process(args, options) : inThread(args, cwd, env);
}
