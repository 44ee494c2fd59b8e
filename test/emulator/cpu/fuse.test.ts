import { expect, it, vi } from 'vitest';
import { Runner } from 'z80-test';
import { bareCpu } from '../../support/cpu';

const NAMES = { afPrime: 'af2', bcPrime: 'bc2', dePrime: 'de2', hlPrime: 'hl2', memptr: 'wz' };
const SWITCHES = ['iff1', 'iff2', 'halted'];

/**
 * Five cases stop inside a repeating block instruction. They are older than the discovery that the repetition changes
 * F and WZ, and contradict SingleStepTests/z80 there. The core follows the later findings; all else in them must agree.
 */
const OUTDATED = [
  'edb2_1: expected register af to be 8A0C but was 8A00',
  'edb2_1: expected register memptr to be 0A41 but was 0001',
  'edb3_1: expected register af to be 3417 but was 3403',
  'edb3_1: expected register memptr to be 02E1 but was 0001',
  'edb9_2: expected register af to be FFA7 but was FFAF',
  'edba_1: expected register memptr to be 069E but was 0001',
  'edbb_1: expected register af to be 0917 but was 0903',
  'edbb_1: expected register memptr to be 033A but was 0001',
];

function runFuse() {
  let cpu = bareCpu();
  let clocks = 0;
  const runner = new Runner({
    startNewTest: () => {
      cpu = bareCpu({ input: (port) => port >> 8 });
      // Fuse has no Q register. Its SCF and CCF are those that follow an instruction which wrote the flags.
      cpu.restore({ ...cpu.save(), wroteFlags: true });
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

it('agrees with the Fuse cases, but for F and WZ inside a repeating block instruction', () => {
  const runner = runFuse();
  expect(runner.tests.size).toBe(1356);
  expect(runner.errors).toEqual(OUTDATED);
});
