/** The far end of the V.24 line, for tests. */
import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { onTestFinished } from 'vitest';
import { assembleProgram, bootCpa, type CpaSetup } from './cpa';
import { eventually } from './workstation';

export const CABLE = { plug: 'cable', connected: true, busy: false } as const;

/** Our CP/A at its prompt, and a peer on its cable that works in the machine's time. */
export function bootWithPeer(setup: CpaSetup = {}) {
  const inbox: number[] = [];
  const driver = bootCpa({ ...setup, listener: { sent: (byte) => inbox.push(byte) } });
  const { v24 } = driver.machine;
  v24.connect(CABLE);
  const peer = {
    inbox,
    send: (...parts: (number | Iterable<number>)[]) =>
      v24.receive(Uint8Array.from(parts.flatMap((part) => (typeof part === 'number' ? part : [...part])))),
    take(count: number): number[] {
      driver.waitUntil(() => inbox.length >= count, `${count} bytes on the line`);
      return inbox.splice(0, count);
    },
    hangUp: () => v24.connect({ ...CABLE, connected: false }),
  };
  return { driver, peer };
}

async function listening() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  return { port: server.address().port as number, release: () => new Promise((resolve) => server.close(resolve)) };
}

/** A port on 127.0.0.1 that the test holds until it calls `release`. */
export async function takenPort() {
  const taken = await listening();
  onTestFinished(taken.release);
  return taken;
}

const givenPorts = new Set<number>();

/** Never the same twice, since a concurrent test may not be listening on its own yet. */
export async function freePort(): Promise<number> {
  const { port, release } = await listening();
  await release();
  if (givenPorts.has(port)) return freePort();
  givenPorts.add(port);
  return port;
}

/** Connects to a port that the test has given to the product, as soon as that listens. */
export function clientOf(port: number, { onEnd = onTestFinished, ...options } = {}) {
  return eventually(async () => {
    const socket = connect({ port, host: '127.0.0.1', noDelay: true, ...options });
    await once(socket, 'connect');
    onEnd(() => void socket.destroy());
    return socket.on('error', () => {});
  });
}

/** Sends back what comes on V.24, up to an EOT. It polls the SIO. */
export const ECHO = assembleProgram(`
next: in a,(51h)
    cpl
    and 5
    jr nz,next
    in a,(50h)
    out (50h),a
    cp 4
    jr nz,next
    ret`).bytes;
