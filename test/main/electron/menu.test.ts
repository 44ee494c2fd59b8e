import { describe, expect, it } from 'vitest';
import { menuTemplate } from '../../../main/electron/menu';
import { COMMANDS } from '../../../main/protocol';
import { DEFAULT_PREFERENCES } from '../../../main/protocol/settings';

const disk = { label: 'R&D.img', writeProtected: true, lockedBecause: null };

function build({ language = 'en', mac = false, drives = undefined } = {}) {
  const done = [];
  const states = {
    language,
    settings: DEFAULT_PREFERENCES,
    machine: { on: true },
    drives: drives ?? [
      { fitted: true, disk },
      { fitted: true, disk: { ...disk, lockedBecause: { en: 'read-only', de: 'schreibgeschützt' } } },
      { fitted: true, disk: null },
      { fitted: false, disk: null },
    ],
    recent: [{ label: 'old.imd', path: '/disks/old.imd' }],
    fullScreen: false,
  };
  const note = (what) => done.push(what);
  const template = menuTemplate(states, { perform: note, askPage: note, showDataFolder() {} }, mac);
  const flatten = (items) => items.flatMap((item) => [item, ...flatten(item.submenu ?? [])]);
  const items = flatten(template);
  return { template, items, done, item: (id) => items.find((item) => item.id === id) };
}

describe('the native menu', () => {
  it('offers a new disk to a drive that is fitted', () => {
    const bay = { fitted: false, disk: null };
    const { item, done } = build({ drives: [{ fitted: true, disk }, bay, bay, bay] });
    item('newDisk').click();
    expect(done).toEqual([{ item: 'newDisk', drive: 0 }]);
  });

  it('has what a drive slot has', () => {
    const { item, done } = build();
    for (const id of ['insertC', 'protectA', 'saveAsA', 'ejectA', 'newDiskB', 'showFilesA']) item(id).click();
    item('recentC').submenu[0].click();
    expect(done).toEqual([
      { type: 'drive.insert', drive: 2 },
      { type: 'drive.protect', drive: 0, on: false },
      { type: 'drive.saveAs', drive: 0 },
      { type: 'drive.eject', drive: 0 },
      { item: 'newDisk', drive: 1 },
      { item: 'files', drive: 0 },
      { type: 'drive.insertRecent', drive: 2, path: '/disks/old.imd' },
    ]);
  });

  it('offers only what can be done', () => {
    const { item } = build();
    expect(['ejectA', 'ejectC', 'protectA', 'protectB'].map((id) => item(id).enabled)).toEqual([
      true,
      false,
      true,
      false,
    ]);
    expect(item('insertD')).toBeUndefined();
    expect(item('drivesMenu').submenu[0].label).toBe('&A: R&&D.img');
  });

  it('sends only valid commands', () => {
    const { items, done } = build();
    for (const { click } of items) click?.();
    const commands = done.filter(({ type }) => type);
    expect(commands.length).toBeGreaterThan(30);
    expect(commands.filter((command) => !COMMANDS[command.type].safeParse(command).success)).toEqual([]);
  });

  it.each([false, true])('leaves Ctrl-letter, AltGr and function keys to the guest (macOS: %s)', (mac) => {
    const { items } = build({ mac });
    const shortcuts = items.flatMap(({ accelerator }) => accelerator ?? []);
    expect(new Set(shortcuts).size).toBe(shortcuts.length);
    const allowed = mac
      ? /^(CmdOrCtrl\+Shift|Cmd|Cmd\+Alt)\+\w$|^F11$/
      : /^(CmdOrCtrl\+Shift\+\w|Alt(\+Shift)?\+\d|F11)$/;
    expect(shortcuts.filter((shortcut) => !allowed.test(shortcut))).toEqual([]);
    // A role without a shortcut of ours would bring its own, such as Ctrl+V.
    if (!mac) expect(items.filter(({ role, accelerator }) => role && !accelerator)).toEqual([]);
  });

  it.each(['en', 'de'])('gives each item of a menu its own access key (%s)', (language) => {
    const { template, items } = build({ language });
    for (const menu of [template, ...items.flatMap(({ submenu }) => (submenu ? [submenu] : []))]) {
      const keys = menu.flatMap(({ label }) => /(?<!&)&(\w)/.exec(label ?? '')?.[1].toLowerCase() ?? []);
      expect(keys).toEqual([...new Set(keys)]);
    }
  });

  it('speaks German', () => {
    expect(build({ language: 'de' }).item('ejectA').label).toBe('En&tnehmen');
  });
});
