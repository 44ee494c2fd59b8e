/** The serial line as the window and the browser use it. */
import { once } from 'node:events';
import { expect, it } from 'vitest';
import { imageWith } from '../../support/images';
import { clientOf, ECHO, freePort, takenPort } from '../../support/serial';
import { eventually, openWorkstation } from '../../support/workstation';

const reaches = (rig, status) => eventually(() => expect(rig.state('serial')).toMatchObject(status));

it('is off at first, follows the settings at once, and takes one client at a time', async () => {
  const rig = await openWorkstation();
  const port = await freePort();
  const socket = () => rig.threads[0].inner.machine.v24.connection;
  expect([rig.state('serial'), socket().plug]).toEqual([{ state: 'off' }, 'printer']);

  await rig.send('settings.change', { changes: { serial: 'tcp', serialPort: port } });
  await reaches(rig, { state: 'listening', port });
  expect(rig.workstation.controller.serial.server.address().address).toBe('127.0.0.1');
  const first = await clientOf(port);
  await reaches(rig, { state: 'connected', port });
  await once((await clientOf(port)).resume(), 'close');
  await eventually(() => expect(socket()).toMatchObject({ plug: 'cable', connected: true }));

  first.end();
  await reaches(rig, { state: 'listening' });
  await eventually(() => expect(socket().connected).toBe(false));
  const second = (await clientOf(port)).resume();
  await reaches(rig, { state: 'connected' });
  await Promise.all([once(second, 'close'), rig.send('settings.change', { changes: { serial: 'loop' } })]);
  await eventually(() => expect([socket().plug, rig.state('machine').resetNeeded]).toEqual(['loop', false]));
});

it('tells of a port that is taken, and can try again', async () => {
  const { port, release } = await takenPort();
  const rig = await openWorkstation({ settings: { serial: 'tcp', serialPort: port } });
  await reaches(rig, { state: 'failed', error: { de: expect.stringContaining('ein anderes Programm') } });
  expect(rig.notices()).toEqual([expect.stringContaining(`port ${port} on 127.0.0.1`)]);
  await release();
  await rig.act('Try again');
  expect([rig.state('serial').state, rig.notices()]).toEqual(['listening', []]);
});

it('bytes that arrive during a look at the past wait for the present', async () => {
  const port = await freePort();
  const rig = await openWorkstation({ settings: { serial: 'tcp', serialPort: port } });
  await rig.choosing(imageWith(rig.path('b.img'), { 'ECHO.COM': ECHO }), 'drive.insert', { drive: 1 });
  await rig.send('keyboard.paste', { text: 'B:ECHO\r' });
  const socket = await clientOf(port);
  let echoed = '';
  socket.on('data', (bytes) => (echoed += bytes)).write('one');
  await eventually(() => expect(echoed).toBe('one'));

  await rig.send('debug.rewind', { clock: 0 });
  socket.write('two');
  await eventually(() => expect(rig.workstation.controller.serial.line.toGuest.length).toBe(3));
  await rig.send('debug.rewind', { clock: (await rig.send('debug.status')).latest - 1 });
  expect(rig.state('machine').mode).toBe('rewound');
  await rig.send('debug.resume');
  await eventually(() => expect(echoed).toBe('onetwo'));
});
