import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { screenText } from '../../../emulator/screen';
import { COMMANDS } from '../../../main/protocol';
import { decodeSnapshot, readSnapshot } from '../../../main/snapshots/snapshot-file';
import { Exhibit } from '../../../main/workstation/exhibit/exhibit';
import { a5120 } from '../../support/cli';
import { pack, TYPING } from '../../support/released-snapshots';
import { scratchFolder } from '../../support/scratch';
import { eventually, localStore, localThread } from '../../support/workstation';

const IDLE = 77;
const OLD_SNAPSHOT = decodeSnapshot(pack(TYPING, 1));

async function openExhibit(snapshot = OLD_SNAPSHOT, settings: object | string = { speed: 'unlimited' }) {
  const data = scratchFolder();
  const settingsText = typeof settings === 'string' ? settings : JSON.stringify({ version: 1, ...settings });
  writeFileSync(join(data, 'settings.json'), settingsText);
  const timers = new Set<{ seconds: number; run(): void }>();
  const [threads, stores, folders] = [[], [], []];
  const exhibit = await Exhibit.open({
    snapshot,
    idleSeconds: IDLE,
    frontEnd: 'electron',
    data,
    locale: 'en',
    spawn: (setup) => threads[threads.push(localThread(setup)) - 1],
    spawnStore: (folder) => folders.push(folder) && stores[stores.push(localStore(folder)) - 1],
    after(seconds, run) {
      const timer = { seconds, run };
      timers.add(timer);
      return () => void timers.delete(timer);
    },
  });
  onTestFinished(() => exhibit.close());
  const state = (type) => exhibit.hub.state(type);
  const screen = () => screenText(state('screen').cells, state('screen').columns).join('\n').trimEnd();
  const send = (type, fields = {}) => exhibit.execute({ type, ...fields });
  return {
    ...{ exhibit, threads, stores, timers, state, screen, send },
    due: () => [...timers].map(({ seconds }) => seconds),
    waitFor: (pattern) => eventually(() => expect(screen()).toMatch(pattern)),
    async letTimePass() {
      const [timer] = timers;
      const count = threads.length;
      timers.delete(timer);
      timer.run();
      await eventually(() => expect(threads[count]?.inner.mode).toBe('live'));
    },
    async expectNothingStored() {
      await exhibit.close();
      expect(readdirSync(data)).toEqual(['settings.json']);
      expect(readFileSync(join(data, 'settings.json'), 'utf8')).toBe(settingsText);
      expect(folders.filter(existsSync)).toEqual([]);
      expect(timers.size).toBe(0);
    },
  };
}

describe('an exhibit', () => {
  it("takes back a visitor's files, power-off and reset, and stores nothing", async () => {
    const path = join(scratchFolder(), 'prompt.a5s');
    expect(a5120(['run', '--command', 'DIR README.*', '--save-snapshot', path]).status).toBe(0);
    const rig = await openExhibit(readSnapshot(path));
    const atStart = rig.screen();
    await rig.send('keyboard.type', { text: 'ERA README.*\r' });
    await rig.waitFor(/ERA README\.\*\s+A>$/);
    await rig.send('machine.power', { on: false });
    expect(rig.state('machine').on).toBe(false);
    await rig.send('machine.power', { on: true });
    await rig.waitFor(/A>$/);
    await rig.send('keyboard.type', { text: 'DIR README.*\r' });
    await rig.waitFor(/no file\s+A>$/i);
    expect((await rig.send('machine.reset')).ok).toBe(true);
    await rig.send('machine.power', { on: false });

    await rig.letTimePass();
    await eventually(() => expect(rig.screen()).toBe(atStart));
    await rig.send('keyboard.type', { text: 'DIR README.*\r' });
    await rig.waitFor(/(A: README +TXT[^>]*>.*){2}/s);
    await rig.expectNothingStored();
  });

  it('counts the idle time from the last key or click, and returns once', async () => {
    const rig = await openExhibit();
    await rig.send('printer.page', { job: 'none', index: 0 });
    expect(rig.due()).toEqual([]);
    await rig.send('keyboard.press', { key: 'ET1' });
    const [first] = rig.timers;
    await rig.send('window.activity');
    expect(rig.timers.has(first)).toBe(false);
    expect(rig.due()).toEqual([IDLE]);
    await rig.letTimePass();
    expect(rig.due()).toEqual([]);
  });

  it('goes on from a snapshot of the first release, and shows print until the return', async () => {
    const rig = await openExhibit();
    const printed = async () => {
      const { reply } = await rig.send('printer.page', { job: rig.state('printJobs')[0]?.id ?? '', index: 0 });
      return reply.map(({ character }) => character).join('');
    };
    await rig.waitFor(/Version one/);
    await rig.send('keyboard.type', { text: 'Visitor' });
    await eventually(async () => expect(await printed()).toContain('Visitor'));
    await rig.letTimePass();
    expect(await printed()).not.toContain('Visitor');
    await rig.expectNothingStored();
  });

  it('refuses all commands but keys, switches and a look at the paper', async () => {
    const rig = await openExhibit();
    const fields = { on: true, key: 'ET1', text: 'x', job: 'none', index: 0, drive: 1, changes: { muted: true } };
    const done = [];
    for (const type of Object.keys(COMMANDS)) if ((await rig.send(type, fields)).ok) done.push(type);
    expect(done.sort().join(' ')).toBe(
      'keyboard.press keyboard.type machine.power machine.reset printer.page window.activity',
    );
    expect((await rig.send('snapshot.save')).error.en).toBe('This cannot be done in an exhibit.');
    expect((await rig.send('keyboard.press', { key: 'none' })).ok).toBe(false);
    expect(() => rig.exhibit.tickets.issue()).toThrow('in an exhibit');
    await rig.expectNothingStored();
  });

  it.each(['threads', 'stores'])('returns by itself when one of its %s dies, whatever is typed', async (kind) => {
    const rig = await openExhibit();
    await rig[kind][0].crash(new Error('out of memory'));
    await eventually(() => expect(rig.due()).toEqual([1]));
    await rig.send('keyboard.type', { text: 'x' });
    expect(rig.due()).toEqual([1]);
    const count = rig.stores.length;
    await rig.letTimePass();
    expect(rig.stores.length).toBe(count + 1);
    await rig.waitFor(/Version one/);
    await rig.expectNothingStored();
  });

  it.each([true, false])('follows the setting muted: %s', async (muted) => {
    expect((await openExhibit(OLD_SNAPSHOT, { muted })).state('sound').audible).toBe(!muted);
  });

  it('leaves damaged settings as they are', async () => {
    await (await openExhibit(OLD_SNAPSHOT, '{ damaged')).expectNothingStored();
  });
});

describe('a5120 --exhibit', () => {
  it.each([
    [['--exhibit', 'missing.a5s'], 1, /missing\.a5s/],
    [['--exhibit', 'cut.a5s', '--browser', '--no-open'], 1, /cut\.a5s.*cut short/],
    [['--exhibit', 'cut.a5s', '--idle', '0'], 2, /seconds from 1/],
    [['--exhibit', 'cut.a5s', 'cut.a5s'], 2, /takes no images/],
    [['--idle', '5'], 2, /needs --exhibit/],
  ])('refuses %j', (args, status, cause) => {
    const cwd = scratchFolder();
    writeFileSync(join(cwd, 'cut.a5s'), pack(TYPING, 1).subarray(0, 200));
    expect(a5120(args, { cwd })).toEqual({ status, stdout: '', stderr: expect.stringMatching(cause) });
  });
});
