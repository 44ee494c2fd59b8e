import { readFileSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { imageWith, namesIn } from '../../support/images';
import { eventually, openAtPrompt, openWorkstation } from '../../support/workstation';

const B = { drive: 1 };

/** A snapshot has been taken with first.img in B. */
async function withSnapshot(settings = {}) {
  const rig = await openAtPrompt({ settings });
  const [image, snapshot] = [imageWith(rig.path('first.img'), { 'FIRST.TXT': 'one' }), rig.path('taken.a5s')];
  await rig.choosing(image, 'drive.insert', B);
  await rig.command('DIR B:');
  await rig.choosing(snapshot, 'snapshot.save');
  return { rig, image, snapshot };
}

test('a snapshot leaves unchanged disks with their files', async () => {
  const { rig, image, snapshot } = await withSnapshot();
  const screen = rig.screen();
  await rig.command('DIR');
  await rig.choosing(snapshot, 'snapshot.open');
  await eventually(() => expect(rig.screen()).toBe(screen));
  await rig.command('SAVE 1 B:LATER.COM');
  await rig.workstation.close();
  expect(namesIn(image)).toEqual(['FIRST.TXT', 'LATER.COM']);
});

test.each([
  ['newer', (rig, image) => rig.command('SAVE 1 B:NEWER.COM').then(() => image), ['FIRST.TXT', 'NEWER.COM']],
  [
    'different',
    async (rig) => {
      const other = imageWith(rig.path('other.img'), { 'OTHER.TXT': 'two' });
      return (await rig.choosing(other, 'drive.insert', B)) && other;
    },
    ['OTHER.TXT'],
  ],
  ['protected', (rig, image) => rig.send('drive.protect', { ...B, on: true }).then(() => image), ['FIRST.TXT']],
])('a snapshot never writes over a %s image', async (_, change, names) => {
  const { rig, image, snapshot } = await withSnapshot();
  const inDrive = await change(rig, image);
  await rig.choosing(snapshot, 'snapshot.open');
  expect(rig.disk(1).path).toBeNull();
  const before = readFileSync(inDrive);
  await rig.command('SAVE 1 B:LATER.COM');
  expect((await rig.send('files.list', B)).entries.map(({ name }) => name)).toEqual(['FIRST.TXT', 'LATER.COM']);
  await rig.workstation.close();
  expect([readFileSync(inDrive).equals(before), namesIn(inDrive)]).toEqual([true, names]);
});

test('a snapshot brings its hardware and disks to another workstation, where a damaged one changes nothing', async () => {
  const { snapshot } = await withSnapshot({ screen: '64x16' });
  const rig = await openAtPrompt();
  await rig.waitFor(/A>$/);
  writeFileSync(rig.path('cut.a5s'), readFileSync(snapshot).subarray(0, 5000));
  await expect(rig.choosing(rig.path('cut.a5s'), 'snapshot.open')).rejects.toThrow(/cut\.a5s: The snapshot is damaged/);
  expect(rig.state('machine').config.screen).toBe('80x24');

  await rig.send('debug.pause');
  await rig.choosing(snapshot, 'snapshot.open');
  expect(rig.state('machine')).toMatchObject({ paused: true, config: { screen: '64x16' } });
  await rig.send('debug.resume');
  await rig.command('TYPE B:FIRST.TXT');
  expect(rig.screen()).toMatch(/\none\n/);
});

test('the symbols are there from the start, and again after the worker has died', async () => {
  const rig = await openWorkstation();
  const modules = async () => (await rig.send('debug.status')).modules.map(({ name }) => name);
  await rig.waitFor(/A>$/);
  expect(await modules()).toEqual(['BDOS', 'CCP', 'BIOS']);
  await rig.threads[0].crash(new Error('test'));
  await eventually(() => rig.act('Switch on'));
  await eventually(async () => expect(await modules()).toEqual(['BDOS', 'CCP', 'BIOS']));
});

test.each(['em256', 'none'])('with memory card %s, a routine of the BIOS is called by its name', async (memoryCard) => {
  const rig = await openWorkstation({ settings: { memoryCard } });
  await rig.waitFor(/A>$/);
  const call = async (text, fields = {}) =>
    rig.send('debug.call', { address: await rig.send('debug.evaluate', { cpu: 0, text }), ...fields });
  await call('bios.lststat');
  await eventually(async () => expect((await rig.send('debug.status')).lastCall.registers.af >> 8).toBe(0xff));
  if (memoryCard === 'em256') {
    await expect(call('bios.listtocrt', { expression: 'bios.listtocrt' })).rejects.toThrow('lies in a bank');
  }
  await rig.command('DIR');
  expect(rig.screen()).toContain('PIP');
});
