import { expect, it, vi } from 'vitest';
import { Runner } from 'z80-test';
import { bareCpu } from '../../support/cpu';

const NAMES = { afPrime: 'af2', bcPrime: 'bc2', dePrime: 'de2', hlPrime: 'hl2', memptr: 'wz' };
const SWITCHES = ['iff1', 'iff2', 'halted'];

function runFuse() {
  let cpu = bareCpu();
  let clocks = 0;
  const runner = new Runner({
    startNewTest: () => {
      cpu = bareCpu({ input: (port) => port >> 8 });
      clocks = 0;
    },
    setRegister: (name, value) => {
      cpu[NAMES[name] ?? name] = SWITCHES.includes(name) ? value !== 0 : value;
    },
    // Fuse leaves PC on a HALT; the chip has moved past it.
    getRegister: (name) => (name === 'pc' && cpu.halted ? cpu.pc - 1 : Number(cpu[NAMES[name] ?? name])),
    run: (wanted) => {
      while (clocks < wanted) clocks += cpu.run(wanted - clocks);
      return [];
    },
    writeMemory: (address, value) => {
      cpu.bytes[address] = value;
    },
    readMemory: (address) => cpu.bytes[address],
    getTStateCount: () => clocks,
  });
  runner.checkEvents = false;
  vi.spyOn(console, 'log').mockImplementationOnce(() => {});
  runner.loadTests();
  runner.runAll();
  return runner;
}

it('agrees with the Fuse cases', () => {
  const runner = runFuse();
  expect(runner.tests.size).toBe(1356);
  expect(runner.errors).toEqual([]);
});
