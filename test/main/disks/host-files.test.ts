import * as fs from 'node:fs';
import { basename, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { editEntry, readDirectory } from '../../../emulator/disk/file-system';
import { FORMATS } from '../../../emulator/disk/formats';
import { Volume } from '../../../emulator/disk/volume';
import { type ExportOptions, exportFiles, importFiles } from '../../../main/disks/host-files';
import { ascii, diskWith } from '../../emulator/disk/support';
import { hasSymbolicLinks, scratchFolder } from '../../support/scratch';

const format = FORMATS['5-200k'];

/** Saves files with these 11-byte names, each of which holds its own number. */
function save(folder: string, rawNames: string[], options: ExportOptions = {}) {
  const volume = new Volume(
    diskWith('5-200k', Object.fromEntries(rawNames.map((_, i) => [`F${i}`, ascii(`${i}`)]))),
    format,
  );
  for (const [slot, name] of rawNames.entries())
    editEntry(volume, slot, (entry) => entry.set(ascii(name.padEnd(11)), 1));
  return exportFiles(volume.medium, format, readDirectory(volume.medium, format).files, folder, options);
}
const folderContents = (folder: string) =>
  Object.fromEntries(fs.readdirSync(folder).map((name) => [name, fs.readFileSync(join(folder, name), 'utf8')]));

describe('saving files', () => {
  it('keeps every name inside the folder, and no file over another', () => {
    const parent = scratchFolder();
    const { notes } = save(join(parent, 'out'), [
      'A/B     TXT',
      '..',
      'CON',
      '../../X',
      'A_B     TXT',
      'a_b     txt',
      '\x1b[31m',
    ]);
    expect(fs.readdirSync(parent)).toEqual(['out']);
    expect(folderContents(join(parent, 'out'))).toEqual({
      'A_B.TXT': '0',
      __: '1',
      _CON: '2',
      '_._.._X': '3',
      'A_B.2.TXT': '4',
      'a_b.3.txt': '5',
      '%1B[31m': '6',
    });
    expect(notes.map(({ en }) => en)).toContain('A/B.TXT was saved as A_B.TXT.');
  });

  it('writes nothing if a different file is in the way, unless told to keep both or to replace it', () => {
    const folder = scratchFolder();
    fs.writeFileSync(join(folder, 'B'), 'mine');
    expect(() => save(folder, ['A', 'B'])).toThrow('B: It exists already');
    expect(folderContents(folder)).toEqual({ B: 'mine' });
    save(folder, ['A', 'B'], { existing: 'keep-both' });
    expect(folderContents(folder)).toEqual({ A: '0', B: 'mine', 'B.2': '1' });
    save(folder, ['A', 'B'], { existing: 'replace' });
    expect(save(folder, ['A', 'B']).saved.map(({ path }) => basename(path))).toEqual(['A', 'B']);
  });

  it.runIf(hasSymbolicLinks())('does not follow a link out of the folder', () => {
    const [folder, outside] = [scratchFolder(), scratchFolder()];
    fs.writeFileSync(join(outside, 'target'), 'mine');
    fs.symlinkSync(join(outside, 'target'), join(folder, 'A'));
    save(folder, ['A'], { existing: 'replace' });
    expect([folderContents(folder), folderContents(outside)]).toEqual([{ A: '0' }, { target: 'mine' }]);
  });
});

describe('taking files', () => {
  it('reports shortened names', () => {
    const folder = scratchFolder();
    const names = ['A long name.text', 'a.com'];
    for (const name of names) fs.writeFileSync(join(folder, name), name);
    const { files, notes } = importFiles(
      names.map((name) => join(folder, name)),
      { user: 2 },
    );
    expect(files).toMatchObject([
      { user: 2, name: 'ALONGNAM.TEX' },
      { name: 'A.COM', bytes: ascii('a.com') },
    ]);
    expect(notes.map(({ en }) => en)).toEqual([expect.stringMatching(/becomes ALONGNAM.TEX/)]);
  });

  it('refuses two names that collide, a folder and a file that no disk holds', () => {
    const folder = scratchFolder();
    const [one, two, large] = ['chapter-one.txt', 'chapter-two.txt', 'large'].map((name) => join(folder, name));
    for (const path of [one, two, large]) fs.writeFileSync(path, '');
    fs.truncateSync(large, 3_000_000);
    expect(() => importFiles([one, two])).toThrow(
      /chapter-two.txt: .*collides with .*chapter-one.txt: both would be CHAPTER-.TXT/,
    );
    expect(() => importFiles([folder])).toThrow('It is a folder');
    expect(() => importFiles([large])).toThrow('larger than any disk');
  });
});
