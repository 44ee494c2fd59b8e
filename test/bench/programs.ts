/**
 * The whole machine under our CP/A, timers running, against libz80ex on real programs. Both start from the same memory
 * and registers, and must end with the same.
 */
import { lacks } from '../support/software';
import { cpuSecondsOf, type Figure } from './support/figure';
import { type Program, REAL_PROGRAMS, ZEXDOC } from './support/programs';
import { CLOCKS_A_ROUND, takeTurns } from './support/rounds';
import { buildRunner, differences, jobFor, leaveInterrupts, type Outcome, outcomeOf, runJob } from './support/z80ex';

/** The program must still get on in this last part of its clocks. */
const LAST_PART = 1 / 4;

function compare(program: Program, atLeast: number): Figure[] {
  const { name, clocks } = program;
  const driver = program.start();
  const { machine } = driver;
  leaveInterrupts(machine);
  const start = machine.save();
  const startedAt = machine.clock;
  const job = jobFor(machine, clocks);
  let reached: Outcome;

  function onMachine(): number {
    machine.restore(start);
    let seconds = cpuSecondsOf(() => machine.run(clocks * (1 - LAST_PART)));
    const before = program.progress?.(driver.text());
    seconds += cpuSecondsOf(() => machine.run(startedAt + clocks - machine.clock));
    const stuck = program.progress && program.progress(driver.text()) <= before;
    if (stuck || driver.atPrompt) throw new Error(`${name} is no longer at work:\n${driver.text()}`);
    reached = outcomeOf(machine, startedAt);
    return seconds;
  }

  function onZ80ex(): number {
    const outcome = runJob(job);
    const found = differences(reached, outcome);
    if (found.length === 0) return outcome.seconds;
    throw new Error(`${name} ends differently on the machine and on libz80ex:\n${found.slice(0, 20).join('\n')}`);
  }

  const side = (name: string, run: () => number) => ({
    name,
    round: () => Array.from({ length: CLOCKS_A_ROUND / clocks }, run).reduce((sum, seconds) => sum + seconds),
  });
  return takeTurns(name, [side('whole machine', onMachine), side('libz80ex', onZ80ex)], atLeast);
}

function isThere({ name, software }: Program): boolean {
  const missing = software.filter((path) => lacks(path));
  if (missing.length > 0) console.log(`  ${name} is not measured: A5120_SOFTWARE lacks ${missing.join(', ')}.`);
  return missing.length === 0;
}

function lowest(what: string, figures: Figure[]): Figure {
  const [figure] = [...figures].sort((a, b) => a.value - b.value);
  return { ...figure, name: `Lowest of the real programs: ${what}` };
}

export function measure(): Figure[] {
  const obstacle = buildRunner();
  if (obstacle) {
    console.log(`  Nothing is measured: ${obstacle}.`);
    return [];
  }
  const real = REAL_PROGRAMS.filter(isThere).map((program) => compare(program, 1.5));
  const figures = [...real.flat(), ...(isThere(ZEXDOC) ? compare(ZEXDOC, 2) : [])];
  if (real.length < REAL_PROGRAMS.length) return figures;
  const [speeds, ratios] = [real.map(([ours]) => ours), real.map(([, , ratio]) => ratio)];
  return [...figures, lowest('whole machine', speeds), lowest('ratio', ratios)];
}
