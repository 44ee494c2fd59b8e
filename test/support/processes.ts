/** Real processes, live and dead, that last as long as one test. */
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { launch } from './launch';

export const hasProc = process.platform === 'linux' && existsSync('/proc/self/stat');

/** Resolves at its first output. */
async function start(program: string, args: string[]) {
  const child = await launch(program, args);
  child.stderr.on('data', (text) => process.stderr.write(text));
  await once(child.stdout, 'data');
  return child;
}

export const IDLE = 'console.log("ready"); setInterval(() => {}, 1000)';

/** Runs a script until the test ends. The arguments show in its command line. */
export const startIdle = (script = IDLE, ...args: string[]) => start(process.execPath, ['-e', script, ...args]);

/** Kills the script when it has printed something, under a parent that never collects it. Gives its PID. */
export async function startZombie(script = IDLE, ...args: string[]): Promise<number> {
  const child = await start('sh', ['-c', '"$@" & exec sleep 600', 'sh', process.execPath, '-e', script, ...args]);
  const pid = Number(readFileSync(`/proc/${child.pid}/task/${child.pid}/children`, 'utf8'));
  const isZombie = () => readFileSync(`/proc/${pid}/stat`, 'utf8').includes(') Z ');
  while (!readFileSync(`/proc/${child.pid}/stat`, 'utf8').includes('(sleep)')) await sleep(5);
  process.kill(pid, 'SIGKILL');
  while (!isZombie()) await sleep(5);
  return pid;
}
