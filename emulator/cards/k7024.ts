/**
 * K7024 screen card (80x24), or the older K7023 (64x16).
 *
 * The card is RAM at the top of the address space and has no registers. What its cells mean is in ../screen.ts.
 * Left out: the beam, so no frame timing and no wait states.
 */
import type { ScreenType } from '../config';
import { ADDRESS_SPACE, type Memory } from '../cpu/memory';
import { CURSOR_NOTE_SIZE, type CursorNote, decodeCursorNote } from '../screen';

/** `note` is where CP/A keeps its note on the cursor: behind the cells, or before them where they fill the card. */
const LAYOUTS: Record<ScreenType, { columns: number; rows: number; ramSize: number; note: number }> = {
  '80x24': { columns: 80, rows: 24, ramSize: 2048, note: 0xff80 },
  '64x16': { columns: 64, rows: 16, ramSize: 1024, note: 0xfbf8 },
};

export class K7024 {
  readonly columns: number;
  readonly rows: number;
  /** The address of the first cell. */
  readonly base: number;
  private readonly view: Uint8Array;
  private readonly noteView: Uint8Array;

  constructor(type: ScreenType, memory: Memory) {
    const { columns, rows, ramSize, note } = LAYOUTS[type];
    this.columns = columns;
    this.rows = rows;
    this.base = ADDRESS_SPACE - ramSize;
    this.view = memory.bytes.subarray(this.base, this.base + columns * rows);
    this.noteView = memory.bytes.subarray(note, note + CURSOR_NOTE_SIZE);
  }

  /** The visible cells, row after row. This is the RAM itself: copy it to keep it or to send it on. */
  cells(): Uint8Array {
    return this.view;
  }

  cursorNote(): CursorNote | null {
    return decodeCursorNote(this.noteView, this.base, this.view.length);
  }
}
