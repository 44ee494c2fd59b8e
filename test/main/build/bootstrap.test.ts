import { appendFileSync, cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, it } from 'vitest';
import { launch, resultOf } from '../../support/launch';
import { hasProc, startIdle, startZombie } from '../../support/processes';
import { scratchFolder } from '../../support/scratch';

/** A checkout with the real bootstrap, no packages to install, and targets that only note that they ran. */
function checkout() {
  const root = scratchFolder();
  const write = (path, text) => {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), text);
  };
  cpSync('main/build', join(root, 'main/build'), { recursive: true });
  write('package.json', '{"type": "module"}');
  write('package-lock.json', '{"packages": {"": {}}}');
  write('node_modules/.keep', '');
  write('emulator/machine.ts', '');
  write('emulator/cpu/z80.ts', '');
  write('renderer/App.tsx', '');
  write(
    'main/build/targets.js',
    `import * as fs from 'node:fs';
     const target = (name) => async () => {
       if (fs.existsSync('renderer/broken') && name === 'renderer') throw new Error('syntax error');
       await new Promise((resolve) => setTimeout(resolve, Number(process.env.TARGET_MS)));
       fs.mkdirSync('dist/' + name, { recursive: true });
       fs.appendFileSync('log', name + ' ');
     };
     export const [cpu, system, main, renderer] = ['cpu', 'system', 'main', 'renderer'].map(target);`,
  );
  const run = (targetMs = 0) =>
    launch(process.execPath, ['main/build/run.js'], { cwd: root, env: { TARGET_MS: targetMs } }).then(resultOf);
  const built = async (processes = 1) => {
    write('log', '');
    // Where there are several, a build lasts until the others have met it.
    const results = await Promise.all(Array.from({ length: processes }, () => run(processes > 1 ? 50 : 0)));
    for (const { status, stderr } of results) expect(status, stderr).toBe(0);
    return readFileSync(join(root, 'log'), 'utf8').trim();
  };
  return { root, write, run, built };
}

it('builds once, however many ask at the same time, and then only what a change touches', async () => {
  const { root, write, built } = checkout();
  expect(await built(3)).toBe('cpu system main renderer');
  expect(await built()).toBe('');
  write('renderer/New.tsx', '');
  expect(await built()).toBe('renderer');
  appendFileSync(join(root, 'emulator/machine.ts'), '//');
  expect(await built()).toBe('system main renderer');
  appendFileSync(join(root, 'emulator/cpu/z80.ts'), '//');
  expect(await built()).toBe('cpu system main renderer');
  rmSync(join(root, 'dist/main'), { recursive: true });
  expect(await built()).toBe('main');
});

it('tries a failed target again, and takes over the lock of a build that was killed', async () => {
  const { root, write, run, built } = checkout();
  write('renderer/broken', '');
  expect(await run()).toEqual({ status: 1, stdout: '', stderr: 'The build failed: syntax error\n' });
  rmSync(join(root, 'renderer/broken'));
  write('dist/.building', '999999999');
  expect(await built()).toBe('renderer');
});

it.runIf(hasProc)('takes over the lock of a zombie, and one whose PID another process has now', async () => {
  const { write, built } = checkout();
  await built();
  const zombie = await startZombie();
  const start = readFileSync(`/proc/${zombie}/stat`, 'utf8').split(' ')[21];
  const { pid } = await startIdle();
  for (const holder of [`${zombie} ${start}`, `${pid} 1`, `${pid}`]) {
    write('renderer/App.tsx', holder);
    write('dist/.building', holder);
    expect(await built()).toBe('renderer');
  }
});
