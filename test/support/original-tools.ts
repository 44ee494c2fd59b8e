/** The programs on the original CP/A disk. */
import { type NewFile, readFile } from '../../emulator/disk/file-system';
import { FORMATS } from '../../emulator/disk/formats';
import { decodeImage } from '../../emulator/disk/image';
import type { Medium } from '../../emulator/disk/medium';
import { readSoftware } from './software';

export const ORIGINAL_CPA = 'a5120emu/disks/cpa_cpa780_k5601_noclock.img';

export function originalCpaDisk(): Medium {
  return decodeImage(readSoftware(ORIGINAL_CPA)).medium;
}

export function originalTools(...names: string[]): NewFile[] {
  const disk = originalCpaDisk();
  return names.map((name) => ({ name, bytes: readFile(disk, FORMATS['5-780k'], { user: 0, name }) }));
}
