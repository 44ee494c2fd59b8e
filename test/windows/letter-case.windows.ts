/** `WORK.IMG` is `work.img`, wherever a path is compared or something is kept under it. */
import { createHash } from 'node:crypto';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { writeFiles } from '../../emulator/disk/file-system';
import { FORMATS } from '../../emulator/disk/formats';
import { Disk } from '../../main/disks/disk';
import { historyOf, listHistories } from '../../main/disks/history/folder';
import { HistoryFile } from '../../main/disks/history/history-file';
import { saveImage } from '../../main/disks/image-file';
import { resolveLinks } from '../../main/disks/paths';
import { SystemDisks } from '../../main/system-disks';
import { diskWith, noise } from '../emulator/disk/support';
import { scratchFolder } from '../support/scratch';
import { eventually, openWorkstation } from '../support/workstation';
import { a5120 } from './support';

const sample = diskWith('5-200k', { OLD: noise(9) });
const withFile = (medium, name) => writeFiles(medium, FORMATS['5-200k'], [{ name, bytes: noise(9) }]);
const addedNames = (source) => source.versions().flatMap(({ added }) => added.map(({ name }) => name));

function setUp() {
  const [folder, data] = [scratchFolder(), scratchFolder()];
  const path = join(folder, 'wörk.img');
  saveImage(path, sample);
  const open = (file) => {
    const disk = Disk.open(file, { data });
    onTestFinished(() => void disk.close());
    return disk;
  };
  const put = (file, name) => {
    const disk = open(file);
    disk.change((medium) => withFile(medium, name));
    disk.close();
  };
  /** As the first two releases kept it: under the path as it was typed. */
  const oldHistory = (typed, name, seconds) => {
    const file = join(data, 'history', `${createHash('sha256').update(typed).digest('hex').slice(0, 32)}.history`);
    const version = { time: new Date(1000 * seconds).toISOString(), reason: 'host', format: '5-200k' };
    const changes = { added: [{ user: 0, name }], changed: [], removed: [] };
    new HistoryFile(file, { image: typed, unsaved: false }).append({ ...version, ...changes }, withFile(sample, name));
    fs.utimesSync(file, seconds, seconds);
  };
  return { folder, data, path, upper: path.toUpperCase(), open, put, oldHistory };
}

it('the lock holds against another drive and another process', () => {
  const { folder, path, upper, open } = setUp();
  open(path);
  expect(open(upper).lockedBecause?.en).toBe('it is already in another drive');
  expect(a5120(folder, 'disk', 'rm', 'WÖRK.IMG', 'OLD')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining(`in use by another A5120 (process ${process.pid})`),
  });
});

it('a disk can be saved over its own file, even after that has gone', () => {
  const { path, upper, open } = setUp();
  const disk = open(path);
  disk.saveAs(upper, { overwrite: true });
  fs.rmSync(path);
  disk.saveAs(upper);
  expect([disk.flush(), fs.existsSync(path)]).toEqual([true, true]);
});

describe('earlier versions', () => {
  it('are one history, and the file keeps its name and its one backup', () => {
    const { folder, data, path, upper, open, put } = setUp();
    put(upper, 'A');
    put(path, 'B');
    expect([addedNames(open(upper)), listHistories(data).map(({ image }) => image)]).toEqual([['B', 'A'], [path]]);
    expect(fs.readdirSync(folder)).toEqual(['wörk.img', 'wörk.img.bak']);
  });

  it('are found when the image has gone', () => {
    const { data, path, upper, put } = setUp();
    put(path, 'A');
    fs.rmSync(path);
    expect(addedNames(historyOf(data, resolveLinks(upper)))).toEqual(['A']);
  });

  it('that an earlier release kept under another spelling go on', () => {
    const { path, upper, open, put, oldHistory } = setUp();
    oldHistory(upper, 'A', 1e9);
    put(path, 'B');
    expect(addedNames(open(path))).toEqual(['B', 'A']);
  });

  it('that it kept under several become one history, in order and whole', () => {
    const { folder, data, path, upper, oldHistory } = setUp();
    oldHistory(path, 'B', 1.1e9);
    oldHistory(upper, 'A', 1e9);
    oldHistory(join(folder, 'Wörk.img'), 'C', 1.2e9);
    oldHistory(join(folder, 'other', 'wörk.img'), 'OTHER', 1e9);
    const history = historyOf(data, path);
    expect([addedNames(history), listHistories(data).length]).toEqual([['C', 'B', 'A'], 2]);
    expect(history.versions().map(({ id }) => history.load(id).isWhole)).toEqual([true, true, true]);
  });
});

it("the user's own system disk is known", () => {
  const folder = scratchFolder();
  fs.writeFileSync(join(folder, 'system+K7604.img'), '');
  expect(new SystemDisks(folder, null, () => 'en').isOwn(join(folder, 'system+K7604.img').toUpperCase())).toBe(true);
});

it('the workstation has an image once among the recent ones, with its protection, and in one drive', async () => {
  const { path, upper } = setUp();
  const rig = await openWorkstation();
  const insert = (drive, file) => {
    rig.willChoose(file);
    return rig.send('drive.insert', { drive });
  };
  await insert(1, path);
  await rig.send('drive.protect', { drive: 1, on: true });
  await rig.send('drive.eject', { drive: 1 });
  await insert(2, upper);
  await rig.workstation.openImages([path]);
  await eventually(() =>
    expect(rig.state('drives').map(({ disk }) => disk?.writeProtected)).toEqual([false, undefined, true, undefined]),
  );
  expect(rig.state('recent').filter(({ label }) => /wörk/i.test(label))).toHaveLength(1);
});
