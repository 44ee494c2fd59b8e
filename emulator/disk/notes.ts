/** What the user is told of a disk that opens, and is not quite as FORMAT would have left it. */
import type { Message } from '../errors';
import type { RawLayout } from './containers/raw-layout';
import { readEntries } from './entries';
import { gatherEvidence } from './evidence';
import type { Format } from './formats';
import { cylinderStep } from './geometry';
import { type Medium, trackAt } from './medium';
import { readSectors } from './sectors';
import { Volume } from './volume';

/** Such as `kpii (Kaypro II)`. */
export function titleOf({ id, foreign }: Format): string {
  return foreign?.diskdef.title ? `${id} (${foreign.diskdef.title})` : id;
}

function trackNotes(medium: Medium, format: Format): Message[] {
  const step = cylinderStep(medium);
  const cylinders = Array.from({ length: Math.ceil(medium.cylinders / step) }, (_, cylinder) => cylinder);
  const formatted = (side: number): number[] =>
    cylinders.filter((cylinder) => readSectors(trackAt(medium, cylinder * step, side)).length > 0);
  const count = (formatted(0).at(-1) ?? 0) + 1;
  const notes: Message[] = [];
  if (count > format.cylinders) {
    notes.push({
      en: `It has ${count} cylinders, of which ${format.id} uses ${format.cylinders}. The spare ones are kept as they are.`,
      de: `Die Diskette hat ${count} Zylinder, von denen ${format.id} ${format.cylinders} nutzt. Die übrigen bleiben, wie sie sind.`,
    });
  }
  if (format.sides === 1 && formatted(1).length > 0) {
    notes.push({
      en: `Its second side, which ${format.id} does not use, still has an old format. That side is kept as it is.`,
      de: `Die Rückseite, die ${format.id} nicht nutzt, trägt noch ein altes Format. Sie bleibt, wie sie ist.`,
    });
  }
  return notes;
}

function directoryNotes(medium: Medium, format: Format): Message[] {
  const entries = readEntries(format, new Volume(medium, format).read);
  const uses = new Set(entries.flatMap((entry) => (entry.kind === 'foreign' ? entry.use : [])));
  const extras = [
    ...(uses.has('label') ? [{ en: 'a label', de: 'einen Diskettennamen' }] : []),
    ...(uses.has('stamps') ? [{ en: 'time stamps', de: 'Zeitstempel' }] : []),
    ...(uses.has('password') ? [{ en: 'passwords', de: 'Kennwörter' }] : []),
  ];
  const list = (language: keyof Message): string =>
    new Intl.ListFormat(language === 'en' ? 'en-GB' : 'de').format(extras.map((extra) => extra[language]));
  const notes: Message[] = [];
  if (extras.length > 0) {
    notes.push({
      en: `Its directory holds ${list('en')}, as that of CP/M 3 may. Such entries are kept, and are not listed.`,
      de: `Das Verzeichnis enthält ${list('de')}, wie bei CP/M 3 möglich. Solche Einträge bleiben erhalten und werden nicht aufgeführt.`,
    });
  }
  if (uses.has('loader')) {
    notes.push({
      en: "It is a boot disk of the PC 1715, and does not start an A5120. Its loader's entries in the directory are kept.",
      de: 'Das ist eine Startdiskette des PC 1715; einen A5120 startet sie nicht. Die Verzeichniseinträge ihres Laders bleiben erhalten.',
    });
  }
  return notes;
}

export function notesOnDisk(medium: Medium, format: Format): Message[] {
  return [...trackNotes(medium, format), ...directoryNotes(medium, format)];
}

/** For a format that the user has not named. */
export function notesOnDetected(medium: Medium, format: Format): Message[] {
  if (format.foreign) {
    const title = titleOf(format);
    return [
      {
        en: `Taken as another machine's disk: ${title}.`,
        de: `Als Diskette eines anderen Rechners geöffnet: ${title}.`,
      },
    ];
  }
  if (format.id !== '5-800k-128' || gatherEvidence(format, new Volume(medium, format).read).isNamed) return [];
  return [
    {
      en: 'Taken as 5-800k-128: its directory has 128 entries, where that of CP/A has 192.',
      de: 'Als 5-800k-128 geöffnet: Das Verzeichnis hat 128 Einträge, das von CP/A hat 192.',
    },
  ];
}

/** The bytes of a raw image that lie in no sector. */
export function bytesOutsideTracks(layout?: RawLayout): number {
  return layout ? layout.header.length + layout.trailer.length : 0;
}

export function notesOnRaw(layout?: RawLayout): Message[] {
  const count = layout?.trailer.length;
  if (!count) return [];
  return [
    {
      en: `It has ${count} trailing bytes behind its last cylinder. They are kept as they are.`,
      de: `Hinter dem letzten Zylinder stehen noch ${count} Bytes. Sie bleiben, wie sie sind.`,
    },
  ];
}

export const DOS_NOTE: Message = {
  en: 'It is a DOS disk, and is never written.',
  de: 'Das ist eine DOS-Diskette; sie wird nie beschrieben.',
};

export const NOT_DMK: Message = {
  en: 'Its first bytes look like a DMK header, but it is a raw image.',
  de: 'Die ersten Bytes sehen aus wie ein DMK-Kopf, doch es ist ein Rohabbild.',
};
