/** `a5120 run` is killed while the guest writes, again and again, and each time the image must be sound. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { readDirectory } from '../../emulator/disk/file-system';
import { FORMATS } from '../../emulator/disk/formats';
import { encodeImage } from '../../emulator/disk/image';
import { readImage } from '../../main/disks/image-file';
import { contents, digest, diskWith, noise } from '../emulator/disk/support';
import { A5120 } from '../support/cli';
import { scratchFolder } from '../support/scratch';

const KILLS_EACH = 20;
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

it.each(['raw', 'hfe', 'imd', 'dmk', 'dsk'] as const)(
  `${KILLS_EACH} kills leave a %s image whole`,
  async (container) => {
    const folder = scratchFolder();
    const path = join(folder, 'disk');
    const original = encodeImage(diskWith(format.id, { 'A.DAT': noise(20_000), 'B.DAT': noise(50_000, 2) }), container);
    fs.writeFileSync(path, original);
    let earlier = contents(readImage(path).medium, format);
    for (const [kill, chance] of noise(KILLS_EACH, original.length).entries()) {
      // Every other kill comes within a few milliseconds, to hit the write itself.
      await killWhileWriting(folder, `F${kill}`, (chance / 256) * (kill % 2 ? LONGEST_DELAY_MS : 4));
      const { medium } = readImage(path);
      const { SCRATCH, ...files } = contents(medium, format);
      expect(readDirectory(medium, format).problems).toEqual([]);
      expect(files).toMatchObject(earlier);
      earlier = files;
    }
    expect(Object.keys(earlier).length).toBeGreaterThan(2);
    expect(digest(fs.readFileSync(`${path}.bak`))).toBe(digest(original));
  },
);
