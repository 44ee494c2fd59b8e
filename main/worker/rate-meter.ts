const WINDOW_MS = 1000;
/** A smaller change is noise, and showing it would redraw an idle window. */
const NOTICEABLE_CHANGE = 0.005;

/** Measures emulated clocks per second of real time. */
export class RateMeter {
  hz = 0;
  private clocks = 0;
  private since = 0;

  restart(now: number): void {
    this.clocks = 0;
    this.since = now;
  }

  count(clocks: number): void {
    this.clocks += clocks;
  }

  /** Brings `hz` up to date, once a second. */
  measure(now: number): void {
    if (now - this.since < WINDOW_MS) return;
    const measured = (1000 * this.clocks) / (now - this.since);
    if (Math.abs(measured - this.hz) > NOTICEABLE_CHANGE * this.hz) this.hz = Number(measured.toPrecision(3));
    this.restart(now);
  }
}
