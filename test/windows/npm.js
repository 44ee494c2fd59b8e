import { execFileSync } from 'node:child_process';

/** The npm that started us, as from a user's shell. On Windows, `npm` itself is a batch file, which needs a shell. */
export function npm(cwd, ...args) {
  const isOurs = (name) => /^(npm_(package|lifecycle|command|config_local_prefix)|INIT_CWD)/i.test(name);
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !isOurs(name)));
  if (!process.env.npm_execpath) throw new Error('Start them with "npm run test:windows".');
  execFileSync(process.execPath, [process.env.npm_execpath, ...args], { cwd, env, stdio: ['ignore', 'pipe', 'pipe'] });
}
