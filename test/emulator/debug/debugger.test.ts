import { describe, expect, test } from 'vitest';
import { parseCondition } from '../../../emulator/debug/breakpoints';
import { digest } from '../../support/states';
import { debugCpa, debugProgram } from './support';

const CALLS = `
start:	call outer
after:	call text
	db 'Hi',0
behind:	ld hl,1000h
	ld de,2000h
	ld bc,4000h
copy:	ldir
copied:	call z,outer
rest:	halt
woken:	jr $

outer:	push bc
middle:	ld bc,5000
wait:	call inner
	dec bc
	ld a,b
	or c
	jr nz,wait
	pop bc
	inc a
inner:	ret

text:	ex (sp),hl
skip:	ld a,(hl)
	inc hl
	or a
	jr nz,skip
	inc a
	ex (sp),hl
	ret`;

describe('stepping', () => {
  test('into follows a call and counts its clocks', () => {
    const { at, cpu, ...bench } = debugProgram(CALLS);
    expect(bench.step('into')).toEqual({ reason: 'step', hit: null, elapsed: 17 });
    expect(cpu.pc).toBe(at.OUTER);
  });

  test('over passes calls, inline arguments, block moves, a call not taken, and HALT', () => {
    const { at, cpu, ...bench } = debugProgram(CALLS);
    const stops = Array.from({ length: 8 }, () => bench.step('over') && cpu.pc);
    expect(stops).toEqual([at.AFTER, at.BEHIND, at.BEHIND + 3, at.BEHIND + 6, at.COPY, at.COPIED, at.REST, at.WOKEN]);
    expect([cpu.bc, cpu.halted]).toEqual([0, false]);
  });

  test('over never ends in an interrupt handler, and into does', () => {
    const placesIn = (kind) => {
      const { cpu, ...bench } = debugProgram('loop:\tinc hl\n\tjr loop');
      return new Set(Array.from({ length: 2000 }, () => bench.step(kind) && cpu.pc));
    };
    expect([...placesIn('over')].sort()).toEqual([0x100, 0x101]);
    expect(placesIn('into').size).toBeGreaterThan(10);
  });

  test('out passes nested calls and pops', () => {
    const { at, cpu, ...bench } = debugProgram(CALLS);
    bench.step('into');
    bench.step('into');
    expect(cpu.pc).toBe(at.MIDDLE);
    bench.step('out');
    expect([cpu.pc, cpu.sp]).toEqual([at.AFTER, 0x8000]);
  });

  test('out leaves the BDOS, which has a stack of its own', () => {
    const { at, cpu, ...bench } = debugProgram("\tld c,2\n\tld e,'x'\n\tcall 5\nback:\tjr $");
    for (let count = 0; count < 3; count++) bench.step('into');
    bench.step('out');
    expect(cpu.pc).toBe(at.BACK);
  });

  test('runs to an address', () => {
    const { at, cpu, session, ...bench } = debugProgram(CALLS);
    session.runTo(at.COPIED);
    expect([bench.run().reason, cpu.pc]).toEqual(['step', at.COPIED]);
  });
});

describe('breakpoints', () => {
  test('on an address stop before it, each time round, while the condition holds', () => {
    const { at, cpu, session, ...bench } = debugProgram(CALLS);
    bench.breakOn('address', at.WAIT, { condition: { register: 'bc', comparison: '<', value: 3 } });
    const counts = [0, 1, 2].map(() => {
      session.resume();
      return bench.run(0.5) && cpu.bc;
    });
    expect(counts).toEqual([2, 1, null]);
  });

  test('stop once at a block instruction, and not behind a HALT until it ends', () => {
    const { at, cpu, session, ...bench } = debugProgram(CALLS);
    bench.breakOn('address', at.COPY);
    bench.breakOn('address', at.WOKEN);
    const stops = [0, 1].map(() => {
      session.resume();
      return bench.run() && [cpu.pc, cpu.halted];
    });
    expect(stops).toEqual([
      [at.COPY, false],
      [at.WOKEN, false],
    ]);
  });

  test.each([
    ['write', 0x2005, true],
    ['read', 0x1005, false],
  ])('on a memory %s name the instruction', (access, address, write) => {
    const { at, cpu, session, ...bench } = debugProgram(CALLS);
    bench.breakOn('memory', 0x1005, { access, to: 0x1005 });
    bench.breakOn('memory', 0x2005, { access, to: 0x2100 });
    session.resume();
    expect(bench.run().hit).toMatchObject({ kind: 'memory', at: address, write, by: at.COPY });
    expect(cpu.bc).toBe(0x4000 - 6);
  });

  test('on a port see the second CPU too, which can be stepped while it waits for the bus', () => {
    const { machine, session, ...bench } = debugCpa();
    bench.breakOn('port', 0x16, { access: 'read', condition: { register: 'a', comparison: '=', value: 0xfe } });
    bench.paste('\x03DIR\r');
    const { hit } = bench.run(10);
    expect(hit).toMatchObject({ kind: 'port', at: 0x16, write: false, cpu: 1 });
    expect([machine.cpus[1].pc - hit.by, machine.activeCpu]).toEqual([2, 0]);
    const { r } = machine.cpus[1];
    session.setBreakpoints([]);
    session.step('over', 1);
    expect([bench.run().reason, machine.activeCpu, (machine.cpus[1].r - r) & 0x7f]).toEqual(['step', 1, 1]);
  });

  test('on a BDOS function catch the calls of the CCP', () => {
    const { cpu, ...bench } = debugCpa();
    bench.breakOn('bdos', 17);
    bench.paste('DIR\r');
    expect(bench.run(10).hit).toMatchObject({ kind: 'bdos', at: 17 });
    expect(cpu.c).toBe(17);
  });

  test('do not change what the machine does', () => {
    const [watched, free] = [debugCpa(), debugCpa()];
    watched.breakOn('bdos', 0, { to: 40 });
    watched.breakOn('memory', 0xf800, { to: 0xffff });
    watched.breakOn('port', 0x18);
    watched.session.setTraceMode('all');
    for (const bench of [watched, free]) bench.paste('\x03DIR\r');
    for (let count = 0; count < 100; count++) {
      expect(watched.run(10)).not.toBeNull();
      watched.session.resume();
    }
    free.machine.run(watched.machine.clock - free.machine.clock);
    expect(digest(watched.machine.save())).toEqual(digest(free.machine.save()));
  });
});

test('the machine has a probe only while something needs it', () => {
  const { machine, session, ...bench } = debugCpa();
  const probedBy = (begin, end) => {
    begin();
    const during = machine.probe !== null;
    end();
    session.resume();
    return [during, machine.probe];
  };
  const disable = () => session.setBreakpoints(session.breakpoints.map((it) => ({ ...it, enabled: false })));
  expect([
    probedBy(() => bench.breakOn('address', 0x100), disable),
    probedBy(
      () => session.setTraceMode('all'),
      () => session.setTraceMode('off'),
    ),
    probedBy(
      () => session.step('out'),
      () => session.pause(),
    ),
    probedBy(
      () => session.callRoutine({ address: bench.symbols().extension('TIM5ON') }),
      () => bench.run(2),
    ),
  ]).toEqual(new Array(4).fill([true, null]));
});

test('registers change only while the machine is stopped', () => {
  const { session } = debugCpa();
  expect(() => session.setRegisters(0, { hl: 1 })).toThrow('only while the machine is paused');
});

test('conditions are read as programmers write them', () => {
  expect(['', 'a=0d', ' HL != 8000h ', 'pc<100'].map(parseCondition)).toEqual([
    null,
    { register: 'a', comparison: '=', value: 0x0d },
    { register: 'hl', comparison: '<>', value: 0x8000 },
    { register: 'pc', comparison: '<', value: 0x100 },
  ]);
  for (const text of ['a', 'a=100', 'q=1', 'a=>1', 'hl=']) expect(() => parseCondition(text)).toThrow('A condition is');
});
