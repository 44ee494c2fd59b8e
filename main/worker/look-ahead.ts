/**
 * Lets the thread sleep while the machine shows nothing, without showing anything late. A wake-up costs more than the
 * clocks that are then due, so the machine is run ahead of the host's clock, with nobody listening. If anything would have
 * been seen or heard, or a call comes meanwhile, the saved state is put back and those clocks run again in their time.
 */
import { CLOCK_HZ } from '../../emulator/config';
import { clockOf, type Machine, type MachineListener, type MachineState } from '../../emulator/machine';

/** The first output after a silence shows so much late at most, as it does between the turns of a quiet machine. */
const SLICE_CLOCKS = CLOCK_HZ / 20;
/** A key may have to wait for all of it to run again, so it is bounded by the host's time too. */
const FURTHEST_CLOCKS = CLOCK_HZ;
const LONGEST_RUN_MS = 8;

export interface LookAheadSource {
  readonly machine: Machine;
  readonly needsRealTime: boolean;
}

export interface Outlook {
  /** Nothing shows before the last slice of so many clocks. */
  readonly clocks: number;
  /** Whether something does then. */
  readonly endsInOutput: boolean;
}

export class LookAhead {
  /** For the machine. It passes on all but what happens ahead of time. */
  readonly listener: Required<MachineListener>;
  /** Null unless the machine is ahead. */
  private present: MachineState | null = null;
  private heard = false;

  constructor(
    private readonly source: LookAheadSource,
    listener: Required<MachineListener>,
    private readonly hostMs: () => number,
  ) {
    this.listener = {
      mediumWritten: (drive, medium) => this.passes() && listener.mediumWritten(drive, medium),
      printed: (port, byte) => this.passes() && listener.printed(port, byte),
      sent: (byte) => this.passes() && listener.sent(byte),
      stepped: (drive) => this.passes() && listener.stepped(drive),
      beeped: () => this.passes() && listener.beeped(),
    };
  }

  /** The machine must have no probe, and nothing may read or change it until `end`. */
  begin(): Outlook {
    const { machine } = this.source;
    const [start, deadline] = [machine.clock, this.hostMs() + LONGEST_RUN_MS];
    const [cells, signals] = [machine.screen.cells().slice(), this.signals()];
    this.present = machine.save();
    this.heard = false;
    let endsInOutput: boolean;
    do {
      machine.run(SLICE_CLOCKS);
      endsInOutput = this.heard || Buffer.compare(cells, machine.screen.cells()) !== 0 || this.signals() !== signals;
    } while (!endsInOutput && machine.clock - start < FURTHEST_CLOCKS && this.hostMs() < deadline);
    const clocks = machine.clock - start;
    if (endsInOutput) this.end(0);
    return { clocks, endsInOutput };
  }

  /** `dueClocks` have become due since `begin`. Gives how many of them have run: all that ran ahead, or none. */
  end(dueClocks: number): number {
    const { present } = this;
    const { machine } = this.source;
    if (present === null) return 0;
    this.present = null;
    if (machine.clock > clockOf(present) + dueClocks) machine.restore(present);
    return machine.clock - clockOf(present);
  }

  private passes(): boolean {
    this.heard = true;
    return this.present === null;
  }

  /** Besides the screen's cells, all that the engine shows of the machine or paces it by. */
  private signals(): string {
    const { machine, needsRealTime } = this.source;
    const { screen, keyboard, keyQueue, drives, diskBusy } = machine;
    const driveStates = drives.map(({ active, running }) => [active, running]);
    return JSON.stringify([
      screen.cursorNote(),
      keyboard.lamps(),
      keyQueue.pending,
      driveStates,
      diskBusy,
      needsRealTime,
    ]);
  }
}
