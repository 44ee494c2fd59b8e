import type { Message } from '../../emulator/errors';

/** On standard error, a line each. */
export function warn(...messages: readonly Message[]): void {
  for (const { en } of messages) console.error(`a5120: ${en}`);
}
