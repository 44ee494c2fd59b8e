import { describe, expect, test } from 'vitest';
import { CLOCK_HZ, DEFAULT_CONFIG } from '../../../emulator/config';
import { History, KEPT_SECONDS } from '../../../emulator/debug/history';
import { Driver } from '../../../emulator/driver';
import { Machine } from '../../../emulator/machine';
import { digest } from '../../support/states';
import { debugCpa, debugProgram } from './support';

describe('rewinding', () => {
  test('reaches every earlier moment exactly, in any order, across keys and disk writes', () => {
    const { machine, session, ...bench } = debugCpa();
    const moments = [];
    for (let count = 0; count < 24; count++) {
      bench.run(0.01);
      if (count % 8 === 1) bench.paste(`SAVE 9 FILE${count}\r`);
      bench.run(0.37);
      session.pause();
      if (count % 5 === 0) session.writeMemory(0x100, [count]);
      moments.push(machine.save());
      session.resume();
    }
    session.pause();
    expect(moments.at(-1).cards.k5122.drives[0].medium).not.toBe(moments[0].cards.k5122.drives[0].medium);
    for (const index of moments.keys()) {
      const moment = moments[(index * 7) % moments.length];
      session.rewindTo(moment.scheduler.clock);
      expect(digest(machine.save())).toEqual(digest(moment));
    }
  });

  test('forgets the keys that came later once the machine goes on', () => {
    const { machine, session, ...bench } = debugCpa();
    bench.run(1);
    const before = machine.clock - 1000;
    bench.paste('DIR\r');
    bench.run(3);
    session.pause();
    session.rewindTo(before);
    session.resume();
    bench.run(3);
    expect(new Driver(machine).text()).not.toContain('DIR');
  });

  test('stops at the oldest moment that is kept', () => {
    const { machine, session, ...bench } = debugCpa();
    const start = machine.clock;
    bench.run(0.1);
    session.pause();
    session.rewindTo(0);
    expect(machine.clock).toBe(start);
    expect(() => session.stepBack()).toThrow('no earlier instruction');
    expect(machine.clock).toBe(start);
  });
});

describe('stepping back', () => {
  test('undoes steps one by one, through interrupts and both CPUs', () => {
    const { machine, session, ...bench } = debugCpa();
    bench.breakOn('port', 0x16, { condition: { register: 'a', comparison: '=', value: 0xfe } });
    bench.paste('\x03DIR\r');
    bench.run(10);
    session.setBreakpoints([]);
    const where = () => ({
      clock: machine.clock,
      cpu: machine.activeCpu,
      at: machine.cpus.map((it) => it.registers()),
    });
    const trail = Array.from({ length: 150 }, () => {
      const place = where();
      bench.step('into');
      return place;
    });
    expect(new Set(trail.map(({ cpu }) => cpu)).size).toBe(2);
    for (const place of trail.reverse()) {
      session.stepBack();
      expect(where()).toEqual(place);
    }
  });

  test('goes from an interrupt handler to the HALT that waited for it', () => {
    const { cpu, session, ...bench } = debugProgram('\thalt');
    bench.step('into');
    expect(cpu.pc).toBeGreaterThan(0xc000);
    session.stepBack();
    expect([cpu.pc, cpu.halted]).toEqual([0x100, false]);
  });

  test('to a breakpoint finds who last wrote a byte, long before it was set', () => {
    const { at, cpu, machine, session, ...bench } = debugProgram(`
	ld hl,3000h
first:	ld (hl),1
second:	ld (hl),2
	jr $`);
    session.resume();
    bench.run(1.5);
    session.pause();
    bench.breakOn('memory', 0x3000, { access: 'write' });
    const writers = [0, 1].map(() => {
      session.runBack();
      return [session.stop.hit.by, machine.peek(0x3000)];
    });
    expect(writers).toEqual([
      [at.SECOND, 2],
      [at.FIRST, 1],
    ]);
    expect(() => session.runBack()).toThrow('No breakpoint');
    expect(cpu.pc).toBe(at.SECOND);
  });
});

describe('what is kept', () => {
  function idle(speed, seconds, budget = undefined) {
    const machine = new Machine(DEFAULT_CONFIG, Uint8Array.of(0x76));
    const history = new History(machine, () => machine.clock / CLOCK_HZ / speed, budget);
    while (machine.clock < seconds * speed * CLOCK_HZ) {
      machine.run((speed * CLOCK_HZ) / 8);
      history.ran();
    }
    return { machine, history, keptSeconds: (history.latest - history.earliest) / CLOCK_HZ };
  }

  test.each([0.5, 1, 200])('is a minute by both clocks at %f times the real speed, in the same memory', (speed) => {
    const { history, keptSeconds } = idle(speed, 3 * KEPT_SECONDS);
    expect(keptSeconds / Math.max(1, speed)).toBeGreaterThanOrEqual(KEPT_SECONDS);
    expect(keptSeconds / Math.max(1, speed)).toBeLessThan(KEPT_SECONDS + 1);
    expect(history.bytes).toBeLessThan(20e6);
  });

  test('keeps fewer states of the hours that a minute at full speed is', () => {
    expect(idle(200, KEPT_SECONDS).history.bytes).toBeLessThan(idle(1, KEPT_SECONDS).history.bytes / 3);
  });

  test('gives way to the budget, which counts inserted disks too', () => {
    const { history, keptSeconds } = idle(1, KEPT_SECONDS, 1e6);
    expect(keptSeconds).toBeGreaterThan(2);
    for (let count = 0; count < 10; count++) history.record(() => {}, { disk: new Uint8Array(4e5) });
    expect(history.bytes).toBeLessThanOrEqual(1e6);
  });
});
