/** What the monitor costs: the worker with its pane open against the bare machine, and the memory and delays of rewind. */
import { CLOCK_HZ } from '../../emulator/config';
import { Debugger } from '../../emulator/debug/debugger';
import { KEPT_SECONDS } from '../../emulator/debug/history';
import { MachineEngine } from '../../main/worker/engine';
import { assembleProgram, bootCpa, startProgram } from '../support/cpa';
import { type Figure, median, secondsOf } from './support/figure';
import { WORKLOAD } from './support/workload';

const CLOCKS_A_ROUND = 200e6;
const ROUNDS = 15;
/** As the worker and the pane have them. */
const SLICE = CLOCK_HZ / 10;
const POLL_MS = 100;

/** Writes a file of 512K again and again, so that the history fills with tracks. */
const WRITER = `
again:  ld hl,0
        ld (fcb+12),hl
        ld (fcb+14),hl
        ld (fcb+32),hl
        ld c,19
        call file
        ld c,22
        call file
        ld hl,4096
write:  push hl
        ld c,21
        call file
        pop hl
        dec hl
        ld a,h
        or l
        jr nz,write
        ld c,16
        call file
        jr again
file:   ld de,fcb
        jp 5
fcb:    db 0,'FILLER  DAT'
        ds 24,0`;

function speeds(): Figure[] {
  const driver = bootCpa({ files: [{ name: 'WORK.COM', bytes: assembleProgram(WORKLOAD).bytes }] });
  driver.type('WORK\r');
  driver.run(5);
  const state = driver.machine.save();
  const engine = new MachineEngine({ config: state.config, prom: state.memory.prom }, structuredClone);
  const call = (name, argument = {}) => engine.answer({ id: 0, name, argument });
  call('setSymbols', driver.system.symbols);
  call('restoreState', state);

  let nextPoll = 0;
  function withPane(clocks) {
    for (let done = 0; done < clocks; done += engine.advance(SLICE)) {
      if (performance.now() < nextPoll) continue;
      nextPoll = performance.now() + POLL_MS;
      call('debug.status');
      call('debug.code', { cpu: 0, top: 0, lines: 40, shift: 0, keep: engine.machine.cpus[0].pc });
      call('debug.stack', { cpu: 0, lines: 24 });
    }
  }
  const rate = (run, clocks = CLOCKS_A_ROUND) => clocks / 1e6 / secondsOf(() => run(clocks));
  const rounds = Array.from({ length: ROUNDS }, () => [rate((clocks) => driver.machine.run(clocks)), rate(withPane)]);

  const firstStepBack = secondsOf(() => call('debug.stepBack'));
  const stepsBack = Array.from({ length: 21 }, () => secondsOf(() => call('debug.stepBack')));
  call('debug.addBreakpoint', { kind: 'address', from: 0, to: 0, access: 'any', condition: null });
  call('debug.resume');
  const withBreakpoint = rate(withPane);
  call('debug.pause');

  const share = 100 * median(rounds.map(([bare, open]) => open / bare));
  return [
    { name: 'Mixed workload with the monitor pane open', value: median(rounds.map(([, open]) => open)), unit: 'MHz' },
    { name: 'The same against the bare machine', value: share, unit: '%', atLeast: 90 },
    { name: 'The same with a breakpoint set', value: withBreakpoint, unit: 'MHz' },
    { name: 'First step back after unlimited speed', value: 1000 * firstStepBack, unit: 'ms' },
    { name: 'Each further step back', value: 1000 * median(stepsBack), unit: 'ms' },
  ];
}

function megabytesInUse(): number {
  // The second collection frees the buffers of what the first found.
  globalThis.gc();
  globalThis.gc();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return (heapUsed + arrayBuffers) / 1e6;
}

/** The host's clock is made up, so the figure holds for that speed on any computer. */
function rewindMemory(speed: number, hostSeconds: number): Figure {
  const driver = bootCpa();
  startProgram(driver, WRITER);
  const { machine } = driver;
  const before = megabytesInUse();
  const session = new Debugger(machine, () => machine.clock / CLOCK_HZ / speed);
  const end = machine.clock + hostSeconds * speed * CLOCK_HZ;
  while (machine.clock < end) session.run(SLICE / 2);
  const value = megabytesInUse() - before;
  if (session.history.latest - session.history.earliest < KEPT_SECONDS * CLOCK_HZ) throw new Error('No minute is kept');
  return { name: `Rewind memory while writing without end, at ${speed}x`, value, unit: 'MB', atMost: 100 };
}

export function measure(): Figure[] {
  return [...speeds(), rewindMemory(1, 2 * KEPT_SECONDS), rewindMemory(50, KEPT_SECONDS / 2)];
}
