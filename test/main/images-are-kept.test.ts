/** Consent to overwrite a file, by --force or in a dialog, does not reach as far as a disk image. */
import { readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { a5120 } from '../support/cli';
import { imageWith } from '../support/images';
import { scratchFolder } from '../support/scratch';
import { eventually, openAtPrompt } from '../support/workstation';

const REFUSAL = /It is a disk image, and is never replaced by another kind of file/;

/** Each makes an image in the folder, and gives its name. */
const IMAGES = {
  'an image under any name': (folder) => imageWith(join(folder, 'ONLY.DAT'), { 'A.TXT': 'irreplaceable' }),
  'a damaged image': (folder) => {
    const path = join(folder, 'ONLY.IMD');
    writeFileSync(path, 'IMD 1.18: cut short');
    return path;
  },
  'a link to a damaged image': (folder) => {
    symlinkSync(IMAGES['a damaged image'](folder), join(folder, 'LINK.PDF'));
    return join(folder, 'LINK.PDF');
  },
};

describe.each(Object.entries(IMAGES))('%s', (_, make) => {
  it('outlives --force', () => {
    const cwd = scratchFolder();
    const path = make(cwd);
    const before = readFileSync(path);
    writeFileSync(join(cwd, 'letter.txt'), 'Dear collector\n');
    imageWith(join(cwd, 'source.img'), { [path.slice(cwd.length + 1)]: 'a guest file of that name' });
    for (const args of [
      ['run', '--command', 'PRTDEMO', '--pdf', path],
      ['print', 'letter.txt', '--out', path],
      ['disk', 'get', 'source.img', '*', '--to', '.'],
    ]) {
      const { status, stderr } = a5120([...args, '--force'], { cwd });
      expect({ status, stderr }).toEqual({ status: 1, stderr: expect.stringMatching(REFUSAL) });
      expect(readFileSync(path).equals(before)).toBe(true);
    }
  });

  it('outlives the save dialogs', async () => {
    const rig = await openAtPrompt();
    const path = make(scratchFolder());
    const before = readFileSync(path);
    await rig.command('PIP LST:=README.TXT');
    const { id: job } = await eventually(() => rig.state('printJobs')[0] ?? expect.unreachable('no job'));
    for (const type of ['printer.savePdf', 'printer.saveText', 'snapshot.save']) {
      rig.willChoose(path);
      await expect(rig.send(type, { job })).rejects.toThrow(REFUSAL);
      expect(readFileSync(path).equals(before)).toBe(true);
    }
  });
});
