/** The worker's timer: when the machine gets its next turn, and when the operator gets the next picture. */
import type { Outlook } from './look-ahead';
import { CLOCKS_PER_MS, type Paced, Pacer } from './pacer';
import { RateMeter } from './rate-meter';

/** Waking up costs more than the clocks that are then due, so turns come only as often as something changes. */
const TURN_MS = { echoAwaited: 3, screenChanging: 16, longPaste: 50, quiet: 50 };
const ALERT_FOR_MS = 60;
const QUIET_AFTER_MS = 1000;
const SHORTEST_FRAME_MS = 15;
/** A machine that runs without a pause comes up this soon after a key, to show its echo. */
const ECHO_TURN_MS = 1;
/** Its tracks and sounds are reported only this often, since keys and frames queue behind them. */
const HURRIED_REPORT_MS = 50;
/** A look ahead is wasted if it finds output at once or a call cuts it short, so it waits for a pause in both. */
const LOOK_AHEAD_AFTER_MS = { output: 200, call: 1000 };

export interface Looped extends Paced {
  /** More of a paste is to come than anybody would watch key by key. */
  readonly inLongPaste: boolean;
  /** After each turn, even one that threw. Turns that follow each other at once share one. */
  turnEnded(): void;
  /** True if the screen changed. */
  showFrame(hurried: boolean): boolean;
  /** Null if it cannot be done now. Otherwise nothing may touch the machine until `catchUp`. */
  lookAhead(): Outlook | null;
  /** Takes the machine so many clocks beyond where the look ahead began. Gives the clocks as `advance` does. */
  catchUp(clocks: number): number;
}

export class RunLoop {
  readonly pacer = new Pacer(() => performance.now());
  private readonly meter = new RateMeter();
  private cancelTurn: (() => void) | null = null;
  private idle = true;
  private alertUntil = 0;
  private echoShown = true;
  private nextFrame = 0;
  private nextReport = 0;
  private nextLookAhead = 0;
  /** While the thread sleeps through a look ahead: its clocks. */
  private clocksAhead = 0;

  constructor(private readonly subject: Looped) {}

  get hz(): number {
    return this.subject.running ? this.meter.hz : 0;
  }

  /** Neither output nor a call has come for a second or more. */
  get silent(): boolean {
    return performance.now() >= this.nextLookAhead + QUIET_AFTER_MS;
  }

  count(clocks: number): void {
    this.meter.count(clocks);
  }

  /** Something was done to the machine, and the operator is waiting to see what comes of it. */
  alert(): void {
    this.alertUntil = performance.now() + ALERT_FOR_MS;
    this.echoShown = false;
    if (!this.idle) this.schedule(0);
  }

  /** Before each call: puts the machine where the host's clock says it is. */
  wake(): void {
    const now = performance.now();
    this.putOffLookAhead(now + LOOK_AHEAD_AFTER_MS.call);
    if (this.clocksAhead === 0) return;
    this.catchUp(Math.floor((now - this.pacer.reached) * CLOCKS_PER_MS));
    this.schedule(0);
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

  private catchUp(dueClocks: number): void {
    const clocks = Math.max(0, Math.min(dueClocks, this.clocksAhead));
    this.clocksAhead = 0;
    this.pacer.credit(this.subject.catchUp(clocks));
  }

  private runTurn(): boolean {
    try {
      if (this.clocksAhead > 0) this.catchUp(this.clocksAhead);
      const echoAwaited = !this.echoShown && performance.now() < this.alertUntil;
      return this.pacer.turn(this.subject, echoAwaited ? ECHO_TURN_MS : undefined);
    } catch (error) {
      this.subject.turnEnded();
      throw error;
    }
  }

  private tick(): void {
    const moreIsDue = this.runTurn();
    const now = performance.now();
    this.meter.measure(this.pacer.reached);
    const isHurried = moreIsDue && this.subject.running;
    if (!isHurried || now >= this.nextReport) {
      this.subject.turnEnded();
      this.nextReport = now + HURRIED_REPORT_MS;
    }
    if ((now >= this.nextFrame || !this.subject.running) && this.subject.showFrame(isHurried)) {
      this.echoShown = true;
      this.nextFrame = now + SHORTEST_FRAME_MS;
      this.putOffLookAhead(now + LOOK_AHEAD_AFTER_MS.output);
    }
    this.follow();
    if (!this.idle) this.schedule(moreIsDue ? 0 : (this.lookAhead(now) ?? this.pauseAfter(now)));
  }

  /** Gives how long the thread may sleep, if it has looked. */
  private lookAhead(now: number): number | null {
    const outlook = now < this.nextLookAhead ? null : this.subject.lookAhead();
    if (outlook === null) return null;
    this.clocksAhead = outlook.clocks;
    const end = this.pacer.reached + outlook.clocks / CLOCKS_PER_MS;
    if (outlook.endsInOutput) this.putOffLookAhead(end + LOOK_AHEAD_AFTER_MS.output);
    return Math.max(1, Math.ceil(end - performance.now()));
  }

  private putOffLookAhead(until: number): void {
    this.nextLookAhead = Math.max(this.nextLookAhead, until);
  }

  private pauseAfter(now: number): number {
    if (now < this.alertUntil) return TURN_MS.echoAwaited;
    if (this.subject.inLongPaste) return TURN_MS.longPaste;
    return now < Math.max(this.alertUntil, this.nextFrame) + QUIET_AFTER_MS ? TURN_MS.screenChanging : TURN_MS.quiet;
  }
}
