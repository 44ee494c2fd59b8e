import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { editEntry } from '../../../emulator/disk/file-system';
import { Volume } from '../../../emulator/disk/volume';
import { saveImage } from '../../../main/disks/image-file';
import { dataOf, diskOf, entry, format, GONE } from '../../emulator/disk/damage';
import { digest } from '../../emulator/disk/support';
import { openAtPrompt } from '../../support/workstation';

const B = { drive: 1 };

async function withDiskInB(medium) {
  const rig = await openAtPrompt();
  saveImage(rig.path('work.imd'), medium);
  await rig.choosing(rig.path('work.imd'), 'drive.insert', B);
  await rig.waitFor(/A>$/);
  return rig;
}

it('saves a deleted file from a protected disk, and undeletes it where the guest sees it', async () => {
  const rig = await withDiskInB(diskOf([entry(GONE, 'OLD.DAT', [2, 3])]));
  const files = await rig.send('deleted.list', B);
  await rig.send('drive.protect', { ...B, on: true });
  await expect(rig.send('deleted.undelete', { ...B, files })).rejects.toThrow('write-protected');
  await rig.choosing(rig.path('out'), 'deleted.get', { ...B, files });
  expect(digest(readFileSync(rig.path('out', 'OLD.DAT')))).toBe(digest(dataOf([2, 3])));

  await rig.send('drive.protect', { ...B, on: false });
  await rig.command('DIR B:');
  await rig.send('deleted.undelete', { ...B, files });
  await rig.command('SAVE 4 B:NEW.COM');
  await rig.command('DIR B:');
  expect(rig.screen()).toMatch(/OLD +DAT/);
  expect((await rig.send('disk.check', B)).findings).toEqual([]);
});

it('repairs a disk that is too damaged to be recognised once its format is stated, and undoes that', async () => {
  const volume = new Volume(diskOf(['A', 'B', 'C'].map((name, i) => entry(0, name, [2 + i, 222]))), format);
  editEntry(volume, format.directoryEntries - 1, (label) => label.fill(GONE));
  const rig = await withDiskInB(volume.medium);
  const stated = { ...B, format: format.id };
  await expect(rig.send('disk.check', B)).rejects.toThrow('no CP/M directory');
  expect((await rig.send('disk.map', B)).format).toBe(null);
  const { findings, undo } = await rig.send('disk.repair', stated);
  expect(findings.map(({ kind }) => kind)).toEqual(new Array(3).fill('block out of range'));
  expect((await rig.send('files.list', B)).problems).toEqual([]);
  await rig.send('versions.restore', { ...B, version: undo });
  expect((await rig.send('disk.check', stated)).findings).toEqual(findings);
});
