/** Runs the machine inside its thread: answers the controller's calls, and reports what comes of running it. */
import { CLOCK_HZ } from '../../emulator/config';
import { ramDiskFiles } from '../../emulator/cpa/ram-disk';
import { Debugger } from '../../emulator/debug/debugger';
import { Machine, type MachineState } from '../../emulator/machine';
import type { MachineMode } from '../protocol/machine';
import { type Call, type Report, replyTo } from '../threads/messages';
import { type DebugHost, DebugService } from './debug';
import { FrontPanel } from './front-panel';
import { applyInput, type Input } from './input';
import { LookAhead, type Outlook } from './look-ahead';
import type { DriveContents, EngineCalls, Pace, Setup, WorkerCalls, WorkerReports } from './messages';
import { Outbox, type OutboxSource } from './outbox';
import { type Looped, RunLoop } from './run-loop';
import { SerialLink } from './serial-link';
import { SoundReporter } from './sound-reporter';
import { runStep, type StepOrder } from './steps';
import { SystemWatch } from './system-watch';
import { warmStart } from './warm-start';

const LONGEST_COLD_START_CLOCKS = 20 * CLOCK_HZ;
/** During a step, what was printed and written is reported this often. */
const STEP_REPORT_MS = 20;
const LONG_PASTE_KEYS = 80;

export class MachineEngine implements Looped, DebugHost, OutboxSource {
  readonly session: Debugger;
  /** From a seek to its commit. Meanwhile the machine can move through its history at no cost to disks or paper. */
  seeking = false;
  readonly serial = new SerialLink(this, () => this.post({ kind: 'serial', body: null }));
  readonly sound = new SoundReporter(
    this,
    () => performance.now(),
    (body) => this.post({ kind: 'sound', body }),
  );

  private readonly outbox: Outbox;
  private readonly ahead: LookAhead;
  private readonly panel = new FrontPanel((event) => this.post({ kind: 'event', body: event }));
  private readonly loop = new RunLoop(this);
  private readonly watch: SystemWatch;
  private readonly calls: WorkerCalls;
  /** The power switch in the present. No clocks pass while it is off, so the machine is on at every earlier moment. */
  private switchedOn = false;
  /** Calls of `hold` that have not been released. */
  private holds = 0;
  private pace: Pace = 'stepped';
  private coldStartUntil = 0;
  private reportedStatus = '';
  private reportedSetup: Setup | null = null;

  constructor(
    private setup: Setup,
    private readonly post: (report: Report<WorkerReports>) => void,
  ) {
    this.outbox = new Outbox(this, post);
    this.ahead = new LookAhead(this, this.outbox, () => performance.now());
    this.session = new Debugger(
      new Machine(setup.config, setup.prom, this.ahead.listener),
      () => performance.now() / 1000,
    );
    const debug = new DebugService(this);
    this.watch = new SystemWatch(() => debug.symbols());
    this.calls = { ...this.ownCalls(), ...debug.calls };
  }

  /** Another object after each change of hardware and each restored state: do not keep it. */
  get machine(): Machine {
    return this.session.machine;
  }

  get mode(): MachineMode {
    if (this.machine.clock < this.session.history.latest) return 'rewound';
    if (!this.switchedOn) return 'off';
    return this.paused || this.holds > 0 || this.pace === 'stepped' ? 'held' : 'live';
  }

  get on(): boolean {
    return this.mode !== 'off';
  }

  get running(): boolean {
    return this.mode === 'live';
  }

  get paused(): boolean {
    return this.session.stop !== null;
  }

  get repeating(): boolean {
    return this.session.history.repeating;
  }

  /** A cold start counts as disk work as a whole, up to the guest's first look at the keyboard. */
  get diskBusy(): boolean {
    return this.isStarting || this.machine.diskBusy;
  }

  private get isStarting(): boolean {
    const { machine } = this;
    if (machine.keyQueue.guestListening) this.coldStartUntil = 0;
    return machine.clock < this.coldStartUntil;
  }

  get inLongPaste(): boolean {
    return this.machine.keyQueue.pending > LONG_PASTE_KEYS;
  }

  get needsRealTime(): boolean {
    return this.serial.needsRealTime;
  }

  /** Everything that the call causes is reported before its reply. */
  answer(call: Call): void {
    this.loop.wake();
    const reply = replyTo(this.calls, call);
    this.turnEnded();
    if (!this.running) this.showFrame();
    this.loop.follow();
    this.post({ kind: 'reply', body: reply });
  }

  advance(clocks: number): number {
    const { machine } = this;
    const start = machine.clock;
    this.serial.takeInputs((input) => this.apply(input));
    // The PROM and the loader run at a program's addresses, and last time's breakpoints were not meant for them.
    if (!this.isStarting) this.session.armRestored();
    this.session.run(clocks);
    this.serial.report();
    this.outbox.lookForPause();
    const { guestListening, guestWaiting } = machine.keyQueue;
    this.watch.look(guestListening, guestWaiting && this.loop.silent, performance.now());
    this.loop.count(machine.clock - start);
    return machine.clock - start;
  }

  /** Not while the monitor watches each instruction, the serial line may bring input, or a disk's writes are under way. */
  lookAhead(): Outlook | null {
    const isPossible =
      this.machine.probe === null && !this.serial.mayReceive && !this.diskBusy && !this.outbox.awaitsPause;
    return isPossible ? this.ahead.begin() : null;
  }

  catchUp(clocks: number): number {
    const ran = this.ahead.end(clocks);
    this.loop.count(ran);
    return ran + this.advance(clocks - ran);
  }

  /** `move` takes the stopped machine to another moment of its history. */
  seek(move: () => void): void {
    this.session.pause();
    this.outbox.send();
    this.seeking = true;
    this.coldStartUntil = 0;
    move();
  }

  divergedDrives(): number[] {
    return this.seeking ? this.outbox.divergedDrives() : [];
  }

  apply(input: Input): void {
    applyInput(this.machine, input);
    this.session.changed((machine) => applyInput(machine, input), input);
    if (input.kind === 'reset' || input.kind === 'powerOn') {
      this.coldStartUntil = this.machine.clock + LONGEST_COLD_START_CLOCKS;
      this.session.abandon();
      this.watch.forget();
    }
    if (input.kind === 'insert') this.outbox.track(input.drive, input.medium);
    if (input.kind === 'eject') this.outbox.track(input.drive, null);
    this.loop.alert();
  }

  turnEnded(): void {
    this.outbox.send();
    this.sound.send(this.pace === 'authentic');
    const { mode, seeking, setup } = this;
    const driveTypes = this.machine.drives.map(({ type }) => type);
    const status = {
      mode,
      paused: this.on && this.paused,
      seeking,
      driveTypes,
      systemOverwritten: this.watch.overwritten,
    };
    const { stop: cause } = this.session;
    const stop = status.paused && cause ? { reason: cause.reason, breakpoint: cause.hit?.id ?? null } : null;
    const text = [...Object.values(status), stop?.reason, stop?.breakpoint].join();
    if (text === this.reportedStatus && setup === this.reportedSetup) return;
    this.reportedStatus = text;
    this.reportedSetup = setup;
    this.post({ kind: 'status', body: { ...status, stop, setup } });
  }

  showFrame(hurried = false): boolean {
    return this.panel.show(this.machine, this.on, this.loop.hz, hurried);
  }

  private replaceMachine(setup: Setup, prepare: (machine: Machine) => void): void {
    const machine = new Machine(setup.config, setup.prom, this.ahead.listener);
    prepare(machine);
    this.session.attach(machine);
    this.setup = setup;
    this.watch.forget();
    this.seeking = false;
    this.coldStartUntil = 0;
  }

  private restoreState(state: MachineState): DriveContents[] {
    const wasPaused = this.on && this.paused;
    this.replaceMachine({ config: state.config, prom: state.memory.prom }, (machine) => machine.restore(state));
    this.switchedOn = true;
    if (wasPaused) this.session.pause();
    return this.outbox.retrack();
  }

  private step(order: StepOrder): void {
    let nextReport = 0;
    const afterSlice = this.serial.duringStep();
    const startedAt = this.coldStartUntil - LONGEST_COLD_START_CLOCKS;
    const startingFor = this.isStarting ? (this.machine.clock - startedAt) / CLOCK_HZ : null;
    try {
      runStep(this.machine, order, {
        startingFor,
        printedAt: () => this.outbox.printedAt,
        afterSlice: () => {
          afterSlice();
          this.outbox.lookForPause();
          if (performance.now() < nextReport) return;
          nextReport = performance.now() + STEP_REPORT_MS;
          this.outbox.send();
        },
      });
    } finally {
      // The history has not seen the step's keys, and could not replay it.
      this.session.attach(this.machine);
    }
  }

  private ownCalls(): EngineCalls {
    return {
      rebuildMachine: (setup) => {
        const { drives } = this.machine;
        this.replaceMachine(setup, (machine) => {
          for (const [drive, { medium, writeProtected }] of drives.entries()) {
            if (medium) machine.drives[drive].insert(medium, writeProtected);
          }
        });
        this.switchedOn = false;
      },
      power: (on) => {
        this.apply({ kind: on ? 'powerOn' : 'reset' });
        this.switchedOn = on;
        this.session.resume();
      },
      setPace: (pace) => {
        this.pace = pace;
        if (pace !== 'stepped') this.loop.pacer.speed = pace;
      },
      setSound: (on) => {
        this.sound.enabled = on;
      },
      attachSerial: (memory) => this.serial.attach(memory),
      input: (input) => {
        // Paper is torn off by the host's clock. That must not cut short a look at the past, or a repeat of it.
        if (input.kind === 'newSheet' && (this.seeking || this.repeating)) return;
        if (this.on || 'drive' in input) this.apply(input);
      },
      position: () => ({ earliest: this.session.history.earliest, clock: this.machine.clock }),
      hold: (order) => {
        const isClear = !this.on || (order.warmStart && warmStart(this));
        this.holds++;
        return isClear;
      },
      release: (order) => {
        this.holds--;
        if (this.on && order.warmStart) warmStart(this);
      },
      commitSeek: () => {
        this.switchedOn = this.on;
        if (this.mode === 'rewound') this.watch.forget();
        this.session.commitSeek();
        this.seeking = false;
        return this.outbox.retrack();
      },
      saveState: () => this.machine.save(),
      ramDiskFiles: () => (this.on ? ramDiskFiles(this.machine.save()) : []),
      restoreState: (state) => this.restoreState(state),
      step: (order) => this.step(order),
      inspect: () => {
        const { screen, cpus, keyboard, clock } = this.machine;
        return {
          screen: {
            columns: screen.columns,
            rows: screen.rows,
            cells: screen.cells().slice(),
            note: screen.cursorNote() ?? undefined,
          },
          registers: cpus.map((cpu) => cpu.registers()),
          lamps: keyboard.lamps(),
          clock,
        };
      },
    };
  }
}
