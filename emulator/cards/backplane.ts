/** The K1520 bus as the cards see it: 256 ports, the interrupt chain and the clock. */

import type { Ctc } from '../chips/ctc';
import { DaisyChain } from '../chips/daisy-chain';
import type { Pio } from '../chips/pio';
import type { Sio } from '../chips/sio';
import { Scheduler } from '../scheduler';

const PORT_COUNT = 256;
const FLOATING = 0xff;

export class Backplane {
  readonly scheduler = new Scheduler();
  /** Cards take their priority in the order in which they are made. */
  readonly chain = new DaisyChain(() => this.scheduler.interruptRun());
  /** By port number. A card puts its own in, and gets all 16 bits of the address. */
  readonly inputs: ((address: number) => number)[] = Array.from({ length: PORT_COUNT }, () => () => FLOATING);
  readonly outputs: ((value: number, address: number) => void)[] = Array.from({ length: PORT_COUNT }, () => () => {});

  /** All K1520 cards put a PIO's registers in the order A data, A control, B data, B control. */
  mapPio(base: number, pio: Pio): void {
    for (const [index, port] of [pio.a, pio.b].entries()) {
      this.inputs[base + 2 * index] = () => port.read();
      this.outputs[base + 2 * index] = (value) => port.write(value);
      this.outputs[base + 2 * index + 1] = (value) => port.control(value);
    }
  }

  /** The order is that of a PIO. */
  mapSio(base: number, sio: Sio): void {
    for (const [index, channel] of [sio.a, sio.b].entries()) {
      this.inputs[base + 2 * index] = () => channel.readData();
      this.outputs[base + 2 * index] = (value) => channel.writeData(value);
      this.inputs[base + 2 * index + 1] = () => channel.readStatus();
      this.outputs[base + 2 * index + 1] = (value) => channel.writeControl(value);
    }
  }

  mapCtc(base: number, ctc: Ctc): void {
    for (const channel of ctc.channels.keys()) {
      this.inputs[base + channel] = () => ctc.read(channel);
      this.outputs[base + channel] = (value) => ctc.write(channel, value);
    }
  }
}
