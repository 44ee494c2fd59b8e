import * as fs from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { deleteFiles, writeFiles } from '../../../emulator/disk/file-system';
import { FORMATS } from '../../../emulator/disk/formats';
import { encodeImage } from '../../../emulator/disk/image';
import { Disk } from '../../../main/disks/disk';
import { readImage, saveImage } from '../../../main/disks/image-file';
import { contents, diskWith, noise } from '../../emulator/disk/support';
import { editTrack } from '../../support/boot';
import { a5120, a5120Process } from '../../support/cli';
import { scratchFolder } from '../../support/scratch';

const format = FORMATS['5-200k'];
const filesOf = (seeds) => Object.fromEntries(Object.entries(seeds).map(([name, seed]) => [name, noise(300, seed)]));
const holding = (seeds) => contents(diskWith(format.id, filesOf(seeds)), format);
const failure = (text) => ({ status: 1, stdout: '', stderr: expect.stringMatching(text) });

/** Version 1 has A and B, 2 changes A, 3 removes B, and 4 adds C. */
function setUp() {
  const [cwd, data] = [scratchFolder(), scratchFolder()];
  const path = join(cwd, 'in', 'a.img');
  fs.mkdirSync(join(cwd, 'in'));
  saveImage(path, diskWith(format.id, filesOf({ A: 1, B: 2 })));
  const open = Disk.open(path, { data });
  open.change((medium) => writeFiles(medium, format, [{ name: 'A', bytes: noise(300, 3) }], { replace: true }));
  open.change((medium) => deleteFiles(medium, format, [{ user: 0, name: 'B' }]));
  open.change((medium) => writeFiles(medium, format, [{ name: 'C', bytes: noise(300, 4) }]));
  open.close();
  const run = (args) => a5120(args, { cwd, env: { A5120_HOME: data } });
  const disk = (line) => run(['disk', ...line.split(' ')]);
  const json = (line) => JSON.parse(disk(`${line} --json`).stdout);
  const files = (name = 'in/a.img') => contents(readImage(join(cwd, name)).medium, format);
  return { cwd, data, path, run, disk, json, files };
}

it('lists versions, also those of the guest, and by name only those that touch a file', () => {
  const { path, run, disk, json } = setUp();
  run(['run', '--b', path, '--command', 'ERA B:C']);
  expect(disk('history in/a.img').stdout).toMatch(/^Version.*\n +5 {2}[\d-]{10} [\d:]{8} {2}guest wrote +-C\n/);
  expect(json('history in/a.img b').versions).toMatchObject([
    { id: 3, reason: 'host', removed: [{ user: 0, name: 'B' }] },
    { id: 1, reason: 'inserted' },
  ]);
  expect(json('history').images).toMatchObject([{ path, state: 'present', versions: 5 }]);
  expect(disk('history in/b.img')).toMatchObject(failure(/b.img: No such file/));
});

it('restores each named file from the newest version in which it differs, and undoes that', () => {
  const { disk, json, files } = setUp();
  expect(disk('restore in/a.img a b').stdout).toBe(
    'B restored from version 2\nA restored from version 1\nTo undo this, restore version 4.\n',
  );
  expect(files()).toEqual(holding({ A: 1, B: 2, C: 4 }));
  expect(disk('restore in/a.img c')).toMatchObject(failure(/No version has a file c that differs/));
  expect(disk('restore in/a.img 3 a b')).toMatchObject(failure(/No file in version 3 matches b/));
  expect(disk('restore in/a.img 9')).toMatchObject(failure(/a.img: It has no version 9/));
  expect(json('restore in/a.img')).toEqual({ path: 'in/a.img', version: 4, undo: 5 });
  expect(files()).toEqual(holding({ A: 3, C: 4 }));
});

it('saves files or a new image instead, also of a disk that is in a drive', () => {
  const { cwd, data, path, disk, files } = setUp();
  const mounted = Disk.open(path, { data });
  const other = a5120Process(['disk', 'restore', 'in/a.img', '1'], { cwd, env: { A5120_HOME: data } });
  expect(other).toMatchObject(failure(/in use by another A5120/));
  expect(disk('restore in/a.img b --to out').stdout).toBe(`B of version 2 -> ${join('out', 'B')}\n`);
  disk('restore in/a.img 1 --out first.imd');
  expect(disk('restore in/a.img 2 --out first.imd')).toMatchObject(failure(/exists already/));
  mounted.close();
  expect(new Uint8Array(fs.readFileSync(join(cwd, 'out', 'B')))).toEqual(noise(300, 2));
  expect([files('first.imd'), files()]).toEqual([holding({ A: 1, B: 2 }), holding({ A: 3, C: 4 })]);
});

it('brings back an image that vanished with its folder, or cannot be read', () => {
  const { cwd, path, disk, json, files } = setUp();
  fs.rmSync(join(cwd, 'in'), { recursive: true });
  expect(disk('history').stdout).toContain(`${path} (vanished)`);
  expect(disk('restore in/a.img b')).toMatchObject(failure(/gone, unreadable.*--to/));
  expect([disk('restore in/a.img').status, files()]).toEqual([0, holding({ A: 3, C: 4 })]);
  fs.writeFileSync(path, 'IMD broken');
  expect([disk('restore in/a.img 1').status, files()]).toEqual([0, holding({ A: 1, B: 2 })]);
  expect(fs.readFileSync(`${path}.bak`, 'utf8')).toBe('IMD broken');
  expect(json('history in/a.img').versions[0]).toMatchObject({ id: 5, reason: 'restore' });
});

it('brings back a vanished image in the type that it had, whatever its extension', () => {
  const { cwd, disk, json } = setUp();
  disk('convert in/a.img b.dsk --container raw');
  disk('rm b.dsk a');
  fs.rmSync(join(cwd, 'b.dsk'));
  disk('restore b.dsk 1');
  expect(json('info b.dsk')).toMatchObject({ container: 'raw', files: 2 });
});

it.each(['raw', 'imd'])('brings back a %s disk whose directory is wrecked, but writes no file into it', (container) => {
  const { path, disk, files } = setUp();
  const wrecked = editTrack(readImage(path).medium, 0, 0, (sector) => ({
    ...sector,
    data: sector.number === 1 ? Uint8Array.from([...sector.data.subarray(0, 64), ...noise(960)]) : noise(1024, 7),
  }));
  fs.writeFileSync(path, encodeImage(wrecked, container));
  expect(disk('restore in/a.img b').status).toBe(1);
  expect([disk('restore in/a.img').status, files()]).toEqual([0, holding({ A: 3, C: 4 })]);
});

it('warns, and writes all the same, if no version can be kept', () => {
  const { data, disk, files } = setUp();
  fs.rmSync(join(data, 'history'), { recursive: true });
  fs.writeFileSync(join(data, 'history'), '');
  expect(disk('rm in/a.img a')).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/^a5120: Earlier versions cannot be kept.*\n$/),
  });
  expect(files()).toEqual(holding({ C: 4 }));
});
