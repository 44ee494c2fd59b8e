/** What leaves the worker when the machine is taken through time. The run loop's timer never gets a turn here. */
import { describe, expect, onTestFinished, test } from 'vitest';
import { CLOCK_HZ, DEFAULT_CONFIG } from '../../../emulator/config';
import { buildProm } from '../../../emulator/cpa/prom/prom';
import { Driver } from '../../../emulator/driver';
import { MachineEngine } from '../../../main/worker/engine';
import { cpaSystem } from '../../support/cpa';

const setup = { config: DEFAULT_CONFIG, prom: buildProm() };

function startWorker() {
  const reports = [];
  const engine = new MachineEngine(setup, (report) => reports.push(report));
  onTestFinished(() => engine.pause());
  const worker = {
    engine,
    call(name, argument = {}) {
      engine.answer({ id: 0, name, argument });
      const { outcome } = reports.at(-1).body;
      if (!outcome.ok) throw new Error(outcome.error.en);
      return outcome.reply;
    },
    runUntil(done) {
      const deadline = engine.machine.clock + 30 * CLOCK_HZ;
      while (!done()) {
        if (!engine.running || engine.machine.clock > deadline) throw new Error('It never happened');
        engine.advance(CLOCK_HZ / 200);
        engine.turnEnded();
      }
    },
    finish: () => worker.runUntil(() => new Driver(engine.machine).atPrompt),
    paste: (text) => worker.call('input', { kind: 'paste', text }),
    /** The reports of these kinds since the last look. */
    take: (...kinds) => reports.splice(0).filter(({ kind }) => kinds.includes(kind)),
    takePrinted: () => worker.take('printed').flatMap(({ body }) => [...body.bytes]),
  };
  worker.call('insert', { drive: 0, serial: 1, medium: cpaSystem().medium, writeProtected: false });
  worker.call('fit', { setup, on: true });
  worker.finish();
  return worker;
}

describe('the printer', () => {
  const LISTING = '\x10DIR\r';

  function halfPrinted() {
    const worker = startWorker();
    const start = worker.engine.machine.clock;
    const printed = [];
    const printUntil = (length) => worker.runUntil(() => printed.push(...worker.takePrinted()) >= length);
    worker.paste(LISTING);
    printUntil(20);
    const early = worker.engine.machine.clock;
    printUntil(60);
    return { worker, start, early, printed };
  }

  test('gets each byte once, however often the machine goes back and runs on', () => {
    const straight = halfPrinted();
    straight.worker.finish();
    const { worker, early, printed } = halfPrinted();
    worker.call('debug.rewind', { clock: early });
    worker.call('input', { kind: 'newSheet', port: 'ifss' });
    worker.call('debug.stepBack');
    worker.call('debug.resume');
    worker.engine.advance(CLOCK_HZ / 100);
    worker.call('debug.rewind', { clock: early });
    worker.call('debug.resume');
    worker.finish();
    expect([...printed, ...worker.takePrinted()]).toEqual([...straight.printed, ...straight.worker.takePrinted()]);
  });

  test('prints again when the user asks again', () => {
    const { worker, start, printed } = halfPrinted();
    worker.call('debug.rewind', { clock: start - 1 });
    worker.call('debug.resume');
    worker.paste(LISTING);
    worker.finish();
    expect(worker.takePrinted().slice(0, printed.length)).toEqual(printed);
  });
});

describe('a disk', () => {
  /** The machine is paused in the middle of a sector write that is long over. */
  function inThePast() {
    const worker = startWorker();
    const { machine } = worker.engine;
    worker.paste('SAVE 40 X.COM\r');
    worker.runUntil(() => machine.save().cards.k5122.written !== null);
    const { clock } = machine;
    worker.finish();
    expect(worker.take('written')).not.toEqual([]);
    worker.call('debug.rewind', { clock });
    expect(machine.save().cards.k5122.written).not.toBeNull();
    return worker;
  }
  const diskReports = (worker) => worker.take('written', 'replaced').map(({ kind, body }) => [kind, body.serial]);

  test('stays with its file after a look at the past', () => {
    const worker = inThePast();
    worker.call('debug.stepBack');
    expect(worker.call('debug.status').partingDrives).toEqual([0]);
    worker.call('debug.rewind', { clock: Number.MAX_SAFE_INTEGER });
    expect(worker.call('debug.status').partingDrives).toEqual([]);
    worker.call('debug.resume');
    expect(diskReports(worker)).toEqual([]);
    worker.paste('ERA X.COM\r');
    worker.finish();
    expect(diskReports(worker)).toContainEqual(['written', 1]);
  });

  test.each([
    ['debug.resume', {}],
    ['debug.step', { kind: 'over' }],
    ['debug.write', { address: 0x4000, bytes: [1] }],
    ['input', { kind: 'type', text: '\r' }],
    ['input', { kind: 'reset' }],
    ['input', { kind: 'eject', drive: 1 }],
    ['input', { kind: 'protect', drive: 0, on: false }],
    ['fit', { setup, on: true }],
  ])('parts from its file before any write, when the past goes on by %s %j', (name, argument) => {
    const worker = inThePast();
    worker.call(name, argument);
    worker.call('debug.resume');
    worker.finish();
    const [first, ...later] = diskReports(worker);
    expect(first[0]).toBe('replaced');
    expect(later.filter(([kind, serial]) => kind !== 'written' || serial === 1)).toEqual([]);
  });

  test('that is inserted in the past gets none of the old one’s tracks', () => {
    const worker = inThePast();
    worker.call('insert', { drive: 0, serial: 2, medium: cpaSystem().medium, writeProtected: false });
    expect(diskReports(worker)).toEqual([]);
  });
});

test('looking at a running machine leaves it without a probe, and a machine that is off cannot be run', () => {
  const worker = startWorker();
  worker.call('debug.status');
  worker.call('debug.code', { cpu: 0, top: 0, lines: 30, shift: 0, keep: 0x100 });
  expect(worker.engine.machine.probe).toBeNull();
  worker.call('fit', { setup, on: false });
  expect(() => worker.call('debug.step', { kind: 'into' })).toThrow('switched off');
});
