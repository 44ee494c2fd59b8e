/** Watches what the operator sees, and reports each thing only when it has changed. */
import { isDeepStrictEqual } from 'node:util';
import type { Machine } from '../../emulator/machine';
import type { CursorNote } from '../../emulator/screen';
import type { Event, States } from '../protocol';

type Watched = 'lamps' | 'rate' | 'paste';

/** In a hurry, drives take turns many times a second. Their lamps would flicker, and a key's echo wait for those pictures. */
const HURRIED_LAMP_MS = 500;

export class FrontPanel {
  private cells: Uint8Array = new Uint8Array(0);
  private note: CursorNote | null = null;
  private readonly litUntil: number[] = [];
  private readonly shown = new Map<Watched, string>();

  constructor(private readonly publish: (event: Event) => void) {}

  /** True if the screen changed. `hurried`: the machine runs without a pause. */
  show(machine: Machine, on: boolean, hz: number, hurried: boolean): boolean {
    const now = performance.now();
    const drives = machine.drives.map(({ active }, index) => {
      if (active || !hurried) this.litUntil[index] = active ? now + HURRIED_LAMP_MS : 0;
      return on && now < this.litUntil[index];
    });
    const { error, hardcopy, selectors } = machine.keyboard.lamps();
    this.update('lamps', {
      error: on && error,
      hardcopy: on && hardcopy,
      selectors: selectors.map((lit) => on && lit),
      drives,
    });
    this.update('rate', { hz });
    this.update('paste', { pending: on ? machine.keyQueue.pending : 0 });

    const { columns, rows } = machine.screen;
    const cells = on ? machine.screen.cells() : new Uint8Array(columns * rows);
    const note = on ? machine.screen.cursorNote() : null;
    if (Buffer.compare(cells, this.cells) === 0 && isDeepStrictEqual(note, this.note)) return false;
    this.note = note;
    this.cells = cells.slice();
    this.publish({ type: 'screen', value: { columns, rows, cells: this.cells, ...(note && { note }) } });
    return true;
  }

  private update<T extends Watched>(type: T, value: States[T]): void {
    const text = JSON.stringify(value);
    if (this.shown.get(type) === text) return;
    this.shown.set(type, text);
    this.publish({ type, value } as Event);
  }
}
