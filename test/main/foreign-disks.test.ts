/** Another machine's disk on the command line and in the window. */
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { FORMATS } from '../../emulator/disk/formats';
import { readImage } from '../../main/disks/image-file';
import { definition, layoutOf, rawDisk } from '../emulator/disk/foreign-disks';
import { contents, digest, digests, noise } from '../emulator/disk/support';
import { a5120 } from '../support/cli';
import { scratchFolder } from '../support/scratch';
import { openWorkstation } from '../support/workstation';

const FILES = { F000: noise(2048), F001: noise(6400, 2) };
const BYTES = rawDisk(layoutOf(FORMATS['5-200k'], { systemTracks: 1, skew: 2 }), FILES);

function setUp() {
  const cwd = scratchFolder();
  const [image, diskdefs] = [join(cwd, 'a.img'), join(cwd, 'defs')];
  writeFileSync(image, BYTES);
  const body = 'seclen 1024, tracks 40, sectrk 5, blocksize 1024, maxdir 64, boottrk 1, skew 2';
  writeFileSync(diskdefs, definition('mine', body));
  return { cwd, image, diskdefs };
}

const filesIn = (path: string) => contents(readImage(path).medium, FORMATS['5-800k']);

it('the command line reads it by --diskdefs, transfers it, and changes it only with --format', () => {
  const { cwd, image } = setUp();
  const disk = (line: string) => a5120(['disk', ...line.split(' '), '--diskdefs', 'defs'], { cwd });
  expect(disk('transfer a.img b.imd')).toMatchObject({ status: 0, stderr: expect.stringMatching(/disk: mine/) });
  expect(filesIn(join(cwd, 'b.imd'))).toEqual(digests(FILES));
  expect(disk('rm a.img F000')).toMatchObject({ status: 1, stderr: expect.stringMatching(/not written on a guess/) });
  expect(disk('ls a.img --format yours')).toMatchObject({ status: 2, stderr: expect.stringMatching(/not define it/) });
  expect(digest(readFileSync(image))).toBe(digest(BYTES));
  expect(disk('rm a.img F000 --format mine').status).toBe(0);
  expect(digest(readFileSync(image))).toBe(digest(BYTES.slice().fill(0xe5, 5120, 5121)));
});

it('the window takes definitions for it, remembers them, and copies its files to a disk in a free drive', async () => {
  const { image, diskdefs } = setUp();
  const rig = await openWorkstation();
  await rig.choosing(image, 'drive.insert', { drive: 1 });
  await expect(rig.send('files.list', { drive: 1 })).rejects.toThrow('no CP/M directory');
  await rig.choosing(diskdefs, 'drive.insertDefined', { drive: 1, again: true });
  await rig.send('drive.eject', { drive: 1 });
  await rig.send('drive.insertRecent', { drive: 1, path: image });
  expect(await rig.send('files.list', { drive: 1 })).toMatchObject({ foreign: 'mine', entries: { length: 2 } });
  expect(rig.disk(1).lockedBecause.en).toMatch(/another machine's format/);
  await rig.send('drive.transfer', { drive: 1 });
  expect([rig.disk(2).label, filesIn(rig.disk(2).path)]).toEqual(['a-a5120.img', digests(FILES)]);
});
