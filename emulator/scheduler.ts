/**
 * Emulated time, in CPU clocks since power-on. Devices set timers instead of ticking, and the CPU runs undisturbed up
 * to the next one. A timer fires at the first instruction boundary at or after its time.
 */

/** The part of a CPU that the scheduler needs while it runs. */
export interface RunningCpu {
  readonly clocks: number;
  limit: number;
}

export interface SchedulerState {
  clock: number;
  /** When each running timer is due, by name. */
  timers: Record<string, number>;
}

export class Timer {
  due = Number.POSITIVE_INFINITY;

  constructor(
    private readonly scheduler: Scheduler,
    readonly name: string,
    /** Gets the time for which it was set, which may lie a few clocks back. */
    readonly fire: (due: number) => void,
  ) {}

  get running(): boolean {
    return this.due !== Number.POSITIVE_INFINITY;
  }

  set(due: number): void {
    this.due = due;
    this.scheduler.wakeAt(due);
  }

  cancel(): void {
    this.due = Number.POSITIVE_INFINITY;
  }
}

export class Scheduler {
  /** The time at which the current run of the CPU began; between runs, the time. */
  clock = 0;
  /** No timer is due before this. */
  next = Number.POSITIVE_INFINITY;
  cpu: RunningCpu = { clocks: 0, limit: 0 };
  private readonly timers: Timer[] = [];

  /** During an instruction, the time at which it ends. */
  get now(): number {
    return this.clock + this.cpu.clocks;
  }

  /** `name` is unique in the machine and is stored in snapshots. Timers due together fire in the order made. */
  timer(name: string, fire: (due: number) => void): Timer {
    if (this.timers.some((other) => other.name === name)) throw new Error(`Two timers are named ${name}`);
    const timer = new Timer(this, name, fire);
    this.timers.push(timer);
    return timer;
  }

  /** Ends the CPU's run after the current instruction. */
  interruptRun(): void {
    this.cpu.limit = 0;
  }

  wakeAt(time: number): void {
    if (time >= this.next) return;
    this.next = time;
    this.interruptRun();
  }

  fireDueTimers(): void {
    for (;;) {
      let first = this.timers[0];
      for (let index = 1; index < this.timers.length; index++) {
        if (this.timers[index].due < first.due) first = this.timers[index];
      }
      const { due } = first;
      this.next = due;
      if (due > this.clock) return;
      first.cancel();
      first.fire(due);
    }
  }

  save(): SchedulerState {
    const running = this.timers.filter((timer) => timer.running);
    return { clock: this.clock, timers: Object.fromEntries(running.map(({ name, due }) => [name, due])) };
  }

  restore({ clock, timers }: SchedulerState): void {
    this.clock = clock;
    for (const timer of this.timers) timer.due = timers[timer.name] ?? Number.POSITIVE_INFINITY;
    this.next = Math.min(...this.timers.map(({ due }) => due));
  }
}
