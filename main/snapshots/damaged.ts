/** The errors for a snapshot that cannot be used. */
import { printable } from '../../emulator/disk/names';
import { type Message, UserError } from '../../emulator/errors';

const LONGEST_PATH = 80;

export function damaged(cause: Message): UserError {
  return new UserError({
    en: `The snapshot is damaged: ${cause.en}. Use another copy of it.`,
    de: `Der Schnappschuss ist beschädigt: ${cause.de}. Verwenden Sie eine andere Kopie.`,
  });
}

/** `path` is such as `memory.bytes`, or empty for the whole. */
export function invalidField(path: string): UserError {
  const field = printable(path.slice(0, LONGEST_PATH)) || 'JSON';
  return damaged({ en: `${field} is not valid`, de: `${field} ist ungültig` });
}
