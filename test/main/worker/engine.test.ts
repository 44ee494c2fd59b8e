import { describe, expect, it } from 'vitest';
import { CLOCK_HZ, DEFAULT_CONFIG } from '../../../emulator/config';
import { Driver } from '../../../emulator/driver';
import { loadBundle } from '../../../main/bundle';
import { applyPatch } from '../../../main/threads/medium-patch';
import { MachineEngine } from '../../../main/worker/engine';

/** A machine that is on but held, so that only the test runs it. */
async function heldEngine() {
  const { prom, systemDisk } = await loadBundle();
  const setup = { config: DEFAULT_CONFIG, prom };
  const reports = [];
  const engine = new MachineEngine(setup, (report) => reports.push(report));
  const call = (name, argument) => engine.answer({ id: 0, name, argument });
  call('input', { kind: 'insert', drive: 0, medium: systemDisk, writeProtected: false });
  call('power', true);
  return { engine, call, reports, systemDisk, driver: new Driver(engine.machine) };
}

describe('the engine', () => {
  it('hurries through a cold start and no further', async () => {
    const { engine, call, driver } = await heldEngine();
    for (let start = 0; start < 2; start++) {
      let beforePrompt = 0;
      while (engine.diskBusy) {
        if (!driver.text().endsWith('A>')) beforePrompt = driver.machine.clock;
        engine.advance(CLOCK_HZ / 100);
      }
      expect(driver.text()).toMatch(/A>$/);
      expect((driver.machine.clock - beforePrompt) / CLOCK_HZ).toBeLessThan(1);
      call('input', { kind: 'reset' });
      engine.machine.poke(0xf800 + 2 * 80, 0);
    }
  });

  it('reports just the tracks that were written, and what was printed, before its reply', async () => {
    const { engine, call, reports, systemDisk, driver } = await heldEngine();
    driver.command('SAVE 1 X.COM');
    driver.command('PIP LST:=README.TXT');
    reports.length = 0;
    call('setPace', 'stepped');

    expect(reports.map(({ kind }) => kind).filter((kind) => kind !== 'event')).toEqual(['printed', 'written', 'reply']);
    const { drive, patch } = reports[1].body;
    expect([drive, patch.changed.size]).toEqual([0, 2]);
    const { tracks } = engine.machine.drives[0].medium;
    expect(applyPatch(systemDisk, patch).tracks.every((track, place) => track === tracks[place])).toBe(true);
  });
});
