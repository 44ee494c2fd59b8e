/** Another process really holds each file. It lets go when it sees that we have had to wait, or never. */
import * as fs from 'node:fs';
import { join } from 'node:path';
import { afterEach, describe, expect, it, onTestFinished, vi } from 'vitest';
import { writeFiles } from '../../emulator/disk/file-system';
import { FORMATS } from '../../emulator/disk/formats';
import { removeFile } from '../../main/disks/busy-files';
import { Disk } from '../../main/disks/disk';
import { readImage, saveImage } from '../../main/disks/image-file';
import { refuseToReplaceImage } from '../../main/disks/is-image';
import { lock, lockFile, unlock } from '../../main/disks/lock';
import { replaceWithBackup, writeAtomically } from '../../main/disks/safe-write';
import { SettingsStore } from '../../main/settings/store';
import { MonitorFile } from '../../main/workstation/monitor-file';
import { contents, diskWith, noise } from '../emulator/disk/support';
import { scratchFolder } from '../support/scratch';
import { hold } from './support';

const format = FORMATS['5-200k'];
const withFile = (medium, name = 'NEW') => writeFiles(medium, format, [{ name, bytes: noise(500) }]);
const names = (path) => Object.keys(contents(readImage(path).medium, format));
const realWait = Atomics.wait;

function setUp() {
  const folder = scratchFolder();
  const path = join(folder, 'work.img');
  saveImage(path, diskWith('5-200k', { OLD: noise(9) }));
  const open = () => {
    const disk = Disk.open(path);
    onTestFinished(() => void disk.close());
    return disk;
  };
  return { folder, path, open };
}

/** Holds the file until the first wait for it, which lasts until the holder has let go. */
async function holdBriefly(path, options = {}) {
  const until = join(scratchFolder(), 'let go');
  await hold(path, { ...options, until });
  return vi.spyOn(Atomics, 'wait').mockImplementation(() => {
    fs.writeFileSync(until, '');
    while (!fs.existsSync(`${until}.done`)) realWait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10);
    return 'timed-out';
  });
}

/** The waits take no time, and are added up. */
async function holdForGood(path, options = {}) {
  const release = await hold(path, options);
  const wait = vi.spyOn(Atomics, 'wait').mockReturnValue('timed-out');
  return { release, waited: () => wait.mock.calls.reduce((sum, call) => sum + call[3], 0) };
}

afterEach(() => {
  vi.restoreAllMocks();
  vi.useRealTimers();
});

describe('a program that soon lets go', () => {
  it.each([false, true])('only delays a write (it shares nothing: %s)', async (exclusive) => {
    const { folder, path, open } = setUp();
    const disk = open();
    const wait = await holdBriefly(path, { exclusive });
    disk.change((medium) => withFile(medium));
    expect(wait).toHaveBeenCalled();
    expect([names(path), fs.readdirSync(folder)]).toEqual([
      ['NEW', 'OLD'],
      ['work.img', 'work.img.bak'],
    ]);
  });

  it.each([
    ['reading an image', (path) => expect(names(path)).toEqual(['OLD'])],
    ['removing a file', (path) => expect([removeFile(path), fs.existsSync(path)]).toEqual([undefined, false])],
  ])('only delays %s', async (_, check) => {
    const { path } = setUp();
    const wait = await holdBriefly(path, { exclusive: true });
    check(path);
    expect(wait).toHaveBeenCalled();
  });

  it('may hold what a killed write has left', async () => {
    const { folder, path } = setUp();
    fs.writeFileSync(join(folder, '.work.img.a5120-tmp'), 'half');
    await holdBriefly(join(folder, '.work.img.a5120-tmp'));
    writeAtomically(path, Buffer.from('new'));
    expect([fs.readFileSync(path, 'utf8'), fs.readdirSync(folder)]).toEqual(['new', ['work.img']]);
  });

  it('costs no earlier version', async () => {
    const { open } = setUp();
    const disk = open();
    disk.change((medium) => withFile(medium));
    const folder = join(process.env.A5120_HOME, 'history');
    const history = fs
      .readdirSync(folder)
      .find((name) => fs.readFileSync(join(folder, name)).includes(JSON.stringify(disk.path)));
    await holdBriefly(join(folder, history), { exclusive: true });
    disk.change((medium) => withFile(medium, 'MORE'));
    expect(disk.versions().map(({ added }) => added[0]?.name)).toEqual(['MORE', 'NEW', undefined]);
  });

  it('does not keep a lock from being taken', async () => {
    const { path } = setUp();
    fs.writeFileSync(lockFile(path), '0');
    await holdBriefly(lockFile(path));
    expect([lock(path), fs.readFileSync(lockFile(path), 'utf8')]).toEqual([null, String(process.pid)]);
    unlock(path);
  });

  it('does not cost the settings', async () => {
    const folder = scratchFolder();
    new SettingsStore(folder).update({ declinedUpdates: ['a'] });
    await holdBriefly(join(folder, 'settings.json'), { exclusive: true });
    expect(new SettingsStore(folder).value.declinedUpdates).toEqual(['a']);
  });

  it('keeps what it wrote to a file with hard links while we waited', async () => {
    const { folder, path } = setUp();
    fs.linkSync(path, join(folder, 'hard.img'));
    fs.utimesSync(path, 1e9, 1e9);
    await holdBriefly(path, { exclusive: true, thenWrite: 'theirs' });
    expect(() => replaceWithBackup(path, Buffer.from('ours'), true)).toThrow('Another program has changed it');
    expect(fs.readFileSync(path, 'latin1').slice(0, 6)).toBe('theirs');
  });

  it('keeps what it wrote while we waited', async () => {
    const { path, open } = setUp();
    const disk = open();
    fs.utimesSync(path, 1e9, 1e9);
    await holdBriefly(path, { thenWrite: 'theirs' });
    expect(() => disk.change((medium) => withFile(medium))).toThrow('Another program has changed it');
    expect(fs.readFileSync(path, 'latin1').slice(0, 6)).toBe('theirs');
  });
});

describe('a program that never lets go', () => {
  it('is named in both languages and waited for once, and the changes are stored when it has', async () => {
    vi.useFakeTimers({ toFake: ['Date'] });
    const { folder, path, open } = setUp();
    const disk = open();
    const { release, waited } = await holdForGood(path);
    disk.update(withFile(disk.medium));
    expect([disk.flush(), disk.flush(), waited(), names(path)]).toEqual([false, false, 5000, ['OLD']]);
    expect(disk.trouble).toEqual({
      en: expect.stringMatching(/work.img: Another program is using it, such as a virus scanner/),
      de: expect.stringMatching(/work.img: Ein anderes Programm benutzt die Datei/),
    });
    await release();
    expect([disk.flush(), disk.trouble, names(path)]).toEqual([true, null, ['NEW', 'OLD']]);
    expect(fs.readdirSync(folder)).toEqual(['work.img', 'work.img.bak']);
  });

  it('sends the changes to another file at the end', async () => {
    const { folder, path, open } = setUp();
    const disk = open();
    await holdForGood(path, { exclusive: true });
    disk.update(withFile(disk.medium));
    expect(disk.close()?.en).toMatch(/Another program is using it.*\n.*saved as .*work.rescued.hfe/);
    expect(names(join(folder, 'work.rescued.hfe'))).toEqual(['NEW', 'OLD']);
  });

  it('does not let an image pass for another kind of file', async () => {
    const { folder, path } = setUp();
    fs.renameSync(path, join(folder, 'only.dat'));
    await holdForGood(join(folder, 'only.dat'), { exclusive: true });
    expect(() => refuseToReplaceImage(join(folder, 'only.dat'))).toThrow('Another program is using it');
  });

  it('does not make the breakpoints pass for damaged', async () => {
    const folder = scratchFolder();
    const [path, monitor, warnings] = [join(folder, 'monitor.json'), new MonitorFile(folder), []];
    fs.writeFileSync(path, 'kept');
    const { release } = await holdForGood(path, { exclusive: true });
    const setup = monitor.read(({ en }) => warnings.push(en));
    await release();
    monitor.write(setup);
    expect([warnings, fs.readFileSync(path, 'utf8')]).toEqual([[expect.stringContaining('Another program')], 'kept']);
  });
});

it('does not take a folder that is in the way for a file in use', () => {
  const folder = scratchFolder();
  fs.mkdirSync(join(folder, 'a'));
  expect(() => writeAtomically(join(folder, 'a'), Buffer.from('x'))).toThrow(
    expect.objectContaining({ code: 'EPERM' }),
  );
});
