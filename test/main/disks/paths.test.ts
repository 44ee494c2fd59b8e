/** Runs on whatever the temporary folder lies on. `test/windows` has the cases that need a file system without case. */
import * as fs from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { hostName, isRefusedByWindows } from '../../../emulator/disk/names';
import { ignoresCase, isSameFile, isSamePath, resolveLinks, storedSpelling } from '../../../main/disks/paths';
import { scratchFolder } from '../../support/scratch';

function setUp() {
  const root = scratchFolder();
  fs.mkdirSync(join(root, 'Disks'));
  const [path, other] = [join(root, 'Disks', 'größe.img'), join(root, 'DISKS', 'GRÖßE.IMG')];
  fs.writeFileSync(path, '');
  return { root, path, other, isOneFile: fs.existsSync(other) };
}

it('takes two spellings for one file exactly where the file system does', () => {
  const { path, other, isOneFile } = setUp();
  const verdicts = () => [ignoresCase(path), isSamePath(path, other), isSameFile(other, path)];
  expect(verdicts()).toEqual([isOneFile, isOneFile, isOneFile]);
  expect([resolveLinks(other), storedSpelling(other)]).toEqual(Array(2).fill(isOneFile ? path : other));
  fs.rmSync(path);
  expect(verdicts()).toEqual([isOneFile, isOneFile, isOneFile]);
});

it('tells apart two files that differ only in case, where there can be such', () => {
  const { root, isOneFile } = setUp();
  const [lower, upper] = ['a.img', 'A.IMG'].map((name) => join(root, name));
  for (const path of [lower, upper]) fs.writeFileSync(path, '');
  expect([isSameFile(lower, upper), resolveLinks(upper)]).toEqual([isOneFile, isOneFile ? lower : upper]);
  fs.rmSync(lower);
  expect(isSamePath(lower, upper)).toBe(isOneFile);
});

it('knows a file by its hard link, and not by its name in another folder', () => {
  const { root, path } = setUp();
  fs.linkSync(path, join(root, 'hard.img'));
  fs.writeFileSync(join(root, 'größe.img'), '');
  expect(['hard.img', 'größe.img'].map((name) => isSameFile(path, join(root, name)))).toEqual([true, false]);
});

it.each(['CON', 'aux', 'PRN.TXT', 'nul .a.b', 'COM1', 'LPT².X', 'A.', 'A ', 'A\x07', ...'*?<>|:"'])(
  'knows that Windows refuses %j, and has a name for it that Windows takes',
  (name) => expect([name, hostName(name)].map(isRefusedByWindows)).toEqual([true, false]),
);
