import { expect, it } from 'vitest';
import { CABLE_QUEUE_LENGTH } from '../../../emulator/cards/v24-socket';
import { CLOCK_HZ, DEFAULT_CONFIG } from '../../../emulator/config';
import { waitsInCommandProcessor } from '../../../emulator/debug/command-processor';
import { Driver } from '../../../emulator/driver';
import { loadBundle } from '../../../main/bundle';
import { RING_BYTES, SharedLine } from '../../../main/serial/shared-line';
import { decodeSnapshot, encodeSnapshot } from '../../../main/snapshots/snapshot-file';
import { MachineEngine } from '../../../main/worker/engine';
import { pattern, z80 } from '../../support/boot';

/** Adds up in HL what comes on V.24, and sends it back, at 38,400 baud and more. */
const ECHO_PROM = z80(
  0,
  `
    ld a,5
    out (0ch),a
    ld a,1
    out (0ch),a
    ld hl,setup
    ld bc,651h
    otir
next: in a,(51h)
    cpl
    and 5
    jr nz,next
    in a,(50h)
    out (50h),a
    ld c,a
    add hl,bc
    jr next
setup: db 4,04h,3,0c1h,5,0eah`,
);

/** A machine that only the test runs, with a client on its cable. */
function setUp(prom = ECHO_PROM) {
  const engine = new MachineEngine({ config: DEFAULT_CONFIG, prom }, () => {});
  const call = (name, argument) => engine.answer({ id: 0, name, argument });
  const line = Object.assign(new SharedLine(), { plug: 'cable', connected: true });
  call('attachSerial', line.memory);
  call('power', true);
  const run = (seconds) => {
    for (let slice = 0; slice < seconds * 100; slice++) engine.advance(CLOCK_HZ / 100);
  };
  run(0.02);
  return { engine, call, line, run, heard: () => [...line.fromGuest.read()] };
}

it('replays received bytes exactly, and sends nothing in a seek or a repeat', () => {
  const { engine, call, line, run, heard } = setUp();
  const bytes = pattern(3000);
  line.toGuest.write(bytes.subarray(0, 1000));
  run(0.05);
  line.toGuest.write(bytes.subarray(1000));
  run(0.05);
  call('debug.pause');
  const middle = engine.machine.save();
  call('debug.resume');
  run(0.2);
  expect(heard()).toEqual([...bytes]);

  line.toGuest.write([1, 2, 3]);
  call('debug.rewind', { clock: middle.scheduler.clock });
  expect([engine.machine.save(), engine.mode]).toEqual([middle, 'rewound']);
  call('commitSeek');
  call('debug.resume');
  run(0.15);
  expect([heard(), line.toGuest.length]).toEqual([[], 3]);
  run(0.1);
  expect(heard()).toEqual([1, 2, 3]);
});

it('a snapshot holds the bytes that are in the cable', () => {
  const [first, second] = [setUp(), setUp()];
  first.line.toGuest.write(pattern(2000));
  first.run(0.05);
  first.heard();
  second.call('restoreState', decodeSnapshot(encodeSnapshot(first.engine.machine.save())));
  for (const { run } of [first, second]) run(0.2);
  const rest = first.heard();
  expect([rest.length > 1000, second.heard()]).toEqual([true, rest]);
  expect(second.engine.machine.save()).toEqual(first.engine.machine.save());
});

it('holds a guest whose client does not read, and keeps one that has gone connected until its bytes are read', () => {
  const { engine, line, run, heard } = setUp();
  const bytes = pattern(RING_BYTES);
  line.toGuest.write(bytes);
  line.connected = false;
  run(6);
  const { v24 } = engine.machine;
  expect(v24.connection).toMatchObject({ connected: true, busy: true });
  expect(v24.unread).toBe(CABLE_QUEUE_LENGTH);
  const firstPart = heard();
  expect(firstPart.length).toBeLessThan(RING_BYTES / 2 + 1000);
  run(3);
  expect(v24.connection.connected).toBe(false);
  const got = [...firstPart, ...heard()];
  expect(got.length).toBeGreaterThan(bytes.length - 3);
  expect(Buffer.compare(Buffer.from(got), bytes.subarray(0, got.length))).toBe(0);
});

it('asks for real time only while a guest waits on the cable', () => {
  const { engine, line, run } = setUp();
  expect(engine.needsRealTime).toBe(true);
  line.toGuest.write(pattern(1000));
  run(0.01);
  expect(engine.needsRealTime).toBe(false);
  run(0.2);
  line.plug = 'loop';
  expect([engine.needsRealTime, setUp(z80(0, 'halt')).engine.needsRealTime]).toEqual([false, false]);
});

it('the trial for the command processor sends nothing, even with hardcopy on V.24', async () => {
  const { prom, systemDisk } = await loadBundle();
  const { engine, call, heard } = setUp(prom);
  call('input', { kind: 'insert', drive: 0, medium: systemDisk, writeProtected: false });
  const driver = new Driver(engine.machine);
  driver.command('STAT LST:=TTY:');
  driver.key('INSMODE');
  driver.command('DIR PIP.COM');
  driver.run(0.1);
  expect(Buffer.from(heard()).toString()).toContain('PIP');
  expect([waitsInCommandProcessor(engine.machine), heard()]).toEqual([true, []]);
});
