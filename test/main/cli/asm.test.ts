import { linkSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { a5120 } from '../../support/cli';
import { imageWith } from '../../support/images';
import { scratchFolder } from '../../support/scratch';

function folderWith(files: Record<string, string>) {
  const cwd = scratchFolder();
  mkdirSync(join(cwd, 'Lib'));
  for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, name), text);
  const read = (name: string) => readFileSync(join(cwd, name), 'latin1');
  return { cwd, read, asm: (...args: string[]) => a5120(['asm', ...args], { cwd }) };
}

test('writes the program and its symbols, from a source with a BOM and includes in another letter case', () => {
  const { asm, read } = folderWith({
    'p.mac': '\ufeff; Grüße\r\n\tinclude LIB\\CPM.INC\r\nstart:\tjp bdos\r\n\x1a',
    'Lib/cpm.inc': 'include cells',
    'Lib/Cells.Mac': 'bdos equ 5',
  });
  const { status, stdout } = asm('p.mac', '--json');
  expect([status, JSON.parse(stdout)]).toMatchObject([0, { program: 'p.com', bytes: 3, symbols: { START: 0x100 } }]);
  expect([read('p.com'), read('p.sym')]).toEqual(['\xc3\x05\0', '0100 START\r\n\r\n0005 BDOS\r\n\x1a']);
});

test('errors name file and line, and leave the last build as it is', () => {
  const { asm, read, cwd } = folderWith({ 'P.MAC': 'include x\ninclude none', 'X.MAC': '\nld q', 'P.COM': 'old' });
  const { status, stdout, stderr } = asm('P.MAC', '--json');
  expect(status).toBe(1);
  expect(stderr).toMatch(/^X.MAC:2: there is no instruction LD n\nP.MAC:2: cannot find none.MAC.*\n.*2 errors/);
  expect(JSON.parse(stdout).errors[0]).toMatchObject({ file: 'X.MAC', line: 2 });
  expect([read('P.COM'), readdirSync(cwd).includes('P.SYM')]).toEqual(['old', false]);
});

test('never replaces a source or a disk image', () => {
  const { asm, read, cwd } = folderWith({ 'p.mac': 'include q.sym', 'q.sym': 'ret' });
  linkSync(join(cwd, 'p.mac'), join(cwd, 'link.com'));
  imageWith(join(cwd, 'disk.img'), { 'A.TXT': 'a' });
  const contents = () => readdirSync(cwd).map((name) => name === 'Lib' || read(name));
  const before = contents();
  expect(asm('p.mac', '--out', 'link.com').stderr).toMatch(/link.com: It is a source file/);
  expect(asm('p.mac', '--out', 'q.com').stderr).toMatch(/q.sym: It is a source file/);
  expect(asm('p.mac', '--out', 'disk.img').stderr).toMatch(/It is a disk image/);
  expect(contents()).toEqual(before);
});

test.skipIf(process.platform === 'win32')('a full disk leaves the last build whole', () => {
  const { read, cwd } = folderWith({ 'p.mac': 'big: ds 9000,1', 'p.com': 'old', 'p.sym': 'older' });
  expect(a5120(['asm', 'p.mac'], { cwd, maxFileBlocks: 4 }).stderr).toMatch(/p.com: The host's disk is full/);
  expect([read('p.com'), read('p.sym')]).toEqual(['old', 'older']);
});
