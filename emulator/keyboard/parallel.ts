/**
 * The parallel keyboards. The K7634 and K7636 have a processor and answer every byte on the command port with their type;
 * the K7604 and K7606 never answer, and show a key's code for as long as it is held.
 *
 * Left out: the CTRL key of some K7634.
 */
import type { Backplane } from '../cards/backplane';
import { CLOCK_HZ, type KeyboardType } from '../config';
import { Device } from '../device';
import type { Scheduler } from '../scheduler';
import {
  decodeLamps,
  ERROR_LAMP,
  HARDCOPY_LAMP,
  type Keyboard,
  type KeyboardLamps,
  type KeyboardObserver,
  RESET_COMMAND,
  SELECTOR_LAMPS,
} from './keyboard';

const STATUS_PORT = 0x01;
const COMMAND_PORT = 0x03;
const SELECTOR_PORT = 0x05;
const CODE_PORT = 0x06;

const NO_CODE_WAITING = 0x08;
const TYPE_CODES: Partial<Record<KeyboardType, number>> = { K7634: 0xa0, K7636: 0x80 };

// The command port, lamps active low
const SET_LAMPS = 0x80;
const NO_BEEP = 0x40;
const K7606_ERROR_OFF = 0x01;
const K7606_HARDCOPY_OFF = 0x02;

const ANSWER_CLOCKS = CLOCK_HZ / 2000;
/** A tapped key stays down this long after its code was fetched, and the next comes as long after that. */
const RELEASE_CLOCKS = CLOCK_HZ / 500;
const LONGEST_QUEUE = 16;

interface ParallelKeyboardState {
  /** Codes not yet fetched: a key, and answers that came after it. */
  waiting: number[];
  /** The first of them shows from this time on. */
  waitingFrom: number;
  code: number;
  heldUntil: number;
  lamps: number;
}

function afterReset(): ParallelKeyboardState {
  return { waiting: [], waitingFrom: 0, code: 0, heldUntil: 0, lamps: 0 };
}

export class ParallelKeyboard extends Device<ParallelKeyboardState> implements Keyboard<ParallelKeyboardState> {
  protected readonly state = afterReset();
  private readonly scheduler: Scheduler;
  private readonly typeCode: number | undefined;

  constructor(
    private readonly type: KeyboardType,
    backplane: Backplane,
    observer: KeyboardObserver,
    private readonly beeped: () => void = () => {},
  ) {
    super();
    this.scheduler = backplane.scheduler;
    this.typeCode = TYPE_CODES[type];
    backplane.inputs[STATUS_PORT] = () => {
      observer.polled();
      return this.codeWaiting ? 0xff & ~NO_CODE_WAITING : 0xff;
    };
    backplane.inputs[CODE_PORT] = () => this.fetch();
    backplane.outputs[COMMAND_PORT] = (value) => {
      if (value === RESET_COMMAND) observer.probed();
      this.command(value);
    };
    if (this.typeCode === undefined) {
      backplane.outputs[SELECTOR_PORT] = (value) => this.setLamps(SELECTOR_LAMPS, ~value);
    }
  }

  get free(): boolean {
    return this.state.waiting.length === 0 && this.scheduler.now >= this.state.heldUntil + RELEASE_CLOCKS;
  }

  strike(code: number, clocks: number): void {
    this.state.waiting.push(code);
    if (this.typeCode === undefined) this.state.heldUntil = this.scheduler.now + clocks;
  }

  lamps(): KeyboardLamps {
    return decodeLamps(this.type === 'K7634' ? this.state.lamps & ~SELECTOR_LAMPS : this.state.lamps);
  }

  reset(): void {
    Object.assign(this.state, afterReset());
  }

  private get codeWaiting(): boolean {
    return this.state.waiting.length > 0 && this.scheduler.now >= this.state.waitingFrom;
  }

  private fetch(): number {
    const { state } = this;
    const { now } = this.scheduler;
    if (this.codeWaiting) {
      state.code = state.waiting.shift() ?? 0;
      state.heldUntil = Math.max(state.heldUntil, now + RELEASE_CLOCKS);
    }
    return this.typeCode !== undefined || now < state.heldUntil ? state.code : 0;
  }

  private command(value: number): void {
    const { state, typeCode } = this;
    if (typeCode === undefined) {
      const lit = (value & K7606_ERROR_OFF ? 0 : ERROR_LAMP) | (value & K7606_HARDCOPY_OFF ? 0 : HARDCOPY_LAMP);
      this.setLamps(ERROR_LAMP | HARDCOPY_LAMP, lit);
      return;
    }
    if (value === RESET_COMMAND) this.reset();
    if (value & SET_LAMPS) this.setLamps(SELECTOR_LAMPS | HARDCOPY_LAMP | ERROR_LAMP, ~value);
    if (value & SET_LAMPS && !(value & NO_BEEP)) this.beeped();
    if (state.waiting.length === 0) state.waitingFrom = this.scheduler.now + ANSWER_CLOCKS;
    if (state.waiting.length < LONGEST_QUEUE) state.waiting.push(typeCode);
  }

  private setLamps(which: number, lit: number): void {
    this.state.lamps = (this.state.lamps & ~which) | (lit & which);
  }
}
