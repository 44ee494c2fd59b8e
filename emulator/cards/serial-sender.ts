/** The transmitter of a device at the far end of a serial line: it hands its bytes to the SIO one character time apart. */
import type { SioChannel } from '../chips/sio';
import { Device } from '../device';
import type { Scheduler, Timer } from '../scheduler';
import { characterTime } from './k8025';

/** A guest that asks faster than the line can answer loses answers. */
const LONGEST_QUEUE = 64;

export class SerialSender extends Device<{ queue: number[] }> {
  protected readonly state: { queue: number[] } = { queue: [] };
  private readonly timer: Timer;

  constructor(
    name: string,
    private readonly scheduler: Scheduler,
    private readonly channel: SioChannel,
  ) {
    super();
    this.timer = scheduler.timer(name, (due) => {
      const byte = this.state.queue.shift();
      if (byte !== undefined) channel.receive(byte);
      if (!this.idle) this.timer.set(due + characterTime(channel));
    });
  }

  get idle(): boolean {
    return this.state.queue.length === 0;
  }

  send(...bytes: number[]): void {
    if (this.state.queue.length < LONGEST_QUEUE) this.state.queue.push(...bytes);
    if (!this.timer.running) this.timer.set(this.scheduler.now + characterTime(this.channel));
  }

  reset(): void {
    this.state.queue = [];
    this.timer.cancel();
  }
}
