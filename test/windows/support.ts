/** The installed command, and another program that has a file open. */
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { expect, onTestFinished } from 'vitest';

export const PACKAGE = process.env.A5120_PACKAGE;

export function a5120(cwd: string, ...args: string[]) {
  const command = [join(PACKAGE, 'dist', 'main', 'a5120.cjs'), ...args];
  const { status, stdout, stderr } = spawnSync(process.execPath, command, { cwd, encoding: 'utf8' });
  return { status, stdout, stderr };
}

/** Gives what it printed. */
export function succeeds(cwd: string, ...args: string[]): string {
  const { status, stdout, stderr } = a5120(cwd, ...args);
  expect(status, `a5120 ${args.join(' ')}: ${stderr}`).toBe(0);
  return stdout;
}

/** libuv's flag for a file that nobody else may open. Without it, the file can be read, but not replaced. */
const SHARE_NOTHING = 0x10000000;

const HOLDER = `
  const [path, flags, signal, text] = process.argv.slice(1);
  const file = fs.openSync(path, Number(flags));
  console.log('holding');
  const timer = setInterval(() => {
    if (!signal || !fs.existsSync(signal)) return;
    if (text) fs.writeSync(file, text, 0);
    fs.closeSync(file);
    fs.writeFileSync(signal + '.done', '');
    clearInterval(timer);
  }, 10);`;

/**
 * Has another process open the file, as a virus scanner does. It lets go when the file `until` appears, after writing
 * `thenWrite` if that is given; or else when the function that this gives is called.
 */
export async function hold(path: string, { exclusive = false, until = '', thenWrite = '' } = {}) {
  const flags = (exclusive ? SHARE_NOTHING : 0) | (thenWrite ? 2 : 0);
  const child = spawn(process.execPath, ['-e', HOLDER, path, String(flags), until, thenWrite]);
  const ended = once(child, 'exit');
  const release = async () => {
    child.kill();
    await ended;
  };
  onTestFinished(release);
  await Promise.race([once(child.stdout, 'data'), ended.then(() => expect.unreachable(`${path} cannot be held`))]);
  return release;
}
