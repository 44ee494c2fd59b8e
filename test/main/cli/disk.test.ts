import * as fs from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { encodeImage } from '../../../emulator/disk/image';
import { Disk } from '../../../main/disks/disk';
import { digest, diskWith, noise } from '../../emulator/disk/support';
import { editTrack } from '../../support/boot';
import { a5120, a5120Process } from '../../support/cli';
import { scratchFolder } from '../../support/scratch';

function setUp(files: Record<string, Uint8Array | string> = {}) {
  const cwd = scratchFolder();
  for (const [name, bytes] of Object.entries(files)) fs.writeFileSync(join(cwd, name), bytes);
  const disk = (line: string) => a5120(['disk', ...line.split(' ')], { cwd });
  return {
    cwd,
    disk,
    json: (line: string) => JSON.parse(disk(`${line} --json`).stdout),
    read: (name: string) => fs.readFileSync(join(cwd, name)),
  };
}

/** One or two lines that say this, and no stack trace. */
const failure = (text: RegExp, status = 1) => ({
  status,
  stderr: expect.stringMatching(new RegExp(`^a5120: (?=[\\s\\S]*${text.source}).*\\n(.*\\n)?$`)),
});

const sample = diskWith('5-200k', { 'A.DAT': noise(9000), 'B.DAT': noise(100) });
const damaged = editTrack(sample, 1, 0, (sector) => ({ ...sector, badDataCrc: sector.number === 2 }));

describe('a5120 disk', () => {
  it('makes a disk, and moves files in, about and out', () => {
    const { disk, json, read } = setUp({ 'prog.com': noise(1001), 'brief.txt': 'Grüße\n' });
    expect(disk('new a.img --format 5-130K')).toMatchObject({
      status: 0,
      stdout: 'a.img: 5-130k, formatted, raw image\n',
    });
    expect(disk('put a.img *.com')).toEqual({ status: 0, stdout: 'prog.com -> PROG.COM\n', stderr: '' });
    expect(disk('put a.img prog.com')).toMatchObject(failure(/already on the disk.*--force/));
    disk('put a.img brief.txt --text --user 3');
    disk('ren a.img 3:b*.* letter.txt');
    expect(disk('ls a.img').stdout).toBe(
      'User  Name        Bytes  Attributes\n   0  PROG.COM     1001\n   3  LETTER.TXT      8\n2 files, 126K free, format 5-130k\n',
    );
    disk('get a.img *.* --to out');
    disk('get a.img 3:letter.txt --text');
    expect([digest(read('out/PROG.COM')), String(read('LETTER.TXT'))]).toEqual([digest(noise(1001)), 'Grüße\n']);
    expect(disk('rm a.img letter.txt')).toMatchObject(failure(/No file matches letter.txt.*3:LETTER.TXT/));
    disk('rm a.img *:*.txt');
    expect(json('ls a.img')).toMatchObject({
      format: '5-130k',
      freeBytes: 127 * 1024,
      files: [{ user: 0, name: 'PROG.COM', size: 1001 }],
    });
  });

  it('makes a bootable disk from a folder, but not over an existing file', () => {
    const { disk, json } = setUp({ 'note.txt': 'hello' });
    disk('new a.imd --format 8-243k --bootable --from .');
    expect(json('info a.imd')).toMatchObject({
      container: 'imd',
      size: '8',
      format: '8-243k',
      bootable: true,
      faults: [],
    });
    expect(json('ls a.imd @* n*.txt').files.map(({ name }) => name)).toEqual(['@OS.BNK', '@OS.COM', 'NOTE.TXT']);
    expect(disk('new a.imd --format 8-243k')).toMatchObject(failure(/a.imd: It exists already/));
    expect(disk('new b.img --format 5-200k --bootable')).toMatchObject(failure(/no system tracks/, 2));
    expect(disk('new b.img --format 5-193k')).toMatchObject(failure(/formats are 5-123k/, 2));
  });

  it('asks for the format, and takes it', () => {
    const { disk } = setUp({ 'a.img': new Uint8Array(256256).fill(0xe5) });
    expect(disk('ls a.img')).toMatchObject(failure(/a.img: .*8-243k or 8-250k.*--format/));
    expect(disk('ls a.img --format 8-250k').stdout).toBe('0 files, 248K free, format 8-250k\n');
  });

  it('names damage, saves what is sound, and converts only with consent', () => {
    const { cwd, disk, json } = setUp({ 'WRONG.HFE': encodeImage(damaged, 'imd') });
    expect(json('info WRONG.HFE').faults).toEqual([{ cylinder: 1, side: 0, sector: 2, fault: 'bad data CRC' }]);
    expect(disk('get WRONG.HFE * --to out')).toMatchObject(failure(/A.DAT is damaged.*\n.*--salvage/));
    expect(disk('convert WRONG.HFE a.img')).toMatchObject(failure(/would lose CRC errors.*\n.*--accept-loss/));
    expect([fs.readdirSync(join(cwd, 'out')), fs.existsSync(join(cwd, 'a.img'))]).toEqual([['B.DAT'], false]);
    expect(json('convert WRONG.HFE a.img --accept-loss').lost).toEqual(['CRC errors on cylinder 1, side 0']);
  });

  it('does not change an image that another process has in a drive', () => {
    const { cwd, disk } = setUp({ 'a.img': encodeImage(sample, 'raw') });
    const mounted = Disk.open(join(cwd, 'a.img'));
    expect(a5120Process(['disk', 'rm', 'a.img', 'A.DAT'], { cwd })).toMatchObject(
      failure(new RegExp(`in use by another A5120 \\(process ${process.pid}\\)`)),
    );
    mounted.close();
    expect(disk('rm a.img A.DAT').status).toBe(0);
  });

  it.skipIf(process.platform === 'win32')('leaves the image whole when the system cuts a write short', () => {
    const bytes = encodeImage(sample, 'raw');
    const { cwd, read } = setUp({ 'a.img': bytes, 'a.img.bak': bytes });
    const { status, stderr } = a5120(['disk', 'rm', 'a.img', 'A.DAT'], { cwd, maxFileBlocks: 100 });
    expect({ status, stderr }).toMatchObject(failure(/a.img: The host's disk is full/));
    expect([digest(read('a.img')), fs.readdirSync(cwd)]).toEqual([digest(bytes), ['a.img', 'a.img.bak']]);
  });

  it('names a missing file', () => {
    expect(setUp().disk('ls gone.img')).toMatchObject(failure(/gone.img: No such file/));
  });
});
