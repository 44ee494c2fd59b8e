/**
 * Runs programs through one shell that stays. Node starts a program by forking, after which every page of a large
 * worker faults again; that costs many times what a small tool does.
 */
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { mkdtempSync, openSync, readFileSync, readSync, writeFileSync, writeSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

export interface ToolOptions {
  cwd?: string;
  /** On top of this process's. */
  env?: Record<string, string | undefined>;
  input?: string | Uint8Array;
}

export interface Finished {
  /** In a shell's manner: 128 and its number for a signal. */
  status: number | null;
  stdout: Buffer;
  stderr: Buffer;
}

const quoted = (word: string) => `'${word.replaceAll("'", `'\\''`)}'`;

/** It ends, and removes its folder, when this process does. */
function startShell() {
  const folder = mkdtempSync(join(tmpdir(), 'a5120-shell-'));
  execFileSync('mkfifo', ['commands', 'statuses'], { cwd: folder });
  spawn('sh', ['-c', 'sh <commands >statuses; rm -r "$0"', folder], { cwd: folder, stdio: 'ignore' }).unref();
  return {
    folder,
    commands: openSync(join(folder, 'commands'), 'w'),
    statuses: openSync(join(folder, 'statuses'), 'r'),
  };
}

let shell: ReturnType<typeof startShell> | undefined;

export function runTool(program: string, args: string[], options: ToolOptions = {}): Finished {
  const { cwd = '.', input = '' } = options;
  const env = { ...process.env, ...options.env };
  if (process.platform === 'win32') return spawnSync(program, args, { cwd, env, input, maxBuffer: 2 ** 28 });

  shell ??= startShell();
  const { folder, commands, statuses } = shell;
  const variables = Object.entries(env).flatMap(([name, value]) => (value === undefined ? [] : `${name}=${value}`));
  const words = ['env', '-i', ...variables, program, ...args].map(quoted).join(' ');
  writeFileSync(join(folder, 'stdin'), input);
  writeSync(commands, `(cd ${quoted(resolve(cwd))} && exec ${words}) <stdin >stdout 2>stderr; echo $?\n`);
  const answer = Buffer.alloc(8);
  const length = readSync(statuses, answer);
  if (length === 0) throw new Error(`The shell has ended while it ran ${program}`);
  const [stdout, stderr] = ['stdout', 'stderr'].map((name) => readFileSync(join(folder, name)));
  return { status: Number(answer.toString('latin1', 0, length)), stdout, stderr };
}

/** What a program prints, which must succeed. */
export function toolOutput(program: string, args: string[], options?: ToolOptions): Buffer {
  const { status, stdout, stderr } = runTool(program, args, options);
  if (status === 0) return stdout;
  throw Object.assign(new Error(`${[program, ...args].join(' ')} ended with ${status}: ${stderr}`), { stdout });
}
