/** Words for drives and disk formats. */
import { DRIVE_LETTERS } from '../../emulator/config';
import { FORMATS, type FormatId } from '../../emulator/disk/formats';
import type { DiskSize } from '../../emulator/disk/medium';
import type { Message } from '../i18n';

export function driveName(drive: number): Message {
  return { en: `Drive ${DRIVE_LETTERS[drive]}`, de: `Laufwerk ${DRIVE_LETTERS[drive]}` };
}

export function sizeName(size: DiskSize): Message {
  return { en: `${size}"`, de: `${size.replace('.', ',')}"` };
}

/** Such as `5-190k · 5.25", 40 tracks, 5 × 1024, system tracks`. */
export function formatName(id: FormatId): Message {
  const { size, cylinders, sides, sectors, sectorSize, systemTracks } = FORMATS[id];
  const tracks = sides === 2 ? `2 × ${cylinders}` : cylinders;
  const { en, de } = sizeName(size);
  return {
    en: `${id} · ${en}, ${tracks} tracks of ${sectors} × ${sectorSize}${systemTracks ? ', with system tracks' : ''}`,
    de: `${id} · ${de}, ${tracks} Spuren zu ${sectors} × ${sectorSize}${systemTracks ? ', mit Systemspuren' : ''}`,
  };
}
