/** Chips and cards on a backplane of their own, without a CPU: the test plays the software. */
import { Backplane } from '../../emulator/cards/backplane';

export class BenchTop extends Backplane {
  /** Lets time pass, firing each timer at its own clock. */
  wait(clocks: number): void {
    const { scheduler } = this;
    const end = scheduler.clock + clocks;
    while (scheduler.next <= end) {
      scheduler.clock = Math.max(scheduler.clock, scheduler.next);
      scheduler.fireDueTimers();
    }
    scheduler.clock = end;
  }

  /** Gives the clocks that passed. */
  waitUntil(done: () => boolean, limit = 2_000_000): number {
    const { scheduler } = this;
    const start = scheduler.clock;
    while (!done()) {
      if (scheduler.next > start + limit) throw new Error('It never happened');
      this.wait(scheduler.next - scheduler.clock);
    }
    return scheduler.clock - start;
  }

  out(port: number, ...values: number[]): void {
    for (const value of values) this.outputs[port & 0xff](value, port);
  }

  in(port: number): number {
    return this.inputs[port & 0xff](port);
  }

  /** Takes and ends an interrupt, and gives its vector; null if none is requested. */
  serve(): number | null {
    if (!this.chain.requesting) return null;
    const vector = this.chain.acknowledge();
    this.chain.returnFromInterrupt();
    return vector;
  }
}
