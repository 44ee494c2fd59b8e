import { chmodSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { imageWith } from '../../support/images';
import { eventually, openWorkstation } from '../../support/workstation';

const [A, B] = [{ drive: 0 }, { drive: 1 }];
const shows = (rig, words) => rig.notices().some((text) => text.includes(words));

/** The notice is there before `remedy`, and gone after it. */
async function expectEnded(rig, words, remedy) {
  await eventually(() => expect(rig.notices()).toContainEqual(expect.stringContaining(words)));
  await remedy();
  expect(rig.notices()).not.toContainEqual(expect.stringContaining(words));
}

describe('a notice goes with its cause:', () => {
  it('that no disk boots, with a boot disk, a snapshot, undo or the power', async () => {
    const rig = await openWorkstation();
    await rig.waitFor(/A>$/);
    await rig.send('drive.eject', A);
    await rig.choosing(rig.path('prompt.a5s'), 'snapshot.save');
    const data = imageWith(rig.path('data.img'));
    for (const remedy of [
      () => rig.choosing(rig.path('prompt.a5s'), 'snapshot.open'),
      () => rig.send('machine.undo'),
      () => rig.send('drive.insertSystem', B).then(() => rig.waitFor(/[AB]>$/)),
      () => rig.send('machine.power', { on: false }),
    ]) {
      await rig.send('drive.eject', B);
      await rig.send('machine.reset');
      await rig.choosing(data, 'drive.insert', B);
      await expectEnded(rig, 'No drive holds', remedy);
    }
  });

  it('what is said of a disk, when it comes or leaves', async () => {
    const rig = await openWorkstation();
    chmodSync(imageWith(rig.path('only.img')), 0o444);
    await rig.choosing(rig.path('only.img'), 'drive.insert', B);
    await expectEnded(rig, 'read-only', () => rig.send('drive.eject', B));

    const images = ['1', '2', '3'].map((name) => imageWith(rig.path(`${name}.img`)));
    await rig.workstation.openImages(images);
    await expectEnded(rig, 'No drive is free', () => rig.choosing(images[2], 'drive.insert', B));

    await rig.workstation.close();
    rmSync(images[2]);
    const next = await openWorkstation({ data: rig.data });
    await expectEnded(next, 'No such file', () => next.choosing(images[0], 'drive.insert', B));
  });

  it('a failure, when the same works', async () => {
    const rig = await openWorkstation();
    const insert = (path, drive) => {
      rig.willChoose(...(path ? [path] : []));
      return rig.workstation.perform({ type: 'drive.insert', drive });
    };
    await insert(rig.path('none.img'), 1);
    await insert(imageWith(rig.path('other.img')), 2);
    await insert(null, 1);
    await expectEnded(rig, 'none.img', () => insert(imageWith(rig.path('good.img')), 1));

    rmSync(rig.path('settings.json'));
    mkdirSync(rig.path('settings.json'));
    await rig.send('settings.change', { changes: { pane: 'files' } });
    expect(shows(rig, 'could not be saved')).toBe(true);
    rmSync(rig.path('settings.json'), { recursive: true });
    await expectEnded(rig, 'could not be saved', () => rig.send('settings.change', { changes: { pane: null } }));
  });

  it('a missing PROM and a dead emulator, at the next good start', async () => {
    const rig = await openWorkstation();
    writeFileSync(rig.path('my.rom'), Uint8Array.of(0x76));
    await rig.choosing(rig.path('my.rom'), 'settings.chooseProm');
    rmSync(rig.path('my.rom'));
    await rig.send('machine.reset');
    await expectEnded(rig, 'built-in PROM', () => rig.send('settings.useOwnProm'));

    await rig.threads[0].crash(new Error('out of memory'));
    await expectEnded(rig, 'in its memory is lost', () => rig.send('machine.power', { on: true }));
    expect(rig.notices()).toEqual([]);
  });
});
