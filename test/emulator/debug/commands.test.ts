import { describe, expect, test } from 'vitest';
import { DEFAULT_CONFIG } from '../../../emulator/config';
import { protect, switchTimer } from '../../../emulator/debug/commands';
import { Driver } from '../../../emulator/driver';
import { Machine } from '../../../emulator/machine';
import { bootCpa } from '../../support/cpa';
import { debug, debugCpa, debugProgram } from './support';

const ROUTINE = `
	ld hl,1234h
	jr $
routine: push hl
	push de
	ld hl,0beefh
	ld (result),hl
inside:	pop de
	pop de
	ret
result:	dw 0`;

describe('C', () => {
  test('leaves nothing behind but what the routine did', () => {
    const { at, cpu, machine, session, ...bench } = debugProgram(ROUTINE);
    session.writeMemory(0x7ff0, new Array(16).fill(0x55));
    const [registers, memory] = [cpu.registers(), machine.save().memory.bytes];
    session.callRoutine({ address: at.ROUTINE });
    expect(bench.run().reason).toBe('returned');
    expect(cpu.registers()).toEqual(registers);
    expect(session.lastCall.result.registers.hl).toBe(0xbeef);
    const changed = [...memory.keys()].filter((address) => memory[address] !== machine.peek(address));
    expect(changed).toEqual([at.RESULT, at.RESULT + 1]);
  });

  test('lets a running program run on', () => {
    const { at, cpu, machine, session, ...bench } = debugProgram(ROUTINE);
    session.resume();
    bench.run(0.01);
    session.callRoutine({ address: at.ROUTINE });
    expect([bench.run(2), session.calling, machine.peek(at.RESULT)]).toEqual([null, null, 0xef]);
    session.runTo(0x103);
    bench.run();
    expect(cpu.hl).toBe(0x1234);
  });

  test('stops at breakpoints in the routine, and still returns after a rewind into it', () => {
    const { at, cpu, session, ...bench } = debugProgram(ROUTINE);
    const registers = cpu.registers();
    bench.breakOn('address', at.INSIDE);
    session.callRoutine({ address: at.ROUTINE });
    expect(bench.run().reason).toBe('breakpoint');
    expect(() => session.callRoutine({ address: 0 })).toThrow('has not returned');
    session.resume();
    expect(bench.run().reason).toBe('returned');
    session.runBack();
    expect([cpu.pc, session.calling.address]).toEqual([at.INSIDE, at.ROUTINE]);
    expect(bench.step('out').reason).toBe('returned');
    expect(cpu.registers()).toEqual(registers);
  });

  test('can be abandoned if the routine never returns', () => {
    const { machine, session, ...bench } = debugProgram(ROUTINE);
    session.callRoutine({ address: 0x103 });
    expect(bench.run(0.1)).toBeNull();
    session.abandon();
    expect([session.calling, machine.probe]).toEqual([null, null]);
  });
});

describe('P', () => {
  const carryOut = (bench, order) => {
    protect(bench.session, bench.symbols(), order);
    bench.run();
  };

  test('protects the system and a range, to its last byte, and lifts that', () => {
    const bench = debugCpa();
    carryOut(bench, { action: 'range', from: 0x1010, to: 0x1040 });
    const blocks = bench.machine.protectedBlocks();
    expect([...blocks.subarray(0x3f, 0x43)]).toEqual([0, 1, 1, 0]);
    expect(blocks[bench.symbols().addressOf('BIOS.CONIN') >> 6]).toBe(1);
    bench.paste('DIR\r');
    bench.run(5);
    expect(new Driver(bench.machine).text()).toMatch(/PIP +COM|@OS +COM/);
    carryOut(bench, { action: 'off' });
    expect(bench.machine.protectedBlocks()).toBeNull();
  });

  test.each([
    ['log', true],
    ['ignore', false],
  ])('in the regime %s deals with a port access', (action, logged) => {
    const bench = debugProgram('\tin a,(0f0h)\ndone:\tjr $');
    carryOut(bench, { action: 'system' });
    carryOut(bench, { action });
    bench.session.runTo(bench.at.DONE);
    expect(bench.run().reason).toBe('step');
    expect(new Driver(bench.machine).text().includes('0102')).toBe(logged);
  });

  test('says so if the system was generated without it', () => {
    const bench = debug(bootCpa({ options: { protection: false } }).machine);
    expect(() => carryOut(bench, { action: 'system' })).toThrow('generated without the protection');
  });
});

test.each([
  ['5ms', 0x41],
  ['1s', 0x43],
])('T stops and starts the %s timer', (timer, cell) => {
  const { machine, session, ...bench } = debugCpa();
  const countsWhen = (on) => {
    switchTimer(session, bench.symbols(), timer, on);
    bench.run(2);
    const before = machine.peek(cell);
    bench.run(1.1);
    return machine.peek(cell) !== before;
  };
  expect([countsWhen(false), countsWhen(true)]).toEqual([false, true]);
});

test('P and T say that they need our CP/A', () => {
  const { session, symbols } = debug(new Machine(DEFAULT_CONFIG, Uint8Array.of(0x76)));
  expect(() => protect(session, symbols(), { action: 'ignore' })).toThrow('our CP/A');
  expect(() => switchTimer(session, symbols(), '1s', true)).toThrow('our CP/A');
});
