/** The printers' ends of the IFSS, V.24 and PIO connections: the handshakes only. What the bytes mean is in ../printer. */
import { Pio } from '../chips/pio';
import { RR0_CTS, RR0_DCD } from '../chips/sio';
import type { MachineConfig, PrinterModel, PrinterPort } from '../config';
import type { Saved } from '../device';
import type { Timer } from '../scheduler';
import type { Backplane } from './backplane';
import type { K8025 } from './k8025';
import { SerialSender } from './serial-sender';

const PIO_PORTS = 0x54;

const DC1 = 0x11;
const IFSS_RESET = 0x7f;

const STROBE_1154 = 0x01;
const STATUS_REQUEST = 0x00;
const STATUS_IS_1157 = 0x20;
const PIO_ANSWER_CLOCKS = 250;

export class PrinterPorts {
  private readonly ifssSender: SerialSender;
  private readonly pio: Pio;
  private readonly answerTimer: Timer;
  private strobe = true;

  constructor(
    backplane: Backplane,
    serial: K8025,
    printers: MachineConfig['printers'],
    private readonly printed: (port: PrinterPort, byte: number) => void,
  ) {
    const { scheduler } = backplane;
    this.ifssSender = new SerialSender('printer.ifss', scheduler, serial.ifss);
    if (printers.ifss !== 'none') {
      serial.ifss.wiring = {
        modemLines: () => RR0_CTS | RR0_DCD,
        transmitted: (byte) => {
          if (byte === IFSS_RESET) this.ifssSender.send(DC1);
          printed('ifss', byte);
        },
      };
    }
    if (printers.v24 !== 'none') {
      serial.v24.wiring = { modemLines: () => RR0_CTS | RR0_DCD, transmitted: (byte) => printed('v24', byte) };
      serial.auxiliary.wiring = { modemLines: () => RR0_DCD };
    }

    const model = printers.pio;
    this.answerTimer = scheduler.timer('printer.pio', () => this.answer(model));
    const ready = (level: boolean): void => {
      if (level) this.answerTimer.set(scheduler.now + PIO_ANSWER_CLOCKS);
    };
    this.pio =
      model === '1154'
        ? new Pio(backplane.chain, {}, { output: (pins) => this.strobe1154((pins & STROBE_1154) !== 0) })
        : new Pio(backplane.chain, { ready }, {});
    if (model !== 'none') backplane.mapPio(PIO_PORTS, this.pio);
  }

  reset(): void {
    this.strobe = true;
    this.ifssSender.reset();
    this.answerTimer.cancel();
    this.pio.reset();
  }

  save(): { ifss: Saved<SerialSender>; pio: Saved<Pio>; strobe: boolean } {
    return { ifss: this.ifssSender.save(), pio: this.pio.save(), strobe: this.strobe };
  }

  restore(saved: Saved<PrinterPorts>): void {
    this.ifssSender.restore(saved.ifss);
    this.pio.restore(saved.pio);
    this.strobe = saved.strobe;
  }

  /** An SD1152 or SD1157 takes the byte and answers with its status. */
  private answer(model: PrinterModel | 'none'): void {
    const byte = this.pio.a.pins;
    this.pio.a.strobe();
    if (byte !== STATUS_REQUEST) this.printed('pio', byte);
    this.pio.strobeBidirectionalInput(model === 'sd1157' ? STATUS_IS_1157 : 0);
  }

  /** The 1154 takes the inverted byte when the strobe rises. */
  private strobe1154(level: boolean): void {
    if (level && !this.strobe) this.printed('pio', ~this.pio.a.pins & 0xff);
    this.strobe = level;
  }
}
