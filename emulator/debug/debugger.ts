/**
 * Stops, steps and rewinds a machine. The host runs the machine through `run`, for as long as `stop` is null.
 *
 * The machine has a probe only while a breakpoint, a step, a call or the trace needs one; otherwise it runs at full
 * speed. A stopped machine always stands before an instruction, with any interrupt already taken.
 */
import type { Registers } from '../cpu/z80';
import { UserError } from '../errors';
import type { Machine } from '../machine';
import type { Probe } from '../probe';
import { type Breakpoint, BreakpointMatcher, type BreakpointRule, type Hit } from './breakpoints';
import { GuestCall, type Routine } from './guest-call';
import { type Change, History } from './history';
import { addressCondition, type StepKind, type StopCondition, stepCondition } from './stop-conditions';
import { Trace, type TraceMode } from './trace';

export const MAX_BREAKPOINTS = 100;
/** Ample for an interrupt and an NMI to be taken. */
const CLOCKS_TO_NEXT_INSTRUCTION = 100;

const STILL_CALLING = {
  en: 'The last routine has not returned yet. Wait for it, or abandon it.',
  de: 'Das letzte Unterprogramm ist noch nicht zurückgekehrt. Warten Sie darauf oder geben Sie es auf.',
};
const BUS_TAKEN = {
  en: 'The second CPU holds the bus. Step on until the first has it back.',
  de: 'Die zweite CPU belegt den Bus. Gehen Sie weiter, bis die erste ihn wieder hat.',
};
const TOO_MANY = {
  en: `There can be ${MAX_BREAKPOINTS} breakpoints at most. Remove one, or let one cover a range.`,
  de: `Es sind höchstens ${MAX_BREAKPOINTS} Haltepunkte möglich. Entfernen Sie einen oder geben Sie einen Bereich an.`,
};
const NO_EARLIER_STEP = {
  en: 'The history holds no earlier instruction.',
  de: 'Der Verlauf enthält keinen früheren Befehl.',
};
const NO_EARLIER_HIT = {
  en: 'No breakpoint was hit in the minute before this point.',
  de: 'In der Minute vor dieser Stelle wurde kein Haltepunkt erreicht.',
};
const NOT_PAUSED = {
  en: 'Registers can be changed only while the machine is paused.',
  de: 'Register lassen sich nur bei angehaltener Maschine ändern.',
};

export interface Stop {
  readonly reason: 'paused' | 'step' | 'breakpoint' | 'returned' | 'rewound';
  readonly hit: Hit | null;
  /** Clocks since the stop before, if there was one; negative after going back. */
  readonly elapsed: number | null;
}

export class Debugger {
  stop: Stop | null = null;
  breakpoints: readonly Breakpoint[] = [];
  history: History;
  readonly trace = new Trace(() => this.machine);
  /** Those that have been entered and that the history still reaches, oldest first. */
  private calls: GuestCall[] = [];
  private call: GuestCall | null = null;
  private stopAfterCall = false;
  private callIsDue = false;
  private stopCondition: StopCondition | null = null;
  private pausing = false;
  /** The instruction at this clock has had its stop. */
  private stoppedAt: number | null = null;
  private lastId = 0;
  /** Breakpoints up to this ID are passed over for now. */
  private lastDeferredId = 0;

  constructor(
    public machine: Machine,
    private readonly hostSeconds: () => number,
  ) {
    this.history = new History(machine, hostSeconds);
  }

  /** Starts afresh with another machine, running. Breakpoints and the trace mode stay. */
  attach(machine: Machine): void {
    this.machine = machine;
    this.history = new History(machine, this.hostSeconds);
    this.trace.forgetFrom(0);
    this.calls = [];
    this.stop = this.stoppedAt = null;
    this.abandon();
  }

  /** The routine that has been asked for and has not returned. */
  get calling(): Routine | null {
    return this.call?.routine ?? null;
  }

  get lastCall(): GuestCall | null {
    return this.calls.at(-1) ?? null;
  }

  run(clocks: number): void {
    const end = this.machine.clock + clocks;
    while (this.stop === null && this.machine.clock < end) {
      this.machine.run(end - this.machine.clock);
      if (this.callIsDue) this.advanceCall();
    }
    if (this.stop !== null) this.attachProbe();
    this.history.ran();
  }

  pause(): void {
    if (this.stop !== null) return;
    this.pausing = true;
    this.attachProbe();
    this.run(CLOCKS_TO_NEXT_INSTRUCTION);
  }

  resume(): void {
    this.start(null);
  }

  step(kind: StepKind, cpu?: 0 | 1): void {
    this.pause();
    this.start(stepCondition(this.machine, kind, cpu ?? this.machine.activeCpu));
  }

  runTo(address: number): void {
    this.start(addressCondition(this.machine, address));
  }

  /** Writes as privileged code would. */
  writeMemory(address: number, bytes: readonly number[]): void {
    this.change((machine) => {
      for (const [offset, byte] of bytes.entries()) machine.poke(address + offset, byte);
    });
  }

  /** A CPU that is sent elsewhere wakes from HALT. */
  setRegisters(cpu: 0 | 1, registers: Partial<Registers>): void {
    if (this.stop === null) throw new UserError(NOT_PAUSED);
    const woken = registers.pc === undefined ? {} : { halted: false };
    this.change((machine) => machine.cpus[cpu].setRegisters({ ...registers, ...woken }));
  }

  /** The host has just made this change itself. `data` is what the change holds on to. */
  changed(change: Change, data?: unknown): void {
    this.commitSeek();
    this.history.record(change, data);
  }

  /** Gives up a step or a call that is under way. The machine goes on from where it is. */
  abandon(): void {
    this.calls = this.calls.filter((call) => call !== this.call);
    this.call = this.stopCondition = null;
    this.attachProbe();
  }

  /** A stopped machine calls at once and stops again; a running one waits until it is outside interrupts and transfers. */
  callRoutine(routine: Routine): void {
    if (this.call !== null) throw new UserError(STILL_CALLING);
    if (this.stop !== null && this.machine.activeCpu !== 0) throw new UserError(BUS_TAKEN);
    this.stopAfterCall = this.stop !== null;
    this.start(null);
    this.call = new GuestCall(this.machine, routine);
    if (this.stopAfterCall) this.advanceCall();
    this.attachProbe();
  }

  addBreakpoint(rule: BreakpointRule): void {
    if (this.breakpoints.length >= MAX_BREAKPOINTS) throw new UserError(TOO_MANY);
    this.setBreakpoints([...this.breakpoints, { ...rule, id: ++this.lastId, enabled: true }]);
  }

  setBreakpoints(breakpoints: readonly Breakpoint[]): void {
    this.breakpoints = breakpoints;
    this.attachProbe();
  }

  /** Takes over those of an earlier session. They do not count until `armRestored` is called. */
  restoreBreakpoints(breakpoints: readonly Breakpoint[]): void {
    this.lastId = this.lastDeferredId = Math.max(this.lastId, ...breakpoints.map(({ id }) => id));
    this.setBreakpoints(breakpoints);
  }

  armRestored(): void {
    if (this.lastDeferredId === 0) return;
    this.lastDeferredId = 0;
    this.attachProbe();
  }

  setTraceMode(mode: TraceMode): void {
    this.trace.mode = mode;
    this.attachProbe();
  }

  // The three ways into the past need a stopped machine whose printers and disks nobody listens to.

  /** Goes to the last instruction that began at or before `clock`, or to the first that is kept. */
  rewindTo(clock: number): void {
    const { history } = this;
    if (
      clock >= history.latest ||
      !history.goToLast(Math.floor(clock) + 1, () => ({ beforeInstruction: () => true }))
    ) {
      history.goTo(clock);
    }
    this.stopInPast(null);
  }

  stepBack(): void {
    const { machine } = this;
    const found = this.history.goToLast(machine.clock, () => ({
      beforeInstruction: (cpu) => !machine.cpus[cpu].halted,
    }));
    if (!found) throw new UserError(NO_EARLIER_STEP);
    this.stopInPast(null);
  }

  /** Goes to where a breakpoint would last have stopped the machine, had it been set. */
  runBack(): void {
    let last: Hit | null = null;
    const found = this.history.goToLast(this.machine.clock, () => {
      const matcher = this.matcher();
      return this.probeFor(matcher, (cpu) => {
        const hit = matcher?.check(cpu) ?? null;
        last = hit ?? last;
        return hit !== null;
      });
    });
    if (!found) throw new UserError(NO_EARLIER_HIT);
    this.stopInPast(last);
  }

  private change(change: Change): void {
    change(this.machine);
    this.changed(change);
  }

  private stopInPast(hit: Hit | null): void {
    this.halt(hit ? 'breakpoint' : 'rewound', hit);
    this.call = this.calls.find((call) => call.spans(this.machine.clock)) ?? null;
    this.stopAfterCall = false;
  }

  /** Makes the moment where the machine stands the present. */
  commitSeek(): void {
    const { clock } = this.machine;
    if (clock < this.history.latest) {
      this.trace.forgetFrom(clock);
      this.calls = this.calls.filter((call) => call === this.call || (call.result && call.result.clock <= clock));
      if (this.call) this.call.result = null;
    }
    this.history.branch();
  }

  private start(stopCondition: StopCondition | null): void {
    this.commitSeek();
    this.stop = null;
    this.stopCondition = stopCondition;
    this.attachProbe();
  }

  private advanceCall(): void {
    const { call, history } = this;
    this.callIsDue = false;
    if (call === null) return;
    if (call.started) {
      this.change(call.leave());
      this.call = null;
      if (this.stopAfterCall || this.stopCondition !== null) this.halt('returned', null);
      this.attachProbe();
    } else {
      this.change(call.enter());
      this.calls = [...this.calls.filter(({ result }) => result && result.clock > history.earliest), call];
      this.stoppedAt = null;
    }
  }

  private halt(reason: Stop['reason'], hit: Hit | null): true {
    const { clock } = this.machine;
    this.stop = { reason, hit, elapsed: this.stoppedAt === null ? null : clock - this.stoppedAt };
    this.stoppedAt = clock;
    this.stopCondition = null;
    this.pausing = false;
    return true;
  }

  private matcher(): BreakpointMatcher | null {
    const enabled = this.breakpoints.filter(({ id, enabled }) => enabled && id > this.lastDeferredId);
    return enabled.length > 0 ? new BreakpointMatcher(this.machine, enabled) : null;
  }

  private attachProbe(): void {
    const matcher = this.stop === null ? this.matcher() : null;
    const tracing = this.trace.mode !== 'off';
    const needed = this.stop === null && (matcher || tracing || this.stopCondition || this.call || this.pausing);
    this.machine.probe = needed ? this.probeFor(matcher, (cpu) => this.shouldStop(cpu, matcher, tracing)) : null;
  }

  private probeFor(matcher: BreakpointMatcher | null, beforeInstruction: Probe['beforeInstruction']): Probe {
    return {
      beforeInstruction,
      interrupted: () => {
        matcher?.interrupted();
        this.stopCondition?.interrupted?.();
      },
      portAccess: matcher ? (port, write) => matcher.access('port', port, write) : undefined,
      memoryAccess: matcher?.watchesMemory ? (address, write) => matcher.access('memory', address, write) : undefined,
    };
  }

  private shouldStop(cpu: 0 | 1, matcher: BreakpointMatcher | null, tracing: boolean): boolean {
    if (tracing && cpu === 0) this.trace.checkReturn();
    if (this.call !== null && cpu === 0 && this.call.due()) {
      this.callIsDue = true;
      return true;
    }
    const hit = matcher === null ? null : matcher.check(cpu);
    if (hit !== null || this.stopCondition !== null) {
      const moved = this.machine.clock !== this.stoppedAt;
      if (moved && hit !== null) return this.halt('breakpoint', hit);
      if (moved && this.stopCondition?.reached(cpu)) return this.halt('step', null);
    }
    if (this.pausing) return this.halt('paused', null);
    if (tracing && cpu === 0) this.trace.checkCall();
    return false;
  }
}
