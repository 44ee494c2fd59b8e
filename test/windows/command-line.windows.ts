/** The main paths of the installed command, in folders with blanks and umlauts. */
import * as fs from 'node:fs';
import { join } from 'node:path';
import { zipSync } from 'fflate';
import { expect, it } from 'vitest';
import { deleteFiles, editEntry, writeFiles } from '../../emulator/disk/file-system';
import { FORMATS } from '../../emulator/disk/formats';
import { Volume } from '../../emulator/disk/volume';
import { assembleBundle } from '../../main/build/assemble';
import { Disk } from '../../main/disks/disk';
import { saveImage } from '../../main/disks/image-file';
import { ascii, diskWith } from '../emulator/disk/support';
import { scratchFolder } from '../support/scratch';
import { a5120, hold, PACKAGE, succeeds } from './support';

function setUp(files = {}) {
  const cwd = join(scratchFolder(), 'Müllers Büro');
  const path = (name) => join(cwd, name);
  fs.mkdirSync(path('Alte Disketten'), { recursive: true });
  for (const [name, content] of Object.entries(files)) {
    fs.mkdirSync(join(path(name), '..'), { recursive: true });
    fs.writeFileSync(path(name), content);
  }
  const ok = (...args) => succeeds(cwd, ...args);
  return {
    path,
    ok,
    read: (name) => fs.readFileSync(path(name), 'utf8'),
    json: (...args) => JSON.parse(ok(...args, '--json')),
    fails: (status, cause, ...args) =>
      expect(a5120(cwd, ...args)).toMatchObject({ status, stderr: expect.stringMatching(cause) }),
  };
}

const IMAGE = 'Alte Disketten\\Größe 1.img';
const namesIn = ({ files }) => files.map(({ name }) => name);

it('makes, fills, empties and converts a disk, and brings a file back', () => {
  const { path, ok, read, json } = setUp({ 'Texte\\Grüße.txt': 'Grüße\r\n', 'Texte\\b.txt': 'b\r\n' });
  ok('disk', 'new', IMAGE, '--format', '5-200k');
  // No shell of Windows expands wildcards.
  ok('disk', 'put', path(IMAGE), 'Texte\\*.txt', '--text');
  ok('disk', 'rm', IMAGE.toLowerCase(), 'B.TXT');
  ok('disk', 'convert', IMAGE.replace('\\', '/'), 'Kopie ä.imd');
  expect(json('disk', 'info', 'Kopie ä.imd')).toMatchObject({ container: 'imd', format: '5-200k' });
  expect(namesIn(json('disk', 'ls', 'Kopie ä.imd'))).toEqual(['GRUESSE.TXT']);
  expect(json('disk', 'history', IMAGE).versions).toHaveLength(3);
  ok('disk', 'restore', IMAGE, 'B.TXT');
  ok('disk', 'get', IMAGE, '*.TXT', '--text', '--to', 'Zurück\\neu\\');
  expect(['GRUESSE.TXT', 'B.TXT'].map((name) => read(`Zurück\\neu\\${name}`).trim())).toEqual(['Grüße', 'b']);
});

it('generates a system, boots it, lets the guest write, and prints', () => {
  const { path, ok, read, json } = setUp();
  ok('sysgen', '--startup', 'hello', '--out', 'Mein System.img');
  ok('disk', 'new', IMAGE, '--format', '5-200k');
  const steps = ['--command', 'PIP B:=README.TXT', '--command', 'PIP LST:=B:README.TXT', '--command', 'DIR B:'];
  const { screen, cycles } = json('run', '--a', 'Mein System.img', '--b', IMAGE, '--pdf', 'Brief ö.pdf', ...steps);
  expect([screen.join('\n'), cycles > 0]).toEqual([expect.stringMatching(/HELLO\?[\s\S]*README +TXT/), true]);
  expect(read('Brief ö.pdf')).toMatch(/^%PDF-[\s\S]*\/Type \/Page\b[\s\S]*%%EOF/);
  ok('disk', 'get', IMAGE, 'README.TXT', '--to', '.');
  expect([read('README.TXT'), fs.existsSync(path(`${IMAGE}.bak`))]).toEqual([expect.stringContaining('CP/A'), true]);
});

it('assembles a source with CRLF and an include, and runs it from a folder beside a zip', () => {
  const { ok } = setUp({
    'Quellen ü\\hello.mac':
      '\torg 100h\r\n\tld de,text\r\n\tld c,9\r\n\tjp 5\r\n\tinclude teile\\text.inc\r\n\tend\r\n',
    'Quellen ü\\Teile\\Text.inc': "text:\tdb 'Hello from Windows$'\r\n",
    'Spiele ö.zip': zipSync({ 'alt/aux.txt': ascii('from the zip\r\n') }),
  });
  ok('asm', 'Quellen ü\\hello.mac');
  const screen = ok(
    'run',
    '--b',
    'Quellen ü\\',
    '--c',
    'Spiele ö.zip',
    '--command',
    'B:HELLO',
    '--command',
    'TYPE C:AUX.TXT',
  );
  expect(screen).toMatch(/Hello from Windows[\s\S]*from the zip/);
});

it('prints a text, but not over itself', () => {
  const { ok, read, fails } = setUp({ 'brief.txt': 'Liebe Sammlerin\r\n' });
  ok('print', 'brief.txt', '--out', 'Alte Disketten\\Abzug ß.txt');
  fails(1, 'Its own printout would replace it', 'print', 'brief.txt', '--out', 'BRIEF.TXT', '--force');
  expect([read('Alte Disketten\\Abzug ß.txt').trim(), read('brief.txt')]).toEqual([
    'Liebe Sammlerin',
    'Liebe Sammlerin\r\n',
  ]);
});

it('never writes two things to one file under two spellings', () => {
  const { path, fails } = setUp();
  saveImage(path('work.img'), diskWith('5-200k', { A: ascii('a') }));
  fails(1, 'The new disk would replace it', 'disk', 'transfer', 'work.img', 'WORK.IMG', '--force');
  fails(2, 'need different files', 'sysgen', '--out', 'new.img', '--handover', 'NEW.IMG', '--force');
});

it('gives files names that Windows allows', () => {
  const { path, ok, read } = setUp();
  const names = {
    CON: '_CON',
    AUX: '_AUX',
    'PRN     TXT': '_PRN.TXT',
    'A*?<>|:"': 'A_______',
    'B.': 'B_',
    'C\\D': 'C_D',
    E: 'E',
    e: 'e.2',
  };
  const files = Object.keys(names).map((_, index) => [`F${index}`, ascii(`${index}`)]);
  const volume = new Volume(diskWith('5-200k', Object.fromEntries(files)), FORMATS['5-200k']);
  for (const [slot, name] of Object.keys(names).entries())
    editEntry(volume, slot, (entry) => entry.set(ascii(name.padEnd(11)), 1));
  saveImage(path('odd.img'), volume.medium);
  ok('disk', 'get', 'odd.img', '*', '--to', 'out');
  expect(fs.readdirSync(path('out')).sort()).toEqual(Object.values(names).sort());
  expect(
    Object.values(names)
      .map((name) => read(`out\\${name}`))
      .join(''),
  ).toBe('01234567');
});

it('saves two files of one name from two earlier versions side by side', () => {
  const { path, ok, read } = setUp();
  saveImage(path('work.img'), diskWith('5-200k', { KEPT: ascii('kept') }));
  const files = [0, 1].map((user) => ({ user, name: 'A', bytes: ascii(`${user}`) }));
  const disk = Disk.open(path('work.img'), { format: '5-200k' });
  disk.change((medium, format) => writeFiles(medium, format, files));
  for (const file of files) disk.change((medium, format) => deleteFiles(medium, format, [file]));
  disk.close();
  ok('disk', 'restore', 'work.img', '*:A', '--to', 'out', '--force');
  expect([read('out\\A'), read('out\\A.2')].sort()).toEqual(['0', '1']);
});

it('refuses names that Windows does not allow, and makes nothing', () => {
  const { path, fails } = setUp({ 'a.txt': 'a\r\n' });
  saveImage(path('a.img'), diskWith('5-200k', { A: ascii('a') }));
  fails(1, 'does not allow the name "aux.img"', 'disk', 'new', 'aux.img', '--format', '5-200k');
  fails(1, 'does not allow the name "out."', 'disk', 'get', 'a.img', 'A', '--to', 'out.\\deeper');
  fails(1, 'does not allow the name "14:30.pdf"', 'print', 'a.txt', '--out', '14:30.pdf');
  expect(fs.readdirSync(path('.')).sort()).toEqual(['Alte Disketten', 'a.img', 'a.txt']);
});

it('rescues what the guest wrote to an image that another program never lets go', async () => {
  const { path, json, fails } = setUp();
  saveImage(path('work.img'), diskWith('5-200k', {}));
  const before = fs.readFileSync(path('work.img'));
  await hold(path('work.img'));
  fails(1, /Another program is using it[\s\S]*work.rescued.hfe/, 'run', '--b', 'work.img', '--command', 'SAVE 1 B:X');
  expect([fs.readFileSync(path('work.img')).equals(before), namesIn(json('disk', 'ls', 'work.rescued.hfe'))]).toEqual([
    true,
    ['X'],
  ]);
});

it('assembles here the PROM and the system disk that the package has, byte for byte', () => {
  for (const [name, bytes] of Object.entries(assembleBundle())) {
    expect(fs.readFileSync(join(PACKAGE, 'dist', 'system', name)).equals(bytes), name).toBe(true);
  }
});
