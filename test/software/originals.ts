/** The original CP/A disk of 1989 and Digital Research's distribution disk. */
import { type NewFile, readFile, writeFiles } from '../../emulator/disk/file-system';
import { FORMATS } from '../../emulator/disk/formats';
import { decodeImage } from '../../emulator/disk/image';
import type { Medium } from '../../emulator/disk/medium';
import { powerOn } from '../support/boot';
import { readSoftware } from '../support/software';

export const CPA_DISK = 'a5120emu/disks/cpa_cpa780_k5601_noclock.hfe';
export const DRI_DISK = 'z80pack/mosteksim/disks/CPM/CPM2.2_DRI_Original.dsk';

export const softwareDisk = (path: string): Medium => decodeImage(readSoftware(path)).medium;

export function originalFiles(...names: string[]): NewFile[] {
  const medium = softwareDisk(CPA_DISK);
  return names.map((name) => ({ name, bytes: readFile(medium, FORMATS['5-780k'], { user: 0, name }) }));
}

/** The original CP/A at its prompt, with more files on its disk and a second disk in B. */
export function bootOriginal(files: NewFile[], B: Medium) {
  const A = writeFiles(softwareDisk(CPA_DISK), FORMATS['5-780k'], files);
  const driver = powerOn([A, B], { drives: ['K5601', 'K5601', 'K5601', 'none'] });
  driver.waitForPrompt();
  return driver;
}
