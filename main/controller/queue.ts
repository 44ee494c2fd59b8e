/** Runs commands one at a time, in the order in which they came. */
import { UserError } from '../../emulator/errors';

export const CLOSING = { en: 'The workstation is closing.', de: 'Der Arbeitsplatz wird beendet.' };

export class CommandQueue {
  closed = false;
  private last: Promise<unknown> = Promise.resolve();

  /** `work` must not wait for another command, nor for the user. */
  add<T>(work: () => Promise<T>): Promise<T> {
    if (this.closed) return Promise.reject(new UserError(CLOSING));
    const result = this.last.then(work);
    this.last = result.catch(() => {});
    return result;
  }

  /** Refuses further commands, and settles when those that are waiting have been done. */
  async close(): Promise<void> {
    this.closed = true;
    await this.last;
  }
}
