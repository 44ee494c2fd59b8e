/** Each `test/bench/NAME.ts` exports `measure(): Promise<Figure[]> | Figure[]`; `npm run bench [NAME...]` prints them. */
export interface Figure {
  readonly name: string;
  readonly value: number;
  readonly unit: string;
  /** The target, if it has one. */
  readonly atLeast?: number;
  readonly atMost?: number;
}

export function median(values: number[]): number {
  return [...values].sort((a, b) => a - b)[values.length >> 1];
}

/** The wall time of `work` in seconds. */
export function secondsOf(work: () => void): number {
  const start = performance.now();
  work();
  return (performance.now() - start) / 1000;
}

/** The processor time of `work` in seconds. It includes the engine's threads that compile and collect garbage. */
export function cpuSecondsOf(work: () => void): number {
  const start = process.cpuUsage();
  work();
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1e6;
}
