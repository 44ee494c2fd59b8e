/** Which disk was in which drive at each moment that rewind reaches. */
import type { Position } from '../worker/messages';
import type { Slot } from './types';

type Slots = readonly (Slot | null)[];

export class SlotLog {
  private entries: { readonly clock: number; readonly slots: Slots }[] = [];

  /** The drives hold these from this position on. What was logged for later clocks has been undone. */
  record({ earliest, clock }: Position, slots: Slots): void {
    const entries = [...this.entries.filter((entry) => entry.clock < clock), { clock, slots }];
    this.entries = entries.filter((_, index) => (entries[index + 1]?.clock ?? Number.POSITIVE_INFINITY) > earliest);
  }

  at(clock: number): Slots {
    return this.entries.filter((entry) => entry.clock <= clock).at(-1)?.slots ?? [];
  }
}
