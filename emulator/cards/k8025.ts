/**
 * K8025 serial card: two SIOs and a CTC, for the V.24 and IFSS printers and the K7637 keyboard.
 *
 * Left out: the switch register, and baud rates: every line runs at 9600 baud, whatever the CTCs are set to.
 */
import { Ctc } from '../chips/ctc';
import { Sio, type SioChannel } from '../chips/sio';
import { CLOCK_HZ } from '../config';
import type { Saved } from '../device';
import type { Backplane } from './backplane';

const SIO_1_PORTS = 0x50;
const CTC_PORTS = 0x58;
const SIO_2_PORTS = 0x5c;

const CLOCKS_PER_BIT = CLOCK_HZ / 9600;
/** Start bit, eight bits, stop bit. */
export const CLOCKS_PER_CHARACTER = 10 * CLOCKS_PER_BIT;

export class K8025 {
  readonly v24: SioChannel;
  /** The second IFSS line. Its DCD input carries the ready signal of the V.24 printer. */
  readonly auxiliary: SioChannel;
  readonly keyboard: SioChannel;
  readonly ifss: SioChannel;
  private readonly sios: readonly [Sio, Sio];
  private readonly ctc: Ctc;

  constructor(backplane: Backplane) {
    const { scheduler, chain } = backplane;
    const first = new Sio('k8025.sio1', scheduler, chain, CLOCKS_PER_BIT);
    const second = new Sio('k8025.sio2', scheduler, chain, CLOCKS_PER_BIT);
    this.sios = [first, second];
    this.ctc = new Ctc('k8025.ctc', scheduler, chain);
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
