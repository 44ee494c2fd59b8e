/**
 * A floppy drive: a head that steps between two stops, over a disk that turns.
 *
 * Changing a disk takes a hand a second or more, in which the status lines show an empty drive. Here the new disk is in
 * at once, so that scripts need not wait; a running drive shows those lines, and writes nothing, until they are read.
 *
 * Step, settling, spin-up and erase times, head loading and faults are left to `DriveHazards`, which only tests fit:
 * software waits them out anyway, and a user's disk must not suffer where it does not.
 */
import { CLOCK_HZ, type DriveSetting, type DriveType } from '../config';
import { type DiskSize, type Medium, type Track, trackAt, withTrack } from './medium';

interface Mechanics {
  readonly size: DiskSize;
  readonly tpi: 48 | 96;
  /** The innermost position that the head reaches, a little beyond the last track. */
  readonly stop: number;
  readonly sides: 1 | 2;
  readonly mfm: boolean;
}

const MECHANICS: Record<DriveType, Mechanics> = {
  'K5600.10': { size: '5.25', tpi: 48, stop: 42, sides: 1, mfm: true },
  'K5600.20': { size: '5.25', tpi: 96, stop: 83, sides: 1, mfm: true },
  K5601: { size: '5.25', tpi: 96, stop: 83, sides: 2, mfm: true },
  MF3200: { size: '8', tpi: 48, stop: 79, sides: 1, mfm: false },
  MF6400: { size: '8', tpi: 48, stop: 79, sides: 1, mfm: true },
};

const REVOLUTION: Record<DiskSize, number> = { '5.25': (CLOCK_HZ * 60) / 300, '8': (CLOCK_HZ * 60) / 360 };

/** The drive that such a disk was made for. */
export function suitableDrive(medium: Medium): DriveType {
  if (medium.size === '8') return medium.tracks.some((track) => track?.encoding === 'mfm') ? 'MF6400' : 'MF3200';
  if (medium.sides === 2) return 'K5601';
  return medium.tpi === 96 ? 'K5600.20' : 'K5600.10';
}

/** Whether a drive with this setting takes the disk. One that does not fit behaves as if the drive were empty. */
export function fitsDrive(medium: Medium, setting: DriveSetting): boolean {
  return setting === 'auto' || (setting !== 'none' && MECHANICS[setting].size === medium.size);
}

/** A 40-track disk as an 80-track drive sees it, so that the drive can write between its tracks. */
function withFinePitch(medium: Medium): Medium {
  const cylinders = 2 * medium.cylinders;
  const tracks = Array.from({ length: 2 * cylinders }, (_, index) =>
    index & 2 ? null : trackAt(medium, index >> 2, index & 1),
  );
  return { ...medium, tpi: 96, cylinders, tracks };
}

export interface DriveState {
  type: DriveType;
  medium: Medium | null;
  writeProtected: boolean;
  position: number;
  selected: boolean;
  motor: boolean;
  /** A disk went in or out while the motor ran, and the status lines have not been read since. */
  justChanged: boolean;
}

/** The levels on the cable. All but the first two are common to the four drives. */
export interface DriveLines {
  readonly selected: boolean;
  readonly motor: boolean;
  readonly headLoaded: boolean;
  readonly writing: boolean;
  /** Selects side 1 of a two-sided drive, and resets the fault latch of any other. */
  readonly side1: boolean;
}

/** The ways in which a real drive punishes a careless driver. Snapshots do not include them. */
export interface DriveHazards {
  /** Called whenever the lines may have changed, after a write has reached the disk. */
  setLines(lines: DriveLines): void;
  /** False if the head misses this step. */
  step(): boolean;
  /** What becomes of a byte on its way from or to the disk. */
  transfer(byte: number): number;
  /** The ready line, given what it should say. */
  ready(truth: boolean): boolean;
  /** The fault line. A drive writes nothing while it is raised. */
  readonly fault: boolean;
}

export class Drive {
  hazards: DriveHazards | null = null;
  private readonly state: DriveState;
  private mechanics: Mechanics;

  /** `changing` wraps each change from outside, so that the controller can let go of the track and pick it up again. */
  constructor(
    readonly setting: DriveSetting,
    private readonly changing: (change: () => void) => void,
  ) {
    const type = setting === 'auto' || setting === 'none' ? 'K5601' : setting;
    this.state = {
      type,
      medium: null,
      writeProtected: false,
      position: 0,
      selected: false,
      motor: false,
      justChanged: false,
    };
    this.mechanics = MECHANICS[type];
  }

  get type(): DriveType {
    return this.state.type;
  }

  get medium(): Medium | null {
    return this.state.medium;
  }

  get writeProtected(): boolean {
    return this.state.writeProtected;
  }

  set writeProtected(writeProtected: boolean) {
    if (writeProtected === this.state.writeProtected) return;
    this.changing(() => {
      this.state.writeProtected = writeProtected;
    });
  }

  /** The lamp on the front. */
  get active(): boolean {
    return this.state.selected;
  }

  /** Its disk turns, and the motor line is on. On an 8" drive that line locks the door while the drive is in use. */
  get running(): boolean {
    return this.state.motor && this.turning;
  }

  insert(medium: Medium, writeProtected = false): void {
    this.changing(() => {
      const type = this.setting === 'auto' ? suitableDrive(medium) : this.type;
      this.mechanics = MECHANICS[type];
      const position = Math.min(this.state.position, this.mechanics.stop);
      Object.assign(this.state, { type, medium, writeProtected, position, justChanged: this.state.motor });
    });
  }

  eject(): void {
    this.changing(() =>
      Object.assign(this.state, { medium: null, writeProtected: false, justChanged: this.state.motor }),
    );
  }

  save(): DriveState {
    return { ...this.state };
  }

  restore(saved: DriveState): void {
    Object.assign(this.state, saved);
    this.mechanics = MECHANICS[saved.type];
  }

  // What follows is for the controller.

  get size(): DiskSize {
    return this.mechanics.size;
  }

  /** Clocks a turn. The index hole passes at each multiple of it. */
  get revolution(): number {
    return REVOLUTION[this.mechanics.size];
  }

  /** 8" spindles turn all the time. */
  get turning(): boolean {
    return this.state.medium?.size === this.size && (this.state.motor || this.size === '8');
  }

  /** The ready line, which 8" drives leave unconnected. */
  get ready(): boolean {
    const ready = this.size === '5.25' && this.turning && !this.state.justChanged;
    return this.hazards?.ready(ready) ?? ready;
  }

  get fault(): boolean {
    return this.hazards?.fault ?? false;
  }

  /** The write-protect line. A sliding jacket covers the sensor; an empty 8" drive shows it an open notch. */
  get sensesProtection(): boolean {
    const { writeProtected, justChanged, medium } = this.state;
    return writeProtected || justChanged || (this.size === '8' && medium === null);
  }

  /** The status lines have been read between two transfers. */
  finishChange(): void {
    this.state.justChanged = false;
  }

  get atTrackZero(): boolean {
    return this.state.position === 0;
  }

  /** Gives true if that starts it up. */
  drive(selected: boolean, motor: boolean): boolean {
    const { state } = this;
    const starting = (selected && !state.selected) || (motor && !state.motor);
    state.selected = selected && this.setting !== 'none';
    state.motor = motor;
    state.justChanged &&= motor;
    return starting;
  }

  /** Passes on the lines that are common to all drives. */
  setLines(common: Omit<DriveLines, 'selected' | 'motor'>): void {
    this.hazards?.setLines({ ...common, selected: this.state.selected, motor: this.state.motor });
  }

  /** True if the head has moved. */
  step(inward: boolean): boolean {
    if (this.hazards?.step() === false) return false;
    const before = this.state.position;
    this.state.position = Math.max(0, Math.min(this.mechanics.stop, this.state.position + (inward ? 1 : -1)));
    return this.state.position !== before;
  }

  /** Null where the head finds nothing that it can read. */
  readTrack(side: number): Track | null {
    const { medium } = this.state;
    if (medium === null || !this.turning) return null;
    const cylinder = this.cylinderOn(medium);
    const track = Number.isInteger(cylinder) ? trackAt(medium, cylinder, this.headFor(side)) : null;
    return track?.encoding === 'mfm' && !this.mechanics.mfm && this.setting !== 'auto' ? null : track;
  }

  /** Gives the changed disk, or null if the write left no trace. */
  writeTrack(side: number, track: Track): Medium | null {
    const { medium } = this.state;
    if (medium === null || this.sensesProtection || this.fault || !this.turning) return null;
    const disk = Number.isInteger(this.cylinderOn(medium)) ? medium : withFinePitch(medium);
    this.state.medium = withTrack(disk, this.cylinderOn(disk), this.headFor(side), track);
    return this.state.medium;
  }

  /** Not whole where an 80-track head stands between two tracks of a 40-track disk. */
  private cylinderOn(medium: Medium): number {
    return (this.state.position * medium.tpi) / this.mechanics.tpi;
  }

  private headFor(side: number): number {
    return this.mechanics.sides === 2 ? side : 0;
  }
}
