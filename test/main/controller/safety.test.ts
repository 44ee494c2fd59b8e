/** Ways to lose work, each tried through the commands that the window sends. */
import { readFileSync, writeFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { imageWith, namesIn } from '../../support/images';
import { PRETENDERS } from '../../support/programs';
import { eventually, openAtPrompt, openWorkstation } from '../../support/workstation';

const B = { drive: 1 };
const PRESENT = { clock: Number.MAX_SAFE_INTEGER };

async function withDiskInB(files = { 'KEEP.TXT': 'keep me\x1a' }) {
  const rig = await openAtPrompt();
  const path = imageWith(rig.path('work.img'), files);
  await rig.choosing(path, 'drive.insert', B);
  await rig.command('DIR B:');
  return { rig, path };
}

/** Leaves text in memory alone: PIP has it in its buffer until ^Z. */
async function startNote(rig) {
  await rig.send('keyboard.paste', { text: 'PIP B:NOTE.TXT=CON:\rnot saved yet' });
  await rig.waitFor(/not saved yet$/);
}

async function expectNoteToBeSaved(rig, path) {
  await rig.waitFor(/not saved yet$/);
  await rig.send('keyboard.type', { text: '\x1a' });
  await rig.command('TYPE B:NOTE.TXT');
  expect(rig.screen()).toMatch(/TYPE B:NOTE.TXT\nnot saved yet/);
  await rig.workstation.close();
  expect(namesIn(path)).toEqual(['KEEP.TXT', 'NOTE.TXT']);
}

describe('the queue', () => {
  it('does commands that were sent together in their order, and says what mode they leave', async () => {
    const rig = await openAtPrompt();
    const mode = () => rig.state('machine').mode;
    await Promise.all([false, true].map((on) => rig.send('machine.power', { on })));
    expect(mode()).toBe('live');
    await rig.command('DIR');
    await rig.send('debug.pause');
    expect(mode()).toBe('held');
    await rig.send('debug.stepBack');
    expect(mode()).toBe('rewound');
    await Promise.all([true, false, true, false].map((on) => rig.send('machine.power', { on })));
    expect(mode()).toBe('off');
  });

  it('lets keys through while an image is being written', async () => {
    const { rig, path } = await withDiskInB();
    const resume = rig.stores[0].stall();
    await rig.command('SAVE 1 B:X.COM');
    const waiting = [rig.send('drive.eject', B), rig.send('machine.reset')];
    await rig.waitFor(/^CP\/A.*\n+A>$/);
    await rig.command('DIR');
    expect(namesIn(path)).toEqual(['KEEP.TXT']);
    resume();
    await Promise.all(waiting);
    expect(namesIn(path)).toEqual(['KEEP.TXT', 'X.COM']);
  });

  it('shows a drive as empty only when the image of its disk is complete', async () => {
    const { rig, path } = await withDiskInB();
    const resume = rig.stores[0].stall();
    await rig.command('SAVE 1 B:X.COM');
    const ejected = rig.send('drive.eject', B);
    await rig.command('DIR');
    expect(rig.disk(1)).toMatchObject({ path });
    resume();
    await ejected;
    expect(rig.disk(1)).toBeNull();
    expect(namesIn(path)).toEqual(['KEEP.TXT', 'X.COM']);
  });

  it('keeps the disks, without their files, if the store dies', async () => {
    const { rig } = await withDiskInB();
    rig.stores[0].stall();
    await rig.command('SAVE 1 B:X.COM');
    await rig.stores[0].crash(new Error('out of memory'));
    await eventually(() => expect(rig.disk(1)).toMatchObject({ path: null, unsaved: true }));
    await rig.workstation.close();
    expect(namesIn(rig.path('disks', 'work.hfe'))).toEqual(['KEEP.TXT', 'X.COM']);
  });
});

it.each(Object.entries(PRETENDERS))('no file is put under a program that shows B> and %s', async (_, program) => {
  const { rig, path } = await withDiskInB({ 'FAKE.COM': program });
  writeFileSync(rig.path('host.bin'), Buffer.alloc(3000, 7));
  await rig.send('keyboard.paste', { text: 'B:FAKE\r' });
  await rig.waitFor(/\nB>$/);
  const screen = rig.screen();
  await expect(rig.choosing(rig.path('host.bin'), 'files.put', B)).rejects.toThrow('a program may be using it');
  expect(rig.screen()).toBe(screen);

  await rig.send('keyboard.press', { key: 'ET1' });
  await rig.waitFor(/A>$/);
  await rig.choosing(rig.path('host.bin'), 'files.put', B);
  expect(await rig.send('files.list', B)).toMatchObject({
    entries: [{ name: 'FAKE.COM' }, { name: 'HOST.BIN', bytes: 3000 }, { name: 'OPEN.DAT', bytes: 21 * 128 }],
    problems: [],
  });
  expect(namesIn(path)).toHaveLength(3);
});

describe('going on from the past', () => {
  async function beforeAnErase() {
    const { rig, path } = await withDiskInB();
    const clock = await rig.clock();
    await rig.command('ERA B:KEEP.TXT');
    await rig.command('SAVE 1 B:NEWER.COM');
    return { rig, path, rewind: () => rig.send('debug.rewind', { clock: clock - 1 }) };
  }

  it.each([
    ['debug.resume', {}],
    ['debug.step', { kind: 'over' }],
    ['debug.write', { address: 0x4000, bytes: [1] }],
    ['keyboard.type', { text: '\r' }],
    ['drive.eject', { drive: 2 }],
  ])('by %s brings an erased file back into the image, and keeps the newer one', async (type, fields) => {
    const { rig, path, rewind } = await beforeAnErase();
    await rewind();
    await rig.send(type, fields);
    expect([rig.disk(1).path, rig.notices()]).toEqual([path, [expect.stringContaining('Earlier versions')]]);
    await rig.workstation.close();
    expect(namesIn(path)).toEqual(['KEEP.TXT']);

    const next = await openWorkstation({ data: rig.data });
    await next.waitFor(/A>$/);
    const { id, added } = (await next.send('versions.list', B)).find(({ added }) => added[0]?.name === 'NEWER.COM');
    await next.send('versions.restore', { ...B, version: id, files: added });
    expect(namesIn(path)).toEqual(['KEEP.TXT', 'NEWER.COM']);
  });

  it('finds the file of a disk that has since gone to another drive', async () => {
    const { rig, path, rewind } = await beforeAnErase();
    const other = imageWith(rig.path('other.img'), { 'OTHER.TXT': 'x' });
    await rig.choosing(other, 'drive.insert', B);
    await rig.send('drive.eject', B);
    await rig.choosing(other, 'drive.insert', B);
    await rig.choosing(path, 'drive.insert', { drive: 2 });
    await rewind();
    await rig.send('debug.resume');
    expect([rig.disk(1).path, rig.disk(2)]).toEqual([path, null]);
    await rig.command('SAVE 1 B:AFTER.COM');
    await rig.workstation.close();
    expect([namesIn(path), namesIn(other)]).toEqual([['AFTER.COM', 'KEEP.TXT'], ['OTHER.TXT']]);
  });

  it.each([
    ['is protected', (rig) => rig.send('drive.protect', { ...B, on: true })],
    [
      'was changed outside',
      async (rig, path) => {
        await rig.send('drive.eject', B);
        writeFileSync(path, readFileSync(imageWith(rig.path('theirs.img'), { 'THEIRS.TXT': 'x' })));
      },
    ],
  ])('leaves a file alone that %s, and the disk without one is marked and saved', async (_, change) => {
    const { rig, path, rewind } = await beforeAnErase();
    await change(rig, path);
    await rewind();
    await rig.send('debug.resume');
    expect(rig.disk(1)).toMatchObject({ path: null, unsaved: true, writeProtected: false });
    const [{ en }] = await rig.workstation.close();
    expect(namesIn(path)).not.toContain('KEEP.TXT');
    expect(namesIn(/saved as (.*\.hfe)/.exec(en)[1])).toEqual(['KEEP.TXT']);
  });

  it('leaves the file alone if its newer contents cannot be kept', async () => {
    const rig = await openAtPrompt();
    writeFileSync(rig.path('history'), 'a file where the folder should be');
    await rig.command('DIR');
    const [clock, { path }] = [await rig.clock(), rig.disk(0)];
    await rig.command('SAVE 1 NEWER.COM');
    await rig.send('debug.rewind', { clock });
    await rig.send('debug.resume');
    expect([rig.disk(0).path, namesIn(path).includes('NEWER.COM')]).toEqual([null, true]);
  });

  it('is not what saving, protecting or quitting does', async () => {
    const { rig, rewind } = await beforeAnErase();
    await rewind();
    const { latest } = await rig.send('debug.status');
    await rig.choosing(rig.path('copy.img'), 'drive.saveAs', B);
    rig.willChoose(rig.path('earlier.hfe'));
    await rig.act('Save the earlier disk too…');
    await rig.send('drive.protect', { ...B, on: true });
    expect([rig.state('machine').mode, (await rig.send('debug.status')).latest]).toEqual(['rewound', latest]);

    await rig.send('debug.rewind', PRESENT);
    await rig.send('debug.resume');
    expect(rig.screen()).toContain('SAVE 1 B:NEWER.COM');
    expect(rig.threads[0].inner.machine.drives[1].writeProtected).toBe(true);
    await rig.send('drive.protect', { ...B, on: false });
    await rewind();
    expect(await rig.workstation.close()).toEqual([]);
    expect(['copy.img', 'earlier.hfe'].map((name) => namesIn(rig.path(name)))).toEqual([['NEWER.COM'], ['KEEP.TXT']]);
  });
});

it('a disk that is protected for its wrecked directory is brought back as a whole', async () => {
  const { rig, path } = await withDiskInB();
  await rig.command('SAVE 1 B:X.COM');
  await rig.send('drive.eject', B);
  const wrecked = readFileSync(path);
  // All but the first entry is wiped, and that names a block behind a gap, as with a longer directory.
  wrecked.copyWithin(4096, 2048, 3072).fill(0xe5, 32, 4096).fill(4, 16, 17);
  writeFileSync(path, wrecked);
  await rig.choosing(path, 'drive.insert', B);
  expect(rig.disk(1).lockedBecause).not.toBeNull();

  const [{ id }] = await rig.send('versions.list', B);
  await rig.send('versions.restore', { ...B, version: id });
  expect([rig.disk(1).writeProtected, namesIn(path)]).toEqual([false, ['KEEP.TXT', 'X.COM']]);
});

it('a disk without a file is saved at eject, though nothing was written to it', async () => {
  const { rig } = await withDiskInB();
  await rig.choosing(rig.path('then.a5s'), 'snapshot.save');
  await rig.command('ERA B:KEEP.TXT');
  await rig.choosing(rig.path('then.a5s'), 'snapshot.open');
  await rig.send('drive.eject', B);
  expect(rig.notices()).toContainEqual(expect.stringContaining(rig.state('recent')[0].path));
  expect(namesIn(rig.state('recent')[0].path)).toEqual(['KEEP.TXT']);
});

describe('what was in memory', () => {
  const power = (rig, on) => rig.send('machine.power', { on });
  const WIPES = {
    'power-off': (rig) => power(rig, false),
    'power off and on': (rig) => power(rig, false).then(() => power(rig, true)),
    'two resets': (rig) => rig.send('machine.reset').then(() => rig.send('machine.reset')),
  };

  it.each(Object.entries(WIPES))('comes back by rewind after %s', async (_, wipe) => {
    const { rig, path } = await withDiskInB();
    await startNote(rig);
    const clock = await rig.clock();
    await wipe(rig);
    await rig.send('debug.rewind', { clock: clock - 1 });
    await rig.send('debug.resume');
    await expectNoteToBeSaved(rig, path);
  });

  it.each(
    Object.entries({
      ...WIPES,
      'a reset that fits other hardware': async (rig) => {
        await rig.send('settings.change', { changes: { ramK: 48, screen: '64x16' } });
        await rig.send('machine.reset');
        await rig.waitFor(/48K[\s\S]*A>$/);
      },
    }),
  )('comes back by Undo after %s', async (_, wipe) => {
    const { rig, path } = await withDiskInB();
    await startNote(rig);
    await wipe(rig);
    await rig.act('Undo');
    expect([rig.disk(0).label, rig.disk(1).path]).toEqual(['system.img', path]);
    await expectNoteToBeSaved(rig, path);
  });

  it('is not lost to Undo either, and a look at the past leaves the machine off', async () => {
    const { rig, path } = await withDiskInB();
    await power(rig, false);
    await rig.send('debug.rewind', { clock: 0 });
    await rig.send('debug.rewind', PRESENT);
    expect(rig.state('machine')).toMatchObject({ mode: 'off', canUndo: true });
    await power(rig, true);
    await startNote(rig);
    await rig.send('machine.undo');
    await rig.waitFor(/KEEP +TXT\nA>$/);
    await rig.send('machine.undo');
    expect(rig.disk(1).path).toBe(path);
    await expectNoteToBeSaved(rig, path);
  });

  it.each([
    ['at work', async () => {}],
    ['switched off', WIPES['power-off']],
    ['rewound', (rig) => rig.send('debug.rewind', { clock: 0 })],
  ])('is offered at every start after a quit %s, until it is taken', async (_, before) => {
    const { rig, path } = await withDiskInB();
    await rig.command('SAVE 1 B:GONE.COM');
    await rig.command('ERA B:GONE.COM');
    await startNote(rig);
    await before(rig);
    expect(await rig.workstation.close()).toEqual([]);
    await (await openWorkstation({ data: rig.data })).workstation.close();

    const next = await openWorkstation({ data: rig.data });
    await next.act('Continue');
    expect([next.disk(1).path, next.notices(), next.state('lastSession')]).toEqual([path, [], null]);
    await expectNoteToBeSaved(next, path);
  });

  it('goes on without a file that has changed since the quit', async () => {
    const { rig, path } = await withDiskInB();
    await rig.workstation.close();
    const theirs = readFileSync(imageWith(rig.path('theirs.img'), { 'THEIRS.TXT': 'x' }));
    writeFileSync(path, theirs);
    const next = await openWorkstation({ data: rig.data });
    await next.act('Continue');
    await next.command('SAVE 1 B:X.COM');
    expect(next.disk(1).path).toBe(null);
    await next.workstation.close();
    expect(readFileSync(path).equals(theirs)).toBe(true);
  });

  it('from a damaged or newer file is refused, and a newer one is left alone', async () => {
    const { rig } = await withDiskInB();
    await rig.workstation.close();
    writeFileSync(rig.path('session.a5s'), readFileSync(rig.path('session.a5s')).subarray(0, 900));
    const next = await openWorkstation({ data: rig.data });
    await expect(next.send('machine.continue')).rejects.toThrow(/session\.a5s: The snapshot is damaged/);
    await next.workstation.close();

    writeFileSync(rig.path('session.json'), '{"version":2}');
    const last = await openWorkstation({ data: rig.data });
    await last.command('DIR');
    await last.workstation.close();
    expect([last.state('lastSession'), readFileSync(rig.path('session.json'), 'utf8')]).toEqual([
      null,
      '{"version":2}',
    ]);
  });
});
