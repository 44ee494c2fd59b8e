import { describe, expect, it } from 'vitest';
import { CLOCK_HZ } from '../../../emulator/config';
import { Pacer } from '../../../main/worker/pacer';
import { RateMeter } from '../../../main/worker/rate-meter';

/** A made-up host: its clock moves only when told to, and by what the machine's clocks cost. */
function rig(speed, hostHz = 200e6) {
  const host = { ms: 0 };
  const machine = {
    clock: 0,
    running: true,
    diskBusy: false,
    advance(clocks) {
      const ran = clocks + 7;
      machine.clock += ran;
      host.ms += (1000 * ran) / hostHz;
      return ran;
    },
  };
  const pacer = new Pacer(() => host.ms);
  pacer.speed = speed;
  /** Gives the machine time that passes in so much host time, with timers that fire late by varying amounts. */
  const live = (seconds) => {
    const [end, start] = [host.ms + 1000 * seconds, machine.clock];
    for (let turn = 0; host.ms < end; turn++) if (!pacer.turn(machine)) host.ms += 20 + ((turn * 7) % 13);
    return (machine.clock - start) / CLOCK_HZ;
  };
  return { host, machine, pacer, live };
}

describe('the pacer', () => {
  it('keeps authentic time over a minute although timers are late and instructions overshoot', () => {
    expect(rig('authentic').live(60)).toBeCloseTo(60, 1);
  });

  it('makes up for a hiccup', () => {
    const { host, machine, live } = rig('authentic');
    live(1);
    host.ms += 200;
    live(1);
    expect(machine.clock / CLOCK_HZ).toBeCloseTo(2.2, 1);
  });

  it('has no burst after the host slept', () => {
    const { host, live } = rig('authentic');
    live(1);
    host.ms += 3_600_000;
    expect(live(1)).toBeLessThanOrEqual(1);
  });

  it('builds up no debt on a host that is too slow, and still comes up for keys', () => {
    const { host, machine, pacer, live } = rig('authentic', CLOCK_HZ / 2);
    expect(live(10)).toBeCloseTo(5, 1);
    const before = host.ms;
    expect(pacer.turn(machine)).toBe(true);
    expect(host.ms - before).toBeLessThan(25);
  });

  it('runs unthrottled with fast disks only while a drive works, and does not pay that time back', () => {
    const { machine, live } = rig('fastDisks');
    expect(live(1)).toBeCloseTo(1, 1);
    machine.diskBusy = true;
    expect(live(1)).toBeGreaterThan(75);
    machine.diskBusy = false;
    expect(live(1)).toBeCloseTo(1, 1);
  });

  it('lets a drive take its time at authentic speed', () => {
    const { machine, live } = rig('authentic');
    machine.diskBusy = true;
    expect(live(1)).toBeCloseTo(1, 1);
  });

  it('uses the whole host when unlimited', () => {
    expect(rig('unlimited').live(1) * CLOCK_HZ).toBeGreaterThan(195e6);
  });

  it('runs nothing once the machine stops', () => {
    const { machine, live } = rig('unlimited');
    machine.running = false;
    expect(live(1)).toBe(0);
  });
});

describe('the rate meter', () => {
  it('shows three figures and ignores noise', () => {
    const meter = new RateMeter();
    const shown = [2_457_600, 2_452_000, 2_466_000, 123_456_789].map((clocks, second) => {
      meter.count(clocks);
      meter.measure(1000 * (second + 1));
      return meter.hz;
    });
    expect(shown).toEqual([2_460_000, 2_460_000, 2_460_000, 123_000_000]);
  });
});

it.each(['unlimited', 'fastDisks'])('a machine that needs real time gets it at the speed %s too', (speed) => {
  const { machine, live } = rig(speed);
  Object.assign(machine, { diskBusy: true, needsRealTime: true });
  expect(live(10)).toBeCloseTo(10, 1);
});
