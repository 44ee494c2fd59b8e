import fc from 'fast-check';
import { expect, it } from 'vitest';
import { CLOCK_HZ, DEFAULT_CONFIG } from '../../emulator/config';
import { Driver } from '../../emulator/driver';
import { Machine } from '../../emulator/machine';
import { powerOnCpa } from '../support/cpa';
import { digest, runTo } from '../support/states';

const END = 16 * CLOCK_HZ;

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
