/**
 * The K7637 keyboard, on a serial line of the K8025. Commands toggle its lamps, and it answers each with its type.
 *
 * Left out: the key switch.
 */
import type { Backplane } from '../cards/backplane';
import { K8025 } from '../cards/k8025';
import { SerialSender } from '../cards/serial-sender';
import { RR0_CTS, RR0_DCD, type SioChannel } from '../chips/sio';
import type { Saved } from '../device';
import {
  decodeLamps,
  ERROR_LAMP,
  HARDCOPY_LAMP,
  type Keyboard,
  type KeyboardLamps,
  type KeyboardObserver,
  RESET_COMMAND,
} from './keyboard';

const TYPE_CODE = 0x80;
const PREFIX = 0x55;
const BEEP = 0x44;

/** The lamp that a command byte toggles, alone and after the prefix. */
const PLAIN_COMMANDS: Record<number, number> = { 32: ERROR_LAMP, 82: 0x01 };
const PREFIXED_COMMANDS: Record<number, number> = { 32: 0x02, 68: 0x04, 82: 0x08, 85: HARDCOPY_LAMP };

interface K7637State {
  lamps: number;
  prefixed: boolean;
  sender: Saved<SerialSender>;
}

export class K7637 implements Keyboard<K7637State> {
  private lit = 0;
  private prefixed = false;
  private readonly sender: SerialSender;

  constructor(
    backplane: Backplane,
    private readonly channel: SioChannel,
    private readonly observer: KeyboardObserver,
    private readonly beeped: () => void = () => {},
  ) {
    this.sender = new SerialSender('k7637', backplane.scheduler, channel);
    channel.wiring = { transmitted: (byte) => this.command(byte), modemLines: () => RR0_CTS | RR0_DCD };
    backplane.inputs[K8025.KEYBOARD_STATUS_PORT] = () => {
      observer.polled();
      return channel.readStatus();
    };
  }

  get free(): boolean {
    return this.sender.idle && this.channel.drained;
  }

  strike(code: number): void {
    this.sender.send(code);
  }

  lamps(): KeyboardLamps {
    return decodeLamps(this.lit);
  }

  reset(): void {
    this.lit = 0;
    this.prefixed = false;
    this.sender.reset();
  }

  save(): K7637State {
    return { lamps: this.lit, prefixed: this.prefixed, sender: this.sender.save() };
  }

  restore(saved: K7637State): void {
    this.lit = saved.lamps;
    this.prefixed = saved.prefixed;
    this.sender.restore(saved.sender);
  }

  private command(byte: number): void {
    const { prefixed } = this;
    this.prefixed = byte === PREFIX && !prefixed;
    if (this.prefixed) return;
    if (byte === RESET_COMMAND) {
      this.reset();
      this.observer.probed();
    }
    const toggled = (prefixed ? PREFIXED_COMMANDS : PLAIN_COMMANDS)[byte] ?? 0;
    this.lit ^= toggled;
    // The error lamp beeps as it lights.
    if ((byte === BEEP && !prefixed) || toggled & this.lit & ERROR_LAMP) this.beeped();
    this.sender.send(TYPE_CODE);
  }
}
