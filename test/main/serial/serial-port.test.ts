import { buffer } from 'node:stream/consumers';
import { expect, it, onTestFinished } from 'vitest';
import { SerialPort } from '../../../main/serial/serial-port';
import { RING_BYTES } from '../../../main/serial/shared-line';
import { pattern } from '../../support/boot';
import { clientOf, freePort } from '../../support/serial';
import { eventually } from '../../support/workstation';

async function connected() {
  const serial = new SerialPort();
  onTestFinished(() => serial.close());
  const port = await freePort();
  await serial.plugIn(port);
  const socket = await clientOf(port);
  await eventually(() => expect(serial.line.connected).toBe(true));
  return { serial, socket, line: serial.line };
}

it('makes a fast client wait, and loses nothing of one that has gone', async () => {
  const { serial, socket, line } = await connected();
  const bytes = pattern(16 * RING_BYTES + 1);
  socket.end(bytes);
  await eventually(() => expect(line.toGuest.length).toBe(RING_BYTES));
  const got = [];
  await eventually(() => {
    expect(serial.client?.readableLength ?? 0).toBeLessThan(4 * RING_BYTES);
    got.push(line.toGuest.read(50_000));
    serial.pump();
    expect(Buffer.concat(got).length).toBe(bytes.length);
  });
  expect(Buffer.compare(Buffer.concat(got), bytes)).toBe(0);
});

it('leaves bytes in the line while the client does not read, and hands them all over at the end', async () => {
  const { serial, socket, line } = await connected();
  const bytes = pattern(RING_BYTES);
  let sent = 0;
  while (line.fromGuest.length === 0) {
    sent += line.fromGuest.write(bytes);
    serial.pump();
  }
  expect(serial.client.writableLength).toBeLessThanOrEqual(2 * RING_BYTES);
  const [got] = await Promise.all([buffer(socket), serial.close()]);
  expect(Buffer.compare(got, Buffer.alloc(sent, bytes))).toBe(0);
});
