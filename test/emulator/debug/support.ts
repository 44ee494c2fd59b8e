import { CLOCK_HZ } from '../../../emulator/config';
import { Debugger } from '../../../emulator/debug/debugger';
import { Symbols } from '../../../emulator/debug/symbols';
import { Machine } from '../../../emulator/machine';
import { assembleProgram, bootCpa, cpaSystem } from '../../support/cpa';

let booted: ReturnType<Machine['save']> | undefined;

/** A debugger on a machine, for which the host's time is the machine's. */
export function debug(machine) {
  const session = new Debugger(machine, () => machine.clock / CLOCK_HZ);
  const read = (address) => machine.peek(address);
  return {
    machine,
    session,
    cpu: machine.cpus[0],
    symbols: () => new Symbols(read, cpaSystem().symbols),
    /** Runs in slices, as a host does, until the machine stops or the time is up. Gives the stop. */
    run(seconds = 2) {
      const end = machine.clock + seconds * CLOCK_HZ;
      while (!session.stop && machine.clock < end) session.run(Math.min(CLOCK_HZ / 100, end - machine.clock));
      return session.stop;
    },
    step(kind) {
      session.step(kind);
      return this.run();
    },
    breakOn(kind, from, more = {}) {
      session.addBreakpoint({ kind, from, to: from, access: 'any', condition: null, ...more });
    },
    paste(text) {
      machine.keyQueue.paste(text);
      session.changed((target) => target.keyQueue.paste(text));
    },
  };
}

/** Our CP/A at its prompt. */
export function debugCpa(listener = {}) {
  booted ??= bootCpa().machine.save();
  const machine = new Machine(booted.config, booted.memory.prom, listener);
  machine.restore(booted);
  return debug(machine);
}

/** Our CP/A, stopped at the first instruction of a program. `at` has its labels. */
export function debugProgram(source, listener = {}) {
  const bench = debugCpa(listener);
  const { bytes, symbols } = assembleProgram(source);
  bench.session.pause();
  while (!bench.cpu.iff1) bench.step('into');
  bench.session.writeMemory(0x100, [...bytes]);
  bench.session.setRegisters(0, { pc: 0x100, sp: 0x8000 });
  return { ...bench, at: symbols };
}
