import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { HELLO, libraryOf, writeTree, zipOf } from '../../support/archives';
import { imageWith, namesIn } from '../../support/images';
import { scratchFolder } from '../../support/scratch';
import { openWorkstation } from '../../support/workstation';

const hostFile = (name, content) => join(writeTree(scratchFolder(), { [name]: content }), name);
const namesInDrive = (rig, drive) => namesIn(rig.disk(drive).path);
const drop = (rig, drive, ...paths) =>
  rig.send(drive === null ? 'drive.dropAnywhere' : 'drive.drop', {
    drive,
    tickets: rig.workstation.tickets.issue(paths),
  });

it('a program that is dropped on the screen offers to run, but only at the prompt', async () => {
  const rig = await openWorkstation();
  await rig.waitFor(/A>$/);
  await drop(rig, null, hostFile('hello.com', HELLO), hostFile('data.txt', ''));
  expect(namesInDrive(rig, 1)).toEqual(['DATA.TXT', 'HELLO.COM']);
  await rig.act('Run HELLO');
  await rig.waitFor(/It runs\n+B>$/);

  await drop(rig, 1, hostFile('again.com', HELLO));
  await rig.send('machine.power', { on: false });
  await expect(rig.act('Run AGAIN')).rejects.toThrow('only at the prompt');

  await drop(rig, 1, hostFile('x.lbr', libraryOf({ MEMBER: '' })));
  expect(namesInDrive(rig, 1)).toEqual(['AGAIN.COM', 'DATA.TXT', 'HELLO.COM', 'X.LBR']);
  await rig.act('Unpack it onto a new disk');
  expect(namesInDrive(rig, 1)).toEqual(['MEMBER']);

  await drop(rig, 1, writeTree(scratchFolder(), { 'sub/deep': '' }));
  expect(namesInDrive(rig, 1)).toEqual(['DEEP']);

  const image = (name) => readFileSync(imageWith(join(scratchFolder(), 'x.imd'), { [name]: '' }));
  const zip = hostFile('set.zip', zipOf({ '1.imd': image('ONE'), '2.imd': image('TWO'), 'READ.ME': '' }));
  await Promise.all([rig.choosing(zip, 'drive.insert', { drive: 2 }), rig.answer('2.imd')]);
  expect(namesInDrive(rig, 2)).toEqual(['TWO']);
});

it('a zip that is named at the start fills the free drives, and offers its other disks', async () => {
  const zip = hostFile('big.zip', zipOf(Object.fromEntries([1, 2, 3].map((n) => [`${n}/F${n}`, 'x'.repeat(150_000)]))));
  const drives = ['auto', 'K5600.10', 'K5600.10', 'none'];
  const rig = await openWorkstation({ images: [zip], settings: { drives } });
  expect([rig.disk(0).label, namesInDrive(rig, 1), namesInDrive(rig, 2)]).toEqual(['system.img', ['F1'], ['F2']]);
  await Promise.all([rig.act('Another of its disks…'), rig.answer('big-3.img')]);
  expect(namesInDrive(rig, 1)).toEqual(['F3']);

  // A disk that is as it was made is used again, and one that was changed is left alone.
  await rig.send('machine.power', { on: false });
  await rig.send('files.delete', { drive: 2, files: [{ user: 0, name: 'F2' }] });
  for (const drive of [1, 2]) await rig.send('drive.eject', { drive });
  await rig.workstation.openImages([zip]);
  expect([rig.disk(1).label, rig.disk(2).label]).toEqual(['big.img', 'big-2.2.img']);
});
