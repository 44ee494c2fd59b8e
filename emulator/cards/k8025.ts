/**
 * K8025 serial card: two SIOs and a CTC, for the V.24 and IFSS printers and the K7637 keyboard.
 *
 * Channel 0 of the system CTC clocks the first SIO, and channel 0 of the card's own CTC the second.
 * Left out: the switch register, and the jumpers for other clocks. Every device follows the rate of its line.
 */
import { Ctc } from '../chips/ctc';
import { type BaudClock, Sio, type SioChannel } from '../chips/sio';
import { CLOCK_HZ } from '../config';
import type { Saved } from '../device';
import type { Backplane } from './backplane';

const SIO_1_PORTS = 0x50;
const CTC_PORTS = 0x58;
const SIO_2_PORTS = 0x5c;

/** Ten bits at 9600 baud. */
const USUAL_CHARACTER_TIME = CLOCK_HZ / 960;

/** The clocks that a device takes to send a character to this channel. */
export function characterTime(channel: SioChannel): number {
  return channel.clocksPerCharacter ?? USUAL_CHARACTER_TIME;
}

export class K8025 {
  readonly v24: SioChannel;
  /** The second IFSS line. Its DCD input carries DSR of the V.24 socket. */
  readonly auxiliary: SioChannel;
  readonly keyboard: SioChannel;
  readonly ifss: SioChannel;
  private readonly sios: readonly [Sio, Sio];
  private readonly ctc: Ctc;

  constructor(backplane: Backplane) {
    const { scheduler, chain } = backplane;
    const first = new Sio('k8025.sio1', scheduler, chain);
    const second = new Sio('k8025.sio2', scheduler, chain);
    this.sios = [first, second];
    this.ctc = new Ctc('k8025.ctc', scheduler, chain);
    second.connectClock(this.ctc.channels[0]);
    backplane.mapSio(SIO_1_PORTS, first);
    backplane.mapSio(SIO_2_PORTS, second);
    backplane.mapCtc(CTC_PORTS, this.ctc);
    this.v24 = first.a;
    this.auxiliary = first.b;
    this.keyboard = second.a;
    this.ifss = second.b;
  }

  /** The port at which software polls for the K7637. */
  static readonly KEYBOARD_STATUS_PORT = SIO_2_PORTS + 1;
  static readonly V24_STATUS_PORT = SIO_1_PORTS + 1;
  static readonly AUXILIARY_STATUS_PORT = SIO_1_PORTS + 3;

  get clocksUntilSent(): number {
    return Math.max(...this.sios.flatMap(({ a, b }) => [a.clocksUntilSent, b.clocksUntilSent]));
  }

  connectSystemClock(clock: BaudClock): void {
    this.sios[0].connectClock(clock);
  }

  reset(): void {
    for (const sio of this.sios) sio.reset();
    this.ctc.reset();
  }

  save(): { sios: Saved<Sio>[]; ctc: Saved<Ctc> } {
    return { sios: this.sios.map((sio) => sio.save()), ctc: this.ctc.save() };
  }

  restore(saved: Saved<K8025>): void {
    for (const [index, sio] of this.sios.entries()) sio.restore(saved.sios[index]);
    this.ctc.restore(saved.ctc);
  }
}
