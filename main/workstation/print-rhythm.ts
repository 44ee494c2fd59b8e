/**
 * Gives a printer's motions the times that its mechanism would need.
 *
 * The emulated printers take bytes far faster than a real one prints them. So that the sound still ends soon after the
 * job, the lines that come while it lags are left out whole.
 */
import type { RealModel } from '../../emulator/printer/dialects';
import type { Motion } from '../../emulator/printer/motion';
import { COLUMN, LINE } from '../../emulator/printer/page';
import type { Cue } from '../protocol/sound';

type PrintHead = 'daisy wheel' | 'needles';

const HEADS: Readonly<Record<RealModel, PrintHead>> = {
  sd1152: 'daisy wheel',
  'sd1152-set2': 'daisy wheel',
  'sd1152-257': 'daisy wheel',
  s6130: 'daisy wheel',
  diablo1610: 'daisy wheel',
  diablo630: 'daisy wheel',
  sd1157: 'needles',
  1154: 'needles',
  k6311: 'needles',
  k6313: 'needles',
};

/** 40 and 160 characters a second. */
const CHARACTER_MS: Readonly<Record<PrintHead, number>> = { 'daisy wheel': 25, needles: 6.25 };
/** From this distance on, the carriage is heard to travel. */
const SHORTEST_TRAVEL = 4 * COLUMN;
const TRAVEL_MS = { start: 40, column: 3.5, longest: 400 };
const FEED_MS = { line: 40, longest: 400 };
/** How far the sound may lag at the start of a line, at a strike, and at the movements that end a line. */
const LAG_MS = { line: 1000, strike: 2600, movement: 3200 };

export class PrintRhythm {
  /** When the mechanism has done all that it was given. */
  private freeAt = 0;
  /** Null until the line's first motion. */
  private lineIsHeard: boolean | null = null;

  /** The cues so far will not be played. */
  reset(): void {
    this.freeAt = 0;
    this.lineIsHeard = null;
  }

  cuesFor(motions: readonly Motion[], model: RealModel, now: number): Cue[] {
    const head = HEADS[model];
    const cues: Cue[] = [];
    if (this.freeAt <= now) this.lineIsHeard = null;
    this.freeAt = Math.max(this.freeAt, now);
    const lag = (): number => this.freeAt - now;
    const move = (name: 'carriage' | 'feed', ms: number): void => {
      if (lag() > LAG_MS.movement) return;
      cues.push({ name, at: this.freeAt, ms });
      this.freeAt += ms;
    };

    for (const { strikes, across, down } of motions) {
      this.lineIsHeard ??= lag() <= LAG_MS.line;
      if (this.lineIsHeard) {
        const columns = Math.abs(across) / COLUMN;
        // Needles take as long as their way is, be it a wide character or a whole row of dots.
        const count = head === 'needles' && strikes > 0 ? Math.max(Math.round(columns), 1) : strikes;
        for (let strike = 0; strike < count && lag() <= LAG_MS.strike; strike++) {
          cues.push({ name: head, at: this.freeAt });
          this.freeAt += CHARACTER_MS[head];
        }
        if (strikes === 0 && Math.abs(across) >= SHORTEST_TRAVEL) {
          move('carriage', Math.min(TRAVEL_MS.start + columns * TRAVEL_MS.column, TRAVEL_MS.longest));
        } else if (strikes === 0 && lag() <= LAG_MS.strike) this.freeAt += columns * CHARACTER_MS[head];
        if (down !== 0) move('feed', Math.min(Math.ceil(Math.abs(down) / LINE) * FEED_MS.line, FEED_MS.longest));
      }
      if (down !== 0) this.lineIsHeard = null;
    }
    return cues;
  }
}
