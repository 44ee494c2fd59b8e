/** `a5120 run` is killed while the guest writes, again and again, and each time the image and its history must be sound. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { readDirectory } from '../../emulator/disk/file-system';
import { FORMATS } from '../../emulator/disk/formats';
import { encodeImage } from '../../emulator/disk/image';
import { Disk } from '../../main/disks/disk';
import { readImage } from '../../main/disks/image-file';
import { sameSectors } from '../../main/disks/same-sectors';
import { contents, digest, diskWith, noise } from '../emulator/disk/support';
import { A5120 } from '../support/cli';
import { scratchFolder } from '../support/scratch';

const CONTAINERS = ['raw', 'hfe', 'imd', 'dmk', 'dsk'] as const;
/** Each kill may leave a file, and the directory must not fill up. */
const KILLS_EACH = 20;
/** A5120_KILLS is the count for all images together. */
const IMAGES = Array.from({ length: Math.ceil(Number(process.env.A5120_KILLS ?? 100) / KILLS_EACH) }, (_, seed) => [
  CONTAINERS[seed % CONTAINERS.length],
  seed,
]);
const HANG_MS_EACH_KILL = 60_000;
const LONGEST_DELAY_MS = 400;
const format = FORMATS['5-200k'];

/** Kills the run `delay` after the host begins its first write. Every eject makes it write again. */
async function killWhileWriting(folder: string, name: string, delay: number) {
  const round = ['--command', 'SAVE 30 B:SCRATCH', '--eject', 'B', '--insert', 'B=disk'];
  const args = ['run', '--b', 'disk', '--command', `SAVE 2 B:${name}`, ...new Array(200).fill(round).flat()];
  const child = spawn(process.execPath, [...A5120, ...args], {
    cwd: folder,
    env: { ...process.env, npm_package_json: '' },
  });
  let errors = '';
  child.stderr.on('data', (text) => {
    errors += text;
  });
  const watcher = fs.watch(folder).once('change', () => setTimeout(() => child.kill('SIGKILL'), delay));
  const [, signal] = await once(child, 'close');
  watcher.close();
  expect([signal, errors]).toEqual(['SIGKILL', '']);
}

/** The versions since `lastId` are whole, and the oldest, which has the `first` files, can be restored and undone. */
function checkHistory(path: string, first: object, lastId: number): number {
  const disk = Disk.open(path, { onWarning: ({ en }) => expect.unreachable(en) });
  expect([disk.lockedBecause, disk.warnings]).toEqual([null, []]);
  const present = contents(disk.medium, format);
  const versions = disk.versions();
  for (const { id } of versions.filter(({ id }) => id > lastId)) {
    expect(readDirectory(disk.restoredMedium(id), format).problems).toEqual([]);
  }
  const oldest = versions.at(-1).id;
  const isChanged = !sameSectors(disk.restoredMedium(oldest), disk.medium);
  disk.replace(disk.restoredMedium(oldest), 'restore');
  expect(contents(readImage(path).medium, format)).toMatchObject(first);
  if (isChanged) disk.replace(disk.restoredMedium(disk.versions()[1].id), 'restore');
  expect([disk.close(), contents(readImage(path).medium, format)]).toEqual([null, present]);
  return disk.versions()[0].id;
}

it.each(IMAGES)(
  `${KILLS_EACH} kills leave a %s image whole, and its history too (%i)`,
  { timeout: KILLS_EACH * HANG_MS_EACH_KILL },
  async (container, seed) => {
    const folder = scratchFolder();
    const path = join(folder, 'disk');
    const original = encodeImage(diskWith(format.id, { 'A.DAT': noise(20_000), 'B.DAT': noise(50_000, 2) }), container);
    fs.writeFileSync(path, original);
    let earlier = contents(readImage(path).medium, format);
    const first = earlier;
    let lastId = 0;
    for (const [kill, chance] of noise(KILLS_EACH, original.length + seed).entries()) {
      // Every other kill comes within a few milliseconds, to hit the write itself.
      await killWhileWriting(folder, `F${kill}`, (chance / 256) * (kill % 2 ? LONGEST_DELAY_MS : 4));
      const { medium } = readImage(path);
      const { SCRATCH, ...files } = contents(medium, format);
      expect(readDirectory(medium, format).problems).toEqual([]);
      expect(files).toMatchObject(earlier);
      earlier = files;
      lastId = checkHistory(path, first, lastId);
    }
    expect(Object.keys(earlier).length).toBeGreaterThan(2);
    expect(digest(fs.readFileSync(`${path}.bak`))).toBe(digest(original));
  },
);
