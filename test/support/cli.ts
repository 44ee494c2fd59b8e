/** The real `a5120` command as a process of its own. It is built first if need be. */
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

/** The arguments for Node that come before those of `a5120`. */
export const A5120 = [fileURLToPath(new URL('../../main/build/run.js', import.meta.url)), 'dist/main/a5120.cjs'];

/** With `maxFileBlocks`, the system cuts longer files short, as a full disk does. */
export function a5120(
  args: string[],
  { cwd = undefined as string | undefined, env = {}, input = '', maxFileBlocks = 0 } = {},
) {
  const limit = maxFileBlocks ? ['sh', '-c', `ulimit -f ${maxFileBlocks}; exec "$@"`, 'sh'] : [];
  const [program, ...rest] = [...limit, process.execPath, ...A5120, ...args];
  const { status, stdout, stderr } = spawnSync(program, rest, {
    cwd,
    input,
    env: { ...process.env, npm_package_json: '', ...env },
    encoding: 'utf8',
  });
  return { status, stdout, stderr };
}
