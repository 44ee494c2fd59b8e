/** The real `a5120` command as a process of its own. It is built first if need be. */
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

/** The arguments for Node that come before those of `a5120`. */
export const A5120 = [fileURLToPath(new URL('../../main/build/run.js', import.meta.url)), 'dist/main/a5120.cjs'];

export function a5120(args: string[], { cwd = undefined as string | undefined, env = {}, input = '' } = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [...A5120, ...args], {
    cwd,
    input,
    env: { ...process.env, npm_package_json: '', ...env },
    encoding: 'utf8',
  });
  return { status, stdout, stderr };
}
