import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { CLOCK_HZ, DEFAULT_CONFIG } from '../../../emulator/config';
import { Drive } from '../../../emulator/disk/drive';
import { Driver } from '../../../emulator/driver';
import { Machine } from '../../../emulator/machine';
import { loadBundle } from '../../../main/bundle';
import { MachineEngine } from '../../../main/worker/engine';
import { SoundReporter } from '../../../main/worker/sound-reporter';

const TURN_MS = 20;

beforeEach(() => void vi.useFakeTimers({ toFake: ['setTimeout', 'setImmediate', 'performance'] }));
afterEach(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
});

/** A live machine whose turns the test gives. The host's clock stands still. */
async function liveEngine(pace = 'authentic') {
  const { prom, systemDisk } = await loadBundle();
  const reports = [];
  const engine = new MachineEngine(
    { config: DEFAULT_CONFIG, prom },
    ({ kind, body }) => kind === 'sound' && reports.push(body),
  );
  const call = (name, argument) => engine.answer({ id: 0, name, argument });
  call('input', { kind: 'insert', drive: 0, medium: systemDisk, writeProtected: false });
  call('setSound', true);
  call('setPace', pace);
  call('power', true);
  const runUntil = (done) => {
    while (!done()) {
      engine.advance((CLOCK_HZ * TURN_MS) / 1000);
      engine.turnEnded();
    }
  };
  const run = (seconds) => {
    const end = engine.machine.clock + seconds * CLOCK_HZ;
    runUntil(() => engine.machine.clock >= end);
  };
  const cues = () => reports.flatMap(({ batch }) => batch.cues);
  const boot = () => runUntil(() => new Driver(engine.machine).atPrompt);
  return { engine, call, reports, run, runUntil, cues, boot };
}

describe('the sounds of the machine', () => {
  it('are the steps of the head, each at its time, and the motor while it runs; at the prompt there are none', async () => {
    const { engine, reports, cues, boot, run } = await liveEngine();
    const moves = [];
    const { step } = Drive.prototype;
    vi.spyOn(Drive.prototype, 'step').mockImplementation(function (inward) {
      const before = this.save().position;
      const result = step.call(this, inward);
      if (this.save().position !== before) moves.push(engine.machine.clock / (CLOCK_HZ / 1000));
      return result;
    });
    boot();
    engine.apply({ kind: 'paste', text: 'STAT\r' });
    run(20);

    expect(moves.length).toBeGreaterThan(5);
    expect(cues()).toEqual(moves.map((at) => ({ name: 'step 5.25', at })));
    expect([reports[0].spindles, reports.at(-1).spindles]).toEqual([['5.25'], []]);
    reports.length = 0;
    run(5);
    expect(reports).toEqual([]);
  });

  it('are a few ticks with fast disks, neither close together nor long after', async () => {
    const { reports, boot, engine, run } = await liveEngine('fastDisks');
    boot();
    engine.apply({ kind: 'paste', text: 'STAT\r' });
    run(10);
    const lags = reports.flatMap(({ batch }) => batch.cues.map(({ at }) => Math.round(at - batch.now)));
    expect(lags).toEqual([0, 70, 140, 210]);
  });

  it.each([
    ['switched off', ['setSound', false], ['setSound', true]],
    ['held', ['hold', { warmStart: false }], ['release', { warmStart: false }]],
    ['paused', ['debug.pause', {}], ['debug.resume', {}]],
    ['rewound', ['debug.rewind', { clock: CLOCK_HZ }], ['debug.resume', {}]],
  ])('end while %s, and nothing is made up for afterwards', async (_, silence, goOn) => {
    const { call, reports, cues, runUntil, engine } = await liveEngine();
    runUntil(() => cues().length > 2 && engine.machine.clock > CLOCK_HZ);
    reports.length = 0;
    call(...silence);
    engine.advance(CLOCK_HZ);
    engine.turnEnded();
    call(...goOn);
    expect(reports.map(({ spindles }) => spindles)).toEqual([[], ['5.25']]);
    expect(cues()).toEqual([]);
  });

  it('leave the machine as it would be without them', async () => {
    const [heard, unheard] = [await liveEngine(), await liveEngine()];
    unheard.call('setSound', false);
    for (const { run } of [heard, unheard]) run(3);
    expect([heard.cues().length > 0, unheard.reports]).toEqual([true, []]);
    expect(JSON.stringify(heard.engine.machine.save().cards, withoutDisks)).toBe(
      JSON.stringify(unheard.engine.machine.save().cards, withoutDisks),
    );
  });

  it('include one beep for BELL', async () => {
    const { engine, cues, boot, run } = await liveEngine();
    boot();
    // LD C,2; LD E,7; CALL 5; JR $
    for (const [offset, byte] of [0x0e, 2, 0x1e, 7, 0xcd, 5, 0, 0x18, 0xfe].entries()) {
      engine.machine.poke(0x100 + offset, byte);
    }
    const beeps = () => cues().filter(({ name }) => name === 'beep').length;
    expect(beeps()).toBe(0);
    engine.session.callRoutine({ address: 0x100 });
    run(1);
    expect(beeps()).toBe(1);
  });
});

function withoutDisks(key, value) {
  return key === 'medium' || value instanceof Uint8Array ? undefined : value;
}

/** Runs OUT instructions from the PROM, as pairs of port and value. */
function afterOutputs(outputs, config, prepare = (_machine) => {}) {
  const prom = Uint8Array.from([...outputs.flatMap(([port, value]) => [0x3e, value, 0xd3, port]), 0x76]);
  const reports = [];
  const source = { machine: null, running: true };
  const reporter = new SoundReporter(
    source,
    () => 0,
    (report) => reports.push(report),
  );
  reporter.enabled = true;
  source.machine = new Machine({ ...DEFAULT_CONFIG, ...config }, prom, reporter);
  prepare(source.machine);
  source.machine.run(CLOCK_HZ / 10);
  reporter.send(true);
  return {
    spindles: reports.at(-1)?.spindles ?? [],
    names: reports.flatMap(({ batch }) => batch.cues.map(({ name }) => name)),
  };
}

describe('a drive', () => {
  const insert8 = (machine) => machine.drives[0].insert({ size: '8', tpi: 48, sides: 1, cylinders: 77, tracks: [] });
  const outputMode = [
    [0x10, 0xff],
    [0x11, 0x0f],
  ];
  const step = (direction) => [
    [0x10, 0x5f | direction],
    [0x10, 0xdf | direction],
  ];
  const [inward, outward] = [step(0x20), step(0)];

  it('of 8" has its own sounds, and makes no step against its stop', () => {
    const outputs = [...outputMode, [0x18, 0xee], ...outward, ...inward, ...inward, ...outward, ...outward, ...outward];
    expect(afterOutputs(outputs, {}, insert8)).toEqual({ spindles: ['8'], names: Array(4).fill('step 8') });
  });

  it('of 8" is not heard while it is not in use', () => {
    expect(afterOutputs([...outputMode, ...inward], {}, insert8)).toEqual({ spindles: [], names: [] });
  });
});

describe('the beeper', () => {
  it.each([
    ['K7636', 0xbf, ['beep']],
    ['K7634', 0xbf, ['beep']],
    ['K7636', 0xdf, []],
    ['K7636', 0x00, []],
    ['K7606', 0xbf, []],
  ])('of the %s, given %i', (keyboard, command, names) => {
    expect(afterOutputs([[0x03, command]], { keyboard }).names).toEqual(names);
  });
});
