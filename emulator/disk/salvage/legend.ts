/** The signs and words of the disk map, and a sector's bytes as text, for the window and the command line alike. */
import type { Message } from '../../errors';
import { hex } from '../../hex';
import type { MapSector, SectorUse } from './map';

/** What a sector is shown as: its fault if it has one, else its use. */
export type MapKind = SectorUse | NonNullable<MapSector['fault']>;

export const LEGEND: Readonly<Record<MapKind, { readonly sign: string; readonly meaning: Message }>> = {
  system: { sign: 'S', meaning: { en: 'System track', de: 'Systemspur' } },
  directory: { sign: 'D', meaning: { en: 'Directory', de: 'Verzeichnis' } },
  file: { sign: '#', meaning: { en: 'File', de: 'Datei' } },
  deleted: { sign: '~', meaning: { en: 'Deleted file', de: 'Gelöschte Datei' } },
  leftover: { sign: ':', meaning: { en: 'Free, with old data', de: 'Frei, mit alten Daten' } },
  free: { sign: '.', meaning: { en: 'Free', de: 'Frei' } },
  data: { sign: '+', meaning: { en: 'Data outside CP/M', de: 'Daten außerhalb von CP/M' } },
  blank: { sign: '-', meaning: { en: 'Blank, outside CP/M', de: 'Leer, außerhalb von CP/M' } },
  shared: { sign: '2', meaning: { en: 'Shared block', de: 'Doppelt belegter Block' } },
  'bad data CRC': { sign: 'X', meaning: { en: 'CRC error in the data', de: 'CRC-Fehler in den Daten' } },
  'bad ID CRC': { sign: 'I', meaning: { en: 'CRC error in the ID', de: 'CRC-Fehler im ID-Feld' } },
  'no data field': { sign: 'N', meaning: { en: 'No data field', de: 'Kein Datenfeld' } },
  missing: { sign: '?', meaning: { en: 'Missing sector', de: 'Fehlender Sektor' } },
  'filler for unread data': { sign: 'F', meaning: { en: 'Filler for unread data', de: 'Füllmuster statt Daten' } },
  'deleted mark': { sign: 'M', meaning: { en: 'Deleted-data mark', de: 'Löschmarke im Datenfeld' } },
};

export function kindOf({ use, fault }: MapSector): MapKind {
  return fault ?? use;
}

/** Those that occur, in the order of the legend, with how often. */
export function countKinds(sectors: readonly MapSector[]): [MapKind, number][] {
  return (Object.keys(LEGEND) as MapKind[])
    .map((kind): [MapKind, number] => [kind, sectors.filter((sector) => kindOf(sector) === kind).length])
    .filter(([, count]) => count > 0);
}

/** Such as "File PIP.COM, Block 7, CRC error in the data". */
export function describeSector({ use, fault, block, files }: MapSector, language: keyof Message): string {
  const parts = [
    [LEGEND[use].meaning[language], files.join(', ')].join(' ').trim(),
    block !== null && `Block ${block}`,
    fault && LEGEND[fault].meaning[language],
  ];
  return parts.filter(Boolean).join(', ');
}

const BYTES_PER_LINE = 16;

/** Offset, bytes and characters. */
export function dumpLines(bytes: Uint8Array): string[] {
  return Array.from({ length: Math.ceil(bytes.length / BYTES_PER_LINE) }, (_, line) => {
    const part = [...bytes.subarray(line * BYTES_PER_LINE, (line + 1) * BYTES_PER_LINE)];
    const characters = String.fromCharCode(...part);
    const numbers = part.map((byte) => hex(byte, 2)).join(' ');
    return `${hex(line * BYTES_PER_LINE, 4)}  ${numbers}  ${characters.replace(/[^ -~]/g, '.')}`;
  });
}
