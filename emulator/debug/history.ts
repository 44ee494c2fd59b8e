/**
 * The recent past of a machine: a saved state now and then, and everything that the host did to it in between. Since
 * the machine is deterministic, any moment can be had again by restoring the state before it and running on.
 *
 * States are spaced by the host's time as well as the machine's. So keeping them costs the same at every speed, and
 * reaching a moment never takes much longer than that spacing.
 *
 * A replay prints and writes as the first run did: whoever moves through the history must not listen meanwhile.
 */
import { CLOCK_HZ } from '../config';
import type { Machine, MachineState } from '../machine';
import type { Probe } from '../probe';
import { arraysIn, MemoryUsage } from './memory-usage';

/** At least this much is kept, by the machine's clock and by the host's, as far as it fits the budget. */
export const KEPT_SECONDS = 60;
export const BUDGET_BYTES = 64 << 20;
const SPACING_SECONDS = 0.25;
/** By the machine's clock, while the guest waits for a key. Its states would cost as much as running it does. */
const WAITING_SPACING_SECONDS = 5;
/** At unlimited speed the host's minute is hours of machine time. Beyond so much of that, states are kept further apart. */
const DENSE_SECONDS = 600;
const SPARSE_SPACING_SECONDS = 1;
/** How far before a sought moment a state is cached, for the steps back that tend to follow. */
const CACHE_LEAD = CLOCK_HZ / 20;
/** A backward search looks through this many clocks first, then through ever more. */
const FIRST_SPAN = 256;
const SPAN_GROWTH = 8;

/** Something that the host does to the machine. It must do the same whenever it is called again. */
export type Change = (machine: Machine) => void;

interface Kept {
  readonly clock: number;
  /** Changes are numbered in order. For a state: the first change that it does not include. */
  readonly serial: number;
  readonly arrays: readonly Uint8Array[];
}

interface Logged extends Kept {
  readonly change: Change;
}

interface Frame extends Kept {
  readonly hostSeconds: number;
  readonly state: MachineState;
}

export class History {
  private frames: Frame[] = [];
  private changes: Logged[] = [];
  private cached: Frame | null = null;
  private readonly usage = new MemoryUsage();
  /** The first change that the machine, where it now stands, has not had. */
  private serial = 0;
  /** Null unless the machine has been taken out of the present. */
  private present: Frame | null = null;
  private repeatsUntil = 0;

  /** `hostSeconds` never goes back. */
  constructor(
    private readonly machine: Machine,
    private readonly hostSeconds: () => number,
    private readonly budget = BUDGET_BYTES,
  ) {
    this.keepFrame();
  }

  /** The clocks of the first and the last moment that can be reached. */
  get earliest(): number {
    return this.frames[0].clock;
  }

  get latest(): number {
    return this.present?.clock ?? this.machine.clock;
  }

  get bytes(): number {
    return this.usage.bytes;
  }

  /** True while the machine, set going in its past, is doing exactly what it has done before. */
  get repeating(): boolean {
    return this.machine.clock <= this.repeatsUntil;
  }

  /** To be called after each run. */
  ran(): void {
    const { machine } = this;
    const last = this.frames[this.frames.length - 1];
    if (machine.clock - last.clock < WAITING_SPACING_SECONDS * CLOCK_HZ && machine.keyQueue.guestWaiting) return;
    if (this.isOlder(last, SPACING_SECONDS)) this.keepFrame();
  }

  /** Notes a change that has just been made. `data` is what the change holds on to. */
  record(change: Change, data?: unknown): void {
    this.branch();
    this.repeatsUntil = 0;
    const arrays = arraysIn(data);
    this.usage.retain(arrays);
    this.changes.push({ clock: this.machine.clock, serial: this.serial++, change, arrays });
    if (this.bytes > this.budget) this.keepFrame();
  }

  /** Makes the moment where the machine stands the present. What came after it is forgotten, keys included. */
  branch(): void {
    if (this.present === null) return;
    const { clock } = this.machine;
    const firstLost = this.changes.find(({ serial }) => serial >= this.serial);
    this.repeatsUntil = firstLost?.clock ?? Math.max(this.repeatsUntil, this.present.clock);
    this.frames = this.keepOnly(this.frames, (frame) => frame.clock <= clock);
    this.changes = this.keepOnly(this.changes, ({ serial }) => serial < this.serial);
    this.present = null;
    this.cached = null;
  }

  /** Takes the machine to the first instruction boundary from `clock` on, with every change made until then. */
  goTo(clock: number): void {
    this.present ??= this.keepFrame();
    const target = Math.min(Math.max(clock, this.earliest), this.latest);
    const start = [...this.frames, this.cached ?? this.frames[0]].reduce((best, frame) =>
      frame.clock <= target && (frame.clock > best.clock || frame.serial > best.serial) ? frame : best,
    );
    this.machine.probe = null;
    this.machine.restore(start.state);
    this.serial = start.serial;
    if (target - start.clock > 2 * CACHE_LEAD) {
      this.replayTo(target - CACHE_LEAD);
      this.cached = this.frameHere();
    }
    this.replayTo(target);
  }

  /**
   * Goes to the last instruction before `clock` at which a probe asks to stop, at most `KEPT_SECONDS` back, and gives
   * true. If there is none, the machine is left at `clock`. Each replay gets a fresh probe.
   */
  goToLast(clock: number, makeProbe: () => Probe): boolean {
    const { machine } = this;
    this.present ??= this.keepFrame();
    const floor = Math.max(this.earliest, clock - KEPT_SECONDS * CLOCK_HZ);
    let found = -1;
    for (let span = FIRST_SPAN, from = clock; found < 0 && from > floor; span *= SPAN_GROWTH) {
      from = Math.max(floor, clock - span);
      this.goTo(from);
      const probe = makeProbe();
      const beforeInstruction = (cpu: 0 | 1): boolean => {
        if (probe.beforeInstruction(cpu)) found = machine.clock;
        return false;
      };
      machine.probe = { ...probe, beforeInstruction };
      this.replayTo(clock);
    }
    this.goTo(found < 0 ? clock : found);
    return found >= 0;
  }

  private replayTo(target: number): void {
    const { machine } = this;
    for (const { clock, serial, change } of this.changes) {
      if (serial < this.serial) continue;
      if (clock > target) machine.run(target - machine.clock);
      if (clock > Math.max(target, machine.clock)) return;
      machine.run(clock - machine.clock);
      change(machine);
      this.serial++;
    }
    machine.run(target - machine.clock);
  }

  private isOlder(frame: Frame, seconds: number): boolean {
    return this.machine.clock - frame.clock >= seconds * CLOCK_HZ && this.hostSeconds() - frame.hostSeconds >= seconds;
  }

  private frameHere(): Frame {
    const { machine, serial } = this;
    const state = machine.save();
    return { clock: machine.clock, serial, hostSeconds: this.hostSeconds(), state, arrays: arraysIn(state) };
  }

  private keepFrame(): Frame {
    const frame = this.frameHere();
    this.usage.retain(frame.arrays);
    this.frames.push(frame);
    this.thinOut();
    while (this.frames.length > 1 && (this.bytes > this.budget || this.isOlder(this.frames[1], KEPT_SECONDS))) {
      const [oldest, next] = this.frames;
      this.frames = this.keepOnly(this.frames, (other) => other !== oldest);
      this.changes = this.keepOnly(this.changes, ({ serial }) => serial >= next.serial);
    }
    return frame;
  }

  private thinOut(): void {
    const denseFrom = this.machine.clock - DENSE_SECONDS * CLOCK_HZ;
    const spare = this.frames.find((frame, index, frames) => {
      const [before, after] = [frames[index - 1], frames[index + 1]];
      return (
        frame.clock < denseFrom && before && after && after.hostSeconds - before.hostSeconds <= SPARSE_SPACING_SECONDS
      );
    });
    if (spare) this.frames = this.keepOnly(this.frames, (frame) => frame !== spare);
  }

  private keepOnly<Item extends Kept>(items: Item[], keep: (item: Item) => boolean): Item[] {
    for (const item of items) if (!keep(item)) this.usage.release(item.arrays);
    return items.filter(keep);
  }
}
