/** Owns the machine inside the worker: answers the workstation's calls, and reports what comes of running it. */
import { CLOCK_HZ } from '../../emulator/config';
import { UserError } from '../../emulator/errors';
import { Machine } from '../../emulator/machine';
import { outcomeOfNow } from '../explain';
import { DebugService } from './debug';
import { FrontPanel } from './front-panel';
import { applyInput, type Input } from './input';
import type { Call, EngineCalls, Report, Setup, WorkerCalls } from './messages';
import { Outbox } from './outbox';
import { type Looped, RunLoop } from './run-loop';
import { warmStart } from './warm-start';

const LONGEST_COLD_START_CLOCKS = 10 * CLOCK_HZ;

export class MachineEngine implements Looped {
  /** Another object after each power-on and change of hardware: do not keep it. */
  machine: Machine;
  on = false;
  paused = false;

  private readonly outbox: Outbox;
  private readonly panel = new FrontPanel((event) => this.post({ kind: 'event', body: event }));
  private readonly loop = new RunLoop(this);
  private readonly debug: DebugService;
  private readonly calls: Partial<WorkerCalls>;
  private held = false;
  private coldStartUntil = 0;
  /** While the machine travels: which disks were protected when it left. */
  private leftProtected: boolean[] | null = null;
  private hadInput = false;
  private reportedStatus = '';
  private reportedSetup: Setup | null = null;

  constructor(
    public setup: Setup,
    private readonly post: (report: Report) => void,
  ) {
    this.outbox = new Outbox(post, () => this.debug.repeating);
    this.machine = new Machine(setup.config, setup.prom, this.outbox);
    this.debug = new DebugService(this);
    this.calls = { ...this.ownCalls(), ...this.debug.calls };
  }

  /** Everything that the call causes is reported before its reply. */
  answer({ id, name, argument }: Call): void {
    const outcome = outcomeOfNow(() => {
      const call = this.calls[name] as ((argument: unknown) => unknown) | undefined;
      if (!call) throw new Error(`Nothing answers ${name}`);
      return call(argument);
    });
    if (this.hadInput) this.arrive();
    this.hadInput = false;
    this.turnEnded();
    if (!this.running) this.showFrame();
    this.loop.follow();
    this.post({ kind: 'reply', body: { id, outcome } });
  }

  /** Stops the run loop. Called while the machine runs, it takes hold when that slice returns. */
  pause(): void {
    this.paused = true;
  }

  resume(): void {
    this.arrive();
    this.paused = false;
  }

  /**
   * Takes the machine to another time: `move` restores a state and may replay from there. With a `setup`, it gets a
   * new machine of that kind. Afterwards the machine is on. Until it arrives, what it prints or writes goes nowhere
   * and it can travel on, so a look at the past costs nothing.
   */
  travel(move: (machine: Machine) => void, setup?: Setup): void {
    if (this.held) {
      throw new UserError({
        en: 'A disk is being changed. Try again.',
        de: 'Eine Diskette wird gerade gewechselt. Versuchen Sie es erneut.',
      });
    }
    this.outbox.send();
    const before = { machine: this.machine, setup: this.setup };
    this.leftProtected ??= this.machine.drives.map((drive) => drive.writeProtected);
    this.outbox.muted = true;
    this.coldStartUntil = 0;
    try {
      if (setup) this.build(setup);
      move(this.machine);
      this.on = true;
    } catch (error) {
      Object.assign(this, before);
      throw error;
    } finally {
      if (!this.paused) this.arrive();
    }
  }

  /**
   * Ends the travelling, as resuming and every input do. A disk that is not as it was left then belongs to no file, so
   * old tracks never reach an image.
   */
  arrive(): void {
    if (!this.leftProtected) return;
    this.outbox.compare(this.machine, this.leftProtected);
    this.outbox.muted = false;
    this.leftProtected = null;
    this.loop.pacer.restart();
  }

  /** The drives whose disks would part from their files on arrival. */
  partingDrives(): number[] {
    return this.leftProtected ? this.outbox.parting(this.machine, this.leftProtected) : [];
  }

  /** On, not paused, and not held for a change of disks. */
  get running(): boolean {
    return this.on && !this.paused && !this.held;
  }

  /** A cold start counts as disk work as a whole, up to the guest's first look at the keyboard. */
  get diskBusy(): boolean {
    const { machine } = this;
    if (machine.keyQueue.guestListening) this.coldStartUntil = 0;
    return machine.diskBusy || machine.clock < this.coldStartUntil;
  }

  advance(clocks: number): number {
    const { machine } = this;
    const start = machine.clock;
    this.debug.run(clocks);
    this.loop.count(machine.clock - start);
    return machine.clock - start;
  }

  turnEnded(): void {
    this.outbox.send();
    const { on, paused, setup } = this;
    const driveTypes = this.machine.drives.map(({ type }) => type);
    const status = `${on} ${paused} ${driveTypes}`;
    if (status === this.reportedStatus && setup === this.reportedSetup) return;
    this.reportedStatus = status;
    this.reportedSetup = setup;
    this.post({ kind: 'status', body: { on, paused, setup, driveTypes } });
  }

  showFrame(): boolean {
    return this.panel.show(this.machine, this.on, this.loop.hz);
  }

  private build(setup: Setup): void {
    this.machine = new Machine(setup.config, setup.prom, this.outbox);
    this.setup = setup;
  }

  apply(input: Input): void {
    // The spooler tears off by the host's clock. That must not cut short a look at the past, or a repeat of it.
    if (input.kind === 'newSheet' && (this.leftProtected || this.debug.repeating)) return;
    applyInput(this.machine, input);
    this.hadInput = true;
    if (this.leftProtected && 'drive' in input) {
      this.leftProtected[input.drive] = this.machine.drives[input.drive].writeProtected;
    }
    if (input.kind === 'reset') this.coldStartUntil = this.machine.clock + LONGEST_COLD_START_CLOCKS;
    if (input.kind === 'eject') this.outbox.ejected(input.drive);
    this.debug.input(input);
    this.loop.alert();
  }

  private ownCalls(): EngineCalls {
    return {
      fit: ({ setup, on }) => {
        const { drives } = this.machine;
        this.build(setup);
        drives.forEach(({ medium, writeProtected }, drive) => {
          if (medium) this.machine.drives[drive].insert(medium, writeProtected);
        });
        this.on = on;
        this.coldStartUntil = this.machine.clock + LONGEST_COLD_START_CLOCKS;
        this.resume();
        this.debug.started();
      },
      setSpeed: (speed) => {
        this.loop.pacer.speed = speed;
      },
      input: (input) => {
        if (this.on || 'drive' in input) this.apply(input);
      },
      insert: ({ drive, serial, medium, writeProtected }) => {
        this.apply({ kind: 'insert', drive, medium, writeProtected });
        this.outbox.inserted(drive, serial, medium);
      },
      hold: (order) => {
        const isClear = !this.on || (order.warmStart && warmStart(this));
        this.held = true;
        return isClear;
      },
      release: (order) => {
        this.held = false;
        if (this.on && order.warmStart) warmStart(this);
      },
    };
  }
}
