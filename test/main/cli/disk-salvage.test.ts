import * as fs from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { readImage, saveImage } from '../../../main/disks/image-file';
import { dataOf, diskOf, entry, format, GONE } from '../../emulator/disk/damage';
import { contents, digest } from '../../emulator/disk/support';
import { a5120 } from '../../support/cli';
import { scratchFolder } from '../../support/scratch';

function setUp(entries) {
  const [cwd, data] = [scratchFolder(), scratchFolder()];
  saveImage(join(cwd, 'a.img'), diskOf(entries));
  const disk = (line) => a5120(['disk', ...line.split(' ')], { cwd, env: { A5120_HOME: data } });
  const bytes = (name = 'a.img') => digest(fs.readFileSync(join(cwd, name)));
  return { data, disk, bytes, files: () => contents(readImage(join(cwd, 'a.img')).medium, format) };
}

const USED = [entry(0, 'LIVE', [2]), entry(GONE, 'PART', [2, 3]), entry(GONE, 'TWO', [4]), entry(GONE, 'TWO', [5])];

it('lists deleted files, and undeletes what it is sure of or is told to', () => {
  const { disk, files } = setUp(USED);
  expect(JSON.parse(disk('ls a.img part --deleted --json').stdout).files).toMatchObject([
    { entry: 1, name: 'PART', size: 2048, condition: 'partial', reusedBlocks: 1, reusedBy: ['LIVE'] },
  ]);
  expect(disk('undelete a.img *')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/1 of 2 blocks reused by LIVE. --salvage.*\n.*--entry: 2 \(1024 bytes\), 3/),
  });
  expect(disk('undelete a.img two --entry 3').stdout).toBe('TWO undeleted from entry 3 (no block reused)\n');
  expect(disk('undelete a.img two').stderr).toMatch('TWO is already on the disk. Use --as');
  expect(disk('undelete a.img part --salvage --as 3:new')).toMatchObject({
    status: 0,
    stdout: '3:NEW undeleted from entry 1 (partial)\n',
    stderr: expect.stringMatching('reused by LIVE'),
  });
  expect(files()).toEqual({ LIVE: digest(dataOf([2])), TWO: digest(dataOf([5])), NEW: digest(dataOf([0, 3])) });
});

it('saves all generations on the host, and shows map and sectors, without touching the image', () => {
  const { disk, bytes } = setUp(USED);
  const before = bytes();
  const saved = JSON.parse(disk('undelete a.img two --to out --json').stdout).files;
  expect(saved.map(({ path }) => bytes(path))).toEqual([digest(dataOf([4])), digest(dataOf([5]))]);
  expect(disk('map a.img').stdout).toMatch(/ 0 +0 {2}DD#~~ +LIVE \(PART\) \(TWO\)\n[\s\S]*~ {2}Deleted file +3\n/);
  expect(disk('sector a.img 0 1').stdout).toMatch(
    /^Track 0, side 0, sector 1, 1024 bytes: Directory.*\n0000 {2}00 4C .*LIVE/,
  );
  expect(disk('sector a.img 0 9')).toMatchObject({ status: 1, stderr: expect.stringMatching('It has 1, 2, 3, 4, 5') });
  expect(bytes()).toBe(before);
});

const DAMAGED = [entry(0, 'A', [2, 3]), entry(0, 'B', [3])];

it('checks, repairs, and names the command that undoes the repair', () => {
  const { disk, bytes } = setUp(DAMAGED);
  const before = bytes();
  expect(disk('check a.img')).toMatchObject({ status: 1, stdout: expect.stringMatching('B shares block 3 with A') });
  const { status, stdout } = disk('check a.img --repair');
  expect([status, JSON.parse(disk('check a.img --json').stdout).findings]).toEqual([0, []]);
  disk(/To undo this: a5120 disk (.*)/.exec(stdout)[1]);
  expect(bytes()).toBe(before);
});

it('makes no repair that could not be undone', () => {
  const { data, disk, bytes } = setUp(DAMAGED);
  const before = bytes();
  fs.writeFileSync(join(data, 'history'), '');
  expect(disk('check a.img --repair')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching('could not be undone'),
  });
  expect(bytes()).toBe(before);
});
