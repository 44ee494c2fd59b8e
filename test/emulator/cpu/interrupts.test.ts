import { expect, it } from 'vitest';
import { bareCpu } from '../../support/cpu';

function cpuWith(code: number[], bus = {}) {
  const cpu = bareCpu(bus);
  cpu.bytes.set(code, 0x100);
  cpu.setRegisters({ pc: 0x100, sp: 0x8000, iff1: true, iff2: true });
  return cpu;
}

const topOfStack = ({ bytes, sp }) => bytes[sp] | (bytes[sp + 1] << 8);

it.each([
  [0, 0xd7, 0x10, 13],
  [1, 0x00, 0x38, 13],
  [2, 0xe8, 0x1234, 19],
])('takes an interrupt in mode %i', (im, vector, target, clocks) => {
  const cpu = cpuWith([]);
  cpu.setRegisters({ im, i: 0xf7 });
  cpu.bytes.set([0x34, 0x12], 0xf7e8);
  expect(cpu.interrupt(vector)).toBe(clocks);
  expect(cpu.registers()).toMatchObject({ pc: target, sp: 0x7ffe, iff1: false, iff2: false, r: 1 });
  expect(topOfStack(cpu)).toBe(0x100);
});

it('keeps IFF2 through an NMI, and RETN brings it back', () => {
  const cpu = cpuWith([]);
  cpu.bytes.set([0xed, 0x45], 0x66);
  expect(cpu.nonMaskableInterrupt()).toBe(11);
  expect(cpu.registers()).toMatchObject({ pc: 0x66, iff1: false, iff2: true });
  cpu.run(1);
  expect(cpu.registers()).toMatchObject({ pc: 0x100, iff1: true });
});

it('defers interrupts for one instruction after EI', () => {
  const cpu = cpuWith([0xfb, 0x00]);
  expect([cpu.run(1000), cpu.interruptsDeferred]).toEqual([4, true]);
  expect([cpu.run(1), cpu.interruptsDeferred]).toEqual([4, false]);
});

it('refreshes while halted, and returns behind the HALT', () => {
  const cpu = cpuWith([0x76]);
  cpu.setRegisters({ im: 1 });
  expect([cpu.run(1000), cpu.run(38), cpu.r]).toEqual([4, 40, 11]);
  cpu.interrupt(0);
  expect([cpu.halted, topOfStack(cpu)]).toEqual([false, 0x101]);
});

it('clears P/V when an interrupt follows LD A,I', () => {
  const cpu = cpuWith([0xed, 0x57]);
  cpu.setRegisters({ im: 1 });
  cpu.run(1);
  expect(cpu.f & 4).toBe(4);
  cpu.interrupt(0);
  expect(cpu.f & 4).toBe(0);
});

it('tells the bus of RETI but not of RETN', () => {
  let count = 0;
  const cpu = cpuWith([0xed, 0x45, 0xed, 0x4d], { returnFromInterrupt: () => count++ });
  cpu.bytes.set([0x02, 0x01], cpu.sp);
  cpu.run(1);
  expect(count).toBe(0);
  cpu.run(1);
  expect(count).toBe(1);
});

it('ends its run in a memory full of prefixes', () => {
  const cpu = bareCpu();
  cpu.bytes.fill(0xdd);
  expect([cpu.run(400), cpu.interruptsDeferred]).toEqual([400, true]);
});
