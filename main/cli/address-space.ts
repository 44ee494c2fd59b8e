/** Under `ulimit -v`, Node must be told at its start not to reserve 10 GB of addresses for each machine's memory. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { constants } from 'node:os';
import { QUIT_SIGNALS } from './launch';

const FLAG = '--disable-wasm-trap-handler';
const LIMITS = '/proc/self/limits';

export function needsRestart(): boolean {
  const isLimited = existsSync(LIMITS) && /^Max address space +\d/m.test(readFileSync(LIMITS, 'latin1'));
  return isLimited && !process.execArgv.includes(FLAG) && process.allowedNodeEnvironmentFlags.has(FLAG);
}

/** Runs the same command in a Node that has the flag, and gives its exit status. */
export async function restart(): Promise<number> {
  const child = spawn(process.execPath, [FLAG, ...process.execArgv, ...process.argv.slice(1)], { stdio: 'inherit' });
  for (const signal of QUIT_SIGNALS) process.on(signal, () => child.kill(signal));
  const [status, signal] = await once(child, 'exit');
  return status ?? 128 + constants.signals[signal as NodeJS.Signals];
}
