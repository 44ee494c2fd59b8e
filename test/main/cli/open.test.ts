import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { findElectron, NODE_FOR_ELECTRON } from '../../../main/cli/launch';
import { A5120, a5120, a5120Process, NPM_A5120 } from '../../support/cli';
import { launch } from '../../support/launch';
import { scratchFolder } from '../../support/scratch';
import { toolOutput } from '../../support/shell';
import { eventually } from '../../support/workstation';

describe('the a5120 command', () => {
  it('lists its commands and gives its version', () => {
    expect(a5120Process(['--help'])).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/--browser[\s\S]*\n {2}disk /),
    });
    expect(a5120(['help', 'disk']).stdout).toContain('Usage: a5120 disk');
    const { version } = JSON.parse(readFileSync('package.json', 'utf8'));
    expect(toolOutput(process.execPath, [...NPM_A5120, '--version']).toString()).toBe(`${version}\n`);
  });

  it.each([
    [['--brwoser'], 2, "a5120: unknown option '--brwoser'\n(Did you mean --browser?)\n"],
    [['--port', 'http'], 2, expect.stringMatching(/^a5120: .*Give a number from 0 to 65535\.\n$/)],
    [['missing.img'], 1, 'a5120: missing.img is neither a file nor a command. "a5120 --help" lists the commands.\n'],
  ])('answers %j with status %i and a line or two', (args, status, stderr) => {
    expect(a5120(args)).toEqual({ status, stdout: '', stderr });
  });
});

describe.skipIf(process.platform !== 'linux')('without a window', () => {
  afterEach(() => void vi.unstubAllEnvs());

  /** Starts `a5120` with shell scripts in place of Electron and the browser. */
  async function start(electronScript, env = {}) {
    const folder = scratchFolder();
    writeFileSync(join(folder, 'electron'), `#!/bin/sh\n${electronScript}\n`, { mode: 0o755 });
    writeFileSync(join(folder, 'browser'), `#!/bin/sh\necho "$1" > "${folder}/opened"\n`, { mode: 0o755 });
    const standIns = { ELECTRON_OVERRIDE_DIST_PATH: folder, BROWSER: join(folder, 'browser'), A5120_HOME: folder };
    const child = await launch(process.execPath, A5120, { env: { ...standIns, DISPLAY: 'unused', ...env } });
    const said = { stdout: '', stderr: '' };
    for (const stream of ['stdout', 'stderr']) child[stream].on('data', (text) => (said[stream] += text));
    return { folder, child, said, ended: child.ended };
  }

  it.each([
    ['echo "[1:ERROR:x.cc(1)] libgtk is missing" >&2; exit 127', {}, 'could not be started (libgtk is missing)'],
    ['exit 0', { DISPLAY: '', WAYLAND_DISPLAY: '' }, 'has no display to open a window on'],
  ])('says why, serves the browser and ends cleanly (%s)', async (script, env, reason) => {
    const { folder, child, said, ended } = await start(script, env);
    const url = await eventually(() => /http:\S+/.exec(said.stdout)[0]);
    expect(said.stderr).toContain(`Electron ${reason}, so the workstation opens in the web browser.\n`);
    expect(await (await fetch(url)).text()).toContain('<script');
    await eventually(() => expect(readFileSync(join(folder, 'opened'), 'utf8')).toBe(`${url}\n`));
    child.kill('SIGINT');
    expect((await ended)[0]).toBe(0);
  });

  it('does not fall back once the window has been up', async () => {
    const { said, ended } = await start('echo "A5120 has started."; exit 3');
    expect([(await ended)[0], said.stdout]).toEqual([3, '']);
  });

  it.each([
    [
      '20.20.2',
      /leaves it out on Node 20.20.2, since it needs 22.12/,
      /install Node 22.12 or later and then a5120 again/,
    ],
    ['22.9.0', /leaves it out on Node 22.9.0/, /install Node 22.12/],
    ['22.12.0', /--omit=optional/, /again with --include=optional, or set ELECTRON_OVERRIDE_DIST_PATH/],
  ])('names cause and cure where Node %s has no Electron', (node, cause, cure) => {
    vi.stubEnv('ELECTRON_OVERRIDE_DIST_PATH', '');
    expect(() => findElectron(join(scratchFolder(), 'index.js'), node)).toThrow(
      expect.objectContaining({ message: expect.stringMatching(cause), cure: expect.stringMatching(cure) }),
    );
  });

  it('knows which Node the package of Electron needs', () => {
    const { engines } = JSON.parse(readFileSync('node_modules/electron/package.json', 'utf8'));
    expect(engines.node).toBe(`>= ${NODE_FOR_ELECTRON}.0`);
  });

  it('takes the runtime that is named even without that package', () => {
    const folder = scratchFolder();
    vi.stubEnv('ELECTRON_OVERRIDE_DIST_PATH', folder);
    expect(() => findElectron(join(folder, 'index.js'))).toThrow(`is not at ${join(folder, 'electron')}`);
    writeFileSync(join(folder, 'electron'), '');
    expect(findElectron(join(folder, 'index.js'))).toBe(join(folder, 'electron'));
  });

  it('names a failed download', () => {
    vi.stubEnv('ELECTRON_OVERRIDE_DIST_PATH', '');
    const folder = scratchFolder();
    const from = join(folder, 'index.js');
    mkdirSync(join(folder, 'node_modules', 'electron'), { recursive: true });
    writeFileSync(join(folder, 'node_modules', 'electron', 'index.js'), 'throw new Error("offline")');
    expect(() => findElectron(from)).toThrow('could not be downloaded');
  });
});
