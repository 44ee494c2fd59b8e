import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';

export interface Server {
  readonly url: string;
  /** Gives the exit status. */
  quit(): Promise<number>;
}

/** Starts a command that serves the browser fallback, with `home` as its data folder. */
export async function startServer(home: string, file: string, args: string[]): Promise<Server> {
  const child = spawn(file, [...args, '--browser', '--no-open'], {
    cwd: home,
    env: { ...process.env, A5120_HOME: home, LC_ALL: 'en_US.UTF-8' },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const ended = once(child, 'close');
  const quit = async () => {
    child.kill('SIGINT');
    return (await ended)[0];
  };
  const url = await new Promise<string>((resolve, reject) => {
    createInterface(child.stdout).on('line', (line) => line.includes('http:') && resolve(/http:\S+/.exec(line)[0]));
    ended.then(([status]) => reject(new Error(`The server ended with ${status} before it gave its address`)), reject);
  });
  return { url, quit };
}
