import fc from 'fast-check';
import { expect, it } from 'vitest';
import { CLOCK_HZ, DEFAULT_CONFIG } from '../../emulator/config';
import { blankMedium } from '../../emulator/disk/medium';
import { Driver } from '../../emulator/driver';
import { clockOf, drivesOf, Machine, withDrives } from '../../emulator/machine';
import { powerOnCpa } from '../support/cpa';
import { digest, runTo } from '../support/states';

const END = 28 * CLOCK_HZ;

/** It boots, writes a file and prints. */
function busyMachine() {
  const { machine } = powerOnCpa();
  machine.keyQueue.paste('SAVE 20 X.COM\r\x10DIR\r');
  return machine;
}

const unbroken = busyMachine();
runTo(unbroken, END);

it('runs the same however its time is sliced, probed, saved and restored', () => {
  const slices = fc.sample(fc.oneof(fc.integer({ min: 1, max: 99 }), fc.integer({ min: 1, max: 400_000 })), {
    seed: 5120,
    numRuns: 1000,
  });
  let machine = busyMachine();
  for (const [index, slice] of slices.entries()) {
    machine.probe = index % 3 === 0 ? { beforeInstruction: () => false, memoryAccess() {} } : null;
    runTo(machine, Math.min(END, machine.clock + slice));
    const state = machine.save();
    machine = new Machine(state.config, Uint8Array.of(0));
    machine.restore(state);
    if (machine.clock >= END) break;
  }
  expect(new Driver(machine).text()).toMatch(/SAVE 20 X.COM.* X +COM/s);
  expect(digest(machine.save())).toEqual(digest(unbroken.save()));
});

it('refuses a PROM that is too long', () => {
  expect(() => new Machine(DEFAULT_CONFIG, new Uint8Array(2048))).toThrow('1 to 1024 bytes');
});

it('takes a card that is added to its list through power-on, reset, save and restore', () => {
  const machine = new Machine(DEFAULT_CONFIG, Uint8Array.of(0));
  const calls = [];
  machine.cards.add('extra', {
    powerOn: () => calls.push('powerOn'),
    reset: () => calls.push('reset'),
    save: () => 'saved',
    restore: (saved) => calls.push(saved),
  });
  machine.reset();
  machine.powerOn();
  machine.restore(machine.save());
  expect(calls).toEqual(['reset', 'powerOn', 'reset', 'saved']);
});

it('gives the clock and the drives of a state, and a copy with other drives', () => {
  const state = unbroken.save();
  const changed = withDrives(state, (drive, index) => ({ ...drive, writeProtected: index === 2 }));
  const machine = new Machine(state.config, Uint8Array.of(0));
  machine.restore(changed);
  expect(machine.drives.map(({ writeProtected }) => writeProtected)).toEqual([false, false, true, false]);
  expect(drivesOf(state)).toEqual(unbroken.drives.map((drive) => drive.save()));
  expect(clockOf(changed)).toBe(unbroken.clock);
});

it('goes on the same after a restore when an 8" disk was put into A with no drive selected', () => {
  // Port 10H is set to write, so that bytes pass.
  const prom = Uint8Array.of(0x3e, 0xfe, 0xd3, 0x10, 0x3e, 0x0f, 0xd3, 0x11, 0x76);
  const [first, second] = [new Machine(DEFAULT_CONFIG, prom), new Machine(DEFAULT_CONFIG, prom)];
  first.run(100_000);
  first.drives[0].insert(blankMedium('8', 77, 1));
  second.restore(first.save());
  for (const machine of [first, second]) machine.run(100_000);
  expect(digest(second.save())).toEqual(digest(first.save()));
});
