/** gzip and zip around an image. */
import { UserError } from '../../errors';

/** For a file, and for what it unpacks to. The largest real image, an HFE of 86 full cylinders, has 5.4 MB. */
export const MAX_IMAGE_BYTES = 8 * 1024 * 1024;

export type Wrapper = 'gzip' | 'zip';

export function tooLarge(): UserError {
  const megabytes = MAX_IMAGE_BYTES / 1024 / 1024;
  return new UserError({
    en: `It is too large for a floppy disk image: the limit is ${megabytes} MB, packed or unpacked.`,
    de: `Das ist zu groß für ein Diskettenabbild: Die Grenze liegt bei ${megabytes} MB, gepackt wie entpackt.`,
  });
}
