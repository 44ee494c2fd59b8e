/** `npm run test:package`: the three ways to install, each tried outside the checkout. */

import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect } from '@playwright/test';
import { sandboxOptions } from '../../main/cli/launch';
import { ROOT } from './app';
import { expectInPdf, test, workDisk } from './fixtures';

test.skip(process.platform !== 'linux', 'Written for Linux');

/** As from a user's shell: nothing of the npm run that started us, and no display. */
function run(cwd: string, file: string, ...args: string[]): string {
  const isOurs = (name) =>
    /^(npm_(package|lifecycle|command|config_local_prefix)|INIT_CWD|(WAYLAND_)?DISPLAY)/.test(name);
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !isOurs(name)));
  return execFileSync(file, args, { cwd, env, encoding: 'utf8', stdio: ['ignore', 'pipe', 'pipe'] });
}

async function checkCommand(home: string, [a5120, ...options]: string[], serve) {
  run(home, a5120, ...options, 'sysgen', '--startup', 'hello', '--out', 'mine.img');
  expect(run(home, a5120, ...options, 'run', '--a', 'mine.img', '--command', 'DIR')).toMatch(/HELLO\?[\s\S]*PIP +COM/);
  run(home, a5120, ...options, 'run', '--pdf', 'out.pdf', '--command', 'PIP LST:=README.TXT');
  expectInPdf(join(home, 'out.pdf'), 'CP/A');
  if (!serve) return;
  const { url, quit } = await serve(a5120, []);
  expect(await (await fetch(url)).text()).toContain('<script');
  expect(await quit()).toBe(0);
}

/** Runs the installed command until the check passes, and gives what it wrote to standard error. */
async function openUntil(home: string, runtime: string, check: (stdout: string) => boolean): Promise<string> {
  const env = { ...process.env, A5120_HOME: join(home, 'data'), ELECTRON_OVERRIDE_DIST_PATH: runtime };
  const child = spawn(join(home, 'bin', 'a5120'), ['--no-open'], { cwd: home, env });
  const [said, ended] = [{ stdout: '', stderr: '' }, once(child, 'close')];
  for (const stream of ['stdout', 'stderr']) child[stream].on('data', (text) => (said[stream] += text));
  try {
    await expect.poll(() => check(said.stdout)).toBe(true);
  } finally {
    child.kill('SIGTERM');
    await ended;
  }
  return said.stderr;
}

/** A runtime that is named gives a window, even where npm has left Electron's package out, as it does on Node 20. */
async function checkWindow(home: string) {
  const isUp = () =>
    existsSync(join(home, 'data', 'electron')) && existsSync(join(home, 'data', 'disks', 'system.img'));
  if (process.env.E2E_ELECTRON) expect(await openUntil(home, dirname(process.env.E2E_ELECTRON), isUp)).toBe('');
  if (existsSync(join(home, 'lib/node_modules/a5120/node_modules/electron'))) return;
  expect(await openUntil(home, '', (stdout) => stdout.includes('http:'))).toMatch(
    /npm leaves it out on Node 2.*\nFor a window, install Node 22.12 or later/,
  );
}

test('the unpacked Linux app boots, prints, and is the command line too', async ({ home, launch }) => {
  const runtime = process.env.ELECTRON_OVERRIDE_DIST_PATH;
  const version = runtime && readFileSync(join(runtime, 'version'), 'utf8').trim();
  const offline = runtime ? [`-c.electronDist=${runtime}`, `-c.electronVersion=${version}`] : [];
  const output = `-c.directories.output=${join(home, 'release')}`;
  run(ROOT, 'node_modules/.bin/electron-builder', '--linux', 'dir', '--publish', 'never', output, ...offline);
  const unpacked = readdirSync(join(home, 'release')).find((name) => name.endsWith('unpacked'));
  const executable = join(home, 'release', unpacked, 'a5120');
  const inside = (path) => existsSync(join(executable, '../resources/app', path));
  expect(['main', 'node_modules/electron', 'dist/main/LICENSES.md'].map(inside)).toEqual([false, false, true]);

  const app = await launch({ executable, stock: true, images: [workDisk(home)] });
  await app.expectPrompt();
  await app.enter('b:greet');
  await expect(app.screen).toContainText('Hello from drive B');
  await app.quit();
  const pdf = readdirSync(join(home, 'printouts')).find((name) => name.endsWith('.pdf'));
  expectInPdf(join(home, 'printouts', pdf), 'Hello from drive B');
  await checkCommand(home, [executable, ...sandboxOptions()], null);
});

test('the package from npm pack installs and runs', async ({ home, serve }) => {
  run(ROOT, 'npm', 'pack', '--pack-destination', home);
  const tarball = readdirSync(home).find((name) => name.endsWith('.tgz'));
  run(home, 'npm', 'install', '--global', '--prefix', home, '--no-audit', `./${tarball}`);
  await checkCommand(home, [join(home, 'bin', 'a5120')], serve);
  await checkWindow(home);
});

test('the last commit installs from a git URL and runs', async ({ home, serve }) => {
  test.skip(!existsSync(join(ROOT, '.git')), 'This is no git checkout');
  const url = `git+${pathToFileURL(resolve(ROOT))}`;
  // Without --install-links, npm links a global git install to its temporary clone, and then deletes that.
  run(home, 'npm', 'install', '--global', '--install-links', '--prefix', home, '--no-audit', url);
  await checkCommand(home, [join(home, 'bin', 'a5120')], serve);
  await checkWindow(home);
});

test('a checkout with the line ends of Windows has the same bytes, and so builds the same system', ({ home }) => {
  test.skip(!existsSync(join(ROOT, '.git')), 'This is no git checkout');
  for (const crlf of ['true', 'false']) {
    const settings = ['-c', `core.autocrlf=${crlf}`, '-c', `core.eol=${crlf === 'true' ? 'crlf' : 'lf'}`];
    run(ROOT, 'git', ...settings, 'checkout-index', '--all', `--prefix=${home}/${crlf}/`);
  }
  expect(run(home, 'diff', '--recursive', '--brief', 'true', 'false')).toBe('');
});
