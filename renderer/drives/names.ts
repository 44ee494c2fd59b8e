/** Words for drives and disk formats. */
import { DRIVE_LETTERS } from '../../emulator/config';
import { FORMAT_IDS, FORMATS, type FormatId, isBasic } from '../../emulator/disk/formats';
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

/** The heading under which a list has the format: the basic ones together, the others by their disk. */
export function formatGroup(id: FormatId): Message {
  const { size, encoding, cylinders, sides } = FORMATS[id];
  if (isBasic(FORMATS[id])) return { en: 'Basic formats', de: 'Grundformate' };
  const { en, de } = sizeName(size);
  if (size === '8' && encoding === 'fm') return { en: `${en}, single density`, de: `${de}, einfache Dichte` };
  if (size === '8') return { en: `${en}, double density`, de: `${de}, doppelte Dichte` };
  return sides === 1
    ? { en: `${en}, one side of ${cylinders} tracks`, de: `${de}, eine Seite mit ${cylinders} Spuren` }
    : { en: `${en}, two sides of ${cylinders} tracks`, de: `${de}, zwei Seiten mit ${cylinders} Spuren` };
}

const placeInList = (id: FormatId): string => `${isBasic(FORMATS[id]) ? '' : formatGroup(id).en} ${id}`;

export const FORMATS_BY_GROUP = [...FORMAT_IDS].sort((a, b) => (placeInList(a) < placeInList(b) ? -1 : 1));
