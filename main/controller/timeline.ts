/**
 * The machine's moves in time: committing a rewind, restoring a state, and undoing what wiped its memory. The machine
 * must be stopped or held for each, so that it writes to no disk before that has its file.
 */
import { sameMedium } from '../../emulator/disk/compare';
import { UserError } from '../../emulator/errors';
import { clockOf, drivesOf, type MachineState } from '../../emulator/machine';
import type { Keep } from '../disks/thread/messages';
import type { WorkerStatus } from '../worker/messages';
import type { DriveBay } from './drive-bay';
import { type Origin, originOf, Reconciler } from './reconcile';
import type { Events, Slot, WorkerClient } from './types';

/** A machine, with the files that its disks had. */
export interface SavedWork {
  readonly state: MachineState;
  readonly origins: readonly (Origin | null)[];
}

interface UndoPoint {
  readonly state: MachineState;
  /** A disk without a file may get one later, so its origin is looked up when it is needed. */
  readonly slots: readonly (Slot | null)[];
  /** False once the history no longer leads to this moment. */
  inHistory: boolean;
}

/** Each holds the machine's disks. */
const MAX_UNDO_POINTS = 4;

export class Timeline {
  /** Whether the user has done anything since the last cold start, so that there is something to lose. */
  hasWork = false;
  /** Newest first. */
  private points: UndoPoint[] = [];
  private readonly reconciler: Reconciler;

  constructor(
    private readonly worker: WorkerClient,
    private readonly bay: DriveBay,
    private readonly events: Events,
    private readonly status: () => WorkerStatus,
  ) {
    this.reconciler = new Reconciler(bay, events);
  }

  get canUndo(): boolean {
    return this.points.length > 0;
  }

  /** Before anything that runs or changes the machine: the moment that it shows becomes the present. */
  async commitSeek(): Promise<void> {
    if (!this.status().seeking) return;
    const { clock } = await this.worker.call('position', null);
    const contents = await this.worker.call('commitSeek', null);
    for (const point of this.points) point.inHistory &&= clockOf(point.state) <= clock;
    await this.reconciler.afterRewind(contents, this.bay.log.at(clock));
  }

  async returnToPresent(): Promise<void> {
    if (!this.status().seeking) return;
    await this.worker.call('debug.rewind', { clock: Number.MAX_SAFE_INTEGER });
    await this.commitSeek();
  }

  /** Before the memory is wiped. True if there was work, which `undo` now brings back. */
  async keepWork(): Promise<boolean> {
    const point = await this.takeWork();
    if (point) this.setPoints([point, ...this.points]);
    return point !== null;
  }

  /** The machine has been replaced. */
  historyEnded(): void {
    for (const point of this.points) point.inHistory = false;
  }

  /** `keep` is for the disks that get no file. */
  async restore({ state, origins }: SavedWork, keep: Keep): Promise<void> {
    const contents = await this.worker.call('restoreState', state);
    this.historyEnded();
    this.hasWork = true;
    await this.reconciler.afterRestore(contents, origins, keep);
  }

  /** The work that this replaces goes to the end of the list, so repeating it goes round and loses nothing. */
  async undo(): Promise<void> {
    const [point, ...others] = this.points;
    if (!point) throw new UserError({ en: 'There is nothing to undo.', de: 'Es gibt nichts rückgängig zu machen.' });
    const replaced = await this.takeWork();
    this.setPoints(replaced ? [...others, replaced] : others);
    const clock = clockOf(point.state);
    const { earliest } = await this.worker.call('position', null);
    // Rewinding keeps the history, but would take back what has been done to the disks since.
    if (!replaced && point.inHistory && clock > earliest && this.holdsDisksOf(point)) await this.rewindTo(clock - 1);
    else await this.restore({ state: point.state, origins: point.slots.map(originOf) }, 'always');
  }

  /** At quit. A machine that is off gives what was in it before. The function is for when the disks are closed. */
  async lastWork(): Promise<(() => SavedWork) | null> {
    const point = (await this.takeWork()) ?? this.points[0];
    return point ? () => ({ state: point.state, origins: point.slots.map(originOf) }) : null;
  }

  private async takeWork(): Promise<UndoPoint | null> {
    await this.returnToPresent();
    if (!this.hasWork || this.status().mode === 'off') return null;
    const state = await this.worker.call('saveState', null);
    this.hasWork = false;
    return { state, slots: this.bay.all, inHistory: true };
  }

  private holdsDisksOf({ slots, state }: UndoPoint): boolean {
    return drivesOf(state).every(({ medium }, drive) => {
      const slot = this.bay.at(drive);
      return slot === slots[drive] && (!slot || (medium !== null && sameMedium(slot.disk.medium, medium)));
    });
  }

  private async rewindTo(clock: number): Promise<void> {
    await this.worker.call('debug.rewind', { clock });
    await this.commitSeek();
    await this.worker.call('debug.resume', {});
    this.hasWork = true;
  }

  private setPoints(points: readonly UndoPoint[]): void {
    this.points = points.slice(0, MAX_UNDO_POINTS);
    this.events.emit('status');
  }
}
