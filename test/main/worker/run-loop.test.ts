import { afterEach, beforeAll, beforeEach, describe, expect, it, vi } from 'vitest';
import { CLOCK_HZ, DEFAULT_CONFIG } from '../../../emulator/config';
import { Driver } from '../../../emulator/driver';
import { clockOf, Machine } from '../../../emulator/machine';
import { loadBundle } from '../../../main/bundle';
import { SharedLine } from '../../../main/serial/shared-line';
import { MachineEngine } from '../../../main/worker/engine';
import { RunLoop } from '../../../main/worker/run-loop';
import { z80 } from '../../support/boot';
import { digest } from '../../support/states';

const CLOCKS_PER_MS = CLOCK_HZ / 1000;
/** The pause between two turns of a quiet machine. */
const QUIET_MS = 50;
let atPrompt = null;

function machineAt(state, listener = {}) {
  const machine = new Machine(state.config, state.memory.prom, listener);
  machine.restore(state);
  return machine;
}

beforeAll(async () => {
  const { prom, systemDisk } = await loadBundle();
  const driver = new Driver(new Machine(DEFAULT_CONFIG, prom));
  driver.machine.drives[0].insert(systemDisk, false);
  driver.waitForPrompt();
  driver.run(10);
  atPrompt = driver.machine.save();
});
beforeEach(() => {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'setImmediate', 'clearImmediate', 'performance'] });
});
afterEach(() => {
  vi.restoreAllMocks();
  vi.useRealTimers();
});

/** An engine that runs by its own timers from `state`, at host time 0. Its reports are stamped with that time. */
function live(state = atPrompt) {
  const reports = [];
  const post = (report) => reports.push({ ...report, ms: performance.now() });
  const engine = new MachineEngine({ config: state.config, prom: state.memory.prom }, post);
  const call = (name, argument = null) => {
    engine.answer({ id: 0, name, argument });
    return reports.pop().body.result;
  };
  call('restoreState', state);
  call('setSound', true);
  call('setPace', 'authentic');
  vi.advanceTimersByTime(0);
  reports.length = 0;
  const machineMs = () => (call('position').clock - clockOf(state)) / CLOCKS_PER_MS;
  return { engine, call, reports, machineMs, turns: vi.spyOn(engine, 'showFrame') };
}

/** The machine at the prompt, sent off to do nothing for 3.4 s and then `action`. */
function afterSilence(action) {
  const machine = machineAt(atPrompt);
  const source = `ld d,5\nwait: ld bc,0\nloop: dec bc\nld a,b\nor c\njr nz,loop\ndec d\njr nz,wait\n${action}\nstay: jr stay`;
  for (const [offset, byte] of z80(0x100, source).entries()) machine.poke(0x100 + offset, byte);
  machine.cpus[0].setRegisters({ pc: 0x100, sp: 0x200, iff1: true, iff2: true });
  return machine.save();
}

describe('a long paste', () => {
  it('is shown twenty times a second, and keeps time', () => {
    const { call, reports, machineMs, turns } = live();
    call('input', { kind: 'paste', text: 'x\b'.repeat(500) });
    vi.advanceTimersByTime(100);
    turns.mockClear();
    reports.length = 0;
    vi.advanceTimersByTime(1000);
    expect(turns).toHaveBeenCalledTimes(20);
    expect(reports.filter(({ body }) => body?.type === 'paste').length).toBeGreaterThan(10);
    expect(machineMs()).toBeGreaterThan(1100 - QUIET_MS - 1);
  });
});

describe('a machine that shows nothing', () => {
  it('wakes its thread once a second, keeps few states, and keeps time', () => {
    const { engine, reports, machineMs, turns } = live();
    vi.advanceTimersByTime(2000);
    turns.mockClear();
    reports.length = 0;
    const { bytes } = engine.session.history;
    vi.advanceTimersByTime(10_000);
    expect(turns.mock.calls.length).toBeLessThanOrEqual(10);
    expect(reports).toEqual([]);
    expect(engine.session.history.bytes - bytes).toBeLessThan(4 * 0x10000);
    for (const ms of [12_377, 14_001]) {
      vi.advanceTimersByTime(ms - performance.now());
      expect(machineMs()).toBeCloseTo(ms, 0);
    }
  });

  it('takes a key at its time, echoes it at once, and is the machine that it would have been anyway', () => {
    const { call, reports } = live();
    vi.advanceTimersByTime(2700);
    reports.length = 0;
    call('input', { kind: 'type', text: 'x' });
    const keyAt = call('position').clock;
    vi.advanceTimersByTime(3000);
    expect((keyAt - clockOf(atPrompt)) / CLOCKS_PER_MS).toBeCloseTo(2700, 0);
    expect(reports.find(({ body }) => body.type === 'screen').ms).toBeLessThanOrEqual(2706);

    const state = call('saveState');
    const straight = machineAt(atPrompt);
    straight.run(keyAt - straight.clock);
    straight.keyQueue.type('x');
    straight.run(clockOf(state) - straight.clock);
    expect(digest(state)).toEqual(digest(straight.save()));
  });

  it.each([
    ['a character', 'ld a,65\nld (0f900h),a', ({ body }) => body.type === 'screen'],
    ['a printed byte', 'ld e,65\nld c,5\ncall 5', ({ kind }) => kind === 'printed'],
    ['a beep', 'ld a,44h\nout (5ch),a', ({ kind }) => kind === 'sound'],
  ])('reports %s after a long silence once, and neither early nor late', (_, action, isIt) => {
    const state = afterSilence(action);
    let done = false;
    const note = () => (done = true);
    const straight = machineAt(state, { printed: note, beeped: note });
    while (!done && straight.peek(0xf900) !== 65) straight.run(CLOCKS_PER_MS);
    const dueMs = (straight.clock - clockOf(state)) / CLOCKS_PER_MS;

    const { reports, turns } = live(state);
    vi.advanceTimersByTime(1100);
    turns.mockClear();
    vi.advanceTimersByTime(2300);
    expect(turns.mock.calls.length).toBeLessThanOrEqual(3);
    vi.advanceTimersByTime(2000);
    const found = reports.filter(isIt);
    expect(found).toHaveLength(1);
    expect(found[0].ms).toBeGreaterThanOrEqual(dueMs - 1);
    expect(found[0].ms).toBeLessThanOrEqual(dueMs + QUIET_MS + 1);
  });

  it.each(['its timer', 'a call'])('makes up nothing when %s wakes it after the host slept', (cause) => {
    const { machineMs } = live();
    vi.advanceTimersByTime(2500);
    const now = performance.now.bind(performance);
    vi.spyOn(performance, 'now').mockImplementation(() => now() + 3_600_000);
    if (cause === 'a call') machineMs();
    vi.advanceTimersByTime(1500);
    expect(machineMs()).toBeGreaterThan(3900);
    expect(machineMs()).toBeLessThanOrEqual(4600);
  });

  it('stops at a breakpoint in its time', () => {
    const { call, reports } = live(afterSilence('jp 180h'));
    call('debug.addBreakpoint', { kind: 'address', from: 0x180, to: 0x180, access: 'any', condition: null });
    vi.advanceTimersByTime(4000);
    const { ms } = reports.find(({ kind, body }) => kind === 'status' && body.paused);
    const stoppedMs = (call('position').clock - clockOf(atPrompt)) / CLOCKS_PER_MS;
    expect(ms).toBeGreaterThanOrEqual(stoppedMs);
    expect(ms).toBeLessThanOrEqual(stoppedMs + QUIET_MS);
  });

  it('keeps looking at a serial line that has a client', () => {
    const { call } = live();
    const line = Object.assign(new SharedLine(), { plug: 'cable', connected: true });
    call('attachSerial', line.memory);
    vi.advanceTimersByTime(2200);
    line.toGuest.write([65]);
    vi.advanceTimersByTime(QUIET_MS);
    expect(line.toGuest.length).toBe(0);
  });
});

describe('a machine that runs without a pause', () => {
  /** Each slice of it takes the host a quarter of a millisecond. */
  function hurried() {
    const host = { ms: 0, reports: [], hurriedFrames: [], frames: [], screenChanged: false };
    vi.spyOn(performance, 'now').mockImplementation(() => host.ms);
    const subject = {
      running: true,
      diskBusy: true,
      advance(clocks) {
        host.ms += 0.25;
        return clocks;
      },
      turnEnded: () => host.reports.push(host.ms),
      showFrame(isHurried) {
        host.frames.push(host.ms);
        if (isHurried) host.hurriedFrames.push(host.ms);
        return host.screenChanged;
      },
    };
    const loop = new RunLoop(subject);
    loop.follow();
    const runUntil = (ms) => {
      while (host.ms < ms) vi.runOnlyPendingTimers();
    };
    return { host, subject, loop, runUntil };
  }

  it('comes up for keys every 4 ms, and shows an echo within one', () => {
    const { host, loop, runUntil } = hurried();
    runUntil(8);
    loop.alert();
    runUntil(10);
    host.screenChanged = true;
    runUntil(27);
    expect(host.frames).toEqual([4, 8, 9, 10, 11, 27]);
  });

  it('reports its tracks twenty times a second, and tells the panel of its hurry', () => {
    const { host, runUntil } = hurried();
    runUntil(160);
    expect([host.reports, host.hurriedFrames]).toEqual([[4, 56, 108, 160], host.frames]);
  });

  it('reports at once when it stops or fails', () => {
    const [stopping, failing] = [{ running: false }, { advance: () => expect.unreachable('The machine broke') }];
    for (const change of [stopping, failing]) {
      const { host, subject, runUntil } = hurried();
      runUntil(8);
      Object.assign(subject, change);
      if (change === failing) expect(() => vi.runOnlyPendingTimers()).toThrow('The machine broke');
      else vi.runOnlyPendingTimers();
      expect(host.reports).toEqual([4, 8]);
    }
  });
});
