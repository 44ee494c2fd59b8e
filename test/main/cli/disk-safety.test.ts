/** `a5120 disk` on images that it cannot be sure of. */
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { FORMATS } from '../../../emulator/disk/formats';
import { encodeImage } from '../../../emulator/disk/image';
import { type Track, withTrack } from '../../../emulator/disk/medium';
import { layoutOf, rawDisk, shortened } from '../../emulator/disk/foreign-disks';
import { ascii, digest, diskWith, noise } from '../../emulator/disk/support';
import { a5120 } from '../../support/cli';
import { scratchFolder } from '../../support/scratch';

const FILES = { A: noise(2048), B: noise(8192, 2) };

function withImage(bytes: Uint8Array) {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'image'), bytes);
  writeFileSync(join(cwd, 'new.txt'), 'new');
  return {
    disk: (command: string, ...args: string[]) => a5120(['disk', command, 'image', ...args], { cwd }),
    has: (name: string) => existsSync(join(cwd, name)),
    isUnchanged: () => digest(readFileSync(join(cwd, 'image'))) === digest(bytes),
  };
}
const failure = (cause: RegExp) => ({ status: 1, stderr: expect.stringMatching(cause) });

it('neither reads nor writes a disk with another skew', () => {
  const { disk, has, isUnchanged } = withImage(rawDisk(layoutOf(FORMATS['5-624k'], { skew: 3 }), FILES));
  expect([disk('get', 'A'), disk('put', 'new.txt')]).toMatchObject([failure(/skew/), failure(/skew/)]);
  expect([has('A'), isUnchanged()]).toEqual([false, true]);
});

it('reads a short image, and writes it only once its format is stated', () => {
  const { disk, isUnchanged } = withImage(shortened(rawDisk(layoutOf(FORMATS['5-624k']), FILES)));
  expect([disk('get', 'A'), disk('put', 'new.txt')]).toMatchObject([{ status: 0 }, failure(/not certain.*--format/)]);
  expect(isUnchanged()).toBe(true);
  expect(disk('put', 'new.txt', '--format', '5-624k').status).toBe(0);
});

it('names a file that holds a filler, and saves the others', () => {
  const bytes = encodeImage(diskWith('5-200k', FILES), 'raw');
  bytes.set(ascii('-=[BAD SECTOR]=-'.repeat(64)), 3072);
  const { disk, has, isUnchanged } = withImage(bytes);
  expect(disk('ls').stdout).toMatch(/A +2048 +DAMAGED/);
  expect(disk('get', '*')).toMatchObject(failure(/A is damaged/));
  expect([has('A'), has('B'), isUnchanged()]).toEqual([false, true, true]);
});

it('converts a track that it cannot read only to HFE, or with consent', () => {
  const medium = diskWith('5-200k', FILES);
  const track = medium.tracks[2] as Track;
  const unmarked = withTrack(medium, 1, 0, { ...track, marks: new Uint8Array(track.marks.length) });
  const { disk, has } = withImage(encodeImage(unmarked, 'hfe'));
  expect(disk('convert', 'a.imd')).toMatchObject(failure(/not in readable sectors on cylinder 1, side 0/));
  expect(has('a.imd')).toBe(false);
  expect([disk('convert', 'a.hfe').status, disk('convert', 'a.imd', '--accept-loss').status]).toEqual([0, 0]);
});
