/**
 * The machine's end of the shared V.24 line. What the host has there becomes inputs, and only just before the machine
 * runs on into new time, so nothing that arrives can change the past or end a look at it.
 */
import { CABLE_QUEUE_LENGTH, type Connection } from '../../emulator/cards/v24-socket';
import { CLOCK_HZ } from '../../emulator/config';
import type { Machine } from '../../emulator/machine';
import { RING_BYTES, SharedLine } from '../serial/shared-line';
import { applyInput, type Input } from './input';

/** A guest that has not looked at the line for so long is taken to be no longer waiting for it. */
const IN_USE_CLOCKS = 15 * CLOCK_HZ;
/** The rest of the ring is ample for what the guest sends until the next exchange. */
const BUSY_FROM_BYTES = RING_BYTES / 2;
/** A step that has fallen further behind the host's clock does not make up for it. */
const LONGEST_LAG_MS = 20;
const NEVER_NOTIFIED = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));

export interface SerialSource {
  readonly machine: Machine;
  readonly seeking: boolean;
  readonly repeating: boolean;
}

export class SerialLink {
  private line = new SharedLine();
  private moved = false;

  /** `notify` tells the main thread that there are bytes, or room for some. */
  constructor(
    private readonly source: SerialSource,
    private readonly notify: () => void,
  ) {}

  /** True while the guest may be waiting for the far end. Its time-outs must then run by the host's clock. */
  get needsRealTime(): boolean {
    const { v24 } = this.source.machine;
    return this.line.plug === 'cable' && v24.unusedFor < IN_USE_CLOCKS && v24.queued === 0;
  }

  /** What comes through the shared line wakes no thread, so the machine must then keep having its turns. */
  get mayReceive(): boolean {
    return this.needsRealTime || this.line.connected || this.source.machine.v24.connection.connected;
  }

  attach(memory: SharedArrayBuffer): void {
    this.line = new SharedLine(memory);
  }

  sent(byte: number): void {
    if (this.inPast) return;
    this.line.fromGuest.write([byte]);
    this.moved = true;
  }

  /** Before each run of the machine. */
  takeInputs(apply: (input: Input) => void): void {
    if (this.inPast) return;
    const { line } = this;
    const { v24 } = this.source.machine;
    const wanted = this.wantedConnection();
    const { plug, connected, busy } = v24.connection;
    if (plug !== wanted.plug || connected !== wanted.connected || busy !== wanted.busy) {
      apply({ kind: 'serialConnection', connection: wanted });
    }
    if (line.toGuest.length > 0 && (wanted.connected || wanted.plug !== 'cable')) {
      const bytes = line.toGuest.read(wanted.connected ? CABLE_QUEUE_LENGTH - v24.unread : RING_BYTES);
      if (wanted.connected && bytes.length > 0) apply({ kind: 'serialBytes', bytes });
      this.moved ||= line.toGuest.length === 0;
    }
    line.unread = v24.unread;
  }

  /** After each run. */
  report(): void {
    if (this.moved) this.notify();
    this.moved = false;
  }

  /**
   * At the start of a step, which has neither pacer nor history. Gives what to call after each of its runs; that keeps
   * the thread for as long as the machine is ahead of the host's clock.
   */
  duringStep(): () => void {
    const { machine } = this.source;
    const takeInputs = (): void => this.takeInputs((input) => applyInput(machine, input));
    let [lastClock, due] = [machine.clock, performance.now()];
    takeInputs();
    return () => {
      this.report();
      const now = performance.now();
      const ranMs = ((machine.clock - lastClock) * 1000) / CLOCK_HZ;
      lastClock = machine.clock;
      due = this.needsRealTime ? Math.max(due + ranMs, now - LONGEST_LAG_MS) : now;
      if (due > now) Atomics.wait(NEVER_NOTIFIED, 0, 0, due - now);
      takeInputs();
    };
  }

  private get inPast(): boolean {
    return this.source.seeking || this.source.repeating;
  }

  /** A client that has gone counts as connected until the guest has read all that it sent. */
  private wantedConnection(): Connection {
    const { line } = this;
    const { v24 } = this.source.machine;
    const plug = line.plug ?? v24.connection.plug;
    const delivering = line.toGuest.length > 0 || (v24.connection.connected && v24.unread > 0);
    const connected = plug === 'cable' && (line.connected || delivering);
    return { plug, connected, busy: connected && line.fromGuest.length >= BUSY_FROM_BYTES };
  }
}
