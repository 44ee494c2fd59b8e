/** Disks of MS-DOS and its kin, whose tracks are those of the PC 1715's 9 x 512. */
import type { Message } from '../../errors';
import { wordAt } from '../bytes';
import { findSector } from '../geometry';
import { type Medium, trackAt } from '../medium';

const SECTOR_SIZE = 512;
/** In the boot sector, since DOS 2. */
const BYTES_PER_SECTOR = 11;
const MEDIA_BYTE = 21;
const LOWEST_MEDIA_BYTE = 0xf0;
/** Disks of DOS 1 have no parameters in the boot sector, and media bytes from here. */
const LOWEST_OLD_MEDIA_BYTE = 0xfc;

/** The table of clusters, in the second sector, begins with the media byte and FFFFH. */
function beginsLikeDos(boot: Uint8Array, table: Uint8Array): boolean {
  if (table[0] < LOWEST_MEDIA_BYTE || wordAt(table, 1) !== 0xffff) return false;
  if (wordAt(boot, BYTES_PER_SECTOR) === SECTOR_SIZE && boot[MEDIA_BYTE] >= LOWEST_MEDIA_BYTE) return true;
  return table[0] >= LOWEST_OLD_MEDIA_BYTE && table.some((byte) => byte !== 0xff);
}

export function isDosImage(bytes: Uint8Array): boolean {
  return beginsLikeDos(bytes, bytes.subarray(SECTOR_SIZE, 2 * SECTOR_SIZE));
}

export function isDosDisk(medium: Medium): boolean {
  const [boot, table] = [1, 2].map((number) => findSector(trackAt(medium, 0, 0), 0, number, SECTOR_SIZE)?.data);
  return !!boot && !!table && beginsLikeDos(boot, table);
}

/** As a clause. */
export const IS_DOS: Message = { en: 'it is a DOS disk', de: 'sie ist eine DOS-Diskette' };

export const NO_FILES_ON_DOS: Message = {
  en: 'It is a DOS disk (FAT), and holds no CP/M directory. A tool such as mtools reads its files.',
  de: 'Das ist eine DOS-Diskette (FAT) ohne CP/M-Verzeichnis. Ihre Dateien liest ein Programm wie mtools.',
};
