/**
 * X6, the V.24 socket of the K8025, and what is plugged into it: the printer, a loop plug, or a cable to the host.
 *
 * The card gives channel A its CTS and DCD only together with DSR, and DSR alone is the DCD of channel B.
 * The cable loses nothing. Its far end follows the guest's rate and format, sends a byte only when the last has been
 * read, and can hold the transmitter.
 */
import {
  RR0_BREAK,
  RR0_CTS,
  RR0_DCD,
  type SerialWiring,
  type SioChannel,
  WR5_BREAK,
  WR5_DTR,
  WR5_RTS,
} from '../chips/sio';
import { Device } from '../device';
import type { Scheduler, Timer } from '../scheduler';
import type { Backplane } from './backplane';
import { characterTime, K8025 } from './k8025';

/** `printer` is whatever the config has on V.24, which may be nothing. */
export const PLUGS = ['printer', 'loop', 'cable'] as const;
export type Plug = (typeof PLUGS)[number];

/** Enough for a tenth of a second at the highest rate. */
export const CABLE_QUEUE_LENGTH = 4096;

export interface Connection {
  readonly plug: Plug;
  /** Somebody is at the far end of the cable, and raises DSR and DCD. */
  readonly connected: boolean;
  /** The far end can take no more for now, and drops CTS. */
  readonly busy: boolean;
}

interface SocketState extends Connection {
  /** What the far end has yet to send. */
  queue: number[];
}

interface Inputs {
  readonly a: number;
  readonly b: number;
}

const READY: Inputs = { a: RR0_CTS | RR0_DCD, b: RR0_DCD };
const BUSY: Inputs = { a: RR0_DCD, b: RR0_DCD };
const OPEN: Inputs = { a: 0, b: 0 };

/** The plug joins TxD to RxD, RTS to CTS, and DTR to DSR and DCD. */
function looped(outputs: number): Inputs {
  const ready = outputs & WR5_RTS ? READY : BUSY;
  const { a, b } = outputs & WR5_DTR ? ready : OPEN;
  return { a: a | (outputs & WR5_BREAK ? RR0_BREAK : 0), b };
}

export class V24Socket extends Device<SocketState> {
  protected readonly state: SocketState = { plug: 'printer', connected: false, busy: false, queue: [] };
  /** Takes what is sent while the printer is plugged in. Null if there is none. */
  printer: ((byte: number) => void) | null = null;
  /** Not part of the state: it tells the host how to pace the machine, and the machine nothing. */
  private usedAt = Number.NEGATIVE_INFINITY;
  private readonly scheduler: Scheduler;
  private readonly channel: SioChannel;
  private readonly timer: Timer;

  constructor(
    backplane: Backplane,
    private readonly card: K8025,
    private readonly sent: (byte: number) => void,
  ) {
    super();
    this.scheduler = backplane.scheduler;
    this.channel = card.v24;
    this.timer = this.scheduler.timer('v24', (due) => this.deliver(due));
    card.v24.wiring = this.wiring();
    card.auxiliary.wiring = { modemLines: () => this.inputs().b };
    for (const [port, channel] of [
      [K8025.V24_STATUS_PORT, card.v24],
      [K8025.AUXILIARY_STATUS_PORT, card.auxiliary],
    ] as const) {
      backplane.inputs[port] = () => {
        this.usedAt = this.scheduler.now;
        return channel.readStatus();
      };
    }
  }

  get connection(): Connection {
    return this.state;
  }

  /** Bytes that wait in the cable. */
  get queued(): number {
    return this.state.queue.length;
  }

  /** Those, and the bytes that wait in the SIO. */
  get unread(): number {
    return this.queued + this.channel.unread;
  }

  /** Clocks since the guest last polled the line or sent on it; 0 while it listens by interrupt. */
  get unusedFor(): number {
    return this.channel.interruptsOnReceive ? 0 : this.scheduler.now - this.usedAt;
  }

  connect({ plug, connected, busy }: Connection): void {
    const before = this.inputs();
    Object.assign(this.state, { plug, connected, busy });
    if (plug !== 'cable') this.state.queue = [];
    this.signal(before);
    this.channel.resume();
  }

  /** From the far end of the cable, which keeps `queued` within CABLE_QUEUE_LENGTH. */
  receive(bytes: Uint8Array): void {
    this.state.queue.push(...bytes);
    this.startDelivery();
  }

  /** The reset button pulls no plug. */
  reset(): void {}

  override restore(saved: SocketState): void {
    super.restore(saved);
    this.usedAt = Math.min(this.usedAt, this.scheduler.now);
  }

  private wiring(): SerialWiring {
    const { state, channel } = this;
    return {
      modemLines: () => this.inputs().a,
      holdsTransmitter: () => state.plug === 'cable' && state.busy,
      transmitted: (byte, frame) => {
        this.usedAt = this.scheduler.now;
        if (state.plug === 'printer') this.printer?.(byte);
        else if (state.plug === 'loop') channel.receiveFrame(frame);
        else if (state.connected) this.sent(byte);
      },
      outputsChanged: (before) => {
        if (state.plug !== 'loop') return;
        this.signal(looped(before));
        // A break leaves one null character in the receiver.
        if (before & ~channel.outputs & WR5_BREAK) channel.receive(0);
      },
      // A program begins by resetting the channel, and the far end may have begun before it.
      discarded: (bytes) => {
        if (state.plug !== 'cable' || !state.connected) return;
        state.queue.unshift(...bytes);
        this.startDelivery();
      },
    };
  }

  private inputs(): Inputs {
    const { plug, connected, busy } = this.state;
    if (plug === 'loop') return looped(this.channel.outputs);
    if (plug === 'printer') return this.printer ? READY : OPEN;
    if (!connected) return OPEN;
    return busy ? BUSY : READY;
  }

  private signal(before: Inputs): void {
    const { a, b } = this.inputs();
    if (a !== before.a) this.channel.statusChanged();
    if (b !== before.b) this.card.auxiliary.statusChanged();
  }

  private startDelivery(): void {
    if (!this.timer.running) this.timer.set(this.scheduler.now + characterTime(this.channel));
  }

  private deliver(due: number): void {
    const byte = this.channel.drained ? this.state.queue.shift() : undefined;
    if (byte !== undefined) this.channel.receive(byte);
    if (this.queued > 0) this.timer.set(due + characterTime(this.channel));
  }
}
