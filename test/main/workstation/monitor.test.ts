import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { imageWith } from '../../support/images';
import { scratchFolder } from '../../support/scratch';
import { eventually, openWorkstation } from '../../support/workstation';

const breakAt = (rig, address: number) =>
  rig.send('debug.addBreakpoint', { kind: 'address', from: address, to: address });
const breakpointsOf = async (rig) => (await rig.send('debug.status')).breakpoints;
const evaluate = (rig, text: string) => rig.send('debug.evaluate', { cpu: 0, text });

test('symbols come from a disk or a file, and a new build takes the breakpoints along', async () => {
  const rig = await openWorkstation();
  const image = imageWith(rig.path('b.img'), { 'P.SYM': '4000 START\t4003 ADD1\r\n\x1a', 'BAD.SYM': 'text' });
  await rig.choosing(image, 'drive.insert', { drive: 1 });
  const [bad, file] = (await rig.send('symbols.onDisks')).sort((a, b) => a.name.localeCompare(b.name));
  await rig.send('symbols.load', { file });
  await expect(rig.send('symbols.load', { file: bad })).rejects.toThrow('B:BAD.SYM: It is not a symbol file');
  expect([await evaluate(rig, 'add1+1'), await evaluate(rig, '0add1')]).toEqual([0x4004, 0xadd1]);

  await rig.send('debug.pause');
  await rig.send('debug.write', { address: 0x4000, bytes: [0xcd, 0x03, 0x40] });
  const [line] = await rig.send('debug.code', { cpu: 0, top: 0x4000, lines: 4 });
  expect(line).toMatchObject({ label: 'START', mnemonic: 'CALL', operands: ['ADD1'] });

  await breakAt(rig, 0x4003);
  writeFileSync(rig.path('p.sym'), '4000 START\n4010 ADD1\n');
  await rig.choosing(rig.path('p.sym'), 'symbols.load');
  expect(await breakpointsOf(rig)).toMatchObject([{ from: 0x4010, to: 0x4010, place: 'P.ADD1' }]);

  await rig.workstation.close();
  const next = await openWorkstation({ data: rig.data });
  expect(await evaluate(next, 'start')).toBe(0x4000);
  await breakAt(next, 0x5000);
  expect(await breakpointsOf(next)).toMatchObject([{ id: 1, from: 0x4010, enabled: true }, { id: 2 }]);

  await next.threads[0].crash(new Error('out of memory'));
  await eventually(() => expect(next.threads).toHaveLength(2));
  expect(await breakpointsOf(next)).toMatchObject([{ place: 'P.ADD1' }, { from: 0x5000 }]);
});

test('a breakpoint from the margin of the code stops its program after a restart', async () => {
  const first = await openWorkstation();
  await first.waitFor(/A>$/);
  await first.send('debug.addBreakpoint', { kind: 'address', from: 0x100, to: 0x100, inMappedBank: true });
  await first.workstation.close();
  const rig = await openWorkstation({ data: first.data });
  await rig.waitFor(/A>$/);
  await rig.send('keyboard.paste', { text: 'STAT\r' });
  await eventually(() => expect(rig.state('monitorStop')).toEqual({ reason: 'breakpoint', breakpoint: 1 }));
});

function dataWith(text: string) {
  const data = scratchFolder();
  writeFileSync(join(data, 'monitor.json'), text);
  return data;
}

test('a breakpoint of version 1 lets the system start, and then is explained and can be switched off', async () => {
  const kept = '{"kind":"address","from":256,"to":256,"access":"any","condition":null,"enabled":true}';
  const rig = await openWorkstation({ data: dataWith(`{"version":1,"breakpoints":[${kept}],"symbols":null}`) });
  await rig.waitFor(/A>$/);
  await rig.send('keyboard.paste', { text: 'STAT\r' });
  await eventually(() => expect(rig.state('monitorStop')).toEqual({ reason: 'breakpoint', breakpoint: 1 }));
  expect(rig.notices().join()).toContain('kept from last time');
  await rig.act('Continue without breakpoints');
  await rig.waitFor(/A>$/);
  expect(rig.notices().join()).not.toContain('kept from last time');
  expect(JSON.parse(readFileSync(rig.path('monitor.json'), 'utf8')).breakpoints).toMatchObject([{ enabled: false }]);
});

test.each([
  ['{"version":1,"breakp', 'cannot be read', 'monitor.json.damaged'],
  ['{"version":1,"breakpoints":[{"from":-1}],"symbols":null}', 'cannot be read', 'monitor.json.damaged'],
  ['{"version":2}', 'A later release', 'monitor.json'],
])('the workstation starts in spite of %s, and keeps the file', async (text, notice, keptAs) => {
  const rig = await openWorkstation({ data: dataWith(text) });
  await breakAt(rig, 0x4000);
  expect([rig.state('machine').on, (await breakpointsOf(rig)).length]).toEqual([true, 1]);
  expect(rig.notices().join()).toContain(notice);
  expect(readFileSync(rig.path(keptAs), 'utf8')).toBe(text);
});
