/** The worker's timer: when the machine gets its next turn, and when the operator gets the next picture. */
import { type Paced, Pacer } from './pacer';
import { RateMeter } from './rate-meter';

/** Waking up costs more than the clocks that are then due, so turns come only as often as something changes. */
const TURN_MS = { echoAwaited: 3, screenChanging: 16, quiet: 50 };
const ALERT_FOR_MS = 60;
const QUIET_AFTER_MS = 1000;
const SHORTEST_FRAME_MS = 15;

export interface Looped extends Paced {
  /** After each turn, even one that threw. */
  turnEnded(): void;
  /** True if the screen changed. */
  showFrame(): boolean;
}

export class RunLoop {
  readonly pacer = new Pacer(() => performance.now());
  private readonly meter = new RateMeter();
  private cancelTurn: (() => void) | null = null;
  private idle = true;
  private alertUntil = 0;
  private nextFrame = 0;

  constructor(private readonly subject: Looped) {}

  get hz(): number {
    return this.subject.running ? this.meter.hz : 0;
  }

  count(clocks: number): void {
    this.meter.count(clocks);
  }

  /** Something was done to the machine, and the operator is waiting to see what comes of it. */
  alert(): void {
    this.alertUntil = performance.now() + ALERT_FOR_MS;
    if (!this.idle) this.schedule(0);
  }

  /** Starts or stops the timer, as the subject now runs or not. */
  follow(): void {
    if (this.subject.running !== this.idle) return;
    this.idle = !this.idle;
    this.cancelTurn?.();
    if (this.idle) return;
    this.pacer.restart();
    this.meter.restart(performance.now());
    this.schedule(0);
  }

  private schedule(delay: number): void {
    this.cancelTurn?.();
    if (delay === 0) {
      const immediate = setImmediate(() => this.tick());
      this.cancelTurn = () => clearImmediate(immediate);
    } else {
      const timeout = setTimeout(() => this.tick(), delay);
      this.cancelTurn = () => clearTimeout(timeout);
    }
  }

  private runTurn(): boolean {
    try {
      return this.pacer.turn(this.subject);
    } finally {
      this.subject.turnEnded();
    }
  }

  private tick(): void {
    const start = performance.now();
    const moreIsDue = this.runTurn();
    const now = performance.now();
    this.meter.measure(moreIsDue ? now : start);
    if ((now >= this.nextFrame || !this.subject.running) && this.subject.showFrame()) {
      this.nextFrame = now + SHORTEST_FRAME_MS;
    }
    this.follow();
    if (!this.idle) this.schedule(moreIsDue ? 0 : this.pauseAfter(now));
  }

  private pauseAfter(now: number): number {
    if (now < this.alertUntil) return TURN_MS.echoAwaited;
    return now < Math.max(this.alertUntil, this.nextFrame) + QUIET_AFTER_MS ? TURN_MS.screenChanging : TURN_MS.quiet;
  }
}
