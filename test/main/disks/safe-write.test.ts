/** The order of the system calls is what makes a write outlast a crash, so that is what these tests watch. */
import * as fs from 'node:fs';
import { basename, join } from 'node:path';
import { expect, it, vi } from 'vitest';
import { writeFiles } from '../../../emulator/disk/file-system';
import { Disk } from '../../../main/disks/disk';
import { historyOf } from '../../../main/disks/history/folder';
import { saveImage } from '../../../main/disks/image-file';
import { resolveLinks } from '../../../main/disks/paths';
import { replaceWithBackup, writeAtomically } from '../../../main/disks/safe-write';
import { diskWith, noise } from '../../emulator/disk/support';
import { hasSymbolicLinks, scratchFolder } from '../../support/scratch';

const host = vi.hoisted(() => ({ calls: [] as string[], failing: '' }));
vi.mock('node:fs', async (original) => {
  const real = await original<typeof fs>();
  const paths = new Map();
  const nameOf = (file) => (paths.get(file) ?? file).split(/[\\/]/).at(-1);
  const watched = (call, verb, files) => {
    return (...args) => {
      host.calls.push([verb, ...args.slice(0, files).map(nameOf)].join(' '));
      if (host.calls.at(-1) === host.failing) throw Object.assign(new Error('failed'), { code: 'EIO' });
      return call(...args);
    };
  };
  return {
    ...real,
    openSync: (path, ...rest) => {
      const file = real.openSync(path, ...rest);
      paths.set(file, path);
      return file;
    },
    writeFileSync: watched(real.writeFileSync, 'write', 1),
    appendFileSync: watched(real.appendFileSync, 'append', 1),
    fsyncSync: watched(real.fsyncSync, 'fsync', 1),
    renameSync: watched(real.renameSync, 'rename', 2),
  };
});

const NEW = Buffer.from('new');

function setUp() {
  const folder = scratchFolder();
  const path = join(folder, 'a');
  fs.writeFileSync(path, 'old');
  Object.assign(host, { calls: [], failing: '' });
  const folderSync = process.platform === 'win32' ? [] : [`fsync ${basename(folder)}`];
  const replacing = (name) => [
    `write .${name}.a5120-tmp`,
    `fsync .${name}.a5120-tmp`,
    `rename .${name}.a5120-tmp ${name}`,
    ...folderSync,
  ];
  return { folder, path, replacing, state: () => [fs.readdirSync(folder), fs.readFileSync(path, 'utf8')] };
}

it('syncs the new contents before they get the name, and the folder after', () => {
  const { path, replacing } = setUp();
  writeAtomically(path, NEW);
  expect(host.calls).toEqual(replacing('a'));
});

it.skipIf(process.platform === 'win32')('never writes into the old file', () => {
  const { path, state } = setUp();
  const reader = fs.openSync(path, 'r');
  writeAtomically(path, NEW);
  expect([fs.readFileSync(reader, 'utf8'), state()]).toEqual(['old', [['a'], 'new']]);
  fs.closeSync(reader);
});

it.each([0, 1, 2])('leaves the old file, and nothing else, if step %i fails', (step) => {
  const { path, replacing, state } = setUp();
  host.failing = replacing('a')[step];
  expect(() => writeAtomically(path, NEW)).toThrow('failed');
  expect(state()).toEqual([['a'], 'old']);
});

it('succeeds where a folder cannot be synced', () => {
  const { folder, path, state } = setUp();
  host.failing = `fsync ${basename(folder)}`;
  writeAtomically(path, NEW);
  expect(state()).toEqual([['a'], 'new']);
});

it('has the backup and a complete copy on the disk before it writes through a hard link', () => {
  const { folder, path, replacing } = setUp();
  fs.linkSync(path, join(folder, 'b'));
  replaceWithBackup(path, NEW, true);
  expect(host.calls).toEqual([...replacing('a.bak'), ...replacing('a.a5120-new'), 'write a', 'fsync a']);
});

it('only appends at a checkpoint, and syncs the history before the image is replaced', () => {
  const { folder, replacing } = setUp();
  const path = join(folder, 'disk');
  saveImage(path, diskWith('5-200k', { OLD: noise(9) }));
  const history = basename(historyOf(folder, path).path);
  const disk = Disk.open(path, { data: folder });
  disk.update(writeFiles(disk.medium, disk.format(), [{ name: 'NEW', bytes: noise(9) }]));
  host.calls = [];
  disk.checkpoint();
  expect(host.calls.splice(0)).toEqual([`append ${history}`, `append ${history}`]);
  disk.flush();
  expect(host.calls[0]).toBe(`fsync ${history}`);
  expect(host.calls.slice(-replacing('disk').length)).toEqual(replacing('disk'));
  disk.close();
});

it.runIf(hasSymbolicLinks())(
  'finds the real path of a file that has gone with its folder, through a link that is left',
  () => {
    const { folder } = setUp();
    fs.symlinkSync(join('gone', 'disk'), join(folder, 'link'));
    expect(resolveLinks(join(folder, 'link'))).toBe(join(folder, 'gone', 'disk'));
  },
);
