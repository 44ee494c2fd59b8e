/** Lets a run store its disks and write its printout when it is told to end. */
import { verbatim } from '../../../emulator/errors';
import { explain } from '../../explain';
import { QUIT_SIGNALS } from '../launch';
import { warn } from '../warn';

interface SignalOptions {
  /** Makes the work come to its end soon. */
  interrupt(): void;
  /** Whether the process then dies of the signal, from which a shell knows to stop its script too. */
  readonly passOn: boolean;
}

/** Further signals do not cut the work short. */
export async function finishingOnSignal(
  { interrupt, passOn }: SignalOptions,
  work: () => Promise<void>,
): Promise<void> {
  const received: NodeJS.Signals[] = [];
  const listener = (signal: NodeJS.Signals): void => {
    if (received.push(signal) === 1) interrupt();
  };
  for (const signal of QUIT_SIGNALS) process.on(signal, listener);
  try {
    await work();
  } catch (error) {
    if (received.length === 0 || !passOn) throw error;
    warn(verbatim(`${received[0]}: ${explain(error).en}`));
  } finally {
    for (const signal of QUIT_SIGNALS) process.off(signal, listener);
  }
  if (received.length === 0 || !passOn) return;
  // No process dies of a signal on Windows, where sending most of them throws.
  if (process.platform === 'win32') process.exitCode = 1;
  else process.kill(process.pid, received[0]);
}
