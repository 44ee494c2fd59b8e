/** What leaves the worker when the machine is taken through time. The run loop's timer never gets a turn here. */
import { describe, expect, onTestFinished, test } from 'vitest';
import { CLOCK_HZ, DEFAULT_CONFIG } from '../../../emulator/config';
import { buildProm } from '../../../emulator/cpa/prom/prom';
import { sameMedium } from '../../../emulator/disk/compare';
import { Driver } from '../../../emulator/driver';
import { applyPatch } from '../../../main/threads/medium-patch';
import { MachineEngine } from '../../../main/worker/engine';
import { cpaSystem } from '../../support/cpa';

const setup = { config: DEFAULT_CONFIG, prom: buildProm() };

function startWorker() {
  const reports = [];
  const engine = new MachineEngine(setup, (report) => reports.push(report));
  onTestFinished(() => worker.call('setPace', 'stepped'));
  const worker = {
    engine,
    call(name, argument = {}) {
      engine.answer({ id: 0, name, argument });
      const { failure, result } = reports.at(-1).body;
      if (failure) throw new Error(failure.text.en);
      return result;
    },
    runUntil(done) {
      const deadline = engine.machine.clock + 30 * CLOCK_HZ;
      while (!done()) {
        if (!engine.running || engine.machine.clock > deadline) throw new Error('It never happened');
        engine.advance(CLOCK_HZ / 200);
        engine.turnEnded();
      }
    },
    resume() {
      worker.call('commitSeek');
      worker.call('debug.resume');
    },
    finish: () => worker.runUntil(() => new Driver(engine.machine).atPrompt),
    paste: (text) => worker.call('input', { kind: 'paste', text }),
    /** The reports of these kinds since the last look. */
    take: (...kinds) => reports.splice(0).filter(({ kind }) => kinds.includes(kind)),
    takePrinted: () => worker.take('printed').flatMap(({ body }) => [...body.bytes]),
  };
  worker.call('input', { kind: 'insert', drive: 0, medium: cpaSystem().medium, writeProtected: false });
  worker.call('setPace', 'authentic');
  worker.call('power', true);
  worker.finish();
  return worker;
}

test('a breakpoint on a symbol in a bank counts only there', () => {
  const worker = startWorker();
  worker.call('setSymbols', cpaSystem().symbols);
  const { labels } = cpaSystem().banked.modules.find((module) => 'FDSURVEY' in module.labels);
  const from = labels.FDSURVEY;
  // The range takes in the code of other banks, which runs first.
  const range = { from: 0xe000, to: from, kind: 'address', access: 'any', condition: null };
  expect(worker.call('debug.evaluate', { cpu: 0, text: 'fdsurvey' })).toBe(from);
  worker.call('debug.addBreakpoint', { ...range, expression: 'fdsurvey' });
  expect(worker.call('debug.status').breakpoints).toMatchObject([{ place: 'FDSURVEY', mapped: false }]);
  worker.paste('\x03');
  worker.runUntil(() => worker.engine.session.stop !== null);
  expect(worker.call('debug.status').breakpoints).toMatchObject([{ mapped: true }]);
  const code = worker.call('debug.code', { cpu: 0, top: from, lines: 1, shift: 0, keep: null });
  expect(code[0].label).toBe('FDSURVEY');
});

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
    worker.resume();
    worker.engine.advance(CLOCK_HZ / 100);
    worker.call('debug.rewind', { clock: early });
    worker.resume();
    worker.finish();
    expect([...printed, ...worker.takePrinted()]).toEqual([...straight.printed, ...straight.worker.takePrinted()]);
  });

  test('prints again when the user asks again', () => {
    const { worker, start, printed } = halfPrinted();
    worker.call('debug.rewind', { clock: start - 1 });
    worker.resume();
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

  test('is not reported while the past is only looked at', () => {
    const worker = inThePast();
    worker.call('debug.stepBack');
    expect(worker.call('debug.status')).toMatchObject({ divergedDrives: [0], partingDrives: [0] });
    worker.call('debug.rewind', { clock: Number.MAX_SAFE_INTEGER });
    expect(worker.call('debug.status').divergedDrives).toEqual([]);
    expect(worker.call('commitSeek')[0].patch.changed.size).toBe(0);
    expect(worker.take('written')).toEqual([]);
  });

  test('is handed over as it was then, and later writes build on that', () => {
    const worker = inThePast();
    const then = worker.engine.machine.drives[0].medium;
    const [{ patch }, ...others] = worker.call('commitSeek');
    expect([patch.changed.size > 0, others]).toEqual([true, [null, null, null]]);
    for (const [place, track] of patch.changed) expect(track).toBe(then.tracks[place]);
    worker.call('debug.resume');
    worker.finish();
    const written = worker.take('written').reduce((medium, { body }) => applyPatch(medium, body.patch), then);
    expect(sameMedium(written, worker.engine.machine.drives[0].medium)).toBe(true);
  });

  test('has one pause after each command, even if a paste never lets the guest be seen waiting', () => {
    const worker = startWorker();
    worker.paste('SAVE 40 X.COM\rERA X.COM\rSAVE 1 Y.COM\r');
    worker.engine.advance(60 * CLOCK_HZ);
    expect(worker.take('writingPaused')).toHaveLength(3);
  });
});

test('looking at a running machine leaves it without a probe, and a machine that is off cannot be run', () => {
  const worker = startWorker();
  worker.call('debug.status');
  worker.call('debug.code', { cpu: 0, top: 0, lines: 30, shift: 0, keep: 0x100 });
  expect(worker.engine.machine.probe).toBeNull();
  worker.call('power', false);
  expect(() => worker.call('debug.step', { kind: 'into' })).toThrow('switched off');
});
