/** Speeds of two CPU cores, side by side. */
import { type Figure, median } from './figure';

export const CLOCKS_A_ROUND = 400e6;
const ROUNDS = 7;

export interface Side {
  readonly name: string;
  /** Runs the clocks of one round, and gives the seconds that they took. */
  round(): number;
}

/** The two take turns, so that a busy host slows both alike. Gives the median speed of each, and last their ratio. */
export function takeTurns(program: string, sides: [Side, Side], atLeast: number): Figure[] {
  const rounds = Array.from({ length: ROUNDS }, () => sides.map((side) => CLOCKS_A_ROUND / 1e6 / side.round()));
  const speeds = sides.map(({ name }, side) => ({
    name: `${program}: ${name}`,
    value: median(rounds.map((round) => round[side])),
    unit: 'MHz',
  }));
  return [...speeds, { name: `${program}: ratio`, value: speeds[0].value / speeds[1].value, unit: 'x', atLeast }];
}
