/** Answers the monitor pane. */
import { CLOCK_HZ } from '../../emulator/config';
import type { SystemSymbols } from '../../emulator/cpa/link';
import type { Z80 } from '../../emulator/cpu/z80';
import { entryFor } from '../../emulator/debug/banked-call';
import type { Breakpoint } from '../../emulator/debug/breakpoints';
import { protect, switchTimer } from '../../emulator/debug/commands';
import type { Debugger } from '../../emulator/debug/debugger';
import { evaluate } from '../../emulator/debug/expression';
import { listCodeAround, listStack } from '../../emulator/debug/listing';
import { ProgramSymbols } from '../../emulator/debug/program-symbols';
import { Symbols } from '../../emulator/debug/symbols';
import { UserError } from '../../emulator/errors';
import type { Machine } from '../../emulator/machine';
import type { DebugStatus } from '../protocol/debug';
import type { DebugCalls } from './messages';

/** What the monitor needs of the engine. */
export interface DebugHost {
  readonly session: Debugger;
  readonly machine: Machine;
  readonly on: boolean;
  readonly running: boolean;
  advance(clocks: number): number;
  seek(move: () => void): void;
  divergedDrives(): number[];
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
  private program: ProgramSymbols | null = null;
  private readonly read = (address: number): number => this.engine.machine.peek(address);

  constructor(private readonly engine: DebugHost) {
    this.session = engine.session;
  }

  readonly calls: DebugCalls = {
    setSymbols: (system) => {
      this.system = system;
    },
    breakpoints: () => this.session.breakpoints,
    setBreakpoints: (breakpoints) => this.session.setBreakpoints(breakpoints),
    restoreBreakpoints: (breakpoints) => this.session.restoreBreakpoints(breakpoints),
    setProgramSymbols: (file) => {
      const [before, now] = [this.program, file && new ProgramSymbols(file)];
      this.program = now;
      if (before && now) this.session.setBreakpoints(this.session.breakpoints.map((it) => now.moved(it, before)));
    },
    takeSnapshot: () => {
      this.requirePower();
      if (this.session.calling) throw new UserError(CALL_UNDER_WAY);
      return this.engine.machine.save();
    },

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

    'debug.pause': () => this.whileOn(() => this.session.pause()),
    'debug.resume': () => this.whileOn(() => this.session.resume()),
    'debug.step': ({ kind, cpu }) => this.runUntilStop(() => this.session.step(kind, cpu)),
    'debug.runTo': ({ address }) => this.runUntilStop(() => this.session.runTo(address)),
    'debug.stepBack': () => this.engine.seek(() => this.session.stepBack()),
    'debug.runBack': () => this.engine.seek(() => this.session.runBack()),
    'debug.rewind': ({ clock }) => this.engine.seek(() => this.session.rewindTo(clock)),

    'debug.setRegisters': ({ cpu, registers }) => this.whileOn(() => this.session.setRegisters(cpu, registers)),
    'debug.write': ({ address, bytes }) => this.whileOn(() => this.session.writeMemory(address, bytes)),
    'debug.call': ({ address, expression }) => {
      const entry = entryFor(this.system?.banked ?? [], this.symbols(), address, expression);
      this.runUntilStop(() => this.session.callRoutine({ address: entry }));
    },
    'debug.abandonCall': () => this.session.abandon(),
    'debug.protect': (order) => this.runUntilStop(() => protect(this.session, this.symbols(), order)),
    'debug.protectRange': (range) =>
      this.runUntilStop(() => protect(this.session, this.symbols(), { action: 'range', ...inOrder(range) })),
    'debug.timer': ({ timer, on }) => this.runUntilStop(() => switchTimer(this.session, this.symbols(), timer, on)),

    'debug.addBreakpoint': ({ kind, access, condition, expression, inMappedBank, ...range }) => {
      const bank =
        kind === 'address' || kind === 'memory' ? this.bankFor(range.from, expression, inMappedBank) : undefined;
      this.session.addBreakpoint({ kind, access, condition, ...inOrder(range), ...(bank && { bank }) });
    },
    'debug.enableBreakpoint': ({ id, on }) =>
      this.session.setBreakpoints(this.session.breakpoints.map((it) => (it.id === id ? { ...it, enabled: on } : it))),
    'debug.removeBreakpoint': ({ id }) =>
      this.session.setBreakpoints(this.session.breakpoints.filter((breakpoint) => breakpoint.id !== id)),
    'debug.setTrace': ({ mode }) => this.session.setTraceMode(mode),
    'debug.clearTrace': () => this.session.trace.forgetFrom(0),
  };

  private cpu(index: 0 | 1): Z80 {
    return this.engine.machine.cpus[index];
  }

  symbols(): Symbols {
    return new Symbols(this.read, this.system, this.program);
  }

  private bankFor(address: number, expression = '', inMappedBank = false): Breakpoint['bank'] {
    const symbols = this.symbols();
    if (inMappedBank) {
      // Loaded symbols come and go, so only the system's name for the place is kept.
      const place = new Symbols(this.read, this.system).placeOf(address);
      return { cardPage: this.engine.machine.cardPageAt(address), place };
    }
    const cardPage = symbols.cardPageOf(expression);
    return cardPage === undefined ? undefined : { cardPage, place: expression.trim().toUpperCase() };
  }

  private requirePower(): void {
    if (!this.engine.on) throw new UserError(SWITCHED_OFF);
  }

  private whileOn(action: () => void): void {
    this.requirePower();
    action();
  }

  /** `start` sets the machine going towards a stop. */
  private runUntilStop(start: () => void): void {
    const wasStopped = this.session.stop !== null;
    this.whileOn(start);
    if (wasStopped && this.engine.running) this.engine.advance(QUICK_STEP_CLOCKS);
  }

  private status(): DebugStatus {
    const { engine, session } = this;
    const { machine } = engine;
    const { history, trace, lastCall, stop } = session;
    const symbols = this.symbols();
    const divergedDrives = engine.divergedDrives();
    return {
      on: engine.on,
      clock: machine.clock,
      activeCpu: machine.activeCpu,
      registers: machine.cpus.map((cpu) => cpu.registers()),
      stop,
      breakpoints: session.breakpoints.map((breakpoint) => ({
        ...breakpoint,
        place:
          breakpoint.bank?.place ??
          (breakpoint.kind === 'address' || breakpoint.kind === 'memory' ? symbols.placeOf(breakpoint.from) : null),
        mapped: !breakpoint.bank || breakpoint.bank.cardPage === machine.cardPageAt(breakpoint.from),
      })),
      ourCpa: symbols.isOurCpa,
      modules: oneEach(symbols.modules),
      calling: session.calling?.address ?? null,
      lastCall: lastCall?.result ? { address: lastCall.routine.address, registers: lastCall.result.registers } : null,
      earliest: history.earliest,
      latest: history.latest,
      divergedDrives,
      partingDrives: divergedDrives,
      traceMode: trace.mode,
    };
  }
}

/** In the banked system a module has several parts. */
function oneEach(parts: DebugStatus['modules']): DebugStatus['modules'] {
  return [...new Set(parts.map(({ name }) => name))].map((name) => {
    const own = parts.filter((part) => part.name === name);
    return { name, from: Math.min(...own.map(({ from }) => from)), end: Math.max(...own.map(({ end }) => end)) };
  });
}

function inOrder({ from, to }: { from: number; to: number }): { from: number; to: number } {
  return { from: Math.min(from, to), to: Math.max(from, to) };
}
