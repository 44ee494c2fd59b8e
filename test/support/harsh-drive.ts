/**
 * Makes a drive as harsh as a real one at its worst. The limits are just inside what the original CP/A of 1989 allows
 * for, which test/software/harsh-drive.test.ts checks.
 */
import { CLOCK_HZ, type DriveType } from '../../emulator/config';
import type { Drive, DriveHazards, DriveLines } from '../../emulator/disk/drive';
import { endOfData } from '../../emulator/disk/gaps';
import { readSectors } from '../../emulator/disk/sectors';
import type { Machine } from '../../emulator/machine';

/**
 * - `erasing`: a step or a change of side or drive soon after a write spoils the sector.
 * - `trimming`: a 5.25" drive spoils a sector unless the write goes on well behind its CRC.
 * - `faults`: each step sets the fault latch of a one-sided drive, which then writes nothing until it is reset.
 * - `spin-up`, `settling`: data is garbled, both ways, until the disk is up to speed and the head at rest.
 * - `stepping`: a step that comes too soon is missed.
 * - `ready`: the ready line says the opposite of the drive's size. The original CP/A is generated for its drives.
 */
export const HAZARDS = ['erasing', 'trimming', 'faults', 'spin-up', 'settling', 'stepping', 'ready'] as const;
export type Hazard = (typeof HAZARDS)[number];

const MS = CLOCK_HZ / 1000;
const ERASE_TIME = 1.7 * MS;
/** How far back from the head a sector can suffer. The end of a formatted track is further from its last one. */
const ERASE_BYTES = 100;
const TRIM_BYTES = 18;
/** An unsteady drive gets most IDs right, but no sector. */
const ERROR_DISTANCE = 61;
const SETTLE_TIME = 40 * MS;
const stepTime = (type: DriveType) => (type === 'K5601' ? 3 : 10) * MS;
/** The fifth index pulse comes after four turns at the earliest, and the third after two. */
const spinUpTime = (type: DriveType) => (type === 'K5600.10' ? 800 : 400) * MS;

export class HarshDrive implements DriveHazards {
  fault = false;
  /** What the driver has done wrong. Reading too early is not wrong, if the driver notices the garbage. */
  readonly abuses = new Set<Hazard>();
  /** The hazards that have garbled a read. */
  readonly misreads = new Set<Hazard>();
  /** In ms, from the end of a write to a step or a change of side or drive. */
  shortestRest = Infinity;
  private unsteadyBytes = 0;
  private lines: DriveLines = { selected: false, motor: false, headLoaded: false, writing: false, side1: false };
  private readonly times = { motor: -Infinity, load: -Infinity, step: -Infinity, write: -Infinity };

  constructor(
    private readonly machine: Machine,
    private readonly drive: Drive,
    private readonly hazards: readonly Hazard[],
  ) {}

  setLines(lines: DriveLines): void {
    const { lines: before, times } = this;
    const { clock } = this.machine;
    const twoSided = this.drive.type === 'K5601';
    if (lines.motor && !before.motor) times.motor = clock;
    if (lines.headLoaded && !before.headLoaded) times.load = clock;
    if (before.selected && before.writing && !lines.writing) this.endWrite();
    if (before.selected && (!lines.selected || (twoSided && lines.side1 !== before.side1))) this.leaveTrack();
    if (lines.selected && lines.side1) this.fault = false;
    if (lines.selected && lines.writing && this.fault) this.abuses.add('faults');
    this.lines = lines;
  }

  step(): boolean {
    this.leaveTrack();
    if (this.hazards.includes('faults') && this.drive.type !== 'K5601') this.fault = true;
    if (this.within('stepping', this.times.step, stepTime(this.drive.type))) {
      this.abuses.add('stepping');
      return false;
    }
    this.times.step = this.machine.clock;
    return true;
  }

  transfer(byte: number): number {
    const { times, drive } = this;
    const slow = drive.size === '5.25' && this.within('spin-up', times.motor, spinUpTime(drive.type));
    const moving = this.lines.headLoaded ? Math.max(times.step, times.load) : this.machine.clock;
    if (!slow && !this.within('settling', moving, SETTLE_TIME)) return byte;
    (this.lines.writing ? this.abuses : this.misreads).add(slow ? 'spin-up' : 'settling');
    return ++this.unsteadyBytes % ERROR_DISTANCE === 0 ? byte ^ 0x10 : byte;
  }

  ready(truth: boolean): boolean {
    return this.hazards.includes('ready') ? this.drive.size === '8' : truth;
  }

  private within(hazard: Hazard, since: number, clocks: number): boolean {
    return this.hazards.includes(hazard) && this.machine.clock - since < clocks;
  }

  private endWrite(): void {
    this.times.write = this.machine.clock;
    if (this.hazards.includes('trimming') && this.drive.size === '5.25') this.spoil('trimming', TRIM_BYTES);
  }

  private leaveTrack(): void {
    this.shortestRest = Math.min(this.shortestRest, (this.machine.clock - this.times.write) / MS);
    if (!this.within('erasing', this.times.write, ERASE_TIME)) return;
    this.times.write = -Infinity;
    this.spoil('erasing', ERASE_BYTES);
  }

  /** Spoils the sector that has passed the head last, if it ended less than `reach` bytes ago. */
  private spoil(hazard: Hazard, reach: number): void {
    const { drive } = this;
    const side = Number(this.lines.side1);
    const track = drive.readTrack(side);
    if (!track) return;
    const { length } = track.bytes;
    const head = Math.floor(((this.machine.clock % drive.revolution) * length) / drive.revolution);
    const distances = readSectors(track).map((sector) => (head + 2 * length - endOfData(sector) + 1) % length);
    const nearest = Math.min(...distances);
    if (nearest >= reach) return;
    const bytes = track.bytes.slice();
    bytes[(head + length - nearest) % length] ^= 0xff;
    drive.writeTrack(side, { ...track, bytes });
    this.abuses.add(hazard);
  }
}

/** Fits the hazards to all four drives. */
export function makeHarsh(machine: Machine, hazards: readonly Hazard[] = HAZARDS) {
  const drives = machine.drives.map((drive) => {
    const harsh = new HarshDrive(machine, drive, hazards);
    drive.hazards = harsh;
    return harsh;
  });
  return {
    abuses: () => drives.flatMap(({ abuses }) => [...abuses]),
    shortestRest: () => Math.min(...drives.map(({ shortestRest }) => shortestRest)),
    misreads: () => drives.flatMap(({ misreads }) => [...misreads]),
  };
}
