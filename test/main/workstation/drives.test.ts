import { chmodSync, existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { textOf } from '../../../emulator/disk/bytes';
import { EMPTY } from '../../../emulator/disk/formats';
import { withDrives } from '../../../emulator/machine';
import { readImage, saveImage } from '../../../main/disks/image-file';
import { writeSnapshot } from '../../../main/snapshots/snapshot-file';
import { editTrack } from '../../support/boot';
import { imageWith, namesIn } from '../../support/images';
import { eventually, openAtPrompt, openWorkstation } from '../../support/workstation';

const B = { drive: 1 };

async function withDiskInB(texts = {}) {
  const rig = await openAtPrompt();
  const path = imageWith(rig.path('work.img'), texts);
  rig.willChoose(path);
  await rig.send('drive.insert', B);
  await rig.waitFor(/A>$/);
  const hostFile = (name, contents) => {
    writeFileSync(rig.path(name), contents);
    return rig.path(name);
  };
  const drop = (...paths) => rig.send('drive.drop', { ...B, tickets: rig.workstation.tickets.issue(paths) });
  return { rig, path, hostFile, drop };
}

describe('a drive', () => {
  it('stores writes by itself and at eject, and takes the disk back from the recent ones as it was', async () => {
    const { rig, path } = await withDiskInB();
    const { revision } = rig.disk(1);
    await rig.command('SAVE 1 B:ONE.COM');
    await eventually(() => expect(namesIn(path)).toEqual(['ONE.COM']));
    await eventually(() => expect(rig.disk(1).revision).not.toBe(revision));
    await rig.command('SAVE 1 B:TWO.COM');
    await rig.send('drive.protect', { ...B, on: true });
    await rig.send('drive.eject', B);
    expect([rig.disk(1), namesIn(path)]).toEqual([null, ['ONE.COM', 'TWO.COM']]);

    await rig.send('drive.insertRecent', { drive: 2, path: rig.state('recent')[0].path });
    expect(rig.state('drives')[2]).toMatchObject({
      type: 'K5600.10',
      disk: { label: 'work.img', format: '5-200k', writeProtected: true },
    });
  });

  it('lets the guest retry once the disk is back in and no longer protected', async () => {
    const { rig, path } = await withDiskInB();
    await rig.command('SAVE 1 B:ONE.COM');
    await rig.send('drive.protect', { ...B, on: true });
    await rig.send('drive.eject', B);
    await rig.send('keyboard.paste', { text: 'SAVE 1 B:TWO.COM\n' });
    await rig.waitFor(/no disk\nInsert/);
    await rig.send('drive.insertRecent', { ...B, path });
    await rig.send('keyboard.paste', { text: 'r' });
    await rig.waitFor(/write protected\nUnprotect/);
    await rig.send('drive.protect', { ...B, on: false });
    await rig.send('keyboard.paste', { text: 'r' });
    await rig.waitFor(/TWO.COM\nA>$/);
    await eventually(() => expect(namesIn(path)).toEqual(['ONE.COM', 'TWO.COM']));
  });

  it('keeps its disk when the new one is bad, does not fit or is not chosen', async () => {
    const { rig, hostFile } = await withDiskInB();
    expect(await rig.send('drive.insert', B)).toBe(false);
    rig.willChoose(hostFile('bad.img', 'not a disk'));
    await expect(rig.send('drive.insert', B)).rejects.toThrow(/bad\.img: /);
    rig.willChoose(imageWith(rig.path('other.img')));
    await expect(rig.send('drive.insert', { drive: 3 })).rejects.toThrow('There is no drive D');
    expect([rig.disk(1).label, readFileSync(rig.path('bad.img'), 'utf8')]).toEqual(['work.img', 'not a disk']);
  });

  it('lets the guest write to a disk that was swapped at the prompt, without harm to either', async () => {
    const { rig, path } = await withDiskInB();
    await rig.command('SAVE 1 B:OLD.COM');
    const other = imageWith(rig.path('other.img'), { 'KEEP.TXT': 'keep me\x1a' });
    rig.willChoose(other);
    await rig.send('drive.insert', B);
    await rig.command('SAVE 4 B:NEW.COM');
    await rig.command('TYPE B:KEEP.TXT');
    expect(rig.screen()).toContain('keep me');
    await rig.workstation.close();
    expect([namesIn(path), namesIn(other)]).toEqual([['OLD.COM'], ['KEEP.TXT', 'NEW.COM']]);
  });

  it('asks for a format that the image leaves open, and remembers the answer', async () => {
    const { rig, hostFile } = await withDiskInB();
    const path = hostFile('empty.img', new Uint8Array(315_392).fill(EMPTY));
    rig.willChoose(path);
    const declined = rig.send('drive.insert', B);
    expect((await rig.answer(null)).choices.map(({ en }) => en.split(':')[0])).toEqual(
      expect.arrayContaining(['8-308k', '8-308k-256']),
    );
    expect([await declined, rig.disk(1).label]).toEqual([false, 'work.img']);

    rig.willChoose(path);
    await Promise.all([rig.send('drive.insert', B), rig.answer('8-308k-256')]);
    await rig.workstation.close();
    expect((await openWorkstation({ data: rig.data })).disk(1).format).toBe('8-308k-256');
  });

  it('protects a read-only file, says why, and frees it through a copy', async () => {
    const rig = await openAtPrompt();
    chmodSync(imageWith(rig.path('only.img')), 0o444);
    rig.willChoose(rig.path('only.img'));
    await rig.send('drive.insert', B);
    expect(rig.notices()).toEqual([expect.stringContaining('the file is read-only')]);
    await expect(rig.send('drive.protect', { ...B, on: false })).rejects.toThrow('read-only');

    rig.willChoose(rig.path('copy.img'));
    await rig.send('drive.saveAs', B);
    await rig.command('SAVE 1 B:X.COM');
    await rig.send('drive.eject', B);
    expect([namesIn(rig.path('only.img')), namesIn(rig.path('copy.img')), rig.notices()]).toEqual([[], ['X.COM'], []]);
  });

  it('warns of a file that changed outside, and saves the disk elsewhere', async () => {
    const { rig, path } = await withDiskInB();
    writeFileSync(path, 'theirs');
    await rig.command('SAVE 1 B:MINE.COM');
    await eventually(() => expect(rig.disk(1).unsaved).toBe(true));
    await rig.act('Save elsewhere…');
    expect(rig.notices()).toEqual([expect.stringContaining('Another program has changed it')]);

    rig.willChoose(rig.path('safe.hfe'));
    await rig.act('Save elsewhere…');
    expect([rig.disk(1).unsaved, rig.notices(), namesIn(rig.path('safe.hfe'))]).toEqual([false, [], ['MINE.COM']]);
    expect(readFileSync(path, 'utf8')).toBe('theirs');
  });

  it('loses something in a conversion only with consent', async () => {
    const rig = await openAtPrompt();
    await rig.command('SAVE 1 X.COM');
    const withHole = (medium) => ({
      ...medium,
      tracks: medium.tracks.map((track, place) => (place === 100 ? null : track)),
    });
    const state = withDrives(rig.threads[0].inner.machine.save(), (drive) => ({
      ...drive,
      medium: drive.medium && withHole(drive.medium),
    }));
    writeSnapshot(rig.path('hole.a5s'), state);
    await rig.choosing(rig.path('hole.a5s'), 'snapshot.open');
    expect(rig.disk(0).path).toBe(null);

    rig.willChoose(rig.path('raw.img'));
    const [saved, question] = await Promise.all([rig.send('drive.saveAs', { drive: 0 }), rig.answer('Save as HFE')]);
    expect(question.details[0].en).toContain('unformatted on cylinder 50');
    expect([saved, existsSync(rig.path('raw.img')), rig.saveRequests.at(-1).name]).toEqual([
      false,
      false,
      'snapshot-A-copy.hfe',
    ]);

    rig.willChoose(rig.path('raw.img'));
    await Promise.all([rig.send('drive.saveAs', { drive: 0 }), rig.answer('Save and lose')]);
    expect(namesIn(rig.disk(0).path)).toContain('X.COM');
  });
});

describe('new disks', () => {
  it('are blank, formatted, or made from a folder', async () => {
    const rig = await openAtPrompt();
    rig.willChoose(rig.path('blank.hfe'), rig.path('empty.img'));
    await rig.send('drive.new', { ...B, format: '8-243k', kind: 'blank' });
    expect(rig.disk(1)).toMatchObject({ label: 'blank.hfe', size: '8', format: null });
    await rig.send('drive.new', { ...B, format: '5-130k', kind: 'formatted' });
    expect(await rig.send('files.list', B)).toMatchObject({
      format: '5-130k',
      entries: [],
      freeBytes: 128 * 1024,
      capacityBytes: 128 * 1024,
    });

    mkdirSync(rig.path('letters'));
    writeFileSync(rig.path('letters', 'a long name.txt'), 'one\ntwo\n');
    rig.willChoose(rig.path('letters'), rig.path('letters.img'));
    await rig.send('drive.newFromFolder', { ...B, format: '5-200k', text: true });
    await rig.command('TYPE B:ALONGNAM.TXT');
    expect(rig.screen()).toContain('\none\ntwo\n');
    expect(rig.notices()).toEqual([expect.stringContaining('becomes ALONGNAM.TXT')]);
  });

  it('boot as they were generated', async () => {
    const rig = await openAtPrompt();
    rig.willChoose(rig.path('mine.img'));
    await rig.send('system.generate', { drive: 0, options: { format: '8-243k', startup: 'account' } });
    await rig.send('machine.reset');
    await rig.waitFor(/ACCOUNT\?\n+A>$/);
    await expect(rig.send('drive.new', { ...B, format: '5-200k', kind: 'bootable' })).rejects.toThrow('5-780k');
  });
});

describe('files from the host', () => {
  it('join a disk that the guest has logged in, and survive its next write', async () => {
    const { rig, path, hostFile, drop } = await withDiskInB();
    await rig.command('SAVE 1 B:BEFORE.COM');
    await drop(hostFile('note.txt', 'from the host\r\n'));
    await rig.command('SAVE 8 B:AFTER.COM');
    await rig.command('TYPE B:NOTE.TXT');
    expect(rig.screen()).toContain('from the host');
    await rig.workstation.close();
    expect(namesIn(path)).toEqual(['AFTER.COM', 'BEFORE.COM', 'NOTE.TXT']);
  });

  it('wait while a program runs or the disk is protected', async () => {
    const { rig, path, hostFile, drop } = await withDiskInB();
    const note = hostFile('note.txt', 'x');
    await rig.send('drive.protect', { ...B, on: true });
    await expect(drop(note)).rejects.toThrow('write-protected');
    await rig.send('drive.protect', { ...B, on: false });
    await rig.waitFor(/A>$/);
    await rig.send('keyboard.paste', { text: 'PIP\r' });
    await rig.waitFor(/\*$/);
    await expect(drop(note)).rejects.toThrow('a program may be using it');
    expect([namesIn(path), rig.screen().at(-1)]).toEqual([[], '*']);

    await rig.send('machine.power', { on: false });
    await drop(note);
    expect(namesIn(path)).toEqual(['NOTE.TXT']);
  });

  it('replace others and change their line ends only when the user says so', async () => {
    const { rig, hostFile, drop } = await withDiskInB({ 'BRIEF.TXT': 'old' });
    const letter = hostFile('brief.txt', 'Grüße\n');
    const size = async () => (await rig.send('files.list', B)).entries[0].bytes;
    await Promise.all([drop(letter), rig.answer('Copy unchanged').then(() => rig.answer(null))]);
    expect(await size()).toBe(3);
    await Promise.all([drop(letter), rig.answer('Convert').then(() => rig.answer('Replace'))]);
    await rig.command('TYPE B:BRIEF.TXT');
    expect(rig.screen()).toContain('Gr}~e');
  });

  it('are listed with the name of each that is damaged', async () => {
    const rig = await openAtPrompt();
    const { medium } = readImage(imageWith(rig.path('sound.img'), { 'A.TXT': 'first', 'B.TXT': 'second' }));
    const holdsB = ({ data }) => textOf(data).startsWith('second');
    const damaged = editTrack(medium, 0, 0, (sector) => ({ ...sector, badDataCrc: holdsB(sector) }));
    saveImage(rig.path('worn.imd'), damaged);
    rig.willChoose(rig.path('worn.imd'));
    await rig.send('drive.insert', B);
    expect((await rig.send('files.list', B)).problems).toEqual([
      {
        en: 'B.TXT is damaged: 128 of its bytes lie in bad or missing sectors.',
        de: 'Die Datei B.TXT ist beschädigt: 128 ihrer Bytes liegen in defekten oder fehlenden Sektoren.',
      },
    ]);
  });

  it('are renamed, saved out and deleted', async () => {
    const { rig, path } = await withDiskInB({ 'A.TXT': 'text', 'B.TXT': '' });
    await rig.send('files.rename', { ...B, file: { user: 0, name: 'A.TXT' }, to: 'c/d.txt' });
    await rig.send('files.delete', { ...B, files: [{ user: 0, name: 'B.TXT' }] });
    expect(namesIn(path)).toEqual(['C/D.TXT']);
    rig.willChoose(rig.path('out'));
    await rig.send('files.get', { ...B, files: [{ user: 0, name: 'C/D.TXT' }] });
    expect(readFileSync(rig.path('out', 'C_D.TXT'), 'utf8')).toBe('text');
  });

  it('change nothing if they do not fit, while a dropped image is inserted', async () => {
    const { rig, path, hostFile, drop } = await withDiskInB();
    const before = readFileSync(path);
    await expect(drop(hostFile('a.dat', 'x'), hostFile('big.dat', new Uint8Array(300_000)))).rejects.toThrow('no room');
    expect(readFileSync(path).equals(before)).toBe(true);
    await drop(hostFile('no-extension', readFileSync(imageWith(rig.path('x.hfe')))));
    expect(rig.disk(1).label).toBe('no-extension');
  });
});
