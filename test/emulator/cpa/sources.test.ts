import { expect, test } from 'vitest';
import { assembleUtilities, readSource, SOURCES } from '../../../emulator/cpa/sources';

test('every source has an 8.3 name of its own, so that all fit on one CP/A disk', () => {
  const names = SOURCES.map(({ name }) => name);
  expect(names.filter((name) => !/^[A-Z0-9]{1,8}\.(MAC|INC)$/.test(name))).toEqual([]);
  expect(names.filter((name, index) => names.indexOf(name) !== index)).toEqual([]);
  expect(SOURCES).toContainEqual(expect.objectContaining({ name: 'PIP.MAC', folder: 'utilities/pip' }));
  expect(() => readSource('NONE.MAC')).toThrow('no source file NONE.MAC');
});

test('a source with an END tells M80 to read Zilog mnemonics', () => {
  const modules = SOURCES.filter(({ text }) => /^\s+end\b/im.test(text));
  expect(modules.map(({ name }) => name)).toContain('BDOS.MAC');
  expect(modules.filter(({ text }) => !/^\s+\.z80\b/im.test(text)).map(({ name }) => name)).toEqual([]);
});

test('each main source below utilities/ becomes a program', () => {
  const expected = ['DUMP.COM', 'PIP.COM', 'STAT.COM', 'SUBMIT.COM', 'XSUB.COM'];
  expect(assembleUtilities().map(({ name }) => name)).toEqual(expect.arrayContaining(expected));
});
