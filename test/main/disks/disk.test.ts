import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { join } from 'node:path';
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, it, onTestFinished, vi } from 'vitest';
import { writeFiles } from '../../../emulator/disk/file-system';
import { FORMATS } from '../../../emulator/disk/formats';
import { formattedMedium } from '../../../emulator/disk/geometry';
import { type ContainerId, encodeImage, WRITABLE_CONTAINERS } from '../../../emulator/disk/image';
import type { Medium } from '../../../emulator/disk/medium';
import { Disk, type DiskOptions } from '../../../main/disks/disk';
import { LossError, readImage } from '../../../main/disks/image-file';
import { contents, digest, diskWith, noise, sectorsOf } from '../../emulator/disk/support';
import { editTrack } from '../../support/boot';
import { hasSymbolicLinks, scratchFolder } from '../../support/scratch';

/** Below `host.full`, a write gets part of the way and then fails as on a full disk; perhaps only once. */
const host = { full: null as string | null, once: false };
const real = { openSync: fs.openSync, writeFileSync: fs.writeFileSync };

// Unlike a mock of the module, this reaches the product that the worker has loaded already.
beforeAll(() => {
  const paths = new Map<unknown, string>();
  const openSync = (path: string, ...rest) => {
    const file = real.openSync(path, ...rest);
    paths.set(file, String(path));
    return file;
  };
  const writeFileSync = (file: number | string, bytes: Uint8Array, options?: fs.WriteFileOptions) => {
    const isFull = host.full !== null && paths.get(file)?.startsWith(host.full);
    real.writeFileSync(file, isFull ? bytes.subarray(0, 1000) : bytes, options);
    if (isFull && host.once) Object.assign(host, { full: null, once: false });
    if (isFull) throw Object.assign(new Error('no space'), { code: 'ENOSPC' });
  };
  Object.assign(fs, { openSync, writeFileSync });
  syncBuiltinESMExports();
});
afterAll(() => {
  Object.assign(fs, real);
  syncBuiltinESMExports();
});

const format = FORMATS['5-200k'];
const sample = diskWith('5-200k', { 'OLD.DAT': noise(3000) });
const withFile = (medium: Medium, name = 'NEW.DAT') => writeFiles(medium, format, [{ name, bytes: noise(500, 2) }]);
const withBadSector = editTrack(sample, 9, 0, (sector) => ({ ...sector, badDataCrc: sector.number === 1 }));
const names = (path: string) => Object.keys(contents(readImage(path).medium, format));
const bytesIn = (path: string) => digest(fs.readFileSync(path));

function setUp(container: ContainerId = 'raw') {
  const folder = scratchFolder();
  const path = join(folder, 'disk.img');
  fs.writeFileSync(path, encodeImage(sample, container));
  const troubles: (string | undefined)[] = [];
  const open = (file = path, options: DiskOptions = {}) => {
    const disk = Disk.open(file, { onTrouble: (trouble) => troubles.push(trouble?.en), ...options });
    onTestFinished(() => void disk.close());
    return disk;
  };
  return { folder, path, open, troubles, original: bytesIn(path), listing: () => fs.readdirSync(folder).sort() };
}

beforeEach(() => void vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval', 'performance'] }));
afterEach(() => {
  host.full = null;
  vi.useRealTimers();
});

describe('writing back', () => {
  it.each(WRITABLE_CONTAINERS)(
    'leaves a %s file that was only read untouched, and changes it in its own kind',
    (container) => {
      const { path, open, original, listing } = setUp(container);
      const { mtimeMs } = fs.statSync(path);
      const disk = open();
      disk.update(structuredClone(disk.medium));
      expect([disk.flush(), fs.statSync(path).mtimeMs, listing()]).toEqual([true, mtimeMs, ['disk.img']]);
      disk.update(withFile(disk.medium));
      expect(disk.close()).toBeNull();
      expect([readImage(path).container, names(path)]).toEqual([container, ['NEW.DAT', 'OLD.DAT']]);
      expect([listing(), bytesIn(`${path}.bak`)]).toEqual([['disk.img', 'disk.img.bak'], original]);
    },
  );

  it('happens within a second of a pause, and every few seconds without one', () => {
    const { path, open } = setUp();
    const disk = open();
    disk.update(withFile(sample));
    vi.advanceTimersByTime(300);
    expect(names(path)).toEqual(['OLD.DAT']);
    vi.advanceTimersByTime(400);
    expect(names(path)).toEqual(['NEW.DAT', 'OLD.DAT']);
    const busy = withFile(sample, 'BUSY');
    for (let step = 0; step < 35; step++) {
      disk.update(busy);
      vi.advanceTimersByTime(100);
    }
    expect(names(path)).toEqual(['BUSY', 'OLD.DAT']);
  });

  it.runIf(hasSymbolicLinks())('keeps symbolic links, hard links and permissions', () => {
    const { folder, path, open, listing } = setUp();
    fs.chmodSync(path, 0o640);
    const { mode } = fs.statSync(path);
    fs.symlinkSync(path, join(folder, 'soft.img'));
    const disk = open(join(folder, 'soft.img'));
    disk.change((medium) => withFile(medium));
    expect([fs.lstatSync(join(folder, 'soft.img')).isSymbolicLink(), fs.statSync(path).mode]).toEqual([true, mode]);
    fs.linkSync(path, join(folder, 'hard.img'));
    disk.change((medium) => withFile(medium, 'MORE'));
    expect(names(join(folder, 'hard.img'))).toEqual(['MORE', 'NEW.DAT', 'OLD.DAT']);
    expect(listing()).toEqual(['disk.img', 'disk.img.bak', 'hard.img', 'soft.img']);
  });

  it('puts the old contents back if a write through a hard link fails', () => {
    const { folder, path, open, original, listing } = setUp();
    fs.linkSync(path, join(folder, 'hard.img'));
    Object.assign(host, { full: path, once: true });
    expect(() => open().change((medium) => withFile(medium))).toThrow('disk is full');
    expect([bytesIn(path), listing()]).toEqual([original, ['disk.img', 'disk.img.bak', 'hard.img']]);
  });

  it('points to the complete copy after an interrupted write through a hard link', () => {
    const { path, open } = setUp();
    fs.copyFileSync(path, `${path}.a5120-new`);
    expect(open().warnings[0].en).toMatch(/interrupted.*disk.img.a5120-new/);
  });

  it('changes nothing if a change from the host fails', () => {
    const { folder, path, open, original, listing } = setUp();
    const disk = open();
    const before = disk.medium;
    const tooMuch = [
      { name: 'A', bytes: noise(1) },
      { name: 'B', bytes: noise(200_000) },
    ];
    expect(() => disk.change((medium) => writeFiles(medium, format, tooMuch))).toThrow(/disk.img: There is no room/);
    host.full = folder;
    expect(() => disk.change((medium) => withFile(medium))).toThrow("The host's disk is full");
    expect([disk.medium === before, bytesIn(path), listing()]).toEqual([true, original, ['disk.img']]);
  });
});

describe('backups', () => {
  const change = (path: string, name: string) => {
    const disk = Disk.open(path);
    disk.change((medium) => withFile(medium, name));
    disk.close();
  };

  it('hold the original however often the image is opened again', () => {
    const { path, original, listing } = setUp();
    for (const name of ['A', 'B', 'C']) change(path, name);
    expect([listing(), bytesIn(`${path}.bak`)]).toEqual([['disk.img', 'disk.img.bak'], original]);
  });

  it('are made anew for another disk under the same name, and never overwritten', () => {
    const { path, original } = setUp();
    change(path, 'A');
    fs.writeFileSync(path, encodeImage(diskWith('5-200k', { OTHER: noise(9) }), 'raw'));
    fs.utimesSync(path, 1e9, 1e9);
    change(path, 'B');
    expect([bytesIn(`${path}.bak`), names(`${path}.2.bak`)]).toEqual([original, ['OTHER']]);
  });

  it("are not confused with somebody else's file of that name and age", () => {
    const { path, original } = setUp();
    fs.writeFileSync(`${path}.bak`, 'mine');
    for (const file of [path, `${path}.bak`]) fs.utimesSync(file, 1e9, 1e9);
    change(path, 'A');
    expect([fs.readFileSync(`${path}.bak`, 'utf8'), bytesIn(`${path}.2.bak`)]).toEqual(['mine', original]);
  });
});

describe('protection', () => {
  it('is forced by a read-only file, and lifted by saving a copy', () => {
    const { folder, path, open, original } = setUp();
    fs.chmodSync(path, 0o444);
    const disk = open();
    expect(disk.warnings[0].en).toMatch(/disk.img: It is write-protected, because the file is read-only/);
    expect(() => disk.change((medium) => withFile(medium))).toThrow('read-only');
    disk.saveAs(join(folder, 'copy.imd'));
    disk.change((medium) => withFile(medium));
    expect([bytesIn(path), names(join(folder, 'copy.imd'))]).toEqual([original, ['NEW.DAT', 'OLD.DAT']]);
  });

  it('is forced on the same image in a second drive, under any name, until the first lets go', () => {
    const { folder, path, open } = setUp();
    const links = hasSymbolicLinks()
      ? { 'soft.img': fs.symlinkSync, 'hard.img': fs.linkSync }
      : { 'hard.img': fs.linkSync };
    for (const [name, link] of Object.entries(links)) link(path, join(folder, name));
    const first = open();
    for (const name of ['disk.img', ...Object.keys(links)]) {
      expect(open(join(folder, name)).lockedBecause?.en).toBe('it is already in another drive');
    }
    expect(() => Disk.of(sample, 'x').saveAs(path, { overwrite: true })).toThrow('another drive');
    first.close();
    expect(open().lockedBecause).toBeNull();
  });
});

describe('trouble', () => {
  it('with a full host disk is shown once, and ends when there is room again', () => {
    const { folder, path, open, troubles, original } = setUp();
    const disk = open();
    host.full = folder;
    disk.update(withFile(sample));
    vi.advanceTimersByTime(5000);
    expect([troubles, disk.unsaved, bytesIn(path)]).toEqual([
      [expect.stringMatching(/disk is full.*another name/)],
      true,
      original,
    ]);
    host.full = null;
    vi.advanceTimersByTime(2500);
    expect([disk.trouble, names(path)]).toEqual([null, ['NEW.DAT', 'OLD.DAT']]);
  });

  it('with a full host disk sends the changes to another folder at the end, or keeps the disk open', () => {
    const { folder, path, open } = setUp();
    const data = scratchFolder();
    const rescueFolder = join(data, 'disks');
    const disk = open(path, { data });
    disk.update(withFile(sample));
    host.full = '';
    expect(() => disk.close()).toThrow('could not be saved elsewhere either');
    host.full = folder;
    expect(disk.close()?.en).toContain(`saved as ${join(rescueFolder, 'disk.rescued.hfe')}`);
    expect(names(join(rescueFolder, 'disk.rescued.hfe'))).toEqual(['NEW.DAT', 'OLD.DAT']);
  });

  it('with a file changed from outside is noticed unasked, and that version stays', () => {
    const { folder, path, open, troubles } = setUp();
    const disk = open();
    fs.writeFileSync(path, encodeImage(withFile(sample, 'THEIRS'), 'raw'));
    vi.advanceTimersByTime(2500);
    expect(troubles).toEqual([expect.stringContaining('Another program has changed it')]);
    disk.update(withFile(sample));
    expect(disk.close()?.en).toContain('disk.rescued.hfe');
    expect([names(path), names(join(folder, 'disk.rescued.hfe'))]).toEqual([
      ['OLD.DAT', 'THEIRS'],
      ['NEW.DAT', 'OLD.DAT'],
    ]);
  });

  it('with a removed file ends by saving it again', () => {
    const { path, open, troubles } = setUp();
    const disk = open();
    fs.rmSync(path);
    disk.update(withFile(sample));
    expect([disk.flush(), fs.existsSync(path), troubles]).toEqual([false, false, [expect.stringContaining('removed')]]);
    disk.saveAs(path);
    expect([disk.trouble, names(path)]).toEqual([null, ['NEW.DAT', 'OLD.DAT']]);
  });

  it('with a layout that the container cannot hold leaves the file as it was', () => {
    const { folder, path, open, troubles, original } = setUp();
    const disk = open();
    disk.update(withBadSector);
    expect([disk.flush(), bytesIn(path)]).toEqual([false, original]);
    expect(troubles[0]).toContain('would lose CRC errors on cylinder 9, side 0');
    expect(() => disk.saveAs(join(folder, 'b.dump'))).toThrow(LossError);
    disk.saveAs(join(folder, 'b.imd'));
    expect([disk.trouble, sectorsOf(readImage(join(folder, 'b.imd')).medium)]).toEqual([
      null,
      sectorsOf(withBadSector),
    ]);
  });

  it('is not raised again by a loss that was accepted', () => {
    const path = join(scratchFolder(), 'a.img');
    const disk = Disk.of(withBadSector, 'from a snapshot');
    disk.saveAs(path, { acceptLoss: true });
    disk.update(withFile(withBadSector));
    expect([disk.close(), names(path)]).toEqual([null, ['NEW.DAT', 'OLD.DAT']]);
  });
});

it('a raw image follows the guest into another format', () => {
  const { path, open } = setUp();
  const disk = open();
  disk.update(formattedMedium(FORMATS['5-130k']));
  expect([disk.flush(), disk.format().id, fs.statSync(path).size]).toEqual([true, '5-130k', 133120]);
});
