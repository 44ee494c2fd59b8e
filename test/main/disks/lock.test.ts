import { once } from 'node:events';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { afterEach, beforeAll, beforeEach, describe, expect, it, vi } from 'vitest';
import { buildForNode } from '../../../main/build/targets.js';
import { lock, lockFile, refreshLocks, unlock } from '../../../main/disks/lock';
import { isPrintingElsewhere } from '../../../main/spooler/archive';
import { hasProc, IDLE, startIdle, startZombie } from '../../support/processes';
import { scratchFolder } from '../../support/scratch';

const host = vi.hoisted(() => ({ hidesProc: false }));
vi.mock('node:fs', async (original) => {
  const real = await original<typeof fs>();
  const hiding = (read) => (path, options) =>
    read(host.hidesProc && String(path).startsWith('/proc/') ? `/no${path}` : path, options);
  return { ...real, readFileSync: hiding(real.readFileSync), readlinkSync: hiding(real.readlinkSync) };
});

const built = join(process.env.A5120_HOME, 'built');
let [image, file] = ['', ''];
const LOCK_MODULE = `require(${JSON.stringify(join(built, 'lock.cjs'))})`;
const locking = () => `${LOCK_MODULE}.lock(${JSON.stringify(image)})`;
const owner = () => `${locking()}; ${IDLE}`;
const inUseBy = (pid) => ({ en: expect.stringContaining(`(process ${pid})`) });
const leftovers = () => fs.readdirSync(tmpdir()).filter((name) => name.startsWith(basename(file)));
const age = (seconds) => fs.utimesSync(file, Date.now() / 1000 - seconds, Date.now() / 1000 - seconds);

function editOwner(pid, edit) {
  const identity = JSON.parse(fs.readFileSync(`${file}.${pid}`, 'utf8'));
  fs.rmSync(`${file}.${pid}`);
  const edited = { ...identity, ...edit };
  fs.writeFileSync(`${file}.${edited.pid}`, JSON.stringify(edited));
  fs.writeFileSync(file, String(edited.pid));
}

beforeAll(() => buildForNode(built, { lock: 'main/disks/lock.ts' }));
beforeEach(() => {
  image = join(scratchFolder(), 'disk.img');
  file = lockFile(image);
});
afterEach(() => {
  host.hidesProc = false;
  vi.useRealTimers();
  unlock(image);
  for (const name of leftovers()) fs.rmSync(join(tmpdir(), name));
});

describe('a lock', () => {
  it.runIf(hasProc)('of a live owner holds, however old it is and even if the owner is stopped', async () => {
    const child = await startIdle(owner());
    child.kill('SIGSTOP');
    age(86_400);
    expect([lock(image), fs.readFileSync(file, 'utf8')]).toMatchObject([inUseBy(child.pid), String(child.pid)]);
    child.kill('SIGKILL');
    await child.ended;
    expect(lock(image)).toBeNull();
    unlock(image);
    expect(leftovers()).toEqual([]);
  });

  it('holds until its owner is killed', async () => {
    const child = await startIdle(owner());
    expect(lock(image)).toMatchObject(inUseBy(child.pid));
    child.kill('SIGKILL');
    await child.ended;
    expect(lock(image)).toBeNull();
  });

  it.runIf(hasProc)('of a zombie is taken over', async () => {
    const pid = await startZombie(owner());
    expect([fs.readFileSync(file, 'utf8'), process.kill(pid, 0), lock(image)]).toEqual([String(pid), true, null]);
  });

  it.runIf(hasProc)('whose PID was reused is taken over, even by another A5120', async () => {
    const first = await startIdle(owner());
    const { thread } = JSON.parse(fs.readFileSync(`${file}.${first.pid}`, 'utf8'));
    const { pid } = await startIdle(IDLE, 'a5120');
    editOwner(first.pid, { pid, thread: { ...thread, id: pid } });
    expect(lock(image)).toBeNull();
  });

  it.runIf(hasProc)('that is stale goes to just one of those that want it at once', async () => {
    await startZombie(owner());
    const race = `const { lock } = ${LOCK_MODULE};
      process.stdin.once('data', (moment) => {
        for (const end = Number(moment); Date.now() < end; );
        process.stdout.write(lock(${JSON.stringify(image)}) ? 'n' : 'y');
      });
      ${IDLE}`;
    const rivals = await Promise.all([1, 2, 3, 4].map(() => startIdle(race)));
    const moment = Date.now() + 50;
    for (const { stdin } of rivals) stdin.write(String(moment));
    const results = await Promise.all(rivals.map(({ stdout }) => once(stdout, 'data')));
    expect(results.sort().join('')).toBe('nnny');
  });

  it.runIf(hasProc)('of a worker thread holds until the thread ends', async () => {
    const script = `require('node:worker_threads').parentPort.postMessage(${locking()}); setInterval(() => {}, 1000)`;
    const worker = new Worker(script, { eval: true });
    expect(await once(worker, 'message')).toEqual([null]);
    expect(lock(image)?.en).toBe('it is already in another drive');
    await worker.terminate();
    await expect.poll(() => lock(image)).toBeNull();
  });

  it('that another has taken over is not removed by its former owner', async () => {
    lock(image);
    fs.rmSync(file);
    const { pid } = await startIdle(owner());
    unlock(image);
    expect(lock(image)).toMatchObject(inUseBy(pid));
  });

  it.each(['', 'junk', '-1', '0'])('that holds "%s" is taken over', (text) => {
    fs.writeFileSync(file, text);
    expect([lock(image), fs.readFileSync(file, 'utf8')]).toEqual([null, String(process.pid)]);
  });

  it('without /proc holds while its owner refreshes it', async () => {
    const { pid } = await startIdle(owner());
    editOwner(pid, { thread: null });
    host.hidesProc = true;
    age(30);
    expect(lock(image)).toMatchObject(inUseBy(pid));
    age(90);
    expect(lock(image)).toBeNull();
    age(90);
    vi.useFakeTimers({ toFake: ['performance'] });
    vi.advanceTimersByTime(3_600_000);
    refreshLocks();
    expect(Date.now() - fs.statSync(file).mtimeMs).toBeLessThan(60_000);
  });
});

describe.runIf(hasProc).each([
  ['/proc', false],
  ['ps', true],
])('judged by %s', (_, hidesProc) => {
  it('a lock of the first release counts only for a live A5120 that is older', async () => {
    const ours = await startIdle(IDLE, 'dist/main/a5120.cjs');
    const others = [await startZombie(IDLE, 'a5120'), (await startIdle(IDLE, '/tmp/a5120-notes/x')).pid];
    host.hidesProc = hidesProc;
    for (const pid of others) {
      fs.writeFileSync(file, String(pid));
      expect(lock(image)).toBeNull();
      unlock(image);
    }
    fs.writeFileSync(file, String(ours.pid));
    expect(lock(image)).toMatchObject(inUseBy(ours.pid));
    age(3600);
    expect(lock(image)).toBeNull();
  });

  it('a print job is being received only by a live process that is older', async () => {
    const [zombie, { pid }] = [await startZombie(), await startIdle()];
    host.hidesProc = hidesProc;
    const isPrinting = (pid, ago) =>
      isPrintingElsewhere({ pid, result: null, startedAt: new Date(Date.now() - ago).toISOString() });
    expect([isPrinting(pid, 0), isPrinting(pid, 3_600_000), isPrinting(zombie, 0)]).toEqual([true, false, false]);
  });
});
