/**
 * K5122 floppy controller: two PIOs and a shift register, for four drives.
 *
 * The card has no controller chip. It finds marks and passes bytes; software does the rest, CRCs included. The second
 * CPU owns the bus while transfers are enabled and the two ready lines of the data PIO differ: a read of the data port,
 * or a write to it, stops that CPU until the disk has moved on by a byte.
 * Left out: precompensation, and bit-level effects such as a write splice that is not on a byte boundary.
 */
import { Pio } from '../chips/pio';
import { CLOCK_HZ, type DriveSetting } from '../config';
import type { Progress, Stream } from '../cpu/dma-loop';
import type { Saved } from '../device';
import { Drive, type DriveState } from '../disk/drive';
import { type Encoding, type Medium, nominalTrackLength, type Track } from '../disk/medium';
import { MFM_SYNC } from '../disk/track-layout';
import type { Scheduler, Timer } from '../scheduler';
import type { Backplane } from './backplane';

const CONTROL_PIO_PORTS = 0x10;
const STATUS_PORT = 0x12;
const DATA_PIO_PORTS = 0x14;
const WRITE_DATA_PORT = DATA_PIO_PORTS;
const READ_DATA_PORT = DATA_PIO_PORTS + 2;
const SELECT_PORT = 0x18;

// Port 10H
const READ = 0x01;
/** Reading: seek FM marks and C2, not A1. Writing: leave clocks out. */
const MARK = 0x02;
const SIDE_0 = 0x04;
const STOP_TRANSFER = 0x08;
/** Reading: feed ones in place of the disk's data. */
const BLANK_DATA = 0x10;
/** Also the step direction: 1 = inward. */
const RESET_MARK = 0x20;
const LIFT_HEAD = 0x40;
const NO_STEP = 0x80;

// Port 12H
const NOT_READY = 0x01;
const MARK_FOUND = 0x02;
const RATE_250K = 0x04;
const NO_OVERRUN = 0x10;
const WRITABLE = 0x20;
const NO_FAULT = 0x40;
const OFF_TRACK_0 = 0x80;

// Port 18H, active low, for drive 0
const MOTOR_OFF = 0x01;
const DESELECT = 0x10;

/** How long drivers wait after starting a drive, and after a step or a transfer, before they go on. */
const BUSY_AFTER_START = 1.25 * CLOCK_HZ;
const BUSY_AFTER_ACCESS = 0.25 * CLOCK_HZ;

interface Latches {
  /** The pins of port 10H. */
  control: number;
  markFound: boolean;
  overrun: boolean;
  /** The disk was changed during this transfer. What is written now was meant for the old one, and is dropped. */
  disturbed: boolean;
  /** The byte for which the byte timer is set, counted along the track from power-on. */
  nextByte: number;
  busyUntil: number;
}

export interface K5122State {
  latches: Latches;
  controlPio: Saved<Pio>;
  dataPio: Saved<Pio>;
  drives: DriveState[];
  written: Track | null;
}

function copyOf({ encoding, bytes, marks }: Track, length = bytes.length): Track {
  const copy = { encoding, bytes: new Uint8Array(length), marks: new Uint8Array(length) };
  copy.bytes.set(bytes.subarray(0, length));
  copy.marks.set(marks.subarray(0, length));
  return copy;
}

export class K5122 {
  readonly drives: readonly Drive[];
  /** /BUSRQ: true while the second CPU owns the bus. */
  busRequest = false;

  private readonly latches: Latches = {
    control: 0xff,
    markFound: false,
    overrun: false,
    disturbed: false,
    nextByte: 0,
    busyUntil: 0,
  };
  private readonly controlPio: Pio;
  private readonly dataPio: Pio;
  private readonly scheduler: Scheduler;
  private readonly byteTimer: Timer;
  private readonly indexTimer: Timer;
  /** A private copy of the track while it is being written; it goes onto the disk when the write ends. */
  private written: Track | null = null;

  // Derived from the state above by `findTrack`.
  private drive: Drive | null = null;
  private track: Track | null = null;
  private trackLength = 1;
  private revolution = 1;

  constructor(
    backplane: Backplane,
    settings: readonly DriveSetting[],
    private readonly mediumWritten: (drive: number, medium: Medium) => void,
    private readonly stepped: (drive: number) => void = () => {},
  ) {
    this.scheduler = backplane.scheduler;
    this.drives = settings.map((setting, index) => new Drive(setting, (change) => this.handleDisk(index, change)));
    this.controlPio = new Pio(
      'k5122.controlPio',
      backplane.chain,
      { output: (pins) => this.setControl(pins) },
      { input: () => this.status(), output: () => this.reposition(() => {}) },
    );
    const handshake = { ready: (): void => this.updateBusRequest() };
    this.dataPio = new Pio('k5122.dataPio', backplane.chain, handshake, handshake);
    backplane.mapPio(CONTROL_PIO_PORTS, this.controlPio);
    backplane.mapPio(DATA_PIO_PORTS, this.dataPio);
    backplane.inputs[STATUS_PORT] = () => this.readStatusPort();
    backplane.outputs[SELECT_PORT] = (value) => this.select(value);
    this.byteTimer = this.scheduler.timer('k5122.byte', () => this.passByte());
    this.indexTimer = this.scheduler.timer('k5122.index', (due) => {
      this.indexTimer.set(due + this.revolution);
      this.controlPio.a.strobe();
    });
  }

  /** True while software is transferring data or, by the look of it, waiting for a drive. */
  get busy(): boolean {
    const transferring = this.byteTimer.running && !(this.latches.control & STOP_TRANSFER);
    return this.drive !== null && (transferring || this.scheduler.now < this.latches.busyUntil);
  }

  /** When the next timer is due that is not a byte's. */
  get streamEnd(): number {
    return this.scheduler.nextBesides(this.byteTimer);
  }

  /** While `passByte` would do no more than move a byte and give the bus to the second CPU: the bytes to come. */
  stream(): Stream | null {
    const { control, markFound, disturbed, nextByte } = this.latches;
    const reading = (control & READ) !== 0;
    if (control & STOP_TRANSFER || (reading ? !markFound || control & BLANK_DATA : disturbed)) return null;
    const { dataPio, track, trackLength, revolution } = this;
    const port = reading ? dataPio.b : dataPio.a;
    const other = reading ? dataPio.a : dataPio.b;
    const latch = port.polledByte(reading);
    if (latch === null || !other.ready || this.drive?.hazards !== null || !this.byteTimer.running) return null;
    const source = reading ? track?.bytes : null;
    if (source === undefined) return null;
    const turns = this.turnOf(nextByte);
    return {
      port: reading ? READ_DATA_PORT : WRITE_DATA_PORT,
      source,
      latch,
      ready: port.ready,
      first: nextByte - turns * trackLength,
      turnStart: turns * revolution - this.scheduler.clock,
      trackLength,
      revolution,
    };
  }

  /** Brings the card to where the CPUs have come in its stream. */
  advance({ source, first }: Stream, { passed, bytes, latch, ready }: Progress): void {
    const { a, b } = this.dataPio;
    if (source !== null) {
      if (passed > 0) b.strobe(latch);
      if (ready) b.read();
    } else {
      for (let index = 0; index < passed; index++) this.record(first + index, bytes[index]);
      if (passed > 0) {
        a.write(latch);
        a.strobe();
      }
      if (ready) a.write(latch);
    }
    if (passed > 0) this.scheduleByte(this.latches.nextByte + passed);
  }

  reset(): void {
    // A write that a reset cuts short never reaches the disk, so the sector keeps its old contents.
    this.written = null;
    this.controlPio.reset();
    this.dataPio.reset();
    this.select(0xff);
  }

  save(): K5122State {
    return {
      latches: { ...this.latches },
      controlPio: this.controlPio.save(),
      dataPio: this.dataPio.save(),
      drives: this.drives.map((drive) => drive.save()),
      written: this.written && copyOf(this.written),
    };
  }

  restore(saved: K5122State): void {
    Object.assign(this.latches, saved.latches);
    this.controlPio.restore(saved.controlPio);
    this.dataPio.restore(saved.dataPio);
    for (const [index, drive] of this.drives.entries()) drive.restore(saved.drives[index]);
    this.written = saved.written && copyOf(saved.written);
    this.findTrack();
    this.updateBusRequest();
    // Some snapshots of version 1 count their bytes at another drive's speed. Catching up could take hours.
    const { running, due } = this.byteTimer;
    const fits = due === this.timeOf(this.latches.nextByte) && due <= this.scheduler.now + 2 * this.revolution;
    if (running && !fits) this.scheduleByte(this.firstByteAfterNow());
  }

  private get side(): number {
    return this.latches.control & SIDE_0 ? 0 : 1;
  }

  /** The card has two data rates, and neither is that of 5.25" FM. */
  private get encoding(): Encoding {
    return this.drive?.size === '8' && this.controlPio.b.pins & RATE_250K ? 'fm' : 'mfm';
  }

  private status(): number {
    const { drive, latches } = this;
    let low = (latches.markFound ? 0 : MARK_FOUND) | (latches.overrun ? NO_OVERRUN : 0);
    if (drive?.ready) low |= NOT_READY;
    if (drive?.sensesProtection) low |= WRITABLE;
    if (drive?.fault) low |= NO_FAULT;
    if (drive?.atTrackZero) low |= OFF_TRACK_0;
    return 0xff & ~low;
  }

  private readStatusPort(): number {
    const value = this.controlPio.b.read();
    if (this.latches.control & STOP_TRANSFER) {
      this.drive?.finishChange();
      this.controlPio.b.inputsChanged();
    }
    return value;
  }

  private select(value: number): void {
    this.reposition(() => {
      for (const [index, drive] of this.drives.entries()) {
        const starting = drive.drive(!(value & (DESELECT << index)), !(value & (MOTOR_OFF << index)));
        if (starting) this.extendBusy(BUSY_AFTER_START);
      }
    });
  }

  private setControl(control: number): void {
    const { latches } = this;
    const changed = latches.control ^ control;
    const stepping = (changed & ~control & NO_STEP) !== 0;
    const formatting = (changed & ~control & READ) !== 0 && !latches.markFound;
    if (stepping || changed & STOP_TRANSFER) this.extendBusy(BUSY_AFTER_ACCESS);
    if (control & RESET_MARK) latches.markFound = false;
    if (control & STOP_TRANSFER) latches.overrun = false;
    if (control & STOP_TRANSFER && control & READ) latches.disturbed = false;
    if (stepping || changed & (READ | SIDE_0 | LIFT_HEAD)) {
      this.reposition(() => {
        latches.control = control;
        if (stepping) this.step((control & RESET_MARK) !== 0);
        else if (formatting && !(changed & SIDE_0)) this.restoreDensity();
      });
    } else {
      latches.control = control;
      this.scheduleByte(this.upcomingByte());
      this.controlPio.b.inputsChanged();
    }
    this.updateBusRequest();
  }

  private step(inward: boolean): void {
    if (this.drive?.step(inward)) this.stepped(this.drives.indexOf(this.drive));
  }

  /** A write that follows no mark lays down a new track, at the card's own rate however dense the old one was. */
  private restoreDensity(): void {
    const { drive, track } = this;
    if (drive === null || track === null || this.latches.disturbed) return;
    const length = nominalTrackLength(drive.size, track.encoding);
    if (track.bytes.length !== length) this.written = copyOf(track, length);
  }

  private extendBusy(clocks: number): void {
    this.latches.busyUntil = Math.max(this.latches.busyUntil, this.scheduler.now + clocks);
  }

  private updateBusRequest(): void {
    const request = !(this.latches.control & STOP_TRANSFER) && this.dataPio.a.ready !== this.dataPio.b.ready;
    if (request === this.busRequest) return;
    this.busRequest = request;
    this.scheduler.interruptRun();
  }

  /** The user changes or protects a disk. Unlike a real drive, this one then leaves no sector half written. */
  private handleDisk(index: number, change: () => void): void {
    if (this.drives[index] !== this.drive) {
      change();
      // While no drive is selected, the byte timer keeps the speed of drive 0, which a disk may have changed.
      if (this.drive === null && this.drives[0].revolution !== this.revolution) this.reposition(() => {});
      return;
    }
    this.written = null;
    this.latches.disturbed = (this.latches.control & (STOP_TRANSFER | READ)) !== (STOP_TRANSFER | READ);
    this.reposition(change);
  }

  /** Wraps a change that may put another track, or none, under the head, or start or end a write. */
  private reposition(change: () => void): void {
    const { trackLength, revolution } = this;
    const upcoming = this.upcomingByte();
    this.finishWrite();
    change();
    this.driveCable();
    this.findTrack();
    const sameSpeed = this.trackLength === trackLength && this.revolution === revolution;
    this.scheduleByte(sameSpeed ? upcoming : this.firstByteAfterNow());
    if (!this.drive?.turning) this.indexTimer.cancel();
    else if (!this.indexTimer.running || this.revolution !== revolution) {
      this.indexTimer.set((Math.floor(this.scheduler.now / this.revolution) + 1) * this.revolution);
    }
    this.controlPio.b.inputsChanged();
  }

  private driveCable(): void {
    const { control } = this.latches;
    const lines = { headLoaded: !(control & LIFT_HEAD), writing: !(control & READ), side1: !(control & SIDE_0) };
    for (const drive of this.drives) drive.setLines(lines);
  }

  private findTrack(): void {
    this.drive = this.drives.find((drive) => drive.active) ?? null;
    const track = this.drive?.readTrack(this.side);
    this.track = track?.encoding === this.encoding && track.bytes.length > 0 ? track : null;
    this.trackLength =
      (this.written ?? this.track)?.bytes.length ?? nominalTrackLength(this.drive?.size ?? '5.25', this.encoding);
    this.revolution = (this.drive ?? this.drives[0]).revolution;
  }

  private finishWrite(): void {
    const { drive, written } = this;
    this.written = null;
    if (drive === null || written === null) return;
    const medium = drive.writeTrack(this.side, written);
    if (medium !== null) this.mediumWritten(this.drives.indexOf(drive), medium);
  }

  private firstByteAfterNow(): number {
    const { now } = this.scheduler;
    const turns = Math.floor(now / this.revolution);
    const angle = now - turns * this.revolution;
    return turns * this.trackLength + Math.floor((angle * this.trackLength) / this.revolution) + 1;
  }

  /** The first byte not yet dealt with. One that came during the current instruction is still waiting for its timer. */
  private upcomingByte(): number {
    return this.byteTimer.due <= this.scheduler.now ? this.latches.nextByte : this.firstByteAfterNow();
  }

  /** Sets the byte timer for the first byte from `from` on that matters: while searching, that is the next mark. */
  private scheduleByte(from: number): void {
    const { control, markFound } = this.latches;
    const byte = markFound || !(control & READ) ? from : this.nextMark(from);
    if (byte < 0) {
      this.byteTimer.cancel();
      return;
    }
    this.latches.nextByte = byte;
    this.byteTimer.set(this.timeOf(byte));
  }

  private turnOf(byte: number): number {
    return Math.floor(byte / this.trackLength);
  }

  private timeOf(byte: number): number {
    const turns = this.turnOf(byte);
    const angle = Math.ceil(((byte - turns * this.trackLength) * this.revolution) / this.trackLength);
    return turns * this.revolution + angle;
  }

  /** -1 if the detector is off or the track has no mark of the kind it seeks. */
  private nextMark(from: number): number {
    const { track, trackLength } = this;
    const { control } = this.latches;
    if (track === null || control & (BLANK_DATA | RESET_MARK)) return -1;
    const start = from % trackLength;
    for (let turn = 0; turn < 2; turn++) {
      for (let at = track.marks.indexOf(1, turn ? 0 : start); at >= 0; at = track.marks.indexOf(1, at + 1)) {
        const isSync = track.encoding === 'mfm' && track.bytes[at] === MFM_SYNC;
        if (isSync === !(control & MARK)) return from - start + turn * trackLength + at;
      }
    }
    return -1;
  }

  private passByte(): void {
    const { latches } = this;
    const at = latches.nextByte - this.turnOf(latches.nextByte) * this.trackLength;
    const port = latches.control & READ ? this.dataPio.b : this.dataPio.a;
    const overrun = !latches.overrun && !port.ready && !(latches.control & STOP_TRANSFER);
    const found = (latches.control & READ) !== 0 && !latches.markFound;
    if (latches.control & READ) {
      port.strobe(latches.control & BLANK_DATA || this.track === null ? 0xff : this.throughHead(this.track.bytes[at]));
    } else {
      if (!latches.disturbed) this.record(at, this.throughHead(port.pins));
      port.strobe();
    }
    if (overrun || found) {
      latches.overrun ||= overrun;
      latches.markFound ||= found;
      latches.disturbed &&= !found;
      this.controlPio.b.inputsChanged();
    }
    this.scheduleByte(latches.nextByte + 1);
  }

  private throughHead(byte: number): number {
    return this.drive?.hazards?.transfer(byte) ?? byte;
  }

  private record(at: number, byte: number): void {
    const { encoding, trackLength } = this;
    this.written ??= this.track
      ? copyOf(this.track)
      : { encoding, bytes: new Uint8Array(trackLength), marks: new Uint8Array(trackLength) };
    this.written.bytes[at] = byte;
    this.written.marks[at] = this.latches.control & MARK ? 1 : 0;
  }
}
