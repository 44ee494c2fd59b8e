/** `a5120 run --serial`, with Debian's lrzsz at the far end. The line runs in real time here, so the files are short. */
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, it } from 'vitest';
import { readFile } from '../../../emulator/disk/file-system';
import { FORMATS } from '../../../emulator/disk/formats';
import { decodeImage } from '../../../emulator/disk/image';
import { pattern } from '../../support/boot';
import { A5120, a5120 } from '../../support/cli';
import { assembleProgram } from '../../support/cpa';
import { imageWith } from '../../support/images';
import { launch, resultOf } from '../../support/launch';
import { scratchFolder } from '../../support/scratch';
import { clientOf, ECHO, freePort, takenPort } from '../../support/serial';
import { lacksTools } from '../../support/tools';

/** Every byte value, and no ^Z at the end for a receiver to doubt. */
const BYTES = Buffer.from(pattern(1280).map((byte, index) => (index < 256 ? index : byte)));

const run = (args: string[], options = {}) =>
  launch(process.execPath, [...A5120, 'run', ...args], options).then(resultOf);

describe.skipIf(lacksTools('sx', 'rx')).concurrent('XMODEM and lrzsz', () => {
  /**
   * The peer starts when the guest, were it not paced, would long have given up. The machine has booted before, since with
   * a cable it would do that in real time.
   */
  async function transfer(onEnd, cwd: string, command: string, [program, ...args]: string[], hardware = []) {
    expect(a5120(['run', ...hardware, '--save-snapshot', 'booted.a5s'], { cwd }).status).toBe(0);
    const port = await freePort();
    const options = { cwd, env: { A5120_HOME: cwd }, onEnd };
    const guest = run(
      ['--snapshot', 'booted.a5s', '--serial', String(port), '--b', 'b.img', '--command', command],
      options,
    );
    const socket = await clientOf(port, { onEnd });
    await sleep(2000);
    const peer = await launch(program, args, options);
    socket.pipe(peer.stdin.on('error', () => {}));
    peer.stdout.pipe(socket);
    const [[peerStatus], peerErrors, { status, stdout }] = await Promise.all([peer.ended, text(peer.stderr), guest]);
    expect([status, peerStatus, stdout], peerErrors).toEqual([0, 0, expect.stringContaining('B:DATA: done')]);
  }

  it.for([
    ['1K blocks with CRCs', 'R', ['-k'], []],
    ['checksums, in the plain system', 'RC', [], ['--memory-card', 'none']],
  ])('sx sends %s', async ([, direction, options, more], { onTestFinished }) => {
    const folder = scratchFolder(onTestFinished);
    writeFileSync(join(folder, 'data'), BYTES);
    const image = imageWith(join(folder, 'b.img'), { DATA: 'old' });
    await transfer(onTestFinished, folder, `XMODEM ${direction} B:DATA`, ['sx', '-b', ...options, 'data'], more);
    const received = readFile(decodeImage(readFileSync(image)).medium, FORMATS['5-200k'], { user: 0, name: 'DATA' });
    expect(Buffer.compare(received, BYTES)).toBe(0);
  });

  it.for([
    ['CRCs', ['-c']],
    ['checksums', []],
  ])('rx receives with %s', async ([, options], { onTestFinished }) => {
    const folder = scratchFolder(onTestFinished);
    imageWith(join(folder, 'b.img'), { DATA: BYTES });
    await transfer(onTestFinished, folder, 'XMODEM S B:DATA', ['rx', '-b', ...options, 'data']);
    expect(Buffer.compare(readFileSync(join(folder, 'data')), BYTES)).toBe(0);
  });
});

it('the loop plug returns what is sent, and stays in a snapshot', () => {
  const folder = scratchFolder();
  const { bytes } = assembleProgram(`
    ld a,'L'
    out (50h),a
    djnz $
    djnz $
    in a,(50h)
    or 20h
    ld e,a
    ld c,2
    jp 5`);
  const image = imageWith(join(folder, 'b.img'), { 'PING.COM': bytes });
  const snapshot = join(folder, 'loop.a5s');
  expect(a5120(['run', '--serial', 'loop', '--b', image, '--save-snapshot', snapshot]).status).toBe(0);
  const ping = (...more) => a5120(['run', '--snapshot', snapshot, ...more, '--command', 'B:PING']).stdout;
  expect(ping()).toMatch(/PING\nl\n/);
  expect(ping('--serial', 'off')).not.toMatch(/PING\nl\n/);
});

it('a client that has finished sending gets the answers up to the last byte', async () => {
  const image = imageWith(join(scratchFolder(), 'b.img'), { 'ECHO.COM': ECHO });
  const port = await freePort();
  const guest = run(['--serial', String(port), '--b', image, '--command', 'B:ECHO']);
  const socket = await clientOf(port, { allowHalfOpen: true });
  expect([await text(socket.end('there and back\x04')), (await guest).status]).toEqual(['there and back\x04', 0]);
});

it('a port that is taken, or is none, is refused with its cause', async () => {
  const { port } = await takenPort();
  expect(a5120(['run', '--serial', String(port)])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining(`port ${port} on 127.0.0.1: another program is using it`),
  });
  for (const value of ['0', '65536', 'localhost:23']) {
    expect(a5120(['run', '--serial', value])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('1 to 65535'),
    });
  }
});
