import { describe, expect, it } from 'vitest';
import { switchTimer } from '../../emulator/debug/commands';
import { decodeImage } from '../../emulator/disk/image';
import { Machine } from '../../emulator/machine';
import { decodeSnapshot, encodeSnapshot } from '../../main/snapshots/snapshot-file';
import { debug } from '../emulator/debug/support';
import { powerOn } from '../support/boot';
import { lacks, readSoftware } from '../support/software';
import { digest, runTo } from '../support/states';

const SYSTEMS = [
  ['CP/A', 'a5120emu/disks/cpa_cpa780_k5601_noclock.hfe'],
  ['SCPX', 'a5120emu/disks/scpx17_cpa780_k5601.hfe'],
];

describe.skipIf(lacks(...SYSTEMS.map(([, path]) => path))).each(SYSTEMS)(
  'the monitor under the original %s',
  (_, path) => {
    function boot() {
      const driver = powerOn([decodeImage(readSoftware(path)).medium]);
      driver.waitForPrompt();
      return debug(driver.machine);
    }

    it('shows none of our symbols, and says that T needs our CP/A', () => {
      const { session, symbols } = boot();
      expect([symbols().isOurCpa, symbols().modules, symbols().nameOf(5)]).toEqual([false, [], 'BDOS']);
      expect(() => switchTimer(session, symbols(), '1s', false)).toThrow('our CP/A');
    });

    it('traces and stops at BDOS calls, and steps out of one', () => {
      const { cpu, session, ...bench } = boot();
      session.setTraceMode('files');
      bench.breakOn('bdos', 22);
      bench.paste('SAVE 1 ONE.DAT\r');
      expect(bench.run(30).hit).toMatchObject({ kind: 'bdos', at: 22 });
      const { sp } = cpu;
      session.step('out');
      expect([bench.run(30).reason, cpu.sp]).toEqual(['step', sp + 2]);
      expect(session.trace.entries.at(-1)).toMatchObject({
        function: 22,
        argument: expect.stringContaining('ONE.DAT'),
        result: { en: expect.stringContaining('ok') },
      });
    });

    it('runs on alike from a snapshot taken in a sector write, and from a rewind to it', () => {
      const { machine, session, ...bench } = boot();
      bench.paste('SAVE 9 ONE.DAT\r');
      while (machine.save().cards.k5122.written === null) session.run(4999);
      session.pause();
      const state = decodeSnapshot(encodeSnapshot(machine.save()));
      session.resume();
      bench.run(5);
      const second = new Machine(state.config, state.memory.prom);
      second.restore(state);
      runTo(second, machine.clock);
      expect(digest(second.save())).toEqual(digest(machine.save()));
      session.pause();
      session.rewindTo(state.scheduler.clock);
      expect(digest(machine.save())).toEqual(digest(state));
    });
  },
);
