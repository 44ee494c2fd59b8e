/**
 * The printers' ends of the IFSS, V.24 and PIO connections: the handshakes only. What the bytes mean is in ../printer.
 * The printers have no mechanical delays and never run out of paper, so none of them ever stops the sender.
 */
import { Pio } from '../chips/pio';
import { RR0_CTS, RR0_DCD } from '../chips/sio';
import type { MachineConfig, PrinterPort } from '../config';
import type { Saved } from '../device';
import type { Timer } from '../scheduler';
import type { Backplane } from './backplane';
import type { K8025 } from './k8025';
import { SerialSender } from './serial-sender';
import type { V24Socket } from './v24-socket';

const PIO_PORTS = 0x54;

// Serial printers.
const ETX = 0x03;
const ACK = 0x06;
const ANSWER_ETX: readonly string[] = ['auto', 'diablo1610', 'diablo630', 'sd1152-257'];
/** Go on. */
const DC1 = 0x11;
const RESET = 0x7f;
/** ESC [ 5 n as the last four bytes, and the answer that all is well. */
const STATUS_QUERY = 0x1b5b356e;
const STATUS_GOOD = [0x1b, 0x5b, 0x30, 0x6e];
/** ESC [ 0 c, and ESC [ 4 c for the SD1157 with 132 columns. The SD1152's answer is not known. */
const IDENTITY_QUERY = 0x1b5b3063;
const IDENTITY_1157 = [0x1b, 0x5b, 0x34, 0x63];

// Port B of the PIO.
const STROBE_1154 = 0x01;
/** A 1154 is ready; an SD1152 or SD1157 has answered the last byte, for drivers that poll. */
const READY = 0x02;

/** These printers take a NUL as a request for their status alone. For any other, it may be a command's value. */
const STATUS_REQUEST = 0x00;
const KNOW_STATUS_REQUEST: readonly string[] = ['sd1152', 'sd1152-set2', 'sd1157'];
const STATUS_IS_1157 = 0x20;
const PIO_BUSY_CLOCKS = 250;

interface PortsState {
  strobe: boolean;
  lastIfssBytes: number;
}

const AFTER_RESET: PortsState = { strobe: true, lastIfssBytes: 0 };

export class PrinterPorts {
  private readonly senders: Readonly<Record<'ifss' | 'v24', SerialSender>>;
  private readonly pio: Pio;
  private readonly pioBusy: Timer;
  private state: PortsState = { ...AFTER_RESET };

  constructor(
    backplane: Backplane,
    serial: K8025,
    private readonly socket: V24Socket,
    private readonly printers: MachineConfig['printers'],
    private readonly printed: (port: PrinterPort, byte: number) => void,
  ) {
    const { scheduler, chain } = backplane;
    this.senders = {
      ifss: new SerialSender('printer.ifss', scheduler, serial.ifss),
      v24: new SerialSender('printer.v24', scheduler, serial.v24),
    };
    const modemLines = (): number => RR0_CTS | RR0_DCD;
    if (printers.ifss !== 'none') serial.ifss.wiring = { modemLines, transmitted: (byte) => this.takeIfss(byte) };
    if (printers.v24 !== 'none') socket.printer = (byte) => this.takeV24(byte);

    const is1154 = printers.pio === '1154';
    this.pioBusy = scheduler.timer('printer.pio', () => {
      if (!is1154) this.answerOnPio();
    });
    const startBusy = (): void => this.pioBusy.set(scheduler.now + PIO_BUSY_CLOCKS);
    const input = (): number => (this.pioBusy.running ? ~READY & 0xff : 0xff);
    this.pio = is1154
      ? new Pio(
          'printer.pio',
          chain,
          {},
          { input, output: (pins) => this.strobe1154((pins & STROBE_1154) !== 0) && startBusy() },
        )
      : new Pio('printer.pio', chain, { ready: (level) => level && startBusy() }, { input });
    if (printers.pio !== 'none') backplane.mapPio(PIO_PORTS, this.pio);
  }

  /**
   * The user has put a new sheet in. A serial printer comes back on line with DC1, from which our CP/A knows to count
   * lines afresh; other systems see nothing new in it.
   */
  newSheet(port: PrinterPort): void {
    if (port === 'v24' && this.socket.connection.plug !== 'printer') return;
    if (port !== 'pio' && this.printers[port] !== 'none') this.senders[port].send(DC1);
  }

  reset(): void {
    this.state = { ...AFTER_RESET };
    this.senders.ifss.reset();
    this.senders.v24.reset();
    this.pio.reset();
    this.pioBusy.cancel();
  }

  save(): PortsState & { ifss: Saved<SerialSender>; v24: Saved<SerialSender>; pio: Saved<Pio> } {
    return { ...this.state, ifss: this.senders.ifss.save(), v24: this.senders.v24.save(), pio: this.pio.save() };
  }

  restore({ ifss, v24, pio, ...state }: Saved<PrinterPorts>): void {
    this.senders.ifss.restore(ifss);
    this.senders.v24.restore(v24);
    this.pio.restore(pio);
    this.state = state;
  }

  private takeIfss(byte: number): void {
    this.state.lastIfssBytes = (this.state.lastIfssBytes << 8) | byte;
    if (byte === RESET) this.senders.ifss.send(DC1);
    else if (this.state.lastIfssBytes === STATUS_QUERY) this.senders.ifss.send(...STATUS_GOOD);
    else if (this.state.lastIfssBytes === IDENTITY_QUERY && this.printers.ifss === 'sd1157') {
      this.senders.ifss.send(...IDENTITY_1157);
    }
    this.printed('ifss', byte);
  }

  /** A Diablo acknowledges the end of each block, for programs that drive the port themselves. */
  private takeV24(byte: number): void {
    if (byte === ETX && ANSWER_ETX.includes(this.printers.v24)) this.senders.v24.send(ACK);
    this.printed('v24', byte);
  }

  /** The printer takes the byte and answers with its status, as an SD1152 or SD1157 does. */
  private answerOnPio(): void {
    const byte = this.pio.a.pins;
    this.pio.a.strobe();
    if (byte !== STATUS_REQUEST || !KNOW_STATUS_REQUEST.includes(this.printers.pio)) this.printed('pio', byte);
    this.pio.strobeBidirectionalInput(this.printers.pio === 'sd1157' ? STATUS_IS_1157 : 0);
  }

  /** The 1154 takes the inverted byte when the strobe rises, unless it is busy. Gives whether it did. */
  private strobe1154(level: boolean): boolean {
    const taken = level && !this.state.strobe && !this.pioBusy.running;
    this.state.strobe = level;
    if (taken) this.printed('pio', ~this.pio.a.pins & 0xff);
    return taken;
  }
}
