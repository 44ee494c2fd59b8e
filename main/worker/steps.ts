/** The steps of a script that run the machine. Each runs at full speed, and keeps the thread until it ends. */
import { CLOCK_HZ } from '../../emulator/config';
import { Driver } from '../../emulator/driver';
import { UserError, verbatim } from '../../emulator/errors';
import type { KeyName } from '../../emulator/keyboard/keys';
import type { Machine } from '../../emulator/machine';

export type Step =
  | { readonly kind: 'command' | 'type' | 'wait'; readonly text: string }
  | { readonly kind: 'key'; readonly key: KeyName }
  /** `settle` ends early when the guest asks for a key. */
  | { readonly kind: 'run' | 'settle'; readonly seconds: number }
  /** `finishSending` lets the last bytes leave that the guest has handed to an SIO. */
  | { readonly kind: 'waitForInput' | 'finishSending' }
  /** Runs a cold start to its end, if it has lasted as long as that of the first release took. */
  | { readonly kind: 'finishSlowStart' };

export interface StepOrder {
  readonly step: Step;
  readonly timeoutSeconds: number;
  /** In shared memory, since the thread takes no message meanwhile. The step fails once this holds anything but 0. */
  readonly abort: Int32Array;
}

export interface StepContext {
  /** The seconds that a cold start has taken so far, or null if none is in progress. */
  readonly startingFor: number | null;
  /** The clock at the last byte that was printed. */
  printedAt(): number;
  afterSlice(): void;
}

/** A guest that waits for the printer looks at the keyboard too, so it is at rest only after such a pause. */
const PRINT_PAUSE_CLOCKS = CLOCK_HZ / 4;
/** Ample for a printer on the PIO. */
const PRINTER_LAG_SECONDS = 0.01;
/** The banked system starts more slowly than the plain one, and a script's time limit must do for both. */
const COLD_START_ALLOWANCE_SECONDS = 10;
const FIRST_RELEASE_COLD_START_SECONDS = 6.5;

export function runStep(
  machine: Machine,
  { step, timeoutSeconds, abort }: StepOrder,
  { startingFor, printedAt, afterSlice }: StepContext,
): void {
  const driver = new Driver(machine);
  driver.timeoutSeconds = timeoutSeconds;
  driver.extraSeconds = startingFor === null ? 0 : COLD_START_ALLOWANCE_SECONDS;
  driver.afterSlice = () => {
    afterSlice();
    if (Atomics.load(abort, 0) !== 0) throw new UserError(verbatim('The step was interrupted.'));
  };
  switch (step.kind) {
    case 'command':
      driver.command(step.text);
      break;
    case 'type':
      driver.type(step.text);
      break;
    case 'wait':
      driver.waitFor(step.text);
      break;
    case 'key':
      driver.key(step.key);
      break;
    case 'run':
      driver.run(step.seconds);
      break;
    case 'settle': {
      const isPrinting = (): boolean =>
        machine.clock >= printedAt() && machine.clock < printedAt() + PRINT_PAUSE_CLOCKS;
      driver.runUntil(() => driver.wantsInput && !isPrinting(), step.seconds + driver.extraSeconds);
      break;
    }
    case 'finishSlowStart':
      if ((startingFor ?? 0) >= FIRST_RELEASE_COLD_START_SECONDS)
        driver.runUntil(() => driver.wantsInput, driver.extraSeconds);
      break;
    case 'finishSending':
      machine.v24.connect({ ...machine.v24.connection, busy: false });
      driver.run(Math.max(PRINTER_LAG_SECONDS, machine.clocksUntilSent / CLOCK_HZ));
      break;
    case 'waitForInput':
      driver.waitForInput();
      break;
  }
}
