/** Flux transitions to bit cells: a data separator in software. Times are in nanoseconds. */
import { doubleCells } from './cells';

/** An MFM cell at 250 and at 500 kbit/s, and the same where the drive turns at 360 rpm for 300 or the reverse. */
const CELL_TIMES = [2000, 1667, 1200, 1000, 833];
/** How far the speed may differ from that. Half of the step from one cell time to the next. */
const SPEED_RANGE = 0.09;
/** MFM puts its transitions 2, 3 or 4 cells apart, and FM 2 or 4. */
const [SHORTEST, MFM_ONLY, LONGEST] = [2, 3, 4];
const SAMPLES = 2000;
/** An FM track shows fewer distances of three cells than this, which come of jitter. */
const FM_STRAYS = 0.1;

export interface Clock {
  readonly cellTime: number;
  readonly seemsFm: boolean;
}

/** How a phase-locked loop follows the transitions: the share of each error that goes into phase and into period. */
export interface Separator {
  readonly fm: boolean;
  readonly phaseGain: number;
  readonly periodGain: number;
}

/** The cell time that explains the distances best, the drive's speed error included. */
export function estimateClock(intervals: Float32Array): Clock {
  const stride = Math.ceil(intervals.length / SAMPLES);
  const sample = Array.from({ length: Math.floor(intervals.length / stride) }, (_, i) => intervals[i * stride]);
  const fits = CELL_TIMES.map((nominal) => {
    let [cellTime, error, threes] = [nominal, 0, 0];
    for (let pass = 0; pass < 3; pass++) {
      let [time, cells] = [nominal, 1];
      [error, threes] = [0, 0];
      for (const interval of sample) {
        const count = Math.min(LONGEST, Math.max(SHORTEST, Math.round(interval / cellTime)));
        const miss = Math.abs(interval / cellTime - count);
        error += Math.min(miss, 1);
        if (miss > 0.5) continue;
        time += interval;
        cells += count;
        if (count === MFM_ONLY) threes++;
      }
      cellTime = Math.min(nominal * (1 + SPEED_RANGE), Math.max(nominal * (1 - SPEED_RANGE), time / cells));
    }
    return { cellTime, error, seemsFm: threes < FM_STRAYS * sample.length };
  });
  return fits.reduce((best, fit) => (fit.error < best.error ? fit : best));
}

/**
 * The cells of a stretch of flux, at the rate of MFM and `maxBytes` long at most. Where there are no transitions the
 * clock runs on, so what follows a dropout stays in its place.
 */
export function separate(intervals: Float32Array, clock: Clock, separator: Separator, maxBytes: number): Uint8Array {
  const { fm, phaseGain, periodGain } = separator;
  const centre = clock.cellTime * (fm ? 2 : 1);
  const [slowest, fastest] = [centre * (1 + SPEED_RANGE), centre * (1 - SPEED_RANGE)];
  const cells = new Uint8Array(fm ? maxBytes >> 1 : maxBytes);
  let [period, carried, position] = [centre, 0, 0];
  for (let i = 0; i < intervals.length; i++) {
    const time = intervals[i] + carried;
    const count = Math.floor(time / period + 0.5);
    if (count < 1) {
      carried = time;
      continue;
    }
    if (position + count > 8 * cells.length) break;
    position += count;
    cells[(position - 1) >> 3] |= 0x80 >> ((position - 1) & 7);
    const error = time - count * period;
    // The pull towards the centre keeps noise from leading the loop away for good.
    period += periodGain * (error / count + (centre - period) / 64);
    period = Math.min(slowest, Math.max(fastest, period));
    carried = error * (1 - phaseGain);
  }
  const filled = cells.slice(0, (position + 7) >> 3);
  return fm ? doubleCells(filled) : filled;
}
