import { UserError } from '../emulator/errors';
import { checkProm } from '../emulator/machine';
import { withPathInErrors } from './disks/failures';
import { readHostFile } from './disks/image-file';

const MAX_PROM_FILE_BYTES = 1 << 20;

/** A user's dump of a boot PROM. */
export function readProm(path: string): Uint8Array {
  const tooLarge = (): UserError =>
    new UserError({ en: 'It is far too large for a PROM.', de: 'Die Datei ist viel zu groß für einen PROM.' });
  return withPathInErrors(path, () => {
    const prom = readHostFile(path, MAX_PROM_FILE_BYTES, tooLarge);
    checkProm(prom);
    return prom;
  });
}
