import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import { describe, expect, it } from 'vitest';
import { encodeImage } from '../../../emulator/disk/image';
import { loadBundle } from '../../../main/bundle';
import { imageWith, namesIn } from '../../support/images';
import { scratchFolder } from '../../support/scratch';
import { eventually, openWorkstation } from '../../support/workstation';

describe('starting', () => {
  it('shows the prompt from a personal system disk, and then has nothing more to say', async () => {
    const rig = await openWorkstation({ settings: { speed: 'unlimited' } });
    await rig.waitFor(/A>$/);
    expect(rig.disk(0)).toMatchObject({ path: rig.path('disks', 'system.img'), format: '5-780k' });
    expect(rig.state('drives').map(({ fitted }) => fitted)).toEqual([true, true, true, false]);
    expect(rig.notices()).toEqual([]);

    await eventually(() => expect(rig.state('lamps').drives).not.toContain(true));
    const events = [];
    rig.workstation.hub.connect(({ type }) => events.push(type));
    events.length = 0;
    await sleep(300);
    expect(events.filter((type) => type !== 'rate')).toEqual([]);
  });

  it('brings back settings, disks, their protection and what was written at the last moment', async () => {
    const first = await openWorkstation();
    first.willChoose(imageWith(first.path('work.img')));
    await first.send('drive.insert', { drive: 2 });
    await first.send('drive.protect', { drive: 2, on: true });
    await first.send('settings.change', { changes: { caseColour: 'orange' } });
    await first.command('SAVE 1 MINE.COM');
    expect(await first.workstation.close()).toEqual([]);

    const second = await openWorkstation({ data: first.data });
    expect(second.state('settings').caseColour).toBe('orange');
    expect(second.disk(2)).toMatchObject({ label: 'work.img', writeProtected: true });
    expect(namesIn(second.disk(0).path)).toContain('MINE.COM');
  });

  it('names a disk that has gone, and offers the system disk if none boots', async () => {
    const first = await openWorkstation();
    await first.workstation.close();
    rmSync(first.path('disks', 'system.img'));
    const rig = await openWorkstation({ data: first.data });
    expect(rig.notices()).toEqual([
      expect.stringContaining('system.img: No such file'),
      expect.stringContaining('No drive holds'),
    ]);
    expect(JSON.parse(readFileSync(rig.path('settings.json'), 'utf8')).disks[0]).toBe(null);
    await rig.act('Insert the system disk');
    await rig.waitFor(/A>$/);
  });

  it('puts named images in from B, or from A if the first one boots', async () => {
    const folder = scratchFolder();
    const [work, boot] = [imageWith(join(folder, 'work.img')), join(folder, 'boot.img')];
    writeFileSync(boot, encodeImage((await loadBundle()).systemDisk, 'raw'));
    const labels = async (images) => (await openWorkstation({ images })).state('drives').map(({ disk }) => disk?.label);
    expect(await labels([work])).toEqual(['system.img', 'work.img', undefined, undefined]);
    expect(await labels([boot, work])).toEqual(['boot.img', 'work.img', undefined, undefined]);
  });

  it('gives images opened later the empty drives, and asks when there is none', async () => {
    const rig = await openWorkstation();
    const images = ['1.img', '2.img', '3.img'].map((name) => imageWith(rig.path(name)));
    await rig.workstation.openImages([rig.disk(0).path, ...images]);
    expect([1, 2].map((drive) => rig.disk(drive).label)).toEqual(['1.img', '2.img']);
    await rig.act('Put it in B');
    expect(rig.disk(1).label).toBe('3.img');
  });

  it('tells of a damaged settings file, and follows the language of the system', async () => {
    const data = scratchFolder();
    writeFileSync(join(data, 'settings.json'), '{');
    const rig = await openWorkstation({ data, locale: 'de-AT' });
    expect(rig.notices()).toEqual([expect.stringContaining('settings file is damaged')]);
    expect(rig.state('language')).toBe('de');
    await rig.send('settings.change', { changes: { language: 'en' } });
    expect(rig.state('language')).toBe('en');
  });
});

describe('commands', () => {
  it('are refused unless they are known and well formed, and name no file that the user did not choose', async () => {
    const rig = await openWorkstation();
    const secret = imageWith(rig.path('secret.img'));
    const refused = [
      null,
      { type: 'constructor' },
      { type: 'fit', on: true },
      { type: 'drive.eject', drive: 4 },
      { type: 'settings.change', changes: { ramK: 640 } },
      { type: 'drive.insertRecent', drive: 1, path: secret },
      { type: 'drive.drop', drive: 1, tickets: [secret] },
    ];
    for (const command of refused) expect(await rig.workstation.execute(command)).toMatchObject({ ok: false });
    await rig.send('settings.change', { changes: { promFile: secret, recent: [{ path: secret }] } });
    expect([rig.state('settings').promFile, rig.state('recent').length, rig.disk(1)]).toEqual([null, 1, null]);
  });

  it('paste plain forms of typographic characters, and name those without a key', async () => {
    const rig = await openWorkstation();
    await rig.send('keyboard.paste', { text: '\r\n„Grüße“ – 5€' });
    await rig.waitFor(/A>\nA>"Gr}~e" - 5$/);
    expect(rig.notices()).toEqual([
      expect.stringContaining('brackets for umlauts'),
      expect.stringMatching(/leaves them out: €$/),
    ]);
  });
});

describe('the switches', () => {
  it('darken screen and lamps, keep the disks, and start afresh', async () => {
    const rig = await openWorkstation();
    await rig.command('DIR');
    await rig.send('machine.power', { on: false });
    expect([rig.state('machine').on, rig.screen(), rig.state('rate').hz]).toEqual([false, '', 0]);
    expect(rig.state('lamps').drives).not.toContain(true);
    await rig.send('keyboard.type', { text: 'lost' });
    await rig.send('machine.power', { on: true });
    await rig.waitFor(/^CP\/A.*\n+A>$/);
  });

  it('store what the guest wrote at reset', async () => {
    const rig = await openWorkstation();
    await rig.command('SAVE 1 X.COM');
    await rig.send('machine.reset');
    expect(namesIn(rig.disk(0).path)).toContain('X.COM');
  });

  it('fit new hardware at the next reset, with a system disk that boots on it', async () => {
    const rig = await openWorkstation();
    rig.willChoose(imageWith(rig.path('work.img')));
    await rig.send('drive.insert', { drive: 1 });
    const drives = ['auto', 'MF3200', 'none', 'auto'];
    await rig.send('settings.change', { changes: { ramK: 48, screen: '64x16', drives } });
    expect(rig.state('machine')).toMatchObject({ resetNeeded: true, config: { ramK: 64 } });

    await rig.send('machine.reset');
    await rig.waitFor(/48K.*64x16[\s\S]*A>$/);
    expect(rig.state('machine').resetNeeded).toBe(false);
    expect(rig.state('drives')).toMatchObject([
      { disk: { label: 'system+48.img' } },
      { type: 'MF3200', disk: null },
      { fitted: false },
      { fitted: true },
    ]);
    expect(rig.notices()).toContainEqual(expect.stringContaining('does not fit drive B'));

    await rig.send('settings.change', { changes: { ramK: 64 } });
    await rig.send('machine.reset');
    expect(rig.disk(0).label).toBe('system.img');
  });

  it('use a PROM file, refuse a wrong one, and fall back if it goes', async () => {
    const rig = await openWorkstation();
    const prom = rig.path('my.rom');
    writeFileSync(prom, new Uint8Array(2048));
    rig.willChoose(prom);
    await expect(rig.send('settings.chooseProm')).rejects.toThrow(/my.rom: .*2048/);

    // ld a,'P'; ld (0F800H),a; halt
    writeFileSync(prom, Uint8Array.of(0x3e, 0x50, 0x32, 0x00, 0xf8, 0x76));
    rig.willChoose(prom);
    await rig.send('settings.chooseProm');
    await rig.send('machine.reset');
    await rig.waitFor(/^P$/);

    rmSync(prom);
    await rig.send('machine.reset');
    await rig.waitFor(/A>$/);
    expect(rig.notices()).toEqual([expect.stringContaining('built-in PROM')]);
  });
});

describe('when the worker dies', () => {
  it('at once, it is not started over and over, and the disks of last time are not forgotten', async () => {
    const first = await openWorkstation();
    await first.workstation.close();
    const spawn = () => new Worker('throw new Error("broken build")', { eval: true });
    const rig = await openWorkstation({ data: first.data, spawn });
    expect(rig.notices()).toContainEqual(expect.stringContaining('broken build'));
    expect(rig.threads).toHaveLength(1);
    await expect(rig.send('machine.power', { on: true })).rejects.toThrow('has stopped');
    expect(rig.threads).toHaveLength(2);
    await rig.workstation.close();
    expect((await openWorkstation({ data: first.data })).disk(0).label).toBe('system.img');
  });

  it('the disks are saved, the user is told, and the machine can be switched on again', async () => {
    const rig = await openWorkstation();
    await rig.command('SAVE 1 LAST.COM');
    await rig.threads[0].crash(new Error('out of memory'));
    await eventually(() =>
      expect(rig.notices()).toEqual([expect.stringMatching(/disks are saved.*\n.*out of memory/)]),
    );
    expect(namesIn(rig.disk(0).path)).toContain('LAST.COM');
    expect(rig.state('machine').on).toBe(false);

    await rig.act('Switch on');
    await rig.waitFor(/^CP\/A.*\n+A>$/);
    await rig.command('ERA LAST.COM');
    const { path } = rig.disk(0);
    await rig.workstation.close();
    expect(namesIn(path)).not.toContain('LAST.COM');
  });
});
