import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { dataFolder } from '../../../main/settings/folders';
import { DEFAULT_SETTINGS } from '../../../main/settings/schema';
import { SettingsStore } from '../../../main/settings/store';
import { scratchFolder } from '../../support/scratch';

function open(contents?, folder = scratchFolder()) {
  const path = join(folder, 'settings.json');
  if (contents !== undefined) writeFileSync(path, contents);
  const store = new SettingsStore(folder);
  const troubles = [];
  store.onTrouble(({ en }) => troubles.push(en));
  return { store, folder, path, troubles, stored: () => JSON.parse(readFileSync(path, 'utf8')) };
}

describe('the settings file', () => {
  it('starts from the defaults, and brings changes back with a version', () => {
    const { store, folder, troubles, stored } = open();
    expect(store.value).toEqual(DEFAULT_SETTINGS);
    store.update({ speed: 'unlimited', ramK: 48, language: undefined });
    expect(stored().version).toBe(1);
    expect(open(undefined, folder).store.value).toEqual({ ...DEFAULT_SETTINGS, speed: 'unlimited', ramK: 48 });
    expect(troubles).toEqual([]);
  });

  const text = '{\r\n"version": 1, "promFile": "C:\\\\Büro\\\\zre.rom"}\r\n';
  it.each([
    ['UTF-8 with a mark', Buffer.from(`\ufeff${text}`)],
    ['UTF-16 LE', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['UTF-16 BE', Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
    ['Windows-1252', Buffer.from(text, 'latin1')],
  ])('is read after an editor saved it as %s', (_, bytes) => {
    const { store, troubles } = open(bytes);
    expect([store.value.promFile, troubles]).toEqual(['C:\\Büro\\zre.rom', []]);
  });

  it.each(['', '{"version": 1, "speed": "unl', 'null', '[]', '{"speed": "unlimited"}', '\0\0\0\0'])(
    'is set aside with a message when it holds %j',
    (damaged) => {
      const { store, folder, troubles, stored } = open(damaged);
      const aside = join(folder, 'settings-damaged.json');
      expect(store.value).toEqual(DEFAULT_SETTINGS);
      expect(readFileSync(aside, 'utf8')).toBe(damaged);
      expect(troubles).toEqual([expect.stringContaining(aside)]);
      expect(stored().version).toBe(1);
      expect(open(undefined, folder).troubles).toEqual([]);
    },
  );

  it('says what the damage is', () => {
    expect(open('{"version": 1,}').troubles[0]).toContain('position 14');
    expect(open('{"version": "1"}').troubles[0]).toContain('"version" is missing or no number');
  });

  it('never overwrites what was set aside before', () => {
    const { folder } = open('first');
    open('second', folder);
    expect(readdirSync(folder).sort()).toEqual(['settings-damaged.2.json', 'settings-damaged.json', 'settings.json']);
  });

  it('loses only a bad value, and names it', () => {
    const { store, troubles } = open('{"version": 1, "ramK": 640, "speed": "authentic", "muted": false}');
    expect(store.value).toEqual({ ...DEFAULT_SETTINGS, speed: 'authentic' });
    expect(troubles).toEqual([expect.stringContaining('no valid value for "ramK"')]);
  });

  it('stays silent for those who had no sound, until they switch it on', () => {
    expect(open().store.value).toMatchObject({ muted: false, volume: 60 });
    const { store, folder } = open('{"version": 1, "speed": "authentic"}');
    expect(store.value).toMatchObject({ muted: true, volume: 60 });
    store.update({ muted: false });
    expect(open(undefined, folder).store.value.muted).toBe(false);
  });

  it('keeps values that a later release added', () => {
    const { store, stored } = open('{"version": 1, "cassette": true}');
    store.update({ phosphor: false });
    expect(stored()).toMatchObject({ cassette: true, phosphor: false });
  });

  it('is left alone if its version is newer', () => {
    const { store, troubles, stored } = open('{"version": 2, "speed": 9}');
    store.update({ phosphor: false });
    expect(stored()).toEqual({ version: 2, speed: 9 });
    expect(store.value.phosphor).toBe(false);
    expect(troubles).toEqual([expect.stringContaining('newer release')]);
  });

  it('says so when it cannot be read or saved, and goes on', () => {
    const blocked = scratchFolder();
    mkdirSync(join(blocked, 'settings.json'));
    expect(open(undefined, blocked).troubles).toEqual([expect.stringContaining('EISDIR')]);

    const { store, folder, troubles } = open();
    rmSync(folder, { recursive: true });
    store.update({ paper: 'letter' });
    expect([store.value.paper, troubles]).toEqual(['letter', [expect.stringContaining('could not be saved')]]);
  });
});

it('puts the data folder where each system expects it', () => {
  expect(dataFolder({ XDG_DATA_HOME: '/data' }, 'linux')).toBe(join('/data', 'a5120'));
  expect(dataFolder({ APPDATA: '/roaming' }, 'win32')).toBe(join('/roaming', 'A5120'));
  expect(dataFolder({}, 'darwin')).toMatch(/Application Support.A5120$/);
  expect(dataFolder({ A5120_HOME: 'stick', APPDATA: '/roaming' }, 'win32')).toBe(join(process.cwd(), 'stick'));
});
