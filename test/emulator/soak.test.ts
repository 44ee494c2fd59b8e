/** Random guest code and random port traffic: the emulator never throws or hangs, and a protected disk never changes. */
import { isDeepStrictEqual } from 'node:util';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { DRIVE_SETTINGS, KEYBOARD_TYPES, SCREEN_TYPES } from '../../emulator/config';
import { FORMATS } from '../../emulator/disk/formats';
import { formattedMedium } from '../../emulator/disk/geometry';
import { Machine } from '../../emulator/machine';
import { pattern } from '../support/boot';
import { digest, runTo } from '../support/states';

const RUNS = Number(process.env.A5120_SOAK_RUNS ?? 150);
const CLOCKS = 400_000;

const DISKS = ['5-780k', '8-243k', '5-200k', '5-123k'].map((id) => formattedMedium(FORMATS[id]));
const PRISTINE = digest(DISKS);

const byte = fc.nat(255);
const out = (port, ...values) => values.flatMap((value) => [0x3e, value, 0xd3, port]);

const config = fc.record({
  ramK: fc.constantFrom(32, 48, 64),
  memoryCard: fc.constantFrom('em256', 'none'),
  screen: fc.constantFrom(...SCREEN_TYPES),
  keyboard: fc.constantFrom(...KEYBOARD_TYPES),
  drives: fc.array(fc.constantFrom('auto', 'auto', ...DRIVE_SETTINGS), { minLength: 4, maxLength: 4 }),
  printers: fc.record({
    ifss: fc.constantFrom('sd1152', 'none'),
    v24: fc.constantFrom('diablo1610', 'none'),
    pio: fc.constantFrom('sd1157', '1154', 'none'),
  }),
});

const port = fc.oneof(fc.nat(0x18), fc.integer({ min: 0x50, max: 0x5f }), fc.integer({ min: 0xa8, max: 0xaf }), byte);

/** Pure noise seldom gets a drive to write, so some pieces are what a driver would send. */
const piece = fc.oneof(
  { weight: 6, arbitrary: fc.tuple(port, byte).map(([to, value]) => out(to, value)) },
  { weight: 2, arbitrary: port.map((from) => [0xdb, from]) },
  { weight: 1, arbitrary: fc.array(byte, { maxLength: 3 }) },
  { weight: 1, arbitrary: byte.map((count) => [0x06, count, 0x10, 0xfe]) },
  { weight: 1, arbitrary: fc.nat(3).map((segment) => [...out(0xab, 15), ...out(0xa9, 0x38 + segment)]) },
  { weight: 1, arbitrary: fc.constantFrom(0xee, 0xdd, 0xbb, 0x77).map((drive) => out(0x18, drive)) },
  {
    weight: 1,
    arbitrary: fc.constantFrom(0xb4, 0xbc, 0x85, 0x87, 0x3d).map((to) => [...out(0x11, 15), ...out(0x10, to)]),
  },
);

/** The pieces in a loop in the PROM, or all memory full of noise. */
const guest = fc.record({
  pieces: fc.array(piece, { minLength: 20, maxLength: 100, size: 'max' }),
  noise: fc.nat(),
  startsInNoise: fc.constantFrom(false, false, true),
});

function programOf({ pieces, noise, startsInNoise }) {
  const code = Uint8Array.from(startsInNoise ? [0xc3, 0x00, 0x10] : [...pieces.flat(), 0xc3, 0, 0]);
  const bytes = pattern(0x10000, noise).map((value, at, all) => value ^ all[(at * at) & 0xffff]);
  bytes.set(code);
  // A HALT with interrupts off would end the run early.
  return { code, bytes: bytes.map((value) => (value === 0x76 ? 0xd3 : value)) };
}

function start(machineConfig, { code, bytes }, written: number[]) {
  const machine = new Machine(machineConfig, code, { mediumWritten: (drive) => written.push(drive) });
  for (let address = 0; address < bytes.length; address++) machine.poke(address, bytes[address]);
  for (const [index, medium] of DISKS.entries()) machine.drives[index].insert(medium, index < 2);
  machine.keyQueue.type('soak\r');
  return machine;
}

/** Digests cost more than the runs, so they are made only to report a difference. */
function expectSameState(actual, expected) {
  if (!isDeepStrictEqual(actual, expected)) expect(digest(actual)).toEqual(digest(expected));
}

it('survives random code and port traffic, the same after a restore, and leaves protected disks alone', () => {
  const written: number[] = [];
  fc.assert(
    fc.property(config, guest, fc.nat(CLOCKS), (machineConfig, recipe, cut) => {
      const program = programOf(recipe);
      const whole = start(machineConfig, program, written);
      runTo(whole, CLOCKS);
      expect(whole.clock - CLOCKS).toBeLessThan(32);
      expect(whole.drives[0].medium).toBe(DISKS[0]);
      expect(whole.drives[1].medium).toBe(DISKS[1]);

      const first = start(machineConfig, program, written);
      runTo(first, cut);
      const second = new Machine(machineConfig, Uint8Array.of(0));
      second.restore(first.save());
      runTo(second, CLOCKS);
      expectSameState(second.save(), whole.save());
    }),
    { seed: 1982, numRuns: RUNS, endOnFailure: true },
  );
  expect([...new Set(written)].sort()).toEqual([2, 3]);
  expect(digest(DISKS)).toEqual(PRISTINE);
});
