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
  /** Only the scheduler changes these two. */
  due = Number.POSITIVE_INFINITY;
  /** While it runs: the timer that fires after it. */
  following: Timer | null = null;

  constructor(
    private readonly scheduler: Scheduler,
    readonly name: string,
    /** Its place among the timers, in the order made. */
    readonly rank: number,
    /** Gets the time for which it was set, which may lie a few clocks back. */
    readonly fire: (due: number) => void,
  ) {}

  get running(): boolean {
    return this.due !== Number.POSITIVE_INFINITY;
  }

  set(due: number): void {
    this.scheduler.move(this, due);
  }

  cancel(): void {
    this.scheduler.move(this, Number.POSITIVE_INFINITY);
  }
}

export class Scheduler {
  /** The time at which the current run of the CPU began; between runs, the time. */
  clock = 0;
  /** No timer is due before this. */
  next = Number.POSITIVE_INFINITY;
  cpu: RunningCpu = { clocks: 0, limit: 0 };
  private readonly timers: Timer[] = [];
  /** The running timers are a list in the order in which they fire. */
  private first: Timer | null = null;

  /** During an instruction, the time at which it ends. */
  get now(): number {
    return this.clock + this.cpu.clocks;
  }

  /** `name` is unique in the machine and is stored in snapshots. Timers due together fire in the order made. */
  timer(name: string, fire: (due: number) => void): Timer {
    if (this.timers.some((other) => other.name === name)) throw new Error(`Two timers are named ${name}`);
    const timer = new Timer(this, name, this.timers.length, fire);
    this.timers.push(timer);
    return timer;
  }

  /** When the first timer but this one is due. */
  nextBesides(timer: Timer): number {
    return (this.first === timer ? timer.following : this.first)?.due ?? Number.POSITIVE_INFINITY;
  }

  /** Ends the CPU's run after the current instruction. */
  interruptRun(): void {
    this.cpu.limit = 0;
  }

  move(timer: Timer, due: number): void {
    if (timer.running) this.unlink(timer);
    timer.due = due;
    if (timer.running) this.link(timer);
    if (due >= this.next) return;
    this.next = due;
    this.interruptRun();
  }

  fireDueTimers(): void {
    for (let timer = this.first; timer !== null; timer = this.first) {
      const { due } = timer;
      this.next = due;
      if (due > this.clock) return;
      this.first = timer.following;
      timer.due = Number.POSITIVE_INFINITY;
      timer.fire(due);
    }
    this.next = Number.POSITIVE_INFINITY;
  }

  save(): SchedulerState {
    const running = this.timers.filter((timer) => timer.running);
    return { clock: this.clock, timers: Object.fromEntries(running.map(({ name, due }) => [name, due])) };
  }

  restore({ clock, timers }: SchedulerState): void {
    this.clock = clock;
    for (const timer of this.timers) this.move(timer, timers[timer.name] ?? Number.POSITIVE_INFINITY);
    this.next = this.first?.due ?? Number.POSITIVE_INFINITY;
  }

  private link(timer: Timer): void {
    const { due, rank } = timer;
    let before: Timer | null = null;
    let after = this.first;
    while (after !== null && (after.due < due || (after.due === due && after.rank < rank))) {
      before = after;
      after = after.following;
    }
    timer.following = after;
    if (before === null) this.first = timer;
    else before.following = timer;
  }

  private unlink(timer: Timer): void {
    if (this.first === timer) this.first = timer.following;
    else {
      let before = this.first;
      while (before !== null && before.following !== timer) before = before.following;
      if (before !== null) before.following = timer.following;
    }
  }
}
