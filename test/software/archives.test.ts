/** Every folder of two public archives goes onto disks in one step, as it is and zipped. */
import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { DEFAULT_CONFIG } from '../../emulator/config';
import { sameBytes } from '../../emulator/disk/bytes';
import { readFile } from '../../emulator/disk/file-system';
import { FORMATS } from '../../emulator/disk/formats';
import { decodeImage, encodeImage } from '../../emulator/disk/image';
import { collect } from '../../main/import/collect';
import { disksForDrive } from '../../main/import/for-drive';
import { a5120 } from '../support/cli';
import { scratchFolder } from '../support/scratch';
import { lacks, softwarePath } from '../support/software';

const ARCHIVES = ['cpm-dist', 'cpm_compilers'];
const isFolder = (path) => statSync(path).isDirectory();
const foldersOf = (archive) =>
  readdirSync(softwarePath(archive))
    .map((name) => `${archive}/${name}`)
    .filter((folder) => !folder.endsWith('/.git') && isFolder(softwarePath(folder)));

function contentsOf(folder) {
  const names = readdirSync(folder, { recursive: true }).filter((name) => !isFolder(join(folder, name)));
  return Object.fromEntries(names.map((name) => [`${basename(folder)}/${name}`, readFileSync(join(folder, name))]));
}

function zipped(folder) {
  const zip = join(scratchFolder(), 'download.zip');
  writeFileSync(zip, zipSync(contentsOf(folder), { level: 1 }));
  return zip;
}

/** What the images of the disks hold, as they read without any hint. */
async function filesOnDisks(path) {
  const collection = collect([path]);
  const { disks, notes, format } = await disksForDrive(path, collection, DEFAULT_CONFIG, 1);
  expect(collection.images).toEqual([]);
  expect(notes.filter(({ en }) => /damaged|copied as it is/.test(en))).toEqual([]);
  return disks.flatMap((disk) => {
    const { medium, formats, readOnly } = decodeImage(encodeImage(disk.medium, 'raw'));
    expect({ formats, readOnly }).toEqual({ formats: [format], readOnly: undefined });
    return disk.files.map((file) => ({ ...file, bytes: readFile(medium, FORMATS[format], file) }));
  });
}

describe.skipIf(lacks(...ARCHIVES))('the public archives', () => {
  it.each(lacks(...ARCHIVES) ? ['none'] : ARCHIVES.flatMap(foldersOf))('%s arrives whole', async (name) => {
    const folder = softwarePath(name);
    const wanted = Object.entries(contentsOf(folder)).filter(([path]) => !/\.pdf$|\/\./i.test(path));
    for (const source of [folder, zipped(folder)]) {
      const files = await filesOnDisks(source);
      const isOnDisk = ([path, bytes]) =>
        files.some((file) => basename(file.path) === basename(path) && sameBytes(file.bytes, bytes));
      expect(wanted.filter((file) => !isOnDisk(file)).map(([path]) => path)).toEqual([]);
    }
  });

  it.each([
    ['cpm_compilers/borland turbo pascal v3', 'TURBO', 'Include error messages'],
    ['cpm_compilers/Microsoft BASIC-80 v521', 'MBASIC', 'Bytes free'],
    ['cpm_compilers/small-c v12', 'CC', 'Small-C'],
  ])('%s runs from its zip', (name, command, words) => {
    const steps = ['--command', 'B:', '--type', `${command}\\r`, '--wait', words, '--timeout', '60'];
    const { status, stdout } = a5120(['run', '--b', zipped(softwarePath(name)), ...steps]);
    expect([status, stdout]).toEqual([0, expect.stringContaining(words)]);
  });
});
