import * as fs from 'node:fs';
import { join } from 'node:path';
import { afterEach, beforeEach, describe, expect, it, onTestFinished, vi } from 'vitest';
import { deleteFiles, editEntry, readDirectory, readFile, writeFiles } from '../../../emulator/disk/file-system';
import { FORMATS } from '../../../emulator/disk/formats';
import { encodeImage } from '../../../emulator/disk/image';
import { blankMedium, withTrack } from '../../../emulator/disk/medium';
import { Volume } from '../../../emulator/disk/volume';
import { Disk } from '../../../main/disks/disk';
import { historyOf, listHistories } from '../../../main/disks/history/folder';
import { encodeRecord } from '../../../main/disks/history/records';
import { readImage, saveImage } from '../../../main/disks/image-file';
import { sameSectors } from '../../../main/disks/same-sectors';
import { contents, diskWith, noise } from '../../emulator/disk/support';
import { editTrack } from '../../support/boot';
import { hasSymbolicLinks, scratchFolder } from '../../support/scratch';

const format = FORMATS['5-200k'];
const sample = diskWith('5-200k', { 'OLD.DAT': noise(3000) });
const OLD = { user: 0, name: 'OLD.DAT' };
const put = (medium, name, seed = 2) =>
  writeFiles(medium, format, [{ name, bytes: noise(500, seed) }], { replace: true });
const namesOn = (medium) => Object.keys(contents(medium, format));
const namesIn = (path) => namesOn(readImage(path).medium);

/** Oldest first, such as `guest +A ~B -C`. */
function story(disk) {
  const marked = (mark, files) => files.map(({ name }) => mark + name);
  const line = (v) => [v.reason, ...marked('+', v.added), ...marked('~', v.changed), ...marked('-', v.removed)];
  return disk
    .versions()
    .map((version) => line(version).join(' '))
    .reverse();
}

function withOtherGaps(medium) {
  const track = medium.tracks[4];
  return withTrack(medium, 2, 0, { ...track, bytes: track.bytes.with(track.bytes.length - 3, 0) });
}

function setUp(name = 'disk.img') {
  const [folder, data] = [scratchFolder(), scratchFolder()];
  const path = join(folder, name);
  saveImage(path, sample);
  const warnings = [];
  const options = { data, onWarning: ({ en }) => warnings.push(en) };
  const open = (file = path) => {
    const disk = Disk.open(file, options);
    onTestFinished(() => void disk.close());
    return disk;
  };
  const blockHistory = () => {
    fs.rmSync(join(data, 'history'), { recursive: true, force: true });
    fs.writeFileSync(join(data, 'history'), '');
  };
  return { folder, data, path, open, options, warnings, blockHistory };
}

beforeEach(() => void vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval', 'performance', 'Date'] }));
afterEach(() => void vi.useRealTimers());

describe('restore points', () => {
  it('leave no trace of a disk that is only read', () => {
    const { data, open } = setUp();
    const disk = open();
    disk.update(structuredClone(disk.medium));
    disk.checkpoint();
    disk.change((medium) => medium);
    vi.advanceTimersByTime(5000);
    expect([disk.versions(), disk.close(), fs.readdirSync(data)]).toEqual([[], null, []]);
  });

  it('are kept at insert, at each pause and around changes from the host, and survive closing', () => {
    const { open } = setUp();
    const inserted = new Date().toISOString();
    const disk = open();
    vi.advanceTimersByTime(60_000);
    disk.update(put(disk.medium, 'A'));
    vi.advanceTimersByTime(700);
    disk.update(put(disk.medium, 'A', 3));
    disk.checkpoint();
    disk.checkpoint();
    disk.update(put(disk.medium, 'B'));
    disk.change((medium) => deleteFiles(medium, format, [OLD]));
    disk.update(put(disk.medium, 'C'));
    disk.close();
    const again = open();
    expect(story(again)).toEqual(['inserted', 'guest +A', 'guest ~A', 'guest +B', 'host -OLD.DAT', 'guest +C']);
    expect(again.versions().at(-1)).toMatchObject({ id: 1, time: inserted, format: '5-200k' });
  });

  it('hold the inserted disk before a guest that never pauses reaches the file', () => {
    const { path, open } = setUp();
    const disk = open();
    const busy = put(disk.medium, 'BUSY');
    for (let step = 0; step < 35; step++) {
      disk.update(busy);
      vi.advanceTimersByTime(100);
    }
    expect([namesIn(path), story(disk)]).toEqual([['BUSY', 'OLD.DAT'], ['inserted']]);
  });

  it('note an insert again only if another program has changed the sectors', () => {
    const { path, open } = setUp();
    const write = (name) => {
      const disk = open();
      disk.update(withOtherGaps(put(disk.medium, name)));
      disk.close();
      return disk;
    };
    write('A');
    write('B');
    fs.writeFileSync(path, encodeImage(put(readImage(path).medium, 'THEIRS'), 'raw'));
    expect(story(write('C'))).toEqual(['inserted', 'guest +A', 'guest +B', 'inserted +THEIRS', 'guest +C']);
  });

  it.runIf(hasSymbolicLinks())('belong to the real file, and follow a disk that is saved under another name', () => {
    const { folder, path, open } = setUp();
    fs.symlinkSync(path, join(folder, 'link.img'));
    const disk = open(join(folder, 'link.img'));
    disk.update(put(disk.medium, 'A'));
    disk.saveAs(join(folder, 'copy.imd'));
    disk.change((medium) => put(medium, 'B'));
    disk.close();
    expect(story(open(join(folder, 'copy.imd')))).toEqual(['inserted', 'guest +A', 'host +B']);
    expect(story(open())).toEqual(['inserted', 'guest +A']);
  });

  it('are kept of an image that is replaced', () => {
    const { path, data, open } = setUp();
    saveImage(path, diskWith('5-200k', { OTHER: noise(9) }), { overwrite: true, data });
    const third = Disk.of(diskWith('5-200k', { THIRD: noise(9) }), 'third', { data });
    third.saveAs(path, { overwrite: true });
    third.close();
    expect(story(open())).toEqual(['inserted', 'host +OTHER -OLD.DAT', 'host +THIRD -OTHER']);
  });

  it('go on if the folder is deleted meanwhile', () => {
    const { data, open, warnings } = setUp();
    const disk = open();
    disk.change((medium) => put(medium, 'A'));
    fs.rmSync(data, { recursive: true });
    disk.update(put(disk.medium, 'B'));
    disk.checkpoint();
    expect([story(disk), namesOn(disk.restoredMedium(1)), warnings]).toEqual([
      ['host', 'guest +B'],
      ['A', 'OLD.DAT'],
      [],
    ]);
  });

  it('that cannot be kept give one warning, and stop only a restore or a rewind', () => {
    const { path, open, warnings, blockHistory } = setUp();
    const disk = open();
    blockHistory();
    disk.change((medium) => put(medium, 'A'));
    disk.update(put(disk.medium, 'B'));
    expect([disk.flush(), disk.revert(sample)]).toEqual([true, false]);
    expect(() => disk.replace(sample, 'restore')).toThrow('present state would be lost');
    expect([namesIn(path), namesOn(disk.medium)]).toEqual(new Array(2).fill(['A', 'B', 'OLD.DAT']));
    expect(warnings).toEqual([expect.stringMatching(/^Earlier versions cannot be kept.*history/)]);
  });

  it('of a newer release are left alone', () => {
    const { data, path, open, warnings } = setUp();
    const file = historyOf(data, path).path;
    const newer = Buffer.concat([encodeRecord('H', '{"version":2}'), encodeRecord('V', 'not JSON')]);
    fs.mkdirSync(join(data, 'history'));
    fs.writeFileSync(file, newer);
    const disk = open();
    disk.change((medium) => put(medium, 'A'));
    expect([fs.readFileSync(file), warnings]).toEqual([newer, [expect.stringContaining('newer release')]]);
    expect(() => disk.versions()).toThrow('newer release');
  });
});

describe('restoring', () => {
  it('a file keeps its user area, attributes and length, and leaves the others', () => {
    const { open } = setUp();
    const disk = open();
    const file = { user: 7, name: 'NOTE.TXT', readOnly: true, system: true, archived: true };
    disk.change((medium) => put(writeFiles(medium, format, [{ ...file, bytes: noise(333) }]), 'SAME'));
    disk.change((medium) => put(put(deleteFiles(medium, format, [file]), 'OLD.DAT'), 'LATER'));
    expect(disk.versionFiles(2).map(({ name, now }) => `${name} ${now}`)).toEqual([
      'OLD.DAT different',
      'SAME same',
      'NOTE.TXT missing',
    ]);
    const before = disk.medium;
    const restored = disk.restoredMedium(2, [file, OLD]);
    expect(disk.medium).toBe(before);
    disk.replace(restored, 'restore');
    expect(readDirectory(disk.medium, format).files.at(-1)).toEqual({ ...file, size: 333, damage: null });
    expect([readFile(disk.medium, format, file), readFile(disk.medium, format, OLD)]).toEqual([
      noise(333),
      noise(3000),
    ]);
    expect(story(disk).at(-1)).toBe('restore +NOTE.TXT ~OLD.DAT');
  });

  it('a file keeps a name that only a guest can give', () => {
    const disk = setUp().open();
    const volume = new Volume(put(put(disk.medium, 'BASIC'), '1.TMP', 5), format);
    editEntry(volume, 1, (entry) => entry.set([20, ...Buffer.from('b\x01 *c')]));
    disk.update(volume.medium);
    disk.checkpoint();
    const odd = { user: 20, name: 'b%01 *c' };
    disk.change((medium) => deleteFiles(medium, format, [odd]));
    disk.replace(disk.restoredMedium(2, [odd]), 'restore');
    expect(readFile(disk.medium, format, odd)).toEqual(noise(500, 2));
    expect(disk.versionFiles(2).map(({ now }) => now)).toEqual(['same', 'same', 'same']);
  });

  it('refuses a damaged file, and what is not there', () => {
    const disk = setUp('disk.imd').open();
    disk.update(editTrack(disk.medium, 0, 0, (sector) => ({ ...sector, badDataCrc: sector.number === 3 })));
    disk.checkpoint();
    expect(() => disk.restoredMedium(2, [OLD])).toThrow('OLD.DAT is damaged');
    expect(() => disk.restoredMedium(1, [{ user: 1, name: 'OLD.DAT' }])).toThrow('has no file 1:OLD.DAT');
    expect(() => disk.restoredMedium(3)).toThrow('disk.imd: It has no version 3');
  });

  it('a whole disk works across formats, and can be undone', () => {
    const { path, open } = setUp('disk.hfe');
    const disk = open();
    disk.replace(diskWith('5-130k', { OTHER: noise(9) }), 'host');
    disk.replace(blankMedium('5.25', 40, 1), 'host');
    expect(disk.versions().map((version) => version.format)).toEqual([null, '5-130k', '5-200k']);
    disk.replace(disk.restoredMedium(1), 'restore');
    expect([disk.format().id, namesIn(path)]).toEqual(['5-200k', ['OLD.DAT']]);
    disk.replace(structuredClone(disk.restoredMedium(2)), 'restore');
    expect([disk.format().id, story(disk).at(-1)]).toEqual(['5-130k', 'restore +OTHER -OLD.DAT']);
  });
});

it('going on from the past keeps the disk in its file, and the present among its versions', () => {
  const { path, open } = setUp();
  const disk = open();
  const past = disk.medium;
  disk.update(put(past, 'A'));
  disk.flush();
  disk.update(put(disk.medium, 'B'));
  expect([disk.revert(past), namesIn(path)]).toEqual([true, ['OLD.DAT']]);
  expect(story(disk)).toEqual(['inserted', 'guest +A', 'guest +B', 'rewind -A -B']);
});

it('a medium with the same sectors is adopted as no change, and no other is', () => {
  const { folder, open } = setUp();
  const disk = open();
  const twin = withOtherGaps(disk.medium);
  expect([sameSectors(twin, disk.medium), sameSectors(put(twin, 'A'), twin)]).toEqual([true, false]);
  expect(sameSectors(blankMedium('8', 77, 1), blankMedium('5.25', 40, 1))).toBe(false);
  disk.adopt(twin);
  expect(() => disk.adopt(put(twin, 'A'))).toThrow('same sectors');
  expect([disk.medium === twin, disk.unsaved, disk.revision, disk.close()]).toEqual([true, false, 0, null]);
  expect([disk.versions(), fs.readdirSync(folder)]).toEqual([[], ['disk.img']]);
});

describe('a disk without a file', () => {
  it('is saved when it is closed, and only once if it comes again unchanged', () => {
    const data = scratchFolder();
    const path = join(data, 'disks', 'a_b.hfe');
    for (const label of ['a/b.img', 'another name']) {
      const disk = Disk.of(sample, label, { data });
      expect([disk.close()?.en, disk.path, disk.close()]).toEqual([expect.stringContaining(path), path, null]);
    }
    expect([fs.readdirSync(join(data, 'disks')), namesIn(path)]).toEqual([['a_b.hfe'], ['OLD.DAT']]);
  });

  it('is dropped only where that was asked for', () => {
    const { data } = setUp();
    const [never, unchanged, changed] = ['never', 'changed', 'changed'].map((keep) =>
      Disk.of(sample, 'x', { data, keep }),
    );
    never.update(put(sample, 'A'));
    expect([never.revert(sample), never.close(), unchanged.close(), fs.readdirSync(data)]).toEqual([
      false,
      null,
      null,
      [],
    ]);
    changed.update(put(sample, 'A'));
    changed.close();
    expect(namesIn(changed.path)).toEqual(['A', 'OLD.DAT']);
  });

  it('has versions that would survive a crash, apart from those of its namesake, and takes them to its file', () => {
    const { folder, data, open } = setUp();
    const disks = ['A', 'B'].map((name) => {
      const disk = Disk.of(sample, 'x', { data });
      disk.update(put(sample, name));
      vi.advanceTimersByTime(700);
      return disk;
    });
    const known = () => listHistories(data).map(({ image, state, versions }) => [image, state, versions]);
    const [first, second] = ['x.hfe', 'x.2.hfe'].map((name) => join(data, 'disks', name));
    expect(known()).toEqual([
      [second, 'unsaved', 2],
      [first, 'unsaved', 2],
    ]);
    disks[1].saveAs(join(folder, 'b.img'));
    for (const disk of disks) disk.close();
    expect(disks.map(({ path }) => story(open(path)))).toEqual([
      ['inserted', 'guest +A'],
      ['inserted', 'guest +B'],
    ]);
    fs.rmSync(first);
    expect(known()).toEqual([
      [join(folder, 'b.img'), 'present', 2],
      [first, 'vanished', 2],
    ]);
  });
});

it('a track that the machine cannot read comes back, cell for cell, after the guest has formatted it', () => {
  const [path, data] = [join(scratchFolder(), 'odd.hfe'), scratchFolder()];
  const track = sample.tracks[40];
  saveImage(path, withTrack(sample, 20, 0, { ...track, marks: new Uint8Array(track.marks.length) }));
  const before = fs.readFileSync(path);
  const first = Disk.open(path, { data });
  expect(first.medium.tracks[40].undecoded).toBeDefined();
  first.update(withTrack(first.medium, 20, 0, track));
  first.close();
  expect(fs.readFileSync(path).equals(before)).toBe(false);

  const second = Disk.open(path, { data });
  second.replace(second.restoredMedium(second.versions().at(-1).id), 'restore');
  second.close();
  expect(fs.readFileSync(path).equals(before)).toBe(true);
});
