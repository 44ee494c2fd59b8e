import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { readDirectory } from '../../../emulator/disk/file-system';
import { FORMATS } from '../../../emulator/disk/formats';
import { decodeImage, encodeImage } from '../../../emulator/disk/image';
import { HELLO, writeTree, zipOf } from '../../support/archives';
import { dataDisk } from '../../support/boot';
import { a5120 } from '../../support/cli';
import { imageWith, namesIn } from '../../support/images';
import { scratchFolder } from '../../support/scratch';

function setUp(files) {
  const cwd = writeTree(scratchFolder(), files);
  const run = (line, ...more) => a5120([...line.split(' '), ...more], { cwd, env: { A5120_HOME: join(cwd, 'home') } });
  return { run, path: (...names) => join(cwd, ...names) };
}

const TOOLS = { 'bin/hello.com': HELLO, 'bin/a.dat': 'a'.repeat(150_000), 'more/b.dat': 'b'.repeat(150_000) };

it('run makes disks that suit the drives, and saves what the guest writes', () => {
  const zip = zipOf(TOOLS);
  const { run, path } = setUp({ 'tools.zip': zip });
  const steps = ['B:HELLO', 'SAVE 1 B:NEW.COM', 'SAVE 1 D:MORE.COM'].flatMap((line) => ['--command', line]);
  const { stdout, stderr } = run(
    'run --drive B=K5600.10 --drive D=K5600.10 --b tools.zip',
    ...steps,
    '--save',
    'B=b.img',
  );
  expect(stdout).toContain('It runs');
  expect(stderr).toContain('Disk 2 of 2 is in drive D: 1 file of more.');
  expect(namesIn(path('b.img'))).toEqual(['A.DAT', 'HELLO.COM', 'NEW.COM']);
  expect(readdirSync(path('home', 'disks'))).toEqual(['tools-2.hfe']);
  expect(namesIn(path('home', 'disks', 'tools-2.hfe'))).toEqual(['B.DAT', 'MORE.COM']);
  expect(readFileSync(path('tools.zip')).equals(zip)).toBe(true);
});

it('run starts from a program in A, and takes the image that is named in a zip of several', () => {
  const image = (name) => readFileSync(imageWith(join(scratchFolder(), 'x.imd'), { [name]: '' }));
  const { run, path } = setUp({
    'hello.com': HELLO,
    'set.zip': zipOf({ '1.imd': image('ONE'), 'd/2.imd': image('TWO') }),
  });
  expect(run('run --b set.zip')).toMatchObject({
    status: 1,
    stderr: 'a5120: set.zip: It holds 2 disk images: 1.imd, d/2.imd.\nName one, as in "set.zip/1.imd".\n',
  });
  const { stdout } = run('run --a hello.com --command HELLO --insert B=set.zip/d/2.imd --command', 'DIR B:');
  expect(stdout).toMatch(/It runs[\s\S]*B: TWO/);
  run('disk new x.img --from set.zip/1.imd');
  expect(namesIn(path('x.img'))).toEqual(['ONE']);
});

it('disk new numbers the further disks, and makes all of them or none', () => {
  const { run, path } = setUp({ ...TOOLS, 'taken.2.img': 'mine' });
  const sources = '--format 5-200k --from bin --from more/b.dat';
  expect(JSON.parse(run(`disk new x.img ${sources} --json`).stdout)).toMatchObject({
    files: ['A.DAT', 'HELLO.COM'],
    furtherDisks: [{ path: 'x.2.img', files: ['B.DAT'] }],
  });
  expect(namesIn(path('x.2.img'))).toEqual(['B.DAT']);
  expect(run(`disk new taken.img ${sources}`).stderr).toContain('taken.2.img: It exists already');
  expect(existsSync(path('taken.img'))).toBe(false);
});

it('a disk that is made from an image keeps the attributes of its files', () => {
  const flags = ['readOnly', 'system', 'archived'];
  const files = flags.map((flag, index) => ({ name: `${index}.DAT`, bytes: HELLO, [flag]: true }));
  const { run, path } = setUp({ 'old.img': encodeImage(dataDisk('5-200k', files), 'raw') });
  expect(run('disk new new.img --format 5-800k --from old.img').status).toBe(0);
  const copies = readDirectory(decodeImage(readFileSync(path('new.img'))).medium, FORMATS['5-800k']).files;
  expect(copies.map((file) => flags.filter((flag) => file[flag]))).toEqual(flags.map((flag) => [flag]));
});
