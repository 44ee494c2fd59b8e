/** The debugger's place in the worker: it runs the machine, and answers the monitor pane. */
import { CLOCK_HZ } from '../../emulator/config';
import type { SystemSymbols } from '../../emulator/cpa/link';
import type { Z80 } from '../../emulator/cpu/z80';
import { protect, switchTimer } from '../../emulator/debug/commands';
import { Debugger } from '../../emulator/debug/debugger';
import { evaluate } from '../../emulator/debug/expression';
import { listCodeAround, listStack } from '../../emulator/debug/listing';
import { Symbols } from '../../emulator/debug/symbols';
import { UserError } from '../../emulator/errors';
import type { MachineState } from '../../emulator/machine';
import type { DebugStatus } from '../protocol/debug';
import type { MachineEngine } from './engine';
import { applyInput, type Input } from './input';
import type { WorkerCalls } from './messages';

export interface DebugCalls {
  /** The system whose symbols are shown wherever it is found in memory. */
  knowSystem(system: SystemSymbols): void;
  saveState(nothing: null): MachineState;
  restoreState(state: MachineState): void;
}

/** A step that is this short is over before its reply, so the window never shows the machine as running. */
const QUICK_STEP_CLOCKS = CLOCK_HZ / 20;

const SWITCHED_OFF = {
  en: 'The machine is switched off. Switch it on first.',
  de: 'Die Maschine ist ausgeschaltet. Schalten Sie sie zuerst ein.',
};
const CALL_UNDER_WAY = {
  en: 'A routine called from the monitor has not returned. Wait for it, or abandon it, then save the snapshot.',
  de: 'Ein vom Monitor gerufenes Unterprogramm läuft noch. Warten Sie darauf oder geben Sie es auf, und sichern Sie dann.',
};

export class DebugService {
  private readonly session: Debugger;
  private system: SystemSymbols | null = null;
  private readonly read = (address: number): number => this.engine.machine.peek(address);

  constructor(private readonly engine: MachineEngine) {
    this.session = new Debugger(engine.machine, () => performance.now() / 1000);
  }

  readonly calls: Partial<WorkerCalls> = {
    knowSystem: (system) => {
      this.system = system;
    },
    saveState: () => {
      this.requirePower();
      if (this.session.calling) throw new UserError(CALL_UNDER_WAY);
      return this.engine.machine.save();
    },
    restoreState: (state) => this.restore(state),

    'debug.status': () => this.status(),
    'debug.code': ({ cpu, ...window }) => listCodeAround(this.read, this.cpu(cpu).pc, window, this.symbols()),
    'debug.stack': ({ cpu, lines }) => listStack(this.read, this.cpu(cpu).sp, lines, this.symbols()),
    'debug.memory': ({ address, length }) => ({
      address,
      bytes: Array.from({ length }, (_, offset) => this.read(address + offset)),
    }),
    'debug.protection': () => {
      const blocks = this.engine.machine.protectedBlocks();
      return blocks && [...blocks];
    },
    'debug.trace': () => this.session.trace.entries.filter(({ clock }) => clock < this.engine.machine.clock),
    'debug.evaluate': ({ cpu, text }) =>
      evaluate(text, { read: this.read, registers: this.cpu(cpu).registers(), symbols: this.symbols() }),

    'debug.pause': () => this.control(() => this.session.pause()),
    'debug.resume': () => this.control(() => this.session.resume()),
    'debug.step': ({ kind, cpu }) => this.quickly(() => this.session.step(kind, cpu)),
    'debug.runTo': ({ address }) => this.quickly(() => this.session.runTo(address)),
    'debug.stepBack': () => this.intoThePast(() => this.session.stepBack()),
    'debug.runBack': () => this.intoThePast(() => this.session.runBack()),
    'debug.rewind': ({ clock }) => this.intoThePast(() => this.session.rewindTo(clock)),

    'debug.setRegisters': ({ cpu, registers }) => this.edit(() => this.session.setRegisters(cpu, registers)),
    'debug.write': ({ address, bytes }) => this.edit(() => this.session.writeMemory(address, bytes)),
    'debug.call': ({ address }) => this.quickly(() => this.session.callRoutine({ address })),
    'debug.abandonCall': () => this.session.abandon(),
    'debug.protect': (order) => this.quickly(() => protect(this.session, this.symbols(), order)),
    'debug.protectRange': (range) =>
      this.quickly(() => protect(this.session, this.symbols(), { action: 'range', ...inOrder(range) })),
    'debug.timer': ({ timer, on }) => this.quickly(() => switchTimer(this.session, this.symbols(), timer, on)),

    'debug.addBreakpoint': ({ kind, access, condition, ...range }) =>
      this.session.addBreakpoint({ kind, access, condition, ...inOrder(range) }),
    'debug.enableBreakpoint': ({ id, on }) =>
      this.session.setBreakpoints(this.session.breakpoints.map((it) => (it.id === id ? { ...it, enabled: on } : it))),
    'debug.removeBreakpoint': ({ id }) =>
      this.session.setBreakpoints(this.session.breakpoints.filter((breakpoint) => breakpoint.id !== id)),
    'debug.setTrace': ({ mode }) => this.session.setTraceMode(mode),
    'debug.clearTrace': () => this.session.trace.forgetFrom(0),
  };

  /** The power switch or a change of hardware made a new machine. */
  started(): void {
    this.session.attach(this.engine.machine);
  }

  run(clocks: number): void {
    this.session.run(clocks);
    if (this.session.stop) this.engine.pause();
  }

  /** The host has just done this to the machine. */
  input(input: Input): void {
    this.session.changed((machine) => applyInput(machine, input), input);
    if (input.kind === 'reset') this.session.abandon();
  }

  /** True while the machine does again what it did before it was rewound. That has been printed already. */
  get repeating(): boolean {
    return this.session.history.repeating;
  }

  private cpu(index: 0 | 1): Z80 {
    return this.engine.machine.cpus[index];
  }

  private symbols(): Symbols {
    return new Symbols(this.read, this.system);
  }

  private requirePower(): void {
    if (!this.engine.on) throw new UserError(SWITCHED_OFF);
  }

  /** Does something that may stop the machine or set it going, and has the run loop follow. */
  private control(action: () => void): void {
    this.requirePower();
    action();
    if (this.session.stop) this.engine.pause();
    else this.engine.resume();
  }

  private edit(action: () => void): void {
    this.control(action);
    this.engine.arrive();
  }

  private quickly(action: () => void): void {
    const wasStopped = this.session.stop !== null;
    this.edit(action);
    if (wasStopped && this.engine.running) this.run(QUICK_STEP_CLOCKS);
  }

  private intoThePast(move: () => void): void {
    this.control(() => this.session.pause());
    this.engine.travel(move);
  }

  private restore(state: MachineState): void {
    const { engine, session } = this;
    const stopped = session.stop !== null;
    engine.travel((machine) => machine.restore(state), { config: state.config, prom: state.memory.prom });
    engine.arrive();
    session.attach(engine.machine);
    if (stopped) session.pause();
  }

  private status(): DebugStatus {
    const { engine, session } = this;
    const { machine } = engine;
    const { history, trace, lastCall, stop } = session;
    const symbols = this.symbols();
    return {
      on: engine.on,
      clock: machine.clock,
      activeCpu: machine.activeCpu,
      registers: machine.cpus.map((cpu) => cpu.registers()),
      stop,
      breakpoints: session.breakpoints.map((breakpoint) => ({
        ...breakpoint,
        place: breakpoint.kind === 'address' || breakpoint.kind === 'memory' ? symbols.placeOf(breakpoint.from) : null,
      })),
      ourCpa: symbols.isOurCpa,
      modules: symbols.modules,
      calling: session.calling?.address ?? null,
      lastCall: lastCall?.result ? { address: lastCall.routine.address, registers: lastCall.result.registers } : null,
      earliest: history.earliest,
      latest: history.latest,
      partingDrives: engine.partingDrives(),
      traceMode: trace.mode,
    };
  }
}

function inOrder({ from, to }: { from: number; to: number }): { from: number; to: number } {
  return { from: Math.min(from, to), to: Math.max(from, to) };
}
